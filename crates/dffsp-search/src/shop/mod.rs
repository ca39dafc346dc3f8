//! The instance as the search sees it.

mod append;
mod layers;
mod roster;
mod rules;
mod shortlist;
mod start;
mod times;
mod units;

pub(crate) use append::{Machines, NextRow, Passage, append};
pub(crate) use layers::{DueDates, MAX_COMPONENTS, earliest_start, ticks_per_unit};
pub(crate) use roster::{factories_are_alike, free_jobs};
pub(crate) use rules::{FactoryRules, Prefix, Rules};
pub(crate) use shortlist::shortlist;
pub(crate) use start::allowed_start;
pub(crate) use times::{FactoryTimes, MAX_BLOCK, Times};
pub(crate) use units::Units;
