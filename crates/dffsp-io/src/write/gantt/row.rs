//! One machine's row.

use dffsp_model::{Decimal, Operation};

use super::axis::TimeAxis;
use super::canvas::Canvas;
use super::look::{Mark, colour};
use super::plan::Plan;
use super::text;

/// Triangles would hide each other in a row of more jobs.
const MOST_TRIANGLES: usize = 40;
const THINNEST_BAR: f64 = 3.0;

pub(super) struct MachineRow<'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) axis: &'a TimeAxis,
    pub(super) top: f64,
    pub(super) height: f64,
}

struct Bar<'a> {
    span: &'a Operation,
    left: f64,
    width: f64,
    gaps_before: usize,
}

impl MachineRow<'_> {
    fn bar_height(&self) -> f64 {
        (self.height * 0.6).round()
    }

    pub(super) fn draw_ready(&self, canvas: &mut Canvas, ready: Decimal) {
        let tip = format!("Free from {}", self.plan.clock.start(ready));
        for piece in self.axis.pieces(0.0, ready.to_f64().min(self.axis.end)) {
            let (y, width, height) = (self.top + 3.0, piece.right - piece.left, self.bar_height());
            let path = format_args!("M{:.1} {y}h{width:.1}v{height}h-{width:.1}z", piece.left);
            canvas.path(Mark::READY, path, Some(&tip));
        }
    }

    pub(super) fn draw_spreads(&self, canvas: &mut Canvas, work: &[&Operation]) {
        let hidden = if work.len() > MOST_TRIANGLES {
            work.len() - 1
        } else {
            0
        };
        let (peak, base) = (
            self.top + 3.0 + self.bar_height(),
            self.top + self.height - 2.0,
        );
        for operation in work[hidden..].iter().filter(|it| !it.finish.is_crisp()) {
            let finish = operation.finish.to_array();
            let [best, usual, worst] = finish.map(|time| self.axis.finish_x(time.to_f64()));
            let colour = colour(operation.job);
            let shape = format_args!(
                r#"d="M{best:.1} {base}L{usual:.1} {peak}L{worst:.1} {base}z" fill="{colour}" stroke="{colour}""#
            );
            canvas.shape(Mark::SPREAD, "path", shape, None);
        }
    }

    /// Draws the spans as one kind of mark.
    pub(super) fn draw(&self, canvas: &mut Canvas, mark: Mark, spans: &[&Operation]) {
        let full = self.bar_height();
        let (inset, height, what) = match mark {
            Mark::SETUP => (full / 4.0, full / 2.0, Some("Set-up for ")),
            Mark::HOLD => (0.0, full, Some("Blocked by ")),
            Mark::LATE => (-2.0, 3.0, None),
            Mark::WORK => (0.0, full, Some("")),
            _ => (0.0, full, None),
        };
        let (y, what) = (
            self.top + 3.0 + inset,
            what.filter(|_| self.plan.is_detailed()),
        );
        for bars in self.bars(spans).chunk_by(|a, b| a.span.job == b.span.job) {
            let job = bars[0].span.job;
            let tip = what.map(|what| self.plan.span_in_words(what, bars[0].span));
            let fill = match mark {
                Mark::WORK => format!(r#" fill="{}""#, colour(job)),
                _ => String::new(),
            };
            for &Bar { left, width, .. } in bars {
                // A sliver of the background separates neighbours.
                let width = if width > 4.0 { width - 0.8 } else { width };
                let shape = format_args!(
                    r#"x="{left:.1}" y="{y}" width="{width:.2}" height="{height}"{fill}"#
                );
                canvas.shape(mark, "rect", shape, tip.as_deref());
            }
            if mark == Mark::WORK {
                self.draw_name(canvas, bars, y + height / 2.0 + 4.0);
            }
        }
    }

    /// A job's name goes on the widest of its bars, or else across them all.
    fn draw_name(&self, canvas: &mut Canvas, bars: &[Bar<'_>], y: f64) {
        let (first, last) = (&bars[0], &bars[bars.len() - 1]);
        let name = &self.plan.instance.job_names()[first.span.job];
        let widest = bars.iter().max_by(|a, b| a.width.total_cmp(&b.width));
        let (left, width) = match widest.filter(|it| text::width(name) <= it.width - 3.0) {
            Some(bar) => (bar.left, bar.width),
            None => (first.left, last.left + last.width - first.left),
        };
        let label = self.plan.job_names.shortened(name, width - 3.0);
        if !label.is_empty() {
            canvas.text(r#"class="job""#, left + width / 2.0, y, &label);
        }
    }

    /// The spans in the usual case, cut at closed time.
    fn bars<'s>(&self, spans: &[&'s Operation]) -> Vec<Bar<'s>> {
        let mut bars: Vec<Bar<'_>> = Vec::new();
        for &span in spans {
            let [start, finish] = [span.start, span.finish].map(|time| time.usual().to_f64());
            for piece in self
                .axis
                .pieces(start, finish)
                .filter(|it| it.right > it.left)
            {
                let width = piece.right - piece.left;
                match bars.last_mut() {
                    // Joined bars are as wide as their work together, so an idle machine looks idle.
                    Some(last)
                        if !self.plan.is_detailed()
                            && last.gaps_before == piece.gaps_before
                            && piece.right - last.left < THINNEST_BAR =>
                    {
                        last.width += width;
                    }
                    _ => bars.push(Bar {
                        span,
                        left: piece.left,
                        width,
                        gaps_before: piece.gaps_before,
                    }),
                }
            }
        }
        bars
    }
}
