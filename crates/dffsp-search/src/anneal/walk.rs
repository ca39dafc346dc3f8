//! The inner loop of annealing: a random walk at one temperature.

use super::mover::Mover;
use crate::objectives::MAKESPAN;
use crate::scoring::{Needs, OrderScorer};

/// Moves on from the loaded schedule until the steps or `moves` are used up, and offers the archive
/// what it meets. Returns whether steps are left.
pub(crate) fn walk<O: OrderScorer>(mover: &mut Mover<'_, '_, O>, moves: usize) -> bool {
    for _ in 0..moves {
        if !mover.steps.allows_more() {
            return false;
        }
        if mover.make_move() && !mover.offers_all {
            offer_current(mover);
        }
        mover.archive.earn_ties(mover.steps.spent());
    }
    mover.steps.allows_more()
}

fn offer_current<O: OrderScorer>(mover: &mut Mover<'_, '_, O>) {
    let Mover {
        times,
        schedule,
        archive,
        steps,
        rng,
        scalarisation,
        ..
    } = mover;
    let mut aggregate = schedule.aggregate(times);
    if scalarisation.needs() == Needs::Makespan {
        if !archive.wants_sums(aggregate.max[MAKESPAN], rng) {
            return;
        }
        steps.spend(schedule.evaluate(times));
        aggregate = schedule.aggregate(times);
    }
    archive.offer(aggregate, || schedule.to_orders());
}
