//! From a sheet and its shop file to a draft. `shop` is the way in.

mod details;
mod jobs;
mod layout;
mod present;
mod progress;
mod rounding;
mod route;
pub(super) mod rows;
mod setup_table;
mod setups;
pub(super) mod shop;
mod start;
mod times;
mod under_way;
