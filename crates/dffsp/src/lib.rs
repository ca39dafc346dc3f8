#![doc = include_str!("../README.md")]

mod error;
mod evaluation;
mod options;
mod solve;
mod source;
mod spec;
mod stored;
pub mod study;

pub use dffsp_model::{
    Criteria, Decimal, FlowTime, Front, FrontEntry, FuzzyTime, Instance, Maximum, Objectives, Risk,
    Schedule, Simulation, Timetable,
};
pub use dffsp_search::Focus;
pub use error::Error;
pub use evaluation::Evaluation;
pub use moea_core::{Budget, CancelToken, Progress, StopReason};
pub use options::Options;
pub use solve::{Solution, solve, solve_with_progress};
pub use source::InstanceSource;
pub use spec::{AlgorithmSpec, Parameter};

pub use dffsp_io as io;
pub use dffsp_model as model;

pub use moea_indicators as indicators;

pub use {dffsp_search, fuzzy_tfn, moea_baselines, moea_core, moea_harness, mshea_sdde};
