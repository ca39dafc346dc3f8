//! The scorer of the plain permutation flow shop. It takes the jobs through one block of machines at
//! a time, which is quickest, and which set-ups and blocking forbid.

mod blocks;
mod cached_order;
mod heads_and_tails;
mod kernel;
mod lockstep;

pub(crate) use blocks::with_block_size;
pub(crate) use cached_order::CachedOrder;
