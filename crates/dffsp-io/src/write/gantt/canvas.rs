//! SVG elements, and the legend of those that were drawn.

use std::collections::BTreeSet;
use std::fmt::{Arguments, Write};

use super::text::{self, XmlText};

/// A line for each mark, with its sample and its meaning.
pub(super) const LEGEND: &str = include_str!("legend.svg");
const LEGEND_LINE: f64 = 20.0;
/// The classes `c0`, `c1` and so on.
const COLOURS: usize = 10;

#[derive(Default)]
pub(super) struct Canvas {
    pub(super) svg: String,
    drawn: BTreeSet<&'static str>,
}

impl Canvas {
    pub(super) fn raw(&mut self, markup: Arguments<'_>) {
        writeln!(self.svg, "{markup}").expect("a string takes any text");
    }

    pub(super) fn path(&mut self, mark: &'static str, path: &str) {
        self.shape(mark, None, path, None);
    }

    /// A path, perhaps with a tooltip and in a job's colour, which is the same in every schedule.
    pub(super) fn shape(
        &mut self,
        mark: &'static str,
        job: Option<usize>,
        path: &str,
        tip: Option<&str>,
    ) {
        self.drawn.insert(mark);
        let colour = job.map_or(String::new(), |job| format!(" c{}", job % COLOURS));
        let open = format_args!(r#"<path class="{mark}{colour}" d="{path}""#);
        match tip.map(XmlText) {
            Some(tip) => self.raw(format_args!("{open}><title>{tip}</title></path>")),
            None => self.raw(format_args!("{open}/>")),
        }
    }

    pub(super) fn text(&mut self, attributes: &str, x: f64, y: f64, text: &str) {
        let (place, text) = (format_args!(r#"x="{x:.1}" y="{y:.1}""#), XmlText(text));
        self.raw(format_args!("<text {attributes} {place}>{text}</text>"));
    }

    /// The legend in lines of `width`, from the origin down, and its height.
    pub(super) fn legend(&self, width: f64) -> (String, f64) {
        let (mut legend, mut x, mut y) = (String::new(), 0.0, 0.0);
        for item in LEGEND.lines() {
            let mark = item.split(['"', ' ']).nth(2).unwrap_or_default();
            let meaning = item.rsplit(['<', '>']).nth(2).unwrap_or_default();
            if self.drawn.contains(mark) {
                let room = 27.0 + text::width(meaning) + 18.0;
                if x + room > width {
                    (x, y) = (0.0, y + LEGEND_LINE);
                }
                legend += &format!("<g transform=\"translate({x:.1} {y})\">{item}</g>\n");
                x += room;
            }
        }
        (legend, y + LEGEND_LINE)
    }
}

/// The path of a rectangle.
pub(super) fn block(left: f64, top: f64, width: f64, height: f64) -> String {
    format!("M{left:.1} {top}h{width:.2}v{height}h-{width:.2}z")
}
