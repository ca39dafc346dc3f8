//! From stored runs to indicator values, tests and tables.

mod analysis;
mod column;
mod design;
mod effort;
mod frame;
mod grid;
mod method;
mod overview;
mod post_hoc;
mod scored;
mod scores;
mod setting;
mod summary;
mod tables;
mod texts;
mod ties;

pub use analysis::Analysis;
pub(crate) use analysis::Choices;
pub use column::HypervolumeMethod;
pub use scored::Report;
pub use summary::{Comparison, Mark, Summary};
