//! Parallel coordinates: an axis for each objective, and a line for each point.

use std::collections::BTreeSet;

use askama::Template;
use moea_core::Goal;

use super::scene::Scene;
use crate::html::axis::{AxisTick, PlotAxis};
use crate::html::chart::{COLOURS, WIDTH};
use crate::html::series::shorten;

pub(super) const MOST_AXES: usize = 30;
/// For one group, besides its best and worst point in each objective.
const MOST_LINES: usize = 250;
pub(super) const HEIGHT: f64 = 290.0;
const ENDS: [f64; 2] = [250.0, 32.0];
const MARGIN: f64 = 52.0;

#[derive(Template)]
#[template(path = "parallel.html")]
pub(super) struct ParallelChart {
    pub(super) width: f64,
    title: String,
    axes: Vec<UprightAxis>,
    colour: &'static str,
    opacity: f64,
    /// The points of each polyline.
    lines: Vec<String>,
    reference_lines: Vec<String>,
}

struct UprightAxis {
    x: f64,
    scale: PlotAxis,
    ticks: Vec<AxisTick>,
    name: String,
    is_maximised: bool,
}

impl ParallelChart {
    /// The chart of one group, on the axes that all share.
    pub(super) fn new(scene: &Scene, index: usize) -> Self {
        let count = scene.objectives.len().min(MOST_AXES);
        let width = (2.0 * MARGIN + 68.0 * (count - 1) as f64).max(WIDTH);
        let gap = ((width - 2.0 * MARGIN) / (count - 1) as f64).floor();
        let axis = |at: usize| {
            let (name, goal) = &scene.objectives[at];
            let is_maximised = *goal == Goal::Maximise;
            // Turned twice, a maximised axis has its best value at the foot too.
            let pixels = if is_maximised {
                [ENDS[1], ENDS[0]]
            } else {
                ENDS
            };
            let scale = PlotAxis::of_costs(scene.bounds[at], *goal, pixels);
            UprightAxis {
                x: MARGIN + gap * at as f64,
                ticks: scale.ticks(),
                scale,
                name: shorten(name, (gap.min(2.0 * MARGIN) / 5.8) as usize),
                is_maximised,
            }
        };
        let axes = Vec::from_iter((0..count).map(axis));
        let group = &scene.groups[index];
        let points = Vec::from_iter(group.points());
        let lines = polylines(&points, &axes);
        let name = group.name.clone();
        Self {
            width,
            title: match (lines.len(), points.len()) {
                (shown, all) if shown < all => format!("{name}: {shown} of {all} points"),
                _ => name,
            },
            colour: COLOURS[index],
            opacity: if lines.len() > 50 { 0.3 } else { 0.7 },
            lines,
            reference_lines: polylines(&Vec::from_iter(&scene.reference_front), &axes),
            axes,
        }
    }
}

/// Lines for points spread through the list, and for the extremes.
fn polylines(points: &[&[f64]], axes: &[UprightAxis]) -> Vec<String> {
    let (all, count) = (points.len(), points.len().min(MOST_LINES));
    let mut chosen = BTreeSet::from_iter((0..count).map(|step| step * all / count));
    for at in 0..axes.len() {
        let values = || points.iter().map(|point| point[at]).enumerate();
        let order = |a: &(usize, f64), b: &(usize, f64)| a.1.total_cmp(&b.1);
        let extremes = [values().min_by(order), values().max_by(order)];
        chosen.extend(extremes.into_iter().flatten().map(|(index, _)| index));
    }
    let corner =
        |(axis, &value): (&UprightAxis, &f64)| format!("{},{} ", axis.x, axis.scale.at(value));
    let line = |index: usize| axes.iter().zip(points[index]).map(corner).collect();
    chosen.into_iter().map(line).collect()
}
