//! Second names for what [`Part`] offers. Each says what to call in its place.

use super::derived::DerivedLaw;
use super::parameter::Flaw;
use super::part::Part;
use super::{AnyLaw, LawKind};

#[allow(dead_code)]
impl LawKind {
    /// Use [`Part::behaviour`].
    pub(crate) fn depends_on_rate(self) -> bool {
        self.law().is_some_and(|law| law.definition().behaviour().depends_on_rate)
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
}
