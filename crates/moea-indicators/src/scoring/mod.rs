//! Indicators by name, and many sets scored in one call.

mod named;
mod prepared;
mod settings;

pub use named::NamedIndicator;
pub use prepared::{PreparedSets, Scores};
pub use settings::Scoring;
