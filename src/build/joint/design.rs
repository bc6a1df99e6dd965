//! The checks and the defaults of a joint's geometry, in the units that it is written in.

use crate::error::{Error, Result, Under};
use crate::input::check::{self, missing, none_of, one_of, unused};
use crate::law::{LOOP_SHAPE, Range};
use crate::limits::{MAX_ELEMENTS, MAX_LOAD_STEPS, MAX_ROWS_OF_NAILS};
use crate::nail::{Design, Member, Method, Shear};
use crate::numeric::rounded;
use crate::units::{Dimension, Units};
use std::ops::RangeInclusive;

/// In inches: the slip up to which Wilkinson took joints as linear.
const LINEAR_SLIP: f64 = 0.015;
/// In diameters. Farther out the nail's tension, which is left out, carries much of the load.
const PLASTIC_SLIP: f64 = 3.0;
const USUAL_LOAD_STEPS: f64 = 40.0;
const USUAL_ELEMENTS: usize = 24;
/// By the end of a key's name. In N and mm, from wooden pegs to hardened steel.
const USUAL_VALUES: [(&str, RangeInclusive<f64>); 5] = [
    ("diameter", 1.0..=50.0),
    ("nail.E", 5e3..=3e5),
    ("yield_strength", 30.0..=3000.0),
    (".strength", 2.0..=300.0),
    ("modulus", 10.0..=2e4),
];
/// Lighter than balsa and denser than water, in kg/m³.
const DENSITIES: Range = Range::Between(100.0, 1500.0);

/// The design with what its steel and its materials stand for, once its keys and numbers are known to be sound.
pub(super) fn checked(keys: &Design, units: Units) -> Result<Design> {
    check_member(&keys.side, keys.model).under("side")?;
    check_member(&keys.main, keys.model).under("main")?;
    let mut design = keys.clone();
    design.complete(units);
    for (name, _, values) in design.numbers() {
        match name.split_once('.') {
            Some((table, key)) => check_number(table, key, values).under(table)?,
            None => check_number("", name, values)?,
        }
    }
    check_options(&design)?;
    Ok(design)
}

fn check_member(member: &Member, model: Method) -> Result<()> {
    unused(&[("depth", member.depth.is_some() && member.elasticity.is_empty())], "without E")?;
    unused(
        &[("grain_angle", member.grain_angle != 0.0 && !member.has_grain())],
        "unless a property has two values, along and across the grain",
    )?;
    if model != Method::StepByStep {
        let of_a_test = [("test", member.test.is_some()), ("sheet", member.sheet.is_some())];
        unused(&of_a_test, "except in the step-by-step analysis")?;
    }
    let moduli = [
        ("modulus", !member.modulus.is_empty()),
        ("bearing_constant", !member.bearing_constant.is_empty()),
        ("E", !member.elasticity.is_empty()),
        ("test", member.test.is_some()),
    ];
    let moduli_given = moduli.iter().filter(|(_, is_given)| *is_given).count();
    if moduli_given > 1 {
        return Err(one_of(&moduli));
    }
    if model == Method::StepByStep && member.test.is_none() {
        return Err(missing("test").help("name a clamped nail-bearing test: a file, thesis-wood or thesis-plywood"));
    }
    let has_density = member.density.is_some() || member.material.is_some();
    let needs_modulus = matches!(model, Method::ElasticFoundation | Method::FiniteElement);
    if needs_modulus && moduli_given == 0 && !has_density {
        return Err(none_of(&["material", "density", "modulus", "bearing_constant", "E"]));
    }
    let needs_strength = matches!(model, Method::FiniteElement | Method::Exponential);
    if needs_strength && member.strength.is_empty() && !has_density {
        return Err(none_of(&["material", "density", "strength"]));
    }
    Ok(())
}

fn check_number(table: &str, key: &str, values: &[f64]) -> Result<()> {
    if values.len() > 2 {
        let error = Error::input(format!("{key} has {} values", values.len()));
        return Err(error.help("give one, or two: along and across the grain").under(key));
    }
    for &value in values {
        match key {
            "thickness" if table == "main" && value <= 0.0 => {
                let error = Error::input("the nail does not reach the main member");
                Err(error.help("give the length of nail within it, greater than zero").under(key))
            }
            "density" => {
                check::within(key, value, DENSITIES).map_err(|error| error.help("give it in kg/m³, from 100 to 1500"))
            }
            "grain_angle" => check::within(key, value, Range::Between(0.0, 90.0)),
            "gap" | "head_stiffness" | "hardening" => check::within(key, value, Range::NotNegative),
            _ => check::positive(key, value),
        }?;
    }
    Ok(())
}

/// Refuses the keys of other models.
fn check_options(design: &Design) -> Result<()> {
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
    if design.shear == Shear::Double && matches!(design.model, Method::StepByStep | Method::Exponential) {
        let error = Error::input("this model is for single shear only");
        return Err(error.help("use model = \"finite-element\"").under("shear"));
    }
    Ok(())
}

/// Warns of what is probably written in other units.
pub(super) fn unlikely_numbers(design: &Design, units: Units) -> Vec<String> {
    let mut warnings = Vec::new();
    for (name, dimension, values) in design.clone().numbers() {
        let Some((_, usual)) = USUAL_VALUES.iter().find(|(ending, _)| name.ends_with(ending)) else { continue };
        if dimension == Dimension::Ratio {
            continue;
        }
        let to_metric = units.factor_to(Units::NewtonMillimetre, dimension);
        if let Some(value) = values.iter().map(|value| value * to_metric).find(|value| !usual.contains(value)) {
            warnings.push(format!(
                "{name} comes to {} {}, where {} to {} is usual; it is read in {}.",
                rounded(value),
                Units::NewtonMillimetre.label(dimension),
                usual.start(),
                usual.end(),
                units.label(dimension)
            ));
        }
    }
    warnings
}

/// Warns of numbers that the model passes over.
pub(super) fn ignored_numbers(design: &Design) -> Vec<String> {
    let optional = [
        ("gap", design.gap > 0.0),
        ("nail.head_stiffness", design.nail.head_stiffness > 0.0),
        ("nail.G", design.nail.shear_modulus.is_some()),
    ];
    let ignored = optional.into_iter().filter(|&(key, is_given)| is_given && !design.uses(key));
    ignored.map(|(key, _)| format!("{key} has no effect on this model's load.")).collect()
}

/// With the options of the step-by-step analysis filled in, for tests that both reach `tested_load`.
pub(super) fn with_steps(design: Design, tested_load: f64) -> Result<Design> {
    unused(&[("max_slip", design.max_slip.is_some())], "where the tests set the range")?;
    let load_step = design.load_step.unwrap_or(tested_load / USUAL_LOAD_STEPS);
    check::within("load_step", load_step, Range::Between(tested_load / MAX_LOAD_STEPS, tested_load))?;
    let test_gap = design.test_gap.unwrap_or(design.gap);
    check::within("test_gap", test_gap, Range::Between(0.0, 10.0 * design.nail.diameter))?;
    Ok(Design { load_step: Some(load_step), test_gap: Some(test_gap), ..design })
}

/// With the options of any other model filled in.
pub(super) fn with_options(mut design: Design, units: Units) -> Result<Design> {
    let usual_slip = if design.model == Method::ElasticFoundation {
        LINEAR_SLIP * Units::PoundInch.factor_to(units, Dimension::Length)
    } else {
        PLASTIC_SLIP * design.nail.diameter
    };
    design.max_slip = Some(check::positive("max_slip", design.max_slip.unwrap_or(usual_slip))?);
    if design.model == Method::FiniteElement {
        let elements = design.elements.unwrap_or(USUAL_ELEMENTS);
        check::within("elements", elements as f64, Range::Between(4.0, MAX_ELEMENTS as f64))?;
        design.elements = Some(elements);
    }
    if design.model == Method::Exponential {
        let shape = [&mut design.loop_a, &mut design.loop_b, &mut design.loop_damping];
        for (given, parameter) in shape.into_iter().zip(LOOP_SHAPE) {
            let value = given.or(parameter.default).ok_or_else(|| missing(parameter.name))?;
            *given = Some(check::within(parameter.name, value, parameter.range)?);
        }
    }
    Ok(design)
}
