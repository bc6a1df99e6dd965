//! A structure's nails under test: their springs' laws, their histories and their failures.

use crate::joint::{Joint, JointBatch, Reading, joint_batch};
use crate::law::Pace;
use crate::numeric::Row;
use crate::solve::NailValues;
use crate::structure::{Mesh, Nail, Spring};
use std::cell::OnceCell;

/// Steps in the push that shows what each nail's law allows.
const PUSH_STEPS: usize = 40;

/// Its reading is that of the joint's law.
pub(super) struct LiveSpring {
    pub(super) nail: usize,
    pub(super) spring: Spring,
    /// What the law's load is multiplied by in the assembly.
    weight: f64,
    /// Its stretch for a unit displacement of its storey's floor.
    lever: f64,
    pub(super) reading: Reading<f64>,
}

/// One joint of a nail, along x and y.
#[derive(Clone, Copy, Default)]
pub(super) struct NailState {
    pub(super) slip: [f64; 2],
    pub(super) load: [f64; 2],
    pub(super) peak_slip: f64,
    pub(super) peak_load: f64,
    /// Once one of its springs has failed, none carries load.
    is_broken: bool,
}

pub(super) struct Nails<'a> {
    mesh: &'a Mesh,
    joint: &'a Joint,
    /// Of the joint: one set for all the nails, or one for each.
    values: Vec<Vec<f64>>,
    batch: Box<dyn JointBatch + 'a>,
    pub(super) springs: Vec<LiveSpring>,
    /// Which of the springs are in each storey.
    by_storey: Vec<Vec<usize>>,
    pub(super) states: Vec<NailState>,
    /// For each place, how many more of its nails may break before half have.
    spare: Vec<f64>,
    stored: OnceCell<Vec<f64>>,
}

/// A nail in a plane has no positive side, so an asymmetric law acts half one way and half the other.
fn springs_of(nail: &Nail, joint: &Joint) -> Vec<Spring> {
    if nail.slips_in_a_plane() && !joint.is_symmetric() {
        nail.springs().flat_map(|spring| spring.back_to_back()).collect()
    } else {
        nail.springs().collect()
    }
}

fn batch_of<'a>(joint: &'a Joint, values: &[Vec<f64>], nails: impl Iterator<Item = usize>) -> Box<dyn JointBatch + 'a> {
    joint_batch(joint, &nails.map(|nail| &values[nail.min(values.len() - 1)][..]).collect::<Vec<_>>())
}

impl<'a> Nails<'a> {
    pub(super) fn new(joint: &'a Joint, mesh: &'a Mesh, common: &[f64], own: Option<NailValues<'_>>) -> Self {
        let mut springs = Vec::new();
        let mut spare = vec![0.0; mesh.places.len()];
        for (index, nail) in mesh.nails.iter().enumerate() {
            let floor = mesh.storeys.get(nail.storey).map(|storey| storey.floor);
            spare[nail.place] += 0.5;
            springs.extend(springs_of(nail, joint).into_iter().map(|spring| {
                let lever = spring.row.iter().filter(|term| Some(term.0) == floor).map(|term| term.1).sum();
                LiveSpring {
                    nail: index,
                    weight: spring.of_work * nail.count,
                    spring,
                    lever,
                    reading: Reading::at_rest(0.0),
                }
            }));
        }
        let by_storey = mesh.by_storey(springs.iter().map(|spring| mesh.nails[spring.nail].storey));
        let values = own.map_or(vec![common.to_vec()], |values| (0..mesh.nails.len()).map(values).collect());
        let batch = batch_of(joint, &values, springs.iter().map(|spring| spring.nail));
        Self {
            mesh,
            joint,
            values,
            batch,
            springs,
            by_storey,
            states: vec![NailState::default(); mesh.nails.len()],
            spare,
            stored: OnceCell::new(),
        }
    }

    /// Each spring's stretch, with its stiffness if the joint has this one.
    pub(super) fn rows(&self, stiffness: f64) -> Vec<(Row, f64)> {
        let row = |LiveSpring { nail, spring, .. }: &LiveSpring| {
            (spring.row.clone(), stiffness * spring.of_work * self.mesh.nails[*nail].count)
        };
        self.springs.iter().map(row).collect()
    }

    pub(super) fn respond(&mut self, stretches: &[f64], pace: Pace<f64>, forces: &mut [f64], tangents: &mut [f64]) {
        self.batch.respond(stretches, pace, forces, tangents);
        for ((spring, force), tangent) in self.springs.iter().zip(forces).zip(tangents) {
            (*force, *tangent) = if self.states[spring.nail].is_broken {
                (0.0, 0.0)
            } else {
                (*force * spring.weight, *tangent * spring.weight)
            };
        }
    }

    pub(super) fn commit(&mut self, stretches: &[f64], forces: &[f64]) {
        self.batch.commit();
        self.stored.take();
        for state in &mut self.states {
            (state.slip, state.load) = Default::default();
        }
        for ((LiveSpring { nail, spring, weight, reading, .. }, &slip), force) in
            self.springs.iter_mut().zip(stretches).zip(forces)
        {
            *reading = reading.advanced(slip, force / *weight);
            let state = &mut self.states[*nail];
            state.slip = [0, 1].map(|axis| state.slip[axis] + spring.of_slip[axis] * slip);
            state.load = [0, 1].map(|axis| state.load[axis] + spring.of_load[axis] * reading.load);
        }
        let size = |[x, y]: [f64; 2]| (x * x + y * y).sqrt();
        for state in &mut self.states {
            state.peak_slip = state.peak_slip.max(size(state.slip));
            state.peak_load = state.peak_load.max(size(state.load));
        }
        for nail in self.batch.failures().into_iter().map(|spring| self.springs[spring].nail) {
            if !self.states[nail].is_broken {
                self.states[nail].is_broken = true;
                self.spare[self.mesh.nails[nail].place] -= 1.0;
            }
        }
    }

    /// Whether any has passed `collapse_slip`, or half of those in one place have broken.
    pub(super) fn are_spent(&self, collapse_slip: f64) -> bool {
        self.states.iter().any(|state| state.peak_slip > collapse_slip) || self.spare.iter().any(|&spare| spare <= 0.0)
    }

    pub(super) fn data_use(&self) -> f64 {
        self.batch.data_use()
    }

    /// The energy that a spring's law could give back.
    pub(super) fn stored_in(&self, spring: usize) -> f64 {
        if self.states[self.springs[spring].nail].is_broken {
            0.0
        } else {
            self.stored.get_or_init(|| self.batch.stored_energies())[spring]
        }
    }

    /// A sum over a storey's joints.
    pub(super) fn in_storey(&self, storey: usize, of_spring: impl Fn(usize) -> f64) -> f64 {
        self.by_storey[storey].iter().map(|&at| self.springs[at].weight * of_spring(at)).sum()
    }

    /// The force with which a storey's joints resist its floor.
    pub(super) fn shear(&self, storey: usize) -> f64 {
        let mut shear = 0.0;
        for spring in self.by_storey[storey].iter().map(|&index| &self.springs[index]) {
            shear += spring.lever * spring.weight * spring.reading.load;
        }
        shear
    }

    /// By one joint of each nail.
    pub(super) fn dissipated_works(&self) -> Vec<f64> {
        let mut works = vec![0.0; self.states.len()];
        for (index, live) in self.springs.iter().enumerate() {
            works[live.nail] += live.spring.of_work * (live.reading.work - self.stored_in(index));
        }
        works
    }

    /// The share by which the nails' largest loads pass what their laws give on a push to their
    /// largest slips. Springs that act apart overstate a slip that turns away from them.
    pub(super) fn overstatement(&self) -> f64 {
        if self.joint.depends_on_rate() {
            return f64::NAN;
        }
        let mut allowed = self.strengths_on_a_push(1.0);
        if !self.joint.is_symmetric() {
            for (most, other) in allowed.iter_mut().zip(self.strengths_on_a_push(-1.0)) {
                *most = most.max(other);
            }
        }
        let nails = || self.mesh.nails.iter().zip(&self.states).zip(&allowed);
        let excess = nails().map(|((nail, state), allowed)| {
            nail.count * (state.peak_load - allowed * nail.largest_grain_factor()).max(0.0)
        });
        excess.sum::<f64>() / nails().map(|((nail, _), allowed)| nail.count * allowed).sum::<f64>()
    }

    /// The largest load of each nail's law on a push to that nail's largest slip.
    fn strengths_on_a_push(&self, sign: f64) -> Vec<f64> {
        let count = self.states.len();
        let mut batch = batch_of(self.joint, &self.values, 0..count);
        let mut strengths = vec![0.0_f64; count];
        let mut loads = vec![0.0; count];
        let mut tangents = vec![0.0; count];
        for step in 1..=PUSH_STEPS {
            let slips: Vec<f64> =
                self.states.iter().map(|state| sign * state.peak_slip * step as f64 / PUSH_STEPS as f64).collect();
            batch.respond(&slips, Pace::ramp(0.0, 1.0), &mut loads, &mut tangents);
            batch.commit();
            for (most, &load) in strengths.iter_mut().zip(&loads) {
                *most = most.max(sign * load);
            }
        }
        strengths
    }
}
