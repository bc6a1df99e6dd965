//! Truncated distributions, and the scatter that a study really drew.

use crate::support::*;
use std::f64::consts::PI;

const SPRING: &str = "
units = 'N-mm'
joint = { law = 'bilinear', K = 100, yield_load = 1e6, hardening = 0.1 }
loading = { kind = 'monotonic', slip = 1, steps = 1 }
study = { kind = 'monte-carlo', samples = 4000 }";

/// A draw that puts the pinched load FI above F0 is not physical.
const TIGHT_JOINT: &str = "joint={ opensees = 'uniaxialMaterial SAWS 1 750 650 12.5 560 0.06 -0.08 1.4 0.05 0.8 1.1' }";
const BOTH: &str = "{ F0 = { distribution = 'lognormal', cov = 0.3 }, FI = { distribution = 'lognormal', cov = 0.3 } }";
const WARNING: &str = "is not that asked for";

fn correlation(first: &[f64], second: &[f64]) -> f64 {
    covariance(first, second) / (covariance(first, first) * covariance(second, second)).sqrt()
}

fn warnings(run: &Run) -> String {
    run.results.warnings().unwrap().join("\n")
}

#[test]
fn a_normal_cut_at_its_mean_is_the_half_normal() {
    let half = "study.vary.K={ distribution = 'normal', cov = 0.5, min = 1 }";
    let run = run(SPRING, &[half, "study.sampling=latin-hypercube"]);
    let factors = run.column("runs/K");
    let (exact_mean, exact_sd) = (1.0 + 0.5 * (2.0 / PI).sqrt(), 0.5 * (1.0 - 2.0 / PI).sqrt());
    assert!(factors.iter().all(|&factor| factor > 1.0));
    assert_near(mean(&factors), exact_mean, 2e-4);
    assert_near(covariance(&factors, &factors).sqrt(), exact_sd, 3e-3);
    assert_near(run.column("summary/factors/asked_mean")[0], exact_mean, 1e-9);
    assert_near(run.column("summary/factors/asked_cov")[0], exact_sd / exact_mean, 1e-9);
    assert_eq!(run.column("summary/factors/redraws"), [0.0]);
}

#[test]
fn truncation_keeps_the_correlation_of_ranks() {
    // Cut to their middles these are uniform, for which the correlation is 6/pi asin(rho/2).
    let cut = |name: &str| format!("{{ distribution = '{name}', cov = 0.5, min = 0.999, max = 1.001 }}");
    let vary = format!("study.vary={{ K = {}, yield_load = {} }}", cut("weibull"), cut("lognormal"));
    let run = run(SPRING, &[&vary, "study.correlations=[['K', 'yield_load', 0.8]]"]);
    let found = correlation(&run.column("runs/K"), &run.column("runs/yield_load"));
    assert_near(found, 6.0 / PI * 0.4_f64.asin(), 0.02);
    assert_near(run.column("summary/correlations/drawn_factors")[0], found, 1e-9);
    assert_near(run.column("summary/correlations/drawn_scores")[0], 0.8, 0.02);
}

#[test]
fn sobol_indices_are_those_of_the_truncated_variances() {
    let springs =
        "joint={ parallel = ['a', 'b'], parts.a = { law = 'linear', K = 10 }, parts.b = { law = 'linear', K = 10 } }";
    let vary = "study.vary={ a.K = { distribution = 'normal', cov = 0.1, min = 1 }, b.K = { distribution = 'normal', cov = 0.1 } }";
    let run = run(SPRING, &[springs, vary, "study.kind=sobol"]);
    let half_normal = 1.0 - 2.0 / PI;
    assert_near(run.column("sobol/peak_load/total")[0], half_normal / (1.0 + half_normal), 0.06);
    assert_eq!(run.column("summary/factors/draws")[0], 8000.0);
}

#[test]
fn bounds_that_leave_nothing_are_refused() {
    let folder = Folder::new();
    folder.write("study.toml", SPRING);
    for (bounds, words) in [
        ("min = 1.2, max = 0.8", "min must be below max"),
        ("min = 3", "min leaves next to nothing"),
        ("max = 0.2", "max leaves next to nothing"),
        ("min = -1", "min cannot be -1"),
        ("max = nan", "max"),
    ] {
        let vary = format!("study.vary.K={{ distribution = 'normal', cov = 0.1, {bounds} }}");
        folder.refuse(&["run", "study.toml", "--set", &vary], &[words]);
    }
}

#[test]
fn redraws_that_move_the_scatter_are_reported_with_the_figures_drawn() {
    let folder = Folder::new();
    folder.write("study.toml", SPRING);
    let vary = format!("study.vary={BOTH}");
    let command = ["run", "study.toml", "--set", TIGHT_JOINT, "--set", &vary, "--set", "study.samples=1000"];
    let ran = folder.nailsim(&command);
    assert_eq!(ran.code, 0, "{}", ran.stderr);
    let results = folder.results("outputs/study.h5");
    let runs = results.table("runs").unwrap();
    let [strength, pinch] = ["F0", "FI"].map(|name| runs.column(name).unwrap());
    let drawn = correlation(strength, pinch);
    assert!(mean(pinch) < 0.9 && drawn > 0.15, "the case must be biased: {} {drawn}", mean(pinch));
    for words in [
        format!("F0 has a mean of {:.3} (asked 1.000)", mean(strength)),
        format!("FI has a mean of {:.3} (asked 1.000)", mean(pinch)),
        format!("a cov of {:.3} (asked 0.300)", covariance(pinch, pinch).sqrt() / mean(pinch)),
        format!("a correlation of {drawn:.2} (asked 0)"),
    ] {
        assert!(ran.stderr.contains(&words), "no `{words}` in {}", ran.stderr);
    }
    let page = std::fs::read_to_string(folder.path("outputs/study.html")).unwrap();
    assert!([&ran.stdout, &page].iter().all(|text| text.contains("Factors drawn for 1000 samples")));

    for shard in ["1/2", "2/2"] {
        folder.succeed(&[&command[..], &["--shard", shard, "--threads", "1"]].concat());
    }
    folder.succeed(&["merge", "outputs/study.1-of-2.h5", "outputs/study.2-of-2.h5", "--out", "merged.h5"]);
    assert_identical(&results, &folder.results("merged.h5"));
}

#[test]
fn a_few_redraws_that_move_nothing_raise_no_alarm() {
    // One draw in 2300 is negative. The other factor does not vary at all.
    let vary =
        "study.vary={ K = { distribution = 'normal', cov = 0.3 }, yield_load = { distribution = 'weibull', cov = 0 } }";
    let run = run(SPRING, &[vary, "study.samples=10000"]);
    assert!(run.column("summary/factors/redraws")[0] > 0.0);
    assert!(!warnings(&run).contains(WARNING), "{}", warnings(&run));
}

#[test]
fn redraws_from_nail_to_nail_are_reported() {
    let wide = "structure.scatter={ K = { distribution = 'normal', cov = 1 } }";
    let study = "study={ kind = 'monte-carlo', samples = 200 }";
    let push = "loading={ kind = 'monotonic', slip = 0.001, steps = 1 }";
    let run = example("group", &["joint={ law = 'linear', K = 100 }", wide, study, push]);
    // The mean of a normal distribution that is cut off one standard deviation below its own.
    assert_near(run.column("summary/nail_factors/drawn_mean")[0], 1.0 + 0.241_971 / 0.841_345, 0.04);
    assert_eq!(run.column("summary/nail_factors/draws")[0], 200.0 * run.table("nails/0").rows() as f64);
    assert!(warnings(&run).contains(&format!("from nail to nail that was drawn {WARNING}")));
}

#[test]
fn statistics_of_residual_slip_are_of_its_size() {
    let scenario = "
        units = 'kN-m'
        joint = { law = 'bilinear', K = 40, yield_load = 0.5 }
        structure = { mass = 1 }
        loading = { kind = 'earthquake', synthetic = { count = 9, duration = 4, pga = 0.4 } }";
    let ida = "study={ kind = 'ida', measure = 'scale', intensities = [1] }";
    for (overrides, summary) in [(&[][..], "summary/runs"), (&[ida], "summary/levels")] {
        let run = run(scenario, overrides);
        let signed = run.column("runs/residual_slip");
        assert!(signed.iter().any(|&slip| slip < 0.0) && signed.iter().any(|&slip| slip > 0.0));
        let mut sizes: Vec<f64> = signed.iter().map(|slip| slip.abs()).collect();
        sizes.sort_by(f64::total_cmp);
        let statistics = run.column(&format!("{summary}/residual_slip"));
        assert_near(statistics[1], mean(&sizes), 1e-12);
        assert_eq!(statistics[5], sizes[4]);
    }
}
