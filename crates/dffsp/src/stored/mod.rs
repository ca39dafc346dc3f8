//! Results as JSON and CSV.

mod json;
mod solution;
