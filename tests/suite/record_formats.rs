//! The agencies' formats, each made up from one series, and the formats that are named but not read.

use crate::properties::assert_survives_mutation;
use crate::records::{table, values};
use crate::support::*;

const GAL: f64 = 980.665;

/// The peak of the made-up series, in g.
pub fn peak() -> f64 {
    values().iter().fold(0.0, |peak, value| value.abs().max(peak))
}

fn in_gal(factor: f64) -> Vec<f64> {
    values().iter().map(|value| value * factor * GAL).collect()
}

fn block(numbers: &[f64], fields: usize, field: impl Fn(f64) -> String) -> String {
    numbers.chunks(fields).map(|row| row.iter().map(|&number| field(number)).collect::<String>() + "\n").collect()
}

/// A header's numbers, with `known` at their positions from 1.
fn header(count: usize, null: f64, known: &[(usize, f64)]) -> Vec<f64> {
    let mut numbers = vec![null; count];
    known.iter().for_each(|&(position, value)| numbers[position - 1] = value);
    numbers
}

fn volume_2(title: &str, dt: f64, data_line: &str, factor: f64) -> String {
    let integers = block(&[0.0; 100], 16, |number| format!("{number:5}"));
    let reals = block(&header(100, 0.0, &[(61, dt)]), 8, |number| format!("{number:10.7}"));
    let data = block(&in_gal(factor), 8, |value| format!("{value:10.4}"));
    format!("{title}\n{}{integers}{reals}{data_line}\n{data}/&\n", "text\n".repeat(24))
}

/// Channel 2 has twice the accelerations of channel 1, and so on.
pub fn csmip(labels: &[&str], dt: f64) -> String {
    let channel = |(label, number): (&&str, u32)| {
        let title = format!("Corrected accelerogram   12345-A6789   Chan  {number}: {label:10} from");
        let data_line =
            format!("  203 points of accel data equally spaced at {:.3} sec, in cm/sec2. (8f10.4)", dt + 1e-9);
        volume_2(&title, dt, &data_line, f64::from(number))
    };
    labels.iter().zip(1..).map(channel).collect()
}

fn usc() -> String {
    let data_line = "  203 POINTS OF ACC DATA EQUALLY SPACED AT .010 SEC. IN UNITS CM/SEC/SEC";
    volume_2("CORRECTED ACCELEROGRAM  NOWHERE  COMP S45W", 0.0, data_line, 1.0)
}

pub fn cosmos(title: &str, null: f64, integers: &[(usize, f64)]) -> String {
    let text = format!("{title}  (Format v01.20 with 13 text lines)\n{}", "text\n".repeat(11));
    let integers = block(&header(100, null, integers), 10, |number| format!("{number:8}"));
    let reals = block(&header(100, null, &[(62, 10.0)]), 5, |number| format!("{number:15.6}"));
    let data = block(&in_gal(1.0), 8, |value| format!("{value:10.4}"));
    format!(
        "{text}Values used when parameter or data value is unknown/unspecified: {null}, {null:.1}\n\
        100 Integer-header values follow on 10 lines, Format= (10I8)\n{integers}\
        100 Real-header values follow on 20 lines, Format= (5F15.6)\n{reals}\
        1 Comment line(s) follow\n| none\n\
        203 acceleration pts, approx 2 secs, units=cm/sec2(04),Format=(8F10.4)\n{data}"
    )
}

pub fn smc(title: &str, integers: &[(usize, f64)]) -> String {
    let known = [&[(13, 90.0), (14, 270.0), (16, 0.0), (17, 203.0)], integers].concat();
    let integers = block(&header(48, -32768.0, &known), 8, |number| format!("{number:10}"));
    let reals = block(&header(50, 1.7e38, &[(2, 100.0)]), 5, |number| format!("{number:15.7E}"));
    let data = block(&in_gal(1.0), 8, |value| format!("{value:10.4}"));
    format!("{title}\n{}{integers}{reals}{data}", "*\n".repeat(10))
}

/// `more` is whole lines of the header.
pub fn esm(stream: &str, more: &str) -> String {
    let keys = "SAMPLING_INTERVAL_S: 0.01\nNDATA: 203\nUNITS: cm/s^2\nDATA_TYPE: ACCELERATION";
    table(&format!("EVENT_NAME: NONE\nSTREAM: {stream}\n{more}{keys}\n"), |_, value| (value * GAL).to_string())
}

fn saf(unit: &str) -> String {
    let keys = format!("SAMP_FREQ = 100\nNDAT = 203\nUNITS = {unit}\nCH0_ID = V\nCH1_ID = N\nCH2_ID = E");
    table(&format!("SESAME ASCII data format (saf) v. 1\n{keys}\n####----\n"), |_, value| format!("0 {value} 0"))
}

fn taiwan() -> String {
    let titles = "#SampleRate(Hz): 100\n#AmplitudeUnit:  gal. DCoffset(corr)\n#DataSequence: Time U(+); N(+); E(+)\n#Data: 4F10.3\n";
    table(titles, |time, value| format!("{time:10.3}{:10.3}{:10.4}{:10.3}", value, value * GAL, -value))
}

fn japan() -> String {
    let titles = "SITE CODE= 123,35.1,135.2\n SAMPLING RATE= 100Hz\n UNIT  = gal(cm/s/s)\n NS,EW,UD\n";
    table(titles, |_, value| format!("{:.4},{value},{value}", value * GAL))
}

/// Each with its format and its component.
fn samples() -> Vec<(String, &'static str, &'static str)> {
    vec![
        (csmip(&["360 Deg", "Up"], 0.01), "CSMIP V2", "360 Deg"),
        (usc(), "USC V2", "S45W"),
        (cosmos("Corrected acceleration", -999.0, &[(54, 90.0)]), "COSMOS", "90 Deg"),
        (cosmos("Corrected acceleration", -9999.0, &[(54, 700.0)]), "COSMOS", "H1"),
        (smc("2 CORRECTED ACCELEROGRAM", &[]), "USGS SMC", "270 Deg"),
        (esm("HNE", ""), "ESM", "HNE"),
        (saf("g"), "SESAME SAF", "N"),
        (taiwan(), "plain columns", "N(+)"),
        (japan(), "plain columns", "NS"),
    ]
}

#[test]
fn each_format_gives_the_same_record_and_names_its_component() {
    let folder = Folder::new();
    for (text, format, component) in samples() {
        folder.write("record", &text);
        let found = folder.json(&["record", "record"]);
        assert_eq!((&found["format"], &found["component"]), (&format.into(), &component.into()), "{found}");
        assert_eq!((&found["npts"], &found["dt_s"], &found["vertical"]), (&203.into(), &0.01.into(), &false.into()));
        assert_near(number(&found["pga_g"]), peak(), 1e-6);
        assert!(folder.succeed(&["record", "record"]).contains(component));
    }
}

#[test]
fn no_mutant_of_a_format_causes_a_panic() {
    let files: Vec<Vec<u8>> = samples().into_iter().map(|sample| sample.0.into()).collect();
    assert_survives_mutation(&files, &["record", "mutant"], 30);
}

#[test]
fn a_step_that_the_text_rounds_is_taken_from_the_header() {
    let folder = Folder::new();
    for dt in [0.0125, 0.0025, 0.02] {
        folder.write("record", csmip(&["90 Deg"], dt));
        assert_eq!(folder.json(&["record", "record"])["dt_s"], dt);
    }
}

#[test]
fn a_spectrum_is_refused_as_one() {
    let folder = Folder::new();
    let spectrum = |titles: &str| table(titles, |period, _| format!("{period}\t{}", 0.4 / (0.5 + period)));
    let spectra = [
        (spectrum("Period [s]\tAcceleration [g]\n"), "a response spectrum"),
        (spectrum("T (s)\tSa (g)\n"), "a response spectrum"),
        (spectrum("Frequency (Hz)\tAmplitude (g)\n"), "a spectrum"),
        (spectrum("Fourier amplitudes, units: g\n"), "a Fourier spectrum"),
        (spectrum("Design spectrum in units of g\n"), "a spectrum"),
        ("0.01 0.3\n0.02 0.32\n0.05 0.5\n0.2 0.9\n1 0.3\n".into(), "probably a spectrum"),
        (smc("5 RESPONSE SPECTRA", &[]), "a response spectrum"),
        (cosmos("Response spectra", -999.0, &[]), "response spectra"),
        (esm("HNE", "DATA_TYPE: ACCELERATION RESPONSE SPECTRUM\n"), "a response spectrum"),
        (format!("RESPONSE AND FOURIER AMPLITUDE SPECTRA\n{}", csmip(&["Up"], 0.01)), "CSMIP V3"),
    ];
    for (text, kind) in spectra {
        folder.write("spectrum", text);
        folder.refuse(&["record", "spectrum"], &[kind, "scale_to_sa"]);
    }
    folder.write("unnamed", spectrum(""));
    assert!(folder.nailsim(&["record", "unnamed", "--units", "g"]).stderr.contains("may be a spectrum"));
}

#[test]
fn a_format_that_is_not_read_is_named_with_a_way_on() {
    let noise = |start: &[u8]| [start, &(0..4000_u32).map(|at| (at * at % 251) as u8).collect::<Vec<_>>()].concat();
    let sac = |version: [u8; 4]| noise(&[&[0; 304][..], &version].concat());
    let ebcdic_card = [&[0xc3][..], &[0x40; 79]].concat();
    let files: Vec<(Vec<u8>, [&str; 2])> = vec![
        (noise(b"000123Q STA    HNEXX"), ["miniSEED", "ObsPy"]),
        (noise(b"MS\x03"), ["miniSEED", "ObsPy"]),
        (sac([6, 0, 0, 0]), ["SAC", "ObsPy"]),
        (sac([0, 0, 0, 6]), ["SAC", "ObsPy"]),
        (" -12345.00 -12345.00 -12345.00\n".repeat(20).into(), ["SAC", "ObsPy"]),
        (noise(&ebcdic_card.repeat(40)), ["SEG-Y", "ObsPy"]),
        ("BEGIN GSE2.0\nWID2 2001/01/01 00:00:00.000 STA HNE CM6\nDAT2\n".into(), ["GSE", "ObsPy"]),
        (noise(b"PK\x03\x04record.AT2"), ["zip archive", "unpack"]),
        (noise(b"\x1f\x8b\x08"), ["gzip", "unpack"]),
        (noise(b"MATLAB 5.0 MAT-file"), ["MATLAB", "CSV"]),
        (noise(b"%PDF-1.7"), ["PDF", "download"]),
        (noise(b""), ["binary file", "CSV"]),
        ("<!DOCTYPE html>\n<title>404</title>\n".into(), ["HTML", "download"]),
        ("{ \"dt\": 0.01 }".into(), ["JSON", "CSV"]),
        ("* VOL1DS FILE: 1234/01\n1 2 3\n".into(), ["BHRC", "CSV"]),
        ("Uncorrected Accelerogram Data\n1 2 3\n".into(), ["CSMIP V1", "Volume 2"]),
        ("FILE 1 OF UNCORRECTED ACCELEROGRAM DATA OF VOLUME I:\n1 2 3\n".into(), ["USC", "Volume 2"]),
        (cosmos("Raw acceleration counts", -999.0, &[]).into(), ["raw counts", "Volume 2"]),
        (saf("counts").into(), ["in counts", "sensitivity"]),
    ];
    let folder = Folder::new();
    for (bytes, words) in files {
        folder.write("file", bytes);
        folder.refuse(&["record", "file", "--units", "g", "--dt", "0.01"], &words);
    }
}
