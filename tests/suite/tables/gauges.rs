//! Tests with several gauges.

use super::*;

/// The mean of the two LVDTs is the slip.
fn gauges() -> String {
    table("Crosshead displacement (mm),Load (kN),\"LVDT, left (mm)\",LVDT 2 (cm),Front (mm)\n", |slip, load| {
        format!("{},{load},{},{},{}", 2.0 * slip, 1.5 * slip, 0.05 * slip, 0.5 * slip)
    })
}

#[test]
fn the_gauges_that_were_not_taken_are_named() {
    let words = ["taken from column 1", "column 3 (LVDT, left (mm)) or column 4", "--slip 3,4"];
    assert_warns(gauges(), &["--slip-scale", "0.5"], &words);
}

#[test]
fn several_gauges_are_averaged_in_one_unit() {
    assert_warns(gauges(), &["--slip", "3,4"], &["the mean of column 3"]);
    assert_reads(gauges(), &["--slip", "lvdt 2, Front", "--slip-scale", "2"]);
    assert_reads(gauges(), &["--slip", "LVDT, left", "--slip-scale", &(1.0 / 1.5).to_string()]);
    assert_refused(gauges(), &["--slip", "3,3"], &["twice"]);
    assert_refused(gauges(), &["--slip", "1", "--load", "2,3"], &["only slips"]);
    assert_refused(gauges().replace(" (cm)", ""), &["--slip", "3,4"], &["units of one kind"]);
    let opposed = table("a (mm),b (mm),load (kN)\n", |slip, load| format!("{},{},{load}", 3.0 * slip, -slip));
    assert_warns(opposed, &["--slip", "a,b"], &["cancel"]);
}

#[test]
fn a_scenario_averages_a_list_of_columns() {
    let folder = Folder::new();
    let file = folder.write("gauges.csv", gauges());
    for compare in [false, true] {
        let loading = format!(
            "loading={{ kind = 'history', file = '{}', column = [3, 'LVDT 2'], compare = {compare} }}",
            file.display()
        );
        let replayed = run(
            "units = 'N-mm'\n[joint]\nlaw = 'bilinear'\nK = 500\nyield_load = 800\n[loading]\nkind = 'monotonic'\nslip = 1",
            &[&loading],
        );
        assert_near(replayed.figure("peak_slip"), 2.0, 1e-12);
    }
}
