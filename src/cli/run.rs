//! `nailsim run`.

use super::output::Reporting;
use super::progress::attended;
use crate::error::Result;
use crate::job::{self, Options, Shard};
use crate::scenario::{Scenario, example};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A scenario file, or a result file to run again
    #[arg(required_unless_present = "example", conflicts_with = "example")]
    scenario: Option<PathBuf>,
    /// A built-in scenario; `nailsim example` lists them
    #[arg(long, value_name = "NAME")]
    example: Option<String>,
    /// The result file [default: outputs/<scenario>.h5]
    #[arg(long, value_name = "FILE.h5")]
    out: Option<PathBuf>,
    /// Override a key, as in --set loading.scale=2. With no value, the key is removed
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Go on from the blocks that a stopped run of the same study saved
    #[arg(long)]
    resume: bool,
    /// Run only part I of N, from 1, for `nailsim merge` to join
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    reporting: Reporting,
}

pub(super) fn run(arguments: &Arguments) -> Result<()> {
    let (mut scenario, mut name) = match (&arguments.scenario, arguments.example.as_deref().unwrap_or_default()) {
        (Some(path), _) => (Scenario::open(path)?, path.file_stem().unwrap_or_default().to_owned()),
        (None, name) => (Scenario::example(name)?, example(name)?.0.into()),
    };
    for assignment in &arguments.set {
        scenario.set(assignment)?;
    }
    if arguments.scenario.as_deref().is_some_and(crate::files::is_result_file) {
        name.push("-again");
    }
    name.push(arguments.shard.map_or(".h5".into(), |Shard { index, count }| format!(".{index}-of-{count}.h5")));
    let out = arguments.out.clone().unwrap_or_else(|| Path::new("outputs").join(name));
    if arguments.shard.is_none() {
        arguments.reporting.check(&out)?;
    }
    let options =
        Options { threads: arguments.threads.map(usize::from), resume: arguments.resume, shard: arguments.shard };
    attended(&out, |watch, progress| {
        let resolved = scenario.resolve()?;
        job::run_followed(&resolved, &out, options, watch, progress).map_err(|error| scenario.locate(error))
    })?;
    arguments.reporting.present(&out)
}
