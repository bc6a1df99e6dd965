//! A joint in a testing machine that controls its slip.

use crate::joint::{Demand, Joint, Network, OneJoint, Specimen};
use crate::law::Pace;
use crate::solve::Model;
use proptest::prop_assert;
use proptest::test_runner::{TestCaseError, TestCaseResult};

pub(super) type Outcome<T> = Result<T, TestCaseError>;

pub(super) struct Machine<'a> {
    network: Network<'a, f64>,
    parts: usize,
    /// The time that each leg takes.
    seconds: f64,
}

impl<'a> Machine<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        Self::with_values(model.joint(), &model.base.joint)
    }

    pub(super) fn with_values(joint: &'a Joint, values: &[f64]) -> Self {
        let network = Network::new(joint, values, joint.stiffness_scale(values));
        Self { network, parts: joint.parts.len(), seconds: 1.0 }
    }

    pub(super) fn taking(self, seconds: f64) -> Self {
        Self { seconds, ..self }
    }

    fn seek(&mut self, slip: f64, dt: f64) -> Outcome<f64> {
        let has_failed = self.network.seek(Demand::Slip(slip), Pace::ramp(0.0, dt), false);
        prop_assert!(!has_failed, "no equilibrium at {}", slip);
        let (_, load) = self.network.trial();
        Ok(load)
    }

    /// The load after a leg of one step to `slip`, which is not committed.
    pub(super) fn trial(&mut self, slip: f64) -> Outcome<f64> {
        self.seek(slip, self.seconds)
    }

    /// Goes to a slip in equal steps, and returns the load there.
    pub(super) fn leg(&mut self, to: f64, steps: u32) -> Outcome<f64> {
        self.watched_leg(to, steps, |_| Ok(()))
    }

    pub(super) fn watched_leg(
        &mut self,
        to: f64,
        steps: u32,
        mut after_each_step: impl FnMut(&Self) -> TestCaseResult,
    ) -> Outcome<f64> {
        let from = self.slip();
        for step in 1..=steps {
            self.seek(from + (to - from) * f64::from(step) / f64::from(steps), self.seconds / f64::from(steps))?;
            self.network.commit();
            after_each_step(self)?;
        }
        Ok(self.load())
    }

    /// The load at the end of each leg, with every slip multiplied by `factor`.
    pub(super) fn loads(mut self, history: &[f64], factor: f64, steps: u32) -> Outcome<Vec<f64>> {
        history.iter().map(|slip| self.leg(slip * factor, steps)).collect()
    }

    pub(super) fn slip(&self) -> f64 {
        self.network.whole().slip
    }

    pub(super) fn load(&self) -> f64 {
        self.network.whole().load
    }

    pub(super) fn tangent(&self) -> f64 {
        self.network.tangent()
    }

    pub(super) fn work(&self) -> f64 {
        self.network.whole().work
    }

    pub(super) fn dissipated_work(&self) -> f64 {
        self.work() - (0..self.parts).map(|part| self.network.stored_energy(part)).sum::<f64>()
    }

    /// What the trapezoid rule may be out by, even on an elastic curve.
    pub(super) fn summing_error(&self) -> f64 {
        let (largest_slip, largest_load) = self.network.peaks();
        1e-5 * largest_slip * largest_load + 1e-12
    }
}
