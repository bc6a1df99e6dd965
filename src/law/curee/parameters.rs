//! The ten parameters of the CUREE law.

use crate::law::parameter::{Range, parameters, required};
use crate::units::Dimension::{Force, Length, Ratio, Stiffness};

parameters! {
    /// In the order of OpenSees's SAWS material.
    CureeParameters {
        f0: required("F0", Force, Range::Positive, "load at which the envelope's asymptote starts"),
        fi: required("FI", Force, Range::Positive, "load of the pinching lines at zero slip"),
        du: required("DU", Length, Range::Positive, "slip at the peak"),
        k0: required("K0", Stiffness, Range::Positive, "initial stiffness"),
        r1: required("R1", Ratio, Range::Between(0.0, 0.5), "slope of the asymptote, over K0"),
        r2: required("R2", Ratio, Range::Negative, "slope after the peak, over K0"),
        r3: required("R3", Ratio, Range::Positive, "slope of unloading, over K0"),
        r4: required("R4", Ratio, Range::NotNegative, "slope of the pinching lines, over K0"),
        alpha: required("alpha", Ratio, Range::Between(0.0, 3.0), "loss of reloading stiffness"),
        beta: required("beta", Ratio, Range::Between(1.0, 3.0), "loss of strength"),
    }
}
