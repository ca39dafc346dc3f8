//! What every layout's reader produces.

use std::collections::BTreeMap;
use std::path::PathBuf;

use dffsp_model::{
    Calendar, Decimal, Error as Model, FuzzyTime, Instance, InstanceBuilder, ObjectiveList, Unit,
};
use jiff::civil::DateTime;

use crate::error::{Error, Place};
use crate::rows::RowKind;

/// A time for each machine, or none where the job skips it.
pub(super) type Route = Vec<Option<FuzzyTime>>;
/// A row for the family before, and a column for the family after.
pub(super) type SetupMatrix = Vec<Vec<FuzzyTime>>;

/// An instance before the model has checked it. Factories and machines count from 0.
#[derive(Default)]
pub(super) struct InstanceDraft {
    pub(super) name: String,
    pub(super) machines: Option<Vec<String>>,
    pub(super) factory_count: Option<usize>,
    pub(super) factory_names: Vec<String>,
    pub(super) jobs: Vec<DraftJob>,
    /// By factory, a time for each machine.
    pub(super) ready: BTreeMap<usize, Vec<FuzzyTime>>,
    /// By factory, the jobs that come first.
    pub(super) fixed: Vec<Vec<String>>,
    pub(super) families: Vec<String>,
    /// By machine.
    pub(super) setups: BTreeMap<usize, SetupMatrix>,
    /// By factory and machine.
    pub(super) present_families: BTreeMap<[usize; 2], String>,
    pub(super) is_blocking: bool,
    pub(super) unit: Option<Unit>,
    pub(super) calendar: Option<Calendar>,
    pub(super) objectives: Option<ObjectiveList>,
    pub(super) layout: String,
    /// The files that a shop file names, and the one in which the jobs' places lie.
    pub(super) other_files: Vec<PathBuf>,
    pub(super) table_file: String,
    /// The jobs that have begun at a site that is not known.
    pub(super) unplaced: Vec<String>,
}

pub(super) struct DraftJob {
    pub(super) name: String,
    pub(super) place: Place,
    /// One for all factories, or one for each.
    pub(super) routes: Vec<Route>,
    pub(super) details: JobDetails,
}

#[derive(Default)]
pub(super) struct JobDetails {
    pub(super) release: Option<FuzzyTime>,
    pub(super) due: Option<Decimal>,
    /// The date that `due` stands for.
    pub(super) promised: Option<DateTime>,
    pub(super) weight: Option<Decimal>,
    pub(super) family: Option<String>,
    pub(super) factories: Option<Vec<usize>>,
    /// The name of the machine that spends its ready time on it.
    pub(super) running_on: Option<String>,
}

impl DraftJob {
    /// The machines that it visits in a factory, with their times.
    pub(super) fn visits(&self, factory: usize) -> impl Iterator<Item = (usize, FuzzyTime)> {
        let route = self.routes.get(factory).unwrap_or(&self.routes[0]);
        route
            .iter()
            .enumerate()
            .filter_map(|(machine, time)| Some((machine, (*time)?)))
    }

    /// The first of those at which it has work left.
    pub(super) fn next_machine(&self, factory: usize) -> usize {
        let next = self
            .visits(factory)
            .find(|&(_, time)| time != FuzzyTime::default());
        next.map_or(0, |(machine, _)| machine)
    }

    pub(super) fn may_use(&self, factory: usize) -> bool {
        self.details
            .factories
            .as_ref()
            .is_none_or(|allowed| allowed.contains(&factory))
    }

    fn add_to(self, mut builder: InstanceBuilder) -> InstanceBuilder {
        let (name, details) = (&self.name, self.details);
        builder = match <[Route; 1]>::try_from(self.routes) {
            Ok([route]) => builder.with_route(name, route),
            Err(routes) => builder.with_route_by_factory(name, routes),
        };
        builder = fold(builder, details.release, |builder, time| {
            builder.with_release(name, time)
        });
        builder = fold(builder, details.due, |builder, time| {
            builder.with_due(name, time)
        });
        builder = fold(builder, details.promised, |builder, date| {
            builder.with_promised(name, date)
        });
        builder = fold(builder, details.weight, |builder, weight| {
            builder.with_weight(name, weight)
        });
        builder = fold(builder, details.family, |builder, family| {
            builder.with_family(name, family)
        });
        builder = fold(builder, details.running_on, |builder, machine| {
            builder.with_running(name, machine)
        });
        fold(builder, details.factories, |builder, allowed| {
            builder.with_allowed_factories(name, allowed)
        })
    }
}

fn fold<T>(
    builder: InstanceBuilder,
    items: impl IntoIterator<Item = T>,
    add: impl FnMut(InstanceBuilder, T) -> InstanceBuilder,
) -> InstanceBuilder {
    items.into_iter().fold(builder, add)
}

impl InstanceDraft {
    /// Every length of time, but no due date.
    pub(super) fn times_mut(&mut self) -> impl Iterator<Item = &mut FuzzyTime> {
        let of_jobs = self.jobs.iter_mut().flat_map(|job| {
            job.routes
                .iter_mut()
                .flatten()
                .chain([&mut job.details.release])
                .flatten()
        });
        of_jobs.chain(
            self.ready
                .values_mut()
                .chain(self.setups.values_mut().flatten())
                .flatten(),
        )
    }

    pub(super) fn build(self) -> Result<Instance, Error> {
        let places = Vec::from_iter(self.jobs.iter().map(|job| (job.name.clone(), job.place)));
        let mut builder = Instance::builder()
            .with_name(self.name)
            .with_factory_names(self.factory_names)
            .with_families(self.families)
            .with_blocking(self.is_blocking);
        builder = fold(builder, self.machines, InstanceBuilder::with_machines);
        builder = fold(builder, self.factory_count, InstanceBuilder::with_factories);
        builder = fold(builder, self.unit, InstanceBuilder::with_unit);
        builder = fold(builder, self.calendar, InstanceBuilder::with_calendar);
        builder = fold(builder, self.objectives, InstanceBuilder::with_objectives);
        builder = fold(builder, self.jobs, |builder, job| job.add_to(builder));
        for (factory, times) in self.ready {
            builder = builder.with_ready(factory, times);
        }
        for (factory, jobs) in self.fixed.into_iter().enumerate() {
            builder = builder.with_fixed(factory, jobs);
        }
        for (machine, matrix) in self.setups {
            builder = builder.with_setups(machine, matrix);
        }
        for ([factory, machine], family) in self.present_families {
            builder = builder.with_present_family(factory, machine, family);
        }
        builder
            .build()
            .map_err(|error| locate(&error, &places).in_file(&self.table_file))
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
}

impl DraftMatrix {
    pub(super) fn into_draft(mut self, rows: RowKind) -> InstanceDraft {
        let mut machines = None;
        if rows == RowKind::Machines
            && let (Some(first), Some(&place)) = (self.rows.first(), self.places.first())
        {
            let column = |job: usize| self.rows.iter().map(|row| row[job]).collect();
            machines = self.row_names.take();
            self = Self {
                rows: (0..first.len()).map(column).collect(),
                places: vec![place; first.len()],
                row_names: None,
            };
        }
        let names = self.row_names.unwrap_or_else(|| {
            (1..=self.rows.len())
                .map(|number| format!("J{number}"))
                .collect()
        });
        let jobs = names.into_iter().zip(self.places).zip(self.rows);
        InstanceDraft {
            machines,
            jobs: jobs
                .map(|((name, place), times)| DraftJob {
                    name,
                    place,
                    routes: vec![times.into_iter().map(Some).collect()],
                    details: JobDetails::default(),
                })
                .collect(),
            ..InstanceDraft::default()
        }
    }
}
