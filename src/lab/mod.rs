//! Measured tests, and what they reduce to.

mod components;
mod envelope;
mod reduction;
mod test;

pub(crate) use components::{Regression, friction, kelvin_rows};
pub(crate) use envelope::Envelope;
pub(crate) use reduction::Reduction;
pub(crate) use test::{Place, Test};
