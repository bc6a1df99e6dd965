//! Sweeps, Sobol indices, incremental dynamic analysis and spectra.

use crate::support::*;
use std::f64::consts::TAU;

const SPRINGS: &str = "
units = 'N-mm'
joint = { parallel = ['a', 'b'], parts.a = { law = 'linear', K = 30 }, parts.b = { law = 'linear', K = 10 } }
loading = { kind = 'cyclic', amplitudes = 2, cycles = 1, steps = 10 }";

/// A linear oscillator with a period of 1 s, at the 5 % of a spectrum.
fn shaken(study: &str, overrides: &[&str]) -> Run {
    let joint = format!("joint = {{ law = 'linear', K = {} }}", TAU * TAU);
    let loading = "loading = { kind = 'earthquake', synthetic = { count = 3, duration = 8 } }";
    run(
        &format!(
            "units = 'kN-m'\n{joint}\nstructure = {{ mass = 1, damping = 0.05 }}\n{loading}\nstudy = {{ {study} }}"
        ),
        overrides,
    )
}

#[test]
fn a_sweep_gives_ratios_to_a_base_case_that_it_need_not_list() {
    let study = "study = { kind = 'sweep', vary = { a.K = { factors = [0.5, 2] }, 'b.K' = { factors = [3, 5] } } }";
    for (grid, stiffnesses) in
        [("study.grid=false", [25.0, 70.0, 60.0, 80.0]), ("study.grid=true", [45.0, 65.0, 90.0, 110.0])]
    {
        let run = run(SPRINGS, &[study, grid]);
        for (row, stiffness) in stiffnesses.into_iter().enumerate() {
            assert_near(run.column("runs/peak_load")[row], 2.0 * stiffness, 1e-12);
            assert_near(run.column("runs/peak_load_to_base")[row], stiffness / 40.0, 1e-12);
            assert_near(run.column("cycles/slip_work_to_base")[row], stiffness / 40.0, 1e-9);
        }
    }
}

#[test]
fn a_swept_factor_is_the_same_as_editing_the_parameter_under_every_loading() {
    for name in ["thesis-test", "thesis-steady", "monotonic", "harmonic", "free-vibration", "wind", "earthquake"] {
        let kelvin = |k: f64, c1: f64| {
            format!(
                "joint={{ units = 'lbf-in', law = 'kelvin', slip = [0.01, 0.1], A = 1.5, K = [{k}, {}], B = 0.8, C1 = {c1} }}",
                k / 4.0
            )
        };
        let swept = example(
            name,
            &[
                &kelvin(12e3, 15.0),
                "study={ kind = 'sweep', grid = true, vary = { K.factors = [1, 1.5], C1.factors = [0.5] } }",
            ],
        );
        let edited = example(name, &[&kelvin(18e3, 7.5)]);
        for column in ["peak_slip", "peak_load", "dissipated_work"] {
            assert_near(swept.column(&format!("runs/{column}"))[1], edited.figure(column), 1e-5);
        }
    }
}

#[test]
fn a_swept_law_that_can_make_energy_is_run_and_flagged() {
    let run = example("gap-joint", &["study={ kind = 'sweep', vary.'wood.A'.factors = [0.25, 1] }"]);
    assert_eq!(run.column("runs/unphysical"), [1.0, 0.0]);
}

#[test]
fn sobol_indices_of_a_sum_are_its_shares_of_variance() {
    let normal = "{ distribution = 'normal', cov = 0.1 }";
    let study = format!("study = {{ kind = 'sobol', samples = 8000, vary = {{ a.K = {normal}, b.K = {normal} }} }}");
    let run = run(SPRINGS, &[&study, "output.all_cycles=false"]);
    for order in ["first_order", "total"] {
        let found = run.column(&format!("sobol/peak_load/{order}"));
        let high = run.column(&format!("sobol/peak_load/{order}_high"));
        for (row, exact) in [0.9, 0.1].into_iter().enumerate() {
            // Three standard errors, as there are four indices to get right at once.
            let margin = high[row] - found[row];
            assert!((found[row] - exact).abs() < 1.53 * margin && margin < 0.035, "{found:?} {high:?}");
        }
    }
    assert!(
        !run.results.tables().contains(&"sobol/peak_slip".to_owned()),
        "a result that does not vary has no indices"
    );
}

#[test]
fn sobol_warns_of_few_samples_and_of_failed_runs() {
    let arguments = ["run", "--example", "sobol", "--set", "study.samples=64", "--set", "loading.amplitudes=250"];
    let warnings = Folder::new().nailsim(&arguments).stderr;
    assert!(
        warnings.contains("have not converged") && warnings.contains("have a failed run and are left out"),
        "{warnings}"
    );
}

#[test]
fn ida_of_a_linear_oscillator_is_a_straight_line_with_the_fragility_of_its_scatter() {
    let per_g = 9.80665 / (TAU * TAU);
    let plain = shaken("kind = 'ida', intensities = [0.5, 1]", &[]);
    for (slip, intensity) in plain.column("runs/peak_slip").into_iter().zip(plain.column("runs/intensity")) {
        assert_near(slip, intensity * per_g, 5e-3);
    }
    // A lognormal factor on the records makes the intensity that reaches a limit lognormal too.
    let scatter =
        "samples = 600, sampling = 'latin-hypercube', vary.'loading.scale' = { distribution = 'lognormal', cov = 0.3 }";
    let run = shaken(
        &format!("kind = 'ida', intensities = [0.5, 0.7, 0.9, 1.1, 1.4, 1.8], limits = [{per_g}], {scatter}"),
        &[],
    );
    assert_near(run.column("fragility/median")[0], 1.09_f64.sqrt(), 0.01);
    assert_near(run.column("fragility/dispersion")[0], 1.09_f64.ln().sqrt(), 0.02);
    assert!(run.column("fragility/median")[1].is_nan(), "nothing collapsed");
}

#[test]
fn a_suite_scaled_together_keeps_its_proportions() {
    let run = shaken("kind = 'ida', intensities = [1], together = true", &[]);
    let slips = run.column("runs/peak_slip");
    assert_near(slips.iter().product::<f64>().cbrt(), 9.80665 / (TAU * TAU), 5e-3);
    assert!((slips[0] / slips[1] - 1.0).abs() > 0.02);
}

#[test]
fn the_spectrum_of_a_linear_joint_is_the_elastic_one() {
    for hold in ["study.hold=joint", "study.hold=strength"] {
        let run = shaken(
            "kind = 'spectrum', periods = [0.3, 2]",
            &[hold, "loading.scale_to_sa=0.6", "loading.sa_period=0.3"],
        );
        for &found in &run.column("runs/pseudo_acceleration")[..3] {
            assert_near(found, 0.6, 0.01);
        }
        assert_near(run.column("runs/initial_period")[5], 2.0, 1e-12);
    }
}

#[test]
fn a_stretched_joint_moves_as_the_unstretched_one_under_a_heavier_mass() {
    // Stretching by s is the same as a mass s times as large under a motion 1/s as strong.
    let motion = ["loading.synthetic.count=1", "loading.synthetic.duration=4"];
    let spectrum = |more: &[&str]| example("spectrum", &[&motion, more].concat());
    let stretched = spectrum(&["study.periods=0.2"]);
    let factor = (0.2 / spectrum(&["study="]).figure("initial_period")).powi(2);
    let weaker = format!("loading.scale={}", 1.0 / factor);
    let heavier = spectrum(&["study.periods=0.2", "study.hold=joint", &weaker]);
    assert_near(stretched.figure("peak_slip"), factor * heavier.figure("peak_slip"), 1e-5);
}

#[test]
fn p_delta_lengthens_the_period_and_topples_a_yielded_structure() {
    let height = format!("structure.height={}", 9.80665 / (0.36 * TAU * TAU));
    let free = shaken("", &["study=", &height, "structure.damping=0", "loading={ kind = 'release', force = 2 }"]);
    assert_near(free.figure("period"), 1.0 / 0.8, 2e-3);
    assert_near(free.figure("peak_slip"), 2.0 / (0.64 * TAU * TAU), 1e-6);
    let yielding = shaken("", &["study=", &height, "joint={ law = 'bilinear', K = 39.5, yield_load = 0.3 }"]);
    assert_eq!(yielding.column("runs/status"), [2.0; 3]);
    assert!(yielding.column("runs/energy_error").iter().all(|&error| error < 1e-6));
}
