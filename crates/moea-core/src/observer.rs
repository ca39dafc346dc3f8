use std::time::Duration;

use crate::{Population, Problem};

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Steps finished; 0 for the first population.
    pub generations: u64,
    /// Evaluations counted.
    pub evaluations: u64,
    /// Time since the run began.
    pub elapsed: Duration,
    /// The share of the budget spent, from 0 to 1.
    pub spent: f64,
}

/// Watches a run without changing it. A closure with the arguments of
/// [`observe`](Self::observe) is one.
pub trait Observer<P: Problem> {
    /// Called with the first population and after every generation.
    fn observe(
        &mut self,
        progress: &Progress,
        population: &dyn Population<P::Genome, P::Objective>,
    );
}

impl<P: Problem, F> Observer<P> for F
where
    F: FnMut(&Progress, &dyn Population<P::Genome, P::Objective>),
{
    fn observe(
        &mut self,
        progress: &Progress,
        population: &dyn Population<P::Genome, P::Objective>,
    ) {
        self(progress, population);
    }
}
