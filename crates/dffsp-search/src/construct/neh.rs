//! NEH, as Naderi and Ruiz (2010) distribute it: longest job first, each to the position, in any
//! factory, after which that factory finishes soonest.

use super::round_robin::{complete_by_round_robin, unplaced};
use crate::lanes::LANES;
use crate::objectives::MAKESPAN;
use crate::orders::{Move, Orders, Slot};
use crate::scoring::{Candidates, Needs, Scorer, WorkingSchedule};
use crate::shop::Times;
use crate::step_budget::{StepBudget, steps_per_vector};

/// About what it takes to place all jobs. For each, one factory's caches are rebuilt, and every
/// position is scored.
pub(crate) fn neh_steps(times: &Times) -> u64 {
    let [jobs, factories] = [times.jobs, times.factories].map(|count| count as u64);
    let (row, placed) = (times.steps_of(1), jobs / 2);
    let vectors = placed / LANES as u64 + factories;
    jobs * (placed / factories * row + vectors * steps_per_vector(times, 2))
}

/// Keeps the first `share` of each order, and inserts all other jobs behind that. If the steps run
/// out, the rest go round robin.
pub(crate) fn complete_by_neh<S: Scorer>(
    times: &Times,
    schedule: &mut WorkingSchedule<S>,
    steps: &mut StepBudget<'_>,
    from: &Orders,
    share: f32,
) -> Orders {
    let kept_of = |order: &[u32]| (order.len() as f32 * share) as usize;
    let kept = Vec::from_iter(from.iter().map(|order| &order[..kept_of(order)]));
    steps.spend(schedule.load(times, &Orders::new(kept.iter().copied())));
    let mut waiting = unplaced(&times.by_work, kept.iter().copied().flatten());
    let mut candidates = Candidates::default();
    while steps.allows_more()
        && let Some(job) = waiting.pop()
    {
        let (mut least, mut best) = (f32::INFINITY, None);
        schedule.segment.clear();
        schedule.segment.push(job);
        for factory in (0..times.factories).filter(|&factory| times.numbering.allows(job, factory))
        {
            let end = schedule.jobs(factory).len() + 1;
            for position in (kept[factory].len()..end).step_by(LANES) {
                let first = Move::Insert(Slot { factory, position });
                let count = LANES.min(end - position);
                steps.spend(schedule.score(times, first, count, Needs::Makespan, &mut candidates));
                let components = &candidates.factories()[0][..times.components];
                for lane in 0..count {
                    let makespan = (components.iter().map(|scores| scores[MAKESPAN].0[lane])).sum();
                    if makespan < least {
                        least = makespan;
                        best = Some((first.later(lane), candidates.values(lane)));
                    }
                }
            }
        }
        let (chosen, values) = best.expect("a job has a factory, and times are finite");
        schedule.apply(times, chosen, &values);
    }
    let orders = (0..times.factories).map(|factory| schedule.jobs(factory).to_vec());
    complete_by_round_robin(times, orders.collect(), &times.by_work)
}
