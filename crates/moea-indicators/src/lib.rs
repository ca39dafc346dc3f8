#![doc = include_str!("../README.md")]

#[cfg(doc)]
#[doc = include_str!("details.md")]
pub mod details {}

mod attainment;
mod cost;
mod coverage;
mod distance;
mod epsilon;
mod error;
mod file;
mod fronts;
mod hypervolume;
mod nearest;
mod order;
mod r2;
mod rows;
mod scaling;
mod scoring;
mod spacing;
mod spread;
mod sum;

pub use attainment::{AttainmentDifference, attainment_differences, attainment_surface};
pub use coverage::{Coverage, coverage};
pub use distance::{Average, Distance, averaged_hausdorff, gd, gd_plus, igd, igd_plus};
pub use epsilon::{Epsilon, epsilon_additive, epsilon_multiplicative};
pub use error::Error;
pub use file::{
    Exclusion, MatchError, Note, ObjectiveMatcher, ParseError, ParseFault, PointFile, PointReader,
    PointSet, format_sets, headings,
};
pub use fronts::{minimised, non_dominated, ranks, reference_front};
pub use hypervolume::{
    ApproximateHypervolume, Contribution, Hypervolume, VolumeEstimate, approximate_hypervolume,
    hypervolume, hypervolume_contributions, hypervolume_subset,
};
pub use moea_core::{self, Goal, Indicator, Points};
pub use r2::{R2, r2};
pub use rows::Rows;
pub use scaling::Scaling;
pub use scoring::{NamedIndicator, PreparedSets, Scores, Scoring};
pub use spacing::{Spacing, spacing};
pub use spread::{Spread, generalised_spread, spread};
