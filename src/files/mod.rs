//! Reading and writing files, one format to a module.

mod inputs;
mod motion;
mod replace;
mod result;
mod series;
mod sheet;
mod text;

pub(crate) use inputs::{Inputs, absolute, read_file, sha256};
pub(crate) use motion::{RecordOptions, SuiteEntry, read_record, read_suite};
pub use result::Results;
pub(crate) use result::{Provenance, ResultWriter, is_result_file};
pub(crate) use series::{read_force_record, read_history};
pub(crate) use sheet::ColumnChoice;
pub(crate) use text::decode;
