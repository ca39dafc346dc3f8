//! Writes a guess down as a shop file, for the user to check. `propose` is the way in.

mod columns;
mod page;
pub(in crate::instance) mod propose;
mod quoting;
#[cfg(feature = "xlsx")]
pub(crate) mod template;
