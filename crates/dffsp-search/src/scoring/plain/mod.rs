//! The scorer of the plain permutation flow shop. It takes the jobs through one block of machines at
//! a time, which is quickest, and which set-ups and blocking forbid.

mod blocks;
mod heads_and_tails;
mod kernel;
mod lockstep;
mod order;

pub(crate) use blocks::with_block_size;
pub(crate) use order::PlainScorer;
