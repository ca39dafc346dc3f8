use jiff::civil::DateTime;

use super::draft::{InstanceBuilder, JobOptions};
use super::row::Row;
use crate::{Calendar, FuzzyTime, ObjectiveList, TimeError, Unit};

/// The optional parts. Each call replaces what an earlier one said of the same thing.
impl InstanceBuilder {
    fn with_option(mut self, job: impl Into<String>, set: impl FnOnce(&mut JobOptions)) -> Self {
        set(self.options.entry(job.into()).or_default());
        self
    }

    /// Says when a job should be complete. It is one number.
    pub fn with_due<T>(self, job: impl Into<String>, due: T) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        self.with_option(job, |options| {
            (options.due, options.promised) = (Some(due.try_into().map_err(Into::into)), None);
        })
    }

    /// Says for which date and time a job is promised. The [calendar](Self::with_calendar) turns
    /// that into its due time.
    pub fn with_promised(self, job: impl Into<String>, moment: DateTime) -> Self {
        self.with_option(job, |options| {
            (options.due, options.promised) = (None, Some(moment));
        })
    }

    /// Says what each unit of a job's lateness adds to the tardiness. It is one number.
    pub fn with_weight<T>(self, job: impl Into<String>, weight: T) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        self.with_option(job, |it| {
            it.weight = Some(weight.try_into().map_err(Into::into));
        })
    }

    /// Says when a job can start.
    pub fn with_release<T>(self, job: impl Into<String>, time: T) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        self.with_option(job, |it| {
            it.release = Some(time.try_into().map_err(Into::into));
        })
    }

    /// Puts a job in one of the [families](Self::with_families).
    pub fn with_family(self, job: impl Into<String>, family: impl Into<String>) -> Self {
        self.with_option(job, |it| it.family = Some(family.into()))
    }

    /// Lists the only factories that a job may use.
    pub fn with_allowed_factories(
        self,
        job: impl Into<String>,
        factories: impl IntoIterator<Item = usize>,
    ) -> Self {
        self.with_option(job, |it| {
            it.factories = Some(factories.into_iter().collect());
        })
    }

    /// Names the factories.
    pub fn with_factory_names(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.factory_names = names.into_iter().map(Into::into).collect();
        self
    }

    /// Names the families, in the order of a set-up matrix's rows. Without any, each job is its own.
    pub fn with_families(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.families = names.into_iter().map(Into::into).collect();
        self
    }

    /// Gives a machine's set-up times: a row for the family before, and a column for the family
    /// after. A set-up may run before its job arrives, and a machine's first job needs none
    /// unless the machine [holds a family](Self::with_present_family).
    pub fn with_setups<T>(
        mut self,
        machine: usize,
        matrix: impl IntoIterator<Item: IntoIterator<Item = T>>,
    ) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        let rows = matrix.into_iter().map(Row::new).collect();
        self.setups.insert(machine, rows);
        self
    }

    /// Says for which of the [families](Self::with_families) a factory's machine is set up at the start.
    pub fn with_present_family(
        mut self,
        factory: usize,
        machine: usize,
        family: impl Into<String>,
    ) -> Self {
        self.present_families
            .insert([factory, machine], family.into());
        self
    }

    /// Says when each of a factory's machines is first free. The default is 0.
    pub fn with_ready<T>(mut self, factory: usize, times: impl IntoIterator<Item = T>) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        self.ready.insert(factory, Row::new(times));
        self
    }

    /// Says that a machine spends its [ready time](Self::with_ready) on this job, so that timetables
    /// show the job there. The job's route should skip that machine, and its release be that time.
    /// Unlike a fixed job, it may then follow others at its later machines.
    pub fn with_running(self, job: impl Into<String>, machine: impl Into<String>) -> Self {
        self.with_option(job, |options| options.running_on = Some(machine.into()))
    }

    /// Lists the jobs that come first in a factory, in order: work that has begun.
    pub fn with_fixed(
        mut self,
        factory: usize,
        jobs: impl IntoIterator<Item: Into<String>>,
    ) -> Self {
        let jobs = jobs.into_iter().map(Into::into).collect();
        self.fixed.insert(factory, jobs);
        self
    }

    /// Says that there is no room between machines: a job holds one until it starts on its next.
    pub fn with_blocking(mut self, is_blocking: bool) -> Self {
        self.is_blocking = is_blocking;
        self
    }

    /// Gives the unit of all times. A calendar has its own.
    pub fn with_unit(mut self, unit: Unit) -> Self {
        self.unit = Some(unit);
        self
    }

    /// Says when the shop works, so that results can give dates.
    pub fn with_calendar(mut self, calendar: Calendar) -> Self {
        self.calendar = Some(calendar);
        self
    }

    /// Says what should be minimised, where the caller of a solver does not.
    pub fn with_objectives(mut self, objectives: ObjectiveList) -> Self {
        self.objectives = Some(objectives);
        self
    }
}
