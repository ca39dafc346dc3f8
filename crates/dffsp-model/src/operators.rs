use moea_core::{Operator, OrderCrossover, Rng, RngExt, SwapMutation};

use crate::Genome;

/// The paper's crossover: [`OrderCrossover`] on the jobs, and one-point crossover on the factories.
/// A mate of another size leaves the child as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Crossover;

impl Crossover {
    /// One-point crossover with a chosen cut: jobs from index `cut` on take the mate's factories.
    #[inline]
    pub fn cross_factories(child: &mut Genome, mate: &Genome, cut: usize) {
        if is_same_size(child, mate) && cut < child.factories.len() {
            child.factories[cut..].copy_from_slice(&mate.factories[cut..]);
        }
    }
}

#[inline]
fn is_same_size(a: &Genome, b: &Genome) -> bool {
    (a.factories.len(), a.factory_count) == (b.factories.len(), b.factory_count)
}

impl Operator<Genome, 1> for Crossover {
    #[inline]
    fn apply(&self, child: &mut Genome, [mate]: [&Genome; 1], rng: &mut Rng) {
        let jobs = child.factories.len() as u32;
        if jobs > 1 && is_same_size(child, mate) {
            OrderCrossover.apply(child, [mate], rng);
            Self::cross_factories(child, mate, rng.random_range(1..jobs) as usize);
        }
    }
}

/// The paper's mutation: it swaps two jobs, and moves one job to a different factory.
/// With one job there is no swap, and with one factory no move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mutation;

impl Operator<Genome, 0> for Mutation {
    #[inline]
    fn apply(&self, child: &mut Genome, []: [&Genome; 0], rng: &mut Rng) {
        SwapMutation.apply(child, [], rng);
        if child.factory_count > 1 && !child.factories.is_empty() {
            let job = rng.random_range(0..child.factories.len() as u32) as usize;
            let other = rng.random_range(0..child.factory_count - 1);
            child.factories[job] = other + u16::from(other >= child.factories[job]);
        }
    }
}
