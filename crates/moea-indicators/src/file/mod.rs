//! Sets of points as text.
//!
//! `lines`, `cells` and `number` observe the text. `plain` and `tools` make a `table` of it.
//! `columns` gives each column its role, `grouping` makes the sets, and `doubts` writes the notes.

mod cells;
mod columns;
mod doubts;
mod error;
mod grouping;
pub mod headings;
mod lines;
#[cfg(feature = "scoring")]
mod matcher;
mod notation;
mod number;
mod plain;
mod reader;
mod sets;
mod spelling;
mod table;
mod tools;
mod writer;

pub use error::ParseError;
#[cfg(feature = "scoring")]
pub use matcher::{MatchError, ObjectiveMatcher};
pub use reader::PointReader;
pub use sets::{PointFile, PointSet};
pub use writer::format_sets;
