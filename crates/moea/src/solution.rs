use std::time::Duration;

use moea_core::{Constrained, Error, Goal, Objective, Outcome, Span, StopReason};

/// A point of the front.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Candidate<G> {
    /// The value of each variable.
    pub variables: G,
    /// The objectives, as the model gave them.
    pub objectives: Vec<f64>,
    /// The sum of the constraints' positive values; 0 if it is feasible.
    pub violation: f64,
}

/// What a run found.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Solution<G> {
    /// The non-dominated candidates, from the best in the first objective to the worst. If none
    /// [is feasible](Self::is_feasible), they are those with the least violation.
    pub front: Vec<Candidate<G>>,
    /// Which way each objective is better.
    pub goals: Vec<Goal>,
    /// Steps taken after the first population.
    pub generations: u64,
    /// Evaluations counted.
    pub evaluations: u64,
    /// Those of them that failed and were [skipped](crate::OnFailure::Skip).
    pub failures: u64,
    /// Wall-clock time.
    pub elapsed: Duration,
    /// What ended the run.
    pub stop_reason: StopReason,
}

impl<G> Solution<G> {
    pub(crate) fn new(outcome: &Outcome<G, Constrained>, goals: &[Goal]) -> Self
    where
        G: Clone,
    {
        let candidate = |(genome, row): (&G, &[Constrained])| Candidate {
            variables: genome.clone(),
            objectives: (row.iter().zip(goals))
                .map(|(value, &goal)| goal.orient(value.value()))
                .collect(),
            violation: row[0].violation(),
        };
        Self {
            front: outcome.front.iter().map(candidate).collect(),
            goals: goals.to_vec(),
            generations: outcome.generations,
            evaluations: outcome.evaluations,
            failures: outcome.failures,
            elapsed: outcome.elapsed,
            stop_reason: outcome.stop_reason,
        }
    }

    /// That of a run which could not start.
    pub(crate) fn none() -> Self {
        Self {
            front: Vec::new(),
            goals: Vec::new(),
            generations: 0,
            evaluations: 0,
            failures: 0,
            elapsed: Duration::ZERO,
            stop_reason: StopReason::Failed,
        }
    }

    /// Whether the front has candidates, and they meet all constraints.
    pub fn is_feasible(&self) -> bool {
        self.front.first().is_some_and(|best| best.violation == 0.0)
    }

    /// The compromise: [`preferred`](Self::preferred) with equal weights.
    ///
    /// # Errors
    /// If nothing feasible was found.
    pub fn balanced(&self) -> Result<&Candidate<G>, Error> {
        self.preferred(&vec![1.0; self.goals.len()])
    }

    /// The candidate whose greatest weighted shortfall is least (the Tchebycheff rule). A shortfall
    /// runs from 0 at an objective's best value on the front to 1 at its worst.
    ///
    /// So an objective with twice the weight falls half as far short, as nearly as the front
    /// allows. On a straight front, `[0.7, 0.3]` gets 70% of the way to the best in the first
    /// objective and 30% in the second. `[1.0, 0.0]` gives the best in the first. In a tie, the
    /// least sum of weighted shortfalls wins.
    ///
    /// # Errors
    /// If nothing feasible was found, or the weights are not one for each objective, finite, at
    /// least 0 and not all 0.
    pub fn preferred(&self, weights: &[f64]) -> Result<&Candidate<G>, Error> {
        let Some(first) = self.front.first() else {
            return Err(Error::custom("the front is empty"));
        };
        if !self.is_feasible() {
            let least = first.violation;
            let message = format!("nothing feasible was found; the least violation is {least}");
            return Err(Error::custom(message));
        }
        if weights.len() != self.goals.len()
            || weights.iter().all(|&weight| weight == 0.0)
            || !weights
                .iter()
                .all(|weight| (0.0..=f64::MAX).contains(weight))
        {
            let allowed = format!("{} finite numbers from 0 up, not all 0", self.goals.len());
            return Err(Error::parameter(
                "the weights",
                allowed,
                format!("{weights:?}"),
            ));
        }
        let mut shortfalls = vec![[0.0; 2]; self.front.len()];
        for (objective, (&goal, weight)) in self.goals.iter().zip(weights).enumerate() {
            let cost =
                |candidate: &Candidate<G>| Some(goal.orient(*candidate.objectives.get(objective)?));
            let values = self.front.iter().map_while(cost);
            let span = Span::of(values.clone());
            for ([greatest, sum], value) in shortfalls.iter_mut().zip(values) {
                let shortfall = span.position(value) * weight;
                (*greatest, *sum) = (shortfall.max(*greatest), *sum + shortfall);
            }
        }
        let rated = self.front.iter().zip(shortfalls);
        let best = rated.reduce(|best, next| if next.1 < best.1 { next } else { best });
        Ok(best.map_or(first, |(candidate, _)| candidate))
    }
}

#[cfg(feature = "serde")]
mod stored {
    use moea_core::{Pool, Population};
    use serde::{Deserialize, Deserializer};

    use super::{Candidate, Constrained, Duration, Error, Goal, Solution, StopReason};
    use crate::evaluation::write_row;

    #[derive(Deserialize)]
    #[serde(remote = "Solution")]
    struct Unchecked<G> {
        front: Vec<Candidate<G>>,
        goals: Vec<Goal>,
        generations: u64,
        evaluations: u64,
        failures: u64,
        elapsed: Duration,
        stop_reason: StopReason,
    }

    impl<'de, G: Deserialize<'de>> Deserialize<'de> for Solution<G> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let solution = Unchecked::deserialize(deserializer)?;
            check(&solution).map_err(serde::de::Error::custom)?;
            Ok(solution)
        }
    }

    fn check<G>(Solution { front, goals, .. }: &Solution<G>) -> Result<(), Error> {
        let (mut pool, mut row) = (Pool::new(), vec![Constrained::default(); goals.len()]);
        for candidate in front {
            if candidate.violation < 0.0 {
                return Err(Error::parameter(
                    "a violation",
                    "at least 0",
                    candidate.violation,
                ));
            }
            write_row(&candidate.objectives, candidate.violation, goals, &mut row)?;
            pool.push(&(), &row)?;
        }
        if pool.standings().non_dominated().len() < front.len() {
            return Err(Error::custom("one candidate dominates or equals another"));
        }
        Ok(())
    }
}
