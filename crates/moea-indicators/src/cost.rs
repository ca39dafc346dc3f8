//! The measures of nearness that several indicators share.

/// What it costs to reach a target from a query.
pub(crate) trait Cost: Copy {
    /// The cost before any objective is counted.
    const START: f64 = 0.0;

    /// Counts one more objective.
    fn add(self, cost: f64, target: f64, query: f64) -> f64;

    /// The cheapest target value from `low` to `high`.
    #[inline]
    fn cheapest(self, low: f64, high: f64, query: f64) -> f64 {
        smaller(larger(query, low), high)
    }
}

/// `f64::max` without its handling of NaN, so that it is one instruction.
#[inline]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// `f64::min` without its handling of NaN.
#[inline]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The square of the Euclidean distance.
#[derive(Clone, Copy)]
pub(crate) struct Squared;

impl Cost for Squared {
    #[inline]
    fn add(self, cost: f64, target: f64, query: f64) -> f64 {
        cost + (target - query) * (target - query)
    }
}

/// The most by which the target is worse in one objective.
#[derive(Clone, Copy)]
pub(crate) struct Difference;

impl Cost for Difference {
    const START: f64 = f64::NEG_INFINITY;

    #[inline]
    fn add(self, cost: f64, target: f64, query: f64) -> f64 {
        larger(cost, target - query)
    }

    #[inline]
    fn cheapest(self, low: f64, _: f64, _: f64) -> f64 {
        low
    }
}
