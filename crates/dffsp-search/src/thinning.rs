//! Keeps a front of three objectives to a size that fits memory and that a person can look through.

use std::array::from_fn;

use crate::objectives::{OBJECTIVE_COUNT, Point};
use crate::tuning::POINTS_AFTER_THINNING;

/// Which points stay: the best in each objective and `protected`, and then each time the one that is
/// farthest from those.
pub(crate) fn survivors(points: &[Point], protected: Option<usize>) -> Vec<bool> {
    let least = |axis: usize| {
        (0..points.len()).min_by(|&a, &b| points[a][axis].total_cmp(&points[b][axis]))
    };
    let mut first: Vec<usize> = (0..OBJECTIVE_COUNT).filter_map(least).collect();
    let per_range: [f32; OBJECTIVE_COUNT] = from_fn(|axis| {
        let most = points.iter().fold(0.0, |most, point| point[axis].max(most));
        1.0 / (most - points[first[axis]][axis]).max(1e-3)
    });
    first.extend(protected);
    let (mut stays, mut gaps) = (vec![false; points.len()], vec![f32::INFINITY; points.len()]);
    for _ in 0..POINTS_AFTER_THINNING {
        let farthest = || (0..gaps.len()).max_by(|&a, &b| gaps[a].total_cmp(&gaps[b]));
        let Some(next) = first.pop().or_else(farthest) else {
            break;
        };
        stays[next] = true;
        for (gap, point) in gaps.iter_mut().zip(points) {
            let along = |axis: usize| ((point[axis] - points[next][axis]) * per_range[axis]).abs();
            *gap = gap.min((0..OBJECTIVE_COUNT).map(along).sum());
        }
    }
    stays
}
