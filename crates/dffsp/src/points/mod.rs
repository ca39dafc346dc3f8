//! Point files from their bytes to a listing or a plot, as `dffsp indicators` handles them.
//! Unpacking a compressed file is left to the caller.

#[cfg(feature = "scoring")]
mod listing;
#[cfg(feature = "scoring")]
mod matched;
#[cfg(feature = "html")]
mod plot;

mod file;
mod foreign;
mod named_set;
mod no_point;
pub(crate) mod own_front;

pub use file::{MAX_BYTES, PointsError};
#[cfg(feature = "scoring")]
pub use listing::ScoreListing;
#[cfg(feature = "scoring")]
pub use matched::{read, read_reference_front};
pub use named_set::NamedSet;
pub use no_point::has_no_point;
#[cfg(feature = "html")]
pub use plot::plot;

pub(crate) use file::parse;
