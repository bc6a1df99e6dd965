//! Damage to a result, a shard or a saved block is named, and never changes a figure.

use crate::support::*;
use nailsim::{Error, Results};
use rand::{RngExt, SeedableRng};

/// With enough cycles to be stored in chunks, and enough histories for an index of their names.
const STUDY: &str = "
title = 'Nails of the north wall'
units = 'N-mm'
joint = { law = 'bilinear', K = 700, yield_load = 900 }
loading = { kind = 'cyclic', amplitudes = [2, 5], cycles = 60, steps = 1 }
study = { kind = 'monte-carlo', samples = 70, vary.K = { distribution = 'lognormal', cov = 0.1 } }
output.histories = 'all'";

const SHAKEN: &str = "
title = 'Nails of the north wall'
units = 'N-mm'
joint = { law = 'bilinear', K = 700, yield_load = 900 }
structure.mass = 0.4
loading = { kind = 'earthquake', records = 'pulse.csv' }";

/// Every name, unit and bit of every table, and the warnings.
fn contents(path: &std::path::Path) -> Result<Vec<u8>, Error> {
    let results = Results::open(path)?;
    let mut contents = results.warnings()?.concat().into_bytes();
    for name in results.tables() {
        let table = results.table(&name)?;
        for column in table.names() {
            contents.extend(format!("{name}/{column} {:?}", table.units(column)).bytes());
            contents.extend(table.column(column).unwrap().iter().flat_map(|value| value.to_le_bytes()));
        }
    }
    Ok(contents)
}

fn shaken(folder: &Folder) -> Vec<u8> {
    let rows: String =
        (0..200).map(|row| format!("{},{}\n", 0.01 * f64::from(row), f64::from(row % 9) / 20.0)).collect();
    folder.write("pulse.csv", format!("time (s),acceleration (g)\n{rows}"));
    folder.write("shaken.toml", SHAKEN);
    folder.succeed(&["run", "shaken.toml", "--out", "whole.h5", "--no-report"]);
    std::fs::read(folder.path("whole.h5")).unwrap()
}

/// With a bit flipped where `wanted` first is.
fn flipped_at(bytes: &[u8], wanted: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    let at = bytes.windows(wanted.len()).position(|window| window == wanted).unwrap();
    bytes[at] ^= 1;
    bytes
}

#[test]
fn no_flipped_bit_changes_a_table_in_silence() {
    let folder = Folder::new();
    folder.write("study.toml", STUDY);
    folder.succeed(&["run", "study.toml", "--out", "study.h5", "--no-report"]);
    shaken(&folder);
    let mut random = chacha20::ChaCha8Rng::seed_from_u64(12);
    for (name, flips) in [("whole.h5", 300), ("study.h5", 40)] {
        let whole = std::fs::read(folder.path(name)).unwrap();
        let expected = contents(&folder.path(name)).unwrap();
        let mut named = 0;
        for _ in 0..flips {
            let mut bytes = whole.clone();
            let at = random.random_range(0..bytes.len());
            bytes[at] ^= 1 << random.random_range(0..8);
            match contents(&folder.write("flipped.h5", bytes)) {
                Ok(found) => assert!(found == expected, "byte {at} of {name}"),
                Err(error) => {
                    assert!(error.to_string().contains("damaged"), "byte {at} of {name}: {error}");
                    named += 1;
                }
            }
        }
        // The rest are in padding.
        assert!(named > flips / 2, "{named} of {flips} in {name}");
    }
}

#[test]
fn the_message_says_where_the_damage_is() {
    let folder = Folder::new();
    let whole = shaken(&folder);
    let load = folder.results("whole.h5").table("history/0").unwrap().column("load").unwrap()[50];
    let export = ["export", "flipped.h5", "--csv", "tables"];
    let cases: [(&[u8], &[&str], &[&str]); 6] = [
        (b"Nails of the north", &["show", "flipped.h5"], &["`title`", "checksum"]),
        (b"yield_load = 900", &["run", "flipped.h5"], &["`scenario`", "checksum"]),
        (b"largest slip", &["report", "flipped.h5"], &["/runs/peak_slip", "`long_name`"]),
        (&load.to_le_bytes(), &export, &["/history/0/load", "rows 0 to"]),
        (b"OHDR", &["show", "flipped.h5"], &["/inputs/0/content", "header"]),
        (b"HDF", &["show", "flipped.h5"], &["signature"]),
    ];
    for (place, command, words) in cases {
        folder.write("flipped.h5", flipped_at(&whole, place));
        folder.refuse(command, &[words, &["damaged", "flipped.h5"]].concat());
    }
}

#[test]
fn a_damaged_input_is_not_run_again() {
    let folder = Folder::new();
    let mut bytes = shaken(&folder);
    // The record is the first thing after the superblock, of 48 bytes.
    bytes[100] ^= 4;
    folder.write("flipped.h5", bytes);
    folder.refuse(&["run", "flipped.h5"], &["damaged", "/inputs/0/content"]);
}

#[test]
fn a_summary_does_not_read_the_histories_and_a_merge_does() {
    let folder = Folder::new();
    folder.write("study.toml", STUDY);
    folder.succeed(&["run", "study.toml", "--shard", "1/2", "--out", "1.h5"]);
    let summary = folder.succeed(&["run", "study.toml", "--shard", "2/2", "--out", "2.h5"]);
    let work = folder.results("2.h5").table("history/60").unwrap().column("dissipated_work").unwrap()[99];
    folder.write("2.h5", flipped_at(&std::fs::read(folder.path("2.h5")).unwrap(), &work.to_le_bytes()));
    assert!(summary.starts_with(&folder.succeed(&["show", "2.h5"])));
    folder
        .refuse(&["merge", "1.h5", "2.h5", "--out", "merged.h5"], &["damaged", "2.h5", "/history/60/dissipated_work"]);
    assert!(!folder.path("merged.h5").exists());
}
