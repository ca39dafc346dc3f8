use dffsp_model::{Criteria, Instance, ObjectiveKind};

/// Any failure of this crate or of the parts that it brings along, so that `?` takes them all.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No algorithm has this name.
    #[error("there is no algorithm {0:?}; choose from {names}", names = crate::AlgorithmSpec::NAMES.join(", "))]
    UnknownAlgorithm(String),
    /// The algorithm has no parameter of this name.
    #[error("{algorithm} has no parameter {name:?}; it has {}", known.join(", "))]
    #[non_exhaustive]
    UnknownParameter {
        /// The algorithm's name.
        algorithm: &'static str,
        /// The name given.
        name: String,
        /// The algorithm's parameters.
        known: Vec<&'static str>,
    },
    /// A file was refused.
    #[error(transparent)]
    File(#[from] dffsp_io::Error),
    /// An option that only `search` has was given with another algorithm.
    #[error("{algorithm} cannot take {option}; only the algorithm search can")]
    #[non_exhaustive]
    NeedsSearch {
        /// The algorithm's name.
        algorithm: &'static str,
        /// What was asked for.
        option: &'static str,
    },
    /// Another number of factories was asked of a shop that has ready times for each of its own.
    #[error(
        "the file says when the machines of each factory are ready, so the number of factories must stay {0}; change it there"
    )]
    ReadyByFactory(usize),
    /// An objective would mean nothing on the instance, for this cause.
    #[error("{0} is among the objectives, but {1}")]
    UnsuitedObjective(ObjectiveKind, &'static str),
    /// An instance or a schedule is not valid.
    #[error(transparent)]
    Model(#[from] dffsp_model::Error),
    /// A parameter or the budget is not valid, or the run failed.
    #[error(transparent)]
    Run(#[from] moea_core::Error),
    /// A value is not a time.
    #[error(transparent)]
    Time(#[from] dffsp_model::TimeError),
    /// Writing a result failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// An indicator could not be computed.
    #[error(transparent)]
    Indicator(#[from] moea_indicators::Error),
    /// A study's plan was refused.
    #[error(transparent)]
    Plan(#[from] crate::study::PlanError),
    /// A study failed.
    #[error(transparent)]
    Study(Box<moea_harness::Error>),
}

impl From<moea_harness::Error> for Error {
    fn from(error: moea_harness::Error) -> Self {
        Self::Study(Box::new(error))
    }
}

pub(crate) fn check_objectives(instance: &Instance, criteria: Criteria) -> Result<(), Error> {
    let unsuited =
        |&kind: &ObjectiveKind| Some(Error::UnsuitedObjective(kind, kind.unsuited_to(instance)?));
    criteria
        .objectives
        .iter()
        .find_map(unsuited)
        .map_or(Ok(()), Err)
}
