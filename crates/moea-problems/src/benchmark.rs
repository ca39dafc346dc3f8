use std::ops::RangeInclusive;

use moea_core::{Error, Points, Problem, Rng, RngExt};

/// A test problem on bounded real variables whose optimum is known.
pub trait Benchmark: Problem<Genome = Vec<f64>> {
    /// The usual name, such as `DTLZ2`, whatever the numbers of objectives and variables.
    fn name(&self) -> String;

    /// The range of each variable.
    fn bounds(&self) -> Vec<RangeInclusive<f64>>;

    /// `count` points of the Pareto front. The [front page](crate#true-fronts) says how they are
    /// spread.
    ///
    /// # Errors
    /// Unless `count` is from 2 to a million and makes at most 100 million values, or if a front that
    /// follows [reference directions](moea_core::reference_directions) is beyond their limits.
    /// Also for DTLZ5 and DTLZ6 from four objectives and WFG3 from three, whose fronts are not given.
    fn true_front(&self, count: usize) -> Result<Points, Error>;
}

pub(crate) fn uniform_genome(problem: &impl Benchmark, rng: &mut Rng) -> Vec<f64> {
    let bounds = problem.bounds().into_iter();
    bounds.map(|range| rng.random_range(range)).collect()
}

#[inline]
pub(crate) fn check_genome(
    genome: &[f64],
    variables: usize,
    range_of: impl Fn(usize) -> RangeInclusive<f64>,
) -> Result<(), Error> {
    Error::check_count("the number of variables", genome.len(), variables)?;
    match (0..variables).find(|&index| !range_of(index).contains(&genome[index])) {
        None => Ok(()),
        Some(index) => {
            let (lower, upper) = range_of(index).into_inner();
            Err(Error::parameter(
                "a variable",
                format!("from {lower} to {upper} at index {index}"),
                genome[index],
            ))
        }
    }
}

#[inline]
pub(crate) fn check_objectives<O>(objectives: &[O], count: usize) -> Result<(), Error> {
    Error::check_count("the number of objectives", objectives.len(), count)
}

/// Few enough that a scalable problem's default number of variables is allowed too.
pub(crate) fn check_objective_count(count: usize) -> Result<usize, Error> {
    Error::check_range("the number of objectives", count, 2..=100_000)
}
