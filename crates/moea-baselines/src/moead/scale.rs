//! The ideal point, and the factors that make the objectives comparable.

/// The least share of its range that an objective keeps from one generation to the next. Above it,
/// the ranges lag behind a population that converges fast; below it, ZDT2's front can collapse.
const DAMPING: f64 = 0.9;
/// A value so many ranges from the ideal is a penalty. As a range it would take hundreds of damped
/// generations to wear off.
const OUTLIER: f64 = 1e6;
/// First ranges within this factor of each other may well be in like units.
const LIKE_UNITS: f64 = 1000.0;
/// The factor by which gradual scaling at first doubts a narrow range, and the share of that which
/// it keeps each generation.
const FIRST_DOUBT: f64 = 10.0;
const DOUBT_KEPT: f64 = 0.98;

/// How [`Moead`](crate::Moead) makes the objectives comparable before it weights them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MoeadScaling {
    /// As [`Population`](Self::Population), but a range shrinks by at most a tenth in a generation.
    /// It suits objectives in any units.
    #[default]
    Damped,
    /// As [`Damped`](Self::Damped), but at first a range counts ten times as wide, up to the widest.
    /// That wears off in 114 generations, and is skipped if the first ranges differ 1000-fold.
    ///
    /// It suits more than five objectives. There a young population shows little of some ranges, and
    /// to magnify those objectives would hold it back from the rest.
    Gradual,
    /// By the range from the best value seen to the population's worst. If the population gathers
    /// for a while in one objective, that range vanishes, and the front can shrink to a point.
    Population,
    /// Not at all, as in the plain method. It is the best choice for objectives in like units.
    Off,
}

/// Maps each objective's range onto 0 to 1.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Scale {
    ideal: Vec<f64>,
    /// The reciprocals of the ranges.
    factors: Vec<f64>,
    /// At least 1.
    doubt: f64,
    /// The factors with the doubt taken off.
    applied: Vec<f64>,
}

impl Scale {
    pub(super) fn new<'p>(
        points: impl Iterator<Item = &'p [f64]> + Clone,
        width: usize,
        scaling: MoeadScaling,
    ) -> Self {
        let mut scale = Self {
            ideal: vec![f64::MAX; width],
            factors: vec![1.0; width],
            doubt: 1.0,
            applied: vec![1.0; width],
        };
        points.clone().for_each(|point| scale.lower_ideal(point));
        if matches!(scaling, MoeadScaling::Damped | MoeadScaling::Gradual) {
            for (objective, (factor, ideal)) in
                scale.factors.iter_mut().zip(&scale.ideal).enumerate()
            {
                let mut gaps: Vec<f64> = points
                    .clone()
                    .map(|point| point[objective] - ideal)
                    .filter(|&gap| gap > 0.0)
                    .collect();
                gaps.sort_by(f64::total_cmp);
                // Penalties lie past a jump. A long tail has none, however far it is from the median.
                let mut runs = gaps[gaps.len() / 2..].chunk_by(|low, high| *high <= low * OUTLIER);
                let range = runs.next().and_then(<[f64]>::last);
                *factor = range
                    .map(|range| range.recip())
                    .filter(|factor| factor.is_normal())
                    .unwrap_or(1.0);
            }
        }
        let most = LIKE_UNITS * scale.least_factor();
        if scaling == MoeadScaling::Gradual && scale.factors.iter().all(|&factor| factor <= most) {
            scale.doubt = FIRST_DOUBT;
        }
        scale.fit(points, scaling);
        scale
    }

    fn least_factor(&self) -> f64 {
        self.factors.iter().copied().fold(f64::MAX, f64::min)
    }

    /// Keeps the factors, but takes the ideal from `points` alone.
    pub(super) fn reset_ideal<'p>(&mut self, points: impl Iterator<Item = &'p [f64]>) {
        self.ideal.fill(f64::MAX);
        points.for_each(|point| self.lower_ideal(point));
    }

    pub(super) fn lower_ideal(&mut self, point: &[f64]) {
        self.ideal
            .iter_mut()
            .zip(point)
            .for_each(|(ideal, &value)| *ideal = ideal.min(value));
    }

    /// Takes the ranges from a population. An objective without a range keeps its last one.
    pub(super) fn fit<'p>(
        &mut self,
        points: impl Iterator<Item = &'p [f64]> + Clone,
        scaling: MoeadScaling,
    ) {
        let (most_growth, outlier) = match scaling {
            MoeadScaling::Damped | MoeadScaling::Gradual => (1.0 / DAMPING, OUTLIER),
            MoeadScaling::Population => (f64::INFINITY, f64::INFINITY),
            MoeadScaling::Off => return,
        };
        for (objective, (factor, &ideal)) in self.factors.iter_mut().zip(&self.ideal).enumerate() {
            let gaps = points.clone().map(|point| point[objective] - ideal);
            let usual = gaps.clone().filter(|gap| gap * *factor <= outlier);
            let range = match usual.fold(0.0, f64::max) {
                0.0 => gaps.fold(0.0, f64::max),
                range => range,
            };
            let fitted = 1.0 / range;
            if fitted.is_normal() {
                *factor = fitted.min(*factor * most_growth);
            }
        }
        let least = self.least_factor();
        for (applied, factor) in self.applied.iter_mut().zip(&self.factors) {
            *applied = (factor / self.doubt).max(least);
        }
        self.doubt = (self.doubt * DOUBT_KEPT).max(1.0);
    }

    #[inline]
    pub(super) fn apply(&self, point: &[f64]) -> impl Iterator<Item = f64> {
        let parts = point.iter().zip(&self.ideal).zip(&self.applied);
        parts.map(|((value, ideal), factor)| (value - ideal) * factor)
    }

    #[cfg(feature = "serde")]
    pub(super) fn suits(&self, width: usize) -> bool {
        [self.ideal.len(), self.factors.len(), self.applied.len()] == [width; 3]
            && self
                .factors
                .iter()
                .chain(&self.applied)
                .all(|&factor| factor > 0.0)
            && (1.0..=FIRST_DOUBT).contains(&self.doubt)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MoeadDecomposition::Tchebycheff;

    fn values(points: &[f64]) -> Vec<f64> {
        let scale = Scale::new(points.chunks(2), 2, MoeadScaling::default());
        let value = |point| Tchebycheff.value(scale.apply(point), &[0.5, 0.5]);
        points.chunks(2).map(value).collect()
    }

    #[test]
    fn equal_weights_prefer_the_middle_whatever_the_units() {
        let points = [0.0, 1000.0, 0.5, 500.0, 1.0, 0.0];
        assert_eq!(values(&points), [0.5, 0.25, 0.5]);
    }

    #[test]
    fn a_penalty_does_not_set_the_range() {
        let points = [0.0, 4.0, 1.0, 2.0, 2.0, 0.0, 1.0, 3.0, 1.0, 1e30];
        assert_eq!(values(&points)[..3], [0.5, 0.25, 0.5]);
    }

    #[test]
    fn a_long_tail_is_no_penalty() {
        let tail = [0.0, 1e-30, 1e-25, 1e-20, 1e-15, 1e-10, 1e-5, 1.0];
        let scale = Scale::new(tail.chunks(1), 1, MoeadScaling::Damped);
        assert_eq!(scale.applied, [1.0]);
    }

    #[test]
    fn gradual_scaling_doubts_like_units_for_a_while() {
        let applied = |narrow: f64, generations: usize| {
            let points = [0.0, 1.0, narrow, 0.0];
            let mut scale = Scale::new(points.chunks(2), 2, MoeadScaling::Gradual);
            (0..generations).for_each(|_| scale.fit(points.chunks(2), MoeadScaling::Gradual));
            scale.applied
        };
        assert_eq!(applied(0.25, 0), [1.0, 1.0]);
        assert_eq!(applied(0.01, 0), [10.0, 1.0]);
        assert_eq!(applied(0.25, 114), [4.0, 1.0]);
        assert_eq!(applied(1.0 / 1024.0, 0), [1024.0, 1.0]);
    }

    #[test]
    fn a_range_of_zero_gives_no_nan() {
        assert_eq!(values(&[3.0, 1.0, 3.0, 2.0]), [0.0, 0.5]);
    }
}
