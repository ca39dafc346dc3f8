//! The hypervolume, exact and approximate.

mod approximate;
mod best_steps;
mod cells;
mod contribution;
mod forecast;
mod four;
mod index_set;
mod sampling;
mod staircase;
mod subset;
mod sweep;
mod upper_bounds;
mod volume;
mod wfg;

pub use approximate::{ApproximateHypervolume, VolumeEstimate, approximate_hypervolume};
pub use contribution::{Contribution, hypervolume_contributions};
pub use subset::hypervolume_subset;
pub(crate) use volume::REFERENCE_POINT;
pub use volume::{Hypervolume, hypervolume};
