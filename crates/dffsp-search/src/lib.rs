#![doc = include_str!("../README.md")]

mod construct;
mod finds;
mod focus;
mod guide;
mod kernel;
mod line;
mod meter;
mod parallel;
mod plan;
mod round;
mod search;
mod shop;
mod state;
mod strategy;
#[cfg(test)]
mod tests;
mod times;
mod walk;

pub use focus::Focus;
pub use search::Search;
pub use state::SearchState;
