//! The CUREE law where OpenSees 3.7.1's SAWS goes wrong.

use crate::support::*;

const NAIL: &str = "law = 'curee', F0 = 751, FI = 141, DU = 12.5, K0 = 561, R1 = 0.061, R2 = -0.078, R3 = 1.4, R4 = 0.05, alpha = 0.8, beta = 1.1";
const UNLOADING: f64 = 1.4 * 561.0;

fn envelope(slip: f64) -> f64 {
    (751.0 + 0.061 * 561.0 * slip) * (1.0 - (-561.0 * slip / 751.0).exp())
}

fn history(slips: &str, steps: usize, overrides: &[&str]) -> Run {
    run(
        &format!(
            "units = 'N-mm'\njoint = {{ {NAIL} }}\nloading = {{ kind = 'history', slips = {slips}, steps = {steps} }}"
        ),
        overrides,
    )
}

#[track_caller]
fn assert_no_leap(run: &Run) {
    let slips = run.column("history/0/slip");
    let loads = run.column("history/0/load");
    for (slip, load) in slips.windows(2).zip(loads.windows(2)) {
        assert!((load[1] - load[0]).abs() <= 1.000_001 * UNLOADING * (slip[1] - slip[0]).abs(), "{load:?} at {slip:?}");
    }
}

#[test]
fn reloading_keeps_the_unloading_slope_until_it_meets_the_reloading_line() {
    let run = history("[10, 8, 10]", 200, &[]);
    assert_no_leap(&run);
    let loads = run.column("history/0/load");
    let pinched = -141.0 + 0.05 * 561.0 * 8.0;
    assert_near(loads[400], pinched, 1e-9);
    assert_near(loads[450], pinched + 0.5 * UNLOADING, 1e-9);
    assert_near(loads[600], envelope(11.0) - 561.0 * (751.0_f64 / 561.0 / 11.0).powf(0.8), 1e-9);
}

#[test]
fn the_falling_line_is_joined_without_a_drop() {
    let run = history("[12, -12, 20]", 4000, &[]);
    assert_no_leap(&run);
    assert_near(run.column("history/0/load")[12_000], envelope(12.5) - 0.078 * 561.0 * 7.5, 1e-9);
}

#[test]
fn steep_pinching_gets_an_answer_or_its_limit() {
    assert_no_leap(&history("[12, -12, 13, -13]", 500, &["joint.R4=0.149"]));
    let vary = ["F0", "FI", "DU", "K0", "R1", "R2", "R3", "alpha", "beta"]
        .map(|name| format!("{name} = {{ distribution = 'normal', cov = 0.1 }}"));
    let study = format!("study = {{ kind = 'monte-carlo', samples = 300, vary = {{ {} }} }}", vary.join(", "));
    assert_eq!(history("[8, -8, 8]", 50, &["joint.R4=0.143", &study]).column("summary/status/count")[3], 0.0);

    let folder = Folder::new();
    let refuse = |more: &str, words: &[&str]| {
        folder.refuse(
            &["run", "--example", "opensees-saws", "--set", &format!("joint={{ {NAIL} }}"), "--set", more],
            words,
        )
    };
    refuse("joint.R4=0.2", &["R4 must be below 0.1882"]);
    refuse("joint.R2=0", &["R2", "below zero"]);
    refuse(
        "joint={ opensees = 'uniaxialMaterial SAWS 1 $F0 141 12.5 561 0.061 -0.078 1.4 0.05 0.8 1.1' }",
        &["F0 is `$F0`"],
    );
    refuse(
        "joint={ opensees = 'uniaxialMaterial SAWS 751 141 12.5 561 0.061 -0.078 1.4 0.05 0.8 1.1' }",
        &["a tag and ten numbers"],
    );
}

#[test]
fn a_pasted_line_is_read_in_each_of_its_forms() {
    let spaced = "751 141 12.5 561 0.061 -0.078 1.4 0.05 0.8 1.1";
    let listed = spaced.replace(' ', ", ");
    let lines = [
        format!("uniaxialMaterial SAWSMaterial 1 {spaced};  # nail"),
        format!("uniaxialMaterial SAWS $tag {{*}}[list {spaced}]"),
        format!("ops.uniaxialMaterial(\"SAWS\", 1, *[{listed}])"),
        format!("op.uniaxialMaterial(\"SAWSMaterial\", tag,\n    *({listed}))"),
        format!("saws = uniaxialMaterial(*[\"SAWS\", 1], *np.array([{listed}]))"),
        format!("ops.uniaxialMaterial(“SAWS”, 1, {})", listed.replace('-', "\u{2212}")),
    ];
    let loads = |overrides: &[&str]| history("[5, -14, 3]", 10, overrides).column("history/0/load");
    for line in lines {
        assert_eq!(loads(&[&format!("joint={{ opensees = '''{line}''' }}")]), loads(&[]), "{line}");
    }
    // Without its tag, this product would make up the count.
    let product = format!("joint={{ opensees = 'uniaxialMaterial(\"SAWS\", 2*{listed})' }}");
    Folder::new().refuse(&["run", "--example", "opensees-saws", "--set", &product], &["a tag and ten numbers"]);
}

#[test]
fn one_step_to_a_leg_gives_the_same_loads() {
    let slips = "[0.3, -0.2, 4, 3.9, 6, -1, 2, -9, -7, -14, 13, 12, 18, -3, 0]";
    let (coarse, fine) =
        (history(slips, 1, &[]).column("history/0/load"), history(slips, 300, &[]).column("history/0/load"));
    for (coarse, fine) in coarse.iter().zip(fine.iter().step_by(300)) {
        assert_near(*coarse, *fine, 1e-9);
    }
}

#[test]
fn a_failed_joint_carries_nothing_for_good() {
    // The falling line meets the opposite pinching line at 26.0 mm.
    assert_eq!(history("[25, -25]", 100, &[]).figure("status"), 0.0);
    let run = history("[26.1, -5, 5]", 100, &[]);
    assert_eq!(run.figure("status"), 2.0);
    assert!(run.column("history/0/load")[100..].iter().all(|&load| load == 0.0));
}

#[test]
fn in_series_with_a_spring_every_motion_converges() {
    let joint = format!(
        "joint = {{ series = ['nail', 'spring'], parts.nail = {{ {NAIL} }}, parts.spring = {{ law = 'linear', K = 1500 }} }}"
    );
    let run = example("ida", &[&joint, "study=", "loading.synthetic={ count = 40, pga = 0.35, duration = 10 }"]);
    let counts = run.column("summary/status/count");
    assert!(counts[0] > 0.0 && counts[2] > 0.0 && counts[3] == 0.0, "{counts:?}");
    assert!(run.column("runs/energy_error").iter().all(|&error| error < 1e-3));
}
