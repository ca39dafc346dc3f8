use super::time::TimeError;
use crate::{Decimal, Instance};

/// Why an optional part of an instance is impossible. A `key` is that part's name in a JSON file,
/// and messages count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShopError {
    /// A job's release, due date or weight is not valid.
    #[error("job {job:?}, {key}: {cause}")]
    #[non_exhaustive]
    JobValue {
        /// `"release"`, `"due"` or `"weight"`.
        key: &'static str,
        /// The job's name.
        job: String,
        /// What is wrong with the value.
        cause: TimeError,
    },
    /// A due date or weight is fuzzy.
    #[error("job {job:?}, {key}: expected one number, but found a triple")]
    #[non_exhaustive]
    NotCrisp {
        /// `"due"` or `"weight"`.
        key: &'static str,
        /// The job's name.
        job: String,
    },
    /// A ready time or a set-up time is not valid.
    #[error("{key}, {place}: {cause}")]
    #[non_exhaustive]
    Time {
        /// `"ready"` or `"setups"`.
        key: &'static str,
        /// Which time, in words.
        place: String,
        /// What is wrong with it.
        cause: TimeError,
    },
    /// A list or a matrix has the wrong size.
    #[error("{key}{place}: found {found} {}; expected {expected}, one for each {per}", if *found == 1 { items.trim_end_matches('s') } else { items })]
    #[non_exhaustive]
    Length {
        /// `"factory_names"`, `"ready"` or `"setups"`.
        key: &'static str,
        /// Which part of it, in words after a comma; or nothing for the whole.
        place: String,
        /// What the list holds.
        items: &'static str,
        /// What there must be an item for.
        per: &'static str,
        /// The number of those.
        expected: usize,
        /// The list's length.
        found: usize,
    },
    /// Something is said of a job that the instance does not have.
    #[error("{key}: the instance has no job {job:?}")]
    #[non_exhaustive]
    NoSuchJob {
        /// What is said of it.
        key: &'static str,
        /// The name given.
        job: String,
    },
    /// Something is said of a factory or machine that the instance does not have.
    #[error("{}{key}: there is no {kind} {}; the instance has {count}", of_job(job), index.saturating_add(1))]
    #[non_exhaustive]
    NoSuchIndex {
        /// What is said of it.
        key: &'static str,
        /// The job that names it, if one does.
        job: Option<String>,
        /// `"factory"` or `"machine"`.
        kind: &'static str,
        /// The index given, from 0.
        index: usize,
        /// How many there are.
        count: usize,
    },
    /// A job's family is not among those named.
    #[error("job {job:?} has the family {family:?}, which is not in the list of families")]
    #[non_exhaustive]
    UnknownFamily {
        /// The job's name.
        job: String,
        /// The family given.
        family: String,
    },
    /// The family that a machine holds at the start is not among those named.
    #[error(
        "machine {machine:?} holds the family {family:?}, which is not in the list of families"
    )]
    #[non_exhaustive]
    UnknownPresentFamily {
        /// The machine's name.
        machine: String,
        /// The family given.
        family: String,
    },
    /// A job is promised for a date, and there is no calendar to give its working time.
    #[error("job {job:?} is promised for a date, which needs a calendar")]
    #[non_exhaustive]
    NoCalendar {
        /// The job's name.
        job: String,
    },
    /// A job is running on a machine that the instance does not have.
    #[error("job {job:?} is running on {machine:?}, which is not in the list of machines")]
    #[non_exhaustive]
    UnknownMachine {
        /// The job's name.
        job: String,
        /// The machine given.
        machine: String,
    },
    /// Set-ups are by family, and a job has none.
    #[error("job {job:?} has no family, which its set-ups need")]
    #[non_exhaustive]
    NoFamily {
        /// The job's name.
        job: String,
    },
    /// A job's list of factories is empty.
    #[error("job {job:?} may use no factory; list at least one")]
    #[non_exhaustive]
    NoFactory {
        /// The job's name.
        job: String,
    },
    /// A job skips every machine, in a factory that it may use.
    #[error("job {job:?} visits no machine{}; give it a time on at least one", factory.as_ref().map_or_else(String::new, |label| format!(" in factory {label}")))]
    #[non_exhaustive]
    NoMachine {
        /// The job's name.
        job: String,
        /// The factory's number and name, if the job's times are given by factory.
        factory: Option<String>,
    },
    /// A job is fixed twice.
    #[error("fixed: job {job:?} is listed twice")]
    #[non_exhaustive]
    FixedTwice {
        /// The job's name.
        job: String,
    },
    /// A job is fixed in a factory that it may not use.
    #[error("job {job:?} is fixed in factory {factory}, which it may not use")]
    #[non_exhaustive]
    FixedWhereForbidden {
        /// The job's name.
        job: String,
        /// The factory's number and name.
        factory: String,
    },
    /// There are more set-up times than [`Instance::MAX_SETUPS`].
    #[error(
        "setups: {families} x {families} families on {machines} machines are more than the limit of {} times; group the jobs in fewer families",
        Instance::MAX_SETUPS
    )]
    #[non_exhaustive]
    TooManySetups {
        /// The number of families, or of jobs where there are none.
        families: usize,
        /// The number of machines.
        machines: usize,
    },
    /// A schedule's tardiness could exceed 2^62 ticks, or [`Decimal::MAX_PLACES`].
    #[error(
        "the tardiness cannot be added up exactly at {places} decimal places (at most {}); round the weights and due dates, or use smaller weights",
        Decimal::MAX_PLACES
    )]
    #[non_exhaustive]
    TardinessTooLarge {
        /// The places of a lateness times a weight.
        places: u8,
    },
    /// A plan could end after the last year that a calendar has.
    #[error("the work could last past the year 9999; check the times and their unit")]
    PastTheCalendar,
}

fn of_job(job: &Option<String>) -> String {
    job.as_ref()
        .map_or_else(String::new, |job| format!("job {job:?}, "))
}

impl ShopError {
    /// The name of the job that it is about.
    pub fn job(&self) -> Option<&str> {
        match self {
            Self::JobValue { job, .. }
            | Self::NotCrisp { job, .. }
            | Self::NoSuchJob { job, .. }
            | Self::UnknownFamily { job, .. }
            | Self::NoCalendar { job }
            | Self::UnknownMachine { job, .. }
            | Self::NoFamily { job }
            | Self::NoFactory { job }
            | Self::NoMachine { job, .. }
            | Self::FixedTwice { job }
            | Self::FixedWhereForbidden { job, .. } => Some(job),
            Self::NoSuchIndex { job, .. } => job.as_deref(),
            _ => None,
        }
    }

    /// The key, in a JSON file, of the part that it is about.
    pub fn key(&self) -> &'static str {
        match self {
            Self::JobValue { key, .. }
            | Self::NotCrisp { key, .. }
            | Self::Time { key, .. }
            | Self::Length { key, .. }
            | Self::NoSuchJob { key, .. }
            | Self::NoSuchIndex { key, .. } => key,
            Self::UnknownFamily { .. } | Self::NoFamily { .. } => "family",
            Self::UnknownPresentFamily { .. } => "present_families",
            Self::NoCalendar { .. } => "promised",
            Self::UnknownMachine { .. } => "running",
            Self::NoFactory { .. } => "factories",
            Self::NoMachine { .. } => "times",
            Self::FixedTwice { .. } | Self::FixedWhereForbidden { .. } => "fixed",
            Self::TooManySetups { .. } => "setups",
            Self::TardinessTooLarge { .. } => "weight",
            Self::PastTheCalendar => "calendar",
        }
    }

    pub(crate) fn per_factory(key: &'static str, found: usize, expected: usize) -> Self {
        Self::Length {
            key,
            place: String::new(),
            items: if key == "factory_names" {
                "names"
            } else {
                "rows"
            },
            per: "factory",
            expected,
            found,
        }
    }

    pub(crate) fn no_such_factory(
        key: &'static str,
        job: &str,
        index: usize,
        count: usize,
    ) -> Self {
        Self::NoSuchIndex {
            key,
            job: Some(job.to_owned()),
            kind: "factory",
            index,
            count,
        }
    }
}
