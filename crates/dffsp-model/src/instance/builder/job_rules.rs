//! Checks what is said of jobs by name, and lists it by job.

use std::collections::HashMap;

use jiff::civil::DateTime;

use super::draft::{InstanceBuilder, JobOptions, UncheckedValue};
use super::machine_rules::check_index;
use crate::error::factory_label;
use crate::instance::placement::Placement;
use crate::{Calendar, Decimal, FuzzyTime, ShopError};

type Indices<'a> = HashMap<&'a str, usize>;

/// Each list is by job, or empty if no job needs it.
#[derive(Default)]
pub(super) struct JobRules {
    pub(super) releases: Vec<FuzzyTime>,
    pub(super) dates: Vec<Option<Decimal>>,
    pub(super) promised: Vec<Option<DateTime>>,
    pub(super) weights: Vec<Decimal>,
    pub(super) families: Vec<Option<usize>>,
    pub(super) placement: Option<Placement>,
}

impl JobRules {
    pub(super) fn new(
        builder: &InstanceBuilder,
        jobs: &Indices<'_>,
        families: &Indices<'_>,
        factory_count: usize,
    ) -> Result<Self, ShopError> {
        if let Some(job) = &builder.not_removed {
            return Err(no_such_job("the jobs to take out", job));
        }
        let mut rules = Self::default();
        rules
            .families
            .resize(jobs.len() * families.len().min(1), None);
        let mut placement = Placement {
            allowed: Vec::new(),
            fixed: Vec::new(),
            fixed_in: Vec::new(),
        };
        for (name, options) in &builder.options {
            let job =
                *(jobs.get(name.as_str())).ok_or_else(|| no_such_job(key_of(options), name))?;
            rules.set_times(job, jobs.len(), name, options, builder.calendar.as_ref())?;
            if let Some(family) = &options.family {
                let unknown = || ShopError::UnknownFamily {
                    job: name.clone(),
                    family: family.clone(),
                };
                let family = *families.get(family.as_str()).ok_or_else(unknown)?;
                rules.families[job] = Some(family);
            }
            if let Some(factories) = &options.factories {
                placement.allowed.resize(jobs.len(), None);
                placement.allowed[job] = Some(checked_factories(name, factories, factory_count)?);
            }
        }
        if !builder.setups.is_empty()
            && let Some(job) = rules.families.iter().position(Option::is_none)
        {
            let job = builder.jobs[job].name.clone();
            return Err(ShopError::NoFamily { job });
        }
        check_routes(builder, &placement)?;
        fix_jobs(builder, jobs, factory_count, &mut placement)?;
        let restricts = !(placement.allowed.is_empty() && placement.fixed.is_empty());
        rules.placement = restricts.then_some(placement);
        Ok(rules)
    }

    fn set_times(
        &mut self,
        job: usize,
        job_count: usize,
        name: &str,
        options: &JobOptions,
        calendar: Option<&Calendar>,
    ) -> Result<(), ShopError> {
        let time = |key, value: &UncheckedValue| {
            let bad = |cause| ShopError::JobValue {
                key,
                job: name.to_owned(),
                cause,
            };
            value.clone().transpose().map_err(bad)
        };
        let number = |key, value| match time(key, value)? {
            Some(time) if !time.is_crisp() => Err(ShopError::NotCrisp {
                key,
                job: name.to_owned(),
            }),
            time => Ok(time.map(|time| time.usual())),
        };
        let zero = FuzzyTime::default();
        if let Some(release) = time("release", &options.release)?.filter(|time| *time != zero) {
            self.releases.resize(job_count, zero);
            self.releases[job] = release;
        }
        let (mut date, weight) = (
            number("due", &options.due)?,
            number("weight", &options.weight)?,
        );
        if let Some(moment) = options.promised {
            let undated = || ShopError::NoCalendar {
                job: name.to_owned(),
            };
            date = Some(calendar.ok_or_else(undated)?.working_time(moment));
            self.promised.resize(job_count, None);
            self.promised[job] = Some(moment);
        }
        if date.is_some() || weight.is_some() {
            self.dates.resize(job_count, None);
            self.weights.resize(job_count, 1.into());
            (self.dates[job], self.weights[job]) = (date, weight.unwrap_or(1.into()));
        }
        Ok(())
    }
}

fn no_such_job(key: &'static str, job: &str) -> ShopError {
    let job = job.to_owned();
    ShopError::NoSuchJob { key, job }
}

fn key_of(options: &JobOptions) -> &'static str {
    let keys = [
        (options.release.is_some(), "release"),
        (options.due.is_some(), "due"),
        (options.promised.is_some(), "promised"),
        (options.weight.is_some(), "weight"),
        (options.family.is_some(), "family"),
        (options.running_on.is_some(), "running"),
    ];
    keys.iter()
        .find(|key| key.0)
        .map_or("factories", |key| key.1)
}

fn checked_factories(
    job: &str,
    factories: &[usize],
    count: usize,
) -> Result<Vec<usize>, ShopError> {
    let mut factories = factories.to_vec();
    factories.sort_unstable();
    factories.dedup();
    match factories.last() {
        None => Err(ShopError::NoFactory {
            job: job.to_owned(),
        }),
        Some(&last) if last >= count => {
            Err(ShopError::no_such_factory("factories", job, last, count))
        }
        _ => Ok(factories),
    }
}

/// A job needs a machine wherever it may go.
fn check_routes(builder: &InstanceBuilder, placement: &Placement) -> Result<(), ShopError> {
    for (index, job) in builder.jobs.iter().enumerate() {
        for (factory, row) in job.rows.iter().enumerate() {
            if row.skipped.len() == row.times.len()
                && (!job.is_by_factory || placement.allows(index, factory))
            {
                let label = || factory_label(&builder.factory_names, factory);
                return Err(ShopError::NoMachine {
                    job: job.name.clone(),
                    factory: job.is_by_factory.then(label),
                });
            }
        }
    }
    Ok(())
}

fn fix_jobs(
    builder: &InstanceBuilder,
    jobs: &Indices<'_>,
    factory_count: usize,
    placement: &mut Placement,
) -> Result<(), ShopError> {
    for (&factory, names) in &builder.fixed {
        check_index("fixed", "factory", factory, factory_count)?;
        for name in names {
            let job = *(jobs.get(name.as_str())).ok_or_else(|| no_such_job("fixed", name))?;
            if !placement.allows(job, factory) {
                return Err(ShopError::FixedWhereForbidden {
                    job: name.clone(),
                    factory: factory_label(&builder.factory_names, factory),
                });
            }
            placement.fixed_in.resize(jobs.len(), None);
            if placement.fixed_in[job].replace(factory).is_some() {
                return Err(ShopError::FixedTwice { job: name.clone() });
            }
            placement.fixed.resize(factory + 1, Vec::new());
            placement.fixed[factory].push(job);
        }
    }
    Ok(())
}
