//! The schedule that costs nothing to build.

use crate::orders::Orders;
use crate::shop::Times;

/// Appends the jobs that `orders` lack, in the order of `all`, to one factory after another. A job
/// that may not use its turn's factory takes the next that it may.
pub(crate) fn complete_by_round_robin(
    times: &Times,
    mut orders: Vec<Vec<u32>>,
    all: &[u32],
) -> Orders {
    let mut turn = 0;
    for job in unplaced(all, orders.iter().flatten()) {
        let factory = times.numbering.next_allowed(job, turn);
        orders[factory].push(job);
        turn = (factory + 1) % orders.len();
    }
    Orders::new(orders.iter().map(Vec::as_slice))
}

/// The other jobs, in the order of `all`.
pub(super) fn unplaced<'a>(all: &[u32], placed: impl Iterator<Item = &'a u32>) -> Vec<u32> {
    let mut is_placed = vec![false; all.len()];
    placed.for_each(|&job| is_placed[job as usize] = true);
    Vec::from_iter(all.iter().copied().filter(|&job| !is_placed[job as usize]))
}
