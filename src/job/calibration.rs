//! From tests to a joint file.

use super::lab_findings::Findings;
use super::{Comparison, Errors, Lab, errors_text};
use crate::error::{Error, Result};
use crate::files::{comment, figure, joint_heading, opensees_line, part_text};
use crate::fit::{Fit, Request, fit, replay};
use crate::lab::{Reduction, Regression, friction, kelvin_rows};
use crate::law::{KelvinTable, Part};
use crate::units::Units;

/// A fit is called poor above this RMS error, and its peak and its damping are said to be missed above the others.
const POOR_FIT: f64 = 0.35;
const MISSED_PEAK: f64 = 0.05;
const MISSED_DAMPING: f64 = 0.15;

pub(crate) struct Calibration {
    pub(crate) fit: Fit,
    pub(crate) comparisons: Vec<Comparison>,
    /// The joint file.
    pub(crate) text: String,
}

impl Calibration {
    pub(crate) fn errors(&self) -> Errors {
        overall(&self.comparisons)
    }
}

/// The RMS of the tests' RMS errors, and the means of their other errors.
fn overall(comparisons: &[Comparison]) -> Errors {
    let mean = |value: fn(Errors) -> f64| {
        let values: Vec<f64> = comparisons.iter().map(|each| value(each.errors)).filter(|own| !own.is_nan()).collect();
        values.iter().sum::<f64>() / values.len() as f64
    };
    Errors {
        rms: mean(|errors| errors.rms.powi(2)).sqrt(),
        energy: mean(|errors| errors.energy),
        damping: mean(|errors| errors.damping),
        peak: mean(|errors| errors.peak),
    }
}

/// What the user should know before trusting the joint.
fn doubts(lab: &Lab, request: &Request, fit: &Fit, comparisons: &[Comparison]) -> Vec<String> {
    let mut doubts = Vec::new();
    for (name, each) in lab.names.iter().zip(comparisons) {
        if each.errors.rms > POOR_FIT {
            doubts.push(format!(
                "{name}: the fit is poor; try --zero, or --until-slip to cut the test before it breaks."
            ));
        }
    }
    let errors = overall(comparisons);
    if errors.peak.abs() > MISSED_PEAK {
        let way = if errors.peak < 0.0 { "below" } else { "above" };
        let size = 100.0 * errors.peak.abs();
        doubts.push(format!(
            "the joint's peak load is {size:.0} % {way} the measured one, so do not rely on its strength."
        ));
    }
    if errors.damping > MISSED_DAMPING {
        let size = 100.0 * errors.damping;
        doubts.push(format!("the joint misses a cycle's damping by {size:.0} % in the median."));
    }
    if !fit.has_room {
        doubts.push(format!(
            "the law is close to unsound, so a study with 20 % scatter on {} will redraw some samples.",
            request.law.main_parameters().join(", ")
        ));
    }
    if !fit.undetermined.is_empty() {
        doubts.push(format!(
            "these are not determined by the tests, and other values would fit as well: {}.",
            fit.undetermined.join(", ")
        ));
    }
    doubts
}

/// A line for each thing that the checks found in the tests.
fn findings_text(lab: &Lab) -> String {
    let mut text = String::new();
    for (name, findings) in lab.names.iter().zip(&lab.findings) {
        for finding in &findings.list {
            text += &format!("Check of {name}: {}.\n", finding.message);
        }
    }
    text
}

/// Fits one law to all the tests, and adds what the user should know to their warnings.
pub(crate) fn calibrate(lab: &mut Lab, request: &Request, units: Units) -> Result<Calibration> {
    let fit = fit(&lab.tests, request)?;
    let compare = |test: &Reduction| {
        let model = replay(&fit.part, &test.denoised().slips);
        Comparison::of(test, model.loads, &units.labels())
    };
    let comparisons: Vec<Comparison> = lab.tests.iter().map(compare).collect();
    let mut notes = format!("A calibration with {} free parameters, to:\n", fit.free_parameters);
    for (name, each) in lab.names.iter().zip(&comparisons) {
        notes += &format!("  {name}: {}\n", errors_text(each.errors));
    }
    if let Some(choices) = request.description() {
        notes += &format!("As asked for: {choices}.\n");
    }
    if fit.assumes_microslip {
        notes += "The microslip is assumed, not fitted. It sets the damping of small cycles after a large one.\n";
    }
    notes += &findings_text(lab);
    for doubt in doubts(lab, request, &fit, &comparisons) {
        notes += &format!("Warning: {doubt}\n");
        lab.warnings.push(doubt);
    }
    notes += &opensees_line(&fit.part).map(|line| format!("In OpenSees: {line}\n")).unwrap_or_default();
    let warning = lab
        .tests
        .iter()
        .all(|test| test.cycles.is_empty())
        .then_some("this joint was fitted to no full cycle, so its loops and its damping are a guess.")
        .or(lab.is_simulated.then_some("this joint was fitted to a simulation, not to a test."));
    lab.warnings.extend(warning.map(String::from));
    let text = joint_heading(&notes, warning, units) + &part_text(&fit.part) + &scatter_text(&fit.scatter);
    lab.warnings.extend(
        (2..5)
            .contains(&lab.tests.len())
            .then(|| format!("the scatter rests on only {} tests, so it is rough.", lab.tests.len())),
    );
    Ok(Calibration { fit, comparisons, text })
}

fn covariance(first: &[f64], second: &[f64]) -> f64 {
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let (first_mean, second_mean) = (mean(first), mean(second));
    first.iter().zip(second).map(|(a, b)| (a - first_mean) * (b - second_mean)).sum::<f64>() / (first.len() - 1) as f64
}

/// The coefficient of variation of factors with these logarithms.
pub(crate) fn lognormal_cov(logarithms: &[f64]) -> f64 {
    libm::expm1(covariance(logarithms, logarithms)).sqrt().min(3.0)
}

fn scatter_text(scatter: &[(&str, Vec<f64>)]) -> String {
    let [(first, own), (second, other), ..] = scatter else { return String::new() };
    let correlation = covariance(own, other) / (covariance(own, own) * covariance(other, other)).sqrt();
    // With fewer tests a correlation is mostly chance.
    let correlations = (own.len() >= 5 && correlation.is_finite())
        .then(|| format!("correlations = [[\"{first}\", \"{second}\", {correlation:.3}]]\n"));
    let line = |(name, logarithms): &(&str, Vec<f64>)| {
        format!("{name} = {{ distribution = \"lognormal\", cov = {:.4} }}\n", lognormal_cov(logarithms))
    };
    let heading = format!(
        "\n# Factors fitted to each of {} tests alone. A study with no [study.vary] uses them.\n[joint.scatter]\n",
        own.len()
    );
    correlations.unwrap_or_default() + &heading + &scatter.iter().map(line).collect::<String>()
}

/// The thesis's complete joint from tests of wood and plywood, and of a tight and a gap joint if
/// there are four. Friction takes the place of the last two among the tests.
pub(crate) fn assemble(lab: &mut Lab, units: Units) -> Result<String> {
    let notes = format!("A complete joint from component tests: {}\n{}", lab.names.join(", "), findings_text(lab));
    let mut text = joint_heading(&notes, None, units);
    text += if lab.tests.len() == 4 {
        "parallel = [{ series = [\"wood\", \"plywood\"] }, \"friction\"]\n"
    } else {
        "series = [\"wood\", \"plywood\"]\n"
    };
    if lab.tests.len() == 4 {
        subtract(lab)?;
    }
    for ((name, test), file) in ["wood", "plywood", "friction"].into_iter().zip(&lab.tests).zip(&lab.names) {
        let rows = Some(kelvin_rows(test)).filter(|rows| !rows.is_empty());
        let rows = rows.ok_or_else(|| {
            Error::input(format!("the {name} test has no full cycle")).in_file(file).help("give a cyclic test")
        })?;
        let part = Part::kelvin(name, KelvinTable::new(rows), None);
        if let Some((_, (problem, _))) = part.flaw(&part.values) {
            return Err(Error::input(format!("{name}: {problem}"))
                .in_file(file)
                .help("look at the test with `nailsim reduce`; it may need --zero"));
        }
        text += &format!("\n[joint.parts.{name}]\n{}", part_text(&part));
        for (parameter, terms) in
            Regression::of(test).iter().flat_map(|regression| ["A", "K", "B", "C1"].into_iter().zip(regression.0))
        {
            text += &comment(&format!(
                "By the load F: {parameter} = {} + {} F + {} F^2",
                figure(terms[0]),
                figure(terms[1]),
                figure(terms[2])
            ));
        }
    }
    Ok(text)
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
