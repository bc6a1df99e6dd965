//! The yield slip of a damping study, from slow pushes of the joint or structure as written.

use crate::lab::{Envelope, Point, Side};
use crate::loading::{Control, Path, Timing};
use crate::numeric::rounded;
use crate::solve::{self, Analysis, Model, Outcome, Request, Status};
use crate::study::{YieldMethod, YieldSlip};
use crate::units::{Dimension, Units};
use std::sync::atomic::AtomicBool;

/// A push starts at this many millimetres and grows by 2 % in a step, to 10 m.
const FIRST_SLIP: f64 = 1e-4;
const GROWTH: f64 = 1.02;
const STEPS: usize = 930;
/// So slow that a dashpot carries next to nothing.
const SECONDS_PER_STEP: f64 = 1e6;
/// A backbone still rises at its end if it gained this share of its load over the second half of its slip.
const RISING_SHARE: f64 = 0.02;
/// An EEEP curve with less ductility than this is drawn on what is nearly a straight line.
const LEAST_DUCTILITY: f64 = 1.5;

/// Why a backbone stops.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Failure,
    Data,
    NoEquilibrium,
    /// It goes on past any slip that a joint can have.
    Endless,
}

struct Backbone {
    envelope: Envelope,
    end: End,
}

impl Backbone {
    fn still_rises(&self) -> bool {
        let reach = self.envelope.reach();
        let last = self.envelope.load_at(reach);
        last - self.envelope.load_at(reach / 2.0) > RISING_SHARE * last
    }
}

pub(super) struct Found {
    /// `None` if the backbone has no yield point.
    pub(super) yield_slip: Option<YieldSlip>,
    pub(super) warning: Option<String>,
}

pub(super) fn find(model: &Model) -> Found {
    if let Some(slip) = corner(model) {
        let yield_slip = YieldSlip { method: YieldMethod::Corner, slip, ultimate_slip: f64::NAN };
        return Found { yield_slip: Some(yield_slip), warning: None };
    }
    let backbones = Side::BOTH.map(|side| backbone(model, side));
    if let Some(reason) = backbones.iter().find_map(|backbone| why_no_yield(backbone, model.units)) {
        let warning = format!("there is no design curve, because {reason}. Give study.yield_slip.");
        return Found { yield_slip: None, warning: Some(warning) };
    }
    let [first, second] = &backbones;
    let slip = 0.5 * (first.envelope.eeep().slip + second.envelope.eeep().slip);
    let ultimate_slip = 0.5 * (first.envelope.ultimate_slip() + second.envelope.ultimate_slip());
    let is_cut_short = backbones.iter().any(|backbone| backbone.end == End::Data && backbone.still_rises());
    let warning = is_cut_short.then(|| {
        format!(
            "the backbone still rises where the joint's data end, at {}, so the yield slip of {} is likely to be less \
             than a test to failure would give. Give study.yield_slip if you know it.",
            length(ultimate_slip, model.units),
            length(slip, model.units)
        )
    });
    let ends_with_data = backbones.iter().any(|backbone| backbone.end == End::Data);
    let method = if ends_with_data { YieldMethod::EeepWithinData } else { YieldMethod::Eeep };
    Found { yield_slip: Some(YieldSlip { method, slip, ultimate_slip }), warning }
}

fn length(slip: f64, units: Units) -> String {
    format!("{} {}", rounded(slip), units.label(Dimension::Length))
}

/// Where a lone law with one corner, such as the bilinear, yields.
fn corner(model: &Model) -> Option<f64> {
    let [part] = &model.joint().parts[..] else { return None };
    if model.structure.is_some() {
        return None;
    }
    Some(part.yield_load(&part.values)? / model.initial_stiffness(&model.base))
}

fn why_no_yield(backbone: &Backbone, units: Units) -> Option<String> {
    let end = length(backbone.envelope.ultimate_slip(), units);
    let yields = backbone.envelope.eeep().ductility >= LEAST_DUCTILITY;
    match backbone.end {
        End::Endless if backbone.still_rises() => {
            Some("the backbone rises without end, and so has no yield point".into())
        }
        End::NoEquilibrium if backbone.still_rises() => {
            Some(format!("a push to find the yield slip did not converge past {end}"))
        }
        _ if yields => None,
        End::Data => Some(format!("the joint's data end at {end}, before it yields")),
        _ => Some(format!("the backbone has no yield point before its end, at {end}")),
    }
}

/// Up to failure, or to the end of the joint's data if that comes first.
fn backbone(model: &Model, side: Side) -> Backbone {
    let mut outcome = push(model, side, STEPS);
    let mut end = match outcome.status {
        Status::Collapsed => End::Failure,
        Status::NotConverged => End::NoEquilibrium,
        Status::Ok | Status::Extrapolated => End::Endless,
    };
    if outcome.data_use > 1.0 {
        let counts: Vec<usize> = (1..=outcome.steps).collect();
        let within_data = counts.partition_point(|&steps| push(model, side, steps).data_use <= 1.0);
        outcome = push(model, side, within_data);
        end = End::Data;
    }
    let column =
        |name: &str| outcome.history.as_ref().and_then(|history| history.column(name).ok()).unwrap_or_default();
    let point = |(slip, load): (f64, f64)| Point { slip: side.sign() * slip, load: side.sign() * load };
    let envelope = Envelope::through(column("slip").into_iter().zip(column("load")).map(point));
    if envelope.failure_slip().is_some() {
        end = End::Failure;
    }
    Backbone { envelope, end }
}

fn push(model: &Model, side: Side, steps: usize) -> Outcome {
    let first = side.sign() * FIRST_SLIP * Units::NewtonMillimetre.factor_to(model.units, Dimension::Length);
    let slips: Vec<f64> = (0..steps).map(|step| first * libm::pow(GROWTH, step as f64)).collect();
    let pushed = Model {
        analysis: Analysis::QuasiStatic(Path::legs(Control::Slip, &slips, 1, Timing::Period(SECONDS_PER_STEP))),
        joints: model.joints.clone(),
        structure: model.structure.clone(),
        base: model.base.clone(),
        ..*model
    };
    let cancelled = &AtomicBool::new(false);
    let request = Request { cycles: false, history: true, cancelled, workspace: None, nails: None };
    solve::run(&pushed, &[&pushed.base], request).remove(0)
}
