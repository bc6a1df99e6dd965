//! A joint that the caller steps.

use crate::properties::assert_property;
use crate::support::*;
use nailsim::{ErrorKind, Joint, JointStatus};
use proptest::collection::vec;
use proptest::prelude::*;

const BILINEAR: &str = "law = 'bilinear'\nK = 500\nyield_load = 700";
const PRESET: &str = "preset = 'douglas-fir-6d'";
const SAWS: &str = "opensees = 'SAWS 1 751 141 12.5 561 0.061 -0.078 1.4 0.05 0.8 1.1'";
const MAXWELL: &str = "series = ['spring', 'dashpot']
parts = { spring = { law = 'linear', K = 100 }, dashpot = { law = 'viscous', C = 50 } }";
const FINITE_ELEMENT: &str = "model = 'finite-element'
nail = { diameter = 10, E = 210000, yield_strength = 545 }
side = { thickness = 100, modulus = 1100, strength = 26.8 }
main = { thickness = 100, modulus = 640, strength = 12.4 }";

fn joint(keys: &str) -> Joint {
    Joint::from_toml(keys, "N-mm").unwrap_or_else(|error| panic!("{error}"))
}

fn step(joint: &mut Joint, slip: f64) -> f64 {
    let load = joint.trial_with_dt(slip, 0.1).unwrap().load;
    joint.commit().unwrap();
    load
}

#[test]
fn a_bilinear_joint_has_the_loads_tangents_and_works_of_its_definition() {
    let mut joint = joint(BILINEAR);
    assert_eq!(joint.initial_stiffness(), 500.0);
    for (slip, load, tangent) in [(1.0, 500.0, 500.0), (3.0, 700.0, 0.0), (-1.0, -500.0, 500.0)] {
        let response = joint.trial(slip).unwrap();
        assert_eq!([response.load, response.tangent], [load, tangent]);
        assert_eq!([joint.slip(), joint.load()], [0.0, 0.0]);
    }
    for slip in [1.4, 3.0, 2.0] {
        step(&mut joint, slip);
    }
    assert_eq!(joint.slip(), 2.0);
    assert_near(joint.load(), 200.0, 1e-12);
    assert_near(joint.stored_energy(), 200.0 * 200.0 / (2.0 * 500.0), 1e-12);
    assert_near(joint.dissipated_work(), 700.0 * 1.6, 1e-12);
    assert_eq!(joint.status(), JointStatus::Ok);
    assert!(joint.warnings().is_empty());

    assert_eq!(step(&mut joint.fresh(), 1.0), 500.0);
    joint.reset();
    assert_eq!([joint.slip(), joint.load(), joint.dissipated_work()], [0.0; 3]);
    assert_eq!(step(&mut joint, 1.0), 500.0);
}

#[test]
fn stepping_gives_the_bits_of_a_run() {
    for keys in [PRESET, SAWS, FINITE_ELEMENT] {
        let loading = "{ kind = 'history', slips = [1, -2, 0.5], steps = 20 }";
        let run = run(&format!("units = 'N-mm'\nloading = {loading}\n[joint]\n{keys}"), &[]);
        let mut joint = joint(keys);
        let loads: Vec<f64> = run.column("history/0/slip")[1..].iter().map(|&slip| step(&mut joint, slip)).collect();
        assert_eq!(loads, run.column("history/0/load")[1..], "{keys}");
        assert_eq!(joint.dissipated_work(), run.figure("dissipated_work"), "{keys}");
    }
}

#[test]
fn trials_that_are_not_committed_leave_no_trace() {
    for (keys, cases) in [(PRESET, 50), (SAWS, 20), (MAXWELL, 20), (FINITE_ELEMENT, 3)] {
        let original = joint(keys);
        let steps = vec((-0.3..0.3_f64, vec(-3.0..3.0_f64, 0..3)), 1..20);
        assert_property(cases, steps, |steps| {
            let mut direct = original.fresh();
            let mut hesitant = original.fresh();
            for (change, discarded) in steps {
                let slip = direct.slip() + change;
                for offset in discarded {
                    _ = hesitant.trial_with_dt(slip + offset, 0.5);
                }
                prop_assert_eq!(hesitant.trial_with_dt(slip, 0.1)?, direct.trial_with_dt(slip, 0.1)?, "{}", keys);
                hesitant.commit()?;
                direct.commit()?;
                prop_assert_eq!(hesitant.dissipated_work(), direct.dissipated_work());
            }
            Ok(())
        });
    }
}

#[test]
fn a_dashpot_needs_its_time_step() {
    let mut joint = joint(MAXWELL);
    assert!(joint.trial(1.0).unwrap_err().to_string().contains("dashpot"));
    // Over half a second, the dashpot is a second spring of 100.
    let response = joint.trial_with_dt(1.0, 0.5).unwrap();
    assert_near(response.load, 50.0, 1e-9);
    assert_near(response.tangent, 50.0, 1e-9);

    assert_eq!(joint.trial_with_dt(1.0, 1e-320).unwrap_err().kind(), ErrorKind::NotConverged);
    assert!(joint.commit().is_err());
    assert_eq!(joint.trial_with_dt(1.0, 0.5).unwrap(), response);
}

#[test]
fn a_refused_trial_cannot_be_committed_and_spoils_nothing() {
    let mut joint = joint(BILINEAR);
    assert_eq!(joint.commit().unwrap_err().kind(), ErrorKind::BadInput);
    step(&mut joint, 1.0);
    assert!(joint.commit().is_err(), "one trial was committed twice");
    let bad_slips = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e300].map(|slip| (slip, 1.0));
    let bad_steps = [0.0, -1.0, f64::NAN, f64::INFINITY].map(|dt| (1.0, dt));
    for (slip, dt) in bad_slips.into_iter().chain(bad_steps) {
        joint.trial(5.0).unwrap();
        assert_eq!(joint.trial_with_dt(slip, dt).unwrap_err().kind(), ErrorKind::BadInput, "{slip} over {dt}");
        assert!(joint.commit().is_err(), "the trial before {slip} over {dt} was committed");
    }
    assert_eq!(step(&mut joint, 0.5), 250.0);
}

#[test]
fn the_status_and_the_warnings_follow_the_committed_slips() {
    let mut preset = joint(PRESET);
    preset.trial(10.0).unwrap();
    assert_eq!(preset.status(), JointStatus::Ok);
    preset.commit().unwrap();
    assert_eq!(preset.status(), JointStatus::Extrapolated);
    assert!(preset.warnings().last().unwrap().contains("extrapolated"));

    let mut saws = joint(SAWS);
    step(&mut saws, 100.0);
    assert_eq!(saws.status(), JointStatus::Failed);
    assert_eq!(step(&mut saws, 1.0), 0.0);
    assert!(saws.warnings().last().unwrap().contains("failed"));
}

#[test]
fn a_joint_file_is_converted_and_stops_at_its_collapse_slip() {
    let folder = Folder::new();
    let text = "units = 'kN-m'\nwarning = 'a guess.'\njoint = { law = 'linear', K = 500, collapse_slip = 0.01 }";
    let mut joint = Joint::open(folder.write("it's a joint.toml", text), "N-mm").unwrap();
    assert_eq!(joint.warnings(), ["a guess."]);
    joint.trial(11.0).unwrap();
    assert_near(step(&mut joint, 2.0), 1000.0, 1e-12);
    step(&mut joint, -11.0);
    assert_eq!(joint.status(), JointStatus::Collapsed);
    assert!(joint.trial(0.0).unwrap_err().to_string().contains("collapse_slip"));
    joint.reset();
    assert_eq!(joint.status(), JointStatus::Ok);
}

#[test]
fn faults_in_the_keys_are_named() {
    for (keys, units, words) in [
        ("law = 'linear'\nK = -1", "N-mm", "2 | K = -1"),
        ("law = 'linear'\nK =", "N-mm", "2 | K ="),
        ("", "N-mm", "joint"),
        (BILINEAR, "N", "kN-mm"),
    ] {
        let error = Joint::from_toml(keys, units).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::BadInput);
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_joint_goes_on_in_another_thread() {
    let mut joint = joint(BILINEAR);
    step(&mut joint, 3.0);
    let load = std::thread::spawn(move || step(&mut joint, 2.0)).join().unwrap();
    assert_near(load, 200.0, 1e-12);
}
