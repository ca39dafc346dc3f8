use moea_core::{Error, Operator, OrderCrossover, Permutation, Rng, Sdde, SwapMutation};

use crate::variables::{check_count, check_length};
use crate::{InsertionMutation, InversionMutation, Variables, draw};

/// An order of some items. A genome is a [`Permutation`], which reads as a slice of `u32`.
///
/// Half of the children mutate: by inversion, insertion or a swap, since which of them serves best
/// depends on the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Permutations(usize);

impl Permutations {
    /// The orders of `0..count`.
    ///
    /// # Errors
    /// If `count` is not from 1 to a million.
    pub fn new(count: usize) -> Result<Self, Error> {
        check_count(count).map(Self)
    }
}

impl Variables for Permutations {
    type Genome = Permutation;

    fn count(&self) -> usize {
        self.0
    }

    fn random(&self, rng: &mut Rng) -> Permutation {
        Permutation::random(self.0 as u32, rng)
    }

    fn check(&self, genome: &Permutation) -> Result<(), Error> {
        check_length(genome.len(), self.0)
    }

    fn cross(&self, child: &mut Permutation, mate: &Permutation, rng: &mut Rng) {
        OrderCrossover.apply(child, [mate], rng);
    }

    fn mutate(&self, child: &mut Permutation, rng: &mut Rng) {
        match draw::index(6, rng) {
            0 => InversionMutation.apply(child, [], rng),
            1 => InsertionMutation.apply(child, [], rng),
            2 => SwapMutation.apply(child, [], rng),
            _ => {}
        }
    }

    fn add_difference(&self, child: &mut Permutation, mates: [&Permutation; 2], rng: &mut Rng) {
        Sdde::new().apply(child, mates, rng);
    }
}
