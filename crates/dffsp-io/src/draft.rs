//! What every layout's reader produces, and works with.

use dffsp_model::{FuzzyTime, Instance};

use crate::error::{quote, quote_some};
use crate::number::{Numbers, whole_number};
use crate::{Error, ErrorKind, Place, Reading, RowKind};

/// The caller's choices, and what reading one file gathers.
#[derive(Default)]
pub(crate) struct Context<'a> {
    pub(crate) pick: Option<&'a str>,
    pub(crate) rows: Option<RowKind>,
    pub(crate) numbers: Numbers,
    pub(crate) notes: Vec<String>,
}

impl Context<'_> {
    /// The index of the picked instance, among some that may have no name.
    pub(crate) fn pick_from(&mut self, names: &[&str]) -> Result<usize, Error> {
        let named: Vec<_> = names.iter().filter(|name| !name.is_empty()).collect();
        let mut choices = format!("a number from 1 to {}", names.len());
        if !named.is_empty() {
            choices += &format!(" or a name ({})", quote_some(&named));
        }
        let Some(pick) = self.pick.map(str::trim) else {
            if names.len() > 1 {
                self.notes.push(format!(
                    "the file holds {} instances and the first was read; --pick takes {choices}",
                    names.len()
                ));
            }
            return Ok(0);
        };
        let by_name = names
            .iter()
            .position(|name| !name.is_empty() && name.to_lowercase() == pick.to_lowercase());
        let by_number =
            whole_number(pick).and_then(|number| usize::try_from(number).ok()?.checked_sub(1));
        by_name
            .or(by_number.filter(|&index| index < names.len()))
            .ok_or_else(|| {
                Error::new(
                    ErrorKind::NotFound,
                    format!(
                        "there is no instance {}; --pick takes {choices}",
                        quote(pick)
                    ),
                )
            })
    }

    /// For a layout that itself shows what its rows are.
    pub(crate) fn rows_are(&mut self, rows: RowKind) -> RowKind {
        if let Some(asked) = self.rows.filter(|&asked| asked != rows) {
            self.notes.push(format!(
                "--rows {asked} was not used, because the file shows that its rows are {rows}"
            ));
        }
        rows
    }
}

/// An instance before the model has checked it.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) name: String,
    pub(crate) layout: String,
    pub(crate) machines: Option<Vec<String>>,
    pub(crate) factory_count: Option<usize>,
    pub(crate) factory_names: Vec<String>,
    pub(crate) jobs: Vec<Job>,
}

pub(crate) struct Job {
    pub(crate) name: String,
    pub(crate) place: Place,
    pub(crate) times: Times,
}

pub(crate) enum Times {
    Shared(Vec<FuzzyTime>),
    ByFactory(Vec<Vec<FuzzyTime>>),
}

impl Draft {
    pub(crate) fn finish(
        self,
        fallback_name: &str,
        mut context: Context<'_>,
    ) -> Result<Reading, Error> {
        context.numbers.finish(&mut context.notes)?;
        let name = if self.name.is_empty() {
            fallback_name
        } else {
            &self.name
        };
        let mut builder = Instance::builder().with_name(name);
        if let Some(machines) = self.machines {
            builder = builder.with_machines(machines);
        }
        if let Some(count) = self.factory_count {
            builder = builder.with_factories(count);
        }
        let mut gives_factories = self.factory_count.is_some();
        let mut places = Vec::with_capacity(self.jobs.len());
        for job in self.jobs {
            places.push((job.name.clone(), job.place));
            builder = match job.times {
                Times::Shared(times) => builder.with_job(job.name, times),
                Times::ByFactory(rows) => {
                    gives_factories = true;
                    builder.with_job_by_factory(job.name, rows)
                }
            };
        }
        let instance = builder.build().map_err(|error| locate(&error, &places))?;
        Ok(Reading {
            instance,
            layout: self.layout,
            gives_factories,
            factory_names: self.factory_names,
            notes: context.notes,
        })
    }
}

fn locate(error: &dffsp_model::Error, jobs: &[(String, Place)]) -> Error {
    use dffsp_model::Error as Model;
    let job = match error {
        Model::RepeatedName {
            kind: "job",
            second: index,
            ..
        }
        | Model::EmptyName {
            kind: "job", index, ..
        } => jobs.get(*index),
        Model::TimeCount { job, .. } | Model::FactoryCount { job, .. } => {
            jobs.iter().find(|(name, _)| name == job)
        }
        Model::Size { found: 1.., .. } | Model::TooLarge { .. } => {
            return Error::new(ErrorKind::TooLarge, error);
        }
        _ => None,
    };
    job.map_or_else(
        || Error::value(error),
        |&(_, place)| Error::value(error).at(place),
    )
}

/// Refuses a size past the model's limits, before memory is set aside for it.
pub(crate) fn check_limits(jobs: usize, machines: usize, factories: usize) -> Result<(), Error> {
    let sizes = [
        ("jobs", jobs, Instance::MAX_JOBS),
        ("machines", machines, Instance::MAX_MACHINES),
        ("factories", factories, Instance::MAX_FACTORIES),
        (
            "operations",
            jobs.saturating_mul(machines).saturating_mul(factories),
            Instance::MAX_OPERATIONS,
        ),
    ];
    match sizes.into_iter().find(|(_, found, limit)| found > limit) {
        Some((what, found, limit)) => Err(Error::new(
            ErrorKind::TooLarge,
            format!("found {found} {what}, but the limit is {limit}"),
        )),
        None => Ok(()),
    }
}

/// Times by row, before it is settled whether a row is a job or a machine.
#[derive(Default)]
pub(crate) struct Matrix {
    /// All of one length.
    pub(crate) rows: Vec<Vec<FuzzyTime>>,
    pub(crate) places: Vec<Place>,
    pub(crate) row_names: Option<Vec<String>>,
    pub(crate) column_names: Option<Vec<String>>,
}

impl Matrix {
    pub(crate) fn into_draft(mut self, rows: RowKind) -> Draft {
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
        Draft {
            machines: self.column_names,
            jobs: jobs
                .map(|((name, place), times)| Job {
                    name,
                    place,
                    times: Times::Shared(times),
                })
                .collect(),
            ..Draft::default()
        }
    }
}
