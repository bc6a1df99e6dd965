//! Viscous damping on the initial stiffness, the tangent and the mass, and Rayleigh's.

use super::*;
use crate::support::{Folder, assert_near, example};
use std::f64::consts::PI;

const FORMS: [&str; 5] = [
    "damping_on = 'initial'",
    "damping_on = 'mass'",
    "damping_on = 'tangent'",
    "damping_periods = [0.6, 0.1]",
    "damping_on = 'tangent', damping_periods = [0.6, 0.1]",
];

/// The ratio that each of [`FORMS`] gives a mode, for each unit of `damping`.
fn modal_factors(frequency: f64, first_frequency: f64) -> [f64; 5] {
    let (low, high) = (TAU / 0.6, TAU / 0.1);
    let rayleigh = (low * high / frequency + frequency) / (low + high);
    [1.0, first_frequency / frequency, frequency / first_frequency, rayleigh, rayleigh]
}

fn one_mass(form: &str) -> String {
    format!("structure={{ mass = 1, damping = 0.05, {form} }}")
}

#[test]
fn each_form_gives_a_linear_mass_its_ratio() {
    let frequency = TAU / 0.25;
    for (form, factor) in FORMS.into_iter().zip(modal_factors(frequency, frequency)) {
        for integrator in ["solver.integrator=newmark", "solver.integrator=dopri5"] {
            let release = "kind = 'release', slip = 1, duration = 2";
            let run = oscillator(&linear_joint(0.25), 0.0, release, &[&one_mass(form), integrator]);
            assert_near(run.figure("decrement_damping"), 0.05 * factor, 3e-3);
            assert_near(run.figure("effective_damping"), 0.05 * factor, 1e-6);
        }
    }
}

#[test]
fn each_form_gives_a_chain_of_storeys_its_modal_ratios() {
    let angle = |mode: usize| (2 * mode + 1) as f64 * PI / 7.0;
    let frequency = |mode: usize| 2.0 * TAU / 0.2 * (0.5 * angle(mode)).sin();
    for (index, form) in FORMS.into_iter().enumerate() {
        let storeys = three_storeys(&format!("damping = 0.05, {form}"));
        let release = "kind = 'release', force = 1, duration = 0.5";
        let building = oscillator(&linear_joint(0.2), 0.0, release, &[&storeys, "solver.dt=0.0002"]);

        // The force is spread over the floors in proportion to their heights, and so is the slip's weighting.
        let slip_in_mode = |mode: usize, time: f64| {
            let shape = [1.0, 2.0, 3.0].map(|floor| (floor * angle(mode)).sin());
            let participation = (shape[0] + 2.0 * shape[1] + 3.0 * shape[2]) / 6.0;
            let held = (participation / frequency(mode)).powi(2) / shape.iter().map(|own| own * own).sum::<f64>();
            let ratio = 0.05 * modal_factors(frequency(mode), frequency(0))[index];
            let root = (1.0 - ratio * ratio).sqrt();
            let phase = frequency(mode) * root * time;
            held * (-ratio * frequency(mode) * time).exp() * (phase.cos() + ratio / root * phase.sin())
        };
        let slips = building.column("history/0/slip");
        for (time, slip) in building.column("history/0/time").into_iter().zip(&slips) {
            let expected: f64 = (0..3).map(|mode| slip_in_mode(mode, time)).sum();
            assert!((slip - expected).abs() < 5e-6 * slips[0], "{form}: {slip} for {expected} at {time} s");
        }
    }
}

#[test]
fn tangent_damping_does_no_work_while_a_joint_yields() {
    // An impulse, then one plastic excursion, whose length is the energy left at yield over the yield load.
    let joint = format!("law = 'bilinear', K = {}, yield_load = 1", stiffness_for(0.1));
    let impulse = "kind = 'force', forces = [0, 1000, 0], dt = 0.001, tail = 1.2";
    for integrator in ["solver.integrator=newmark", "solver.integrator=dopri5"] {
        let run = oscillator(&joint, 0.05, impulse, &["structure.damping_on=tangent", "solver.dt=0.0001", integrator]);
        assert_near(run.figure("peak_slip"), 0.5, 0.01);
    }
    assert!(oscillator(&joint, 0.05, impulse, &[]).figure("peak_slip") < 0.15);
}

#[test]
fn dopri5_and_one_storey_agree_with_the_oscillator() {
    for form in FORMS {
        let with = |overrides: &[&str]| oscillator(&yielding_joint(), 0.0, QUAKE, overrides);
        let storey = "kind = 'storeys', storeys = { joints = 1, mass = 1, height = 3 }";
        let newmark = with(&[&one_mass(form), "solver.dt=0.001"]);
        let storey = with(&[&format!("structure={{ {storey}, damping = 0.05, {form} }}"), "solver.dt=0.001"]);
        let dopri = with(&[&one_mass(form), "solver.integrator=dopri5"]);
        for name in ["peak_slip", "viscous_work", "viscous_damping", "secant_period", "matched_damping"] {
            assert_near(storey.figure(name), newmark.figure(name), 1e-4);
            assert_near(dopri.figure(name), newmark.figure(name), 0.01);
        }
        assert!(dopri.figure("energy_error") < 1e-3);
    }
}

#[test]
fn tangent_damping_makes_no_energy_and_stays_in_the_balance() {
    let tangent = "structure.damping_on=tangent";
    let softening = "opensees = 'SAWS 1 2 0.4 0.01 600 0.06 -0.05 1.4 0.05 0.8 1.1'";
    let quake = "loading={ kind = 'earthquake', synthetic = { duration = 1.5, pga = 0.8 } }";
    let runs = [
        oscillator(softening, 0.05, QUAKE, &[tangent]),
        oscillator("preset = 'douglas-fir-6d'", 0.05, QUAKE, &[tangent, "structure.joints=5"]),
        example("wall", &[quake, "structure.weight=25000", "structure.damping=0.05", tangent]),
        example("frame-earthquake", &[quake, "structure.damping=0.05", tangent]),
    ];
    assert!(runs[0].figure("peak_slip") > 0.01, "the first joint passes the peak of its backbone");
    for run in runs {
        assert!(run.figure("status") <= 1.0 && run.figure("energy_error") < 1e-8);
        let works = run.column("history/0/viscous_work");
        let largest_fall = works.windows(2).map(|pair| pair[0] - pair[1]).fold(0.0, f64::max);
        assert!(largest_fall < 1e-6 * run.figure("viscous_work"), "{largest_fall}");
        // No dashpot is ever stronger than it is on the initial stiffness.
        assert!(run.figure("viscous_damping") < 0.05 * run.figure("secant_period") / run.figure("initial_period"));
    }
}

#[test]
fn keys_that_make_no_sense_are_refused_or_warned_of() {
    let folder = Folder::new();
    let refuse = |overrides: &[&str], words: &[&str]| {
        let mut arguments = vec!["run", "--example", "earthquake"];
        overrides.iter().for_each(|assignment| arguments.extend(["--set", assignment]));
        folder.refuse(&arguments, words);
    };
    refuse(&["structure.damping_on=secant"], &["secant", "tangent"]);
    refuse(&["structure.damping_periods=0.3"], &["two periods"]);
    refuse(&["structure.damping_periods=[0.3, 0]"], &["damping_periods cannot hold 0"]);
    refuse(&["structure.damping_periods=[0.3, 0.1]", "structure.damping_on=mass"], &["mass alone"]);
    let dashpot =
        "joint={ parallel = ['k', 'c'], parts = { k = { law = 'linear', K = 5 }, c = { law = 'viscous', C = 1 } } }";
    refuse(&[dashpot, "structure.damping_on=tangent"], &["dashpot"]);

    let undamped = oscillator(&linear_joint(1.0), 0.0, QUAKE, &["structure.damping_on=tangent"]);
    assert_eq!(warnings_about(&undamped, "have no effect").len(), 1);
}
