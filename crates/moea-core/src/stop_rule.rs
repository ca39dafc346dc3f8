use crate::{Budget, Error, Objective, Population};

/// A further reason to end a run. Of a run's budget and rules, the first to be met ends it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StopRule {
    /// Another budget, such as a time limit beside a number of generations. Algorithms that plan
    /// their stages still do so by the main one.
    Budget(Budget),
    /// The front has gone for so many generations without a gain.
    ///
    /// The front is compared with the one at the last gain, with objectives scaled to the range of
    /// both. Its gain is the IGD+ of the old front to the new one, less that of the new to the old,
    /// so members that merely shift along the front cancel. A smaller violation is always a gain,
    /// and so is any improvement of a front that is a single point, as with one objective.
    /// The comparison takes O(m n²) in each generation.
    Stagnation {
        /// At least 1; 30 is usual.
        generations: u64,
        /// The most that counts as no gain, from 0 to 1; 0.001 is usual.
        tolerance: f64,
    },
    /// A feasible member is at least as good as this point in every objective.
    /// A [maximised](crate::Problem::goals) value is given as it is, and an infinite one
    /// leaves its objective free.
    Target(Vec<f64>),
}

impl StopRule {
    pub(crate) fn check(&self, objective_count: usize) -> Result<(), Error> {
        match self {
            Self::Budget(Budget::Evaluations(0)) => Err(Error::parameter(
                "the budget of evaluations",
                "at least 1",
                0,
            )),
            Self::Stagnation { generations: 0, .. } => Err(Error::parameter(
                "the generations of stagnation",
                "at least 1",
                0,
            )),
            Self::Stagnation { tolerance, .. } => {
                Error::check_range("the tolerance of stagnation", *tolerance, 0.0..=1.0).map(drop)
            }
            Self::Target(point)
                if point.len() != objective_count || point.iter().any(|value| value.is_nan()) =>
            {
                Err(Error::parameter(
                    "the target",
                    format!("a number for each of the {objective_count} objectives"),
                    format!("{point:?}"),
                ))
            }
            Self::Budget(_) | Self::Target(_) => Ok(()),
        }
    }
}

pub(crate) fn reaches<G: Clone, O: Objective>(
    population: &dyn Population<G, O>,
    target: &[f64],
) -> bool {
    let is_met = |(value, goal): (&O, &f64)| {
        value.violation() == 0.0 && (goal.is_infinite() || value.magnitude() <= *goal)
    };
    let mut rows = population.values().chunks_exact(target.len());
    rows.any(|row| row.iter().zip(target).all(is_met))
}
