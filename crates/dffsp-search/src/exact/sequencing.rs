//! The best orders of every set of jobs in one factory, by a depth-first search over their prefixes.

use super::partial_score::{Lines, PartialScore, ScoreRules};
use crate::step_budget::StepBudget;
use crate::tuning::{MOST_JOBS_TO_ENUMERATE, STEPS_PER_FUZZY_OPERATION};

/// A short order, with four bits for each free job's number from 1. The last job has the lowest.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PackedOrder(u64);

const _: () = assert!(MOST_JOBS_TO_ENUMERATE < 16);

impl PackedOrder {
    fn then(self, job: usize) -> Self {
        Self(self.0 << 4 | (job as u64 + 1))
    }

    pub(super) fn jobs(self) -> Vec<usize> {
        let number = |place: u32| (self.0 >> (4 * place)) as usize % 16;
        let numbers = (0..16).rev().map(number);
        numbers.filter_map(|number| number.checked_sub(1)).collect()
    }
}

/// For each set of jobs, as bits, its promising orders, of which none covers another.
pub(super) type BestOrders = Vec<Vec<PartialScore<PackedOrder>>>;

/// `None` if the steps run out.
pub(super) fn best_orders(
    rules: &ScoreRules<'_>,
    factory: usize,
    steps: &mut StepBudget<'_>,
) -> Option<BestOrders> {
    let mut tree = PrefixTree {
        rules,
        factory,
        best: vec![Vec::new(); 1 << rules.jobs.len()],
    };
    steps.spend(tree.best.len() as u64);
    let (start, score) = rules.start(factory);
    let mut longer = Vec::from_iter(rules.jobs.iter().map(|_| rules.lines(factory)));
    tree.extend(0, &start, &score, &mut longer, steps)?;
    Some(tree.best)
}

struct PrefixTree<'a> {
    rules: &'a ScoreRules<'a>,
    factory: usize,
    best: BestOrders,
}

impl<'a> PrefixTree<'a> {
    /// Tries each job after a prefix of the jobs in `set`. `longer` has room for the longer ones.
    fn extend(
        &mut self,
        set: usize,
        before: &Lines<'a>,
        prefix: &PartialScore<PackedOrder>,
        longer: &mut [Lines<'a>],
        steps: &mut StepBudget<'_>,
    ) -> Option<()> {
        let (rules, instance) = (self.rules, self.rules.instance);
        let Some((after, longer)) = longer.split_first_mut() else {
            return Some(());
        };
        for (bit, &job) in rules.jobs.iter().enumerate() {
            if set >> bit & 1 == 1 || !instance.may_use(job, self.factory) {
                continue;
            }
            if !steps.allows_more() {
                return None;
            }
            steps.spend(STEPS_PER_FUZZY_OPERATION * instance.machine_count() as u64);
            after.resume(before);
            let partial = rules.append(after, prefix, job, prefix.back.then(bit));
            let set = set | 1 << bit;
            if rules.is_promising(&rules.join(&rules.fixed, &partial, ()), set, steps) {
                // A lone factory must take every job.
                if instance.factory_count() > 1 || set == self.best.len() - 1 {
                    rules.offer(&mut self.best[set], partial, steps);
                }
                self.extend(set, after, &partial, longer, steps)?;
            }
        }
        Some(())
    }
}
