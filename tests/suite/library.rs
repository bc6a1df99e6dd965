//! The Rust API: runs into memory, records and the kinds of errors.

use crate::support::*;
use nailsim::{ErrorKind, Record, RecordOptions, Scenario};

fn scenario(name: &str, overrides: &[&str]) -> Scenario {
    let mut scenario = Scenario::example(name).unwrap();
    for assignment in overrides {
        scenario.set(assignment).unwrap();
    }
    scenario
}

#[test]
fn a_run_into_memory_gives_the_tables_and_warnings_of_a_file() {
    let folder = Folder::new();
    let extrapolated = scenario("thesis-test", &["loading={ kind = 'monotonic', slip = 0.5 }"]);
    assert!(extrapolated.run_into_memory().unwrap().warnings().unwrap()[0].contains("extrapolated"));
    for scenario in [
        extrapolated,
        scenario("thesis-test", &[]),
        scenario("monte-carlo", &["study.samples=20"]),
        scenario("earthquake", &["loading.synthetic.duration=2"]),
        scenario("group", &[]),
        scenario("thesis-steady", &[]),
        scenario("spectrum", &["loading.synthetic={ count = 2, pga = 0.3, duration = 1 }"]),
    ] {
        let in_file = scenario.run(folder.path("result.h5")).unwrap();
        let in_memory = scenario.run_into_memory().unwrap();
        assert_identical(&in_memory, &in_file);
        assert_eq!(in_memory.warnings().unwrap(), in_file.warnings().unwrap());
        let runs = in_memory.table("/runs").unwrap();
        assert_eq!(runs.units("peak_load"), in_file.table("runs").unwrap().units("peak_load"));
        assert!(in_memory.table("run").unwrap_err().to_string().contains("did you mean `runs`"));
    }
}

#[test]
fn bad_input_is_told_by_its_kind_and_keeps_its_place() {
    let error = scenario("thesis-test", &["joint.head=loose"]).run_into_memory().err().unwrap();
    assert_eq!(error.kind(), ErrorKind::BadInput);
    assert!(error.to_string().contains("joint.head=loose"), "{error}");
}

#[test]
fn a_record_takes_the_options_of_the_command_and_names_them_without_flags() {
    let folder = Folder::new();
    let path = folder.write("two.csv", "NS,UD\n0,0\n0.1,0.4\n-0.2,-0.5\n0.3,0.6\n");
    let options = RecordOptions::new().units("g").dt(0.01);
    let first = Record::open_with(&path, &options).unwrap();
    assert_eq!(first.accelerations(), [0.0, 0.1, -0.2, 0.3]);
    assert_eq!(first.component(), Some("NS"));
    assert!(first.warnings()[0].ends_with("choose another with channel."), "{:?}", first.warnings());

    let second = Record::open_with(&path, &options.clone().channel(2)).unwrap();
    assert_eq!(second.accelerations(), [0.0, 0.4, -0.5, 0.6]);
    assert!(second.warnings()[0].contains("vertical"));

    for (options, words) in [
        (RecordOptions::new(), "time step"),
        (RecordOptions::new().dt(0.01), "unit"),
        (options.clone().dt(f64::NAN), "dt cannot be NaN"),
        (options.clone().channel(0), "no channel 0"),
        (options.sheet("Motion"), "not a workbook"),
    ] {
        let error = Record::open_with(&path, &options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::BadInput);
        let message = error.to_string();
        assert!(message.contains(words) && !message.replace("-->", "").contains("--"), "{message}");
    }
}

#[test]
fn a_scenario_with_no_converged_run_is_told_by_its_kind() {
    let scenario = scenario(
        "wall",
        &[
            "joint={ law = 'bilinear', K = 500, yield_load = 700 }",
            "loading={ kind = 'history', slips = [1, 1e30], steps = 3 }",
        ],
    );
    assert_eq!(scenario.run_into_memory().err().unwrap().kind(), ErrorKind::NotConverged);
    assert_eq!(scenario.run(Folder::new().path("result.h5")).err().unwrap().kind(), ErrorKind::NotConverged);
}

#[test]
fn a_study_too_large_for_memory_is_refused() {
    let petabytes = [
        "study.samples=1e9",
        "loading={ kind = 'cyclic', amplitudes = 0.1, cycles = 20000 }",
        "output.all_cycles=true",
    ];
    let error = scenario("monte-carlo", &petabytes).run_into_memory().err().unwrap();
    assert!(error.to_string().contains("run it into a file"), "{error}");
}
