//! Workbooks: xlsx, xls and ods.

mod archive;
mod cell;
mod marks;
mod open;
mod sheet;
mod xml;

pub(crate) use open::{Workbook, no_worksheet};
