//! The search's own numbers for jobs and factories. It moves only the jobs that are not fixed, and
//! numbers them first.

use dffsp_model::Instance;

#[derive(Debug)]
pub(crate) struct Numbering {
    /// The instance's number of each job: the free ones, then the fixed ones by factory.
    pub(crate) jobs: Vec<usize>,
    /// The search's number of each of the instance's jobs.
    pub(crate) job_places: Vec<u32>,
    pub(crate) free_count: usize,
    /// The instance's number of each factory, rising.
    pub(crate) factories: Vec<usize>,
    pub(crate) instance: Instance,
    /// Whether some job may not use some factory.
    pub(crate) is_restricted: bool,
}

impl Numbering {
    /// `factories` must hold those that have fixed jobs.
    pub(super) fn new(instance: &Instance, factories: Vec<usize>) -> Self {
        let mut jobs: Vec<usize> = free_jobs(instance).collect();
        let free_count = jobs.len();
        jobs.extend(
            factories
                .iter()
                .flat_map(|&factory| instance.fixed_jobs(factory)),
        );
        let mut job_places = vec![0; jobs.len()];
        for (&job, place) in jobs.iter().zip(0..) {
            job_places[job] = place;
        }
        Self {
            jobs,
            job_places,
            free_count,
            factories,
            instance: instance.clone(),
            is_restricted: instance.features().allowed_factories,
        }
    }

    #[inline]
    pub(crate) fn allows(&self, job: u32, factory: usize) -> bool {
        !self.is_restricted
            || (self.instance).may_use(self.jobs[job as usize], self.factories[factory])
    }

    /// The first factory that a job may use, from `factory` on and round again.
    pub(crate) fn next_allowed(&self, job: u32, factory: usize) -> usize {
        let Some(allowed) = self.instance.allowed_factories(self.jobs[job as usize]) else {
            return factory;
        };
        let (earlier, later) =
            allowed.split_at(allowed.partition_point(|&number| number < self.factories[factory]));
        let mut in_turn = later.iter().chain(earlier);
        let listed = in_turn.find_map(|number| self.factories.binary_search(number).ok());
        listed.expect("a job has a listed factory")
    }
}

pub(crate) fn free_jobs(instance: &Instance) -> impl Iterator<Item = usize> {
    (0..instance.job_count()).filter(|&job| instance.fixed_in(job).is_none())
}

/// How many tables of times so many factories have: one, or one each.
pub(crate) fn table_count(instance: &Instance, factories: usize) -> usize {
    1 + usize::from(instance.times_differ_by_factory()) * (factories - 1)
}
