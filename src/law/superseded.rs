//! Second names for what [`Part`] offers. Each says what to call in its place.

use super::derived::DerivedLaw;
use super::kelvin::{KelvinFactors, KelvinTable};
use super::parameter::{Flaw, Parameters};
use super::part::Part;
use super::{AnyLaw, LawKind};

/// Use [`Part::new`] and [`Part::is_bare_backbone`].
#[allow(dead_code)]
pub(crate) fn backbone_part(name: &str, kind: LawKind, values: &[f64]) -> Option<Part> {
    Some(Part::new(name, kind, values.to_vec())).filter(Part::is_bare_backbone)
}

#[allow(dead_code)]
impl LawKind {
    /// Use [`Part::behaviour`].
    pub(crate) fn depends_on_rate(self) -> bool {
        self.law().is_some_and(|law| law.definition().behaviour().depends_on_rate)
    }
}

#[allow(dead_code)]
impl KelvinFactors<f64> {
    /// Use [`Part::area_kept`].
    pub(crate) fn new(values: &[f64]) -> Self {
        Self::from_values(values)
    }

    /// Use [`Part::area_kept`].
    pub(crate) fn area_kept(&self, table: &KelvinTable) -> f64 {
        super::kelvin::area_kept(table, self)
    }
}

#[allow(dead_code)]
impl Part {
    /// Use [`Part::check`].
    pub(crate) fn flaw(&self, values: &[f64]) -> Option<(&'static str, (&'static str, String))> {
        self.check(values).err().map(|Flaw { key, problem, cure }| (key, (problem, cure)))
    }

    /// Use [`Part::is_mechanism`].
    pub(crate) fn recipe<'v, T>(&self, values: &'v [T]) -> Option<(&dyn DerivedLaw, &'v [T], &'v T)> {
        let AnyLaw::Derived(derivation) = &self.law else { return None };
        let (values, stretch) = derivation.split(values);
        Some((&*derivation.law, values, stretch))
    }

    /// Use [`Part::area_kept`].
    pub(crate) fn table(&self) -> &KelvinTable {
        self.as_kelvin().expect("the caller has matched LawKind::Kelvin").table()
    }

    /// Use [`Part::area_kept`].
    pub(crate) fn has_additions(&self, values: &[f64]) -> bool {
        self.as_kelvin().is_some_and(|kelvin| kelvin.has_additions(&KelvinFactors::from_values(values)))
    }
}
