//! Equilibrium of parts in any nesting of series and parallel.
//!
//! One Newton iteration moves the whole joint and every series in it at once, so the cost of a step
//! grows with the number of parts and not with the depth of their nesting.

use super::equilibrium::{MAX_ITERATIONS, Scales};
use crate::law::{LivePart, Pace, Response};
use crate::limits::MAX_PARTS;

use super::{Demand, Joint, Junction, Link, OneJoint, Reading, Specimen};
use crate::numeric::{LineSearch, Mask, Real};

/// A part or a junction at the trial state.
#[derive(Clone, Copy)]
struct Node<R> {
    slip: R,
    load: R,
    tangent: R,
    /// Where the line search started, and Newton's step from there.
    origin: R,
    step: R,
    /// In a series, the first node's step is `share` of the whole's plus `shift`.
    share: R,
    shift: R,
}

/// How far the worst series is from balance, in load and in slip.
struct Mismatch<R> {
    unbalanced: R,
    shift: R,
    /// The sum of the parts' tangents, which sets the rounding in a load.
    tangents: R,
}

/// A joint of any make-up under test.
pub(crate) struct Network<'a, R: Real> {
    parts: Vec<LivePart<'a, R>>,
    junctions: &'a [Junction],
    nodes: Vec<Node<R>>,

    readings: Vec<Reading<R>>,
    whole: Reading<R>,
    scales: Scales<R>,
    /// Whether any part is of a law that can fail.
    can_fail: bool,
}

impl<'a, R: Real> Network<'a, R> {
    /// At rest. `values` are those of [`Joint::values`].
    #[inline(always)]
    pub(crate) fn new(joint: &'a Joint, values: &[R], initial_stiffness: R) -> Self {
        initial_stiffness.out_of_line(
            #[inline(always)]
            || Self::at_rest(joint, values, initial_stiffness),
        )
    }

    #[inline(always)]
    fn at_rest(joint: &'a Joint, values: &[R], initial_stiffness: R) -> Self {
        let zero = initial_stiffness.splat(0.0);
        let mut parts = Vec::with_capacity(joint.parts.len());
        for (part, values) in joint.parts_with(values) {
            parts.push(part.at_rest(values));
        }
        let node = Node {
            slip: zero,
            load: zero,
            tangent: initial_stiffness,
            origin: zero,
            step: zero,
            share: zero + 0.5,
            shift: zero,
        };
        Self {
            junctions: &joint.junctions,
            nodes: vec![node; parts.len() + joint.junctions.len()],

            readings: vec![Reading::at_rest(zero); parts.len()],
            whole: Reading::at_rest(zero),
            scales: Scales::new(initial_stiffness),
            can_fail: parts.iter().any(|part| part.has_failed().is_some()),
            parts,
        }
    }

    #[inline(always)]
    fn root(&self) -> &Node<R> {
        &self.nodes[self.nodes.len() - 1]
    }

    /// In `lanes`, starts a line from here along which the whole moves by `step` and each series
    /// comes into balance, to first order.
    #[inline(always)]
    fn aim(&mut self, lanes: R::Mask, step: R) {
        let set = |node: &mut Node<R>, step: R| {
            node.origin = R::select(lanes, node.slip, node.origin);
            node.step = R::select(lanes, step, node.step);
        };
        let (parts, nodes) = (self.parts.len(), &mut self.nodes[..]);
        set(&mut nodes[parts + self.junctions.len() - 1], step);
        for (index, junction) in self.junctions.iter().enumerate().rev() {
            let Node { step, share, shift, .. } = nodes[parts + index];
            let (first, second) = match junction.link {
                Link::Parallel => (step, step),
                Link::Series => {
                    let first = share * step + shift;
                    (first, step - first)
                }
            };
            set(&mut nodes[junction.first], first);
            set(&mut nodes[junction.second], second);
        }
    }

    /// Evaluates every node with the whole at `slip` and each series `length` along its line.
    #[inline(always)]
    fn evaluate(&mut self, slip: R, length: R, pace: Pace<R>) -> Mismatch<R> {
        let (parts, nodes) = (self.parts.len(), &mut self.nodes[..]);
        nodes[parts + self.junctions.len() - 1].slip = slip;
        for (index, junction) in self.junctions.iter().enumerate().rev() {
            let slip = nodes[parts + index].slip;
            (nodes[junction.first].slip, nodes[junction.second].slip) = match junction.link {
                Link::Parallel => (slip, slip),
                Link::Series => {
                    let first = nodes[junction.first].origin + nodes[junction.first].step * length;
                    (first, slip - first)
                }
            };
        }
        let [mut unbalanced, mut shift, mut tangents] = [slip.splat(0.0); 3];
        for (part, node) in self.parts.iter_mut().zip(nodes.iter_mut()) {
            let response = part.respond(node.slip, pace);
            (node.load, node.tangent) = (response.load, response.tangent);
            tangents = tangents + response.tangent.abs();
        }
        let softest = self.scales.softest;
        for (index, junction) in self.junctions.iter().enumerate() {
            let (load_1, mut k1) = (nodes[junction.first].load, nodes[junction.first].tangent);
            let (load_2, mut k2) = (nodes[junction.second].load, nodes[junction.second].tangent);
            let node = &mut nodes[parts + index];
            if junction.link == Link::Parallel {
                (node.load, node.tangent) = (load_1 + load_2, k1 + k2);
                continue;
            }
            let unstable = (k1 + k2).less(softest);
            k1 = R::select(unstable, k1.greater(softest), k1);
            k2 = R::select(unstable, k2.greater(softest), k2);
            let compliance = slip.splat(1.0) / (k1 + k2);
            node.share = k2 * compliance;
            node.shift = (load_2 - load_1) * compliance;
            node.load = load_1 + k1 * node.shift;
            node.tangent = k1 * node.share;
            unbalanced = unbalanced.greater((load_2 - load_1).abs());
            shift = shift.greater(node.shift.abs());
        }
        Mismatch { unbalanced, shift, tangents }
    }

    /// Moves `lanes` by one Newton step along their tangents, without asking the laws again. Their
    /// states lag by that step until the next.
    #[inline(always)]
    fn take_last_step(&mut self, lanes: R::Mask, step: R) {
        self.aim(lanes, step);
        for node in &mut self.nodes {
            node.slip = R::select(lanes, node.slip + node.step, node.slip);
            node.load = R::select(lanes, node.load + node.tangent * node.step, node.load);
        }
    }

    #[inline(always)]
    fn shortfall(&self, demand: Demand<R>) -> (R, R) {
        demand.shortfall(self.whole.slip, self.root().slip, self.root().load)
    }

    #[inline(always)]
    fn newton_step(&self, demand: Demand<R>) -> R {
        let &Node { slip, load, tangent, .. } = self.root();
        self.scales.newton_step(demand, self.whole.slip, slip, Response { load, tangent })
    }

    /// The first and second derivatives of the step's work along the line.
    #[inline(always)]
    fn work_derivatives(&self, demand: Demand<R>) -> (R, R) {
        let (root, (shortfall, stiffness)) = (self.root(), self.shortfall(demand));
        let (mut slope, mut curvature) = (-(shortfall + root.load) * root.step, stiffness * root.step * root.step);
        for node in &self.nodes[..self.parts.len()] {
            slope = slope + node.load * node.step;
            curvature = curvature + node.tangent * node.step * node.step;
        }
        (slope, curvature)
    }

    #[inline(always)]
    fn iterate(&mut self, demand: Demand<R>, pace: Pace<R>, idle: R::Mask) -> R::Mask {
        let zero = self.whole.slip.splat(0.0);
        // The last trial counts too, or a return to rest would have to be exact.
        let last_load = self.root().load.abs();
        let mut search = LineSearch::new(zero);
        search.length = R::select(idle, zero, search.length);
        self.aim(!zero.no_lanes(), R::select(idle, zero, self.newton_step(demand)));
        let (mut pending, mut nearly, mut step) = (!idle, zero.no_lanes(), zero);
        for iteration in 0..MAX_ITERATIONS {
            let slip = match demand {
                Demand::Slip(slip) => R::select(idle, self.whole.slip, slip),
                _ => self.root().origin + self.root().step * search.length,
            };
            let Mismatch { unbalanced, shift, tangents } = self.evaluate(slip, search.length, pace);
            let (shortfall, stiffness) = self.shortfall(demand);
            step = self.newton_step(demand);
            let load = last_load.greater(self.root().load.abs());
            let change_of_load = unbalanced.greater((self.root().tangent * step).abs());
            nearly = nearly
                | (pending & self.scales.is_nearly_met(demand, slip, load, shift.greater(step.abs()), change_of_load));
            let allowed = self.scales.allowed(slip, load, tangents + stiffness);
            pending = pending & !(nearly | (unbalanced.at_most(allowed) & shortfall.abs().at_most(allowed)));
            if !pending.any() {
                break;
            }
            let mut turning = pending;
            if iteration > 0 {
                let (slope, curvature) = self.work_derivatives(demand);
                turning = pending & search.is_satisfied(slope, iteration);
                if (pending & !turning).any() {
                    search.narrow(pending & !turning, slope, curvature, iteration);
                }
            }
            self.aim(turning, step);
            search.restart(turning, self.work_derivatives(demand).0);
        }
        if nearly.any() {
            self.take_last_step(nearly, step);
        }
        pending
    }
}

impl<R: Real> OneJoint<R> for Network<'_, R> {
    #[inline(always)]
    fn tangent(&self) -> R {
        self.root().tangent
    }
}

impl<R: Real> Specimen<R> for Network<'_, R> {
    /// A step's work is large beside a call, and one copy of it keeps the build short.
    #[inline(always)]
    fn seek(&mut self, demand: Demand<R>, pace: Pace<R>, idle: R::Mask) -> R::Mask {
        self.whole.slip.out_of_line(
            #[inline(always)]
            || self.iterate(demand, pace, idle),
        )
    }

    #[inline(always)]
    fn trial(&self) -> (R, R) {
        (self.root().slip, self.root().load)
    }

    #[inline(always)]
    fn commit(&mut self) {
        self.whole.slip.out_of_line(
            #[inline(always)]
            || {
                for part in &mut self.parts {
                    part.commit();
                }
            },
        );
        for (reading, node) in self.readings.iter_mut().zip(&self.nodes) {
            *reading = reading.advanced(node.slip, node.load);
        }
        let (slip, load) = self.trial();
        self.whole = self.whole.advanced(slip, load);
        self.scales.commit(&self.whole);
    }

    #[inline(always)]
    fn peaks(&self) -> (R, R) {
        (self.scales.largest_slip, self.scales.largest_load)
    }

    #[inline(always)]
    fn has_failed(&self) -> R::Mask {
        let none = self.whole.slip.no_lanes();
        if !self.can_fail {
            return none;
        }
        let mut failed = [none; 2 * MAX_PARTS];
        for (part, failed) in self.parts.iter().zip(&mut failed) {
            *failed = part.has_failed().unwrap_or(none);
        }
        for (index, junction) in self.junctions.iter().enumerate() {
            let (first, second) = (failed[junction.first], failed[junction.second]);
            failed[self.parts.len() + index] =
                if junction.link == Link::Series { first | second } else { first & second };
        }
        failed[self.nodes.len() - 1]
    }

    #[inline(always)]
    fn whole(&self) -> Reading<R> {
        self.whole
    }

    #[inline(always)]
    fn part(&self, part: usize) -> Reading<R> {
        self.readings[part]
    }

    #[inline(always)]
    fn stored_energy(&self, part: usize) -> R {
        self.parts[part].stored_energy()
    }

    #[inline(always)]
    fn data_use(&self) -> R {
        let mut largest = self.whole.slip.splat(0.0);
        for part in &self.parts {
            if let Some(used) = part.data_use() {
                largest = largest.greater(used);
            }
        }
        largest
    }
}
