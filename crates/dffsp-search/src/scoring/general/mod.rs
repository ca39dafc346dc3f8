//! The scorer of a shop with [`Rules`](crate::shop::Rules). It goes job by job.

mod arrival;
mod caches;
mod change;
mod kernel;
mod order;
mod vectors;

pub(crate) use caches::GeneralScorer;
pub(crate) use vectors::{LaneScratch, Rows, pass_each, setups_in_lanes, transpose};
