//! Beam search for the makespan of one factory, from both ends of the order (after Libralesso et al.
//! 2022).
//!
//! Annealing seldom changes which jobs begin and end a long order, and those decide how long the
//! busiest machines wait. Here a partial order is a prefix and a suffix. Each machine's work and its
//! idle time on both sides bound the makespan. A node costs the fourth powers of how far those bounds
//! rise above a floor, so several machines count, and the busiest most.

mod beam;
mod guide;
mod nodes;

pub(crate) use beam::TwoEndedBeam;
