//! Every command takes the files in `tests/formats/1`, which the first release wrote.

use crate::support::*;

const RESULTS: [&str; 5] = ["result.h5", "building.h5", "study.1-of-2.h5", "reduction.h5", "fit.h5"];

/// A copy of those files.
fn released() -> Folder {
    let folder = Folder::new();
    let original = in_project("tests/formats/1");
    let pattern = glob::Pattern::escape(&original.to_string_lossy()) + "/**/*.*";
    for path in glob::glob(&pattern).unwrap().flatten() {
        let name = path.strip_prefix(&original).unwrap().to_str().unwrap();
        folder.write(name, std::fs::read(&path).unwrap());
    }
    folder
}

fn column(folder: &Folder, result: &str, name: &str) -> Vec<f64> {
    folder.results(result).table("runs").unwrap().column(name).unwrap().to_vec()
}

#[test]
fn results_of_every_kind_are_shown_reported_and_exported() {
    let folder = released();
    for result in RESULTS {
        assert!(!folder.succeed(&["show", result]).is_empty());
        folder.succeed(&["report", result, "--svg", "figures"]);
        let printed = folder.succeed(&["export", result, "--csv", "tables"]);
        assert!(printed.contains(&format!("Wrote {} files", folder.results(result).tables().len() + 1)));
    }
    folder.succeed(&[&["report"], &RESULTS[..]].concat());
    assert_eq!(column(&folder, "reduction.h5", "peak_load"), [1200.0]);
}

#[test]
fn shards_merge_and_run_again() {
    let folder = released();
    let shards = ["study.1-of-2.h5", "study.2-of-2.h5"];
    let stored = shards.map(|shard| column(&folder, shard, "peak_load")).concat();
    folder.succeed(&["merge", shards[1], shards[0]]);
    assert_eq!(column(&folder, "study.h5", "peak_load"), stored);
    assert!(folder.results("study.h5").table("summary/runs").unwrap().column("peak_load").is_some());

    folder.succeed(&["run", shards[0], "--out", "again.h5"]);
    let again = column(&folder, "again.h5", "peak_load");
    assert_eq!(again.len(), stored.len());
    for (again, stored) in again.into_iter().zip(stored) {
        assert_near(again, stored, 1e-9);
    }
}

#[test]
fn a_fitted_joint_gives_the_loads_of_its_fit() {
    let folder = released();
    let comparison = folder.results("fit.h5").table("comparison/history/0").unwrap();
    let slips = &comparison.column("slip").unwrap()[1..];
    let loading = format!("kind = 'history', slips = {slips:?}, steps = 1");
    folder.write("replay.toml", format!("units = 'N-mm'\njoint.file = 'fit.toml'\nloading = {{ {loading} }}"));
    folder.succeed(&["run", "replay.toml", "--out", "replay.h5"]);
    let history = folder.results("replay.h5").table("history/0").unwrap();
    assert_eq!(history.rows(), comparison.rows());
    let pairs = history.column("load").unwrap().iter().zip(comparison.column("model_load").unwrap());
    for (&load, &fitted) in pairs {
        assert_near(load, fitted, 1e-5);
    }
}

#[test]
fn each_file_is_replaced_by_the_command_that_made_it() {
    let folder = released();
    let commands: [(&[&str], &[&str]); 6] = [
        (&["run", "study.toml", "--out", "result.h5"], &["result.h5"]),
        (&["run", "study.toml", "--shard", "1/2", "--out", "study.1-of-2.h5"], &["study.1-of-2.h5"]),
        (&["reduce", "test.csv", "--out", "reduction.h5"], &["reduction.h5", "reduction.html"]),
        (&["fit", "test.csv", "--law", "curee", "--out", "fit.toml"], &["fit.toml", "fit.h5"]),
        (&["report", "result.h5", "--svg", "figures"], &["figures/loops.svg"]),
        (&["export", "result.h5", "--csv", "tables"], &["tables/about.csv", "tables/runs.csv", "tables/cycles.csv"]),
    ];
    let contents = |name: &str| std::fs::read(folder.path(name)).unwrap();
    folder.write("test.csv", [contents("test.csv"), b"6,500\n".to_vec()].concat());
    folder.write("study.toml", String::from_utf8(contents("study.toml")).unwrap().replace("0.1 }", "0.2 }"));
    for (command, outputs) in commands {
        let before: Vec<Vec<u8>> = outputs.iter().map(|name| contents(name)).collect();
        folder.succeed(command);
        for (name, before) in outputs.iter().zip(before) {
            assert!(contents(name) != before, "{name} is unchanged");
        }
    }
}
