//! One part of a joint: a law with its values.

use super::catalogue::STRETCH;
use super::{Built, DerivedLaw, KelvinFactors, KelvinLoop, KelvinTable, LawKind, Parameter};
use std::sync::Arc;

/// Why values make no sound law: the key to blame, the problem and the cure.
pub(crate) type Flaw = (&'static str, (&'static str, String));

#[derive(Debug, Clone)]
pub(crate) struct Part {
    /// Empty in a joint of one law.
    pub(crate) name: String,
    pub(crate) kind: LawKind,
    /// One for each of the law's parameters.
    pub(crate) values: Vec<f64>,
    table: Option<Arc<KelvinTable>>,
    pub(crate) negative_table: Option<Arc<KelvinTable>>,
    pub(crate) recipe: Option<Arc<dyn DerivedLaw>>,
}

impl Part {
    pub(crate) fn new(name: &str, kind: LawKind, values: Vec<f64>) -> Self {
        Self { name: name.to_owned(), kind, values, table: None, negative_table: None, recipe: None }
    }

    pub(crate) fn kelvin(name: &str, table: KelvinTable, negative: Option<KelvinTable>) -> Self {
        let values = LawKind::Kelvin.parameters().iter().filter_map(|parameter| parameter.default).collect();
        Self {
            table: Some(Arc::new(table)),
            negative_table: negative.map(Arc::new),
            ..Self::new(name, LawKind::Kelvin, values)
        }
    }

    /// A Kelvin part with `stick_ratio` and the values after it, as far as they are given.
    pub(crate) fn with_additions(mut self, additions: &[f64]) -> Self {
        self.values[5..].iter_mut().zip(additions).for_each(|(value, given)| *value = *given);
        self
    }

    /// The same part with one of its parameters changed.
    pub(crate) fn with(mut self, name: &str, value: f64) -> Self {
        let index = self.parameters().position(|parameter| parameter.name == name);
        self.values[index.expect("the law has this parameter")] = value;
        self
    }

    pub(crate) fn derived(name: &str, kind: LawKind, recipe: Arc<dyn DerivedLaw>, mut values: Vec<f64>) -> Self {
        values.push(1.0);
        Self { recipe: Some(recipe), ..Self::new(name, kind, values) }
    }

    /// A derived part's recipe, with the values that it takes, and the part's stretch.
    pub(crate) fn recipe<'v, T>(&self, values: &'v [T]) -> Option<(&dyn DerivedLaw, &'v [T], &'v T)> {
        self.recipe.as_deref().zip(values.split_last()).map(|(recipe, (stretch, own))| (recipe, own, stretch))
    }

    /// One for each value.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = &Parameter> {
        let own = self.recipe.as_ref().map_or(self.kind.parameters(), |recipe| recipe.parameters());
        own.iter().chain(self.recipe.as_ref().map(|_| &STRETCH))
    }

    /// The thesis's loop at an amplitude. `None` if the law has none.
    pub(crate) fn steady_loop(&self, values: &[f64], slip: f64) -> Option<KelvinLoop> {
        if let Some((recipe, own, stretch)) = self.recipe(values) {
            let Built::Kelvin(part) = recipe.build(own) else { return None };
            let own = part.steady_loop(&part.values, slip / stretch)?;
            return Some(KelvinLoop::from_loads(slip, own.tip_load(), own.drag(), own.a, own.b));
        }
        match self.kind {
            LawKind::Linear => Some(KelvinLoop { slip, a: 1.0, k: values[0], b: 0.0, c1: 0.0 }),
            LawKind::Kelvin if !self.has_additions(values) => {
                let factors = KelvinFactors::new(values);
                Some(factors.apply(self.table().loop_at(slip / factors.slip)))
            }
            _ => None,
        }
    }

    pub(crate) fn table(&self) -> &KelvinTable {
        self.table.as_deref().expect("only Kelvin parts are asked for their table")
    }

    /// A Kelvin part's table for negative slips, if it has one of its own. Its B and C1 are not used.
    pub(crate) fn negative_table(&self) -> Option<&KelvinTable> {
        self.negative_table.as_deref()
    }

    /// Whether this is a Kelvin part that goes beyond the thesis's law.
    pub(crate) fn has_additions(&self, values: &[f64]) -> bool {
        self.kind == LawKind::Kelvin && (self.negative_table.is_some() || KelvinFactors::new(values).has_additions())
    }

    /// `None` for a dashpot.
    pub(crate) fn initial_stiffness(&self, values: &[f64]) -> Option<f64> {
        match self.kind {
            LawKind::Kelvin => Some(self.table().backbone_at(0.0).1 * values[1]),
            LawKind::Curee => Some(values[3]),
            LawKind::Linear | LawKind::Bilinear => Some(values[0]),
            _ => self.recipe(values).map(|(recipe, own, stretch)| recipe.initial_stiffness(own) / stretch),
        }
    }

    /// Why these values, each in its range, still do not make a sound law.
    pub(crate) fn flaw(&self, values: &[f64]) -> Option<Flaw> {
        match self.kind {
            LawKind::Kelvin => {}
            LawKind::Curee => return super::curee_shape::flaw(values),
            _ => return self.recipe(values).and_then(|(recipe, own, _)| recipe.flaw(own)),
        }
        let factors = KelvinFactors::new(values);
        if factors.makes_energy(self.table()) || self.negative_table().is_some_and(|table| factors.makes_energy(table))
        {
            let cure = "raise A towards 1, raise C1, or let K fall with slip; steady loading takes the law as it is";
            return Some(("A", ("this element would give back more work than its first loading took", cure.into())));
        }
        if self.has_additions(values) && self.table().rows().iter().any(|row| factors.apply(*row).b > 2.0) {
            return Some((
                "B",
                (
                    "with the additions to the law, B above 2 can make the load depend on the step size",
                    "lower B to 2".into(),
                ),
            ));
        }
        let needed = factors.stick_ratio_shortfall(self.table())?.ceil();
        Some((
            "B",
            (
                "this element's load would depend on the step size",
                format!("set stick_ratio = {needed}, or lower B to 2 and any fresh_drag"),
            ),
        ))
    }
}
