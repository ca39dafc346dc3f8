//! Where one algorithm's runs reach more often than another's.

use moea_core::{Goal, Points};
use moea_indicators::{attainment_surface, minimised};

use super::chart::{COLOURS, Chart, Figure, LegendLabel, Stroke};
use super::plane::Plane;
use super::series::short_names;
use super::shade_grid::{SHADES, ShadeGrid};
use crate::Error;

/// The differences between the empirical attainment functions of two named groups of runs
/// (López-Ibáñez, Paquete and Stützle 2010), with their median fronts. It needs the feature `html`.
///
/// A region has the colour of the group whose runs dominate it more often, a shade darker for each
/// 20% of the runs. The groups may differ in size, and an empty run attains nothing. `objectives`
/// gives the axes' names and goals; a maximised objective has its true sign in the runs.
///
/// ```
/// use moea_core::{Goal, Points};
///
/// let ours = [Points::new([[1.0, 4.0], [3.0, 2.0]])?, Points::new([[2.0, 3.0]])?];
/// let theirs = [Points::new([[2.0, 4.0], [4.0, 1.0]])?];
/// let figure = moea_harness::attainment_difference_figure(
///     [("ours", &ours), ("theirs", &theirs)],
///     [("cost", Goal::Minimise), ("delay", Goal::Minimise)],
/// )?;
/// assert!(figure.svg.contains("ours more often"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a group has no run, or a run is not of two objectives.
pub fn attainment_difference_figure(
    groups: [(&str, &[Points]); 2],
    objectives: [(&str, Goal); 2],
) -> Result<Figure, Error> {
    let goals = objectives.map(|(_, goal)| goal);
    let costs = |(_, runs): (_, &[Points])| {
        let runs = runs.iter().map(|run| minimised(run, &goals));
        runs.collect::<Result<Vec<_>, _>>()
    };
    let (names, runs) = (
        short_names(&groups.map(|(name, _)| name)),
        [costs(groups[0])?, costs(groups[1])?],
    );
    let sides = [0, 1].map(|style| Side {
        name: &names[style],
        style,
        runs: runs[style].iter().collect(),
    });
    let objectives = objectives.map(|(name, goal)| (name.to_owned(), goal));
    Ok(draw(TITLE.to_owned(), sides.each_ref(), objectives)?.into_figure())
}

pub(super) const TITLE: &str = "Differences in attainment";

/// A group of minimised runs.
pub(super) struct Side<'a> {
    pub(super) name: &'a str,
    /// Its place among the colours.
    pub(super) style: usize,
    pub(super) runs: Vec<&'a Points>,
}

impl Side<'_> {
    /// The corners of what half of the runs reach; none if there is no run.
    pub(super) fn median_front(&self) -> Result<Vec<[f64; 2]>, Error> {
        if self.runs.is_empty() {
            return Ok(Vec::new());
        }
        let surface = attainment_surface(self.runs.iter().copied(), self.runs.len().div_ceil(2))?;
        Ok(surface.values().as_chunks().0.to_vec())
    }
}

pub(super) fn draw(
    title: String,
    sides: [&Side<'_>; 2],
    objectives: [(String, Goal); 2],
) -> Result<Chart, Error> {
    let all = sides.iter().flat_map(|side| &side.runs);
    let plane = Plane::new(all.flat_map(|run| run.values().as_chunks().0), objectives);
    let grid = ShadeGrid::new(&plane, sides.map(|side| &side.runs[..]))?;
    let mut chart = plane.chart(title);
    for side in sides {
        let line = |path| Stroke::line(&format!("median of {}", side.name), side.style, path);
        chart
            .shapes
            .extend(plane.staircase(&side.median_front()?).map(line));
    }
    chart.add_legend();

    // The shades are layers, so that a greater difference is darker.
    let mut layers = Vec::new();
    for (side, sign) in sides.into_iter().zip([1, -1]) {
        let (text, y) = (format!("{} more often", side.name), chart.height + 4.0);
        layers.extend((1..=SHADES).map(|shade| {
            let (from, top) = (16.0 + 12.0 * f64::from(shade - 1), y - 5.0);
            let key = format!("M{from} {top}H76v10H{from}Z");
            Stroke {
                fill: COLOURS[side.style],
                width: 0.0,
                ..Stroke::line(
                    &text,
                    side.style,
                    grid.outline(|found| sign * found >= shade) + &key,
                )
            }
        }));
        chart.legend.push(LegendLabel { x: 82.0, y, text });
        chart.height += 17.0;
    }
    chart.shapes.splice(..0, layers);
    Ok(chart)
}
