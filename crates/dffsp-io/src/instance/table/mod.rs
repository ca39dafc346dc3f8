//! Tables: CSV, TSV, worksheets and aligned text.
//!
//! `guess` finds a bare table's header and rows, its `frame`, and gives each column one of the
//! `roles`. A `shop_file` gives the same by hand, and a `proposal` writes a guess down as one.
//! `operations` and `time_reader` then follow the roles, whoever gave them.

pub(super) mod amount;
mod asides;
mod column_groups;
mod column_names;
mod frame;
mod given;
mod grid;
pub(super) mod guess;
pub(super) mod header_row;
mod job_rows;
mod long;
mod measures;
mod operations;
mod promises;
pub(crate) mod proposal;
pub(super) mod read;
mod roles;
mod route;
pub(super) mod shop_file;
mod side_tables;
mod time_reader;
mod titles;
mod totals;
mod under_way;
mod wide;
