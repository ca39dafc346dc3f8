//! First schedules: a beam search fills the front of each order, for flow time, and NEH inserts the
//! other jobs behind that, for the makespan. Either may do all of it.

mod beam;
mod neh;

pub(crate) use beam::Beam;

use crate::meter::Meter;
use crate::plan::Plan;
use crate::shop::Shop;
use crate::times::Times;

/// Adds `jobs` to the ends of the orders, one factory after another.
pub(crate) fn deal(mut orders: Vec<Vec<u32>>, jobs: impl Iterator<Item = u32>) -> Plan {
    jobs.zip((0..orders.len()).cycle())
        .for_each(|(job, factory)| orders[factory].push(job));
    Plan::new(orders.iter().map(Vec::as_slice))
}

/// Keeps the first `share` of each order, and places all other jobs by NEH. If the quota runs out,
/// the rest are dealt out.
pub(crate) fn complete(
    times: &Times,
    shop: &mut Shop,
    meter: &mut Meter<'_>,
    from: &Plan,
    share: f32,
) -> Plan {
    let fronts: Vec<&[u32]> = from
        .orders()
        .map(|order| &order[..(order.len() as f32 * share) as usize])
        .collect();
    shop.load(times, &Plan::new(fronts.iter().copied()));
    let mut waiting = unplaced(times, fronts.iter().copied().flatten());
    neh::insert_longest_first(times, shop, meter, &mut waiting);
    deal(
        shop.lines.iter().map(|line| line.jobs().to_vec()).collect(),
        waiting.into_iter(),
    )
}

/// The other jobs, from the least work to the most.
fn unplaced<'a>(times: &Times, placed: impl Iterator<Item = &'a u32>) -> Vec<u32> {
    let mut is_placed = vec![false; times.jobs];
    placed.for_each(|&job| is_placed[job as usize] = true);
    times
        .by_work
        .iter()
        .copied()
        .filter(|&job| !is_placed[job as usize])
        .collect()
}
