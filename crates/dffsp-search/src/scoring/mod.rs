//! What a move would make of a schedule, for up to 16 moves at a time.
//!
//! A [`WorkingSchedule`] has a [`Scorer`], which is all that the moves know of the shop: [`plain`]
//! for the paper's, [`general`] for one with rules, and [`full`] for any shop and any objective.

mod cost;
mod full;
mod general;
mod plain;
mod scorer;
mod working_schedule;

pub(crate) use full::{FullScorer, mean_changes};
pub(crate) use general::{GeneralScorer, LaneScratch, Rows, pass_each, setups_in_lanes, transpose};
pub(crate) use plain::{PlainScorer, with_block_size};
pub(crate) use scorer::{FactoryValues, Needs, Scorer};
pub(crate) use working_schedule::{Aggregates, Candidates, WorkingSchedule};
