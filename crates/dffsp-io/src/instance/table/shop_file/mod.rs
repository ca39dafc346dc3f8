//! The shop file: TOML that gives each column of a table its role, so that nothing is guessed.
//! `read` is the way in.

mod calendar;
pub(super) mod columns;
mod details;
pub(super) mod header;
mod jobs;
mod moments;
mod node;
pub(in crate::instance) mod read;
mod rows;
mod settings;
mod setup_table;
mod setups;
mod start;
pub(super) mod table_file;
