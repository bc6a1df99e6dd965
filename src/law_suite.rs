//! One suite of physical identities, run over every law on seeded random histories.

use crate::joint::{Demand, Joint, Network, OneJoint, Specimen};
use crate::law::Pace;
use crate::scenario::Scenario;
use crate::solve::Model;
use crate::units::{Dimension, Units};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const HISTORIES: u64 = 30;
const LEGS: usize = 12;

const KELVIN: &str = "law = 'kelvin', slip = [0.2, 0.5, 1], A = [1.1, 1.6, 2.4], K = [1500, 1000, 600], B = [1.5, 0.7, 0.3], C1 = [9, 8, 7]";
/// Out to failure, with a falling branch.
const WORN: &str = "law = 'kelvin', slip = [0.2, 0.6, 1.5], A = [1.5, 4, 9], A_negative = [1.2, 2, 2.5], K = [2500, 1500, 400], \
    K_negative = [1500, 1100, 450], B = [1.5, 0.7, 0.3], C1 = [12, 9, 7], crushing = 0.9, strength_loss = 0.15, linear_share = 0.2, \
    fresh_drag = 2, fresh_travel = 0.5";
const BILINEAR: &str = "law = 'bilinear', K = 2000, yield_load = 400, hardening = 0.05";
const PLASTIC: &str = "law = 'bilinear', K = 900, yield_load = 300";
/// The OSB nail of Folz and Filiatrault, at a tenth of its slips so that the histories pass its peak.
const CUREE: &str = "opensees = 'SAWS 1 751 141 1.0 5610 0.061 -0.078 1.4 0.05 0.8 1.1'";
const POWER_LAW: &str = "law = 'power-law', C = 80, B = 0.4, V = 2";

/// Thin enough to yield within the histories.
const FINITE_NAIL: &str = "model = 'finite-element', elements = 4, gap = 0.3, nail.diameter = 1.2, \
    side = { thickness = 5, modulus = 900, strength = 50, hardening = 20 }, main = { thickness = 15, material = 'c24' }";

/// Joints in N and mm, which the histories take to about 1.5 mm.
fn joints() -> Vec<String> {
    let mut joints: Vec<String> = [
        KELVIN,
        "law = 'kelvin', A = 1, K = 800, B = 0, C1 = 6",
        "law = 'kelvin', A = 0.9, K = 800, B = 1, C1 = 12",
        "law = 'kelvin', A = 2, K = 800, B = 3, C1 = 12",
        // Its dashpot is stronger than its spring, and its backbone falls.
        "law = 'kelvin', slip = [0.1, 1], A = [3, 9], K = [3000, 200], B = [1.9, 0.3], C1 = [120, 45], stick_ratio = 20",
        CUREE,
// These fail within the histories: on the opposite pinching line, and at zero load.
"opensees = 'SAWS 1 751 141 1.0 5610 0.061 -0.078 1.4 0.149 0.8 1.1'",
"opensees = 'SAWS 1 751 141 0.4 5610 0.2 -0.25 0.95 0 1.3 1.4'",
"opensees = 'SAWS 1 751 141 12.5 561 0.061 -0.078 1.4 0.143 0.2 1'",
"law = 'linear', K = 700",
        BILINEAR,
        PLASTIC,
        "law = 'viscous', C = 50",
        POWER_LAW,
        "preset = 'douglas-fir-6d'",
        "preset = 'douglas-fir-6d', microslip = 0",
        "preset = 'douglas-fir-6d', head = 'restrained'",
        "preset = 'douglas-fir-6d', head = 'free'",
        "preset = 'douglas-fir-6d', friction = false",
    ]
    .map(String::from)
    .into();
    joints.push("law = 'foschi', K = 3000, p0 = 600, p1 = 100, max_slip = 2".into());
    joints.extend(["head_stiffness = 0", "head_stiffness = 2e4"].map(|head| format!("{FINITE_NAIL}, nail.{head}")));
    joints.extend([0.0, 0.6, 1.0].map(|coupling| format!("{WORN}, coupling = {coupling}")));
    joints.push(format!("{WORN}, coupling = 0.6, microslip = 0.7"));
    joints.push("law = 'kelvin', A = 2, K = 800, B = 3, C1 = 12, microslip = 1".into());
    joints.extend(
        [
            "coupling = 0.3",
            "crushing = 1",
            "strength_loss = 0.3",
            "linear_share = 0.5",
            "fresh_drag = 1",
            "microslip = 2",
        ]
        .map(|addition| format!("{KELVIN}, {addition}")),
    );
    let parts = format!(
        "parts = {{ a = {{ {KELVIN} }}, b = {{ {BILINEAR} }}, c = {{ {PLASTIC} }}, d = {{ law = 'linear', K = 5e4 }} }}"
    );
    joints.push(format!("series = ['a', 'b', 'c', 'd'], {parts}"));
    joints.push(format!("series = ['d', {{ parallel = ['c', {{ series = ['a', 'b'] }}] }}], {parts}"));
    joints.push(format!("series = ['a', 'b'], parts = {{ a = {{ {CUREE} }}, b = {{ law = 'linear', K = 9000 }} }}"));
    joints.push(format!("series = ['a', 'b'], parts = {{ a = {{ {KELVIN} }}, b = {{ {POWER_LAW} }} }}"));
    joints
}

fn model(joint: &str, units: Units) -> Model {
    let text = format!(
        "units = '{}'\njoint = {{ units = 'N-mm', {joint} }}\nloading = {{ kind = 'monotonic', slip = 1, rate = 1 }}",
        units.name()
    );
    Scenario::from_toml(&text)
        .and_then(|scenario| scenario.resolve())
        .unwrap_or_else(|error| panic!("{error}"))
        .study
        .model
}

/// Turning points of every size, down to small wiggles far from zero.
fn history(seed: u64) -> Vec<f64> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut slip = 0.0;
    let next = |leg: usize| {
        let anywhere = random.random_range(-1.5..1.5) * (leg + 1) as f64 / LEGS as f64;
        slip = if random.random_bool(0.3) { slip + 0.05 * anywhere } else { anywhere };
        slip
    };
    (0..LEGS).map(next).collect()
}

struct Rig<'a>(Network<'a, f64>);

impl<'a> Rig<'a> {
    fn new(model: &'a Model) -> Self {
        Self(Network::new(&model.joint, &model.base.joint, model.initial_stiffness(&model.base)))
    }

    fn trial(&mut self, slip: f64, dt: f64) -> f64 {
        assert!(!self.0.seek(Demand::Slip(slip), Pace::ramp(0.0, dt), false), "no equilibrium at {slip}");
        self.0.trial().1
    }

    /// Takes one second over the leg, and returns the load at its end.
    fn leg(&mut self, to: f64, steps: usize, mut each_step: impl FnMut(&Network<'a, f64>)) -> f64 {
        let from = self.0.whole().slip;
        for step in 1..=steps {
            self.trial(from + (to - from) * step as f64 / steps as f64, 1.0 / steps as f64);
            self.0.commit();
            each_step(&self.0);
        }
        self.0.whole().load
    }
}

/// What the trapezoid rule may be out by, even on an elastic curve.
fn summing_error(joint: &Network<'_, f64>) -> f64 {
    1e-5 * joint.peaks().0 * joint.peaks().1 + 1e-12
}

fn dissipated(model: &Model, joint: &Network<'_, f64>) -> f64 {
    joint.whole().work - (0..model.joint.parts.len()).map(|part| joint.stored_energy(part)).sum::<f64>()
}

fn for_every_history(check: impl Fn(&Model, &[f64], &str)) {
    for joint in joints() {
        let model = model(&joint, Units::NewtonMillimetre);
        (0..if joint.contains(FINITE_NAIL) { HISTORIES / 10 } else { HISTORIES })
            .for_each(|seed| check(&model, &history(seed), &format!("seed {seed} of {joint}")));
    }
}

#[test]
fn the_load_is_continuous() {
    for_every_history(|model, history, case| {
        let mut rig = Rig::new(model);
        for &to in history {
            let from = rig.0.whole().slip;
            if !model.joint.depends_on_rate() {
                assert!(
                    (rig.trial(from + 1e-12 * (to - from), 1.0) - rig.0.whole().load).abs() < 1e-4,
                    "jump on leaving {from}, {case}"
                );
            }
            // Halving towards the larger change corners any jump.
            for piece in 0..20 {
                let mut ends = [piece, piece + 1]
                    .map(|end| from + (to - from) * f64::from(end) / 20.0)
                    .map(|slip| (slip, rig.trial(slip, 1.0)));
                for _ in 0..34 {
                    let slip = 0.5 * (ends[0].0 + ends[1].0);
                    let middle = (slip, rig.trial(slip, 1.0));
                    ends[usize::from((middle.1 - ends[0].1).abs() > (middle.1 - ends[1].1).abs())] = middle;
                }
                assert!((ends[1].1 - ends[0].1).abs() < 1e-4, "jump at {ends:?}, {case}");
            }
            rig.leg(to, 3, |_| ());
        }
    });
}

#[test]
fn no_history_and_no_closed_cycle_makes_energy() {
    for_every_history(|model, history, case| {
        let mut rig = Rig::new(model);
        for &to in history {
            rig.leg(to, 200, |joint| assert!(joint.whole().work >= -summing_error(joint), "{case}"));
        }
        for pair in history.chunks(2) {
            let mut once_round = || {
                [pair[1], pair[0]].iter().for_each(|&to| _ = rig.leg(to, 400, |_| ()));
                // A dashpot that is still wearing gives back some of what it stored.
                if case.contains("fresh_drag") { dissipated(model, &rig.0) } else { rig.0.whole().work }
            };
            // The first two rounds bring the state itself round.
            let works = [once_round(), once_round(), once_round()];
            assert!(works[2] - works[1] > -1e-3 * (pair[0] - pair[1]).abs(), "{works:?} between {pair:?}, {case}");
        }
    });
}

#[test]
fn dissipated_work_never_falls() {
    for_every_history(|model, history, case| {
        // With A < 1 the spring stores more than first loading puts in, and the dashpot makes up for it later.
        if case.contains("A = 0.9") {
            return;
        }
        let (mut rig, mut most, mut of_steps) = (Rig::new(model), 0.0_f64, 0.0);
        for &to in history {
            // With steps h, the trapezoid rule is out by h²/12 times the change of slope.
            of_steps += ((to - rig.0.whole().slip) / 500.0).powi(2) / 12.0 * model.initial_stiffness(&model.base);
            rig.leg(to, 500, |joint| {
                most = most.max(dissipated(model, joint));
                let fall = most - dissipated(model, joint);
                assert!(fall < 1e-3 * most + of_steps + 1e-12, "{fall} of {most} at {}, {case}", joint.whole().slip);
            });
        }
    });
}

#[test]
fn the_load_does_not_depend_on_the_step() {
    for_every_history(|model, history, case| {
        let mut rigs = [1, 7, 200].map(|steps| (Rig::new(model), steps));
        // Within one step of the finite-element nail, some wood may load and then unload.
        for &to in history.iter().filter(|_| !model.joint.depends_on_rate() && !case.contains(FINITE_NAIL)) {
            let loads = rigs.each_mut().map(|(rig, steps)| rig.leg(to, *steps, |_| ()));
            assert!(
                loads.iter().all(|load| (load - loads[0]).abs() <= 1e-6 * loads[0].abs().max(1.0)),
                "{loads:?} at {to}, {case}"
            );
        }
    });
}

#[test]
fn the_tangent_is_the_slope_of_the_load() {
    for_every_history(|model, history, case| {
        let mut rig = Rig::new(model);
        for &to in history {
            // On a kink the tangent is that of one side.
            let slopes = [-1e-8, 1e-8].map(|step| (rig.trial(to + step, 1.0) - rig.trial(to, 1.0)) / step);
            rig.leg(to, 1, |joint| {
                let is_near = |slope: &f64| (joint.tangent() - slope).abs() < 1e-3 * slope.abs() + 0.1;
                assert!(slopes.iter().any(is_near), "{} for {slopes:?}, {case}", joint.tangent());
            });
        }
    });
}

#[test]
fn every_unit_system_gives_the_same_load() {
    for joint in joints() {
        let in_newtons = |units: Units| -> Vec<f64> {
            let (model, per_mm) = (model(&joint, units), Units::NewtonMillimetre.factor_to(units, Dimension::Length));
            let mut rig = Rig::new(&model);
            let loads = history(1).into_iter().map(|slip| rig.leg(slip * per_mm, 10, |_| ()));
            loads.map(|load| load * units.factor_to(Units::NewtonMillimetre, Dimension::Force)).collect()
        };
        let expected = in_newtons(Units::NewtonMillimetre);
        for units in Units::ALL {
            assert!(
                in_newtons(units).iter().zip(&expected).all(|(load, expected)| (load - expected).abs() < 1e-6),
                "{units:?}, {joint}"
            );
        }
    }
}

#[test]
fn steady_loops_keep_the_area_of_equation_3_26() {
    let mut least = 1.0_f64;
    let joints = ["calibrated", "restrained", "free"].map(|head| format!("preset = 'douglas-fir-6d', head = '{head}'"));
    for joint in joints.iter().map(String::as_str).chain([KELVIN]) {
        for part in model(joint, Units::NewtonMillimetre).joint.parts {
            let alone = Joint::new(vec![part.clone()]);
            for row in part.as_kelvin().unwrap().table().rows() {
                let mut rig = Rig(Network::new(&alone, &part.values, row.k));
                let works = [row.slip, -row.slip, row.slip].map(|to| (rig.leg(to, 2000, |_| ()), rig.0.whole().work).1);
                let kept = (works[2] - works[0]) / row.dissipated_work();
                assert!((kept - 1.0).abs() < 0.025, "{kept} of the area of {row:?}");
                least = least.min(kept);
            }
        }
    }
    println!("the least share of the area kept is {least:.4}");
}
