//! Runs that have too much viscous damping, or too little damping of any kind.

use super::*;

const RULED: &str = "viscous forces ruled";
const LIGHT: &str = "may not converge";
const STRONG_QUAKE: &str = "kind = 'earthquake', synthetic = { duration = 3, pga = 1 }";

#[test]
fn damping_that_rules_a_softened_joint_is_warned_of_and_the_cure_works() {
    let with = |damping: f64, form: &str| {
        oscillator("preset = 'douglas-fir-6d'", damping, STRONG_QUAKE, &["structure.joints=9", form])
    };
    let initial = with(0.03, "structure.damping_on=initial");
    let tangent = with(0.03, "structure.damping_on=tangent");
    let undamped = with(0.0, "title=undamped");
    let [warning] = &warnings_about(&initial, RULED)[..] else { panic!("one warning is due") };
    assert!(warning.contains("damping_on = \"tangent\""), "{warning}");
    assert!(warnings_about(&tangent, RULED).is_empty() && warnings_about(&undamped, RULED).is_empty());
    let cut = |run: &Run| 1.0 - run.figure("peak_slip") / undamped.figure("peak_slip");
    assert!(cut(&initial) > 0.25 && cut(&tangent) < 0.5 * cut(&initial), "{} {}", cut(&initial), cut(&tangent));
}

#[test]
fn a_study_gets_one_warning_that_counts_its_runs() {
    let ida = "study={ kind = 'ida', measure = 'scale', intensities = [0.1, 0.3, 4, 6] }";
    let study = oscillator(&yielding_joint(), 0.1, QUAKE, &[ida]);
    let [warning] = &warnings_about(&study, RULED)[..] else { panic!("one warning is due") };
    assert!(warning.starts_with("2 of 4 runs (first: run 2)"), "{warning}");
}

#[test]
fn linear_systems_and_minor_viscous_forces_get_no_warning() {
    let runs = [
        oscillator(&linear_joint(0.05), 0.6, STRONG_QUAKE, &[]),
        oscillator(&linear_joint(0.9), 0.0, STRONG_QUAKE, &[&three_storeys("damping = 0.2")]),
        oscillator(&yielding_joint(), 0.02, QUAKE, &[]),
        oscillator(&linear_joint(0.5), 0.0, "kind = 'force', forces = [1, 1], dt = 1", &[]),
    ];
    for run in runs {
        assert_eq!(run.results.warnings().unwrap(), Vec::<String>::new());
    }
}

#[test]
fn a_run_that_is_overdamped_at_its_secant_period_has_no_effective_ratio() {
    let stiff_and_weak = format!("law = 'bilinear', K = {}, yield_load = 0.5", stiffness_for(0.04));
    let run = oscillator(&stiff_and_weak, 0.1, STRONG_QUAKE, &[]);
    assert!(0.1 * run.figure("secant_period") / 0.04 > 1.0);
    assert!(run.figure("effective_damping").is_nan() && run.figure("viscous_damping").is_nan());
    assert!(run.figure("hysteretic_damping") < 4.0 / TAU);
    assert_eq!(warnings_about(&run, "overdamped").len(), 1);
}

#[test]
fn a_lightly_damped_run_is_warned_of_and_a_rattling_nail_needs_more_damping() {
    let nail = "model = 'finite-element', units = 'N-mm', nail = { diameter = 3 }, \
                side = { thickness = 12, material = 'plywood' }, main = { thickness = 40, material = 'douglas-fir' }";
    let tremor = "kind = 'earthquake', synthetic = { duration = 1, pga = 0.01 }";
    let is_warned =
        |joint: &str, damping: f64| !warnings_about(&oscillator(joint, damping, tremor, &[]), LIGHT).is_empty();
    assert!(is_warned(nail, 0.01) && !is_warned(nail, 0.05));
    assert!(is_warned(&yielding_joint(), 0.0) && !is_warned(&yielding_joint(), 0.01));
}
