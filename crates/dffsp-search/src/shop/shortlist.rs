//! The factories worth a look, where there are more than jobs.

use dffsp_model::{Genome, Instance, Line, Maximum};

use super::numbering::free_jobs;

/// For each of the n jobs, the n factories in which it alone is done soonest; and those that have
/// fixed jobs or that `starts`, which must suit the instance, use. They are in rising order.
///
/// Wherever the other jobs are, one of a job's n is empty. Alone there, the job ranks no later than in
/// any slower factory, and it delays nobody. That can miss a trade between the components of a time,
/// so a proof looks at all factories.
pub(crate) fn shortlist(instance: &Instance, starts: &[Genome]) -> Vec<usize> {
    let (jobs, factories) = (instance.job_count(), instance.factory_count());
    let mut is_listed = vec![false; factories];
    let has = instance.features();
    let starts_differ = has.ready_times || has.present_families;
    let is_too_many_to_time =
        jobs * factories * instance.machine_count() > Instance::MAX_OPERATIONS;
    if factories <= jobs || starts_differ && is_too_many_to_time {
        is_listed.fill(true);
    } else if !(starts_differ || instance.times_differ_by_factory()) {
        is_listed[..jobs].fill(true);
        for allowed in free_jobs(instance).filter_map(|job| instance.allowed_factories(job)) {
            (allowed.iter().take(jobs)).for_each(|&factory| is_listed[factory] = true);
        }
    } else {
        for job in free_jobs(instance) {
            let alone = |factory| Line::new(instance, factory, Maximum::Ranking).append(job);
            let mut by_completion: Vec<_> = (0..factories)
                .filter(|&factory| instance.may_use(job, factory))
                .map(|factory| (alone(factory), factory))
                .collect();
            if by_completion.len() > jobs {
                by_completion.select_nth_unstable(jobs);
            }
            let best = by_completion.iter().take(jobs);
            best.for_each(|&(_, factory)| is_listed[factory] = true);
        }
    }
    for factory in starts.iter().flat_map(Genome::job_factories) {
        is_listed[factory] = true;
    }
    (0..factories)
        .filter(|&factory| is_listed[factory] || !instance.fixed_jobs(factory).is_empty())
        .collect()
}
