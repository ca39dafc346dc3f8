/// Why an instance could not be solved.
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
    /// An instance or a schedule is not valid.
    #[error(transparent)]
    Model(#[from] dffsp_model::Error),
    /// A parameter or the budget is not valid, or the run failed.
    #[error(transparent)]
    Run(#[from] moea_core::Error),
}
