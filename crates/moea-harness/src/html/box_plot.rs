//! An indicator's values on one instance, a box for each algorithm.

use moea_core::{Goal, Indicator};

use super::axis::{AxisTick, PlotAxis};
use super::chart::{COLOURS, Chart, RIGHT, Stroke, TOP, widest};
use super::curves::Subject;
use super::series::Series;
use crate::Summary;
use crate::stats::quantile;

/// For the algorithms that have no colour of their own.
const PALE: &str = "#a9b4c2";

/// `None` if the indicator has no value here.
pub(super) fn draw(subject: &Subject<'_>, indicator: &dyn Indicator) -> Option<Chart> {
    let (report, algorithms, caption) = (subject.report, subject.series, subject.caption);
    let summary = |series: &Series<'_>| report.summary(subject.name, series.name, indicator.name());
    let summaries: Vec<_> = algorithms.iter().map(summary).collect::<Option<_>>()?;
    let values = summaries
        .iter()
        .flat_map(|summary| &summary.values)
        .copied();
    values.clone().next()?;

    let is_crowded = algorithms.len() > COLOURS.len();
    let row_height = if is_crowded { 15.0 } else { 24.0 };
    let name = |(series, summary): (&Series<'_>, &&Summary)| match summary.infeasible {
        0 => series.short_name.clone(),
        count => format!("{} [{count} infeasible]", series.short_name),
    };
    let names: Vec<_> = algorithms.iter().zip(&summaries).map(name).collect();
    let left = (widest(&names) + 16.0).min(300.0);
    let title = format!("{} on {}", indicator.name(), caption);
    let mut chart = Chart::new(title, left, TOP + row_height * names.len() as f64);
    let axis = PlotAxis::linear(values, [left, RIGHT]);
    for (index, (summary, text)) in summaries.iter().zip(names).enumerate() {
        let at = TOP + row_height * (index as f64 + 0.5);
        let colour = algorithms[index].style.map_or(PALE, |style| COLOURS[style]);
        let name = algorithms[index].name;
        let values = summary.ranked_values(indicator.goal());
        let shapes = shapes(name, colour, &values, &axis, at, row_height / 3.0);
        chart.shapes.extend(shapes.into_iter().flatten());
        chart.y_ticks.push(AxisTick { at, text });
    }
    let better = match indicator.goal() {
        Goal::Minimise => "lower",
        Goal::Maximise => "higher",
    };
    let has_edge = summaries
        .iter()
        .any(|own| own.infeasible_without_value() > 0);
    let edge = if has_edge {
        "; infeasible at the edge"
    } else {
        ""
    };
    chart.x_name = format!("{} ({better} is better{edge})", indicator.name());
    chart.x_ticks = axis.ticks();
    Some(chart)
}

/// Tukey's box at height `y`: the box with its whiskers, the median, and the outliers. What
/// is infinite lies on the edge of the plot.
fn shapes(
    name: &str,
    colour: &'static str,
    values: &[f64],
    axis: &PlotAxis,
    y: f64,
    half: f64,
) -> Option<[Stroke; 3]> {
    let [lower, median, upper] = [0.25, 0.5, 0.75].map(|share| quantile(values, share));
    let (lower, median, upper) = (lower?, median?, upper?);
    let reach = 1.5 * (upper - lower);
    let (inside, outside): (Vec<f64>, Vec<f64>) = values
        .iter()
        .partition(|value| (lower - reach..=upper + reach).contains(value));
    let least = inside.iter().copied().fold(lower, f64::min);
    let most = inside.iter().copied().fold(upper, f64::max);
    let name = format!("{name}: median {median:.4}");
    let [least, lower, median, upper, most] =
        [least, lower, median, upper, most].map(|value| axis.at(value));
    let (top, bottom) = (y - half, y + half);
    let solid = |path, width, fill| Stroke {
        colour,
        width,
        fill,
        ..Stroke::line(&name, 0, path)
    };
    let outline =
        format!("M{least} {y}H{lower}M{upper} {y}H{most}M{lower} {top}H{upper}V{bottom}H{lower}Z");
    Some([
        solid(outline, 1.1, colour),
        solid(format!("M{median} {top}V{bottom}"), 2.4, "none"),
        Stroke::dots(
            &name,
            colour,
            outside.iter().map(|&value| [axis.at(value), y]),
        ),
    ])
}
