//! Parts in series and parallel, their equilibrium, and batches of joints.

mod batch;
mod equilibrium;
mod links;
mod loop_trace;
mod network;
mod single;
mod specimen;

pub(crate) use batch::{JointBatch, joint_batch};
pub(crate) use links::{Joint, Link};
pub(crate) use loop_trace::Trace;
pub(crate) use network::Network;
pub(crate) use single::Single;
pub(crate) use specimen::{Demand, OneJoint, Reading, Specimen};
