//! The instance as the search sees it.

mod append;
mod capabilities;
mod cases;
mod clock;
mod gates;
mod numbering;
mod rules;
mod shortlist;
mod times;
mod units;

pub(crate) use append::{Machines, NextRow, Operations, Routing, append};
pub(crate) use capabilities::{Capabilities, ScorerKind};
pub(crate) use cases::{DueDates, MAX_COMPONENTS};
pub(crate) use clock::Clock;
pub(crate) use gates::{Gates, beyond_rules};
pub(crate) use numbering::{free_jobs, table_count};
pub(crate) use rules::{FactoryRules, Prefix, Rules};
pub(crate) use shortlist::shortlist;
pub(crate) use times::{FactoryTimes, MAX_BLOCK, Times};
pub(crate) use units::Int16Units;
