//! The rows of an assembly. Neighbours that share their unknowns, as a panel's nails do, are kept as one dense block.

use super::Row;
use nalgebra_sparse::pattern::SparsityPattern;
use nalgebra_sparse::{CooMatrix, CscMatrix};

/// A block takes in a row with other unknowns while it stays within this width.
const NARROW: usize = 5;

struct Block {
    /// Rising.
    unknowns: Vec<usize>,
    /// Where each entry of its lower triangle is among the matrix's values.
    slots: Vec<usize>,
    /// Row by row.
    weights: Vec<f64>,
    rows: std::ops::Range<usize>,
}

pub(super) struct Rows {
    blocks: Vec<Block>,
    scratch: Vec<f64>,
}

/// Calls a method with the block's width as a constant where it is a usual one, so that its loops are unrolled.
macro_rules! by_width {
    ($block:expr, $method:ident($($argument:expr),*)) => {
        match $block.unknowns.len() {
            0 => {}
            4 => $block.$method(4, $($argument),*),
            5 => $block.$method(5, $($argument),*),
            width => $block.$method(width, $($argument),*),
        }
    };
}

impl Block {
    #[inline(always)]
    fn stretch(&self, width: usize, displacements: &[f64], stretches: &mut [f64], scratch: &mut [f64]) {
        let own = &mut scratch[..width];
        own.iter_mut().zip(&self.unknowns).for_each(|(own, &unknown)| *own = displacements[unknown]);
        for (stretch, weights) in stretches[self.rows.clone()].iter_mut().zip(self.weights.chunks_exact(width)) {
            *stretch = super::dot(weights, own);
        }
    }

    #[inline(always)]
    fn pull(&self, width: usize, forces: &[f64], residual: &mut [f64], scratch: &mut [f64]) {
        let sums = &mut scratch[..width];
        sums.fill(0.0);
        for (force, weights) in forces[self.rows.clone()].iter().zip(self.weights.chunks_exact(width)) {
            sums.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += force * weight);
        }
        self.unknowns.iter().zip(sums).for_each(|(&unknown, sum)| residual[unknown] -= *sum);
    }

    #[inline(always)]
    fn stiffen(&self, width: usize, stiffnesses: &[f64], matrix: &mut [f64], scratch: &mut [f64]) {
        let sums = &mut scratch[..width * (width + 1) / 2];
        sums.fill(0.0);
        for (stiffness, weights) in stiffnesses[self.rows.clone()].iter().zip(self.weights.chunks_exact(width)) {
            for i in 0..width {
                (0..i + 1).for_each(|j| sums[i * (i + 1) / 2 + j] += stiffness * weights[i] * weights[j]);
            }
        }
        self.slots.iter().zip(sums).for_each(|(&slot, sum)| matrix[slot] += *sum);
    }
}

fn union(unknowns: &[usize], row: &Row) -> Vec<usize> {
    let mut all: Vec<usize> = unknowns.iter().copied().chain(row.iter().map(|term| term.0)).collect();
    all.sort_unstable();
    all.dedup();
    all
}

impl Rows {
    /// With the pattern of their matrix.
    pub(super) fn new(unknowns: usize, rows: &[Row]) -> (Self, SparsityPattern) {
        let mut blocks: Vec<Block> = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            match blocks.last_mut().map(|last| (union(&last.unknowns, row), last)) {
                Some((all, last)) if all.len() <= NARROW.max(last.unknowns.len().min(row.len())) => {
                    (last.unknowns, last.rows.end) = (all, index + 1)
                }
                _ => blocks.push(Block {
                    unknowns: union(&[], row),
                    slots: Vec::new(),
                    weights: Vec::new(),
                    rows: index..index + 1,
                }),
            }
        }
        let mut pattern = CooMatrix::new(unknowns, unknowns);
        (0..unknowns).for_each(|unknown| pattern.push(unknown, unknown, 0.0));
        for Block { unknowns, .. } in &blocks {
            unknowns.iter().for_each(|&i| unknowns.iter().for_each(|&j| pattern.push(i, j, 0.0)));
        }
        let pattern = CscMatrix::<f64>::from(&pattern).pattern().clone();
        for Block { unknowns, slots, weights, rows: own } in &mut blocks {
            let slot =
                |i: usize, j: usize| pattern.major_offsets()[j] + pattern.lane(j).partition_point(|&other| other < i);
            *slots = unknowns
                .iter()
                .enumerate()
                .flat_map(|(at, &i)| unknowns[..=at].iter().map(move |&j| slot(i, j)))
                .collect();
            *weights = vec![0.0; unknowns.len() * own.len()];
            for (at, row) in rows[own.clone()].iter().enumerate() {
                row.iter().for_each(|(unknown, weight)| {
                    weights[at * unknowns.len() + unknowns.partition_point(|own| own < unknown)] += weight
                });
            }
        }
        let scratch = vec![0.0; blocks.iter().map(|block| block.slots.len()).max().unwrap_or(0)];
        (Self { blocks, scratch }, pattern)
    }

    pub(super) fn stretch(&mut self, displacements: &[f64], stretches: &mut [f64]) {
        self.blocks.iter().for_each(|block| by_width!(block, stretch(displacements, stretches, &mut self.scratch)));
    }

    /// Takes the rows' forces from those on the unknowns.
    pub(super) fn pull(&mut self, forces: &[f64], residual: &mut [f64]) {
        self.blocks.iter().for_each(|block| by_width!(block, pull(forces, residual, &mut self.scratch)));
    }

    /// Adds the rows' stiffnesses to the lower triangle of the matrix.
    pub(super) fn stiffen(&mut self, stiffnesses: &[f64], matrix: &mut [f64]) {
        self.blocks.iter().for_each(|block| by_width!(block, stiffen(stiffnesses, matrix, &mut self.scratch)));
    }
}
