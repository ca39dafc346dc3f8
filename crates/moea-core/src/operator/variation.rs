use rand::RngExt;

use crate::{Error, Operator, Rng};

/// A crossover and a mutation with their rates: the operator that breeds one child from a mating.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Variation<C, M> {
    crossover: C,
    mutation: M,
    crossover_rate: f64,
    mutation_rate: f64,
}

impl<C, M> Variation<C, M> {
    /// Crosses 80% of the matings and mutates 30% of the children.
    pub fn new(crossover: C, mutation: M) -> Self {
        Self {
            crossover,
            mutation,
            crossover_rate: 0.8,
            mutation_rate: 0.3,
        }
    }

    /// Sets the chance that a mating is crossed; otherwise the child copies its first parent.
    ///
    /// # Errors
    /// If `rate` is not from 0 to 1.
    pub fn with_crossover_rate(mut self, rate: f64) -> Result<Self, Error> {
        self.crossover_rate = Error::check_range("the crossover rate", rate, 0.0..=1.0)?;
        Ok(self)
    }

    /// Sets the chance that a child is mutated.
    ///
    /// # Errors
    /// If `rate` is not from 0 to 1.
    pub fn with_mutation_rate(mut self, rate: f64) -> Result<Self, Error> {
        self.mutation_rate = Error::check_range("the mutation rate", rate, 0.0..=1.0)?;
        Ok(self)
    }
}

impl<G, C: Operator<G, 1>, M: Operator<G, 0>> Operator<G, 1> for Variation<C, M> {
    #[inline]
    fn apply(&self, child: &mut G, mates: [&G; 1], rng: &mut Rng) {
        let (crossed, mutated): (f64, f64) = (rng.random(), rng.random());
        if crossed < self.crossover_rate {
            self.crossover.apply(child, mates, rng);
        }
        if mutated < self.mutation_rate {
            self.mutation.apply(child, [], rng);
        }
    }
}
