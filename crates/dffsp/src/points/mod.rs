//! Point files from their bytes to a listing or a plot, as `dffsp indicators` handles them.
//! Unpacking a compressed file is left to the caller.

mod file;
mod foreign;
mod listing;
mod named_set;
pub(crate) mod own_front;
#[cfg(feature = "html")]
mod plot;

pub use file::{PointText, PointsError};
pub use listing::ScoreListing;
pub use named_set::NamedSet;
#[cfg(feature = "html")]
pub use plot::plot;

pub(crate) use file::MAX_BYTES;
