//! Builds a result file from a study's blocks, taken in order.

use super::comparison::write_comparisons;
use super::unconverged::keep_unconverged;
use super::{Comparison, Shard};
use crate::error::{Error, Result};
use crate::files::ResultWriter;
use crate::lab::Test;
use crate::loading::Excitation;
use crate::long_table::LongTable;
use crate::scenario::Resolved;
use crate::solve::Model;
use crate::study::{Block, Summary};
use crate::table::{Column, Table};
use crate::units::Dimension;
use std::path::Path;

pub(super) struct Assembly<'a> {
    resolved: &'a Resolved,
    writer: ResultWriter,
    summary: Summary<'a>,
}

impl<'a> Assembly<'a> {
    pub(super) fn begin(
        resolved: &'a Resolved,
        out: &Path,
        scratch: Option<&Path>,
        shard: Option<Shard>,
    ) -> Result<Self> {
        let mut writer = ResultWriter::create(out, scratch, &resolved.provenance)?;
        writer.set_text("", "study", resolved.study.kind())?;
        writer.set_text("", "variables", &resolved.study.variable_names())?;
        writer.set_text("", "fingerprint", &resolved.fingerprint)?;
        if let Some(shard) = shard {
            writer.set_text("", "shard", &shard.to_string())?;
        }
        writer.set_text("", "description", &resolved.description)?;
        if let Some(dynamic) = resolved.study.model.dynamic() {
            writer.write("records", &records(&resolved.study.model, &dynamic.excitations))?;
            let names: Vec<String> =
                dynamic.excitations.iter().map(|excitation| excitation.name.replace('\n', " ")).collect();
            writer.set_text("records", "names", &names.join("\n"))?;
            let components: Vec<&str> =
                dynamic.excitations.iter().map(|own| own.component.as_deref().unwrap_or("not stated")).collect();
            writer.set_text("records", "components", &components.join("\n"))?;
        }
        resolved.tables.iter().try_for_each(|(name, table)| writer.write(name, table))?;
        Ok(Self { resolved, writer, summary: Summary::new(&resolved.study, shard.is_none()) })
    }

    pub(super) fn temporary_path(&mut self) -> &Path {
        self.writer.replacement().path()
    }

    pub(super) fn add(&mut self, block: &Block) -> Result<()> {
        self.summary.add(block);
        self.writer.append("runs", &block.runs)?;
        self.writer.append("cycles", &block.cycles)?;
        if block.fits.rows() > 0 {
            self.writer.append("cycle_fits", &block.fits)?;
        }
        if let (Some(measured), Some((_, history))) =
            (&self.resolved.measured, block.histories.first().filter(|own| own.0 == "history/0"))
        {
            let comparison =
                Comparison::of(measured, at_rows(&measured.denoised(), history)?, &self.resolved.study.model.labels());
            write_comparisons(&mut self.writer, &[comparison])?;
        }
        block.histories.iter().try_for_each(|(name, table)| self.writer.write_long(name, table))
    }

    pub(super) fn finish(mut self) -> Result<()> {
        let mut warnings = self.resolved.warnings.clone();
        let has_failed = self.summary.has_failed();
        for (name, table) in self.summary.finish(&mut warnings) {
            self.writer.write(&name, &table)?;
        }
        self.writer.set_text("", "warnings", &warnings.join("\n"))?;
        if has_failed { Err(keep_unconverged(self.writer)) } else { self.writer.finish() }
    }
}

/// A replay's load at each row of its test. A row that repeats a slip took no step, or took one to
/// no effect, and a joint that has collapsed carries nothing.
fn at_rows(test: &Test, history: &LongTable) -> Result<Vec<f64>> {
    let unreadable = |cause| Error::failure(format!("cannot read the run's history back from the disk: {cause}"));
    let slips = history.column("slip").map_err(unreadable)?;
    let loads = history.column("load").map_err(unreadable)?;
    let mut steps = slips
        .iter()
        .zip(&loads)
        .scan(f64::NAN, |last, (&slip, &load)| Some((std::mem::replace(last, slip) != slip).then_some(load)))
        .flatten();
    let mut last = (0.0, steps.next().unwrap_or(0.0));
    let load = |&slip: &f64| {
        if slip != last.0 {
            last = (slip, steps.next().unwrap_or(0.0));
        }
        last.1
    };
    Ok(test.slips.iter().map(load).collect())
}

fn records(model: &Model, excitations: &[Excitation]) -> Table {
    let each = |value: &dyn Fn(&Excitation) -> f64| excitations.iter().map(value).collect::<Vec<f64>>();
    let (name, dimension, what) = if excitations[0].moves_ground {
        ("pga", Dimension::Gravity, "peak ground acceleration, as scaled")
    } else {
        ("peak_force", Dimension::Force, "largest force on the mass, as scaled")
    };
    let duration = |excitation: &Excitation| {
        let (interval, intervals) = excitation.waveform.intervals(1.0);
        interval * intervals as f64
    };
    let columns = vec![
        Column::integers("record", "record, from 0", (0..excitations.len()).map(|index| index as f64).collect()),
        Column::new("scale", "1".into(), "factor on the record", each(&|excitation| excitation.amplitude)),
        Column::new(
            name,
            model.units.label(dimension),
            what,
            each(&|excitation| excitation.amplitude.abs() * excitation.waveform.peak()),
        ),
        Column::new("duration", "s".into(), "length of the run", each(&duration)),
    ];
    Table { columns }
}
