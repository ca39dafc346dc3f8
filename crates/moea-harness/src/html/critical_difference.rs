//! Demšar's diagram: the algorithms along their mean ranks, with a bar for each group that does
//! not differ.

use askama::Template;

use super::axis::AxisTick;
use super::chart::{Figure, widest};
use super::series::{Series, shorten};
use crate::Report;
use crate::stats::Nemenyi;
use crate::table::number;

/// The height of the axis of ranks.
const AXIS: f64 = 76.0;
const BAR_ROW: f64 = 7.0;
const NAME_ROW: f64 = 17.0;
/// Between an end of the axis and the names beside it.
const GAP: f64 = 14.0;

#[derive(Template)]
#[template(path = "critical_difference.html")]
struct Diagram {
    title: String,
    width: f64,
    height: f64,
    /// Where the axis begins and ends.
    ends: [f64; 2],
    ticks: Vec<AxisTick>,
    /// Where the ruler of the critical difference ends, and its text.
    ruler: AxisTick,
    bars: Vec<GroupBar>,
    names: Vec<RankedName>,
    footnotes: Vec<String>,
}

struct GroupBar {
    ends: [f64; 2],
    y: f64,
}

struct RankedName {
    text: String,
    /// Its place on the axis.
    at: f64,
    x: f64,
    y: f64,
    is_left: bool,
}

pub(super) fn draw(
    report: &Report,
    indicator: &str,
    test: &Nemenyi,
    series: &[Series<'_>],
) -> Figure {
    let (order, footnotes) = (test.order(), footnotes(report, test));
    let (ranks, count) = (&test.friedman.mean_ranks, order.len());
    let text = |&at: &usize| format!("{} ({:.2})", series[at].short_name, ranks[at]);
    let texts: Vec<_> = order.iter().map(text).collect();
    let margin = (1.1 * widest(&texts)).round() + GAP + 12.0;
    let length = (14.0 * count as f64).clamp(260.0, 700.0);
    let span = test.critical_difference.max((count - 1) as f64);
    let at = |rank: f64| ((margin + length * (rank - 1.0) / span) * 10.0).round() / 10.0;

    let joined = test.groups.iter().filter(|group| group.len() > 1);
    let bars = stacked(joined.map(|group| {
        [
            at(ranks[group[0]]) - 3.0,
            at(ranks[group[group.len() - 1]]) + 3.0,
        ]
    }));
    let first_name = bars.iter().map(|bar| bar.y).fold(AXIS, f64::max) + NAME_ROW;
    let (ends, rows) = ([at(1.0), at(count as f64)], count.div_ceil(2));
    let name = |(place, (&algorithm, text)): (usize, (&usize, String))| {
        let is_left = place < rows;
        let (x, row) = if is_left {
            (ends[0] - GAP, place)
        } else {
            (ends[1] + GAP, count - 1 - place)
        };
        let (at, y) = (at(ranks[algorithm]), first_name + NAME_ROW * row as f64);
        RankedName {
            text,
            at,
            x,
            y,
            is_left,
        }
    };
    let diagram = Diagram {
        title: format!("Mean ranks on {indicator}"),
        width: 2.0 * margin + length,
        height: first_name + NAME_ROW * rows as f64 + 6.0 + 14.0 * footnotes.len() as f64,
        ends,
        ticks: Vec::from_iter(labelled_ranks(count, length / span).map(|rank| AxisTick {
            at: at(rank as f64),
            text: rank.to_string(),
        })),
        ruler: AxisTick {
            at: at(1.0 + test.critical_difference),
            text: format!("critical difference {:.2}", test.critical_difference),
        },
        bars,
        names: order.iter().zip(texts).enumerate().map(name).collect(),
        footnotes,
    };
    Figure::new(&diagram.title, &diagram)
}

/// Rank 1 and round ones, as many as leave each other room.
fn labelled_ranks(count: usize, pixels_per_rank: f64) -> impl Iterator<Item = usize> {
    let steps = (0..6).flat_map(|power| [1, 2, 5].map(|factor| factor * 10_usize.pow(power)));
    let mut roomy = steps.filter(|&step| step as f64 * pixels_per_rank >= 34.0);
    let step = roomy.next().unwrap_or(count);
    (1..=count).filter(move |&rank| rank == 1 || rank % step == 0)
}

/// Puts each bar, from the left, in the first row where it touches no other.
fn stacked(spans: impl Iterator<Item = [f64; 2]>) -> Vec<GroupBar> {
    let mut row_ends: Vec<f64> = Vec::new();
    let place = |ends: [f64; 2]| {
        let free = row_ends.iter().position(|end| end + 6.0 < ends[0]);
        let row = free.unwrap_or(row_ends.len());
        row_ends.resize(row_ends.len().max(row + 1), 0.0);
        row_ends[row] = ends[1];
        let y = AXIS + 11.0 + BAR_ROW * row as f64;
        GroupBar { ends, y }
    };
    spans.map(place).collect()
}

fn footnotes(report: &Report, test: &Nemenyi) -> Vec<String> {
    let (count, alpha) = (test.row_count, report.analysis.alpha);
    let p_value = number(test.friedman.p_value);
    let effort = "Unequal effort: some algorithms made more evaluations than others.";
    let lines = [
        format!("Rank 1 is the best. Friedman's test over {count} instances: p = {p_value}."),
        if test.is_significant {
            format!("A bar joins algorithms that do not differ by Nemenyi's test at {alpha}.")
        } else {
            format!("That is not significant at {alpha}, so the bar joins all algorithms.")
        },
    ];
    let effort = report.unequal_effort().map(|_| effort.to_owned());
    lines.into_iter().chain(effort).collect()
}
