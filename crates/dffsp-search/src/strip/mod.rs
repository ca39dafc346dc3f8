//! Annealing for the paper's shop, in 16-bit integers.
//!
//! All factories' orders lie end to end on one *strip*. In a *probe*, each lane of a vector takes one
//! of 16 neighbouring jobs. It scores hundreds of moves without changing anything, so only a move
//! that is made costs a sweep.

mod flow;
mod gaps;
mod goal;
mod layout;
mod makespan;
mod picker;
mod probe;
mod sweep;
mod tally;
#[cfg(test)]
mod tests;
mod walk;

pub(crate) use layout::Strip;
pub(crate) use walk::StripWalker;
