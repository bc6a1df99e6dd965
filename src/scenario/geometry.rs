//! A `[joint]` that is predicted from its geometry.

use super::check::{self, one_of, unused};
use super::document::{match_keys, missing, plain, read};
use super::joint::{Conversion, JointInput};
use super::{Context, preset};
use crate::error::{Error, Result, Under};
use crate::files::{SheetChoice, TestOptions, read_test};
use crate::joint::Joint;
use crate::lab::{Reduction, kelvin_rows};
use crate::law::{KelvinLoop, LOOP_SHAPE, Range};
use crate::limits::{MAX_ELEMENTS, MAX_LOAD_STEPS, MAX_ROWS_OF_NAILS};
use crate::nail::{Design, Member, Method, Prediction, Shear};
use crate::numeric::rounded;
use crate::units::Dimension::{self, Force, Length};
use crate::units::Units;
use toml::Table;

/// In inches: the slip up to which Wilkinson took joints as linear.
const LINEAR_SLIP: f64 = 0.015;
/// In diameters. Farther out the nail's tension, which is left out, carries much of the load.
const PLASTIC_SLIP: f64 = 3.0;
/// In N and mm, from wooden pegs to hardened steel.
const USUAL: [(&str, f64, f64); 5] = [
    ("diameter", 1.0, 50.0),
    ("nail.E", 5e3, 3e5),
    ("yield_strength", 30.0, 3000.0),
    (".strength", 2.0, 300.0),
    ("modulus", 10.0, 2e4),
];
/// Lighter than balsa and denser than water, in kg/m³.
const DENSITIES: Range = Range::Between(100.0, 1500.0);

/// `other_keys` may stand in `table` too. It is left complete in itself.
pub(super) fn read_geometry(
    table: &mut Table,
    other_keys: &[&str],
    conversion: Conversion,
    context: &mut Context<'_>,
) -> Result<JointInput> {
    let is_other = |key: &str| other_keys.iter().any(|other| plain(other) == plain(key));
    let (others, own): (Table, Table) = table.clone().into_iter().partition(|(key, _)| is_other(key));
    match_keys(&others, other_keys)?;
    let mut design: Design = read(&own.into())?;
    check_members(&design)?;
    design.complete(conversion.from);
    check_numbers(&mut design)?;
    context.warnings.extend(unlikely_numbers(&mut design, conversion.from));
    let tests = read_tests(&mut design, conversion, context)?;
    settle_options(&mut design, tests.as_ref(), conversion, context)?;
    *table = Table::try_from(&design).map_err(super::resolve::unwritable)?.into_iter().chain(others).collect();

    for (_, dimension, values) in design.numbers() {
        values.iter_mut().for_each(|value| *value *= conversion.of(dimension));
    }
    for length in [&mut design.max_slip, &mut design.spacing, &mut design.test_gap].into_iter().flatten() {
        *length *= conversion.of(Length);
    }
    design.load_step = design.load_step.map(|step| step * conversion.of(Force));
    let description = describe(&design, context);
    let prediction = Prediction::new(design, conversion.to, tests, context.is_steady)?;
    context.warnings.extend(prediction.doubt());
    context.tables.extend(prediction.initial_properties());
    Ok(JointInput { joint: Joint::new(vec![prediction.into_part()]), steady: None, scatter: None, description })
}

fn describe(design: &Design, context: &mut Context<'_>) -> String {
    let model = match design.model {
        Method::ElasticFoundation => "an elastic nail on an elastic foundation",
        Method::StepByStep => "the step-by-step analysis of bearing tests",
        Method::FiniteElement if context.is_steady => "a table of the loops of a finite-element nail",
        Method::FiniteElement if design.fitted => "a Kelvin law fitted to a finite-element nail",
        Method::FiniteElement => "a finite-element nail",
        Method::Exponential => "the exponential distribution model",
    };
    context.warnings.push("this joint is predicted from its geometry, not measured. It has no friction between its members and never breaks.".into());
    let [diameter, side, main] = [design.nail.diameter, design.side.thickness, design.main.thickness].map(rounded);
    let (unit, shear) = (context.units.label(Length), if design.shear == Shear::Double { "double" } else { "single" });
    format!(
        "predicted, not measured, by {model}; {diameter} {unit} thick, through {side} and {main} {unit}, in {shear} shear"
    )
}

fn check_members(design: &Design) -> Result<()> {
    let check = |member: &Member| {
        let moduli = [
            ("modulus", !member.modulus.is_empty()),
            ("bearing_constant", !member.bearing_constant.is_empty()),
            ("E", !member.elasticity.is_empty()),
            ("test", member.test.is_some()),
        ];
        let (has_density, sources) =
            (member.density.is_some() || member.material.is_some(), moduli.iter().filter(|key| key.1).count());
        unused(&[("depth", member.depth.is_some() && member.elasticity.is_empty())], "without E")?;
        unused(
            &[("grain_angle", member.grain_angle != 0.0 && !member.has_grain())],
            "unless a property has two values, along and across the grain",
        )?;
        unused(
            &[
                ("test", member.test.is_some() && design.model != Method::StepByStep),
                ("sheet", member.sheet.is_some() && design.model != Method::StepByStep),
            ],
            "except in the step-by-step analysis",
        )?;
        let needs_strength = matches!(design.model, Method::FiniteElement | Method::Exponential);
        match design.model {
            _ if sources > 1 => Err(one_of(&moduli)),
            Method::StepByStep if member.test.is_none() => {
                Err(missing("test").help("name a clamped nail-bearing test: a file, thesis-wood or thesis-plywood"))
            }
            Method::ElasticFoundation | Method::FiniteElement if sources == 0 && !has_density => {
                Err(one_of(&["material", "density", "modulus", "bearing_constant", "E"].map(|key| (key, false))))
            }
            _ if needs_strength && member.strength.is_empty() && !has_density => {
                Err(one_of(&["material", "density", "strength"].map(|key| (key, false))))
            }
            _ => Ok(()),
        }
    };
    check(&design.side).under("side")?;
    check(&design.main).under("main")
}

fn check_numbers(design: &mut Design) -> Result<()> {
    for (name, _, values) in design.numbers() {
        let (table, key) = name.split_once('.').map_or((None, name), |(table, key)| (Some(table), key));
        let checked = match (name, key, &*values) {
            (.., [_, _, _, ..]) => Err(Error::input(format!("{key} has {} values", values.len()))
                .help("give one, or two: along and across the grain")
                .under(key)),
            ("main.thickness", _, &[length]) if length <= 0.0 => {
                Err(Error::input("the nail does not reach the main member")
                    .help("give the length of nail within it, greater than zero")
                    .under(key))
            }
            (_, "density", &[density]) => check::within(key, density, DENSITIES)
                .map(drop)
                .map_err(|error| error.help("give it in kg/m³, from 100 to 1500")),
            (_, "hardening", [_, _]) => {
                values.iter().try_for_each(|&value| check::within(key, value, Range::NotNegative).map(drop))
            }
            (_, "grain_angle", &[angle]) => check::within(key, angle, Range::Between(0.0, 90.0)).map(drop),
            (_, "gap" | "head_stiffness" | "hardening", &[value]) => {
                check::within(key, value, Range::NotNegative).map(drop)
            }
            _ => values.iter().try_for_each(|&value| check::positive(key, value).map(drop)),
        };
        table.into_iter().fold(checked, Under::under)?;
    }
    Ok(())
}

/// Warns of what is probably written in other units.
fn unlikely_numbers(design: &mut Design, units: Units) -> Vec<String> {
    let doubt = |(name, dimension, values): (&str, Dimension, &mut [f64])| {
        let &(_, low, high) = USUAL.iter().find(|usual| name.ends_with(usual.0) && dimension != Dimension::Ratio)?;
        let value = values
            .iter()
            .map(|value| value * units.factor_to(Units::NewtonMillimetre, dimension))
            .find(|value| !(low..=high).contains(value))?;
        let unit = Units::NewtonMillimetre.label(dimension);
        Some(format!(
            "{name} comes to {} {unit}, where {low} to {high} is usual; it is read in {}.",
            rounded(value),
            units.label(dimension)
        ))
    };
    design.numbers().into_iter().filter_map(doubt).collect()
}

/// In the scenario's units, and cut where the load stops rising.
fn read_tests(
    design: &mut Design,
    conversion: Conversion,
    context: &mut Context<'_>,
) -> Result<Option<[Vec<KelvinLoop>; 2]>> {
    let (Some(side), Some(main)) = (&mut design.side.test, &mut design.main.test) else { return Ok(None) };
    let mut read = |test: &mut String, sheet: Option<SheetChoice>| {
        let mut rows = match ["thesiswood", "thesisplywood"].iter().position(|name| *name == plain(test)) {
            Some(member) => preset::clamped_tests(conversion.to)[member].clone(),
            None => {
                let options = TestOptions { sheet, units: Some(conversion.from), ..TestOptions::default() };
                let file = context.read_with(test, |bytes, notes| read_test(bytes, &options, notes))?;
                kelvin_rows(&Reduction::of(file.test, None)).into_iter().map(|row| conversion.of_loop(row)).collect()
            }
        };
        rows.truncate(1 + rows.windows(2).take_while(|pair| pair[1].tip_load() > pair[0].tip_load()).count());
        Some(rows)
            .filter(|rows| !rows.is_empty())
            .ok_or_else(|| Error::input("the test has no full cycle").help("give a cyclic test"))
    };
    let side = read(side, design.side.sheet.clone()).under("test").under("side")?;
    let main = read(main, design.main.sheet.clone()).under("test").under("main")?;
    Ok(Some([side, main]))
}

/// Refuses the keys of other models, and fills in this one's.
fn settle_options(
    design: &mut Design,
    tests: Option<&[Vec<KelvinLoop>; 2]>,
    conversion: Conversion,
    context: &mut Context<'_>,
) -> Result<()> {
    let of_models = [
        (Method::FiniteElement, "elements", design.elements.is_some()),
        (Method::FiniteElement, "fitted", design.fitted),
        (Method::StepByStep, "load_step", design.load_step.is_some()),
        (Method::StepByStep, "test_gap", design.test_gap.is_some()),
        (Method::Exponential, "loop_A", design.loop_a.is_some()),
        (Method::Exponential, "loop_B", design.loop_b.is_some()),
        (Method::Exponential, "loop_damping", design.loop_damping.is_some()),
    ];
    unused(&of_models.map(|(model, key, is_given)| (key, is_given && model != design.model)), "with this model")?;
    unused(&[("rows", design.rows.is_some() && design.spacing.is_none())], "without spacing")?;
    check::positive_if_given("spacing", design.spacing)?;
    check::count("rows", design.rows.unwrap_or(1), MAX_ROWS_OF_NAILS)?;
    let ignored = [
        ("gap", design.gap > 0.0),
        ("nail.head_stiffness", design.nail.head_stiffness > 0.0),
        ("nail.G", design.nail.shear_modulus.is_some()),
    ];
    let ignored = ignored.into_iter().filter(|&(key, is_given)| is_given && !design.uses(key));
    context.warnings.extend(ignored.map(|(key, _)| format!("{key} has no effect on this model's load.")));
    if design.shear == Shear::Double && matches!(design.model, Method::StepByStep | Method::Exponential) {
        return Err(Error::input("this model is for single shear only")
            .help("use model = \"finite-element\"")
            .under("shear"));
    }
    if let Some(tests) = tests {
        unused(&[("max_slip", design.max_slip.is_some())], "where the tests set the range")?;
        let top = Prediction::tested_load(tests) / conversion.of(Force);
        check::within(
            "load_step",
            *design.load_step.get_or_insert(top / 40.0),
            Range::Between(top / MAX_LOAD_STEPS, top),
        )?;
        return check::within(
            "test_gap",
            *design.test_gap.get_or_insert(design.gap),
            Range::Between(0.0, 10.0 * design.nail.diameter),
        )
        .map(drop);
    }
    let usual = if design.model == Method::ElasticFoundation {
        LINEAR_SLIP * Units::PoundInch.factor_to(conversion.from, Length)
    } else {
        PLASTIC_SLIP * design.nail.diameter
    };
    check::positive("max_slip", *design.max_slip.get_or_insert(usual))?;
    if design.model == Method::FiniteElement {
        check::within("elements", *design.elements.get_or_insert(24) as f64, Range::Between(4.0, MAX_ELEMENTS as f64))?;
    } else if design.model == Method::Exponential {
        context.has_assumed_loops |= design.loop_damping.is_none();
        for (value, parameter) in
            [&mut design.loop_a, &mut design.loop_b, &mut design.loop_damping].into_iter().zip(LOOP_SHAPE)
        {
            *value =
                Some(check::within(parameter.name, value.or(parameter.default).unwrap_or(f64::NAN), parameter.range)?);
        }
    }
    Ok(())
}
