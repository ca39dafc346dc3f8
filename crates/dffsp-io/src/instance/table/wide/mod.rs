//! The wide layout: a row for each job, or for each machine.

pub(super) mod dates;
mod direction;
pub(super) mod doubts;
pub(super) mod guess;
mod label;
mod machines;
pub(super) mod read;
mod setups;
mod triples;
