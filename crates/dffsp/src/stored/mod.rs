//! Results as JSON and CSV.

mod evaluation;
mod jobs;
mod json;
mod moment;
mod row;
mod solution;

pub(crate) use json::by_key;
