use std::collections::BTreeMap;

use jiff::civil::DateTime;

use super::row::Row;
use crate::instance::definition::Instance;
use crate::{Calendar, FuzzyTime, ObjectiveList, TimeError, Unit};

/// Collects an [`Instance`]. Everything is checked by [`build`](Self::build), so the calls may come
/// in any order.
///
/// A time is a [`FuzzyTime`], an array or tuple of three integers or floats, or one number;
/// or a reference to any of these. Jobs go by name, and machines and factories by index from 0.
///
/// ```
/// use dffsp_model::{Criteria, Instance, Schedule};
///
/// let instance = Instance::builder()
///     .with_machines(["Cut", "Paint"])
///     .with_families(["red", "white"])
///     .with_setups(1, [[0, 3], [1, 0]])
///     .with_job("Gate", [2, 4])
///     .with_family("Gate", "red")
///     .with_route("Rail", [None, Some(2)])
///     .with_family("Rail", "white")
///     .with_due("Rail", 10)
///     .build()?;
/// let schedule = Schedule::from_names(&instance, [["Gate", "Rail"]])?;
/// // Gate is painted by 6, the colour is changed by 9, and Rail is done at 11.
/// let scores = schedule.evaluate(&instance, Criteria::default())?;
/// assert_eq!(scores.tardiness, Some(1.try_into()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct InstanceBuilder {
    pub(super) name: String,
    pub(super) machines: Option<Vec<String>>,
    pub(super) factory_count: Option<usize>,
    pub(super) jobs: Vec<UncheckedJob>,
    pub(super) factory_names: Vec<String>,
    pub(super) families: Vec<String>,
    pub(super) is_blocking: bool,
    /// By the job's name.
    pub(super) options: BTreeMap<String, JobOptions>,
    /// By factory.
    pub(super) ready: BTreeMap<usize, Row>,
    pub(super) fixed: BTreeMap<usize, Vec<String>>,
    /// By machine.
    pub(super) setups: BTreeMap<usize, Vec<Row>>,
    /// By factory and machine.
    pub(super) present_families: BTreeMap<[usize; 2], String>,
    pub(super) unit: Option<Unit>,
    pub(super) calendar: Option<Calendar>,
    pub(super) objectives: Option<ObjectiveList>,
    /// A job that was to be taken out, and was not there.
    pub(super) not_removed: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) struct UncheckedJob {
    pub(super) name: String,
    /// One row for all factories, or one for each.
    pub(super) rows: Vec<Row>,
    pub(super) is_by_factory: bool,
}

impl UncheckedJob {
    pub(super) fn row(&self, factory: usize) -> &Row {
        &self.rows[if self.is_by_factory { factory } else { 0 }]
    }
}

pub(super) type UncheckedValue = Option<Result<FuzzyTime, TimeError>>;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct JobOptions {
    pub(super) release: UncheckedValue,
    pub(super) due: UncheckedValue,
    pub(super) promised: Option<DateTime>,
    pub(super) weight: UncheckedValue,
    pub(super) family: Option<String>,
    /// The machine's name.
    pub(super) running_on: Option<String>,
    pub(super) factories: Option<Vec<usize>>,
}

impl Instance {
    /// Starts an instance with one factory and no jobs.
    pub fn builder() -> InstanceBuilder {
        InstanceBuilder::default()
    }
}

impl InstanceBuilder {
    /// Names the instance.
    pub fn with_name(mut self, name: impl Into<String>) -> Self {
        self.name = name.into();
        self
    }

    /// Names the machines, in the order in which a job visits them. The default is `M1`, `M2`, ...
    pub fn with_machines(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.machines = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Sets the number of factories. The default is 1, or as many as are named or as a job has
    /// times for.
    pub fn with_factories(mut self, count: usize) -> Self {
        self.factory_count = Some(count);
        self
    }

    /// Adds a job with a time for each machine, the same in every factory.
    pub fn with_job<T>(self, name: impl Into<String>, times: impl IntoIterator<Item = T>) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        self.push(name.into(), vec![Row::new(times)], false)
    }

    /// Adds a job with a row of times for each factory.
    pub fn with_job_by_factory<T>(
        self,
        name: impl Into<String>,
        rows: impl IntoIterator<Item: IntoIterator<Item = T>>,
    ) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        self.push(name.into(), rows.into_iter().map(Row::new).collect(), true)
    }

    /// Adds a job that does not visit the machines for which it has `None`. With a time of 0 it
    /// would still queue there.
    pub fn with_route<T>(
        self,
        name: impl Into<String>,
        times: impl IntoIterator<Item = Option<T>>,
    ) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        self.push(name.into(), vec![Row::with_gaps(times)], false)
    }

    /// Adds a job with such a [route](Self::with_route) for each factory.
    pub fn with_route_by_factory<T>(
        self,
        name: impl Into<String>,
        rows: impl IntoIterator<Item: IntoIterator<Item = Option<T>>>,
    ) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        let rows = rows.into_iter().map(Row::with_gaps).collect();
        self.push(name.into(), rows, true)
    }

    fn push(mut self, name: String, rows: Vec<Row>, is_by_factory: bool) -> Self {
        self.jobs.push(UncheckedJob {
            name,
            rows,
            is_by_factory,
        });
        self
    }
}
