//! When a schedule may really finish.

mod finishes;
mod punctuality;
mod simulation;
#[cfg(test)]
mod tests;

pub use finishes::Risk;
pub use simulation::Simulation;
