//! Workbooks. Each `sheets` file has the sheets Notes, Long (the test at twice the load, with a row
//! more), Joint (the test), Wind (a force each 0.5 s, over midnight) and Raw (loads as formulas with no values).

use super::*;
use crate::properties::assert_survives_mutation;

const KINDS: [&str; 3] = ["xlsx", "xls", "ods"];

pub fn workbook(kind: &str) -> Vec<u8> {
    std::fs::read(in_project(&format!("tests/formats/sheets.{kind}"))).unwrap()
}

#[test]
fn a_sheet_is_chosen_by_name_or_number() {
    for kind in KINDS {
        assert_reads(workbook(kind), &["--sheet", "joint"]);
        assert_reads(workbook(kind), &["--sheet", "3"]);
        assert_warns(workbook(kind), &["--load-scale", "0.5"], &["`Long`, which has the most", "`Joint`", "--sheet"]);
        assert_refused(workbook(kind), &["--sheet", "Jiont"], &["no sheet", "did you mean `Joint`"]);
    }
    assert_refused(in_kilonewtons("slip,load\n"), &["--sheet", "1"], &["not a workbook"]);
}

#[test]
fn formulas_with_no_stored_values_are_refused() {
    for kind in ["xlsx", "ods"] {
        assert_refused(workbook(kind), &["--sheet", "Raw"], &["column 3 (load (N))", "no stored values"]);
    }
}

#[test]
fn a_workbooks_times_are_not_days() {
    for kind in KINDS {
        assert_eq!(times::duration(workbook(kind), "sheet = 'Wind'"), 4.5, "{kind}");
    }
}

#[test]
fn no_mutant_workbook_causes_a_panic() {
    assert_survives_mutation(&[workbook("xls"), workbook("ods")], &["reduce", "mutant", "--json"], 40);
}
