//! Results as JSON and CSV.

mod evaluation;
mod json;
mod solution;
