//! The time axis. It is linear in working time, and closed time is a narrow gap in it, so that a
//! week of which three quarters are closed still shows its work.

use std::ops::Range;

use dffsp_model::{FuzzyTime, Instance, Unit};
use jiff::civil::DateTime;

use super::stretches::{Stretch, stretches};

/// The marks of closed time, from the longest down, with the widest gap of each.
const CLOSURES: [(&str, f64); 3] = [("days-off", 14.0), ("night", 8.0), ("break", 3.0)];
/// The share of the axis that the gaps of one kind may take.
const GAP_SHARE: f64 = 0.07;
/// Gaps that would be thinner are left out.
const THINNEST_GAP: f64 = 1.5;

pub(super) struct Gap {
    time: f64,
    /// The width of this and all earlier gaps.
    shift: f64,
    pub(super) width: f64,
    pub(super) mark: &'static str,
    pub(super) dates: [DateTime; 2],
}

/// A part of a span that no gap cuts.
pub(super) struct Piece {
    pub(super) left: f64,
    pub(super) width: f64,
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
    pub(super) hides_closures: bool,
    gaps: Vec<Gap>,
}

impl TimeAxis {
    pub(super) fn new(span: Range<f64>, end: f64, instance: &Instance) -> Self {
        let (end, length) = (if end > 0.0 { end } else { 1.0 }, span.end - span.start);
        let unit_seconds = f64::from(instance.unit().and_then(Unit::seconds).unwrap_or(1));
        let stretches = stretches(instance, end * unit_seconds).unwrap_or_default();
        let is_closure = |pair: &&[Stretch]| pair[0].until < pair[1].from;
        let closures = Vec::from_iter(stretches.windows(2).filter(is_closure));
        let kind = |pair: &[Stretch]| match pair[1].from.duration_since(pair[0].until).as_hours() {
            24.. => 0,
            4.. => 1,
            _ => 2,
        };
        let mut limit = f64::INFINITY;
        let widths = [0, 1, 2].map(|own| {
            let count = closures.iter().filter(|pair| kind(pair) == own).count() as f64;
            limit = limit.min(CLOSURES[own].1).min(GAP_SHARE * length / count);
            limit
        });
        let (mut gaps, mut shift) = (Vec::new(), 0.0);
        let has_room = |pair: &&&[Stretch]| widths[kind(pair)] >= THINNEST_GAP;
        for pair in closures.iter().filter(has_room) {
            shift += widths[kind(pair)];
            gaps.push(Gap {
                time: pair[1].worked as f64 / unit_seconds,
                shift,
                width: widths[kind(pair)],
                mark: CLOSURES[kind(pair)].0,
                dates: [pair[0].until, pair[1].from],
            });
        }
        Self {
            left: span.start,
            right: span.end,
            end,
            scale: (length - shift) / end,
            unit_seconds,
            hides_closures: closures.len() > gaps.len(),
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

    pub(super) fn finish_xs(&self, range: FuzzyTime) -> [f64; 3] {
        range.to_array().map(|time| self.finish_x(time.to_f64()))
    }

    /// None of them is empty.
    pub(super) fn pieces(&self, mut from: f64, finish: f64) -> impl Iterator<Item = Piece> {
        let first = self.gaps_before(from, 0.5);
        let cuts = &self.gaps[first..self.gaps_before(finish, -0.5).max(first)];
        let ends = cuts.iter().map(|gap| gap.time).chain([finish]);
        (first..).zip(ends).filter_map(move |(gaps_before, to)| {
            let (left, width) = (self.x(from, gaps_before), (to - from) * self.scale);
            from = to;
            (width > 0.0).then_some(Piece {
                left,
                width,
                gaps_before,
            })
        })
    }

    /// Each gap, with its left edge.
    pub(super) fn gaps(&self) -> impl Iterator<Item = (f64, &Gap)> {
        let gaps = self.gaps.iter().enumerate();
        gaps.map(|(index, gap)| (self.x(gap.time, index), gap))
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
