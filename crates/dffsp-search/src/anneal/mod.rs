//! Simulated annealing at one temperature, and Pareto local search. The cooling is in `strategy`.

mod heat_bath;
mod local_archive;
mod local_search;
mod mover;
mod moves;
mod scalarisation;
mod walk;

pub(crate) use heat_bath::{Noise, cooled};
pub(crate) use local_archive::LocalArchive;
pub(crate) use local_search::pareto_local_search;
pub(crate) use mover::Mover;
pub(crate) use scalarisation::{Scalarisation, Scales, WalkSettings, three_shares};
pub(crate) use walk::walk;
