//! The inner loop of annealing: a random walk at one temperature.

use super::annealer::Annealer;
use super::local_archive::EXACT_BELOW;
use crate::objectives::MAKESPAN;
use crate::scoring::{Needs, Scorer};

/// Moves on from the loaded schedule until the steps or `moves` are used up, and offers the archive
/// what it meets. Returns whether steps are left.
pub(crate) fn walk<S: Scorer>(annealer: &mut Annealer<'_, '_, S>, moves: usize) -> bool {
    for _ in 0..moves {
        if !annealer.steps.allows_more() {
            return false;
        }
        if annealer.make_move() && !annealer.offers_all {
            offer_current(annealer);
        }
        annealer.archive.earn_ties(annealer.steps.spent());
    }
    annealer.steps.allows_more()
}

fn offer_current<S: Scorer>(annealer: &mut Annealer<'_, '_, S>) {
    let (times, schedule) = (annealer.times, &mut *annealer.schedule);
    let mut aggregate = schedule.aggregate(times);
    if annealer.scalarisation.needs() == Needs::Makespan {
        let incremental = aggregate.max[MAKESPAN];
        if !annealer.archive.wants_sums(incremental, &mut annealer.rng) {
            return;
        }
        annealer.steps.spend(schedule.evaluate(times));
        aggregate = schedule.aggregate(times);
        debug_assert!(incremental == aggregate.max[MAKESPAN] || incremental >= EXACT_BELOW);
    }
    annealer.archive.offer(aggregate, || schedule.to_orders());
}
