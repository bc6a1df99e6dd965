//! The many joints of a structure, side by side in lanes.

use super::{Demand, Joint, Network, OneJoint, Specimen};
use crate::law::Pace;
use crate::numeric::{Mask, Processor, Real, Task, alone};

/// Each slice has a value for every joint.
pub(crate) trait JointBatch {
    /// A joint that finds no equilibrium has a load of NaN.
    fn respond(&mut self, slips: &[f64], pace: Pace<f64>, loads: &mut [f64], tangents: &mut [f64]);
    fn commit(&mut self);
    fn stored_energies(&self) -> Vec<f64>;
    /// The largest of any joint.
    fn data_use(&self) -> f64;
    /// The joints that have lost their strength for good.
    fn failures(&self) -> Vec<usize>;
}

/// At rest, with the values of [`Joint::values`] for each joint.
pub(crate) fn joint_batch<'a>(joint: &'a Joint, values: &[&[f64]]) -> Box<dyn JointBatch + 'a> {
    let task = Filling { joint, values };
    if joint.runs_in_lanes() && values.len() > 2 { Processor::detect().in_lanes(task) } else { alone(task) }
}

struct Filling<'a, 'v> {
    joint: &'a Joint,
    values: &'v [&'v [f64]],
}

impl<'a> Task for Filling<'a, '_> {
    type Output = Box<dyn JointBatch + 'a>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Self::Output {
        let mut networks = Vec::new();
        for own in self.values.chunks(R::LANES) {
            let values: Vec<R> =
                (0..own[0].len()).map(|index| zero.spread(own.len(), |lane| own[lane][index])).collect();
            let stiffness = zero.spread(own.len(), |lane| self.joint.initial_stiffness(own[lane]).unwrap_or(1.0));
            networks.push(Network::new(self.joint, &values, stiffness));
        }
        Box::new(Networks { networks, zero, joints: self.values.len(), parts: self.joint.parts.len() })
    }
}

#[inline(always)]
fn gather<R: Real>(lanes: R, values: &mut [f64]) {
    if values.len() == R::LANES {
        lanes.store(values);
    } else {
        values.iter_mut().enumerate().for_each(|(lane, value)| *value = lanes.lane(lane));
    }
}

struct Networks<'a, R: Real> {
    networks: Vec<Network<'a, R>>,
    zero: R,
    joints: usize,
    parts: usize,
}

impl<R: Real> JointBatch for Networks<'_, R> {
    fn respond(&mut self, slips: &[f64], pace: Pace<f64>, loads: &mut [f64], tangents: &mut [f64]) {
        let zero = self.zero;
        zero.out_of_line(
            #[inline(always)]
            || {
                let answers = loads.chunks_mut(R::LANES).zip(tangents.chunks_mut(R::LANES));
                for ((network, slips), (loads, tangents)) in
                    self.networks.iter_mut().zip(slips.chunks(R::LANES)).zip(answers)
                {
                    let slip = if slips.len() == R::LANES {
                        zero.load(slips)
                    } else {
                        zero.spread(slips.len(), |lane| slips[lane])
                    };
                    let failed = network.seek(Demand::Slip(slip), pace.in_lanes(zero), zero.no_lanes());
                    gather(R::select(failed, zero.splat(f64::NAN), network.trial().1), loads);
                    gather(network.tangent(), tangents);
                }
            },
        );
    }

    fn commit(&mut self) {
        self.zero.out_of_line(
            #[inline(always)]
            || {
                for network in &mut self.networks {
                    network.commit();
                }
            },
        );
    }

    fn stored_energies(&self) -> Vec<f64> {
        let mut energies = vec![0.0; self.joints];
        self.zero.out_of_line(
            #[inline(always)]
            || {
                for (network, energies) in self.networks.iter().zip(energies.chunks_mut(R::LANES)) {
                    let mut sum = self.zero;
                    for part in 0..self.parts {
                        sum = sum + network.stored_energy(part);
                    }
                    gather(sum, energies);
                }
            },
        );
        energies
    }

    fn data_use(&self) -> f64 {
        let uses = self.networks.iter().map(Network::data_use);
        uses.flat_map(|used| (0..R::LANES).map(move |lane| used.lane(lane))).fold(0.0, f64::max)
    }

    fn failures(&self) -> Vec<usize> {
        let mut failures = Vec::new();
        self.zero.out_of_line(
            #[inline(always)]
            || {
                for (index, network) in self.networks.iter().enumerate() {
                    failures.extend(
                        network
                            .has_failed()
                            .lanes()
                            .map(|lane| index * R::LANES + lane)
                            .filter(|&joint| joint < self.joints),
                    );
                }
            },
        );
        failures
    }
}
