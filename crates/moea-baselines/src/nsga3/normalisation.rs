//! The ideal point and the hyperplane by which NSGA-III scales its objectives.

use crate::survivors::Contest;

/// In the search for an axis's extreme point, the other objectives count this much more.
const OFF_AXIS_WEIGHT: f64 = 1e6;
/// A point within this share of each range from an axis counts as on it. Otherwise a poor point
/// that happens to lie exactly on the axis would stay its extreme for good.
const NEAR_AXIS: f64 = 0.01;

/// What is remembered of the feasible members so far; all empty until there is one.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Normalisation {
    ideal: Vec<f64>,
    worst: Vec<f64>,
    /// A point for each objective, one after another.
    extremes: Vec<f64>,
    /// The last scale's ranges.
    ranges: Vec<f64>,
}

pub(super) struct Scale {
    ideal: Vec<f64>,
    ranges: Vec<f64>,
}

impl Scale {
    pub(super) fn apply(&self, point: &[f64]) -> impl Iterator<Item = f64> {
        let parts = point.iter().zip(&self.ideal).zip(&self.ranges);
        parts.map(|((&value, &ideal), range)| gap(value, ideal) / range)
    }
}

/// Halved, so that no range overflows.
fn gap(value: f64, ideal: f64) -> f64 {
    value / 2.0 - ideal / 2.0
}

impl Normalisation {
    /// `None` while nothing is feasible.
    pub(super) fn update(&mut self, contest: &Contest, ranks: &[usize]) -> Option<Scale> {
        let feasible = || (0..ranks.len()).filter(|&member| contest.violations[member] == 0.0);
        let front = || {
            feasible()
                .filter(|&member| ranks[member] == 0)
                .map(|member| contest.point(member))
        };
        let everyone = || feasible().map(|member| contest.point(member));
        let first = front().next()?;
        if self.ideal.is_empty() {
            (self.ideal, self.worst) = (first.to_vec(), first.to_vec());
        }
        for point in everyone() {
            for ((ideal, worst), &value) in self.ideal.iter_mut().zip(&mut self.worst).zip(point) {
                (*ideal, *worst) = (ideal.min(value), worst.max(value));
            }
        }
        let (of_front, of_everyone) = (self.ranges_of(front()), self.ranges_of(everyone()));
        if self.ranges.is_empty() {
            self.ranges = of_everyone.iter().map(|&range| or_one(range)).collect();
        }
        self.extremes = self.extremes_among(front());

        let seen = self.ranges_of([&self.worst[..]].into_iter());
        let ranges = match self.intercepts() {
            Some(intercepts) => intercepts.iter().zip(seen).map(|(a, b)| a.min(b)).collect(),
            None => of_front,
        };
        let is_wide = |range: f64, most: f64| range > 1e-6 * most;
        self.ranges = (ranges.into_iter().zip(of_everyone))
            .map(|(range, most)| or_one(if is_wide(range, most) { range } else { most }))
            .collect();
        Some(Scale {
            ideal: self.ideal.clone(),
            ranges: self.ranges.clone(),
        })
    }

    fn ranges_of<'p>(&self, points: impl Iterator<Item = &'p [f64]>) -> Vec<f64> {
        let mut ranges = vec![0.0f64; self.ideal.len()];
        for point in points {
            for ((range, &value), &ideal) in ranges.iter_mut().zip(point).zip(&self.ideal) {
                *range = range.max(gap(value, ideal));
            }
        }
        ranges
    }

    /// For each axis, the point that lies nearest to it, of `front` and the extremes so far.
    fn extremes_among<'p>(&'p self, front: impl Iterator<Item = &'p [f64]>) -> Vec<f64> {
        let width = self.ideal.len();
        let mut best: Vec<Option<(f64, &[f64])>> = vec![None; width];
        let mut scaled = vec![0.0; width];
        for point in self.extremes.chunks_exact(width).chain(front) {
            let (mut largest, mut second) = (0.0f64, 0.0f64);
            for (axis, value) in scaled.iter_mut().enumerate() {
                *value = gap(point[axis], self.ideal[axis]) / self.ranges[axis];
                let counted = if *value < NEAR_AXIS { 0.0 } else { *value };
                (largest, second) = (largest.max(counted), second.max(largest.min(counted)));
            }
            for (best, &own) in best.iter_mut().zip(&scaled) {
                let off_axis = if own == largest { second } else { largest };
                let score = own.max(OFF_AXIS_WEIGHT * off_axis);
                if best.is_none_or(|(least, _)| score < least) {
                    *best = Some((score, point));
                }
            }
        }
        let points = best.into_iter().flatten();
        points.flat_map(|(_, point)| point).copied().collect()
    }

    /// Where the hyperplane through the extremes meets the axes, if it meets all on their positive side.
    fn intercepts(&self) -> Option<Vec<f64>> {
        let equation = |point: &[f64]| {
            let scaled =
                (0..point.len()).map(|axis| gap(point[axis], self.ideal[axis]) / self.ranges[axis]);
            scaled.chain([1.0]).collect()
        };
        let equations = self.extremes.chunks_exact(self.ideal.len()).map(equation);
        let slopes = solve(equations.collect())?.into_iter().zip(&self.ranges);
        slopes
            .map(|(slope, range)| (slope > 0.0 && slope < 1e6).then(|| range / slope))
            .collect()
    }

    #[cfg(feature = "serde")]
    pub(super) fn suits(&self, objective_count: usize) -> bool {
        let width = self.ideal.len();
        let lengths = [self.worst.len(), self.ranges.len(), self.extremes.len()];
        [0, objective_count].contains(&width)
            && lengths == [width, width, width * width]
            && self.ranges.iter().all(|&range| range > 0.0)
    }
}

/// An objective that does not vary may have any range.
fn or_one(range: f64) -> f64 {
    if range > 0.0 { range } else { 1.0 }
}

/// Gauss-Jordan elimination on rows of coefficients and a right side. `None` if they are singular.
fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let count = rows.len();
    for column in 0..count {
        let size = |row: usize| rows[row][column].abs();
        let largest = (column..count).max_by(|&a, &b| size(a).total_cmp(&size(b)))?;
        if size(largest) < 1e-12 {
            return None;
        }
        rows.swap(column, largest);
        let pivot = std::mem::take(&mut rows[column]);
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = row[column] / pivot[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(value, by)| *value -= factor * by);
        }
        rows[column] = pivot;
    }
    Some(
        (0..count)
            .map(|row| rows[row][count] / rows[row][row])
            .collect(),
    )
}

#[cfg(test)]
mod tests {
    use moea_core::Points;

    use super::*;

    fn scaled(rows: &[[f64; 3]], point: [f64; 3]) -> Vec<f64> {
        let contest = crate::survivors::tests::contest(&Points::new(rows).unwrap());
        let scale = Normalisation::default().update(&contest, &contest.standings.ranks());
        let rounded = |value: f64| (value * 1e9).round() / 1e9;
        scale.unwrap().apply(&point).map(rounded).collect()
    }

    #[test]
    fn the_plane_through_the_extremes_sets_the_scale() {
        // The first three lie on x/4 + y/40 + z/400 = 1, though none is on the first axis.
        let rows = [
            [3., 10., 0.],
            [0., 40., 0.],
            [0., 0., 400.],
            [9., 90., 900.],
        ];
        assert_eq!(scaled(&rows, [2., 10., 100.]), [0.5, 0.25, 0.25]);
    }

    #[test]
    fn without_a_plane_the_front_sets_it_and_then_the_population() {
        let line = [[0., 4., 7.], [2., 0., 7.], [9., 9., 15.]];
        assert_eq!(scaled(&line, [1., 1., 9.]), [0.5, 0.25, 0.25]);
        assert_eq!(scaled(&[[5., 5., 5.]], [5., 5., 5.]), [0.0; 3]);
    }
}
