//! A plan's workbook that a planner may have edited. `read` takes the `sequence` from its
//! `order_sheet`, and notes the `idle_edits`.

mod idle_edits;
mod order_sheet;
pub(super) mod read;
mod sequence;
