//! Envelopes of tests whose backbone is known, under protocols of many shapes.

use crate::made_tests::*;
use crate::support::*;
use chacha20::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

#[track_caller]
fn assert_backbone(figures: &Value, peak_load: f64, ultimate_slip: f64) {
    assert_near(number(&figures["envelope_peak_load"]), peak_load, 1e-3);
    assert_near(number(&figures["ultimate_slip"]), ultimate_slip, 1e-3);
}

fn warnings(folder: &Folder) -> String {
    folder.nailsim(&["show", "outputs/test.h5"]).stderr
}

#[test]
fn even_steps_are_each_a_phase_however_small() {
    let folder = Folder::new();
    let found = MadeTest::plain(&cycles((1..=60).map(|step| 0.4 * f64::from(step))), 40).reduced(&folder, &[]);
    assert_backbone(&found, 1500.0, 17.0);
    assert!(found["strength_loss"].is_null(), "no phase has three cycles");
    assert_eq!(warnings(&folder), "");
}

#[test]
fn repeats_that_creep_are_no_phases() {
    let amplitudes = [1.0, 2.0, 3.0, 5.0, 8.0, 12.0, 16.0, 22.0];
    for repeats in [&[1.06][..], &[1.02, 1.04], &[1.06, 1.12], &[1.1]] {
        let is_repeat = |leg: usize| !(leg / 2).is_multiple_of(1 + repeats.len());
        let test = MadeTest::of(BACKBONE, &cycles(with_repeats(&amplitudes, repeats)), 400, is_repeat);
        assert_backbone(&test.reduced(&Folder::new(), &[]), 1500.0, 17.0);
    }
}

#[test]
fn the_envelope_follows_a_long_push_down_and_up_again() {
    let mut test = MadeTest::plain(&[1.0, 0.3, 3.0, 2.0, 12.0], 20);
    for (slip, load) in [(13.0, 1300.0), (14.0, 900.0), (25.0, 1100.0), (40.0, 1400.0), (39.0, 300.0), (38.0, 0.0)] {
        test.slips.push(slip);
        test.loads.push(load);
    }
    assert_backbone(&test.reduced(&Folder::new(), &[]), 1500.0, 13.25);
}

#[test]
fn a_side_that_goes_on_alone_has_its_own_figures_and_a_true_warning() {
    for (last_cycle, sign, side) in [(6.0, 1.0, "positive"), (12.0, 1.0, "positive"), (12.0, -1.0, "negative")] {
        let folder = Folder::new();
        let mut targets = cycles(with_repeats(&[1.0, 2.0, 4.0, last_cycle], &[1.0]));
        *targets.last_mut().unwrap() = 26.0;
        let targets: Vec<f64> = targets.iter().map(|target| sign * target).collect();
        let found = MadeTest::plain(&targets, 304).reduced(&folder, &[]);
        assert_near(number(&found["ultimate_slip"]), last_cycle, 1e-9);
        assert_eq!(found["stronger_side"], side);
        assert_backbone(&found[side], 1500.0, 17.0);
        assert_near(number(&found["stronger_ultimate_slip"]), 17.0, 1e-3);
        let shown = folder.nailsim(&["show", "outputs/test.h5"]);
        assert!(shown.stdout.contains("17.00"), "{}", shown.stdout);
        assert!(shown.stderr.contains(&format!("the {side} side peaks at 1500 and has an ultimate slip of 17.0")));
        assert!(!shown.stderr.contains("never falls"));
    }
}

#[test]
fn the_average_envelope_averages_slips_as_well_as_loads() {
    let mut test = MadeTest::ordinary(400);
    for (slip, load) in test.slips.iter_mut().zip(&mut test.loads).filter(|(slip, _)| **slip < 0.0) {
        (*slip, *load) = (0.7 * *slip, 0.9 * *load);
    }
    let found = test.reduced(&Folder::new(), &[]);
    assert_backbone(&found, 0.95 * 1500.0, 0.85 * 17.0);
    assert_near(number(&found["envelope_peak_slip"]), 0.85 * 12.0, 1e-9);
    assert_backbone(&found["negative"], 0.9 * 1500.0, 0.7 * 17.0);
}

#[test]
fn relaxation_during_a_pause_at_a_tip_is_not_failure() {
    let mut test = MadeTest::plain(&cycles([2.0, 4.0, 8.0, 12.0, 16.0, 22.0]), 40);
    let tip = test.slips.iter().position(|&slip| slip == 12.0).unwrap();
    test.slips.insert(tip + 1, 12.1);
    test.loads.insert(tip + 1, 1150.0);
    assert_backbone(&test.reduced(&Folder::new(), &[])["positive"], 1500.0, 17.0);
}

#[test]
fn a_fracture_at_a_tip_is_failure() {
    let mut test = MadeTest::plain(&cycles([2.0, 4.0, 8.0, 12.0, 18.0]), 40);
    let tip = test.slips.iter().position(|&slip| slip == 12.0).unwrap();
    test.slips.insert(tip + 1, 12.1);
    test.loads.insert(tip + 1, 0.0);
    test.loads[tip + 1..].fill(0.0);
    assert_backbone(&test.reduced(&Folder::new(), &[])["positive"], 1500.0, 12.02);
}

#[test]
fn cycles_under_load_control_leave_the_stiffness_alone() {
    // Each repeat needs 30 % more slip to reach the same load.
    let mut test = MadeTest { slips: vec![0.0], loads: vec![0.0] };
    let tips = [(0.5, 500.0), (0.65, 500.0), (0.85, 500.0), (1.0, 1000.0), (4.0, 1500.0), (8.0, 1000.0)];
    for (slip, load) in tips {
        test.slips.extend([slip, 0.0, -slip, 0.0]);
        test.loads.extend([load, 0.0, -load, 0.0]);
    }
    assert_near(number(&test.reduced(&Folder::new(), &[])["eeep_stiffness"]), 1000.0, 1e-9);
}

/// A protocol's targets, and for each leg whether it is a repeat that creeps.
fn random_protocol(random: &mut ChaCha8Rng, backbone: Backbone) -> (Vec<f64>, Vec<bool>) {
    // An envelope cannot know a peak that falls between two tips, so one tip is put near it.
    let near_peak = backbone.peak_slip * random.random_range(0.98..1.02);
    let growth: f64 = random.random_range(1.25..1.6);
    let step = near_peak / f64::from(random.random_range(4..20));
    let mut amplitudes: Vec<f64> = match random.random_range(0..3) {
        0 => (-8..6).map(|power| near_peak * growth.powi(power)).collect(),
        1 => (1..80).map(|count| step * f64::from(count)).collect(),
        _ => (-8..0)
            .map(|power| near_peak * growth.powi(power))
            .chain((0..60).map(|count| near_peak + step * f64::from(count)))
            .collect(),
    };
    let ends_with_push = random.random_bool(0.25);
    let last = if ends_with_push { 0.5 * backbone.peak_slip } else { 1.1 * backbone.ultimate_slip };
    amplitudes.truncate(1 + amplitudes.iter().take_while(|&&amplitude| amplitude < last).count());

    let most_creep = (0.2 * step / backbone.ultimate_slip).min(0.05);
    let creep = random.random_range(0.0..most_creep);
    let repeats = match random.random_range(0..5) {
        0 => vec![],
        1 => vec![1.0, 1.0],
        2 => vec![0.75, 0.75],
        3 => vec![1.0 + creep],
        _ => vec![1.0 + creep, 1.0 + 2.0 * creep],
    };
    let load_controlled = [0.2, 0.26, 0.33].map(|share| share * amplitudes[0]);
    let start = if random.random_bool(0.3) { &load_controlled[..] } else { &[] };
    let back = if random.random_bool(0.25) { 0.0 } else { -1.0 };

    let mut targets = Vec::new();
    let mut is_repeat = Vec::new();
    for (index, amplitude) in start.iter().copied().chain(with_repeats(&amplitudes, &repeats)).enumerate() {
        targets.extend([amplitude, back * amplitude]);
        let in_phase = index.checked_sub(start.len()).map_or(index, |index| index % (1 + repeats.len()));
        is_repeat.extend([in_phase > 0; 2]);
    }
    targets.push(if ends_with_push { 1.5 * backbone.ultimate_slip } else { 0.1 });
    is_repeat.push(false);
    let sign = if random.random_bool(0.5) { 1.0 } else { -1.0 };
    (targets.iter().map(|target| sign * target).collect(), is_repeat)
}

#[test]
fn protocols_of_many_shapes_give_back_a_noisy_backbone_within_three_percent() {
    let folder = Folder::new();
    let mut misses = Vec::new();
    for seed in 0..100 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let peak_slip = random.random_range(5.0..25.0);
        let ultimate_slip = peak_slip * random.random_range(1.15..1.7);
        let backbone = Backbone { peak_slip, peak_load: random.random_range(500.0..5000.0), ultimate_slip };
        let (targets, is_repeat) = random_protocol(&mut random, backbone);
        let rows_per_leg = random.random_range(60..200);
        let test = MadeTest::of(backbone, &targets, rows_per_leg, |leg| is_repeat[leg]);
        let found = test.noisy(0.002 * peak_slip, 0.004 * backbone.peak_load, seed).reduced(&folder, &[]);
        let errors = [
            number(&found["stronger_envelope_peak_load"]) / backbone.peak_load - 1.0,
            number(&found["stronger_ultimate_slip"]) / ultimate_slip - 1.0,
        ];
        if errors.iter().any(|error| error.abs() > 0.03) || found["findings"] != serde_json::json!([]) {
            misses.push(format!("seed {seed}: {errors:.3?} {}", found["findings"]));
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
#[ignore = "reads ../shared"]
fn untidy_real_tests_have_the_ultimate_slips_of_their_first_cycles() {
    let folder = Folder::new();
    let reduced = |name: &str| folder.json(&["reduce", &shared(&format!("lab/Tao_2016_{name}.json")), "--no-report"]);
    assert_near(number(&reduced("O133-08-C2")["positive"]["ultimate_slip"]), 12.0, 0.05);
    assert_near(number(&reduced("P133-08-C3")["negative"]["ultimate_slip"]), 11.0, 0.05);
    assert_eq!(reduced("O233-08-C1")["findings"][0]["fault"], "load_leads");
    assert_eq!(reduced("O243-08-M3")["cycles"], serde_json::json!([]));
}
