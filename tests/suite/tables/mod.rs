//! The table reader: headings, rows that are not data, gauges, workbooks and clock times.

mod gauges;
mod headings;
mod layouts;
mod rows;
mod times;
mod workbooks;

use crate::lab_files::table;
use crate::support::*;

/// The test of `table` in mm and kN under `header`, with commas.
fn in_kilonewtons(header: &str) -> String {
    table(header, |slip, load| format!("{slip},{load}"))
}

/// Reduces a file that holds the test of `table`, checks its figures in N and mm, and returns the warnings.
#[track_caller]
fn assert_reads(content: impl AsRef<[u8]>, flags: &[&str]) -> String {
    let folder = Folder::new();
    folder.write("test", &content);
    let ran = folder.nailsim(&[&["reduce", "test", "--units", "N-mm", "--json"], flags].concat());
    let context = format!("{}\n{}", ran.stderr, String::from_utf8_lossy(content.as_ref()));
    assert_eq!(ran.code, 0, "{context}");
    let found: serde_json::Value = serde_json::from_str(&ran.stdout).unwrap();
    for (key, exact) in [("max_load", 2500.0), ("min_load", -2500.0), ("total_work", 36_000.0)] {
        assert!((number(&found[key]) - exact).abs() < 1e-6, "{key} is {}: {context}", found[key]);
    }
    ran.stderr
}

#[track_caller]
fn assert_warns(content: impl AsRef<[u8]>, flags: &[&str], words: &[&str]) {
    let warnings = assert_reads(content, flags);
    for word in words {
        assert!(warnings.contains(word), "no `{word}` in: {warnings}");
    }
}

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, flags: &[&str], words: &[&str]) {
    let folder = Folder::new();
    folder.write("test", content);
    folder.refuse(&[&["reduce", "test", "--units", "N-mm"], flags].concat(), words);
}

/// `text` with `line` put in, so that it is line `number`.
fn with_line(text: &str, number: usize, line: &str) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    lines.insert(number - 1, line);
    lines.join("\n") + "\n"
}
