//! Simulated annealing at one temperature, and Pareto local search. The cooling is in `strategy`.

mod annealer;
mod heat_bath;
mod local_archive;
mod local_search;
mod moves;
mod scalarisation;
mod walk;

pub(crate) use annealer::Annealer;
pub(crate) use heat_bath::{Noise, cooled};
pub(crate) use local_archive::{EXACT_BELOW, LocalArchive};
pub(crate) use local_search::pareto_local_search;
pub(crate) use scalarisation::{Scalarisation, Scales, WalkSettings, three_shares};
pub(crate) use walk::walk;
