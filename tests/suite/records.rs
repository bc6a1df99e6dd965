//! Ground-motion files: clean, as people save them, and broken.

use crate::properties::assert_survives_mutation;
use crate::support::*;

pub fn values() -> Vec<f64> {
    (0..203)
        .map(|step| (3000.0 * (0.21 * f64::from(step)).sin() * (0.013 * f64::from(step)).sin()).round() / 1e4)
        .collect()
}

pub fn at2() -> String {
    let line = |five: &[f64]| five.iter().map(|value| format!("{value:15.7E}")).collect::<String>() + "\n";
    let data: String = values().chunks(5).map(line).collect();
    format!("MADE UP\nNowhere, 2001, 90\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS=  203, DT= .0100 SEC\n{data}")
}

pub fn table(header: &str, row: impl Fn(f64, f64) -> String) -> String {
    let rows = values().into_iter().enumerate().map(|(step, value)| row(step as f64 / 100.0, value) + "\n");
    format!("{header}{}", rows.collect::<String>())
}

pub fn csv() -> String {
    table("time (s),acc (g)\n", |time, value| format!("{time},{value}"))
}

#[test]
fn every_way_of_saving_a_record_gives_the_same_record() {
    let folder = Folder::new();
    let wrapped: String = values()
        .chunks(8)
        .map(|row| row.iter().map(|value| format!("{value:10.5}")).collect::<String>() + "\n")
        .collect();
    let given: &[&str] = &["--units", "g", "--dt", "0.01"];
    let saved: Vec<(String, &[&str])> = vec![
        (at2().replace('\n', "\r\r\n") + "\u{1a}", &[]),
        (at2().replace("NPTS=  203, DT= .0100 SEC", "203  0.0100  npts, dt") + "*** End ***\n", &[]),
        (at2().replace('.', ","), &[]),
        (csv(), &[]),
        (format!("\u{feff}Station 12, 1994\n\n{}\n,\n", csv().to_uppercase().replace('\n', "\r\n\r\n")), &[]),
        (csv().replace(',', ";").replace('.', ","), &[]),
        (table("\"t\",\"a [g]\"\n", |time, value| format!("\"{time}\",\"{value}\"").replace('.', ",")), &[]),
        (
            table("Time\tVelocity\tAcceleration\nms\tcm/s\tcm/s²\n", |time, value| {
                format!("{}\t1\t{}", time * 1000.0, value * 980.665)
            }),
            &[],
        ),
        (
            table("# Time (s)   Acc (m/s^2)\n", |time, value| format!("{:8.3} {:.14e}", time + 0.01, value * 9.80665)),
            &[],
        ),
        (table("203 0.01\n", |time, value| format!("{time} {value}")), &["--units", "G"]),
        (table("units: g\ndt = 0.01\n", |_, value| format!("{value}")), &[]),
        (table("", |_, value| format!("{value}").replace('.', ",")), given),
        (table("", |time, value| format!("{time} 7 {value}")), &["--units", "g", "--channel", "2"]),
        (format!("A B C D E, 203 samples, 100 sps\n{wrapped}"), &given[..2]),
        (wrapped, given),
        (
            table(",time,acc (g)\n", |time, value| format!("{},{time},{value}", (time * 100.0).round())),
            &["--channel", "1"],
        ),
        (table("", |time, value| format!("{} {time} {value}", (time * 100.0).round())), &["--units", "g"]),
        (table("0.01 203\n", |_, value| format!("{value}")), &["--units", "g"]),
        (table("203\n", |_, value| format!("{value}")), given),
        (table("dt = 0.01\nSample,Acc (g)\n", |time, value| format!("{},{value}", (time * 100.0).round() + 1.0)), &[]),
        (table("SAMPLING INTERVAL (sec) : 0.01\n N-S  E-W  U-D\n", |_, value| format!("{value} 0.1 0.2")), &given[..2]),
        (table("Time,Acc (g)\n", |time, value| format!("2020-02-29T23:59:{:06.3},{value}", time + 10.0)), &[]),
        (table("", |time, value| format!("{time} {value}{}", if time > 0.6 { " 1" } else { "" })), &given[..2]),
        (table("t,Ground motion of the first test (g)\n", |time, value| format!("{time},{value}")), &[]),
        (table("Matched to a response spectrum\nT (s),acc (g)\n", |time, value| format!("{time},{value}")), &[]),
        (table("Corrected accelerogram\ntime,acc (g)\n", |time, value| format!("{time},{value}")), &[]),
        (
            table("Sampling rate: 100 Hz\nAcceleration in units of 0.001 g\n", |_, value| {
                format!("{}", value * 1000.0)
            }),
            &[],
        ),
    ];
    folder.write("clean", at2());
    let clean = folder.json(&["record", "clean"]);
    assert_eq!(clean["pga_g"], values().iter().fold(0.0, |peak, value| value.abs().max(peak)));
    for (text, flags) in saved {
        folder.write("saved", &text);
        let found = folder.json(&[&["record", "saved"], flags].concat());
        assert_eq!((&found["npts"], &found["dt_s"]), (&203.into(), &0.01.into()), "{text}");
        assert_near(found["psa_g"]["0.2"].as_f64().unwrap(), clean["psa_g"]["0.2"].as_f64().unwrap(), 1e-9);
    }
}

#[test]
fn a_broken_or_ambiguous_record_is_refused_with_its_cause() {
    let folder = Folder::new();
    let broken: [(String, &[&str]); 14] = [
        (at2()[..1500].into(), &["cut off", "203", "bad:"]),
        (at2().replace("ACCELERATION", "VELOCITY").replace("OF G", "OF CM/S"), &["velocity", "bad:3"]),
        (at2().replace(" IN UNITS OF G", ""), &["unit"]),
        (at2().replacen("8.0000000E-4", "NaN", 1), &["NaN", "bad:5"]),
        (at2().replace(".0100", "0"), &["time step", "bad:4"]),
        (csv().replace("(g)", "(g) x 1000"), &["unit", "--units"]),
        (csv().replace(" (g)", ""), &["unit", "--units"]),
        (csv().replace("acc (g)", "velocity (cm/s)"), &["velocity"]),
        (csv().replace("\n0.5,", "\n0.5,oops"), &["oops", "bad:52"]),
        (csv().replace("\n0.5,", "\n0.5,0,"), &["number of cells", "bad:52"]),
        (csv().replace("\n0.5,", "\n#0.5,"), &["evenly", "bad:53"]),
        (table("acc (g)\n", |_, value| format!("{value}")), &["time step", "--dt"]),
        (csv().replacen("\n0,", "\n,", 1), &["no value", "bad:2"]),
        (String::new(), &["no columns"]),
    ];
    for (text, words) in broken {
        folder.write("bad", text);
        folder.refuse(&["record", "bad"], words);
    }
    folder.write("good", csv());
    folder.refuse(&["record", "good", "--units", "m/s2"], &["states"]);
    folder.refuse(&["record", "good", "--channel", "2"], &["no channel 2"]);
}

#[test]
fn no_mutant_record_causes_a_panic() {
    assert_survives_mutation(&[at2().into(), csv().into(), csv().replace(',', " ").into()], &["record", "mutant"], 200);
}

#[test]
fn a_suite_takes_patterns_and_a_step_and_a_factor_for_each_record() {
    let folder = Folder::new();
    folder.write("motions/b.at2", at2());
    folder.write("motions/a.AT2", at2());
    folder.write("motions/plain.txt", table("", |_, value| format!("{value}")));
    folder.write("motions/suite.csv", "File;Event;dt_s;Factor\nplain.txt;\"One; two\";0,02;1,5\n");
    let loading =
        "loading={ kind = 'earthquake', records = ['motions/*.AT2'], suite = 'motions/suite.csv', record_units = 'g' }";
    folder.succeed(&["run", "--example", "earthquake", "--set", loading]);
    let records = folder.results("outputs/earthquake.h5").table("records").unwrap();
    assert_eq!(
        (records.column("scale").unwrap(), records.column("duration").unwrap()),
        (&[1.0, 1.0, 1.5][..], &[2.02, 2.02, 4.04][..])
    );
}

#[test]
#[ignore = "reads ../shared"]
fn real_records_have_their_expected_figures() {
    let folder = Folder::new();
    let expected = std::fs::read_to_string(shared("motions/expected.csv")).unwrap();
    let rows: Vec<Vec<&str>> = expected.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 73);
    for row in rows {
        let path = shared(&format!("motions/{}", row[0]));
        if row[8] == "refuse" {
            folder.refuse(&["record", &path], &[]);
            continue;
        }
        let mut arguments = vec!["record", &path, "--channel", row[1]];
        if row[0].starts_with("pl") || row[0].starts_with("p695") {
            arguments.extend(["--units", "g"]);
        }
        if row[0].ends_with(".dat") {
            arguments.extend(["--dt", "0.02"]);
        }
        let found = folder.json(&arguments);
        let expected: Vec<f64> = row[2..8].iter().map(|figure| figure.parse().unwrap()).collect();
        for (name, &expected) in ["npts", "dt_s", "pga_g"].into_iter().zip(&expected) {
            assert_near(number(&found[name]), expected, 1e-5);
        }
        // The table has the peaks at the samples. Between two samples a curve can rise by no more than
        // its curvature times an eighth of the step squared, and the equation of motion bounds the curvature.
        for (period, &at_samples) in ["0.2", "0.5", "1.0"].into_iter().zip(&expected[3..]) {
            let sa = number(&found["psa_g"][period]);
            let step = std::f64::consts::TAU * expected[1] / period.parse::<f64>().unwrap();
            let rise = (1.1 * sa + expected[2]) * step * step / 8.0;
            let possible = at_samples * (1.0 - 1e-5)..at_samples * (1.0 + 1e-5) + rise;
            assert!(possible.contains(&sa), "{} at {period} s: {sa} is not in {possible:?}", row[0]);
        }
        let is_vertical = row[0].contains("BNZ") || (row[0].starts_with("csmip") && row[1] == "2");
        let is_vertical = is_vertical || (row[0].starts_with("geonet") && row[1] == "3");
        assert_eq!(found["vertical"] == true, is_vertical, "{row:?}");
        let has_a_footer = row[0] == "plain/elCentro.dat";
        assert_eq!(found["warnings"].as_array().unwrap().len(), usize::from(is_vertical || has_a_footer), "{found}");
    }
}

/// Made up, because the provider of these records forbids passing them on.
pub fn knet() -> String {
    let counts: Vec<f64> = (0..300).map(|step| 5000.0 + [0.0, 2000.0, -2000.0][step % 3]).collect();
    let header = [
        "Origin Time       2001/01/01 00:00:00",
        "Lat.",
        "Long.",
        "Depth. (km)",
        "Mag.",
        "Station Code",
        "Station Lat.",
        "Station Long.",
        "Station Height(m)",
        "Record Time",
        "Sampling Freq(Hz) 100Hz",
        "Duration Time(s)  3",
        "Dir.              N-S",
        "Scale Factor      3920(gal)/80000",
        "Max. Acc. (gal)   98.000",
        "Last Correction",
        "Memo.\n",
    ];
    header.join("\n")
        + &counts
            .chunks(8)
            .map(|row| row.iter().map(|count| format!("{count:8} ")).collect::<String>() + "\n")
            .collect::<String>()
}

#[test]
fn knet_counts_lose_their_mean_and_meet_the_headers_peak() {
    let folder = Folder::new();
    folder.write("record", knet());
    let found = folder.json(&["record", "record"]);
    assert_eq!((&found["npts"], &found["dt_s"]), (&300.into(), &0.01.into()));
    assert_near(found["pga_g"].as_f64().unwrap(), 98.0 / 980.665, 1e-12);
    folder.write("record", knet().replace("98.000", "49.000"));
    folder.refuse(&["record", "record"], &["peak of 49", "record:15"]);
    assert_survives_mutation(&[knet().into()], &["record", "mutant"], 100);
}

#[test]
#[ignore = "reads ../shared"]
fn the_agencies_records_are_refused_when_cut_and_survive_mutation() {
    let names = [
        "csmip_v2/ce36456p_CE36456.V2",
        "smc/0111a.smc",
        "geonet/20180212_211557_WPWS_20.V2A",
        "esm/HI.ARS1..HNE.D.20190728.160908.C.ACC.ASC",
        "cosmos/us1000hyfh_akbmrp_AKBMR--n.1000hyfh.BNZ.--.acc.V2c",
    ];
    let folder = Folder::new();
    let files = names.map(|name| std::fs::read(shared(&format!("motions/{name}"))).unwrap());
    for file in &files {
        folder.write("cut", &file[..20_000]);
        folder.refuse(&["record", "cut"], &["cut off"]);
    }
    assert_survives_mutation(&files, &["record", "mutant"], 60);
}
