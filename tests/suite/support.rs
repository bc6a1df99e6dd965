//! What the tests share.

use nailsim::{Results, Scenario, Table};
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// A scratch folder to run things in.
pub struct Folder(TempDir);

pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nailsim"));
        command.args(arguments).current_dir(self.0.path());
        command
    }

    pub fn nailsim(&self, arguments: &[&str]) -> Ran {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// Runs a command that must succeed, and returns what it printed.
    pub fn succeed(&self, arguments: &[&str]) -> String {
        let ran = self.nailsim(arguments);
        assert_eq!(ran.code, 0, "{arguments:?}: {}", ran.stderr);
        ran.stdout
    }

    pub fn json(&self, arguments: &[&str]) -> serde_json::Value {
        serde_json::from_str(&self.succeed(&[arguments, &["--json"]].concat())).unwrap()
    }

    /// Runs a command that must be refused as bad input, with all of `words` in the message.
    #[track_caller]
    pub fn refuse(&self, arguments: &[&str], words: &[&str]) {
        let ran = self.nailsim(arguments);
        assert_eq!(ran.code, 2, "{words:?}: {}{}", ran.stdout, ran.stderr);
        for word in words.iter().chain(&["help:"]) {
            assert!(ran.stderr.contains(word), "no `{word}` in: {}", ran.stderr);
        }
    }

    pub fn results(&self, name: &str) -> Results {
        Results::open(self.path(name)).unwrap()
    }
}

/// A finished scenario.
pub struct Run {
    pub results: Results,
    _folder: Folder,
}

impl Run {
    pub fn table(&self, name: &str) -> Table {
        self.results.table(name).unwrap()
    }

    /// A column by its path, such as `runs/peak_slip`.
    pub fn column(&self, path: &str) -> Vec<f64> {
        let (table, name) = path.rsplit_once('/').unwrap();
        self.table(table).column(name).unwrap_or_else(|| panic!("no {path}")).to_vec()
    }

    pub fn warnings(&self) -> String {
        self.results.warnings().unwrap().join("\n")
    }

    /// A figure of run 0.
    pub fn figure(&self, name: &str) -> f64 {
        self.column(&format!("runs/{name}"))[0]
    }
}

fn run_scenario(mut scenario: Scenario, overrides: &[&str]) -> Run {
    let folder = Folder::new();
    overrides.iter().for_each(|assignment| scenario.set(assignment).unwrap());
    Run { results: scenario.run(folder.path("result.h5")).unwrap_or_else(|error| panic!("{error}")), _folder: folder }
}

pub fn run(toml: &str, overrides: &[&str]) -> Run {
    run_scenario(Scenario::from_toml(toml).unwrap_or_else(|error| panic!("{error}")), overrides)
}

pub fn example(name: &str, overrides: &[&str]) -> Run {
    run_scenario(Scenario::example(name).unwrap(), overrides)
}

/// Writes a run's history as a test's CSV in N and mm, with seeded noise as a share of its peak load.
pub fn write_test(folder: &Folder, name: &str, run: &Run, noise: f64) {
    let mut random = <chacha20::ChaCha8Rng as rand::SeedableRng>::seed_from_u64(name.len() as u64);
    let size = noise * run.figure("peak_load");
    let row = |(slip, load): (f64, f64)| {
        format!("{slip},{}\n", load + size * rand::RngExt::sample::<f64, _>(&mut random, rand_distr::StandardNormal))
    };
    let rows: String = run.column("history/0/slip").into_iter().zip(run.column("history/0/load")).map(row).collect();
    folder.write(name, format!("slip (mm),load (N)\n{rows}"));
}

#[track_caller]
pub fn number(json: &serde_json::Value) -> f64 {
    json.as_f64().unwrap_or_else(|| panic!("{json} is not a number"))
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file of the reference data, which is not part of the project.
pub fn shared(path: &str) -> String {
    let path = in_project("../shared/data").join(path);
    assert!(path.exists(), "{} is missing", path.display());
    path.to_string_lossy().into_owned()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} is not within {share} of {expected}");
}

/// Every table of two results, bit for bit.
#[track_caller]
pub fn assert_identical(first: &Results, second: &Results) {
    assert_eq!(first.tables(), second.tables());
    for name in first.tables() {
        let (first, second) = (first.table(&name).unwrap(), second.table(&name).unwrap());
        assert!(first.names().eq(second.names()), "the columns of {name}");
        let bits = |table: &Table, column| {
            table.column(column).unwrap().iter().map(|value| value.to_bits()).collect::<Vec<_>>()
        };
        first
            .names()
            .for_each(|column| assert!(bits(&first, column) == bits(&second, column), "{name}/{column} differs"));
    }
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn covariance(first: &[f64], second: &[f64]) -> f64 {
    let (first_mean, second_mean) = (mean(first), mean(second));
    first.iter().zip(second).map(|(a, b)| (a - first_mean) * (b - second_mean)).sum::<f64>() / (first.len() - 1) as f64
}
