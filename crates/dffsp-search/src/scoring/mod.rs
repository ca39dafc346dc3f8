//! What a move would make of a schedule, for 16 moves at a time.
//!
//! A [`WorkingSchedule`] has an [`OrderScorer`] for each factory. That trait is all that the moves
//! know of the shop's rules. [`plain`] is the scorer of the paper's shop, and [`general`] of any.

mod cost;
mod general;
mod plain;
mod scorer;
mod working_schedule;

pub(crate) use general::{GeneralOrder, LaneScratch, Rows, pass_each, setups_in_lanes, transpose};
pub(crate) use plain::{CachedOrder, with_block_size};
pub(crate) use scorer::{FactoryValues, Needs, OrderScorer};
pub(crate) use working_schedule::{Aggregates, Candidates, WorkingSchedule};
