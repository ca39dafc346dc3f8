//! What a draft says of a real shop, beyond its times.

use dffsp_model::{Decimal, FuzzyTime, InstanceBuilder, ObjectiveList};

/// What is said of one job. Factories and machines count from 0.
#[derive(Default)]
pub(super) struct JobDetails {
    /// The machines that it does not visit, as (row of its times, machine). Their times are unused.
    pub(super) skips: Vec<(usize, usize)>,
    pub(super) release: Option<FuzzyTime>,
    pub(super) due: Option<Decimal>,
    pub(super) weight: Option<Decimal>,
    pub(super) family: Option<String>,
    pub(super) factories: Option<Vec<usize>>,
}

/// What is said of the whole shop. A list that is empty says nothing.
#[derive(Default)]
pub(super) struct DraftShop {
    /// By factory, a time for each machine.
    pub(super) ready: Vec<Option<Vec<FuzzyTime>>>,
    /// By factory, the names of the jobs that come first.
    pub(super) fixed: Vec<Vec<String>>,
    pub(super) families: Vec<String>,
    /// By machine, a row for the family before and a column for the family after.
    pub(super) setups: Vec<Option<Vec<Vec<FuzzyTime>>>>,
    /// A factory, a machine and the family that it holds.
    pub(super) present_families: Vec<(usize, usize, String)>,
    pub(super) objectives: Option<ObjectiveList>,
    pub(super) is_blocking: bool,
}

impl JobDetails {
    /// A row of the job's times, with a gap for each machine that it skips.
    pub(super) fn route(&self, row: usize, times: Vec<FuzzyTime>) -> Vec<Option<FuzzyTime>> {
        let mut route: Vec<_> = times.into_iter().map(Some).collect();
        for &(_, machine) in self.skips.iter().filter(|skip| skip.0 == row) {
            route[machine] = None;
        }
        route
    }

    /// Adds all but the route.
    pub(super) fn add_to(self, mut builder: InstanceBuilder, job: &str) -> InstanceBuilder {
        if let Some(release) = self.release {
            builder = builder.with_release(job, release);
        }
        if let Some(due) = self.due {
            builder = builder.with_due(job, due);
        }
        if let Some(weight) = self.weight {
            builder = builder.with_weight(job, weight);
        }
        if let Some(family) = self.family {
            builder = builder.with_family(job, family);
        }
        if let Some(factories) = self.factories {
            builder = builder.with_allowed_factories(job, factories);
        }
        builder
    }
}

impl DraftShop {
    pub(super) fn add_to(self, builder: InstanceBuilder) -> InstanceBuilder {
        let mut builder = builder
            .with_families(self.families)
            .with_blocking(self.is_blocking);
        for (factory, times) in self.ready.into_iter().enumerate() {
            if let Some(times) = times {
                builder = builder.with_ready(factory, times);
            }
        }
        for (factory, machine, family) in self.present_families {
            builder = builder.with_present_family(factory, machine, family);
        }
        builder = self
            .objectives
            .into_iter()
            .fold(builder, InstanceBuilder::with_objectives);
        for (factory, jobs) in self.fixed.into_iter().enumerate() {
            builder = builder.with_fixed(factory, jobs);
        }
        for (machine, matrix) in self.setups.into_iter().enumerate() {
            if let Some(matrix) = matrix {
                builder = builder.with_setups(machine, matrix);
            }
        }
        builder
    }
}
