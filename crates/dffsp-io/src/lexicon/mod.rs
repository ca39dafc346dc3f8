//! What a piece of text means. Every word that a reader knows is in `vocabulary` or `planning_words`.

pub(crate) mod captions;
pub(crate) mod cell;
pub(crate) mod date;
pub(crate) mod duration;
pub(crate) mod estimate;
pub(crate) mod factories;
pub(crate) mod heading;
pub(crate) mod number;
#[cfg(feature = "xlsx")]
pub(crate) mod plan_workbook;
pub(crate) mod planning_words;
pub(crate) mod sizes;
pub(crate) mod time;
pub(crate) mod time_label;
pub(crate) mod topic;
pub(crate) mod units;
pub(crate) mod vocabulary;
pub(crate) mod words;
