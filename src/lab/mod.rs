//! Measured tests: their checks, their cures, and what they reduce to.

mod check;
mod components;
mod cure;
mod denoise;
mod doubts;
mod envelope;
mod reduction;
mod test;
mod turns;

pub(crate) use check::{Fault, Finding, check};
pub(crate) use components::{Regression, friction, kelvin_rows};
pub(crate) use cure::{Cures, LoadShift};
pub(crate) use envelope::{Envelope, Point, Side};
pub(crate) use reduction::Reduction;
pub(crate) use test::{Place, Test};
