//! Structures that fall under the loads they carry keep their history up to the fall.

use crate::support::{Run, example};

const SOFTENING: &str = "joint={ units = 'N-mm', opensees = 'SAWS 1 700 130 12 550 0.06 -0.08 1.4 0.05 0.8 1.1' }";
const SHEARED_RING: &str = "structure={ kind = 'group', rings = { radius = 100, count = 8 }, V = 4500 }";
const WEAK_CORNERS: &str = "structure.connections.corner.planes=4";

#[track_caller]
fn assert_collapsed_with_its_history(run: &Run) {
    assert_eq!(run.figure("status"), 2.0);
    assert!(run.figure("steps") > 5.0 && run.figure("energy_error") < 1e-6);
    let loads = run.column("history/0/load");
    assert_eq!(loads.len() as f64, run.figure("steps") + 1.0);
    assert!(loads.iter().all(|load| load.is_finite()));
}

#[test]
fn a_group_or_frame_that_drops_its_own_loads_has_collapsed() {
    let cases: [(&str, &[&str]); 4] = [
        ("group", &[SOFTENING, SHEARED_RING, "loading={ kind = 'monotonic', slip = 0.4 }"]),
        ("group", &[SOFTENING, SHEARED_RING, "loading={ kind = 'cyclic', amplitudes = [0.1, 0.2, 0.4] }"]),
        ("frame-earthquake", &[SOFTENING, WEAK_CORNERS, "loading={ kind = 'monotonic', slip = 2 }"]),
        ("frame-earthquake", &[SOFTENING, WEAK_CORNERS, "loading.synthetic.pga=3"]),
    ];
    for (name, overrides) in cases {
        assert_collapsed_with_its_history(&example(name, overrides));
    }
}

#[test]
fn the_step_that_fails_leaves_no_trace() {
    let push = |steps: f64| {
        let slips: Vec<f64> = (1..=steps as usize).map(|step| step as f64 / 256.0).collect();
        let loading = format!("loading={{ kind = 'history', slips = {slips:?}, steps = 1 }}");
        example("group", &[SOFTENING, SHEARED_RING, &loading])
    };
    let fallen = push(100.0);
    assert_collapsed_with_its_history(&fallen);
    let stopped_short = push(fallen.figure("steps"));
    assert_eq!(stopped_short.figure("status"), 0.0);
    for column in ["runs/input_energy", "runs/peak_joint_slip", "nails/0/load_y", "history/0/load"] {
        assert_eq!(fallen.column(column), stopped_short.column(column), "{column}");
    }
}
