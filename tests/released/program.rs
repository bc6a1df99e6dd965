//! NEVER EDIT THIS FILE. It is a user's program for the release c185a1f, and uses every public item of that release.
//! If it stops compiling or passing, mend nailsim.
//!
//! It needs no crate but nailsim, so it also runs as an example of that release.

use nailsim::{Error, Results, Scenario, Table, command_line};
use std::ffi::OsString;
use std::path::Path;

/// Yields at a slip of 1.4 mm.
const PUSH: &str = r#"
units = "N-mm"
joint = { law = "bilinear", K = 500, yield_load = 700 }
loading = { kind = "monotonic", slip = 3, steps = 30 }
"#;

pub fn main() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let folder = std::env::temp_dir().join(format!("nailsim-released-program-{}", std::process::id()));
    std::fs::create_dir_all(&folder)?;
    std::fs::write(folder.join("push.toml"), PUSH)?;
    scenarios(&folder)?;
    tables(&folder)?;
    errors(&folder);
    commands(&folder)?;
    std::fs::remove_dir_all(folder)?;
    Ok(())
}

fn assert_peak_load(results: &Results, expected: f64) {
    let runs: Table = results.table("runs").unwrap();
    let found = runs.column("peak_load").unwrap()[0];
    assert!((found - expected).abs() < 1e-6, "{found} is not {expected}");
}

fn can_be_shared<T: Clone + std::fmt::Debug + Send + Sync + 'static>(_: &T) {}

fn scenarios(folder: &Path) -> Result<(), Error> {
    let scenario: Scenario = Scenario::from_toml(PUSH)?;
    can_be_shared(&scenario);
    let mut weaker = scenario.clone();
    weaker.set("joint.yield_load=600")?;
    assert_peak_load(&scenario.run(folder.join("push.h5"))?, 700.0);
    assert_peak_load(&weaker.run(folder.join("weaker.h5"))?, 600.0);
    assert_peak_load(&Scenario::open(folder.join("push.toml"))?.run(folder.join("from-file.h5"))?, 700.0);
    assert_peak_load(&Scenario::open(folder.join("weaker.h5"))?.run(folder.join("again.h5"))?, 600.0);

    let mut thesis = Scenario::example("thesis-test")?;
    thesis.set("joint.head=restrained")?;
    let results = thesis.run(folder.join("thesis.h5"))?;
    assert_peak_load(&results, 190.0);
    let cycles = results.table("cycles")?;
    assert_eq!(cycles.rows(), 15);
    assert!(cycles.column("nonlinear_damping").is_some());

    thesis.set("loading={ kind = 'monotonic', slip = 0.5 }")?;
    let warnings: Vec<String> = thesis.run(folder.join("far.h5"))?.warnings()?;
    assert!(warnings.iter().any(|warning| warning.contains("extrapolated")));
    Ok(())
}

fn tables(folder: &Path) -> Result<(), Error> {
    let results: Results = Results::open(folder.join("push.h5"))?;
    let names: Vec<String> = results.tables();
    assert!(names.contains(&"runs".to_owned()) && names.contains(&"history/0".to_owned()));

    let history: Table = results.table("history/0")?;
    can_be_shared(&history);
    let rows: usize = history.rows();
    assert_eq!(rows, 31);
    let columns: Vec<&str> = history.names().collect();
    assert!(columns.contains(&"slip") && columns.contains(&"load"));
    let unit: Option<&str> = history.units("load");
    assert_eq!(unit, Some("N"));
    let slips: &[f64] = history.column("slip").unwrap();
    for (slip, load) in slips.iter().zip(history.column("load").unwrap()) {
        assert!((load - (500.0 * slip).min(700.0)).abs() < 1e-6);
    }
    assert_eq!(history.column("no such column"), None);
    assert_eq!(Table::default().rows(), 0);
    Ok(())
}

fn errors(folder: &Path) {
    let error: Error = Scenario::example("no such example").unwrap_err();
    can_be_shared(&error);
    assert!(error.is_bad_input());
    assert!(error.to_string().contains("thesis-test"));
    let _: &dyn std::error::Error = &error;

    let mut unsound = Scenario::from_toml(PUSH).unwrap();
    unsound.set("joint.K=-1").unwrap();
    assert!(unsound.run(folder.join("unsound.h5")).is_err_and(|error| error.is_bad_input()));
    assert!(Results::open(folder.join("push.toml")).is_err_and(|error| error.is_bad_input()));
}

fn commands(folder: &Path) -> Result<(), Error> {
    let out = folder.join("by-command.h5");
    let run: [OsString; 5] =
        ["nailsim".into(), "run".into(), folder.join("push.toml").into(), "--out".into(), out.clone().into()];
    let code: u8 = command_line(run);
    assert_eq!(code, 0);
    assert_peak_load(&Results::open(out)?, 700.0);
    assert_eq!(command_line(["nailsim", "example", "no such example"].map(OsString::from)), 2);
    Ok(())
}
