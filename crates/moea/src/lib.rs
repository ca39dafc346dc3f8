#![doc = include_str!("../README.md")]

mod ask_tell;
mod checkpoint;
mod engine;
mod evaluation;
mod method;
mod model;
mod options;
mod run;
mod solution;

pub use ask_tell::AskTell;
pub use checkpoint::Checkpoint;
pub use evaluation::{Cause, Constraints, Evaluation, Values};
pub use method::Method;
pub use model::{Model, maximise, minimise};
pub use moea_baselines::MoeadScaling;
pub use moea_core::{
    Budget, CancelToken, Error, Failure, Goal, OnFailure, Permutation, Progress, StopReason,
    StopRule,
};
pub use moea_variables::{Bits, Choices, Customised, Integers, Permutations, Reals, Variables};
pub use options::Options;
pub use run::{Run, solve};
pub use solution::{Candidate, Solution};
pub use {moea_baselines, moea_core, moea_variables, mshea_sdde};
