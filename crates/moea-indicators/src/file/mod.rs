//! Sets of points as text.
//!
//! Every file takes one path. `split` makes a `table` of it, and `header` finds the headings.
//! `coco`, `moea_framework` and `optuna` add what those tools declare. `columns` gives each column
//! a role, `feasibility` leaves rows out, and `grouping` makes the sets. What none of them can
//! account for is an error.

mod cell;
mod coco;
mod columns;
mod error;
mod feasibility;
mod grouping;
mod header;
pub mod headings;
mod matcher;
mod moea_framework;
mod note;
mod numpy;
mod optuna;
mod reader;
mod role;
mod sets;
mod split;
mod table;
mod writer;

pub use error::{ParseError, ParseFault};
pub use matcher::{MatchError, ObjectiveMatcher};
pub use note::{Exclusion, Note};
pub use reader::PointReader;
pub use sets::{PointFile, PointSet};
pub use writer::format_sets;
