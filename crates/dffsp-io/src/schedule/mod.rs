//! From a file's content to a schedule. `json` and `table` give the `stored` schedules of a file by
//! job name, `choose` takes one of them, and `matching` fits it to the instance.

mod by_job;
mod choose;
pub(crate) mod deadline;
mod factories;
mod front;
mod jobs;
mod json;
mod matching;
mod operations;
mod order;
#[cfg(feature = "xlsx")]
mod plan_workbook;
pub(crate) mod reader;
mod stored;
mod table;
