//! Completion times of one order, forwards (heads) or backwards (tails).

use std::ops::Range;

use super::blocks::with_block_size;
use crate::lanes::{later, nth};
use crate::shop::FactoryTimes;

/// Extends `grid`, whose entry `[(machine + 1) * stride + count]` is the time that `count` jobs need
/// up to that machine, over the `counts` that follow valid entries. Its first row is all zero.
/// `BACKWARDS` takes jobs and machines from the end.
pub(super) fn sweep<const BACKWARDS: bool>(
    matrix: FactoryTimes<'_>,
    jobs: &[u32],
    counts: Range<usize>,
    grid: &mut [f32],
    stride: usize,
) {
    let jobs = if BACKWARDS {
        &jobs[jobs.len() - counts.end..jobs.len() - counts.start]
    } else {
        &jobs[counts.clone()]
    };
    for index in 0..matrix.blocks.len() {
        let block = &matrix.blocks[nth::<BACKWARDS>(index, matrix.blocks.len())];
        let (before, after) = (block.start, matrix.machines - block.end);
        let passed = if BACKWARDS { after } else { before };
        let grid = &mut grid[passed * stride + counts.start..];
        with_block_size!(block.len(), |B| {
            sweep_block::<B, BACKWARDS>(matrix.block(block.start), jobs, grid, stride)
        });
    }
}

#[inline(always)]
fn sweep_block<const B: usize, const BACKWARDS: bool>(
    block: &[[f32; B]],
    jobs: &[u32],
    grid: &mut [f32],
    stride: usize,
) {
    let len = jobs.len();
    let (before, mut rest) = grid.split_at_mut(stride);
    let before = &before[1..][..len];
    let mut free_at = [0.0; B];
    let rows: [&mut [f32]; B] = std::array::from_fn(|machine| {
        let row_len = stride.min(rest.len());
        let (row, next) = std::mem::take(&mut rest).split_at_mut(row_len);
        (free_at[machine], rest) = (row[0], next);
        &mut row[1..][..len]
    });
    for step in 0..len {
        let times = &block[jobs[nth::<BACKWARDS>(step, len)] as usize];
        let mut completion = before[step];
        for machine in 0..B {
            completion = later(completion, free_at[machine]) + times[nth::<BACKWARDS>(machine, B)];
            (free_at[machine], rows[machine][step]) = (completion, completion);
        }
    }
}
