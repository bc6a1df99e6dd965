//! What Rust programs call. Every public item here is promised for good.

mod record;
mod run;

pub use record::{Record, RecordOptions};
