//! Parts that come from geometry, from a joint file or from the preset.

use crate::geometry::RIGIDITY;
use crate::stored_paths::stored_scenario;
use crate::support::{Folder, Run, assert_identical, assert_near, example, run};

const NAIL: &str = "nail = { diameter = 3, E = 2e5, yield_strength = 600 }, \
    side = { thickness = 12, modulus = 700, strength = 40 }, main = { thickness = 40, modulus = 400, strength = 25 }";
const SLIDER: &str = "{ law = 'bilinear', K = 2000, yield_load = 100 }";
const PUSH: &str = "loading = { kind = 'monotonic', slip = 2, steps = 20 }";
/// The CUREE law, in other units than the scenarios'.
const SCREW_FILE: &str = "units = 'kN-m'
warning = 'made up'
[joint]
opensees = 'uniaxialMaterial SAWS 1 0.75 0.14 0.0125 560 0.06 -0.08 1.4 0.14 0.8 1.1'
collapse_slip = 0.003
scatter = { f0 = { distribution = 'lognormal', cov = 0.1 }, K0 = { distribution = 'lognormal', cov = 0.1 } }
correlations = [['F0', 'k0', 0.5]]";
/// A stiffness of 600 · 300 / 900 + 50 = 250 N/mm.
const SPRINGS_FILE: &str = "units = 'kN-mm'
[joint]
parallel = [{ series = ['a', 'b'] }, 'c']
parts = { a = { law = 'linear', K = 0.6 }, b = { law = 'linear', K = 0.3 }, c = { law = 'linear', K = 0.05 } }";

/// A joint of these parts, in N and mm, under a push.
fn scenario(links: &str, parts: &[(&str, &str)]) -> String {
    let parts: Vec<String> = parts.iter().map(|(name, keys)| format!("parts.{name} = {keys}")).collect();
    format!("units = 'N-mm'\n{PUSH}\n[joint]\n{links}\n{}", parts.join("\n"))
}

fn file_part(folder: &Folder, name: &str, text: &str) -> String {
    format!("{{ file = '{}' }}", folder.write(name, text).display())
}

fn screw_and_slider(folder: &Folder) -> String {
    let screw = file_part(folder, "screw.toml", SCREW_FILE);
    scenario("parallel = ['screw', 'friction']", &[("screw", &screw), ("friction", SLIDER)])
}

/// The envelope of Folz and Filiatrault for `SCREW_FILE`, in N and mm.
fn screw_load(f0: f64, slip: f64) -> f64 {
    (f0 + 0.06 * 560.0 * slip) * (1.0 - (-560.0 * slip / f0).exp())
}

fn stiffness(run: &Run) -> f64 {
    run.figure("peak_load") / run.figure("peak_slip")
}

fn warnings(run: &Run) -> String {
    run.results.warnings().unwrap().join("\n")
}

#[test]
fn a_nail_beside_a_slider_carries_the_sum_of_their_loads() {
    let nail = format!("{{ model = 'finite-element', {NAIL} }}");
    let history = "loading={ kind = 'history', slips = [2, -3, 1], steps = 25 }";
    let alone = run(&format!("units = 'N-mm'\njoint = {nail}"), &[history]);
    let both = run(&scenario("parallel = ['nail', 'friction']", &[("nail", &nail), ("friction", SLIDER)]), &[history]);

    let nail_loads = alone.column("history/0/load");
    let loads = both.column("history/0/load");
    let slips = both.column("history/0/slip");
    assert_eq!(loads.len(), 76);
    let mut friction = 0.0_f64;
    for step in 1..loads.len() {
        friction = (friction + 2000.0 * (slips[step] - slips[step - 1])).clamp(-100.0, 100.0);
        assert!((loads[step] - nail_loads[step] - friction).abs() < 1e-4, "at step {step}");
    }
    assert_eq!(both.column("nail/curve/load"), alone.column("nail/curve/load"));
    assert!(warnings(&both).contains("part nail: this part is predicted from its geometry"));
}

#[test]
fn a_finite_element_nail_in_a_series_slips_as_it_does_alone() {
    let nail = format!("{{ model = 'finite-element', {NAIL} }}");
    let push = "loading={ kind = 'monotonic', load = 400, steps = 40 }";
    let alone = run(&format!("units = 'N-mm'\njoint = {nail}"), &[push]);
    let parts = [("nail", nail.as_str()), ("bracket", "{ law = 'linear', K = 800 }")];
    let both = run(&scenario("series = ['nail', 'bracket']", &parts), &[push]);
    assert_near(both.figure("peak_slip"), alone.figure("peak_slip") + 400.0 / 800.0, 1e-6);
}

#[test]
fn several_predicted_parts_have_their_own_units_and_tables() {
    // Each is two semi-infinite beams on an elastic foundation. The second is the first with twice the modulus.
    let thin = "{ model = 'elastic-foundation', nail = { diameter = 3, E = 2e5 }, \
        side = { thickness = 2900, modulus = 400 }, main = { thickness = 2900, modulus = 400 } }";
    let stiff = "{ model = 'elastic-foundation', units = 'kN-m', nail = { diameter = 0.003, E = 2e8 }, \
        side = { thickness = 2.9, modulus = 8e5 }, main = { thickness = 2.9, modulus = 8e5 } }";
    let expected = |modulus: f64| modulus / (4.0 * (modulus / (4.0 * RIGIDITY)).powf(0.25));
    let folder = Folder::new();
    let text = scenario("parallel = ['thin', 'stiff']", &[("thin", thin), ("stiff", stiff)]);
    let both = run(&text, &[]);
    assert_near(stiffness(&both), expected(400.0) + expected(800.0), 1e-9);
    assert_near(both.column("nail/thin/figures/slip_modulus")[0], expected(400.0), 1e-9);
    assert_near(both.column("nail/stiff/figures/slip_modulus")[0], expected(800.0), 1e-9);

    folder.write("two.toml", text);
    folder.succeed(&["run", "two.toml", "--out", "two.h5"]);
    folder.succeed(&["run", "two.h5", "--out", "again.h5"]);
    assert_identical(&folder.results("two.h5"), &folder.results("again.h5"));
}

#[test]
fn a_study_varies_the_geometry_of_a_part() {
    let push = "loading={ kind = 'monotonic', slip = 0.3, steps = 20 }";
    let sweep = "study={ kind = 'sweep', vary = { 'nail.nail.diameter' = { factors = 1.25 } } }";
    let swept = example("nail-friction", &[push, sweep]);
    let thicker = example("nail-cyclic", &[push, &format!("joint.nail.diameter={}", 1.25 * 3.33)]);
    assert_near(swept.figure("peak_load"), thicker.figure("peak_load") + 100.0, 1e-9);
}

#[test]
fn a_file_brings_its_units_its_warning_and_its_collapse() {
    let folder = Folder::new();
    let text = screw_and_slider(&folder);
    let pushed = run(&text, &[]);
    assert_near(pushed.figure("peak_load"), screw_load(750.0, 2.0) + 100.0, 1e-9);
    assert!(warnings(&pushed).contains("part screw: made up"));

    // The least of the file's 3 mm, what overrides it, and the whole joint's, in steps of 0.2 mm.
    let cases: [(&[&str], f64); 4] = [
        (&[], 3.0),
        (&["joint.parts.screw.collapse_slip=5"], 5.0),
        (&["joint.collapse_slip=5"], 3.0),
        (&["joint.collapse_slip=1"], 1.0),
    ];
    for (overrides, expected) in cases {
        let collapsed = run(&text, &[&["loading.slip=8", "loading.steps=40"], overrides].concat());
        assert!((collapsed.figure("peak_slip") - expected).abs() < 0.21, "{overrides:?}");
    }
}

#[test]
fn a_study_draws_the_scatter_of_every_part() {
    let folder = Folder::new();
    let of_slider = "joint.parts.friction.scatter={ yield_load = { distribution = 'uniform', min = 2, max = 3 } }";
    let of_whole = "joint.scatter={ friction.K = { distribution = 'normal', cov = 0.01 } }";
    let study = "study={ kind = 'monte-carlo', samples = 5 }";
    let drawn = run(&screw_and_slider(&folder), &[of_slider, of_whole, study]);
    let factors = drawn.table("runs");
    let of = |name: &str| factors.column(name).unwrap();
    for (sample, load) in drawn.column("runs/peak_load").into_iter().enumerate() {
        let f0 = 750.0 * of("screw.F0")[sample];
        let k0 = of("screw.K0")[sample];
        assert_near(load, screw_load(f0, 2.0 * k0) + 100.0 * of("friction.yield_load")[sample], 1e-9);
    }
    assert_ne!(of("friction.K")[0], of("friction.K")[1]);
    // The first of the six pairs is F0 and K0.
    assert_eq!(drawn.column("summary/correlations/asked"), [0.5, 0.0, 0.0, 0.0, 0.0, 0.0]);
}

#[test]
fn a_result_holds_the_content_of_a_parts_file() {
    let folder = Folder::new();
    folder.write("scenario.toml", screw_and_slider(&folder) + "\n[study]\nkind = 'monte-carlo'\nsamples = 3");
    folder.succeed(&["run", "scenario.toml", "--out", "first.h5", "--no-report"]);
    std::fs::remove_file(folder.path("screw.toml")).unwrap();
    let stored = stored_scenario(&folder, "first.h5");
    folder.write("stored.toml", &stored);
    folder.succeed(&["run", "stored.toml", "--out", "again.h5", "--no-report"]);
    assert_identical(&folder.results("first.h5"), &folder.results("again.h5"));
    assert_eq!(stored_scenario(&folder, "again.h5"), stored);
}

#[test]
fn a_file_of_several_parts_brings_them_all_with_their_links() {
    let folder = Folder::new();
    let springs = file_part(&folder, "springs.toml", SPRINGS_FILE);
    let parts = [("pad", "{ law = 'linear', K = 125 }"), ("top", &springs), ("foot", &springs)];
    let text = scenario("parallel = [{ series = ['top', 'foot'] }, 'pad']", &parts);
    assert_near(stiffness(&run(&text, &[])), 250.0 / 2.0 + 125.0, 1e-9);

    // With c at 550 N/mm the foot has 750 N/mm.
    let stiffer = run(&text, &["study={ kind = 'sweep', vary = { 'foot_c.K' = { factors = 11 } } }"]);
    assert_near(stiffness(&stiffer), 250.0 * 750.0 / 1000.0 + 125.0, 1e-9);
}

#[test]
fn the_preset_can_be_a_part() {
    let preset = "{ preset = 'douglas-fir-6d', friction = false }";
    let alone = run(&format!("units = 'N-mm'\n{PUSH}\njoint = {preset}"), &[]);
    let text = scenario("parallel = ['nail', 'friction']", &[("nail", preset), ("friction", SLIDER)]);
    assert_near(run(&text, &[]).figure("peak_load"), alone.figure("peak_load") + 100.0, 1e-6);
    let drawn = run(&text, &["study={ kind = 'monte-carlo', samples = 2 }"]);
    assert!(drawn.table("runs").column("nail_plywood.C1").is_some());
}

#[test]
fn a_part_in_a_series_leaves_collapse_to_the_whole_joint() {
    let folder = Folder::new();
    let text = screw_and_slider(&folder).replace("parallel", "series");
    folder.write("series.toml", &text);
    folder.refuse(&["run", "series.toml"], &["series.toml:5", "give the whole joint a collapse_slip"]);
    let pushed = run(&text, &["joint.collapse_slip=10", "loading.slip=8"]);
    assert_eq!(pushed.figure("peak_slip"), 8.0);
    assert!(warnings(&pushed).contains("its own collapse_slip has no effect"));
}

#[test]
fn parts_that_cannot_work_are_refused() {
    let folder = Folder::new();
    folder.write("springs.toml", SPRINGS_FILE);
    folder.write("negative.toml", SPRINGS_FILE.replace("0.3", "-0.3"));
    folder.write("slip.toml", SPRINGS_FILE.replace("'c'", "'slip'").replace("c = ", "slip = "));
    folder.write("circle.toml", "units = 'N-mm'\n[joint]\nparts.inner.file = 'circle.toml'");
    folder.write("scatter.toml", SCREW_FILE.replace("f0 =", "mass ="));
    let names: Vec<String> = (0..64).map(|index| format!("p{index}")).collect();
    let many: Vec<(&str, &str)> = names.iter().map(|name| (name.as_str(), SLIDER)).collect();
    let many = scenario(&format!("parallel = {names:?}"), &many);
    folder.write("many.toml", many.replace(PUSH, ""));

    let faults: [(&str, &[&str]); 9] = [
        ("{ file = 'none.toml' }", &["bad.toml:6", "no such file"]),
        ("{ file = 'negative.toml' }", &["negative.toml:4", "greater than zero"]),
        ("{ file = 'springs.toml' }", &["bad.toml:6", "two parts are called `top_a`"]),
        ("{ file = 'slip.toml' }", &["`top_slip` cannot name a part"]),
        ("{ file = 'circle.toml' }", &["circle.toml:3", "cannot name another"]),
        ("{ file = 'scatter.toml' }", &["no parameter `mass`"]),
        ("{ file = 'many.toml' }", &["65 parts", "the limit is 64"]),
        ("{ file = 'springs.toml', law = 'linear' }", &["file and law cannot both be given"]),
        ("{ model = 'finite-element', nail = { diameter = 3 } }", &["bad.toml:6", "`side` is missing"]),
    ];
    for (part, words) in faults {
        folder.write("bad.toml", scenario("parallel = ['top_a', 'top']", &[("top_a", SLIDER), ("top", part)]));
        folder.refuse(&["run", "bad.toml"], words);
    }
}

#[test]
fn a_slider_that_would_hide_the_failure_of_a_nail_is_warned_of() {
    let scenario = format!(
        "units = 'N-mm'\n{PUSH}
        [joint]
        parallel = ['nail', 'friction']
        parts.nail.opensees = 'SAWS 1 751 141 12.5 561 0.061 -0.078 1.4 0.05 0.8 1.1'
        parts.friction = {SLIDER}"
    );
    let is_warned = |overrides: &[&str]| run(&scenario, overrides).warnings().contains("part nail can fail");
    assert!(is_warned(&[]));
    assert!(!is_warned(&["joint.collapse_slip=25"]));
    assert!(!is_warned(&["joint.parallel=", "joint.series=['nail', 'friction']"]));
}
