use super::shop::ShopError;
use super::time::TimeError;
use crate::{InstructionSet, ObjectiveKind};

/// Why an instance, a schedule or a genome was refused. Messages count factories from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No objective has this name.
    #[error("expected {names}, but found {0:?}", names = objective_names())]
    UnknownObjective(String),
    /// One processing time is not valid.
    #[error("job {job:?}, machine {machine:?}{}: {cause}", in_factory(*factory))]
    #[non_exhaustive]
    Time {
        /// The job's name.
        job: String,
        /// The machine's name.
        machine: String,
        /// The factory, from 0, if the job's times are given by factory.
        factory: Option<usize>,
        /// What is wrong with the time.
        cause: TimeError,
    },
    /// A job has too few or too many times.
    #[error("job {job:?}{} has {found} times; expected {expected}, one for each machine", in_factory(*factory))]
    #[non_exhaustive]
    TimeCount {
        /// The job's name.
        job: String,
        /// The factory, from 0, if the job's times are given by factory.
        factory: Option<usize>,
        /// The number of machines.
        expected: usize,
        /// The number of times.
        found: usize,
    },
    /// Two jobs, machines, factories or families have one name.
    #[error("{} {} and {} are both named {name:?}; rename one", plural(kind), first + 1, second + 1)]
    #[non_exhaustive]
    RepeatedName {
        /// `"job"`, `"machine"`, `"factory"` or `"family"`.
        kind: &'static str,
        /// The name.
        name: String,
        /// The index of its first bearer.
        first: usize,
        /// The index of its second bearer.
        second: usize,
    },
    /// A job, machine, factory or family has no name.
    #[error("{kind} {} has an empty name", index + 1)]
    #[non_exhaustive]
    EmptyName {
        /// `"job"`, `"machine"`, `"factory"` or `"family"`.
        kind: &'static str,
        /// Its index.
        index: usize,
    },
    /// There are no jobs, machines or factories, or more than the limit.
    #[error("the number of {what} must be from 1 to {limit}, but is {found}")]
    #[non_exhaustive]
    Size {
        /// What was counted.
        what: &'static str,
        /// The most allowed.
        limit: usize,
        /// The count.
        found: usize,
    },
    /// Times are given for another number of factories than the instance is to have.
    #[error("job {job:?} has times for {found} factories, so the instance cannot have {expected}")]
    #[non_exhaustive]
    FactoryCount {
        /// A job whose times differ by factory.
        job: String,
        /// The number of factories asked for.
        expected: usize,
        /// The number that the job has times for.
        found: usize,
    },
    /// A schedule's flow time could exceed 2^62 ticks.
    #[error(
        "the times are too large to add up exactly at {places} decimal places; round them, or use a coarser unit"
    )]
    #[non_exhaustive]
    TooLarge {
        /// The instance's decimal places.
        places: u8,
    },
    /// The name is not one of Taillard's instances.
    #[error("{0:?} is not one of Taillard's instances, which are ta001 to ta120")]
    UnknownInstance(String),
    /// A schedule holds a job that the instance does not.
    #[error("factory {}, position {}: the instance has no job {job:?}", factory + 1, position + 1)]
    #[non_exhaustive]
    UnknownJob {
        /// The name or index given.
        job: String,
        /// The factory, from 0.
        factory: usize,
        /// The position in its order, from 0.
        position: usize,
    },
    /// A schedule holds a job twice.
    #[error("factory {}, position {}: job {job:?} is already scheduled", factory + 1, position + 1)]
    #[non_exhaustive]
    RepeatedJob {
        /// The job's name.
        job: String,
        /// The factory of its second appearance, from 0.
        factory: usize,
        /// The position in that order, from 0.
        position: usize,
    },
    /// A schedule omits jobs.
    #[error("the schedule omits job {job:?}{}", if *count > 1 { format!(" and {} more", count - 1) } else { String::new() })]
    #[non_exhaustive]
    MissingJob {
        /// The first of them.
        job: String,
        /// How many it omits.
        count: usize,
    },
    /// A schedule or genome does not have the instance's number of jobs or factories.
    #[error("the schedule has {found} {what}, but the instance has {expected}")]
    #[non_exhaustive]
    Mismatch {
        /// `"jobs"` or `"factories"`.
        what: &'static str,
        /// The instance's number.
        expected: usize,
        /// The schedule's number.
        found: usize,
    },
    /// A front was to be made of no schedule.
    #[error("a front needs at least one schedule")]
    EmptyFront,
    /// The word is not one of an option's values.
    #[error("expected {expected}, but found {found:?}")]
    #[non_exhaustive]
    UnknownOption {
        /// The values that the option takes.
        expected: &'static str,
        /// The word.
        found: String,
    },
    /// This processor lacks an instruction set that was asked for.
    #[error("this processor does not support {0:?}")]
    Unsupported(InstructionSet),
    /// One of the optional parts of an instance is impossible.
    #[error(transparent)]
    Shop(#[from] ShopError),
    /// A schedule puts a job in a factory that it may not use.
    #[error("factory {label}, position {}: job {job:?} may not use this factory", position + 1)]
    #[non_exhaustive]
    ForbiddenFactory {
        /// The job's name.
        job: String,
        /// The factory, from 0.
        factory: usize,
        /// The factory's number from 1, and its name if it has one.
        label: String,
        /// The position in its order, from 0.
        position: usize,
    },
    /// A schedule does not have a fixed job in its place.
    #[error("factory {label}, position {}: job {job:?} is fixed here, but the schedule has it elsewhere", position + 1)]
    #[non_exhaustive]
    MovedFixedJob {
        /// The job's name.
        job: String,
        /// The factory in which it is fixed, from 0.
        factory: usize,
        /// The factory's number from 1, and its name if it has one.
        label: String,
        /// Its fixed position, from 0.
        position: usize,
    },
}

fn objective_names() -> String {
    let names = Vec::from_iter(ObjectiveKind::ALL.iter().map(ToString::to_string));
    let (others, last) = names.split_at(names.len() - 1);
    format!("{} or {}", others.join(", "), last.concat())
}

fn plural(kind: &str) -> String {
    match kind.strip_suffix('y') {
        Some(stem) => format!("{stem}ies"),
        None => format!("{kind}s"),
    }
}

pub(crate) fn factory_label(names: &[String], factory: usize) -> String {
    match names.get(factory) {
        Some(name) => format!("{} ({name:?})", factory + 1),
        None => (factory + 1).to_string(),
    }
}

fn in_factory(factory: Option<usize>) -> String {
    factory.map_or_else(String::new, |factory| {
        format!(" in factory {}", factory + 1)
    })
}

impl From<Error> for moea_core::Error {
    fn from(error: Error) -> Self {
        Self::custom(error)
    }
}
