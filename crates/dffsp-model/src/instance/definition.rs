use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use fuzzy_tfn::Tfn;

use super::dates::Dates;
use super::due_dates::DueDates;
use super::durations::Durations;
use super::placement::Placement;
use crate::{Criteria, Error, FuzzyTime, ObjectiveKind, ObjectiveList, ShopError};

/// Jobs, a line of machines, a number of factories, and the fuzzy time of each job on each machine.
///
/// A real shop may have more: see its [`features`](Self::features).
/// Jobs, machines and factories are indexed from 0. An instance is valid once built, and cheap to
/// clone.
///
/// ```
/// use dffsp_model::Instance;
///
/// let instance = Instance::builder()
///     .with_machines(["Cut", "Weld"])
///     .with_job("Gate", [[1, 2, 3], [2, 3, 6]])
///     .with_job("Rail", [[0.5, 1.0, 2.0], [2.0, 2.5, 4.0]])
///     .with_factories(2)
///     .build()?;
/// assert_eq!(instance.time(0, 1, 0).map(|time| time.f1()), Some(1.125));
/// # Ok::<(), dffsp_model::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub(super) name: String,
    pub(super) jobs: Arc<[String]>,
    pub(super) machines: Arc<[String]>,
    pub(super) factory_count: usize,
    pub(super) places: u8,
    pub(crate) durations: Arc<Durations<Tfn<u64>>>,
    pub(super) labels: Arc<Labels>,
    pub(super) factory_names: Arc<[String]>,
    pub(crate) is_blocking: bool,
    pub(super) due_dates: Option<Arc<DueDates>>,
    pub(crate) placement: Option<Arc<Placement>>,
    pub(super) dates: Arc<Dates>,
    pub(super) objectives: Option<ObjectiveList>,
}

/// What is said of jobs and operations besides their times. A list is empty if nothing is.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Labels {
    /// Whether each of [`Durations::operations`] is left out.
    pub(super) skips: Vec<bool>,
    pub(super) family_names: Vec<String>,
    /// By job.
    pub(super) families: Vec<Option<usize>>,
    /// By factory, then machine.
    pub(super) present_families: Vec<Option<usize>>,
    /// By job, its machine.
    pub(super) running: BTreeMap<usize, usize>,
    pub(super) has_weights: bool,
}

impl Instance {
    /// The most jobs that an instance may have.
    pub const MAX_JOBS: usize = 1_000_000;
    /// The most machines that a line may have.
    pub const MAX_MACHINES: usize = 100_000;
    /// The most factories that an instance may have.
    pub const MAX_FACTORIES: usize = 10_000;
    /// The most times: jobs x machines, and x factories where times differ by factory.
    pub const MAX_OPERATIONS: usize = 20_000_000;
    /// The most set-up times: families x families x machines, if any machine has set-ups.
    pub const MAX_SETUPS: usize = 20_000_000;

    /// The instance's name, which may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The jobs' names, all different.
    pub fn job_names(&self) -> &[String] {
        &self.jobs
    }

    /// The machines' names, all different, in the order in which a job visits them.
    pub fn machine_names(&self) -> &[String] {
        &self.machines
    }

    /// The number of jobs.
    #[inline]
    pub fn job_count(&self) -> usize {
        self.jobs.len()
    }

    /// The number of machines in each factory.
    #[inline]
    pub fn machine_count(&self) -> usize {
        self.machines.len()
    }

    /// The number of factories.
    #[inline]
    pub fn factory_count(&self) -> usize {
        self.factory_count
    }

    /// Whether some job takes other times in one factory than in another.
    #[inline]
    pub fn times_differ_by_factory(&self) -> bool {
        self.durations.operations.len() > self.job_count() * self.machine_count()
    }

    /// Whether no time has any uncertainty.
    pub fn is_crisp(&self) -> bool {
        self.durations.iter().all(Tfn::is_crisp)
    }

    /// The time of a job on a machine in a factory; `None` if an index is out of range.
    pub fn time(&self, factory: usize, job: usize, machine: usize) -> Option<FuzzyTime> {
        self.ticks(factory, job)
            .get(machine)
            .map(|&ticks| self.time_from_ticks(ticks))
    }

    /// The finest decimal place of any time. A tick is one unit of that place.
    pub fn decimal_places(&self) -> u8 {
        self.places
    }

    /// A job's times in a factory, machine by machine, in whole ticks; empty if an index is out of
    /// range. No schedule's flow time reaches 2^62 ticks.
    #[inline]
    pub fn ticks(&self, factory: usize, job: usize) -> &[Tfn<u64>] {
        self.first_operation(factory, job).map_or(&[], |first| {
            &self.durations.operations[first..][..self.machine_count()]
        })
    }

    /// Where a job's times in a factory begin in [`Durations::operations`].
    #[inline]
    pub(crate) fn first_operation(&self, factory: usize, job: usize) -> Option<usize> {
        let table = if self.times_differ_by_factory() {
            factory
        } else {
            0
        };
        (factory < self.factory_count && job < self.job_count())
            .then(|| (table * self.job_count() + job) * self.machine_count())
    }

    /// The time that a number of this instance's ticks stands for.
    #[inline]
    pub fn time_from_ticks(&self, ticks: Tfn<u64>) -> FuzzyTime {
        FuzzyTime::from_ticks(ticks, self.places)
    }

    /// A time in this instance's ticks; `None` if it is no whole number of them, or too large.
    ///
    /// ```
    /// let instance = dffsp_model::Instance::builder().with_job("Gate", [1.5]).build()?;
    /// let ticks = |time: f64| instance.time_to_ticks(time.try_into().ok()?);
    /// assert_eq!(ticks(3.0).map(|it| it.to_array()), Some([30; 3]));
    /// assert_eq!(ticks(0.25), None);
    /// # Ok::<(), dffsp_model::Error>(())
    /// ```
    pub fn time_to_ticks(&self, time: FuzzyTime) -> Option<Tfn<u64>> {
        time.whole_ticks(self.places)
    }

    /// The objectives that the instance itself asks for, if it does.
    pub fn objectives(&self) -> Option<ObjectiveList> {
        self.objectives
    }

    /// How a schedule is scored unless the caller says otherwise: by the instance's own objectives;
    /// or, if a job has a due date, by tardiness and makespan; or else as in the paper.
    pub fn criteria(&self) -> Criteria {
        let by_due_dates =
            || ObjectiveList::new(&[ObjectiveKind::Tardiness, ObjectiveKind::Makespan]).ok();
        let objectives = self
            .objectives
            .or_else(|| self.due_dates().and_then(|_| by_due_dates()));
        Criteria::for_objectives(objectives.unwrap_or_default())
    }

    /// The same instance under another name.
    #[must_use]
    pub fn with_name(mut self, name: impl Into<String>) -> Self {
        self.name = name.into();
        self
    }

    /// The same jobs, shared among `count` factories. Another number of them loses their names.
    ///
    /// # Errors
    /// If `count` is 0 or above the limit, if times or ready times are for another count, or if a
    /// job is fixed in or tied to a factory that goes.
    pub fn with_factories(mut self, count: usize) -> Result<Self, Error> {
        check_size("factories", count, Self::MAX_FACTORIES)?;
        if count != self.factory_count {
            self.check_other_factory_count(count)?;
            (self.factory_count, self.factory_names) = (count, Arc::default());
        }
        Ok(self)
    }

    fn check_other_factory_count(&self, count: usize) -> Result<(), Error> {
        if self.times_differ_by_factory() {
            let route = |factory, job| {
                let first = self.first_operation(factory, job);
                (
                    self.ticks(factory, job),
                    first.map(|it| self.skips_from(it)),
                )
            };
            let differs = |&job: &usize| {
                (1..self.factory_count).any(|factory| route(factory, job) != route(0, job))
            };
            let job = (0..self.job_count())
                .find(differs)
                .expect("several tables are kept only if some job differs");
            return Err(Error::FactoryCount {
                job: self.jobs[job].clone(),
                expected: count,
                found: self.factory_count,
            });
        }
        let has = self.features();
        let by_factory = [
            ("ready", has.ready_times),
            ("present_families", has.present_families),
        ];
        if let Some((key, _)) = by_factory.into_iter().find(|&(_, is_there)| is_there) {
            return Err(ShopError::per_factory(key, self.factory_count, count).into());
        }
        let Some(placement) = self.placement() else {
            return Ok(());
        };
        for (job, name) in self.jobs.iter().enumerate() {
            let allowed = placement.allowed.get(job).and_then(Option::as_ref);
            let last = allowed.and_then(|allowed| allowed.last());
            let fixed = placement.fixed_in.get(job).and_then(Option::as_ref);
            for (key, factory) in [("fixed", fixed), ("factories", last)] {
                if let Some(&factory) = factory.filter(|&&factory| factory >= count) {
                    return Err(ShopError::no_such_factory(key, name, factory, count).into());
                }
            }
        }
        Ok(())
    }

    pub(crate) fn job_indices(&self) -> HashMap<&str, usize> {
        self.jobs.iter().map(String::as_str).zip(0..).collect()
    }

    /// Every table of times, a row for each job.
    pub(crate) fn rows(&self) -> std::slice::ChunksExact<'_, Tfn<u64>> {
        self.durations.operations.chunks_exact(self.machine_count())
    }

    /// `None` if any job may go anywhere.
    #[inline]
    pub(crate) fn placement(&self) -> Option<&Placement> {
        self.placement.as_deref()
    }
}

pub(crate) fn check_size(what: &'static str, found: usize, limit: usize) -> Result<(), Error> {
    if (1..=limit).contains(&found) {
        Ok(())
    } else {
        Err(Error::Size { what, limit, found })
    }
}
