//! A mark for each point, in the plane of two objectives or along a single one.

use std::collections::HashSet;

use super::scene::Scene;
use crate::html::axis::{AxisTick, PlotAxis};
use crate::html::chart::{COLOURS, Chart, RIGHT, Stroke, TOP, widest};
use crate::html::plane::Plane;

pub(super) const REFERENCE: &str = "reference front";
pub(super) const REFERENCE_COLOUR: &str = "#b0b0b0";
/// For one group in one chart.
const MOST_MARKS: usize = 2000;
/// More marks than this are faint, so that they hide no other group.
const CROWD: usize = 600;

/// Outlines around the pen, for print without colour.
const MARKS: [&str; 8] = [
    "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
    "m-2.2-2.2h4.4v4.4h-4.4z",
    "m0-3.2l2.9 5h-5.8z",
    "m0-3.1l3.1 3.1l-3.1 3.1l-3.1-3.1z",
    "m0 3.2l2.9-5h-5.8z",
    "m-2.4-2.4l4.8 4.8m0-4.8l-4.8 4.8",
    "m-3 0h6m-3-3v6",
    "m-1.5 0a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0",
];
const REFERENCE_MARK: &str = "m-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0";

/// The marks of group `index`, or of the reference front for `None`.
pub(super) fn marks(name: &str, index: Option<usize>, places: &[[f64; 2]]) -> Stroke {
    let (colour, mark, width) = match index {
        Some(index) if places.len() > CROWD => (COLOURS[index], MARKS[index], 0.3),
        Some(index) => (COLOURS[index], MARKS[index], 1.0),
        None => (REFERENCE_COLOUR, REFERENCE_MARK, 1.6),
    };
    let path = places.iter().map(|[x, y]| format!("M{x} {y}{mark}"));
    Stroke {
        colour,
        fill: colour,
        width,
        ..Stroke::line(name, 0, path.collect())
    }
}

/// The chart of two objectives, and whether it had to be thinned.
pub(super) fn pair(scene: &Scene, [x, y]: [usize; 2]) -> (Chart, bool) {
    let corners = [0, 1].map(|end| [scene.bounds[x][end], scene.bounds[y][end]]);
    let objectives = [x, y].map(|at| scene.objectives[at].clone());
    let title = format!("{} against {}", objectives[1].0, objectives[0].0);
    let plane = Plane::new(corners.iter(), objectives);
    let mut chart = plane.chart(title);
    let is_thinned = add_marks(&mut chart, scene, |point, _| {
        plane.place(&[point[x], point[y]])
    });
    (chart, is_thinned)
}

/// The same for a lone objective, with a row for each group.
pub(super) fn strip(scene: &Scene) -> (Chart, bool) {
    let groups = scene.groups.iter().map(|group| &*group.name);
    let names = groups.chain((!scene.reference_front.is_empty()).then_some(REFERENCE));
    let names = Vec::from_iter(names.map(str::to_owned));
    let (left, (name, goal)) = ((widest(&names) + 16.0).min(220.0), &scene.objectives[0]);
    let row = |index: usize| TOP + 24.0 * (index as f64 + 0.5);
    let mut chart = Chart::new(name.clone(), left, row(names.len()) - 12.0);
    let axis = PlotAxis::of_costs(scene.bounds[0], *goal, [left, RIGHT]);
    (chart.x_name, chart.x_ticks) = (axis.named(name), axis.ticks());
    let tick = |(index, text)| AxisTick {
        at: row(index),
        text,
    };
    chart.y_ticks = names.into_iter().enumerate().map(tick).collect();
    let place = |point: &[f64], index: Option<usize>| {
        [axis.at(point[0]), row(index.unwrap_or(scene.groups.len()))]
    };
    let is_thinned = add_marks(&mut chart, scene, place);
    (chart, is_thinned)
}

/// The reference front lies at the back, and small groups on top.
fn add_marks(
    chart: &mut Chart,
    scene: &Scene,
    place: impl Fn(&[f64], Option<usize>) -> [f64; 2],
) -> bool {
    let mut is_thinned = false;
    let mut add = |name: &str, index, points: &mut dyn Iterator<Item = &[f64]>| {
        let mut places = Vec::from_iter(points.map(|point| place(point, index)));
        is_thinned |= places.len() > MOST_MARKS;
        thin(&mut places);
        chart.shapes.push(marks(name, index, &places));
    };
    add(REFERENCE, None, &mut scene.reference_front.iter());
    let mut groups = Vec::from_iter(scene.groups.iter().enumerate());
    groups.sort_by_cached_key(|(_, group)| group.points().count());
    for (index, group) in groups.into_iter().rev() {
        add(&group.name, Some(index), &mut group.points());
    }
    is_thinned
}

/// Keeps one place in each cell of a grid, so that outliers survive where a sample would lose them.
fn thin(places: &mut Vec<[f64; 2]>) {
    let mut cell = 0.5;
    while places.len() > MOST_MARKS {
        let mut seen = HashSet::new();
        places.retain(|place| seen.insert(place.map(|pixel| (pixel / cell) as i32)));
        cell *= 1.5;
    }
}
