//! The Kelvin elements of the law suite.

use crate::law::example::{Example, Exemption, Identity, OF_FRESH_DRAG};

/// A table of three rows, with more keys after it.
macro_rules! tabled {
    ($keys:literal) => {
        concat!(
            "slip = [0.2, 0.5, 1], A = [1.1, 1.6, 2.4], K = [1500, 1000, 600], B = [1.5, 0.7, 0.3], C1 = [9, 8, 7], ",
            $keys
        )
    };
}

/// Out to failure, with unequal sides, a falling branch and every addition.
macro_rules! worn {
    ($keys:literal) => {
        concat!(
            "slip = [0.2, 0.6, 1.5], A = [1.5, 4, 9], A_negative = [1.2, 2, 2.5], K = [2500, 1500, 400], ",
            "K_negative = [1500, 1100, 450], B = [1.5, 0.7, 0.3], C1 = [12, 9, 7], crushing = 0.9, ",
            "strength_loss = 0.15, linear_share = 0.2, fresh_drag = 2, fresh_travel = 0.5, ",
            $keys
        )
    };
}

pub(crate) const EXAMPLES: &[Example] = &[
    Example::of(tabled!("microslip = 0")),
    Example::of(tabled!("microslip = 2")),
    Example::of(tabled!("coupling = 0.3")),
    Example::of(tabled!("crushing = 1")),
    Example::of(tabled!("strength_loss = 0.3")),
    Example::of(tabled!("linear_share = 0.5")),
    Example { keys: tabled!("fresh_drag = 1"), exemptions: &[OF_FRESH_DRAG] },
    Example::of("A = 1, K = 800, B = 0, C1 = 6"),
    Example {
        keys: "A = 0.9, K = 800, B = 1, C1 = 12",
        exemptions: &[Exemption {
            from: Identity::DissipatedWorkNeverFalls,
            because: "with A < 1 the spring stores more than first loading puts in, and the dashpot makes up for it later",
        }],
    },
    Example::of("A = 2, K = 800, B = 3, C1 = 12"),
    Example::of("A = 2, K = 800, B = 3, C1 = 12, microslip = 1"),
    // Its dashpot is stronger than its spring, and its backbone falls.
    Example::of("slip = [0.1, 1], A = [3, 9], K = [3000, 200], B = [1.9, 0.3], C1 = [120, 45], stick_ratio = 20"),
    Example { keys: worn!("coupling = 0"), exemptions: &[OF_FRESH_DRAG] },
    Example { keys: worn!("coupling = 0.6"), exemptions: &[OF_FRESH_DRAG] },
    Example { keys: worn!("coupling = 1"), exemptions: &[OF_FRESH_DRAG] },
    Example::of(worn!("coupling = 0.6, microslip = 0.7")),
];
