//! The JSON instance format.

mod job;
pub(super) mod read;
mod shop;
pub(crate) mod version;
