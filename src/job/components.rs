//! The thesis's complete joint, from tests of its components.

use super::lab::Lab;
use super::lab_findings::Findings;
use crate::error::{Error, Result};
use crate::files::{comment, figure, joint_heading, part_text};
use crate::lab::{Reduction, Regression, friction, kelvin_rows};
use crate::law::{KelvinTable, Part};
use crate::units::Units;

/// The joint file from tests of wood and plywood, and of a tight and a gap joint if there are four.
/// Friction takes the place of the last two among the tests.
pub(crate) fn assemble(lab: &mut Lab, units: Units) -> Result<String> {
    let notes = format!("A complete joint from component tests: {}\n{}", lab.names.join(", "), lab.findings_text());
    let mut text = joint_heading(&notes, None, units);
    let has_friction = lab.tests.len() == 4;
    if has_friction {
        subtract(lab)?;
        text += "parallel = [{ series = [\"wood\", \"plywood\"] }, \"friction\"]\n";
    } else {
        text += "series = [\"wood\", \"plywood\"]\n";
    }
    for ((name, test), file) in ["wood", "plywood", "friction"].into_iter().zip(&lab.tests).zip(&lab.names) {
        let part = kelvin_part(name, test).map_err(|error| error.in_file(file))?;
        text += &format!("\n[joint.parts.{name}]\n{}", part_text(&part));
        if let Some(regression) = Regression::of(test) {
            text += &regression_comments(&regression);
        }
    }
    Ok(text)
}

fn kelvin_part(name: &str, test: &Reduction) -> Result<Part> {
    let rows = kelvin_rows(test);
    if rows.is_empty() {
        return Err(Error::input(format!("the {name} test has no full cycle")).help("give a cyclic test"));
    }
    let part = Part::kelvin(name, KelvinTable::new(rows), None);
    if let Err(flaw) = part.check(&part.values) {
        let error = Error::input(format!("{name}: {}", flaw.problem));
        return Err(error.help("look at the test with `nailsim reduce`; it may need --zero"));
    }
    Ok(part)
}

fn regression_comments(regression: &Regression) -> String {
    let mut text = String::new();
    for (parameter, terms) in ["A", "K", "B", "C1"].into_iter().zip(regression.0) {
        let [constant, linear, quadratic] = terms.map(figure);
        text += &comment(&format!("By the load F: {parameter} = {constant} + {linear} F + {quadratic} F^2"));
    }
    text
}

/// Replaces the last two tests, a tight joint and a gap joint, with their difference.
pub(crate) fn subtract(lab: &mut Lab) -> Result<()> {
    let at = lab.tests.len() - 2;
    let difference = Reduction::of(friction(&lab.tests[at], &lab.tests[at + 1])?, Some(lab.tests[at].dead_band));
    let name = format!("{} less {}", lab.names[at], lab.names[at + 1]);
    lab.tests.splice(at.., [difference]);
    lab.names.splice(at.., [name]);
    lab.findings.splice(at.., [Findings::NONE]);
    Ok(())
}
