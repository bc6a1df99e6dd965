//! A joint under test that owns its definition.

use crate::joint::{Demand, Joint, Network, OneJoint, Specimen};
use crate::law::{Pace, Response};
use crate::numeric::Real;
use std::sync::Arc;

type ScalarNetwork<'a> = Network<'a, f64>;

self_cell::self_cell!(
    /// A `Network` borrows its laws' tables, so that the runs of a study share them at no cost.
    struct OwnedNetwork {
        owner: Arc<Joint>,
        #[not_covariant]
        dependent: ScalarNetwork,
    }
);

pub(super) struct OwnedSpecimen {
    network: OwnedNetwork,
    /// Whether a trial has moved the network from the bookmark of its committed state.
    has_left_bookmark: bool,
}

/// The committed state, beyond its slip and load.
#[derive(Clone, Copy, Default)]
pub(super) struct Condition {
    pub(super) stored_energy: f64,
    pub(super) dissipated_work: f64,
    /// The largest slip of any part over the largest that its data cover.
    pub(super) data_use: f64,
    pub(super) has_failed: bool,
}

impl OwnedSpecimen {
    pub(super) fn at_rest(joint: Arc<Joint>) -> Self {
        Self { network: OwnedNetwork::new(joint, |joint| at_rest(joint)), has_left_bookmark: false }
    }

    /// From the committed state, whatever was tried before. `None` if there is no equilibrium.
    pub(super) fn trial(&mut self, slip: f64, dt: f64) -> Option<Response<f64>> {
        if self.has_left_bookmark {
            self.network.with_dependent_mut(|_, network| network.return_to_bookmark());
        }
        self.has_left_bookmark = true;
        self.network.with_dependent_mut(|_, network| respond(network, slip, dt))
    }

    /// The last trial must have found equilibrium.
    pub(super) fn commit(&mut self) {
        self.network.with_dependent_mut(|_, network| commit(network));
        self.has_left_bookmark = false;
    }

    pub(super) fn condition(&self) -> Condition {
        self.network.with_dependent(|joint, network| condition(network, joint.parts.len()))
    }
}

fn at_rest(joint: &Joint) -> Network<'_, f64> {
    let values = joint.values();
    let stiffness = joint.stiffness_scale(&values);
    let mut network = Network::new(joint, &values, stiffness);
    network.bookmark();
    network
}

fn respond(network: &mut Network<'_, f64>, slip: f64, dt: f64) -> Option<Response<f64>> {
    let is_unbalanced = network.seek(Demand::Slip(slip), Pace::ramp(0.0, dt), false);
    let (_, load) = network.trial();
    let tangent = network.tangent();
    if is_unbalanced || !load.is_finite() || !tangent.is_finite() { None } else { Some(Response { load, tangent }) }
}

fn commit(network: &mut Network<'_, f64>) {
    // The sums of work are fused multiply-adds, which are slow where they are not compiled as instructions.
    0.0.out_of_line(
        #[inline(always)]
        || network.commit(),
    );
    network.bookmark();
}

fn condition(network: &Network<'_, f64>, parts: usize) -> Condition {
    let mut condition =
        Condition { data_use: network.data_use(), has_failed: network.has_failed(), ..Condition::default() };
    for part in 0..parts {
        let stored = network.stored_energy(part);
        condition.stored_energy += stored;
        condition.dissipated_work += network.part(part).work - stored;
    }
    condition
}
