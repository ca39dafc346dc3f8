//! The writers.

pub(crate) mod clock;
pub(crate) mod csv;
pub(crate) mod gantt;
pub(crate) mod json;
pub(crate) mod timetable;
#[cfg(feature = "xlsx")]
pub(crate) mod workbook;
