//! What a structure's viscous damping is in proportion to.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum DampingOn {
    #[default]
    Initial,
    Tangent,
    Mass,
}

/// The form of the viscous damping. Its ratio belongs to each run.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct DampingForm {
    pub(crate) on: DampingOn,
    /// The two periods at which Rayleigh damping has its ratio.
    pub(crate) periods: Option<[f64; 2]>,
}

/// The damping matrix is `on_mass` M + `on_stiffness` K.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rayleigh {
    pub(crate) on_mass: f64,
    pub(crate) on_stiffness: f64,
}

impl DampingForm {
    /// `None` for modal damping, which gives each initial mode the ratio.
    pub(crate) fn rayleigh(self, ratio: f64, first_period: f64) -> Option<Rayleigh> {
        if let Some(periods) = self.periods {
            let [first, second] = periods.map(|period| TAU / period);
            let on_stiffness = 2.0 * ratio / (first + second);
            return Some(Rayleigh { on_mass: on_stiffness * first * second, on_stiffness });
        }
        let frequency = TAU / first_period;
        match self.on {
            DampingOn::Initial => None,
            DampingOn::Tangent => Some(Rayleigh { on_mass: 0.0, on_stiffness: 2.0 * ratio / frequency }),
            DampingOn::Mass => Some(Rayleigh { on_mass: 2.0 * ratio * frequency, on_stiffness: 0.0 }),
        }
    }

    pub(crate) fn follows_tangent(self) -> bool {
        self.on == DampingOn::Tangent
    }

    pub(crate) fn describe(self, ratio: f64) -> String {
        let form = match (self.periods, self.on) {
            (Some([first, second]), on) => {
                let stiffness = if on == DampingOn::Tangent { "tangent" } else { "initial" };
                format!(" at {first} and {second} s, on the mass and the {stiffness} stiffness")
            }
            (None, DampingOn::Initial) => String::new(),
            (None, DampingOn::Tangent) => " on the tangent stiffness".into(),
            (None, DampingOn::Mass) => " on the mass".into(),
        };
        format!("viscous damping {ratio}{form}")
    }
}
