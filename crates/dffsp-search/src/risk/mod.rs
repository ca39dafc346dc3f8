//! The search for the safest schedule. Its lanes are scenarios, not candidates: each holds one draw
//! of every uncertain time.

mod measure;
mod order;
mod sampler;
mod scenarios;
mod search;
#[cfg(test)]
mod tests;
mod walk;

pub use search::{RiskSearch, RiskSearchState};
