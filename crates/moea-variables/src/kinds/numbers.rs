use std::ops::RangeInclusive;

use moea_core::{Error, Fingerprint, Operator, Rng};

use crate::{
    Bounds, DifferentialMove, Number, PolynomialMutation, SimulatedBinaryCrossover, Variables,
};

/// Real variables, each within its bounds. A genome is a `Vec<f64>`.
pub type Reals = Numbers<f64>;

/// Whole numbers, each within its bounds. A genome is a `Vec<i64>`.
pub type Integers = Numbers<i64>;

/// Bounded variables: [`Reals`] or [`Integers`].
#[derive(Clone, Debug, PartialEq)]
pub struct Numbers<T> {
    bounds: Bounds<T>,
    crossover: SimulatedBinaryCrossover<T>,
    mutation: PolynomialMutation<T>,
    differential_move: DifferentialMove<T>,
}

impl<T: Number> Numbers<T> {
    /// A variable for each range: `[0.0..=5.0, -1.0..=1.0]`, or `vec![0.0..=1.0; 30]`.
    ///
    /// # Errors
    /// If there are not from 1 to a million ranges, or one is empty or reaches past ±1e300, which
    /// for integers is ±1e15.
    pub fn new(ranges: impl IntoIterator<Item = RangeInclusive<T>>) -> Result<Self, Error> {
        let bounds = Bounds::new(ranges)?;
        Ok(Self {
            crossover: SimulatedBinaryCrossover::new(&bounds),
            mutation: PolynomialMutation::new(&bounds),
            differential_move: DifferentialMove::new(&bounds),
            bounds,
        })
    }

    /// The bounds, to make an operator with other settings.
    pub fn bounds(&self) -> &Bounds<T> {
        &self.bounds
    }
}

impl<T: Number> Variables for Numbers<T>
where
    Vec<T>: Fingerprint,
{
    type Genome = Vec<T>;

    fn count(&self) -> usize {
        self.bounds.0.len()
    }

    fn random(&self, rng: &mut Rng) -> Vec<T> {
        self.bounds
            .0
            .iter()
            .map(|&ends| T::random(ends, rng))
            .collect()
    }

    #[inline]
    fn check(&self, genome: &Vec<T>) -> Result<(), Error> {
        self.bounds.check(genome)
    }

    #[inline]
    fn cross(&self, child: &mut Vec<T>, mate: &Vec<T>, rng: &mut Rng) {
        self.crossover.apply(child, [mate], rng);
    }

    #[inline]
    fn mutate(&self, child: &mut Vec<T>, rng: &mut Rng) {
        self.mutation.apply(child, [], rng);
    }

    fn add_difference(&self, child: &mut Vec<T>, mates: [&Vec<T>; 2], rng: &mut Rng) {
        self.differential_move.apply(child, mates, rng);
    }

    /// SBX gets the index 63 in place of 15.
    fn for_many_objectives(mut self) -> Self {
        self.crossover = self.crossover.with_index(63.0).expect("63 is an index");
        self
    }
}
