//! Decides what each round does.

mod construction;
mod cooling;
mod episode;
mod restarts;
mod walks;

pub(crate) use restarts::Restarts;
pub(crate) use walks::least_walks;
