//! Steady and quasi-static loading against closed forms.

use crate::support::*;
use std::f64::consts::{PI, TAU};

fn cyclic(joint: &str, loading: &str) -> Run {
    run(&format!("units = 'N-mm'\njoint = {{ {joint} }}\nloading = {{ {loading} }}"), &[])
}

#[test]
fn a_bilinear_loop_is_a_parallelogram_under_either_control() {
    let joint = "law = 'bilinear', K = 1000, yield_load = 500, hardening = 0.1";
    for control in ["control = 'slip', amplitudes = 2", "control = 'load', amplitudes = 650"] {
        let run = cyclic(joint, &format!("kind = 'cyclic', {control}, steps = 400"));
        assert_eq!(run.column("cycles/cycle"), [1.0, 2.0, 3.0]);
        let area = 4.0 * 450.0 * 1.5;
        for (column, exact) in [
            ("slip", 2.0),
            ("load", 650.0),
            ("secant_stiffness", 325.0),
            ("dissipated_work", area),
            ("linear_damping", area / (TAU * 1300.0)),
        ] {
            assert_near(run.column(&format!("cycles/{column}"))[1], exact, 1e-3);
        }
    }
}

#[test]
fn a_kelvin_element_gives_back_its_parameters() {
    // With A = 1 and B = 1 the loop is an ellipse, and both damping ratios are C1 / (2 sqrt K).
    let joint = "law = 'kelvin', A = 1, K = 400, B = 1, C1 = 2";
    for (loading, share) in [("kind = 'steady', loads = [800, 800]", 1e-3), ("kind = 'cyclic', amplitudes = 2", 0.025)]
    {
        let run = cyclic(joint, loading);
        for (column, exact) in [
            ("slip", 2.0),
            ("dissipated_work", PI * 2.0 * 80.0),
            ("slip_work", 1600.0),
            ("linear_damping", 0.05),
            ("nonlinear_damping", 0.05),
        ] {
            assert_near(run.column(&format!("cycles/{column}"))[1], exact, share);
        }
        for (column, exact) in [("A", 1.0), ("K", 400.0), ("nonlinear_damping", 0.05)] {
            assert_near(run.column(&format!("cycle_fits/{column}"))[1], exact, share);
        }
    }
}

#[test]
fn a_spring_in_series_with_a_dashpot_is_maxwells_model() {
    let joint = "series = ['spring', 'oil'], parts = { spring = { law = 'linear', K = 100 }, oil = { law = 'viscous', C = 10 } }";
    let run = cyclic(joint, "kind = 'cyclic', amplitudes = 1, frequency = 2, cycles = 4");
    let turn = 2.0 * TAU * 10.0 / 100.0;
    assert_near(run.column("cycles/load")[3], 100.0 * turn / turn.hypot(1.0), 1e-3);
    assert_near(run.column("cycles/dissipated_work")[3], PI * 100.0 * turn / (1.0 + turn * turn), 1e-3);
    assert_near(run.column("cycles/oil_share")[3], 1.0, 1e-6);
}

#[test]
fn a_power_law_dashpot_follows_equation_3_17() {
    let run = cyclic("law = 'power-law', C = 3, B = 0.5, V = 2", "kind = 'monotonic', slip = 1, rate = 8");
    assert_near(run.figure("peak_load"), 3.0 * 2.0 * 2.0, 1e-9);
}

#[test]
fn the_preset_under_slip_control_gives_the_prototypes_figures() {
    let limits = [
        ("restrained", [67.1, 100.8, 137.1, 181.1, 231.5], [0.196, 0.676, 1.773, 4.060, 9.535]),
        ("free", [58.2, 79.6, 101.6, 130.1, 169.4], [0.188, 0.625, 1.553, 3.336, 7.568]),
    ];
    for (head, loads, works) in limits {
        let run = example(
            "gap-joint",
            &[
                "joint.friction=true",
                &format!("joint.head={head}"),
                "loading.amplitudes=[0.0017, 0.0044, 0.0096, 0.0194, 0.041]",
            ],
        );
        for level in 0..5 {
            // At the first level the members are below their first rows, where the prototype's rule is not stated.
            assert_near(run.column("cycles/load")[3 * level + 1], loads[level], if level == 0 { 0.02 } else { 0.01 });
            assert_near(run.column("cycles/dissipated_work")[3 * level + 1], works[level], 0.02);
        }
    }
}

#[test]
fn the_calibrated_head_meets_the_gap_joints_loads() {
    let (measured, slips) = ([26.2, 45.0, 70.8, 101.8, 133.4], [0.0022, 0.0047, 0.0098, 0.0196, 0.0413]);
    let steady = example(
        "thesis-steady",
        &["joint.head=calibrated", "joint.friction=false", &format!("loading.loads={measured:?}")],
    );
    for level in 0..5 {
        assert_near(example("gap-joint", &[]).column("cycles/load")[3 * level], measured[level], 1e-6);
        assert_near(steady.column("cycles/slip")[level], slips[level], 1e-6);
    }
}

#[test]
fn the_sources_shares_add_up() {
    for run in [example("thesis-test", &[]), example("thesis-steady", &[]), example("harmonic", &[])] {
        let total = |sources: &[&str], suffix: &str, row: usize| {
            sources.iter().map(|source| run.column(&format!("cycles/{source}_{suffix}"))[row]).sum()
        };
        for row in 0..5 {
            assert_near(total(&["wood", "plywood", "friction"], "share", row), 1.0, 1e-6);
            assert_near(total(&["wood", "plywood", "friction"], "slip_work_share", row), 1.0, 1e-6);
            assert_near(total(&["wood", "plywood"], "slip_share", row), 1.0, 1e-6);
        }
    }
}

#[test]
fn metric_results_are_the_same_results() {
    for name in ["thesis-test", "thesis-steady"] {
        let loads = [71.4, 100.2, 130.3, 161.0, 189.1].map(|pounds| pounds * 4.448_221_615_260_5);
        let loads = if name == "thesis-steady" { format!("loading.loads={loads:?}") } else { "title=".into() };
        let (pounds, newtons) = (example(name, &[]), example(name, &["units=N-mm", &loads]));
        assert_eq!(newtons.table("cycles").units("dissipated_work"), Some("N*mm"));
        for (column, factor) in [
            ("cycles/slip", 25.4),
            ("cycles/dissipated_work", 112.984_829),
            ("cycles/nonlinear_damping", 1.0),
            ("cycle_fits/C1", 0.418_481_6),
        ] {
            assert_near(newtons.column(column)[4], pounds.column(column)[4] * factor, 1e-6);
        }
    }
}

#[test]
fn going_past_the_data_is_flagged_and_past_failure_is_collapse() {
    let statuses =
        [1.0, 3.0, 30.0].map(|slip| example("monotonic", &[&format!("loading.slip={slip}")]).figure("status"));
    assert_eq!(statuses, [0.0, 1.0, 2.0]);
    let ran = Folder::new().nailsim(&["run", "--example", "monotonic", "--set", "loading.slip=3"]);
    assert!(ran.stderr.contains("extrapolated") && ran.stdout.contains("extrapolated"));
}

#[test]
fn a_history_and_a_joint_can_come_from_files_in_other_units() {
    let folder = Folder::new();
    folder.write("in/joint.toml", "units = 'kN-m'\n[joint]\nlaw = 'linear'\nK = 250");
    folder.write("in/test.csv", "Test 7\nTime (s);Load (kN);Slip (in)\n0;0;0\n1;0;0,5\n2;0;-1,0\n3;0;0\n");
    folder.write(
        "in/replay.toml",
        "units = 'N-mm'\njoint.file = 'joint.toml'\nloading = { kind = 'history', file = 'test.csv' }",
    );
    folder.succeed(&["run", "in/replay.toml"]);
    folder.write("in/titled.csv", "Slips in inches\nslip\n0\n0.5\n-1\n0\n");
    folder.succeed(&["run", "in/replay.toml", "--set", "loading.file=titled.csv", "--out", "titled.h5"]);
    assert_identical(&folder.results("outputs/replay.h5"), &folder.results("titled.h5"));
    folder.refuse(&["run", "in/replay.toml", "--set", "loading.column=load"], &["not a slip", "control"]);
    folder.write("in/spoilt.csv", "slip\n0.9mm\n0.5\n-0.5\n0\n");
    folder.refuse(&["run", "in/replay.toml", "--set", "loading.file=spoilt.csv"], &["0.9mm", "spoilt.csv:2"]);
    assert_near(
        folder.results("outputs/replay.h5").table("runs").unwrap().column("peak_load").unwrap()[0],
        250.0 * 25.4,
        1e-12,
    );
}

#[test]
fn a_loop_that_loses_area_at_its_tip_is_reported() {
    let folder = Folder::new();
    let joint = "joint={ law = 'kelvin', A = 1.283, K = 4027, B = 0.246, C1 = 33.81 }";
    let ran = folder.nailsim(&["run", "--example", "gap-joint", "--set", joint, "--set", "loading.amplitudes=1"]);
    assert!(ran.stderr.contains("90.3 % of Eq. 3.26's area"), "{}", ran.stderr);
    // Eq. 3.26 with I1 = 0.9384. That and the share kept are from quadrature in SciPy.
    let area = 4.0 * 33.81 * 0.9384 * (2.0_f64 * 4027.0 / 2.283).sqrt();
    assert_near(
        folder.results("outputs/gap-joint.h5").table("cycles").unwrap().column("dissipated_work").unwrap()[1],
        0.9035 * area,
        3e-3,
    );
}

#[test]
fn a_scenario_sets_a_joint_files_collapse_slip_in_its_own_units() {
    let folder = Folder::new();
    folder.write("joint.toml", "units = 'lbf-in'\njoint = { law = 'linear', K = 100, collapse_slip = 5 }");
    let loading = "loading = { kind = 'monotonic', slip = 10, steps = 1000 }";
    folder
        .write("push.toml", format!("units = 'N-mm'\njoint = {{ file = 'joint.toml', collapse_slip = 4 }}\n{loading}"));
    for source in ["push.toml", "push.h5"] {
        folder.succeed(&["run", source, "--out", "push.h5"]);
        assert_near(folder.results("push.h5").table("runs").unwrap().column("peak_slip").unwrap()[0], 4.0, 0.003);
    }
}
