//! One printed figure compared with ours.

pub(crate) struct Check {
    pub(crate) label: String,
    pub(crate) printed: f64,
    pub(crate) ours: f64,
    /// The difference allowed. With none, the figure is only shown, and the section's note says why.
    pub(crate) allowed: Option<f64>,
}

impl Check {
    /// Ours may be off by this share of the printed figure.
    pub(super) fn within_share(label: impl Into<String>, printed: f64, ours: f64, share: f64) -> Self {
        Self::within_margin(label, printed, ours, share * printed.abs())
    }

    /// Ours may be off by `margin`. That is mostly a unit of the last digit, which may have been cut and not rounded.
    pub(super) fn within_margin(label: impl Into<String>, printed: f64, ours: f64, margin: f64) -> Self {
        Self { allowed: Some(margin), ..Self::shown(label, printed, ours) }
    }

    pub(super) fn shown(label: impl Into<String>, printed: f64, ours: f64) -> Self {
        Self { label: label.into(), printed, ours, allowed: None }
    }

    pub(crate) fn is_miss(&self) -> bool {
        self.allowed.is_some_and(|allowed| !(-allowed..=allowed).contains(&(self.ours - self.printed)))
    }
}

pub(crate) struct Section {
    pub(crate) title: &'static str,
    pub(crate) checks: Vec<Check>,
    pub(crate) note: &'static str,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_outside_its_target_or_undefined_is_a_miss() {
        let misses = |ours| Check::within_share("", 100.0, ours, 0.02).is_miss();
        assert_eq!([101.9, 98.1, 102.1, 97.9, f64::NAN].map(misses), [false, false, true, true, true]);
    }
}
