//! Sets of points as text.
//!
//! Every file takes one path. `split` makes a `table` of it, and `header` finds the headings.
//! `coco`, `moea_framework` and `optuna` add what those tools declare. `columns` gives each column
//! a role, `grouping` each row a set, and `values` reads the rows that `feasibility` admits.
//! `directions` tells what is maximised. What none of them can account for is an error.

mod cell;
mod coco;
mod columns;
mod directions;
mod error;
mod feasibility;
mod frames;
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
mod shape;
mod split;
mod table;
mod values;
mod writer;

pub use error::{ParseError, ParseFault};
pub use matcher::{MatchError, ObjectiveMatcher};
pub use note::{Exclusion, Note};
pub use reader::PointReader;
pub use sets::{PointFile, PointSet};
pub use writer::format_sets;
