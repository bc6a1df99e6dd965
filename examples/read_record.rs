//! Reads a ground motion, and says what it holds.
//!
//! `cargo run --example read_record -- FILE [UNIT [DT]]`, with the unit and the step only if the file states none.

use nailsim::{Record, RecordOptions};
use std::error::Error;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match describe(&arguments) {
        Ok(description) => {
            print!("{description}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The record's length, peak, component and warnings.
pub fn describe(arguments: &[String]) -> Result<String, Box<dyn Error>> {
    let record = match arguments {
        [file] => Record::open(file)?,
        [file, unit] => Record::open_with(file, &RecordOptions::new().units(unit))?,
        [file, unit, dt] => Record::open_with(file, &RecordOptions::new().units(unit).dt(dt.parse()?))?,
        _ => return Err("give FILE [UNIT [DT]]".into()),
    };
    let accelerations = record.accelerations();
    let peak = accelerations.iter().map(|acceleration| acceleration.abs()).fold(0.0, f64::max);
    let mut text = format!("{} values at {} s, with a peak of {peak:.3} g\n", accelerations.len(), record.dt());
    text += &format!("component: {}\n", record.component().unwrap_or("not stated"));
    for warning in record.warnings() {
        text += &format!("warning: {warning}\n");
    }
    Ok(text)
}
