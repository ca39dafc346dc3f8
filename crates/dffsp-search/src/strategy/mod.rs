//! Decides what each round does.

mod construction;
mod cooling;
mod episode;
mod restarts;

pub(crate) use cooling::least_walks;
pub(crate) use restarts::Restarts;
