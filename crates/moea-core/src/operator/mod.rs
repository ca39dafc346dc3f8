mod order_crossover;
mod sdde;
mod swap_mutation;
mod variation;

pub use order_crossover::OrderCrossover;
pub use sdde::{Sdde, Share};
pub use swap_mutation::SwapMutation;
pub use variation::Variation;

use crate::Rng;

/// Changes a genome in place, guided by `MATES` others.
///
/// | `MATES` | Kind | `child` starts as |
/// |---|---|---|
/// | 0 | mutation | the genome to mutate |
/// | 1 | crossover | a copy of the first parent |
/// | 2 | differential move | a copy of the base to which the mates' difference is added |
pub trait Operator<G, const MATES: usize> {
    /// Changes `child`, and leaves it a valid genome.
    fn apply(&self, child: &mut G, mates: [&G; MATES], rng: &mut Rng);
}
