//! Result files as one HTML page, and as figures of their own.

mod cyclic;
mod damping;
mod dynamic;
mod ensemble;
mod lab;
mod levels;
mod nail;
mod overlay;
mod page;
mod sensitivity;
mod source;
mod structure;
mod study_tables;
mod tables;

use crate::chart::Chart;
use crate::error::{Error, Result};
use source::Source;
use std::path::PathBuf;
pub(crate) use study_tables::{StudyTable, curve_tables, study_tables};
pub(crate) use tables::{ModelTable, OF_CYCLES, model_tables};

/// As many as there are colours that can be told apart.
const MAX_RESULTS: usize = 7;

pub(crate) struct Report {
    pub(crate) html: String,
    pub(crate) figures: Vec<Figure>,
}

pub(crate) struct Figure {
    pub(crate) file_name: String,
    caption: String,
    pub(crate) svg: String,
}

impl Report {
    /// Several results are overlaid.
    pub(crate) fn of(paths: &[PathBuf]) -> Result<Self> {
        if paths.len() > MAX_RESULTS {
            let error = Error::input(format!("{} results are too many to tell apart in one report", paths.len()));
            return Err(error.help(format!("give at most {MAX_RESULTS}")));
        }
        let mut sources = paths.iter().map(|path| Source::open(path)).collect::<Result<Vec<_>>>()?;
        if (1..sources.len()).any(|at| sources[..at].iter().any(|earlier| earlier.name == sources[at].name)) {
            sources
                .iter_mut()
                .zip(paths)
                .for_each(|(source, path)| source.name = path.with_extension("").display().to_string());
        }
        let mut each =
            sources.iter().map(|source| Ok((source.name.as_str(), charts(source)?))).collect::<Result<Vec<_>>>()?;
        let charts = if each.len() == 1 { each.remove(0).1 } else { overlay::overlay(each) };
        let figure = |(index, chart): (usize, Chart)| Figure {
            file_name: chart.name.replace(|character: char| !character.is_ascii_alphanumeric(), "-") + ".svg",
            svg: chart.svg(&format!("figure{index}")),
            caption: chart.caption,
        };
        let figures: Vec<Figure> = charts.into_iter().enumerate().map(figure).collect();
        Ok(Self { html: page::page(&sources, &figures)?, figures })
    }
}

fn charts(source: &Source) -> Result<Vec<Chart>> {
    let has = |table: &str| source.results.has(table);
    let mut charts = match source.study.as_str() {
        _ if source.is_measured() => lab::tests(source)?,
        _ if source.results.text("", "shard").is_ok() => Vec::new(),
        "monte-carlo" => ensemble::monte_carlo(source)?,
        "sweep" => sensitivity::sweep(source)?,
        "sobol" => sensitivity::sobol(source)?,
        "ida" if has("summary/levels") => levels::ida(source)?,
        "damping" if has("summary/levels") => [damping::charts(source)?, levels::curves(source)?].concat(),
        "spectrum" if has("summary/levels") => levels::spectrum(source)?,
        "" if source.runs > 1 && has("records") => dynamic::by_record(source)?,
        _ => Vec::new(),
    };
    if has("history/0") && !source.is_measured() {
        let mut of_run = match (has("records"), has("comparison/errors")) {
            (true, _) => dynamic::charts(source)?,
            (_, true) => {
                lab::comparison(source, 0)?.into_iter().chain(cyclic::charts(source)?.into_iter().skip(1)).collect()
            }
            _ => cyclic::charts(source)?,
        };
        if has("structure/outline") {
            of_run.splice(0..0, structure::charts(source)?);
        }
        of_run.iter_mut().filter(|_| source.runs > 1).for_each(|chart| chart.title += " (run 0)");
        of_run.iter_mut().take(1).for_each(|chart| chart.caption += &format!(" {}", source.first_factors()));
        charts.extend(of_run);
    }
    if has("nail/figures") {
        charts.extend(nail::charts(source)?);
    }
    charts.retain(|chart| !chart.series.is_empty());
    Ok(charts)
}
