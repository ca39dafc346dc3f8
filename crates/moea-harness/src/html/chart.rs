//! A figure's geometry, which the template turns into a standalone SVG.

use askama::Template;

use super::axis::AxisTick;
use super::series::shorten;
use crate::legible;

/// Okabe and Ito's palette, which colour-blind readers can tell apart, with a grey for its yellow.
pub(super) const COLOURS: [&str; 8] = [
    "#d55e00", "#0072b2", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#222222", "#8c8c8c",
];

/// For print without colour.
const DASHES: [&str; 8] = [
    "none",
    "7 3",
    "2 2",
    "9 3 2 3",
    "4 2",
    "12 3",
    "1 3",
    "5 2 1 2 1 2",
];

pub(super) const WIDTH: f64 = 390.0;
pub(super) const TOP: f64 = 30.0;
pub(super) const RIGHT: f64 = WIDTH - 16.0;
/// Room under the plot for the ticks and the axis's name.
const FOOT: f64 = 42.0;
const LEGEND_ROW: f64 = 17.0;

/// A figure of an [`HtmlReport`](crate::HtmlReport).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figure {
    /// Its title, such as `Median fronts on zdt1`.
    pub title: String,
    /// A self-contained SVG file.
    pub svg: String,
}

impl Figure {
    pub(super) fn new(title: &str, picture: &impl ToString) -> Self {
        Self {
            title: legible(title),
            svg: legible(&picture.to_string()),
        }
    }
}

#[derive(Default, Template)]
#[template(path = "figure.html")]
pub(super) struct Chart {
    pub(super) title: String,
    pub(super) left: f64,
    pub(super) bottom: f64,
    pub(super) height: f64,
    pub(super) x_name: String,
    pub(super) y_name: String,
    pub(super) x_ticks: Vec<AxisTick>,
    pub(super) y_ticks: Vec<AxisTick>,
    pub(super) shapes: Vec<Stroke>,
    pub(super) legend: Vec<LegendLabel>,
}

#[derive(Clone)]
pub(super) struct Stroke {
    pub(super) path: String,
    pub(super) name: String,
    pub(super) colour: &'static str,
    pub(super) fill: &'static str,
    pub(super) dashes: &'static str,
    pub(super) width: f64,
    pub(super) is_dots: bool,
}

pub(super) struct LegendLabel {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) text: String,
}

impl Stroke {
    /// A line in the style of series `index`, which is 0 for the control.
    pub(super) fn line(name: &str, index: usize, path: String) -> Self {
        Self {
            path,
            name: name.to_owned(),
            colour: COLOURS[index % COLOURS.len()],
            fill: "none",
            dashes: DASHES[index % DASHES.len()],
            width: if index == 0 { 2.2 } else { 1.5 },
            is_dots: false,
        }
    }

    /// Small rings.
    pub(super) fn dots(
        name: &str,
        colour: &'static str,
        at: impl Iterator<Item = [f64; 2]>,
    ) -> Self {
        let ring = |[x, y]: [f64; 2]| format!("M{x} {y}m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0");
        Self {
            colour,
            width: 1.0,
            is_dots: true,
            ..Self::line(name, 0, at.map(ring).collect())
        }
    }
}

impl Chart {
    /// An empty plot that reaches to `left` and `bottom`.
    pub(super) fn new(title: String, left: f64, bottom: f64) -> Self {
        Self {
            title,
            left,
            bottom,
            height: bottom + FOOT,
            ..Self::default()
        }
    }

    pub(super) fn into_figure(self) -> Figure {
        Figure::new(&self.title, &self)
    }

    /// A long title is set smaller, so that less of it is cut.
    fn title_size(&self) -> usize {
        (680 / self.title.chars().count().max(1)).clamp(9, 12)
    }

    /// Names every shape so far in rows under the plot, and puts the first on top.
    pub(super) fn add_legend(&mut self) {
        const SAMPLE: f64 = 30.0;
        let named = self.shapes.clone();
        self.shapes.reverse();
        let texts: Vec<_> = named.iter().map(|shape| shape.name.clone()).collect();
        let width = SAMPLE + widest(&texts) + 8.0;
        let columns = (((WIDTH - 16.0) / width) as usize).max(1);
        for (index, (shape, text)) in named.into_iter().zip(texts).enumerate() {
            let x = 16.0 + (index % columns) as f64 * ((WIDTH - 16.0) / columns as f64).floor();
            let y = self.bottom + FOOT + 10.0 + (index / columns) as f64 * LEGEND_ROW;
            self.shapes.push(if shape.is_dots {
                Stroke::dots(&shape.name, shape.colour, [[x + 12.0, y]].into_iter())
            } else {
                let path = format!("M{x} {y}h24");
                Stroke { path, ..shape }
            });
            let x = x + SAMPLE;
            self.legend.push(LegendLabel { x, y, text });
            self.height = y + LEGEND_ROW - 4.0;
        }
    }
}

/// A generous guess at the width of the widest text.
pub(super) fn widest(texts: &[String]) -> f64 {
    let letter_width = |letter| if letter < '\u{2e80}' { 6 } else { 11 };
    let width = |text: &String| text.chars().map(letter_width).sum();
    f64::from(texts.iter().map(width).max().unwrap_or(0u32))
}
