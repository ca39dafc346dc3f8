//! The plane of two objectives. It takes minimised points, and shows their true values.

use moea_core::Goal;

use super::axis::PlotAxis;
use super::chart::{Chart, RIGHT, TOP};

pub(super) const LEFT: f64 = 68.0;
pub(super) const BOTTOM: f64 = 260.0;

pub(super) struct Plane {
    axes: [PlotAxis; 2],
    names: [String; 2],
}

impl Plane {
    /// A plane that holds all `points`, for objectives with these names and goals.
    pub(super) fn new<'a>(
        points: impl Iterator<Item = &'a [f64; 2]> + Clone,
        objectives: [(String, Goal); 2],
    ) -> Self {
        let axis = |at: usize, pixels| {
            PlotAxis::of_costs(
                points.clone().map(|point| point[at]),
                objectives[at].1,
                pixels,
            )
        };
        let axes = [axis(0, [LEFT, RIGHT]), axis(1, [BOTTOM, TOP])];
        Self {
            names: [0, 1].map(|at| axes[at].named(&objectives[at].0)),
            axes,
        }
    }

    /// The position of a point. An infinite value lies on the edge.
    pub(super) fn place(&self, point: &[f64; 2]) -> [f64; 2] {
        [0, 1].map(|at| self.axes[at].at(point[at]))
    }

    /// The path through the corners of an attainment surface; `None` if it has none.
    pub(super) fn staircase(&self, corners: &[[f64; 2]]) -> Option<String> {
        let [start, _] = self.place(corners.first()?);
        let [x_end, y_end] = self.place(&[f64::INFINITY; 2]);
        let steps = corners.iter().map(|corner| self.place(corner));
        let steps: String = steps.map(|[x, y]| format!("H{x}V{y}")).collect();
        Some(format!("M{start} {y_end}{steps}H{x_end}"))
    }

    /// An empty chart of this plane.
    pub(super) fn chart(&self, title: String) -> Chart {
        let mut chart = Chart::new(title, LEFT, BOTTOM);
        [chart.x_name, chart.y_name] = self.names.clone();
        [chart.x_ticks, chart.y_ticks] = self.axes.each_ref().map(PlotAxis::ticks);
        chart
    }
}
