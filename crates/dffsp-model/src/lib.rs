#![doc = include_str!("../README.md")]

mod batch;
mod calendar;
mod carry_over;
mod criteria;
mod decimal;
mod delivery;
mod error;
mod flow_shop;
mod front;
mod genome;
mod instance;
mod instruction_set;
mod line;
mod objective;
mod objective_list;
mod operators;
mod plain;
mod recurrence;
mod resource;
mod risk;
mod schedule;
#[cfg(feature = "serde")]
mod stored;
mod time;
mod timetable;
mod unit;

pub use calendar::{Calendar, Shift};
pub use carry_over::CarryOver;
pub use criteria::{Criteria, FlowTime, Maximum};
pub use decimal::Decimal;
pub use delivery::Delivery;
pub use error::{CalendarError, Error, ShopError, TimeError};
pub use flow_shop::FlowShop;
pub use front::{Front, FrontEntry};
pub use genome::Genome;
pub use instance::{Features, Instance, InstanceBuilder};
pub use instruction_set::InstructionSet;
/// The crate of a [`Calendar`]'s dates.
pub use jiff;
pub use line::Line;
pub use objective::{ObjectiveKind, Objectives};
pub use objective_list::ObjectiveList;
pub use operators::{Crossover, Mutation};
pub use resource::{Activity, ActivityKind, Resource};
pub use risk::{Risk, Simulation};
pub use schedule::Schedule;
pub use time::FuzzyTime;
pub use timetable::{Operation, Timetable};
pub use unit::Unit;
