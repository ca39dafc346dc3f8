use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::draft::InstanceBuilder;
use super::job_rules::JobRules;
use super::row::{self, Row};
use crate::instance::dates::Dates;
use crate::instance::definition::{Instance, Labels, check_size};
use crate::instance::due_dates::DueDates;
use crate::instance::durations::Durations;
use crate::{Error, FuzzyTime, ShopError};

impl InstanceBuilder {
    /// Checks the instance.
    ///
    /// # Errors
    /// For a bad time, a row of the wrong length, an empty or repeated name, a size outside the
    /// limits of [`Instance`], times too large to add up exactly, or a [`ShopError`]. Each error
    /// names the place.
    pub fn build(mut self) -> Result<Instance, Error> {
        check_size("jobs", self.jobs.len(), Instance::MAX_JOBS)?;
        let machines = self.machines.take().unwrap_or_else(|| {
            let first = self.jobs.iter().find_map(|job| job.rows.first());
            let count = first.map_or(0, |row| row.times.len());
            (1..=count).map(|number| format!("M{number}")).collect()
        });
        check_size("machines", machines.len(), Instance::MAX_MACHINES)?;
        let factory_count = self.checked_factory_count()?;
        let jobs = index_names("job", self.jobs.iter().map(|job| &job.name))?;
        let machine_indices = index_names("machine", &machines)?;
        let families = index_names("family", &self.families)?;
        self.check_rows(&machines, factory_count)?;
        self.check_ready(&machines, factory_count)?;
        self.check_setups(&machines)?;
        let present_families =
            self.checked_present_families(&families, &machines, factory_count)?;
        let rules = JobRules::new(&self, &jobs, &families, factory_count)?;
        let mut running = BTreeMap::new();
        for (job, options) in &self.options {
            if let Some(machine) = &options.running_on {
                let unknown = || ShopError::UnknownMachine {
                    job: job.clone(),
                    machine: machine.clone(),
                };
                running.insert(
                    jobs[job.as_str()],
                    *machine_indices.get(machine.as_str()).ok_or_else(unknown)?,
                );
            }
        }

        let times_differ = self
            .jobs
            .iter()
            .any(|job| job.rows.iter().skip(1).any(|row| *row != job.rows[0]));
        let tables = if times_differ { factory_count } else { 1 };
        let operations = tables
            .saturating_mul(self.jobs.len())
            .saturating_mul(machines.len());
        check_size("operations", operations, Instance::MAX_OPERATIONS)?;

        let rows = || (0..tables).flat_map(|table| self.jobs.iter().map(move |job| job.row(table)));
        let places = rows()
            .chain(self.ready.values())
            .chain(self.setups.values().flatten())
            .flat_map(|row| &row.times)
            .chain(&rules.releases)
            .map(FuzzyTime::places)
            .max()
            .expect("the sizes are checked");
        let mut durations = Durations {
            operations: Vec::with_capacity(operations),
            releases: Vec::from_iter(rules.releases.iter().map(|it| row::ticks(it, places))),
            ready: self.ready_ticks(machines.len(), factory_count, places),
            setups: self.setup_ticks(machines.len(), places),
        };
        (durations.operations).extend(rows().flat_map(|row| row.ticks(places)));
        let labels = Labels {
            skips: skips(rows(), machines.len(), operations),
            family_names: self.families,
            families: rules.families,
            present_families,
            running,
            has_weights: rules.weights.iter().any(|&weight| weight != 1.into()),
        };
        let has_due_dates = labels.has_weights || rules.dates.iter().any(Option::is_some);
        Instance {
            name: self.name,
            jobs: self.jobs.into_iter().map(|job| job.name).collect(),
            machines: machines.into(),
            factory_count,
            places,
            durations: Arc::new(durations),
            labels: Arc::new(labels),
            factory_names: self.factory_names.into(),
            is_blocking: self.is_blocking,
            due_dates: has_due_dates
                .then(|| Arc::new(DueDates::new(rules.dates, rules.weights, places))),
            placement: rules.placement.map(Arc::new),
            dates: Arc::new(Dates {
                unit: self.unit.filter(|_| self.calendar.is_none()),
                calendar: self.calendar,
                promised: rules.promised,
            }),
            objectives: self.objectives,
        }
        .checked_against_overflow()
    }

    fn checked_factory_count(&self) -> Result<usize, Error> {
        let named = Some(self.factory_names.len()).filter(|&count| count > 0);
        let by_factory = self.jobs.iter().find(|job| job.is_by_factory);
        let count = self.factory_count.or(named);
        let count = count.or(by_factory.map(|job| job.rows.len())).unwrap_or(1);
        check_size("factories", count, Instance::MAX_FACTORIES)?;
        index_names("factory", &self.factory_names)?;
        match named {
            Some(named) if named != count => {
                Err(ShopError::per_factory("factory_names", named, count).into())
            }
            _ => Ok(count),
        }
    }

    fn check_rows(&self, machines: &[String], factory_count: usize) -> Result<(), Error> {
        for job in &self.jobs {
            if job.is_by_factory && job.rows.len() != factory_count {
                return Err(Error::FactoryCount {
                    job: job.name.clone(),
                    expected: factory_count,
                    found: job.rows.len(),
                });
            }
            let mut lengths = job.rows.iter().map(|row| row.times.len()).enumerate();
            if let Some((row, found)) = lengths.find(|row| row.1 != machines.len()) {
                return Err(Error::TimeCount {
                    job: job.name.clone(),
                    factory: job.is_by_factory.then_some(row),
                    expected: machines.len(),
                    found,
                });
            }
        }
        for job in &self.jobs {
            for (factory, row) in job.rows.iter().enumerate() {
                if let Some((machine, cause)) = row.first_bad.as_deref() {
                    return Err(Error::Time {
                        job: job.name.clone(),
                        machine: machines[*machine].clone(),
                        factory: job.is_by_factory.then_some(factory),
                        cause: cause.clone(),
                    });
                }
            }
        }
        Ok(())
    }
}

/// Whether each operation is skipped, or nothing if none is.
fn skips<'a>(rows: impl Iterator<Item = &'a Row>, machines: usize, operations: usize) -> Vec<bool> {
    let mut skips = Vec::new();
    for (index, row) in rows.enumerate() {
        for machine in &row.skipped {
            skips.resize(operations, false);
            skips[index * machines + machine] = true;
        }
    }
    skips
}

/// Each name's index, if none is empty or repeated.
fn index_names<'a>(
    kind: &'static str,
    names: impl IntoIterator<Item = &'a String>,
) -> Result<HashMap<&'a str, usize>, Error> {
    let mut seen = HashMap::new();
    for (index, name) in names.into_iter().enumerate() {
        if name.trim().is_empty() {
            return Err(Error::EmptyName { kind, index });
        }
        if let Some(first) = seen.insert(name.as_str(), index) {
            return Err(Error::RepeatedName {
                kind,
                name: name.clone(),
                first,
                second: index,
            });
        }
    }
    Ok(seen)
}
