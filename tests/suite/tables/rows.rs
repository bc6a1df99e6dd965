//! Every row is read, named in a warning, or the cause of a refusal.

use super::*;

const HEADER: &str = "slip (mm),load (kN)\n";

/// The test, with `extra` after the rows whose index is in `rows`.
fn with_extra_cell(header: &str, rows: std::ops::Range<usize>, extra: &str) -> String {
    let end = |row: usize| if rows.contains(&row) { extra } else { "" };
    let body: String =
        in_kilonewtons("").lines().enumerate().map(|(row, line)| format!("{line}{}\n", end(row))).collect();
    format!("{header}{body}")
}

#[test]
fn a_column_that_starts_late_or_ends_early_loses_no_rows() {
    for rows in [5..19, 14..19, 0..5, 0..14, 6..12] {
        let text = with_extra_cell(HEADER, rows.clone(), ",77.5");
        assert!(!assert_reads(&text, &[]).contains("left out"), "{rows:?}");
        assert_warns(text.replace(',', " "), &[], &["fewer cells"]);
    }
}

#[test]
fn between_spaces_a_late_column_in_the_middle_is_refused() {
    let row = |row: usize| format!("{row}.5 {} 0.{row}\n", if row < 5 { "" } else { "77.5" });
    let text: String = (0..15).map(row).collect();
    assert_refused(text, &["--slip", "1", "--load", "2"], &["number of cells"]);
}

#[test]
fn summary_rows_are_left_out_and_named() {
    let numbered = table("No,slip,load\nUnit,mm,kN\nMax,2,2.5\nMin,-2,-2.5\n", |slip, load| format!("1,{slip},{load}"));
    assert_warns(numbered.clone() + "\nMean,0,9\n", &[], &["2 lines", "lines 3 to 4", "line 25"]);
    assert_warns(with_line(&numbered, 10, "Peak,2,9"), &[], &["line 10"]);
    let indented = table(",slip (mm),load (kN)\nHighest,2,9\n", |slip, load| format!(",{slip},{load}"));
    assert_warns(indented + "Lowest,-2,-9\n", &[], &["line 2)", "line 22"]);
    assert_warns(in_kilonewtons(HEADER) + "2,9,max\n", &[], &["line 21"]);
    assert_warns(in_kilonewtons(HEADER) + "\nMaximum\n2,9\n", &[], &["lines 22 to 23"]);
    assert_warns(in_kilonewtons("slip (mm),load (kN)\n2,9\n\nslip (mm),load (kN)\n"), &[], &["line 2)"]);
    assert_warns(in_kilonewtons(HEADER) + "\n0,1\n", &[], &["stand apart", "line 22"]);
}

#[test]
fn labels_of_events_stand_on_rows_of_data() {
    let events = table("event,slip (mm),load (kN)\n", |slip, load| {
        format!("{},{slip},{load}", if slip == 0.0 { "zero" } else { "" })
    });
    let peaks = table("slip (mm),load (kN),kind\n", |slip, load| {
        format!("{slip},{load},{}", if load > 0.0 { "max" } else { "min" })
    });
    let beside = with_extra_cell(HEADER, 0..2, ",,Max load,2.5");
    for text in [events, peaks, beside] {
        assert!(!assert_reads(text, &[]).contains("left out"));
    }
}

#[test]
fn a_row_with_a_missing_value_is_left_out_and_named() {
    for mark in ["", "NA", "n/a", "#N/A", "#NV", "NaN", "\"NAN\"", "---", "-", "*****", "null"] {
        let text = with_line(&with_line(&in_kilonewtons(HEADER), 5, &format!("9,{mark}")), 2, &format!("{mark},9"));
        assert_warns(text, &[], &["2 rows", "lines 2, 6"]);
    }
    for row in ["9,over", "over,9", "(1.5),2", "(1.5),(2)", "ERR,ERR", "1.2.3,1", "1,inf", "1,2,5"] {
        assert_refused(with_line(&in_kilonewtons(HEADER), 5, row), &[], &["test:5"]);
    }
}

#[test]
fn remarks_and_repeated_headings_are_named() {
    let text = in_kilonewtons(HEADER);
    assert_warns(with_line(&text, 6, "paused by the operator"), &[], &["line 6"]);
    let timed = table("time,slip (mm),load (kN)\n", |slip, load| format!("1,{slip},{load}"));
    assert_warns(with_line(&timed, 6, "Cycle,2,9"), &[], &["line 6"]);
    assert_warns(with_line(&text, 6, "#9,9"), &[], &["line 6"]);
    let repeated = with_line(&text, 9, "\nData Acquisition,,Time:,4.5\nslip (mm),load (kN)");
    assert_warns(repeated, &[], &["lines 10 to 11", "2 blocks", "row 8"]);
    assert_refused(with_line(&text, 9, "slip (mm),load (N)"), &[], &["unit of column 2 changes", "test:10"]);
    assert_refused(with_line(&text, 9, "load (kN),slip (mm)"), &[], &["second table", "test:10"]);
}

#[test]
fn no_other_column_is_read_for_an_empty_one() {
    let text = table("gauge,slip (mm),load (kN)\n", |slip, load| format!("{load},{slip},"));
    assert_refused(text, &[], &["empty", "column 3 (load (kN))"]);
}

#[test]
fn a_stray_quote_swallows_no_row() {
    assert_reads(with_extra_cell("slip (mm),load (kN),note\n", 1..5, ",\""), &[]);
}

#[test]
fn decimal_commas_around_a_column_of_text_do_not_part_the_cells() {
    let row = |slip: f64, load: f64| format!("{load:.3} A7 {slip:.3}").replace('.', ",");
    assert_reads(table("Load (kN) Specimen Slip (mm)\n", row), &[]);
    assert_refused(table("", row), &["--slip", "3", "--load", "1"], &["mark decimals or part cells"]);
    // Whole numbers around a date look the same, but their headings have commas.
    let dated = table("Load (N),Day,Slip\n", |slip, load| format!("{},3 May 2021,{}", 1000.0 * load, 10.0 * slip));
    assert_reads(dated, &["--slip-scale", "0.1"]);
}
