//! Nailed timber joints in the time domain: cyclic tests, earthquakes and Monte Carlo.
//!
//! ```
//! let mut scenario = nailsim::Scenario::example("thesis-test")?;
//! scenario.set("joint.head=restrained")?;
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("thesis.h5");
//! let cycles = scenario.run(path)?.table("cycles")?;
//! assert_eq!(cycles.rows(), 15);
//! println!("{:?}", cycles.column("nonlinear_damping"));
//! # Ok::<(), nailsim::Error>(())
//! ```

mod api;
mod build;
mod caller;
mod chart;
mod choice;
mod cli;
mod error;
mod files;
mod fit;
mod input;
mod job;
mod joint;
mod lab;
mod law;
#[cfg(test)]
mod law_suite;
mod limits;
mod loading;
mod long_table;
mod measure;
mod nail;
mod numeric;
mod packet;
#[cfg(feature = "python")]
mod python;
mod report;
mod results;
mod scenario;
mod solve;
mod structure;
mod study;
mod table;
mod thesis;
mod units;
mod verify;

pub use api::{Record, RecordOptions};
pub use cli::command_line;
pub use error::{Error, ErrorKind};
pub use files::Results;
pub use scenario::Scenario;
pub use table::Table;
