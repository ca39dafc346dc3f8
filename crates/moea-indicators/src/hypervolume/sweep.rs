//! The hypervolume of two and three objectives, in O(n log n).

use super::index_set::IndexSet;
use crate::cost::smaller;
use crate::sum::sum;

/// Each point, by rising x, adds the strip between it and the lowest point before it.
pub(super) fn area(points: &[[f64; 2]], [right, mut top]: [f64; 2]) -> f64 {
    sum(order_by(points, 0).map(|point| {
        let [x, y] = points[point];
        let before = top;
        top = smaller(top, y);
        (right - x) * (before - top)
    }))
}

/// Each point, by rising z, adds a column above the area that it is the first to cover.
///
/// The covered area is a staircase. Its steps are numbered by their place in the order of x,
/// between two sentinels, and linked from left to right.
pub(super) fn volume(points: &[[f64; 3]], [right, top, ceiling]: [f64; 3]) -> f64 {
    let mut places = vec![0; points.len()];
    let mut steps = Vec::with_capacity(points.len() + 2);
    steps.push([f64::NEG_INFINITY, top]);
    for point in order_by(points, 0) {
        places[point] = steps.len();
        steps.push([points[point][0], points[point][1]]);
    }
    let mut next = vec![steps.len(); steps.len()];
    let mut present = IndexSet::new(steps.len());
    steps.push([right, f64::NEG_INFINITY]);

    sum(order_by(points, 2).map(|point| {
        let ([x, y, z], place) = (points[point], places[point]);
        let previous = present.before(place).unwrap_or(0);
        let (mut left, mut height) = (x, steps[previous][1]);
        if height <= y {
            return 0.0;
        }
        let (mut step, mut area) = (next[previous], 0.0);
        loop {
            area += (steps[step][0] - left) * (height - y);
            [left, height] = steps[step];
            if height < y {
                break;
            }
            present.remove(step);
            step = next[step];
        }
        (next[previous], next[place]) = (place, step);
        present.insert(place);
        area * (ceiling - z)
    }))
}

/// The indices of the points by rising `objective`.
///
/// Integers sort several times faster than indices with a comparison, so each key holds the
/// leading bits of a value above the index. Only keys that tie in those bits are compared exactly.
fn order_by<const M: usize>(points: &[[f64; M]], objective: usize) -> impl Iterator<Item = usize> {
    let mask = points.len().next_power_of_two() as i64 - 1;
    let index = move |key: i64| (key & mask) as usize;
    let exact = |point: &[f64; M]| {
        let bits = point[objective].to_bits() as i64;
        bits ^ ((bits >> 63) & i64::MAX)
    };
    let keys = points
        .iter()
        .zip(0..)
        .map(|(point, at)| exact(point) & !mask | at);
    let mut keys: Vec<i64> = keys.collect();
    keys.sort_unstable();
    for tied in keys.chunk_by_mut(|a, b| (a ^ b) & !mask == 0) {
        tied.sort_by_key(|&key| exact(&points[index(key)]));
    }
    keys.into_iter().map(index)
}
