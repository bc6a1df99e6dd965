//! A structure under test, which the drivers see as one joint with a part for each storey.

use super::inertia::Inertia;
use super::nails::Nails;
use crate::joint::{Demand, Reading, Specimen};
use crate::law::Pace;
use crate::loading::Control;
use crate::numeric::{Assembly, Goal, Sparsity, Springs, weighted};
use crate::solve::{Case, Model, NailValues};
use crate::structure::Mesh;

const OWN_LOAD_STEPS: usize = 50;
/// So long a step that dashpots carry nothing.
pub(super) const SLOWLY: f64 = 1e12;

/// The assembly's springs are the nails', the members, P-delta and the inertia, in that order.
pub(super) struct StructureState<'a> {
    pub(super) mesh: &'a Mesh,
    pub(super) assembly: Assembly,
    pub(super) nails: Nails<'a>,
    linear: Vec<f64>,
    members_by_storey: Vec<Vec<usize>>,
    pub(super) inertia: Inertia,
    collapse_slip: f64,
    /// The motion of the masses that the load is taken along. Higher modes do almost no work along it, where
    /// they would swell the loops of the base shear.
    sway: Vec<f64>,
    /// Where the slip is measured from, the share of its own loads that is on, and the ground's acceleration.
    origin: f64,
    pub(super) own_share: f64,
    ground: f64,
    /// Whether the last step failed because the structure could not carry its loads.
    pub(super) has_given_way: bool,

    whole: Reading<f64>,
    peaks: (f64, f64),
    pub(super) storeys: Vec<Reading<f64>>,
    /// The last displacements and forces from outside, and the work that those have done.
    last: [Vec<f64>; 2],
    outside_work: f64,
    /// The largest slip and shear of each storey, and the last value and the largest size of each gauge.
    pub(super) peaks_of_storeys: Vec<[f64; 2]>,
    pub(super) gauges: Vec<[f64; 2]>,
}

impl<'a> StructureState<'a> {
    pub(super) fn new(
        model: &'a Model,
        mesh: &'a Mesh,
        case: &Case,
        nails: Option<NailValues<'_>>,
        inertia: Inertia,
    ) -> Self {
        let nails = Nails::new(&model.joint, mesh, &case.joint, nails);
        let mut rows = nails.rows(model.initial_stiffness(case));
        rows.extend(mesh.members.iter().map(|member| (member.row.clone(), member.stiffness)));
        rows.extend(mesh.storeys.iter().map(|storey| (storey.sway.clone(), -storey.leaning)));
        let linear = rows[nails.springs.len()..].iter().map(|row| row.1).collect();
        rows.extend(inertia.bodies.iter().map(|body| (body.row.clone(), inertia.stiffness(body))));
        let (storeys, unknowns) = (mesh.storeys.len().max(1), mesh.unknowns.len());
        // Only a release from a given slip prescribes one in a dynamic run.
        let is_dynamic_by_load =
            model.dynamic().is_some_and(|dynamic| !matches!(dynamic.release, Some((Control::Slip, _))));
        let sparsity = Sparsity { ties: inertia.ties, is_under_load: is_dynamic_by_load && !inertia.bodies.is_empty() };
        Self {
            mesh,
            assembly: Assembly::with_sparsity(unknowns, rows, mesh.control.clone(), sparsity),
            nails,
            linear,
            members_by_storey: mesh.by_storey(mesh.members.iter().map(|member| member.storey)),
            inertia,
            collapse_slip: case.collapse_slip,
            sway: mesh.sway(),
            origin: 0.0,
            own_share: 0.0,
            ground: 0.0,
            has_given_way: false,
            whole: Reading::at_rest(0.0),
            peaks: (0.0, 0.0),
            storeys: vec![Reading::at_rest(0.0); storeys],
            last: [vec![0.0; unknowns], vec![0.0; unknowns]],
            outside_work: 0.0,

            peaks_of_storeys: vec![[0.0; 2]; storeys],
            gauges: vec![[0.0; 2]; mesh.all_gauges().count()],
        }
    }

    /// Puts the structure's own loads on, and measures slips from there. False if it cannot carry them.
    pub(super) fn take_own_loads(&mut self) -> bool {
        for step in (1..=OWN_LOAD_STEPS).take_while(|_| !self.mesh.loads.is_empty()) {
            self.own_share = step as f64 / OWN_LOAD_STEPS as f64;
            if self.seek(Demand::Load(0.0), Pace::ramp(0.0, SLOWLY), false) {
                return false;
            }
            self.commit();
            if self.is_spent() {
                return false;
            }
        }
        (self.origin, self.whole, self.peaks) = (self.assembly.slip(), Reading::at_rest(0.0), (0.0, 0.0));
        true
    }

    /// Sets the ground's acceleration for the next step.
    pub(super) fn shake(&mut self, ground: f64) {
        self.ground = ground;
    }

    /// Lets the masses go, with this force on the control.
    pub(super) fn release(&mut self, force: f64) {
        for (body, mass) in self.inertia.bodies.iter_mut().zip(&self.mesh.masses) {
            let share = self.mesh.control_share(mass.unknown);
            body.acceleration = share * (force - self.assembly.load) / mass.mass - self.ground;
        }
        self.inertia.is_free = true;
        self.apply();
        self.last[1] = self.outside_forces(force);
    }

    fn apply(&mut self) {
        self.assembly.applied.fill(0.0);
        self.mesh.loads.iter().for_each(|&(unknown, load)| self.assembly.applied[unknown] += self.own_share * load);
        self.mesh.masses.iter().for_each(|mass| self.assembly.applied[mass.unknown] -= mass.mass * self.ground);
    }

    fn outside_forces(&self, load: f64) -> Vec<f64> {
        let mut forces = self.assembly.applied.clone();
        self.mesh.control.iter().for_each(|&(unknown, weight)| forces[unknown] += weight * load);
        forces
    }

    /// The work done by the loading, by the structure's own loads and by its leaning weight.
    pub(super) fn input(&self) -> f64 {
        self.outside_work
            + self
                .mesh
                .storeys
                .iter()
                .zip(&self.storeys)
                .map(|(level, storey)| 0.5 * level.leaning * storey.slip.powi(2))
                .sum::<f64>()
    }

    /// The force with which the structure resists a motion that does unit work with the control.
    fn restoring_force(&self, motion: &[f64]) -> f64 {
        let shaken: f64 = self.mesh.masses.iter().map(|mass| mass.mass * motion[mass.unknown]).sum();
        self.assembly.load - self.ground * shaken - self.inertia.resistance(motion)
    }

    pub(super) fn base_shear(&self) -> f64 {
        let mut translation = vec![0.0; self.sway.len()];
        self.mesh.masses.iter().for_each(|mass| translation[mass.unknown] = 1.0);
        self.restoring_force(&translation)
    }

    /// The energy that a storey's members hold.
    fn in_members(&self, storey: usize) -> f64 {
        let stretches = &self.assembly.springs.stretches[self.nails.springs.len()..];
        let energy = |&at: &usize| 0.5 * self.mesh.members[at].stiffness * stretches[at] * stretches[at];
        self.members_by_storey[storey].iter().map(energy).sum()
    }

    fn note_storeys_and_gauges(&mut self) {
        let displacements = &self.assembly.displacements;
        self.storeys.iter_mut().for_each(|storey| storey.load = 0.0);
        self.nails.add_shears(&mut self.storeys);
        for ((level, storey), peaks) in self.mesh.storeys.iter().zip(&mut self.storeys).zip(&mut self.peaks_of_storeys)
        {
            storey.slip = weighted(&level.sway, displacements);
            *peaks = [peaks[0].max(storey.slip.abs()), peaks[1].max(storey.load.abs())];
        }
        for (gauge, [value, peak]) in self.mesh.all_gauges().zip(&mut self.gauges) {
            *value = weighted(&gauge.row, displacements)
                + gauge.of_loads * self.own_share
                + gauge.per_load * self.assembly.load;
            *peak = peak.max(value.abs());
        }
    }

    /// The slip left if the structure were brought slowly to rest. It leaves a trial state, so it comes last.
    pub(super) fn residual_slip(&mut self) -> f64 {
        (self.inertia.is_free, self.ground) = (false, 0.0);
        if self.seek(Demand::Load(0.0), Pace::ramp(0.0, SLOWLY), false) { f64::NAN } else { self.trial().0 }
    }
}

impl Specimen<f64> for StructureState<'_> {
    fn seek(&mut self, demand: Demand<f64>, pace: Pace<f64>, _: bool) -> bool {
        let goal = match demand {
            Demand::Slip(slip) => Goal::Slip(self.origin + slip),
            Demand::Load(load) => Goal::Load(load),
            Demand::Balance { .. } => unreachable!("a structure's masses are within it"),
        };
        self.apply();
        let (nails, bodies) = (self.nails.springs.len(), self.nails.springs.len() + self.linear.len());
        let Springs { stretches, forces, tangents } = &mut self.assembly.springs;
        self.inertia.respond(&stretches[bodies..], &mut forces[bodies..], &mut tangents[bodies..]);
        let mut respond = |Springs { stretches, forces, tangents }: &mut Springs| {
            self.nails.respond(&stretches[..nails], pace, &mut forces[..nails], &mut tangents[..nails]);
            (nails..bodies).zip(&self.linear).for_each(|(at, stiffness)| forces[at] = stiffness * stretches[at]);
            self.inertia.respond(&stretches[bodies..], &mut forces[bodies..], &mut tangents[bodies..]);
        };
        let failed = !self.assembly.solve(goal, &mut respond);
        let is_slow_load = matches!(goal, Goal::Load(_)) && !self.inertia.is_free;
        self.has_given_way = failed && (is_slow_load || (self.mesh.is_loaded() && self.assembly.has_run_away()));
        failed
    }

    /// A load that finds no equilibrium has no slip that would carry it.
    fn trial(&self) -> (f64, f64) {
        (if self.has_given_way { f64::INFINITY } else { self.assembly.slip() - self.origin }, self.assembly.load)
    }

    fn commit(&mut self) {
        self.assembly.commit();
        self.nails.commit(&self.assembly.springs.stretches, &self.assembly.springs.forces);
        self.inertia.commit(&self.assembly.springs.stretches[self.nails.springs.len() + self.linear.len()..]);
        self.inertia.follow(&self.assembly.springs.tangents);
        let now = [self.assembly.displacements.clone(), self.outside_forces(self.assembly.load)];
        self.outside_work += (0..now[0].len())
            .map(|at| 0.5 * (now[1][at] + self.last[1][at]) * (now[0][at] - self.last[0][at]))
            .sum::<f64>();
        self.last = now;
        self.whole = self.whole.advanced(self.assembly.slip() - self.origin, self.restoring_force(&self.sway));
        self.peaks = (self.peaks.0.max(self.whole.slip.abs()), self.peaks.1.max(self.whole.load.abs()));

        self.note_storeys_and_gauges();
    }

    fn whole(&self) -> Reading<f64> {
        self.whole
    }

    fn peaks(&self) -> (f64, f64) {
        self.peaks
    }

    /// Its work is summed over the nails and members, apart from that at the boundary.
    fn part(&self, storey: usize) -> Reading<f64> {
        let work =
            self.in_members(storey) + self.nails.in_storey(storey, |spring| self.nails.springs[spring].reading.work);
        Reading { work, ..self.storeys[storey] }
    }

    fn stored_energy(&self, storey: usize) -> f64 {
        self.in_members(storey) + self.nails.in_storey(storey, |spring| self.nails.stored_in(spring))
    }

    fn data_use(&self) -> f64 {
        self.nails.data_use()
    }

    fn has_failed(&self) -> bool {
        self.is_spent()
    }

    fn is_spent(&self) -> bool {
        let mut storeys = self.mesh.storeys.iter().zip(&self.peaks_of_storeys);
        storeys.any(|(level, peaks)| peaks[0] > level.collapse_drift * level.height)
            || self.nails.are_spent(self.collapse_slip)
    }
}
