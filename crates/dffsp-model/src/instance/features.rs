//! What a real shop has beyond the paper's.

use std::fmt;

use super::definition::Instance;
use super::due_dates::DueDates;
use crate::{Decimal, Error, FuzzyTime};

/// Which of the optional parts an [`Instance`] has. The paper's shop, the default, has none.
/// Its text lists them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Features {
    /// Some job has a due date.
    pub due_dates: bool,
    /// Some job has a weight other than 1.
    pub weights: bool,
    /// Some job cannot start at time 0.
    pub releases: bool,
    /// Some machine is not free at time 0.
    pub ready_times: bool,
    /// Some job does not visit some machine.
    pub skips: bool,
    /// Families are named.
    pub families: bool,
    /// Some machine has set-up times.
    pub setups: bool,
    /// Some machine with set-ups holds a family at the start.
    pub present_families: bool,
    /// A job holds its machine until it starts on its next.
    pub blocking: bool,
    /// The factories are named.
    pub factory_names: bool,
    /// Some job lists the factories that it may use.
    pub allowed_factories: bool,
    /// Some job is fixed at the front of a factory's order.
    pub fixed_jobs: bool,
}

impl Features {
    /// Whether there is none.
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Whether any of them can make an operation start at another time than in the paper's shop.
    /// A feature counts unless it is cleared here, so a fast path never ignores a new one.
    pub fn change_timing(self) -> bool {
        let timing = Self {
            due_dates: false,
            weights: false,
            families: false,
            factory_names: false,
            allowed_factories: false,
            fixed_jobs: false,
            ..self
        };
        !timing.is_empty()
    }

    /// Whether any of them can make one factory differ from another. A feature counts unless it is
    /// cleared here.
    pub fn distinguish_factories(self) -> bool {
        let by_factory = Self {
            due_dates: false,
            weights: false,
            releases: false,
            skips: false,
            families: false,
            setups: false,
            blocking: false,
            factory_names: false,
            ..self
        };
        !by_factory.is_empty()
    }
}

impl fmt::Display for Features {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = [
            (self.due_dates, "due dates"),
            (self.weights, "weights"),
            (self.releases, "releases"),
            (self.ready_times, "ready times"),
            (self.skips, "skipped machines"),
            (self.families, "families"),
            (self.setups, "set-ups"),
            (self.present_families, "present families"),
            (self.blocking, "blocking"),
            (self.factory_names, "named factories"),
            (self.allowed_factories, "jobs tied to factories"),
            (self.fixed_jobs, "fixed jobs"),
        ];
        let present: Vec<_> = words.iter().filter(|it| it.0).map(|it| it.1).collect();
        f.pad(&present.join(", "))
    }
}

/// An index that is out of range gets the answer for a feature that is absent.
impl Instance {
    /// Which optional parts it has.
    pub fn features(&self) -> Features {
        Features {
            due_dates: self.due_dates().is_some(),
            weights: self.labels.has_weights,
            releases: !self.durations.releases.is_empty(),
            ready_times: !self.durations.ready.is_empty(),
            skips: !self.labels.skips.is_empty(),
            families: !self.labels.family_names.is_empty(),
            setups: !self.durations.setups.is_empty(),
            present_families: !self.labels.present_families.is_empty(),
            blocking: self.is_blocking,
            factory_names: !self.factory_names.is_empty(),
            allowed_factories: self.placement().is_some_and(|it| !it.allowed.is_empty()),
            fixed_jobs: self.placement().is_some_and(|it| !it.fixed.is_empty()),
        }
    }

    /// The factories' names, all different; none if they have only numbers.
    pub fn factory_names(&self) -> &[String] {
        &self.factory_names
    }

    /// When a job should be complete.
    pub fn due(&self, job: usize) -> Option<Decimal> {
        *self.due_dates.as_ref()?.dates.get(job)?
    }

    /// What each unit of a job's lateness adds to the tardiness. The default is 1.
    pub fn weight(&self, job: usize) -> Decimal {
        let weight = self.due_dates.as_ref().and_then(|it| it.weights.get(job));
        weight.copied().unwrap_or(1.into())
    }

    /// When a job can start.
    pub fn release(&self, job: usize) -> FuzzyTime {
        let ticks = self.durations.releases.get(job);
        self.time_from_ticks(ticks.copied().unwrap_or_default())
    }

    /// When a factory's machine is first free.
    pub fn ready(&self, factory: usize, machine: usize) -> FuzzyTime {
        let mut rows = self.durations.ready.chunks_exact(self.machine_count());
        let ticks = rows.nth(factory).and_then(|row| row.get(machine));
        self.time_from_ticks(ticks.copied().unwrap_or_default())
    }

    /// Whether a job visits a machine in a factory. If not, its [`time`](Self::time) there is 0.
    pub fn visits(&self, factory: usize, job: usize, machine: usize) -> bool {
        let first = self.first_operation(factory, job);
        first.is_none_or(|first| self.skips_from(first).get(machine) != Some(&true))
    }

    /// A job's time on each machine of a factory, or `None` for one that it does not visit.
    pub fn route(&self, factory: usize, job: usize) -> impl Iterator<Item = Option<FuzzyTime>> {
        let times = self.ticks(factory, job).iter().enumerate();
        times.map(move |(machine, &ticks)| {
            (self.visits(factory, job, machine)).then(|| self.time_from_ticks(ticks))
        })
    }

    /// The families' names, all different. If there is none, each job is a family of its own.
    pub fn family_names(&self) -> &[String] {
        &self.labels.family_names
    }

    /// The number of rows, and of columns, of a set-up matrix.
    #[inline]
    pub fn family_count(&self) -> usize {
        match self.labels.family_names.len() {
            0 => self.job_count(),
            count => count,
        }
    }

    /// The index of a job's family. Where there are set-ups, every job has one.
    #[inline]
    pub fn family(&self, job: usize) -> Option<usize> {
        if self.labels.family_names.is_empty() {
            (job < self.job_count()).then_some(job)
        } else {
            *self.labels.families.get(job)?
        }
    }

    /// The family for which a factory's machine is set up at the start. Without one, its first job
    /// needs no set-up.
    #[inline]
    pub fn present_family(&self, factory: usize, machine: usize) -> Option<usize> {
        let mut rows = self
            .labels
            .present_families
            .chunks_exact(self.machine_count());
        *rows.nth(factory)?.get(machine)?
    }

    /// A machine's set-up between a job of one family and a job of the next; `None` if the machine
    /// has no set-ups.
    pub fn setup(&self, machine: usize, before: usize, after: usize) -> Option<FuzzyTime> {
        let matrix = self.durations.setups.get(machine)?;
        let row = matrix.chunks_exact(self.family_count()).nth(before)?;
        row.get(after).map(|&ticks| self.time_from_ticks(ticks))
    }

    /// The factories that a job may use, in rising order; `None` if it may use all.
    pub fn allowed_factories(&self, job: usize) -> Option<&[usize]> {
        self.placement()?.allowed.get(job)?.as_deref()
    }

    /// Whether a job's [allowed factories](Self::allowed_factories) include this one.
    pub fn may_use(&self, job: usize, factory: usize) -> bool {
        self.placement().is_none_or(|it| it.allows(job, factory))
    }

    /// The jobs that come first in a factory, in order: work that has begun.
    pub fn fixed_jobs(&self, factory: usize) -> &[usize] {
        self.placement().map_or(&[], |it| it.fixed(factory))
    }

    /// The machine that spends its ready time on this job, if one [does](crate::InstanceBuilder::with_running).
    pub fn running_on(&self, job: usize) -> Option<usize> {
        self.labels.running.get(&job).copied()
    }

    /// The factory in which a job is fixed.
    pub fn fixed_in(&self, job: usize) -> Option<usize> {
        *self.placement()?.fixed_in.get(job)?
    }

    /// The same shop with no room between its machines, or with room again.
    ///
    /// # Errors
    /// If the later completions no longer add up exactly.
    pub fn with_blocking(mut self, is_blocking: bool) -> Result<Self, Error> {
        self.is_blocking = is_blocking;
        self.checked_against_overflow()
    }

    /// `None` if no job has one.
    #[inline]
    pub(crate) fn due_dates(&self) -> Option<&DueDates> {
        self.due_dates.as_deref().filter(|dates| dates.has_dates)
    }

    /// For each machine, whether the job whose operations begin at `first` skips it; or nothing.
    #[inline]
    pub(crate) fn skips_from(&self, first: usize) -> &[bool] {
        let skips = self.labels.skips.get(first..first + self.machine_count());
        skips.unwrap_or_default()
    }

    /// `2`, or `2 ("South")`, for a message.
    pub(crate) fn factory_label(&self, factory: usize) -> String {
        crate::error::factory_label(&self.factory_names, factory)
    }
}
