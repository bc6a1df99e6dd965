//! `nailsim merge`.

use super::output::Reporting;
use super::progress::attended;
use crate::error::Result;
use crate::job;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The result file of every shard, in any order
    #[arg(required = true, value_name = "SHARD.h5")]
    files: Vec<PathBuf>,
    /// The merged file [default: the shards' name without .I-of-N]
    #[arg(long, value_name = "FILE.h5")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reporting: Reporting,
}

pub(super) fn merge(arguments: &Arguments) -> Result<()> {
    let stem = arguments.files[0].with_extension("");
    let is_numbered = stem.extension().is_some_and(|part| part.to_string_lossy().contains("-of-"));
    let out = arguments.out.clone().unwrap_or_else(|| {
        if is_numbered { stem.with_extension("h5") } else { Path::new("outputs").join("merged.h5") }
    });
    arguments.reporting.check(&out)?;
    attended(&out, |watch, progress| job::merge(&arguments.files, &out, watch, progress))?;
    arguments.reporting.present(&out)
}
