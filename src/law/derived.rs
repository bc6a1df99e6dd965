//! Parts that are worked out anew from each run's values: from a nail's geometry, or from a curve.

use super::kelvin::{KelvinState, KelvinTrial};
use super::{Flaw, Kelvin, Law, Pace, Parameter, Part, Response};
use crate::numeric::Real;
use std::sync::Arc;

pub(crate) trait DerivedLaw: std::fmt::Debug + Send + Sync {
    fn parameters(&self) -> &[Parameter];
    /// It must give some part even for values with a flaw, because a sweep runs those.
    fn build(&self, values: &[f64]) -> Built;
    fn initial_stiffness(&self, values: &[f64]) -> f64;
    fn flaw(&self, values: &[f64]) -> Option<Flaw>;
    /// The slip past which the part is extrapolated.
    fn reach(&self, values: &[f64]) -> f64;
}

pub(crate) enum Built {
    Kelvin(Arc<Part>),
    Mechanism(Box<dyn Mechanism>),
}

/// A law whose state is too large to copy, and which runs in no lanes.
pub(crate) trait Mechanism {
    /// The load is NaN if there is no equilibrium.
    fn respond(&mut self, slip: f64) -> Response<f64>;
    fn commit(&mut self);
    fn stored_energy(&self) -> f64;
    /// Whether it has lost its strength. `None` if it never can.
    fn has_failed(&self) -> Option<bool> {
        None
    }
}

struct OwnKelvin {
    part: Arc<Part>,
    state: KelvinState<f64>,
    trial: KelvinTrial<f64>,
}

impl OwnKelvin {
    fn at_rest(part: Arc<Part>) -> Self {
        let law = Self::law(&part);
        let state = law.rest();
        let trial = law.respond(&state, 0.0, Pace::given(0.0)).1;
        Self { part, state, trial }
    }

    #[inline(always)]
    fn law(part: &Part) -> Kelvin<'_, f64> {
        Kelvin::new(part, &part.values)
    }
}

impl Mechanism for OwnKelvin {
    fn respond(&mut self, slip: f64) -> Response<f64> {
        let response;
        (response, self.trial) = slip.out_of_line(
            #[inline(always)]
            || Self::law(&self.part).respond(&self.state, slip, Pace::given(0.0)),
        );
        response
    }

    fn commit(&mut self) {
        Self::law(&self.part).commit(&mut self.state, &self.trial);
    }

    fn stored_energy(&self) -> f64 {
        Self::law(&self.part).stored_energy(&self.state)
    }

    fn has_failed(&self) -> Option<bool> {
        Self::law(&self.part).has_failed(&self.state)
    }
}

/// A recipe's part under test.
pub(crate) struct Derived {
    mechanism: Box<dyn Mechanism>,
    /// The part slips this many times as far as its recipe says.
    stretch: f64,
    reach: f64,
    trial_slip: f64,
    largest_slip: f64,
}

impl Derived {
    pub(super) fn new(recipe: &dyn DerivedLaw, values: &[f64], stretch: f64) -> Self {
        let mechanism = match recipe.build(values) {
            Built::Kelvin(part) => Box::new(OwnKelvin::at_rest(part)),
            Built::Mechanism(mechanism) => mechanism,
        };
        Self { mechanism, stretch, reach: recipe.reach(values), trial_slip: 0.0, largest_slip: 0.0 }
    }

    pub(super) fn respond(&mut self, slip: f64) -> Response<f64> {
        self.trial_slip = slip / self.stretch;
        let response = self.mechanism.respond(self.trial_slip);
        Response { tangent: response.tangent / self.stretch, ..response }
    }

    pub(super) fn commit(&mut self) {
        self.mechanism.commit();
        self.largest_slip = self.largest_slip.max(self.trial_slip.abs());
    }

    pub(super) fn stored_energy(&self) -> f64 {
        self.mechanism.stored_energy() * self.stretch
    }

    pub(super) fn has_failed(&self) -> Option<bool> {
        self.mechanism.has_failed()
    }

    pub(super) fn data_use(&self) -> f64 {
        self.largest_slip / self.reach
    }
}
