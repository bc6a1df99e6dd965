//! Sampling and its summary.

use crate::support::*;

const SPRING: &str = "
units = 'N-mm'
joint = { law = 'bilinear', K = 100, yield_load = 1e6, hardening = 0.1 }
loading = { kind = 'monotonic', slip = 1, steps = 1 }
study = { kind = 'monte-carlo', samples = 20000 }";

#[test]
fn each_distribution_has_its_mean_its_spread_and_its_median() {
    // The Weibull of this spread has a shape of 5.797.
    for (name, median) in [("normal", 1.0), ("lognormal", 1.04_f64.powf(-0.5)), ("uniform", 1.0), ("weibull", 1.0138)] {
        let run = run(SPRING, &[&format!("study.vary.K={{ distribution = '{name}', cov = 0.2 }}")]);
        let (factors, loads, summary) =
            (run.column("runs/K"), run.column("runs/peak_load"), run.column("summary/runs/peak_load"));
        assert!(factors.iter().zip(&loads).all(|(factor, load)| (100.0 * factor - load).abs() < 1e-9));
        assert_near(summary[1], mean(&loads), 1e-12);
        assert_near(summary[1], 100.0, 0.005);
        assert_near(summary[2], 20.0, 0.02);
        assert_near(summary[5], 100.0 * median, 0.007);
    }
}

#[test]
fn correlations_come_out_as_asked() {
    let vary = "study.vary={ K = { distribution = 'normal', cov = 0.1 }, yield_load = { distribution = 'normal', cov = 0.2 } }";
    for asked in [-0.6, 1.0] {
        let run = run(SPRING, &[vary, &format!("study.correlations=[['K', 'yield_load', {asked}]]")]);
        let (a, b) = (run.column("runs/K"), run.column("runs/yield_load"));
        assert_near(covariance(&a, &b) / (covariance(&a, &a) * covariance(&b, &b)).sqrt(), asked, 0.02);
    }
}

#[test]
fn draws_that_are_not_physical_are_drawn_again_and_counted() {
    let folder = Folder::new();
    folder.write("wide.toml", SPRING);
    let ran = folder.nailsim(&["run", "wide.toml", "--set", "study.vary.K={ distribution = 'normal', cov = 1 }"]);
    let runs = folder.results("outputs/wide.h5").table("runs").unwrap();
    assert!(runs.column("K").unwrap().iter().all(|&factor| factor > 0.0));
    // One draw in 6.3 is below zero.
    let redraws: f64 = runs.column("redraws").unwrap().iter().sum();
    assert_near(redraws, 20_000.0 * 0.158_655 / 0.841_345, 0.05);
    assert!(ran.stderr.contains(&format!("{redraws} draws were not physical")), "{}", ran.stderr);
}

#[test]
fn samples_that_cannot_carry_the_load_are_counted_as_collapsed() {
    let weak = [
        "joint={ law = 'bilinear', K = 100, yield_load = 10 }",
        "loading={ kind = 'monotonic', load = 9, steps = 20 }",
        "study.samples=300",
    ];
    let run = run(
        SPRING,
        &[&weak[..], &["study.vary.yield_load={ distribution = 'uniform', min = 0.5, max = 1.5 }"]].concat(),
    );
    let collapsed: Vec<f64> =
        run.column("runs/yield_load").iter().map(|&factor| if factor < 0.9 { 2.0 } else { 0.0 }).collect();
    assert_eq!(run.column("runs/status"), collapsed);
    assert_eq!(run.column("summary/status/count")[2], collapsed.iter().sum::<f64>() / 2.0);
    assert_eq!(run.column("summary/runs/peak_slip")[7], f64::INFINITY, "collapses rank highest");
    assert_eq!(run.column("summary/runs/peak_slip")[0], run.column("summary/status/count")[0]);
}

#[test]
fn a_sample_depends_on_the_seed_and_its_number_alone() {
    let folder = Folder::new();
    for (name, short) in [
        ("monte-carlo", "loading.steps=10"),
        ("monte-carlo-earthquake", "loading.synthetic={ duration = 1, count = 2, pga = 0.6 }"),
    ] {
        let run = |out: &str, threads: &str, more: &str| {
            folder.succeed(&[
                "run",
                "--example",
                name,
                "--set",
                short,
                "--set",
                "study.samples=70",
                "--set",
                more,
                "--threads",
                threads,
                "--out",
                out,
            ]);
            folder.results(out)
        };
        let one = run("one.h5", "1", "study.seed=1");
        assert_identical(&one, &run("two.h5", "2", "study.seed=1"));
        let slips =
            |results: &nailsim::Results| results.table("runs").unwrap().column("peak_slip").unwrap()[..9].to_vec();
        assert_eq!(slips(&one), slips(&run("fewer.h5", "2", "study.samples=9")));
        assert_ne!(slips(&one), slips(&run("other.h5", "2", "study.seed=2")));
    }
}

#[test]
fn the_gap_joints_stiffness_scatters_as_in_table_a2() {
    let run = example(
        "gap-joint",
        &["study={ kind = 'monte-carlo', samples = 400 }", "loading.cycles=1", "loading.steps=10"],
    );
    for statistics in run.column("summary/cycles/secant_stiffness").chunks(8) {
        assert!((0.08..0.12).contains(&(statistics[2] / statistics[1])), "{statistics:?}");
    }
}

#[test]
fn a_latin_hypercube_has_one_sample_in_each_stratum() {
    let uniform = "{ distribution = 'uniform', min = 1, max = 2 }";
    let vary = format!("study.vary={{ K = {uniform}, yield_load = {uniform} }}");
    let run = run(SPRING, &[&vary, "study.sampling=latin-hypercube", "study.samples=777"]);
    let columns = ["runs/K", "runs/yield_load"].map(|name| run.column(name));
    for factors in &columns {
        let mut strata: Vec<usize> = factors.iter().map(|factor| ((factor - 1.0) * 777.0) as usize).collect();
        strata.sort_unstable();
        assert!(strata.into_iter().eq(0..777));
    }
    assert!((12.0 * covariance(&columns[0], &columns[1])).abs() < 0.1, "the two shuffles are independent");
}
