//! The long layout: a row for each operation.

pub(super) mod guess;
pub(super) mod read;
mod times;
