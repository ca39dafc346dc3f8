//! Tables: CSV, TSV, worksheets and aligned text.
//!
//! `read` goes in three steps. `frame` finds the header and the rows of times. The guessers in
//! `long` and `wide` give each column one of the `roles`. The readers there then follow the roles,
//! whoever gave them.

pub(super) mod amount;
mod column_names;
mod frame;
mod given;
mod grid;
pub(super) mod header_row;
mod job_rows;
mod long;
mod operations;
pub(super) mod read;
mod roles;
mod route;
pub(super) mod shop_file;
mod time_reader;
mod totals;
mod wide;
