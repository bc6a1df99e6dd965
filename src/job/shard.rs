//! A study split across machines, and put together again.

use super::assembly::Assembly;
use super::{Progress, room};
use crate::error::{Error, Result};
use crate::files::{Output, Results};
use crate::long_table::{LongTable, scratch_failure};
use crate::scenario::{Resolved, Scenario};
use crate::solve::DETAILS;
use crate::study::{Block, Watch};
use crate::table::Table;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Part `index` of `count`, from 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
}

impl std::str::FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| Some((index.trim().parse().ok()?, count.trim().parse().ok()?)));
        let shard = numbers
            .filter(|&(index, count)| (1..=count).contains(&index) && count <= 100_000)
            .map(|(index, count)| Self { index, count });
        shard.ok_or_else(|| "write I/N, with I from 1 to N and N at most 100000, as in 1/4".into())
    }
}

impl std::fmt::Display for Shard {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}/{}", self.index, self.count)
    }
}

impl Shard {
    pub(crate) fn runs(self, total: usize) -> Result<Range<usize>> {
        if self.count > total {
            return Err(Error::input(format!("{total} runs cannot be split into {} shards", self.count))
                .help(format!("use at most {total} shards")));
        }
        Ok(total * (self.index - 1) / self.count..total * self.index / self.count)
    }
}

/// One shard's file, read from start to end.
struct Reader {
    results: Results,
    runs: Range<usize>,
    next_cycle: usize,
    next_fit: usize,
    has_fits: bool,
    /// The folder for long histories.
    scratch: PathBuf,
}

impl Reader {
    fn long_table(&self, name: &str) -> Result<LongTable> {
        let mut table = LongTable::new(Table::default(), Some(&self.scratch));
        self.results.in_pieces(name, None, 0..usize::MAX, |piece| {
            table.append(&piece).map_err(|cause| scratch_failure(&self.scratch, &cause))
        })?;
        Ok(table)
    }

    /// Adds the next `runs` to `block`.
    fn read_into(&mut self, block: &mut Block, runs: Range<usize>, resolved: &Resolved) -> Result<()> {
        let rows = self.results.rows_of("runs", runs.start - self.runs.start..runs.end - self.runs.start)?;
        if !rows.column("run").unwrap_or_default().iter().map(|&run| run as usize).eq(runs.clone()) {
            return Err(self.results.damaged("its runs are not those of its shard"));
        }
        let counts = || runs.clone().zip(rows.column("cycles").unwrap_or_default().iter().map(|&count| count as usize));
        let cycles = counts().filter(|&(run, _)| resolved.keep.cycles(run)).map(|(_, count)| count).sum();
        let fits =
            counts().filter(|&(run, _)| self.has_fits && resolved.keep.history(run)).map(|(_, count)| count).sum();
        let take = |name: &str, next: &mut usize, count: usize, table: &mut Table| {
            let rows = self.results.rows_of(name, *next..*next + count)?;
            *next += count;
            table.append(&rows);
            if rows.rows() == count { Ok(()) } else { Err(self.results.damaged(format!("rows of {name} are missing"))) }
        };
        take("cycles", &mut self.next_cycle, cycles, &mut block.cycles)?;
        if fits > 0 {
            take("cycle_fits", &mut self.next_fit, fits, &mut block.fits)?;
        }
        for run in runs.filter(|&run| resolved.keep.history(run)) {
            let details = DETAILS.iter().map(|name| format!("{name}/{run}")).filter(|name| self.results.has(name));
            for name in [format!("history/{run}")].into_iter().chain(details) {
                block.histories.push((name.clone(), self.long_table(&name)?));
            }
        }
        block.runs.append(&rows);
        Ok(())
    }
}

/// The files in the order of their shards, once it is known that they are all of one study.
fn in_order(files: &[PathBuf]) -> Result<Vec<&Path>> {
    let mut found: Vec<(Shard, String, &Path)> = Vec::new();
    for file in files {
        let results = Results::open(file)?;
        let not_a_shard = || {
            Error::input("this result is not a shard")
                .in_file(file.display())
                .help("merge only files written with --shard")
        };
        let shard: Shard = results.text("", "shard").ok().and_then(|text| text.parse().ok()).ok_or_else(not_a_shard)?;
        let study = results.text("", "fingerprint")?;
        if let Some((first, _, other)) =
            found.first().filter(|(first, own, _)| *own != study || first.count != shard.count)
        {
            let how =
                if first.count == shard.count { "scenarios, input files or versions" } else { "numbers of shards" };
            let error = Error::input(format!(
                "the shards are mixed: {} and {} come from different {how}",
                other.display(),
                file.display()
            ));
            return Err(error.help("run every shard with the same command, changing only I in --shard I/N"));
        }
        found.push((shard, study, file));
    }
    found.sort_by_key(|entry| entry.0.index);
    if let Some([(shard, _, first), (.., second)]) = found.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Error::input(format!(
            "shard {shard} is repeated: in {} and {}",
            first.display(),
            second.display()
        ))
        .help("give each shard once"));
    }
    let count = found.first().map_or(1, |entry| entry.0.count);
    let missing = (1..=count).filter(|index| found.binary_search_by_key(index, |entry| entry.0.index).is_err());
    let missing: Vec<String> = missing.map(|index| Shard { index, count }.to_string()).collect();
    if !missing.is_empty() {
        let error = Error::input(format!(
            "{} of {count} shards are missing: {}",
            missing.len(),
            missing[..missing.len().min(20)].join(", ")
        ));
        return Err(error.help("run each with --shard, and give all the files"));
    }
    Ok(found.into_iter().map(|entry| entry.2).collect())
}

/// Writes the file that one uninterrupted run of the study would have.
pub(crate) fn merge(files: &[PathBuf], out: &Path, watch: Watch<'_>, progress: &Progress) -> Result<()> {
    Output::Simulation.check(out, files)?;
    let files = in_order(files)?;
    let resolved = Scenario::open(files[0])?.resolve()?;
    if Results::open(files[0])?.text("", "nailsim_version")? != env!("CARGO_PKG_VERSION") {
        return Err(Error::input("the shards come from another version of nailsim")
            .help("merge them with the version that ran them"));
    }
    let (total, mut assembly) = (resolved.study.runs(), Assembly::begin(&resolved, out, None, None)?);
    progress.begin(total, None);
    progress.leaves(assembly.temporary_path(), None);
    let open = |index: usize| -> Result<Reader> {
        let (results, runs) =
            (Results::open(files[index])?, Shard { index: index + 1, count: files.len() }.runs(total)?);
        Ok(Reader {
            has_fits: results.has("cycle_fits"),
            results,
            runs,
            next_cycle: 0,
            next_fit: 0,
            scratch: room::folder_of(out),
        })
    };
    let (mut index, mut reader) = (0, open(0)?);
    for mut runs in resolved.study.blocks(0..total, &resolved.keep) {
        watch.check()?;
        let mut block = Block::default();
        while !runs.is_empty() {
            if runs.start == reader.runs.end {
                (index, reader) = (index + 1, open(index + 1)?);
            }
            let piece = runs.start..runs.end.min(reader.runs.end);
            runs.start = piece.end;
            reader.read_into(&mut block, piece, &resolved)?;
        }
        assembly.add(&block)?;
        (watch.finished)(block.runs.rows());
    }
    assembly.finish()
}
