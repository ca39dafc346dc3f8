//! Completion times of one order, forwards (heads) or backwards (tails).

use std::ops::Range;

use super::blocks::with_block_size;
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
        let block = &matrix.blocks[if BACKWARDS {
            matrix.blocks.len() - 1 - index
        } else {
            index
        }];
        let passed = if BACKWARDS {
            matrix.machines - block.end
        } else {
            block.start
        };
        let grid = &mut grid[passed * stride + counts.start..];
        with_block_size!(block.len(), |B| sweep_block::<B, BACKWARDS>(
            matrix.block(block.start),
            jobs,
            grid,
            stride
        ));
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
        let times = &block[jobs[if BACKWARDS { len - 1 - step } else { step }] as usize];
        let mut completion = before[step];
        for machine in 0..B {
            let start = if completion > free_at[machine] {
                completion
            } else {
                free_at[machine]
            };
            completion = start + times[if BACKWARDS { B - 1 - machine } else { machine }];
            (free_at[machine], rows[machine][step]) = (completion, completion);
        }
    }
}
