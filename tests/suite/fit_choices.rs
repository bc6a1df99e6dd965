//! Fixed, bounded and mirrored parameters of a fit.

use crate::fitting::{KELVIN, simulate};
use crate::support::*;
use serde_json::Value;

fn with_test(overrides: &[&str]) -> Folder {
    let folder = Folder::new();
    write_test(&folder, "test.csv", &simulate(&[overrides, &["loading.steps=6"]].concat()), 0.0);
    folder
}

fn arguments(options: &str) -> Vec<&str> {
    ["fit", "test.csv", "--out", "joint.toml", "--no-report"].into_iter().chain(options.split(' ')).collect()
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(number).collect()
}

#[test]
fn a_curee_fit_holds_fixed_values_and_stops_at_its_bounds() {
    let folder = with_test(&[]);
    // The joint has K0 = 561 and R2 = -0.078.
    let found = folder.json(&arguments("--law curee --fix R4=0.04 --bound K0=300:500 --bound R2=-0.2:-0.1"));
    let value = |name: &str| number(&found["parameters"][name]);
    assert_eq!((value("R4"), number(&found["free_parameters"])), (0.04, 9.0));
    assert!((490.0..=500.0).contains(&value("K0")), "{found}");
    assert!((-0.2..=-0.1).contains(&value("R2")), "{found}");
    let text = std::fs::read_to_string(folder.path("joint.toml")).unwrap();
    assert!(text.contains("R4 fixed at 0.04, K0 from 300 to 500"), "{text}");
}

#[test]
fn a_joint_with_every_parameter_fixed_is_only_compared() {
    let values = "F0=751 FI=141 DU=12.5 K0=561 R1=0.061 R2=-0.078 R3=1.4 R4=0.05 alpha=0.8 beta=1.1";
    let options = format!("--law curee --fix {}", values.replace(' ', " --fix "));
    let found = with_test(&[]).json(&arguments(&options));
    assert_eq!(found["free_parameters"], 0);
    for name in ["rms_error", "energy_error", "damping_error", "peak_error"] {
        assert!(number(&found[name]).abs() < 1e-9, "{found}");
    }
}

#[test]
fn limits_on_a_kelvin_column_hold_at_every_row() {
    let options = "--fix B=0.7 --bound A=1.5:2 --bound C1=2.5:3 --bound K=50:400 --fix crushing=0.1 --fix microslip=1";
    let found = with_test(&[KELVIN]).json(&arguments(options));
    let joint = &found["parameters"];
    let ranges = [("B", 0.7, 0.7), ("A", 1.5, 2.0), ("A_negative", 1.5, 2.0), ("C1", 2.5, 3.0), ("K", 50.0, 400.0)];
    for (name, low, high) in ranges {
        assert!(numbers(&joint[name]).iter().all(|value| (low..=high).contains(value)), "{name}: {joint}");
    }
    assert_eq!((number(&joint["crushing"]), number(&joint["microslip"])), (0.1, 1.0));
}

#[test]
fn a_mirrored_joint_lies_between_the_sides_of_a_lopsided_test() {
    let lopsided = "joint={ law = 'kelvin', slip = [2, 15], A = [2, 2], K = [300, 80], K_negative = [210, 56], \
                    A_negative = [2, 2], B = [0.8, 0.8], C1 = [3, 2] }";
    let folder = with_test(&[lopsided]);
    let ran = folder.nailsim(&arguments("--mirror --json"));
    let found: Value = serde_json::from_str(&ran.stdout).unwrap();
    assert!(found["parameters"].get("K_negative").is_none());
    assert_near(1.0 + number(&found["peak_error"]), 0.85, 0.04);
    assert!(ran.stderr.contains("below the measured one"), "{}", ran.stderr);
}

#[test]
fn unknown_names_and_impossible_values_are_refused() {
    let folder = with_test(&[]);
    let cases = [
        ("--fix crushng=0.5", "did you mean `crushing`"),
        ("--fix F0=700", "`F0` is not a parameter"),
        ("--fix B=3", "from 0 to 2"),
        ("--fix K=inf", "cannot be fixed"),
        ("--bound A=3:2", "the lower first"),
        ("--bound A=1:nan", "two finite numbers"),
        ("--fix A=2 --bound A=1:3", "twice"),
        ("--law curee --bound R2=-1:1", "below zero"),
        ("--law curee --fix R3=0.01", "R3 must be at least"),
    ];
    for (options, words) in cases {
        folder.refuse(&arguments(options), &[words]);
    }
    for (options, words) in [("--fix A", "NAME=VALUE"), ("--bound A=2", "NAME=LOW:HIGH"), ("--fix A=x", "not a number")]
    {
        let ran = folder.nailsim(&arguments(options));
        assert!(ran.code == 2 && ran.stderr.contains(words), "{}", ran.stderr);
    }
    assert!(!folder.path("joint.toml").exists());
}
