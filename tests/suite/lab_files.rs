//! Laboratory tables: clean, as people save them, and broken.

use crate::properties::assert_survives_mutation;
use crate::support::*;

/// Three parallelograms of 4 by 3 each.
pub fn table(header: &str, row: impl Fn(f64, f64) -> String) -> String {
    let cycle = [(0.5, 1.75), (2.0, 2.5), (2.0, -0.5), (-2.0, -2.5), (-2.0, 0.5), (0.0, 1.5)];
    let rows = [(0.0, 1.5)].into_iter().chain(cycle.into_iter().cycle().take(18));
    format!("{header}{}", rows.map(|(slip, load)| row(slip, load) + "\n").collect::<String>())
}

fn clean() -> String {
    table("slip (mm),load (kN)\n", |slip, load| format!("{slip},{load}"))
}

fn json() -> String {
    let list =
        |pick: fn(f64, f64) -> f64| table("", |slip, load| format!("{}", pick(slip, load))).trim().replace('\n', ",");
    let (slips, loads) = (list(|slip, _| slip), list(|_, load| load));
    format!(r#"{{"source": [{{"units": ["mm", "kN"]}}], "test": {{"force": [{loads}], "displacement": [{slips}]}}}}"#)
}

#[test]
fn every_way_of_saving_a_test_gives_the_same_test() {
    let folder = Folder::new();
    let utf16 = |text: String| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let japanese =
        table("試験体 その1\n荷重 (kN),変位 (mm),備考\n", |slip, load| format!("{load},{slip},,,")) + "\u{1a},,";
    let saved: Vec<(Vec<u8>, &[&str])> = vec![
        (clean().into(), &[]),
        (json().into(), &[]),
        (std::fs::read(in_project("tests/formats/test.xlsx")).unwrap(), &[]),
        (
            utf16(table("Probe 12\r\n\r\nKraft\tWeg\r\n[N]\t[mm]\r\n", |slip, load| {
                format!("{}\t{slip}\r", load * 1e3).replace('.', ",")
            })),
            &[],
        ),
        (encoding_rs::SHIFT_JIS.encode(&japanese).0.into(), &[]),
        (
            table("When;Time (s);FORCE_kN;Stroke_cm\n", |slip, load| {
                format!("2020-01-01 10:00;1;{load};{}\n;;;", slip / 10.0)
            })
            .into(),
            &[],
        ),
        (
            table("Load (N),Slip (mm)\n", |slip, load| {
                format!("\"{}\",{slip:.1}", format!("{load:.3}").replace('.', ",").replace("0,", ""))
            })
            .into(),
            &[],
        ),
        (table("", |slip, load| format!("7  {load}  {slip}")).into(), &["--slip", "3", "--load", "2"]),
        (
            table("a,b\n", |slip, load| format!("{},{}", slip * 2.0, -load)).into(),
            &["--slip", "A", "--slip-scale", "0.5", "--load-scale", "-1"],
        ),
        ((clean() + "9,9\n0,0\n").into(), &["--until-slip", "5"]),
        ((clean() + "1,9\n").into(), &["--rows", ":19"]),
    ];
    for (index, (bytes, flags)) in saved.into_iter().enumerate() {
        folder.write("saved", bytes);
        let found = folder.json(&[&["reduce", "saved", "--units", "kN-mm"], flags].concat());
        for (key, exact) in [("reversals", 6.0), ("max_load", 2.5), ("min_load", -2.5), ("total_work", 36.0)] {
            assert!((number(&found[key]) - exact).abs() < 1e-9, "file {index}: {key} is {}", found[key]);
        }
    }
}

#[test]
fn a_broken_or_ambiguous_test_is_refused_with_its_cause() {
    let folder = Folder::new();
    let broken: [(String, &[&str]); 7] = [
        (table("", |slip, load| format!("{slip} {load}")), &["cannot tell which column", "--slip"]),
        (
            table("slip 1,slip 2,load\n", |slip, load| format!("{slip},{slip},{load}")),
            &["which column is the slip", "slip 2"],
        ),
        (clean().replacen("2,2.5", "2,#DIV/0!", 1), &["#DIV/0!", "bad:4"]),
        (
            table("slip\tload\n", |slip, load| format!("{}\t{:.3}", slip.round(), load.abs() + 1.0).replace('.', ",")),
            &["decimals or thousands"],
        ),
        (clean().replace("(mm)", "(rad)"), &["rad", "--slip-scale"]),
        (json()[..150].into(), &["JSON"]),
        ("slip,load\n1,1\n1,2\n1,3\n".into(), &["both slip and load change"]),
    ];
    for (text, words) in broken {
        folder.write("bad", text);
        folder.refuse(&["reduce", "bad", "--units", "N-mm"], words);
    }
    folder.write("bare", clean().replace(" (mm)", ""));
    folder.refuse(&["fit", "bare", "--out", "joint.toml"], &["--units"]);
}

#[test]
fn no_mutant_test_causes_a_panic() {
    let workbook = std::fs::read(in_project("tests/formats/test.xlsx")).unwrap();
    assert_survives_mutation(&[clean().into(), json().into(), workbook], &["reduce", "mutant", "--json"], 80);
}

#[test]
#[ignore = "reads ../shared"]
fn real_tests_have_their_expected_reversals_and_work() {
    let tests: [(&str, &[&str], f64, f64); 7] = [
        ("Peterman_et_al_2014_c54o6_1.json", &[], 98.0, 4647.0),
        ("Peterman_et_al_2014_c54o6_2.json", &[], 98.0, 5892.0),
        ("Tao_2016_P254-10-C1.json", &[], 51.0, 256_721.0),
        ("Tao_2016_P254-10-C2.json", &[], 53.0, 247_425.0),
        ("No3a.dat", &["--slip", "2", "--load", "1"], 32.0, 251.6),
        ("SPC1.csv", &[], 56.0, 28_036.0),
        ("trial2.csv", &[], 54.0, 32_062.0),
    ];
    let folder = Folder::new();
    let reduce =
        |name: &str, flags: &[&str]| folder.json(&[&["reduce", &shared(&format!("lab/{name}"))], flags].concat());
    for (name, flags, reversals, work) in tests {
        let found = reduce(name, flags);
        assert_eq!(number(&found["reversals"]), reversals, "{name}");
        assert_near(number(&found["total_work"]), work, 2e-4);
    }
    assert!(number(&reduce("AS2R1.csv", &["--slip", "3", "--load", "2"])["total_work"]) > 0.0);
    for (name, flags) in
        [("m54o12-R4.txt", &["--slip", "2", "--load", "3", "--zero"][..]), ("Tao_2016_P254-10-M1.json", &[])]
    {
        assert!(number(&reduce(name, flags)["eeep_ductility"]) > 1.0, "{name}");
    }
}

#[test]
fn units_in_the_cells_are_named_as_the_cause() {
    let folder = Folder::new();
    let rows: String = (0..20).map(|row| format!("{row}.5 mm,{row}\n")).collect();
    folder.write("test.csv", format!("slip (mm),load (N)\n{rows}"));
    folder.refuse(&["reduce", "test.csv"], &["text or a unit, in column 1"]);
}
