//! The measures of one cycle. Works are those of the full loop.

use crate::law::KelvinLoop;
use std::f64::consts::TAU;

#[derive(Debug, Clone, Default)]
pub(crate) struct Cycle {
    /// When it starts.
    pub(crate) time: f64,
    /// Half the range of slip.
    pub(crate) slip: f64,
    /// The middle of the range of slip.
    pub(crate) centre: f64,
    /// Half the range of load.
    pub(crate) load: f64,
    /// The area of the loop.
    pub(crate) dissipated_work: f64,
    /// The area under the recovery curve, which runs midway between the two traces.
    pub(crate) slip_work: f64,
    /// Half the distance between the traces at the centre.
    pub(crate) drag: f64,
    /// The leg between its tips over the leg after it.
    pub(crate) shrinkage: f64,
    pub(crate) shares: Vec<Share>,
    /// The Kelvin loop nearest to this one by least squares.
    pub(crate) fit: Option<KelvinLoop>,
}

/// One source's part in a cycle.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Share {
    pub(crate) slip: f64,
    pub(crate) dissipated_work: f64,
    pub(crate) slip_work: f64,
}

impl Cycle {
    /// The area under a straight recovery curve.
    pub(crate) fn linear_slip_work(&self) -> f64 {
        self.load * self.slip
    }

    pub(crate) fn log_decrement(&self) -> f64 {
        2.0 * libm::log(self.shrinkage)
    }

    /// A trace that gives back more work than it takes is no hysteresis loop.
    pub(crate) fn is_loop(&self) -> bool {
        !self.linear_damping().is_nan()
    }

    pub(crate) fn linear_damping(&self) -> f64 {
        possible_ratio(self.dissipated_work / (TAU * self.linear_slip_work()))
    }

    /// The thesis's Eq. 3.27 in closed form, with 1 + A = 2 F Y / SW and I1 = DW / (4 Fd(0) Y).
    ///
    /// I1 cannot pass 1, which is B = 0, so a pinched loop counts with its mean width.
    pub(crate) fn nonlinear_damping(&self) -> f64 {
        if !self.is_loop() {
            return f64::NAN;
        }
        let drag = self.drag.max(self.dissipated_work / (4.0 * self.slip)).max(0.0);
        drag * self.slip / (2.0 * (self.linear_slip_work() * self.slip_work).sqrt())
    }
}

/// NaN for a damping ratio that is negative by more than rounding.
pub(super) fn possible_ratio(ratio: f64) -> f64 {
    if ratio > -1e-6 { ratio.max(0.0) } else { f64::NAN }
}
