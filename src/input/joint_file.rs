//! A file that holds one joint, such as `nailsim fit` writes.

use super::check;
use super::document::Document;
use super::joint::{JointKeys, JointSource};
use super::reader::{optional, read};
use super::spelling::{has, plain};
use crate::error::{Error, Result, Under};
use crate::files::decode;
use crate::units::{Dimension, Units};
use serde::Deserialize;
use toml::Table;

pub(crate) struct JointFile {
    /// Complete in themselves, with the file's units and warning among them.
    pub(crate) joint: JointKeys,
    document: Document,
}

#[derive(Deserialize)]
struct FileKeys {
    #[serde(default, rename = "title")]
    _title: String,
    warning: Option<String>,
    units: Units,
    joint: Table,
}

impl JointFile {
    /// A `collapse_slip`, which is in `units`, overrides the file's.
    pub(crate) fn parse(name: &str, bytes: &[u8], collapse_slip: Option<f64>, units: Units) -> Result<Self> {
        let document = Document::parse(name, decode(bytes))?;
        let file: FileKeys = read(&document.table.clone().into()).map_err(|error| document.locate(error))?;
        let joint = file.into_joint(collapse_slip, units).under("joint").map_err(|error| document.locate(error))?;
        Ok(Self { joint, document })
    }

    /// Gives an error that blames a key of the joint its line in this file.
    pub(crate) fn locate(&self, error: Error) -> Error {
        self.document.locate(error.under("joint"))
    }
}

impl FileKeys {
    fn into_joint(self, collapse_slip: Option<f64>, slip_units: Units) -> Result<JointKeys> {
        let mut table = self.joint;
        refuse_file(has(&table, "file"))?;
        if let Some(warning) = self.warning {
            table.insert("warning".into(), warning.into());
        }
        if !has(&table, "units") {
            table.insert("units".into(), self.units.name().into());
        }
        if let Some(slip) = collapse_slip {
            let units = optional(&table, "units")?.unwrap_or(self.units);
            table.retain(|key, _| plain(key) != plain("collapse_slip"));
            table.insert("collapse_slip".into(), (slip * slip_units.factor_to(units, Dimension::Length)).into());
        }
        let joint = JointKeys::read(table)?;
        refuse_files_in_parts(&joint)?;
        Ok(joint)
    }
}

/// A joint file names no other, so files cannot lead round in a circle.
fn refuse_file(names_a_file: bool) -> Result<()> {
    check::unused(&[("file", names_a_file)], "in a joint file")
}

fn refuse_files_in_parts(joint: &JointKeys) -> Result<()> {
    let JointSource::Parts(keys) = &joint.source else { return Ok(()) };
    for part in &keys.parts {
        refuse_file(matches!(part.keys.source, JointSource::File(_)))
            .map_err(|error| error.help("a joint file cannot name another; link the two as parts in the scenario"))
            .and_then(|()| refuse_files_in_parts(&part.keys))
            .under(&part.name)
            .under("parts")?;
    }
    Ok(())
}
