//! Each fault in a scenario gets its line and its cure.

use crate::properties::assert_survives_mutation;
use crate::support::*;

const GOOD: &str = r#"units = "N-mm"
[joint]
law = "bilinear"
K = 1000
yield_load = 500
[loading]
kind = "cyclic"
control = "load"
amplitudes = [100, 400]
[study]
kind = "monte-carlo"
samples = 3
[study.vary]
K = { distribution = "normal", cov = 0.1 }
"#;

#[test]
fn a_faulty_scenario_is_refused_at_its_line() {
    let kelvin = |rest: &str| format!("law = \"kelvin\"\nK = 1000\n{rest}");
    let bilinear = "law = \"bilinear\"\nK = 1000\nyield_load = 500";
    let faults: [(&str, &str, &[&str]); 22] = [
        ("amplitudes", "amplitudse", &["bad.toml:9", "did you mean `amplitudes`"]),
        ("[loading]", "[laoding]", &["bad.toml:6", "did you mean `loading`"]),
        ("law =", "lwa =", &["bad.toml:3", "unknown key `lwa`"]),
        ("K = 1000", "K = -1000", &["bad.toml:4", "greater than zero"]),
        ("K = 1000", "K = nan", &["bad.toml:4", "finite"]),
        ("K = 1000", "K = 1000,5", &["bad.toml:4", "with a point"]),
        ("K = 1000", "K = \"stiff\"", &["bad.toml:4", "number"]),
        ("K = 1000", "K = 1000\nk = 2000", &["bad.toml:5", "twice"]),
        ("K = 1000\n", "", &["bad.toml:2", "`K` is missing"]),
        ("400]", "600]", &["bad.toml:9", "cannot carry 600", "capacity is 500"]),
        ("400]", "inf]", &["bad.toml:9", "finite"]),
        ("400]", "400]\ncycles = 1e12", &["bad.toml:10", "5000000"]),
        ("400]", "400]\nreference = 2", &["bad.toml:10", "no effect"]),
        ("N-mm", "N-cm", &["bad.toml:1", "kN-mm"]),
        ("\"cyclic\"", "\"cylic\"", &["bad.toml:7", "did you mean `cyclic`"]),
        ("samples = 3", "samples = 1e15", &["bad.toml:12", "1000000000"]),
        ("K = {", "Q = {", &["bad.toml:14", "yield_load"]),
        ("cov = 0.1", "cov = 15", &["bad.toml:14", "0.15 for 15 %"]),
        ("samples = 3", "correlations = [[\"K\", \"F\", 0.5]]", &["bad.toml:12", "not varied"]),
        (bilinear, &kelvin("A = 0.3\nB = 1\nC1 = 1"), &["bad.toml:5", "more work"]),
        (bilinear, &kelvin("A = [1, 2]\nB = 1\nC1 = 1\nslip = [1, 2, 3]"), &["bad.toml:5", "2 values"]),
        (bilinear, "law = \"viscous\"\nC = 5", &["add rate or frequency"]),
    ];
    let folder = Folder::new();
    for (old, new, words) in faults {
        folder.write("bad.toml", GOOD.replacen(old, new, 1));
        folder.refuse(&["run", "bad.toml"], words);
    }
    assert!(!folder.path("outputs").exists());
}

#[test]
fn a_faulty_override_is_named() {
    let faults: [(&str, &str, &[&str]); 8] = [
        ("earthquake", "structure.damping=5", &["--set structure.damping=5", "0.02 for 2 %"]),
        ("earthquake", "structure.mass=2", &["mass and weight"]),
        ("earthquake", "structure.weight=1e-9", &["limit", "initial period"]),
        ("earthquake", "loading.records=nowhere/*.AT2", &["no file matches"]),
        ("earthquake", "structure=", &["add [structure]"]),
        ("thesis-steady", "loading.loads=[100, 900]", &["cannot carry 900"]),
        ("thesis-test", "loading.reference=400", &["cannot carry 400"]),
        ("own-parts", "joint.parallel=['pad', 'bracket']", &["`bearing` is not linked"]),
    ];
    for (name, assignment, words) in faults {
        Folder::new().refuse(&["run", "--example", name, "--set", assignment], words);
    }
}

#[test]
fn deep_nesting_is_refused() {
    let folder = Folder::new();
    folder.write(
        "deep.toml",
        format!("units = 'N-mm'\njoint.series = {}'a'{}", "[{ series = ".repeat(50_000), "}]".repeat(50_000)),
    );
    folder.refuse(&["run", "deep.toml"], &["deep.toml"]);
}

#[test]
fn a_scenario_as_people_save_it_runs_the_same() {
    let folder = Folder::new();
    folder.write("clean.toml", GOOD);
    folder.succeed(&["run", "clean.toml"]);
    let utf16: Vec<u8> = format!("\u{feff}{GOOD}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows = [b"# m/s\xb2\r\n", GOOD.replace('\n', "\r\n").as_bytes()].concat();
    for saved in
        [utf16, windows, GOOD.to_uppercase().into(), GOOD.to_lowercase().replace("monte-carlo", "Monte Carlo").into()]
    {
        folder.write("saved.toml", saved);
        folder.succeed(&["run", "saved.toml"]);
        assert_identical(&folder.results("outputs/clean.h5"), &folder.results("outputs/saved.h5"));
    }
}

#[test]
fn no_mutant_scenario_causes_a_panic() {
    assert_survives_mutation(
        &[GOOD.into(), std::fs::read(in_project("scenarios/own-parts.toml")).unwrap()],
        &["run", "mutant"],
        100,
    );
}
