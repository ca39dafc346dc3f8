//! The figures with a line for each algorithm: attainment surfaces and convergence.

use moea_core::{Goal, Points};

use super::attainment::{self, Side};
use super::axis::PlotAxis;
use super::box_plot;
use super::chart::{Chart, Figure, RIGHT, Stroke, TOP};
use super::plane::{BOTTOM, LEFT, Plane};
use super::series::Series;
use crate::{Error, Report};

/// What the figures of one instance are drawn from.
pub(super) struct Subject<'a> {
    pub(super) report: &'a Report,
    pub(super) index: usize,
    pub(super) name: &'a str,
    pub(super) caption: &'a str,
    /// The first two.
    pub(super) objectives: [(String, Goal); 2],
    pub(super) series: &'a [Series<'a>],
}

impl Subject<'_> {
    /// The median fronts and how `igd` and `hv` developed; the box plots; and the control's
    /// attainment against that of each rival.
    pub(super) fn figures(&self) -> Result<[Vec<Figure>; 3], Error> {
        let [mut curves, mut boxes, mut differences] = [const { Vec::new() }; 3];
        let reference = self.report.minimised_reference(self.index);
        if let Some(reference) = reference.filter(|front| front.objective_count() == 2) {
            let sides = self.sides();
            curves.push(self.fronts(&sides, reference)?);
            for pair in sides[1..].iter().map(|rival| [&sides[0], rival]) {
                if pair.iter().all(|side| !side.runs.is_empty()) {
                    let title = format!("Attainment against {} on {}", pair[1].name, self.caption);
                    differences.push(attainment::draw(title, pair, self.objectives.clone())?);
                }
            }
        }
        for indicator in self.report.indicators() {
            if ["igd", "hv"].contains(&indicator.name()) {
                curves.extend(self.convergence(indicator.name())?);
            }
            boxes.extend(box_plot::draw(self, indicator));
        }
        Ok([curves, boxes, differences]
            .map(|row| row.into_iter().map(Chart::into_figure).collect()))
    }

    fn sides(&self) -> Vec<Side<'_>> {
        let runs = &self.report.results().runs[self.index];
        let all = self.series.iter().zip(runs);
        let sides = all.filter_map(|(series, runs)| {
            Some(Side {
                name: &series.short_name,
                style: series.style?,
                runs: runs.iter().map(|run| &run.costs).collect(),
            })
        });
        sides.collect()
    }

    fn fronts(&self, sides: &[Side<'_>], reference: &Points) -> Result<Chart, Error> {
        let (reference, _) = reference.values().as_chunks();
        let surfaces = sides.iter().map(Side::median_front);
        let surfaces: Vec<_> = surfaces.collect::<Result<_, _>>()?;
        let points = surfaces.iter().flatten().chain(reference);
        let plane = Plane::new(points, self.objectives.clone());
        let mut chart = plane.chart(format!("Median fronts on {}", self.caption));
        for (side, surface) in sides.iter().zip(&surfaces) {
            let line = |path| Stroke::line(side.name, side.style, path);
            chart.shapes.extend(plane.staircase(surface).map(line));
        }
        let places = reference.iter().map(|point| plane.place(point));
        let known = self.report.results().manifest.known_front(self.index);
        chart.shapes.push(match known {
            Some(_) => Stroke::dots("known front", "#8c8c8c", apart(places)),
            None => Stroke::dots("best of all runs", "#222222", places),
        });
        chart.add_legend();
        Ok(chart)
    }

    /// `None` if no algorithm has a curve.
    fn convergence(&self, indicator: &str) -> Result<Option<Chart>, Error> {
        let mut curves = Vec::new();
        for series in self.series {
            if let Some(style) = series.style {
                let curve = self.report.convergence(self.name, series.name, indicator)?;
                curves.extend((!curve.is_empty()).then_some((&series.short_name, style, curve)));
            }
        }
        if curves.is_empty() {
            return Ok(None);
        }
        let points = || curves.iter().flat_map(|(.., curve)| curve);
        let along = |axis: usize| Vec::from_iter(points().map(|point| point[axis]));
        let ends = || curves.iter().map(|(.., curve)| curve[curve.len() - 1][0]);
        // Under a time budget, one algorithm may count a hundred times the evaluations of another.
        let x = if ends().any(|most| ends().any(|least| most > 10.0 * least)) {
            PlotAxis::logarithmic(along(0), [LEFT, RIGHT])
        } else {
            PlotAxis::linear(along(0), [LEFT, RIGHT])
        };
        let y = match indicator {
            "igd" => PlotAxis::logarithmic(along(1), [BOTTOM, TOP]),
            _ => PlotAxis::linear(along(1), [BOTTOM, TOP]),
        };

        let title = format!("Convergence of {indicator} on {}", self.caption);
        let mut chart = Chart::new(title, LEFT, BOTTOM);
        for (name, style, curve) in &curves {
            let place = |point: &[f64; 2]| format!("{} {}", x.at(point[0]), y.at(point[1]));
            // The last stroke shows a curve of one point.
            let path = format!("M{}h1", Vec::from_iter(curve.iter().map(place)).join("L"));
            chart.shapes.push(Stroke::line(name, *style, path));
        }
        chart.x_name = x.named("evaluations");
        chart.y_name = y.named(&format!("median {indicator}"));
        (chart.x_ticks, chart.y_ticks) = (x.ticks(), y.ticks());
        chart.add_legend();
        Ok(Some(chart))
    }
}

/// Thins a dense front, whose rings would make a band that hides the lines.
fn apart(places: impl Iterator<Item = [f64; 2]>) -> impl Iterator<Item = [f64; 2]> {
    const LEAST_GAP: f64 = 6.0;
    let mut places: Vec<_> = places.collect();
    places.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    places.dedup_by(|a, b| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) < LEAST_GAP);
    places.into_iter()
}
