//! SVG elements, and the legend of those that were drawn.

use std::fmt::{self, Write};

use super::look::Mark;
use super::text::{self, XmlText};

const LEGEND_LINE: f64 = 20.0;

#[derive(Default)]
pub(super) struct Canvas {
    pub(super) svg: String,
    drawn: Vec<Mark>,
}

impl Canvas {
    pub(super) fn raw(&mut self, markup: fmt::Arguments<'_>) {
        writeln!(self.svg, "{markup}").expect("a string takes any text");
    }

    /// Draws an element with these attributes, and perhaps a tooltip.
    pub(super) fn shape(
        &mut self,
        mark: Mark,
        tag: &str,
        attributes: fmt::Arguments<'_>,
        tip: Option<&str>,
    ) {
        if !self.drawn.contains(&mark) {
            self.drawn.push(mark);
        }
        let open = format_args!(r#"<{tag} class="{}" {attributes}"#, mark.class);
        match tip.map(XmlText) {
            Some(tip) => self.raw(format_args!("{open}><title>{tip}</title></{tag}>")),
            None => self.raw(format_args!("{open}/>")),
        }
    }

    pub(super) fn path(&mut self, mark: Mark, path: fmt::Arguments<'_>, tip: Option<&str>) {
        self.shape(mark, "path", format_args!(r#"d="{path}""#), tip);
    }

    pub(super) fn text(&mut self, attributes: &str, x: f64, y: f64, text: &str) {
        self.raw(format_args!(
            r#"<text {attributes} x="{x:.1}" y="{y:.1}">{}</text>"#,
            XmlText(text)
        ));
    }

    /// The legend in lines of `width`, from the origin down, and its height.
    pub(super) fn legend(&self, width: f64) -> (String, f64) {
        let (mut legend, mut x, mut y) = (Self::default(), 0.0, 0.0);
        for mark in Mark::ALL.iter().filter(|it| self.drawn.contains(it)) {
            let room = 27.0 + text::width(mark.meaning) + 18.0;
            if x + room > width {
                (x, y) = (0.0, y + LEGEND_LINE);
            }
            legend.raw(format_args!(
                r#"<g transform="translate({x:.1} {y})">{}<text class="quiet" x="27" y="11">{}</text></g>"#,
                mark.swatch(),
                mark.meaning
            ));
            x += room;
        }
        (legend.svg, y + LEGEND_LINE)
    }
}
