//! The rows of an assembly. Neighbours that share their unknowns, as a panel's nails do, are kept as one dense block.

use super::Row;
use nalgebra_sparse::pattern::SparsityPattern;
use nalgebra_sparse::{CooMatrix, CscMatrix};
use std::ops::Range;

/// A block takes in a row with other unknowns while it stays within this width.
const NARROW: usize = 5;
/// A nail above the ground storey is moved by four unknowns of its panel and by two floors.
const WIDEST_USUAL: usize = 6;

struct Block {
    /// Rising.
    unknowns: Vec<usize>,
    /// Where each entry of its lower triangle is among the matrix's values.
    slots: Vec<usize>,
    /// Row by row.
    weights: Vec<f64>,
    rows: Range<usize>,
    /// Whether its rows are ties, which are left out of the matrix.
    is_apart: bool,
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
            6 => $block.$method(6, $($argument),*),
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
        // Sums of a usual width are kept in a local array, which the compiler can hold in registers.
        let mut local = [0.0; triangle(WIDEST_USUAL)];
        let sums = if width <= WIDEST_USUAL { &mut local[..triangle(width)] } else { &mut scratch[..triangle(width)] };
        sums.fill(0.0);
        for (stiffness, weights) in stiffnesses[self.rows.clone()].iter().zip(self.weights.chunks_exact(width)) {
            for i in 0..width {
                let force = stiffness * weights[i];
                for j in 0..i + 1 {
                    sums[triangle(i) + j] += force * weights[j];
                }
            }
        }
        self.slots.iter().zip(sums).for_each(|(&slot, sum)| matrix[slot] += *sum);
    }
}

/// The number of entries in the lower triangle of a matrix.
const fn triangle(width: usize) -> usize {
    width * (width + 1) / 2
}

fn union(unknowns: &[usize], row: &Row) -> Vec<usize> {
    let mut all: Vec<usize> = unknowns.iter().copied().chain(row.iter().map(|term| term.0)).collect();
    all.sort_unstable();
    all.dedup();
    all
}

impl Rows {
    /// With the pattern of their matrix, which leaves out the rows `ties`.
    pub(super) fn new(unknowns: usize, rows: &[Row], ties: Range<usize>) -> (Self, SparsityPattern) {
        let mut blocks: Vec<Block> = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let is_apart = ties.contains(&index);
            match blocks
                .last_mut()
                .filter(|last| last.is_apart == is_apart)
                .map(|last| (union(&last.unknowns, row), last))
            {
                Some((all, last)) if all.len() <= NARROW.max(last.unknowns.len().min(row.len())) => {
                    (last.unknowns, last.rows.end) = (all, index + 1)
                }
                _ => blocks.push(Block {
                    unknowns: union(&[], row),
                    slots: Vec::new(),
                    weights: Vec::new(),
                    rows: index..index + 1,
                    is_apart,
                }),
            }
        }
        let mut pattern = CooMatrix::new(unknowns, unknowns);
        (0..unknowns).for_each(|unknown| pattern.push(unknown, unknown, 0.0));
        for Block { unknowns, .. } in blocks.iter().filter(|block| !block.is_apart) {
            unknowns.iter().for_each(|&i| unknowns.iter().for_each(|&j| pattern.push(i, j, 0.0)));
        }
        let pattern = CscMatrix::<f64>::from(&pattern).pattern().clone();
        for Block { unknowns, slots, weights, rows: own, is_apart } in &mut blocks {
            let slot =
                |i: usize, j: usize| pattern.major_offsets()[j] + pattern.lane(j).partition_point(|&other| other < i);
            if !*is_apart {
                for (at, &i) in unknowns.iter().enumerate() {
                    slots.extend(unknowns[..=at].iter().map(|&j| slot(i, j)));
                }
            }
            *weights = vec![0.0; unknowns.len() * own.len()];
            for (at, row) in rows[own.clone()].iter().enumerate() {
                row.iter().for_each(|(unknown, weight)| {
                    weights[at * unknowns.len() + unknowns.partition_point(|own| own < unknown)] += weight
                });
            }
        }
        let scratch =
            vec![0.0; blocks.iter().map(|block| block.slots.len().max(block.unknowns.len())).max().unwrap_or(0)];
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
        for block in self.blocks.iter().filter(|block| !block.is_apart) {
            by_width!(block, stiffen(stiffnesses, matrix, &mut self.scratch));
        }
    }
}
