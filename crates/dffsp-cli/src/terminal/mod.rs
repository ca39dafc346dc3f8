//! What `solve`, `evaluate` and `convert` print for people.

mod evaluation;
mod instance;
mod orders;
mod outlook;
mod solution;

pub(crate) use evaluation::write_evaluation;
pub(crate) use instance::write_instance;
pub(crate) use solution::write_solution;
