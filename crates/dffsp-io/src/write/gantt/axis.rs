//! The time axis. It is linear in working time, and closed time is a narrow gap in it, so that a
//! week of which three quarters are closed still shows its work.

use std::ops::Range;

use dffsp_model::Instance;
use jiff::civil::DateTime;

use super::timeline::{Closure, Stretch};

/// The widest gap of each kind, from the longest closure down.
const GAP_WIDTHS: [(Closure, f64); 3] = [
    (Closure::DaysOff, 14.0),
    (Closure::Night, 8.0),
    (Closure::Break, 3.0),
];
/// The share of the axis that the gaps of one kind may take.
const GAP_SHARE: f64 = 0.07;
/// Gaps that would be thinner are left out.
const THINNEST_GAP: f64 = 1.5;

pub(super) struct Gap {
    time: f64,
    /// The width of this and all earlier gaps.
    shift: f64,
    pub(super) width: f64,
    pub(super) kind: Closure,
    pub(super) dates: Range<DateTime>,
}

/// A part of a span that no gap cuts.
pub(super) struct Piece {
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) gaps_before: usize,
}

pub(super) struct TimeAxis {
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) end: f64,
    /// Pixels for a unit of working time.
    pub(super) scale: f64,
    pub(super) unit_seconds: f64,
    /// Empty without dates.
    pub(super) stretches: Vec<Stretch>,
    gaps: Vec<Gap>,
}

impl TimeAxis {
    pub(super) fn new(span: Range<f64>, end: f64, instance: &Instance) -> Self {
        let (end, length) = (if end > 0.0 { end } else { 1.0 }, span.end - span.start);
        let unit_seconds = f64::from(instance.unit().and_then(|it| it.seconds()).unwrap_or(1));
        let stretches = instance
            .calendar()
            .and_then(|it| super::timeline::stretches(it, end));
        let mut stretches = stretches.unwrap_or_default();
        stretches.retain(|it| (it.worked as f64) < end * unit_seconds);

        let mut limit = f64::INFINITY;
        let widths = GAP_WIDTHS.map(|(kind, widest)| {
            let count = stretches.iter().filter(|it| it.closure == Some(kind));
            limit = widest
                .min(limit)
                .min(GAP_SHARE * length / count.count() as f64);
            (kind, limit)
        });
        let (mut gaps, mut shift) = (Vec::new(), 0.0);
        for (before, after) in stretches.iter().zip(stretches.iter().skip(1)) {
            if let Some(&(kind, width)) = widths.iter().find(|it| Some(it.0) == after.closure)
                && width >= THINNEST_GAP
            {
                shift += width;
                gaps.push(Gap {
                    time: after.worked as f64 / unit_seconds,
                    shift,
                    width,
                    kind,
                    dates: before.until()..after.from,
                });
            }
        }
        Self {
            left: span.start,
            right: span.end,
            end,
            scale: (length - shift) / end,
            unit_seconds,
            stretches,
            gaps,
        }
    }

    /// Where something starts: after a gap, not before it.
    pub(super) fn start_x(&self, time: f64) -> f64 {
        self.x(time, self.gaps_before(time, 0.5))
    }

    /// Where something finishes: before a gap, not after it.
    pub(super) fn finish_x(&self, time: f64) -> f64 {
        self.x(time, self.gaps_before(time, -0.5))
    }

    pub(super) fn pieces(&self, start: f64, finish: f64) -> impl Iterator<Item = Piece> {
        let first = self.gaps_before(start, 0.5);
        let last = self.gaps_before(finish, -0.5).max(first);
        (first..=last).map(move |index| {
            let from = if index > first {
                self.gaps[index - 1].time
            } else {
                start
            };
            let to = if index < last {
                self.gaps[index].time
            } else {
                finish
            };
            Piece {
                left: self.x(from, index),
                right: self.x(to, index),
                gaps_before: index,
            }
        })
    }

    /// Each gap, with its left edge.
    pub(super) fn gaps(&self) -> impl Iterator<Item = (f64, &Gap)> {
        let gaps = self.gaps.iter().enumerate();
        gaps.map(|(index, gap)| (self.x(gap.time, index), gap))
    }

    pub(super) fn hides_closures(&self) -> bool {
        self.stretches.iter().filter_map(|it| it.closure).count() > self.gaps.len()
    }

    /// A calendar is exact to the second, so half of one decides on which side a time falls.
    fn gaps_before(&self, time: f64, seconds: f64) -> usize {
        (self.gaps).partition_point(|gap| gap.time < time + seconds / self.unit_seconds)
    }

    fn x(&self, time: f64, gaps_before: usize) -> f64 {
        let shift = self.gaps[..gaps_before].last().map_or(0.0, |gap| gap.shift);
        self.left + time * self.scale + shift
    }
}
