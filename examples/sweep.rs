//! Runs one scenario at several intensities, and keeps each result in memory.
//!
//! `cargo run --release --example sweep`

use nailsim::{Error, Scenario};

/// Prints a line for each peak ground acceleration.
pub fn main() -> Result<(), Error> {
    let mut scenario = Scenario::example("earthquake")?;
    scenario.set("loading.synthetic.duration=5")?;
    println!("PGA, g  peak slip, in  effective damping");
    for pga in [0.1, 0.2, 0.4] {
        scenario.set(&format!("loading.synthetic.pga={pga}"))?;
        let results = scenario.run_into_memory()?;
        let runs = results.table("runs")?;
        let figure = |name| runs.column(name).expect("every earthquake's result has this column")[0];
        println!("{pga:6.1}  {:13.4}  {:17.3}", figure("peak_slip"), figure("effective_damping"));
        for warning in results.warnings()? {
            eprintln!("warning: {warning}");
        }
    }
    Ok(())
}
