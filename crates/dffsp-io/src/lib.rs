#![doc = include_str!("../README.md")]

//   (top level)  errors, notes, settings, limits, and how a guesser applies its rules
//   lexicon/     what a piece of text means: numbers, times, and every header word
//   source/      from bytes to text, cells or JSON values
//   instance/    from those to an instance
//   schedule/    from those to a schedule
//   write/       CSV, JSON, the workbook and the Gantt chart

mod error;
mod instance;
mod lexicon;
mod limits;
mod marks;
mod notes;
mod rows;
mod schedule;
mod setting;
mod source;
mod write;

pub use dffsp_model::{Calendar, Unit};
pub use error::{Error, ErrorKind, Place};
pub use instance::reader::{InstanceReader, Reading, ShopProposal, read_instance};
#[cfg(feature = "xlsx")]
pub use instance::table::template::write_shop_template;
/// The crate of a [`Calendar`]'s dates.
pub use jiff;
pub use lexicon::cell::csv_cell;
pub use marks::{marked_entries, marks};
pub use notes::{Note, NoteKind};
pub use rows::RowKind;
pub use schedule::deadline::Deadline;
pub use schedule::reader::{ScheduleReader, ScheduleReading, read_schedule};
pub use setting::{Setting, Wording};
pub use source::encoding::decode_text;
pub use write::clock::Clock;
pub use write::csv::{lost_in_csv, write_instance_csv};
pub use write::gantt::chart::Gantt;
pub use write::json::{ExactNumber, write_instance_json, write_json};
pub use write::timetable::write_timetable_csv;
#[cfg(feature = "xlsx")]
pub use write::workbook::plan::PlanWorkbook;
