//! Guesses a table's shop file from its words. What numbers look like may raise a doubt, but never
//! decides anything. `whole` is the way in.

mod columns;
mod frame;
mod labels;
mod roles;
mod rows;
mod times;
mod titles;
mod units;
pub(super) mod whole;
