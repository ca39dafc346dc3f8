//! Annealing for the paper's shop, in 16-bit integers.
//!
//! All factories' orders lie end to end in one *flat schedule*. In a *batch* of moves, each lane of
//! a vector takes one of 16 neighbouring jobs. Scoring a batch changes nothing, so only a move that
//! is made costs an update of the heads and tails.

mod batch;
mod flow_time;
mod gaps;
mod layout;
mod makespan;
mod penalty;
mod sampler;
mod sweep;
#[cfg(test)]
mod tests;
mod values;
mod walk;

pub(crate) use layout::FlatSchedule;
pub(crate) use walk::Int16Annealer;
