//! A joint under test that owns its definition.
//!
//! A `Network` borrows its laws' tables, so that a run shares them at no cost. A struct cannot hold both a value and a
//! borrow of it without `unsafe`, but an `async` block can. So the two live in such a block, which carries out one
//! request each time it is polled. There is no executor and no thread.

use crate::joint::{Demand, Joint, Network, OneJoint, Specimen};
use crate::law::{Pace, Response};
use crate::numeric::Real;
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker};

pub(super) struct OwnedSpecimen {
    /// It never ends. The lock lets a shared reference poll it.
    server: Mutex<Server>,
    exchange: Arc<Mutex<Exchange>>,
}

type Server = Pin<Box<dyn Future<Output = ()> + Send>>;

/// The committed state, beyond its slip and load.
#[derive(Clone, Copy, Default)]
pub(super) struct Condition {
    pub(super) stored_energy: f64,
    pub(super) dissipated_work: f64,
    /// The largest slip of any part over the largest that its data cover.
    pub(super) data_use: f64,
    pub(super) has_failed: bool,
}

#[derive(Clone, Copy, Default)]
enum Request {
    Trial {
        slip: f64,
        dt: f64,
    },
    Commit,
    #[default]
    Condition,
}

/// The latest request, and the latest answer of each kind.
#[derive(Default)]
struct Exchange {
    request: Request,
    /// `None` if the trial found no equilibrium.
    response: Option<Response<f64>>,
    condition: Condition,
}

impl OwnedSpecimen {
    pub(super) fn at_rest(joint: Arc<Joint>) -> Self {
        let exchange = Arc::new(Mutex::new(Exchange::default()));
        Self { server: Mutex::new(Box::pin(serve(joint, exchange.clone()))), exchange }
    }

    /// From the committed state, whatever was tried before. `None` if there is no equilibrium.
    pub(super) fn trial(&mut self, slip: f64, dt: f64) -> Option<Response<f64>> {
        self.ask(Request::Trial { slip, dt }).response
    }

    /// The last trial must have found equilibrium.
    pub(super) fn commit(&mut self) {
        drop(self.ask(Request::Commit));
    }

    pub(super) fn condition(&self) -> Condition {
        // Every request that can come between the question and the answer is this same one.
        lock(&self.exchange).request = Request::Condition;
        poll(&mut lock(&self.server));
        lock(&self.exchange).condition
    }

    fn ask(&mut self, request: Request) -> MutexGuard<'_, Exchange> {
        lock(&self.exchange).request = request;
        poll(self.server.get_mut().unwrap_or_else(PoisonError::into_inner));
        lock(&self.exchange)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn poll(server: &mut Server) {
    _ = server.as_mut().poll(&mut Context::from_waker(Waker::noop()));
}

async fn serve(joint: Arc<Joint>, exchange: Arc<Mutex<Exchange>>) {
    let values = joint.values();
    // Dashpots alone have no stiffness, and 1 then only sets the solver's scale.
    let stiffness = joint.initial_stiffness(&values).unwrap_or(1.0);
    let mut network = Network::new(&joint, &values, stiffness);
    network.bookmark();
    let mut has_left_bookmark = false;
    std::future::poll_fn(|_| {
        let mut exchange = lock(&exchange);
        match exchange.request {
            Request::Trial { slip, dt } => {
                if has_left_bookmark {
                    network.return_to_bookmark();
                }
                has_left_bookmark = true;
                exchange.response = respond(&mut network, slip, dt);
            }
            Request::Commit => {
                commit(&mut network);
                has_left_bookmark = false;
            }
            Request::Condition => exchange.condition = condition(&network, joint.parts.len()),
        }
        Poll::Pending
    })
    .await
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
