//! The inner loop of annealing: a random walk at one temperature.

use moea_core::RngExt;

use super::mover::Mover;
use crate::objectives::MAKESPAN;
use crate::scoring::{Needs, OrderScorer};
use crate::tuning::{PLATEAU_SAMPLING, STEPS_PER_EXACT_EVALUATION, WORK_PER_TIE};

/// Moves on from the loaded schedule until the steps or `moves` are used up, and offers the archive
/// what it meets. Returns whether steps are left.
pub(crate) fn walk<O: OrderScorer>(mover: &mut Mover<'_, '_, O>, moves: usize) -> bool {
    let steps_per_tie =
        WORK_PER_TIE * (mover.times.operations() as u64 + STEPS_PER_EXACT_EVALUATION);
    let mut next_tie = mover.steps.spent().next_multiple_of(steps_per_tie);
    for _ in 0..moves {
        if !mover.steps.allows_more() {
            return false;
        }
        if mover.make_move() && !mover.offers_all {
            offer_current(mover);
        }
        if mover.steps.spent() > next_tie {
            next_tie += steps_per_tie;
            mover.archive.tie_allowance += 1;
        }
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
        // The sums are not kept up. They are worth finding for a new least makespan, and now
        // and then on its plateau.
        let (makespan, least) = (aggregate.max[MAKESPAN], archive.least_makespan());
        if makespan > least || makespan == least && !rng.random_ratio(1, PLATEAU_SAMPLING) {
            return;
        }
        steps.spend(schedule.evaluate(times));
        aggregate = schedule.aggregate(times);
    }
    archive.offer(aggregate, || schedule.to_orders());
}
