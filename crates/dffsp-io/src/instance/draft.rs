//! What every layout's reader produces.

use std::path::PathBuf;

use dffsp_model::{Error as Model, FuzzyTime, Instance, InstanceBuilder};
use jiff::civil::DateTime;

use super::shop::{DraftShop, JobDetails};
use crate::error::{Error, Place};
use crate::rows::RowKind;
use dffsp_model::Calendar;
use dffsp_model::Unit;

/// An instance before the model has checked it.
#[derive(Default)]
pub(super) struct InstanceDraft {
    pub(super) name: String,
    pub(super) layout: String,
    pub(super) machines: Option<Vec<String>>,
    pub(super) factory_count: Option<usize>,
    pub(super) factory_names: Vec<String>,
    pub(super) jobs: Vec<DraftJob>,
    pub(super) shop: DraftShop,
    pub(super) unit: Option<Unit>,
    pub(super) extras: ShopFileExtras,
}

/// What only a shop file gives. A `Reading` explains the parts.
#[derive(Default)]
pub(super) struct ShopFileExtras {
    pub(super) calendar: Option<Calendar>,
    pub(super) promised: Vec<Option<DateTime>>,
    pub(super) other_files: Vec<PathBuf>,
    /// The file in which the jobs' places lie.
    pub(super) table_file: String,
    /// The jobs that have begun at a site that is not known.
    pub(super) unplaced: Vec<String>,
}

pub(super) struct DraftJob {
    pub(super) name: String,
    pub(super) place: Place,
    pub(super) times: DraftTimes,
    pub(super) details: JobDetails,
}

pub(super) enum DraftTimes {
    Shared(Vec<FuzzyTime>),
    ByFactory(Vec<Vec<FuzzyTime>>),
}

impl DraftJob {
    /// The machines that it visits in a factory.
    pub(super) fn machines(&self, factory: usize) -> impl Iterator<Item = usize> {
        let (row, times) = self.row(factory);
        (0..times.len()).filter(move |&machine| !self.details.skips.contains(&(row, machine)))
    }

    /// The first of those at which it has work left.
    pub(super) fn next_machine(&self, factory: usize) -> usize {
        let has_work = |&machine: &usize| self.row(factory).1[machine] != FuzzyTime::default();
        self.machines(factory).find(has_work).unwrap_or(0)
    }

    fn row(&self, factory: usize) -> (usize, &[FuzzyTime]) {
        match &self.times {
            DraftTimes::Shared(times) => (0, times),
            DraftTimes::ByFactory(rows) => (factory, &rows[factory]),
        }
    }

    /// Whether it does so in any factory.
    pub(super) fn visits(&self, machine: usize) -> bool {
        let rows = match &self.times {
            DraftTimes::Shared(_) => 1,
            DraftTimes::ByFactory(rows) => rows.len(),
        };
        (0..rows).any(|row| !self.details.skips.contains(&(row, machine)))
    }
}

impl InstanceDraft {
    pub(super) fn gives_factories(&self) -> bool {
        let differs = |job: &DraftJob| matches!(job.times, DraftTimes::ByFactory(_));
        self.factory_count.is_some()
            || !self.factory_names.is_empty()
            || self.jobs.iter().any(differs)
    }

    pub(super) fn build(self, fallback_name: &str) -> Result<Instance, Error> {
        let name = if self.name.is_empty() {
            fallback_name
        } else {
            &self.name
        };
        let builder = Instance::builder()
            .with_name(name)
            .with_factory_names(self.factory_names);
        let mut builder = self.shop.add_to(builder);
        if let Some(machines) = self.machines {
            builder = builder.with_machines(machines);
        }
        if let Some(count) = self.factory_count {
            builder = builder.with_factories(count);
        }
        let mut jobs = Vec::with_capacity(self.jobs.len());
        let mut promised = self.extras.promised.into_iter();
        for job in self.jobs {
            let (name, details) = (&job.name, job.details);
            builder = match job.times {
                DraftTimes::Shared(times) => builder.with_route(name, details.route(0, times)),
                DraftTimes::ByFactory(rows) => {
                    let rows = rows.into_iter().enumerate();
                    let routes = rows.map(|(row, times)| details.route(row, times));
                    builder.with_route_by_factory(name, routes)
                }
            };
            builder = details.add_to(builder, name);
            if let Some(moment) = promised.next().flatten() {
                builder = builder.with_promised(name, moment);
            }
            jobs.push((job.name, job.place));
        }
        builder = self
            .unit
            .into_iter()
            .fold(builder, InstanceBuilder::with_unit);
        builder = self
            .extras
            .calendar
            .into_iter()
            .fold(builder, InstanceBuilder::with_calendar);
        builder.build().map_err(|error| locate(&error, &jobs))
    }
}

fn locate(error: &Model, jobs: &[(String, Place)]) -> Error {
    let of_job = |job: &str| jobs.iter().find(|(name, _)| name == job).map(|job| job.1);
    let place = match error {
        Model::RepeatedName {
            kind: "job",
            second: index,
            ..
        }
        | Model::EmptyName {
            kind: "job", index, ..
        } => jobs.get(*index).map(|job| job.1),
        Model::TimeCount { job, .. } | Model::FactoryCount { job, .. } => of_job(job),
        Model::Shop(error) => error.job().and_then(of_job),
        _ => None,
    };
    place.into_iter().fold(Error::of_model(error), Error::at)
}

/// Times by row, before it is settled whether a row is a job or a machine.
#[derive(Default)]
pub(super) struct DraftMatrix {
    /// All of one length.
    pub(super) rows: Vec<Vec<FuzzyTime>>,
    pub(super) places: Vec<Place>,
    pub(super) row_names: Option<Vec<String>>,
    pub(super) column_names: Option<Vec<String>>,
}

impl DraftMatrix {
    pub(super) fn into_draft(mut self, rows: RowKind) -> InstanceDraft {
        if rows == RowKind::Machines
            && let (Some(first), Some(&place)) = (self.rows.first(), self.places.first())
        {
            let column = |job: usize| self.rows.iter().map(|row| row[job]).collect();
            self = Self {
                rows: (0..first.len()).map(column).collect(),
                places: vec![place; first.len()],
                row_names: self.column_names,
                column_names: self.row_names,
            };
        }
        let names = self.row_names.unwrap_or_else(|| {
            (1..=self.rows.len())
                .map(|number| format!("J{number}"))
                .collect()
        });
        let jobs = names.into_iter().zip(self.places).zip(self.rows);
        InstanceDraft {
            machines: self.column_names,
            jobs: jobs
                .map(|((name, place), times)| DraftJob {
                    name,
                    place,
                    times: DraftTimes::Shared(times),
                    details: JobDetails::default(),
                })
                .collect(),
            ..InstanceDraft::default()
        }
    }
}
