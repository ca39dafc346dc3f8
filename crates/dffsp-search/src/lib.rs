#![doc = include_str!("../README.md")]

mod anneal;
mod construct;
mod engine;
mod exact;
mod focus;
mod int16;
mod lanes;
mod objectives;
mod orders;
mod parallel;
mod risk;
mod scoring;
mod search;
mod shop;
mod step_budget;
mod strategy;
mod task;
#[cfg(test)]
mod tests;
mod thinning;
mod tuning;

pub use focus::Focus;
pub use risk::{RiskSearch, RiskSearchState};
pub use search::{Search, SearchState};
