//! Jobs that are long or large: their memory, their size on disk and their signals.
#![cfg(target_os = "linux")]

use crate::support::*;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

const SHAKEN: &str = "
units = 'N-mm'
joint = { law = 'bilinear', K = 700, yield_load = 900 }
structure.mass = 0.4
loading = { kind = 'earthquake', synthetic = { duration = 2 } }";

const STUDY: &str =
    "study = { kind = 'monte-carlo', samples = 30000, vary.K = { distribution = 'lognormal', cov = 0.1 } }";

/// nailsim, in a shell that has run `preparation`.
fn after(folder: &Folder, preparation: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{preparation}; exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_nailsim")]);
    command.args(arguments).current_dir(folder.path("")).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn signal(child: &Child, name: &str) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap().success());
}

fn wait_until(child: &mut Child, condition: impl Fn() -> bool) {
    while !condition() {
        assert!(child.try_wait().unwrap().is_none(), "the job ended too soon");
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}

fn names_in(folder: &Folder) -> Vec<String> {
    let files = std::fs::read_dir(folder.path("")).unwrap();
    files.map(|file| file.unwrap().file_name().to_string_lossy().into_owned()).collect()
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let folder = Folder::new();
    folder.write("study.toml", format!("{SHAKEN}\n{STUDY}"));
    let mut child = after(&folder, "trap '' HUP INT", &["run", "study.toml", "--out", "study.h5"]).spawn().unwrap();
    wait_until(&mut child, || folder.path("study.h5.blocks").exists());
    signal(&child, "HUP");
    signal(&child, "INT");
    assert!(child.wait_with_output().unwrap().status.success());
    assert_eq!(folder.results("study.h5").table("runs").unwrap().rows(), 30000);
}

#[test]
fn sigterm_stops_a_long_single_run_and_leaves_nothing() {
    let folder = Folder::new();
    folder.write("long.toml", format!("{SHAKEN}\nsolver.dt = 2e-7"));
    let mut child = after(&folder, "true", &["run", "long.toml", "--out", "long.h5"]).spawn().unwrap();
    let has_begun = || names_in(&folder).iter().any(|name| name.ends_with(".part"));
    wait_until(&mut child, has_begun);
    signal(&child, "TERM");
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted; no result was written"));
    assert_eq!(names_in(&folder), ["long.toml"]);
}

#[test]
fn a_history_larger_than_the_memory_is_kept_whole_and_its_size_is_stated() {
    let folder = Folder::new();
    folder.write("long.toml", format!("{SHAKEN}\nsolver.dt = 1e-6"));
    let arguments = ["run", "long.toml", "--out", "long.h5", "--threads", "1", "--no-report"];
    let output = after(&folder, "ulimit -d 120000", &arguments).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{said}");
    let stated = said.split_once("will take about ").unwrap().1.split_once(" MB").unwrap().0;
    let bytes = folder.path("long.h5").metadata().unwrap().len() as f64;
    assert!(bytes > 200e6);
    assert_near(stated.parse::<f64>().unwrap() * 1e6, bytes, 0.01);

    let results = folder.results("long.h5");
    let (history, runs) = (results.table("history/0").unwrap(), results.table("runs").unwrap());
    assert_eq!(history.rows() as f64, runs.column("steps").unwrap()[0] + 1.0);
    let times = history.column("time").unwrap();
    assert!(times.iter().zip(0..).all(|(time, step)| (time - 1e-6 * f64::from(step)).abs() < 1e-9));
}

#[test]
fn shards_with_long_histories_merge_to_the_same_bytes() {
    let folder = Folder::new();
    folder.write("long.toml", format!("{SHAKEN}\n{STUDY}\nsolver.dt = 1e-5\noutput.histories = 'all'"));
    let run = ["run", "long.toml", "--no-report", "--set", "study.samples=4", "--out"];
    folder.succeed(&[&run[..], &["whole.h5"]].concat());
    folder.succeed(&[&run[..], &["1.h5", "--shard", "1/2"]].concat());
    folder.succeed(&[&run[..], &["2.h5", "--shard", "2/2"]].concat());
    folder.succeed(&["merge", "1.h5", "2.h5", "--out", "merged.h5", "--no-report"]);
    assert!(std::fs::read(folder.path("whole.h5")).unwrap() == std::fs::read(folder.path("merged.h5")).unwrap());
}

#[test]
fn the_size_of_a_study_is_stated_before_its_runs_end() {
    let folder = Folder::new();
    folder.write("study.toml", format!("{SHAKEN}\n{STUDY}"));
    let mut child = after(&folder, "true", &["run", "study.toml", "--set", "study.samples=3e6"]).spawn().unwrap();
    let mut said = BufReader::new(child.stderr.take().unwrap()).lines();
    let first = said.next().unwrap().unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(first.contains("the result will take") && first.contains("fewer runs"), "{first}");
}

#[test]
fn what_cannot_fit_is_refused_at_once() {
    let folder = Folder::new();
    let cycles = |count: &str| {
        format!(
            "units = 'N-mm'\njoint = {{ law = 'bilinear', K = 700, yield_load = 900 }}\n\
            loading = {{ kind = 'cyclic', amplitudes = [2], cycles = {count}, steps = 1 }}"
        )
    };
    folder.write("petabytes.toml", format!("{}\n{STUDY}", cycles("100000")));
    folder.refuse(&["run", "petabytes.toml", "--set", "study.samples=1e9"], &["TB", "free", "all_cycles"]);

    folder.write("cycles.toml", cycles("1000000"));
    let preset = "units = 'lbf-in'\njoint.preset = 'douglas-fir-6d'";
    folder.write(
        "steps.toml",
        format!("{preset}\nloading = {{ kind = 'cyclic', amplitudes = [0.1], cycles = 1, steps = 700000 }}"),
    );
    for scenario in ["cycles.toml", "steps.toml"] {
        let output = after(&folder, "ulimit -d 300000", &["run", scenario]).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && said.contains("of memory"), "{scenario}: {said}");
    }
}
