//! Structures with several joints, each chosen by its name.

use super::{SHORT_QUAKE, push, stiffness};
use crate::support::{Folder, Run, assert_identical, assert_near, example, mean, run};
use nailsim::Scenario;

const TWO_SLIDERS: &str = "units = 'N-mm'
joints.strong = { law = 'bilinear', K = 500, yield_load = 1000 }
joints.weak = { law = 'bilinear', K = 300, yield_load = 300 }
structure = { kind = 'storeys', storeys = [{ height = 2500, weight = 9000, joints = { strong = 8, weak = 5 } }] }
loading = { kind = 'monotonic', slip = 10, steps = 40 }";

const CYCLES: &str = "loading={ kind = 'cyclic', amplitudes = [10, 30], cycles = 1, steps = 10 }";

fn assert_works_add_up(run: &Run, joints: &[&str]) {
    let sum = |figure: &str| joints.iter().map(|joint| run.figure(&format!("{joint}_{figure}"))).sum::<f64>();
    assert_near(sum("dissipated_work"), run.figure("dissipated_work"), 1e-12);
    assert_near(sum("work_share"), 1.0, 1e-12);
    assert!(run.figure("energy_error") < 1e-6);
}

#[test]
fn joints_counted_by_name_act_in_parallel() {
    let run = run(TWO_SLIDERS, &[]);
    assert_near(run.column("structure/figures/initial_stiffness")[0], 8.0 * 500.0 + 5.0 * 300.0, 1e-9);
    assert_near(run.figure("peak_load"), 8.0 * 1000.0 + 5.0 * 300.0, 1e-9);
    // Each slides at its yield load from its yield slip on.
    assert_near(run.figure("strong_dissipated_work"), 8.0 * 1000.0 * (10.0 - 2.0), 1e-9);
    assert_near(run.figure("weak_dissipated_work"), 5.0 * 300.0 * (10.0 - 1.0), 1e-9);
    assert_near(run.figure("weak_work_share"), 13_500.0 / 77_500.0, 1e-9);
    assert_eq!(run.column("nails/0/joint"), [0.0, 1.0]);
}

#[test]
fn walls_of_osb_and_of_gypsum_share_a_storey_and_their_works_add_up() {
    let together = example("two-sheathings", &[CYCLES]);
    let alone = |wall: &str| {
        let storey = format!("structure.storeys=[{{ height = 2440, weight = 1, walls = {{ {wall} = 1 }} }}]");
        example("two-sheathings", &[CYCLES, &storey])
    };
    let osb = alone("outer");
    let gypsum = alone("partition");
    assert_near(together.figure("osb_dissipated_work"), osb.figure("dissipated_work"), 1e-6);
    assert_near(together.figure("gypsum_dissipated_work"), gypsum.figure("dissipated_work"), 1e-6);
    assert_near(together.figure("gypsum_peak_slip"), gypsum.figure("peak_joint_slip"), 1e-6);
    let [of_both, of_osb, of_gypsum] = [&together, &osb, &gypsum].map(|run| run.column("history/0/load"));
    for (step, load) in of_both.iter().enumerate() {
        assert!((load - of_osb[step] - of_gypsum[step]).abs() < 1e-6 * together.figure("peak_load"));
    }
    assert_works_add_up(&together, &["osb", "gypsum"]);
    assert_works_add_up(&example("two-sheathings", &[SHORT_QUAKE]), &["osb", "gypsum"]);
}

#[test]
fn a_panel_overrules_its_wall_and_the_default_joint_has_its_share() {
    let stiff = "joints.stiff={ law = 'bilinear', K = 900, yield_load = 500 }";
    let wall = |panels: &str| {
        let keys = "kind = 'wall', length = 2400, height = 2400, thickness = 9, G = 900, edge_spacing = 300";
        example("wall", &[stiff, &format!("structure={{ {keys}, panels = [{panels}] }}"), &push(30.0)])
    };
    let left = "{ width = 1200, height = 2400 }";
    let right = "{ x = 1200, width = 1200, height = 2400, joint = 'Stiff' }";
    let both = wall(&format!("{left}, {right}"));
    assert_near(both.figure("joint_dissipated_work"), wall(left).figure("dissipated_work"), 1e-6);
    assert_near(both.figure("stiff_dissipated_work"), wall(right).figure("dissipated_work"), 1e-6);
    assert_works_add_up(&both, &["joint", "stiff"]);
}

#[test]
fn each_connection_of_a_frame_has_its_own_joint() {
    let column = "units = 'N-mm'
joints.soft = { law = 'linear', K = 500 }
joints.stiff = { law = 'linear', K = 2000 }
loading = { kind = 'monotonic', slip = 1, steps = 2 }
[structure]
kind = 'frame'
nodes = { base = [0, 0], splice = [0, 1000], top = [0, 2000] }
supports = { base = 'fixed' }
E = 1e4
A = 1e5
I = 1e9
members = [{ from = 'base', to = 'splice', start = 'foot' }, { from = 'splice', to = 'top', start = 'lap' }]
connections.foot = { rings = [{ radius = 100, count = 8 }], joint = 'stiff' }
connections.lap = { rings = [{ radius = 100, count = 8 }], joint = 'soft' }
push = { top = [1, 0] }";
    // A ring slides under the shear, and turns under the moment.
    let of_ring = |joint: f64, lever: f64| (1.0 + (lever / 100.0).powi(2)) / (8.0 * joint);
    let of_bending = 2000_f64.powi(3) / (3.0 * 1e4 * 1e9);
    let flexibility = of_ring(2000.0, 2000.0) + of_ring(500.0, 1000.0) + of_bending;
    let run = run(column, &[]);
    assert_near(stiffness(&run), 1.0 / flexibility, 1e-9);
    assert!(run.figure("soft_work_share").is_nan(), "no work is dissipated, so there are no shares");
}

#[test]
fn a_group_a_beam_and_an_oscillator_can_choose_a_joint() {
    let keys = "{ law = 'bilinear', K = 5, yield_load = 3, hardening = 0.1 }";
    let cases = [("group", push(0.05)), ("plies", push(20.0)), ("earthquake", SHORT_QUAKE.to_owned())];
    for (name, loading) in cases {
        let unnamed = example(name, &[&format!("joint={keys}"), &loading]);
        let named = example(name, &[&format!("joints.chosen={keys}"), "structure.joint=chosen", &loading]);
        for figure in ["peak_slip", "peak_load", "dissipated_work"] {
            assert_eq!(named.figure(figure), unnamed.figure(figure), "{figure} of {name}");
        }
        assert!(named.warnings().contains("nothing uses [joint]"));
    }
}

#[test]
fn a_storey_stands_until_all_its_joints_are_spent() {
    let weak_breaks = "joints.weak.collapse_slip=4.1";
    let stands = run(TWO_SLIDERS, &[weak_breaks]);
    assert_eq!(stands.figure("status"), 0.0);
    assert_near(stands.column("history/0/load")[40], 8.0 * 1000.0, 1e-9);
    assert_eq!([stands.figure("strong_failed_share"), stands.figure("weak_failed_share")], [0.0, 1.0]);
    assert!(stands.warnings().contains("some of the joints `weak` had failed"));
    assert_works_add_up(&stands, &["strong", "weak"]);

    let falls = run(TWO_SLIDERS, &[weak_breaks, "joints.strong.collapse_slip=7.1"]);
    assert_eq!(falls.figure("status"), 2.0);
    assert_near(falls.figure("peak_slip"), 7.25, 1e-9);
}

#[test]
fn a_wall_goes_on_alone_after_the_screws_of_its_neighbour_have_failed() {
    let loading = push(60.0);
    let together = example("two-sheathings", &["joints.gypsum.collapse_slip=3", &loading]);
    let storey = "structure.storeys=[{ height = 2440, weight = 1, walls = { outer = 1 } }]";
    let osb = example("two-sheathings", &[storey, &loading]);
    assert_eq!(together.figure("status"), 0.0);
    assert!(together.figure("gypsum_failed_share") > 0.5);
    assert_near(together.figure("osb_dissipated_work"), osb.figure("dissipated_work"), 1e-6);
    assert_works_add_up(&together, &["osb", "gypsum"]);
}

#[test]
fn a_study_varies_the_parameters_of_one_joint() {
    let sweep = "study={ kind = 'sweep', vary = { 'weak.yield_load' = { factors = [1, 2] } } }";
    let loads = run(TWO_SLIDERS, &[sweep]).column("runs/peak_load");
    assert_near(loads[0], 9500.0, 1e-9);
    assert_near(loads[1], 11_000.0, 1e-9);
}

#[test]
fn each_joint_brings_its_own_scatter() {
    let strong = "joints.strong.scatter={ yield_load = { distribution = 'lognormal', cov = 0.1 } }";
    let weak = "joints.weak.scatter={ yield_load = { distribution = 'lognormal', cov = 0.3 } }";
    let study = "study={ kind = 'monte-carlo', samples = 400, sampling = 'latin-hypercube' }";
    let drawn = run(TWO_SLIDERS, &[strong, weak, study]);
    let of_strong = drawn.column("runs/strong.yield_load");
    let of_weak = drawn.column("runs/weak.yield_load");
    for (run, load) in drawn.column("runs/peak_load").into_iter().enumerate() {
        assert_near(load, 8000.0 * of_strong[run] + 1500.0 * of_weak[run], 1e-9);
    }
    let mean_share = drawn.column("summary/runs/weak_work_share")[1];
    assert_near(mean_share, mean(&drawn.column("runs/weak_work_share")), 1e-9);
    // The strata put the 336th of 400 draws within 0.02 of one standard deviation above the mean of the logarithm.
    for (mut factors, cov) in [(of_strong, 0.1_f64), (of_weak, 0.3)] {
        factors.sort_by(f64::total_cmp);
        let sigma = cov.powi(2).ln_1p().sqrt();
        assert_near(factors[335], (sigma - 0.5 * sigma * sigma).exp(), 0.02 * sigma);
    }

    let by_nail = run(TWO_SLIDERS, &[weak, "structure.scatter=joint"]);
    let loads = by_nail.column("nails/0/peak_load");
    let (of_strong, of_weak) = loads.split_at(8);
    assert!(of_strong.iter().all(|load| (load - 1000.0).abs() < 1e-9));
    assert!(of_weak.windows(2).all(|pair| pair[0] != pair[1]) && of_weak.len() == 5);
    assert!(by_nail.warnings().contains("`strong` has no scatter"));
}

#[test]
fn a_damping_study_takes_the_joints_as_its_sources() {
    let study = "study={ kind = 'damping', measure = 'pga', intensities = [2], yield_slip = 1 }";
    let run = run(TWO_SLIDERS, &[SHORT_QUAKE, study]);
    for joint in ["strong", "weak"] {
        let share = run.figure(&format!("{joint}_work_share"));
        let part = run.column(&format!("damping/by_intensity/from_{joint}"))[0];
        assert!(share > 0.05);
        assert_near(part, share * run.figure("hysteretic_damping"), 1e-9);
    }
}

#[test]
fn a_result_holds_its_joints_and_runs_again_without_their_files() {
    let folder = Folder::new();
    let file = folder.write(
        "weak.toml",
        "units = 'kN-m'\n[joint]\nlaw = 'bilinear'\nK = 300\nyield_load = 0.3\n\
         scatter.K = { distribution = 'lognormal', cov = 0.1 }",
    );
    let mut scenario = Scenario::open(folder.write("house.toml", TWO_SLIDERS)).unwrap();
    scenario.set("joints.weak={ file = 'weak.toml' }").unwrap();
    let first = scenario.run(folder.path("first.h5")).unwrap();
    assert_near(first.table("runs").unwrap().column("peak_load").unwrap()[0], 9500.0, 1e-9);
    std::fs::remove_file(file).unwrap();
    let again = Scenario::open(folder.path("first.h5")).unwrap().run(folder.path("again.h5")).unwrap();
    assert_identical(&first, &again);
    // The fingerprint too, which workers and merged shards must find again.
    assert!(std::fs::read(folder.path("first.h5")).unwrap() == std::fs::read(folder.path("again.h5")).unwrap());
}

#[test]
fn a_joint_that_is_not_there_or_not_chosen_is_named() {
    let folder = Folder::new();
    let linear = "{ law = 'linear', K = 1 }";
    let storey = |joints: &str| format!("structure.storeys=[{{ height = 2440, weight = 1, joints = {joints} }}]");
    let cases: [(String, &[&str]); 13] = [
        ("structure.walls.outer.joint=obs".into(), &["no joint `obs`", "gypsum, osb"]),
        ("structure.walls.outer.joint=".into(), &["no joint is chosen", "joint = \"gypsum\""]),
        (storey("{ plywood = 2 }"), &["no joint `plywood`"]),
        (storey("{ osb = -2 }"), &["osb", "zero or more"]),
        (storey("3"), &["no joint is chosen", "joints = { gypsum = 3 }"]),
        (format!("joints.storey1={linear}"), &["cannot name a joint"]),
        (format!("joints.O_SB={linear}"), &["nearly the same name"]),
        ("joints.law=linear".into(), &["[joints.NAME]"]),
        ("joints.osb={ law = 'viscous', C = 1 }".into(), &["`osb`", "dashpots alone"]),
        (format!("joint.osb={linear}"), &["[joints.osb]"]),
        ("joints=[]".into(), &["[joints.NAME]"]),
        ("structure={ weight = 1, joints = { osb = 2 } }".into(), &["kind = \"storeys\""]),
        ("structure=".into(), &["several joints", "[joint]"]),
    ];
    for (assignment, words) in cases {
        folder.refuse(&["run", "--example", "two-sheathings", "--set", &assignment], words);
    }
}
