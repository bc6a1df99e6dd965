//! Scatter from nail to nail, and studies of a structure.

use super::{PLASTIC, SHORT_QUAKE, push};
use crate::support::{Folder, assert_identical, assert_near, example};

#[test]
fn every_nail_has_its_own_draw_whatever_the_split() {
    let folder = Folder::new();
    let sets = [
        PLASTIC,
        "structure.scatter={ yield_load = { distribution = 'lognormal', cov = 0.2 } }",
        "structure.collapse_drift=1",
        &push(900.0),
        "study={ kind = 'monte-carlo', samples = 6 }",
        "output.histories=all",
    ];
    let command: Vec<&str> =
        ["run", "--example", "wall"].into_iter().chain(sets.iter().flat_map(|set| ["--set", set])).collect();
    for more in [
        &["--out", "whole.h5"][..],
        &["--out", "1.h5", "--shard", "1/2", "--threads", "1"],
        &["--out", "2.h5", "--shard", "2/2"],
    ] {
        folder.succeed(&[&command, more].concat());
    }
    folder.succeed(&["merge", "1.h5", "2.h5", "--out", "merged.h5"]);
    assert_identical(&folder.results("whole.h5"), &folder.results("merged.h5"));
    let scalar =
        folder.command(&[&command[..], &["--out", "scalar.h5"]].concat()).env("NAILSIM_SIMD", "off").output().unwrap();
    assert!(scalar.status.success());
    assert_identical(&folder.results("whole.h5"), &folder.results("scalar.h5"));

    let joints = "structure={ kind = 'storeys', storeys = { height = 1e4, mass = 1, joints = 4000 }, scatter.yield_load = { distribution = 'lognormal', cov = 0.2 } }";
    let many = example(
        "wall",
        &[PLASTIC, joints, &push(20.0), "study={ kind = 'monte-carlo', samples = 2 }", "output.histories=all"],
    );
    let [first, second] = [0, 1].map(|run| many.column(&format!("nails/{run}/peak_load")));
    let covariance = crate::support::covariance;
    assert_near(covariance(&first, &first).sqrt() / 700.0, 0.2, 0.05);
    assert!(covariance(&first, &second).abs() < 0.05 * covariance(&first, &first));
}

#[test]
fn studies_vary_the_structure_and_count_drifts() {
    let sweep = "study={ kind = 'sweep', vary = { spacing = { factors = 0.8 }, structure.E = { factors = 2 } } }";
    let swept = example("wall", &[&push(30.0), sweep]).column("runs/peak_load");
    assert_near(
        swept[0],
        example("wall", &[&push(30.0), "structure.edge_spacing=100", "structure.field_spacing=240"])
            .figure("peak_load"),
        1e-9,
    );
    assert_near(swept[1], example("wall", &[&push(30.0), "structure.G=3000"]).figure("peak_load"), 1e-9);

    let ida = example(
        "building",
        &[SHORT_QUAKE, "study={ kind = 'ida', measure = 'pga', intensities = [0.05, 1, 30], limits = 0.002 }"],
    );
    let drifts = ida.column("runs/peak_drift");
    assert!(drifts[0] < 0.002 && drifts[1] > 0.002 && drifts[2] > drifts[1], "{drifts:?}");
    assert_eq!(
        (ida.column("runs/status"), ida.column("exceedance/exceeded")),
        (vec![0.0, 0.0, 2.0], vec![0.0, 1.0, 1.0, 0.0, 0.0, 1.0])
    );
    for hold in ["joint", "strength"] {
        let spectrum = example(
            "frame-earthquake",
            &[SHORT_QUAKE, &format!("study={{ kind = 'spectrum', periods = 0.4, hold = '{hold}' }}")],
        );
        assert_near(spectrum.figure("initial_period"), 0.4, 1e-6);
    }
}
