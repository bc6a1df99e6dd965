//! What Rust programs call. Every public item here is promised for good.

mod joint;
mod record;
mod run;
mod specimen;

#[cfg(feature = "python")]
pub(crate) use joint::units_named;
pub use joint::{Joint, JointStatus, Response};
pub use record::{Record, RecordOptions};
