//! From one instance to the next.

use std::collections::BTreeSet;

use super::draft::{InstanceBuilder, JobOptions, UncheckedJob};
use super::row::Row;
use crate::FuzzyTime;
use crate::instance::definition::Instance;

impl Instance {
    /// A builder that holds all of this instance, from which to make the next one.
    ///
    /// ```
    /// # use dffsp_model::Instance;
    /// # let monday = Instance::builder().with_job("Gate", [2, 4]).with_job("Rail", [3, 1]).build()?;
    /// let tuesday = monday
    ///     .to_builder()
    ///     .without_jobs(["Gate"])
    ///     .with_fixed(0, ["Rail"])
    ///     .with_job("Rush", [1, 2])
    ///     .with_due("Rush", 6)
    ///     .build()?;
    /// assert_eq!(tuesday.job_names(), ["Rail", "Rush"]);
    /// # Ok::<(), dffsp_model::Error>(())
    /// ```
    pub fn to_builder(&self) -> InstanceBuilder {
        let mut builder = Self::builder()
            .with_name(self.name())
            .with_machines(self.machine_names())
            .with_factories(self.factory_count())
            .with_factory_names(self.factory_names())
            .with_families(self.family_names())
            .with_blocking(self.is_blocking);
        (builder.unit, builder.calendar) = (self.unit(), self.calendar().cloned());
        builder.objectives = self.objectives;
        for (index, family) in self.labels.present_families.iter().enumerate() {
            let place = [index / self.machine_count(), index % self.machine_count()];
            let name = family.map(|family| (place, self.family_names()[family].clone()));
            builder.present_families.extend(name);
        }
        for (job, name) in self.job_names().iter().enumerate() {
            builder.jobs.push(self.unchecked_job(job));
            let options = self.job_options(job);
            if options != JobOptions::default() {
                builder.options.insert(name.clone(), options);
            }
        }
        let time = |ticks: &_| self.time_from_ticks(*ticks);
        let ready = self.durations.ready.chunks_exact(self.machine_count());
        for (factory, row) in ready.enumerate() {
            builder = builder.with_ready(factory, row.iter().map(time));
        }
        for (machine, matrix) in self.durations.setups.iter().enumerate() {
            if !matrix.is_empty() {
                let rows = matrix.chunks_exact(self.family_count());
                builder = builder.with_setups(machine, rows.map(|row| row.iter().map(time)));
            }
        }
        for factory in (0..self.factory_count()).filter(|&it| !self.fixed_jobs(it).is_empty()) {
            let names = self.fixed_jobs(factory).iter().map(|&job| &self.jobs[job]);
            builder = builder.with_fixed(factory, names);
        }
        builder
    }

    fn unchecked_job(&self, job: usize) -> UncheckedJob {
        let is_by_factory = self.times_differ_by_factory();
        let tables = if is_by_factory {
            self.factory_count()
        } else {
            1
        };
        let row = |factory| Row::with_gaps(self.route(factory, job));
        UncheckedJob {
            name: self.jobs[job].clone(),
            rows: (0..tables).map(row).collect(),
            is_by_factory,
        }
    }

    fn job_options(&self, job: usize) -> JobOptions {
        let release = Some(self.release(job)).filter(|time| *time != FuzzyTime::default());
        let weight = Some(self.weight(job)).filter(|weight| *weight != 1.into());
        let family = self.family(job).and_then(|it| self.family_names().get(it));
        JobOptions {
            release: release.map(Ok),
            due: self.due(job).map(|date| Ok(date.into())),
            promised: self.promised(job),
            weight: weight.map(|weight| Ok(weight.into())),
            family: family.cloned(),
            running_on: self
                .running_on(job)
                .map(|machine| self.machines[machine].clone()),
            factories: self.allowed_factories(job).map(<[usize]>::to_vec),
        }
    }
}

impl InstanceBuilder {
    /// Takes out jobs that have been added, with all that has been said of them: also their places
    /// among the fixed jobs, and their rows and columns in set-ups by job.
    pub fn without_jobs(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        let mut names: BTreeSet<String> = names.into_iter().map(Into::into).collect();
        let goes = Vec::from_iter(self.jobs.iter().map(|job| names.contains(&job.name)));
        self.options.retain(|name, _| !names.contains(name));
        for fixed in self.fixed.values_mut() {
            fixed.retain(|name| !names.contains(name));
        }
        self.jobs.retain(|job| !names.remove(&job.name));
        self.not_removed = self.not_removed.or(names.pop_first());
        if self.families.is_empty() {
            for matrix in self.setups.values_mut() {
                drop_marked(matrix, &goes);
                for row in matrix.iter_mut().filter(|row| row.first_bad.is_none()) {
                    drop_marked(&mut row.times, &goes);
                }
            }
        }
        self
    }
}

fn drop_marked<T>(items: &mut Vec<T>, goes: &[bool]) {
    let mut goes = goes.iter();
    items.retain(|_| goes.next() != Some(&true));
}
