#![doc = include_str!("../README.md")]

mod error;
mod evaluation;
mod forecast;
mod options;
pub mod points;
mod solution;
mod solve;
mod source;
mod spec;
mod stages;
mod stored;
pub mod study;

pub use dffsp_model::{
    Activity, ActivityKind, Calendar, CarryOver, Criteria, Decimal, Delivery, Features, FlowTime,
    Front, FrontEntry, FuzzyTime, Instance, InstanceBuilder, Maximum, ObjectiveKind, ObjectiveList,
    Objectives, Operation, Resource, Risk, Schedule, Simulation, Timetable, Unit,
};
pub use dffsp_search::Focus;
pub use error::Error;
pub use evaluation::Evaluation;
pub use forecast::{Forecast, RiskMeasure};
pub use moea_core::{Budget, CancelToken, Progress, StopReason};
pub use options::Options;
pub use solution::Solution;
pub use solve::{solve, solve_with_progress};
pub use source::InstanceSource;
pub use spec::{AlgorithmSpec, Parameter};

// The crates underneath, each by one path. `study` holds the harness.
pub use {
    dffsp_io as io, dffsp_model as model, dffsp_search as search, moea_indicators as indicators,
};
pub use {fuzzy_tfn, moea_baselines, moea_core, mshea_sdde};
