//! Shares the jobs among the factories: each in turn takes any set of those that are left.

use std::rc::Rc;

use dffsp_model::{FlowShop, FuzzyTime, Genome};
use moea_core::Archive;

use super::partial_score::{PartialScore, ScoreRules};
use super::sequencing::{BestOrders, PackedOrder, best_orders};

use crate::step_budget::StepBudget;

/// The last factory that has jobs, and those before it.
struct Assignment {
    factory: usize,
    order: PackedOrder,
    earlier: BackPointer,
}

type BackPointer = Option<Rc<Assignment>>;

/// Schedules, as each factory's order, with which `archive` holds the whole Pareto front.
/// `None` if the steps run out.
pub(crate) fn missing_schedules(
    problem: &FlowShop,
    archive: &Archive<Genome, FuzzyTime>,
    steps: &mut StepBudget<'_>,
) -> Option<Vec<Vec<Vec<usize>>>> {
    let (instance, rules) = (problem.instance(), ScoreRules::new(problem, archive, steps));
    let differ = instance.times_differ_by_factory() || instance.features().distinguish_factories();
    let (jobs, all) = (rules.jobs.len(), instance.factory_count());
    let factories = if differ { all } else { all.min(jobs) };

    // For each set of jobs, its best schedules in the factories so far.
    let mut placed: Vec<Vec<PartialScore<BackPointer>>> = vec![Vec::new(); 1 << jobs];
    placed[0].push(rules.join(&rules.fixed, &PartialScore::<()>::default(), None));
    let mut orders = best_orders(&rules, 0, steps)?;
    for factory in 0..factories {
        if differ && factory > 0 {
            orders = best_orders(&rules, factory, steps)?;
        }
        let is_last = factory + 1 == factories;
        let least_set = if is_last { placed.len() - 1 } else { 1 };
        add_factory(&rules, factory, &orders, &mut placed, least_set, steps)?;
    }

    let unwind = |partial: &PartialScore<BackPointer>| {
        let mut schedule =
            Vec::from_iter((0..factories).map(|factory| instance.fixed_jobs(factory).to_vec()));
        for link in std::iter::successors(partial.back.as_ref(), |link| link.earlier.as_ref()) {
            schedule[link.factory].extend(link.order.jobs().iter().map(|&bit| rules.jobs[bit]));
        }
        schedule
    };
    Some(placed[placed.len() - 1].iter().map(unwind).collect())
}

/// Updates the sets from `least_set` up. Going downwards, a set's subsets still lack this factory.
fn add_factory(
    rules: &ScoreRules<'_>,
    factory: usize,
    orders: &BestOrders,
    placed: &mut [Vec<PartialScore<BackPointer>>],
    least_set: usize,
    steps: &mut StepBudget<'_>,
) -> Option<()> {
    let takeable = Vec::from_iter((1..orders.len()).filter(|&set| !orders[set].is_empty()));
    for set in (least_set..placed.len()).rev() {
        let (subsets, others) = placed.split_at_mut(set);
        let partials = &mut others[0];
        steps.spend(takeable.len() as u64);
        for &taken in takeable.iter().filter(|&&taken| taken & !set == 0) {
            for earlier in &subsets[set ^ taken] {
                if !steps.allows_more() {
                    return None;
                }
                for own in &orders[taken] {
                    let partial = rules.join(earlier, own, None);
                    if rules.is_promising(&partial, set, steps)
                        && let Some(entered) = rules.offer(partials, partial, steps)
                    {
                        entered.back = Some(Rc::new(Assignment {
                            factory,
                            order: own.back,
                            earlier: earlier.back.clone(),
                        }));
                    }
                }
            }
        }
    }
    Some(())
}
