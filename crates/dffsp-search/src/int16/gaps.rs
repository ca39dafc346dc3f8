//! Fills the gaps of a front of makespans and flow times. A weighted sum leads only to the front's
//! convex hull, so each short walk aims below a *corner* of the staircase instead: the worse values
//! of two neighbours.

use moea_core::RngExt;

use super::walk::Int16Annealer;
use crate::anneal::{WalkSettings, cooled};
use crate::objectives::Point;
use crate::orders::Orders;
use crate::tuning::*;

/// The space before a point of the staircase, or after the last.
struct Gap {
    corner: [f32; 2],
    /// Its sides, each as a share of the corner's value, added.
    size: f32,
    /// The weight that makes both of its sides cost about the same.
    makespan_share: f32,
}

impl Gap {
    fn before(points: &[Point], index: usize) -> Self {
        let last = points.len() - 1;
        let (left, right) = (points[index.saturating_sub(1)], points[index.min(last)]);
        let beyond = |is_end: bool| 1.0 + f32::from(is_end) * GAP_BEYOND_AN_END;
        let corner = [
            right[0] * beyond(index > last),
            left[1] * beyond(index == 0),
        ];
        // The slope is steadier over some more points.
        let (first, end) = (points[index.saturating_sub(3)], points[last.min(index + 2)]);
        let share = |low: f32, high: f32| (high - low) / high.max(1.0) + f32::EPSILON;
        let (width, height) = (share(first[0], end[0]), share(end[1], first[1]));
        Self {
            corner,
            size: share(left[0], corner[0]) + share(right[1], corner[1]),
            makespan_share: 0.5 + GAP_SLOPE_SHARE * (height / (width + height) - 0.5),
        }
    }
}

impl Int16Annealer<'_, '_> {
    /// Goes on until the steps are used up, or gives `false` at a schedule that does not fit
    /// 16 bits. `shared` gives a member of the shared archive.
    #[must_use]
    pub(crate) fn fill_gaps(&mut self, shared: &dyn Fn(usize) -> Orders) -> bool {
        while self.steps.allows_more() {
            let points = &self.archive.points;
            // The larger of two.
            let [a, b] = [(); 2].map(|()| self.rng.random_range(0..=points.len() as u32) as usize);
            let is_larger = Gap::before(points, a).size > Gap::before(points, b).size;
            let index = if is_larger { a } else { b };
            let member = index.saturating_sub(self.rng.random::<bool>().into());
            let (gap, member) = (Gap::before(points, index), member.min(points.len() - 1));
            let orders = self.archive.orders(member, shared);
            if !self.load(&orders, points[member][0]) {
                return false;
            }
            for stage in 0..GAP_STAGES {
                if !self.steps.allows_more() {
                    break;
                }
                let settings = WalkSettings {
                    shares: [gap.makespan_share, 1.0 - gap.makespan_share, 0.0, 0.0],
                    temperature: cooled(GAP_TEMPERATURES, stage as f32 / (GAP_STAGES - 1) as f32),
                    share_of_max: GAP_SHARE_OF_MAX,
                };
                let target = gap.corner.map(|value| value * (1.0 - GAP_DEPTH));
                self.walk(
                    settings,
                    Some(target),
                    GAP_BATCHES_PER_JOB * self.times.jobs,
                );
            }
        }
        true
    }
}
