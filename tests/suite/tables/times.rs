//! Dates and clock times as a series' time.

use super::*;

fn scenario(keys: &str) -> String {
    format!(
        "units = 'N-mm'\n[joint]\nlaw = 'bilinear'\nK = 500\nyield_load = 800\n[structure]\nmass = 2\n\
         [loading]\nkind = 'force'\nfile = 'forces'\n{keys}"
    )
}

/// The seconds that a run under a file's forces lasts, to a millisecond.
pub fn duration(forces: impl AsRef<[u8]>, keys: &str) -> f64 {
    let folder = Folder::new();
    folder.write("forces", forces);
    folder.write("wind.toml", scenario(keys));
    folder.succeed(&["run", "wind.toml", "--out", "wind.h5"]);
    let history = folder.results("wind.h5").table("history/0").unwrap();
    (history.column("time").unwrap().last().unwrap() * 1000.0).round() / 1000.0
}

fn series(header: &str, row: impl Fn(usize) -> String) -> String {
    let rows: String = (0..11).map(|index| format!("{}{}\n", row(index), index % 3)).collect();
    format!("{header}\n{rows}")
}

#[test]
fn clock_times_are_seconds_from_the_first_row() {
    let over_midnight = |row: usize| match row {
        0..4 => format!("31.12.2021;23:59:{},0;", 56 + row),
        _ => format!("01.01.2022;00:00:{:02},0;", row - 4),
    };
    assert_eq!(duration(series("Datum;Uhrzeit;Kraft (N)", over_midnight), ""), 10.0);
    assert_eq!(duration(series("stamp,record,force (N)", |row| format!("2021-06-01 08:00:{row:02},{row},")), ""), 10.0);
    assert_eq!(duration(series("time (mm:ss),force (N)", |row| format!("7:{row:02},")), ""), 10.0);
}

#[test]
fn a_record_takes_its_step_from_its_timestamps() {
    let folder = Folder::new();
    folder.write("record", series("When,acc (g)", |row| format!("2021-06-01T08:00:00.{:04}Z,0.", 125 * row)));
    assert_eq!(folder.json(&["record", "record"])["dt_s"], 0.0125);
}

#[test]
fn times_that_may_be_hours_or_minutes_need_a_step() {
    let forces = series("time,force (N)", |row| format!("7:{row:02},"));
    let folder = Folder::new();
    folder.write("forces", &forces);
    folder.write("wind.toml", scenario(""));
    folder.refuse(&["run", "wind.toml"], &["hh:mm or mm:ss", "dt"]);
    assert_eq!(duration(forces, "dt = 0.5"), 5.0);
}
