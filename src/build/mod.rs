//! From typed keys to a joint, then a structure, a loading and a study.
//!
//! Each step returns what it has built, with its warnings and with its own keys as a result stores them. No solver
//! runs until `preflight`. `resolve` takes the steps in order.

mod describe;
mod files;
#[cfg(test)]
mod import_circles;
mod joint;
mod loading;
mod lone_joint;
mod parameters;
mod preflight;
mod resolve;
mod solver;
mod structure;
mod study;

pub(crate) use files::Files;
pub(crate) use lone_joint::lone_joint;
pub(crate) use resolve::{Resolved, resolve};
