//! Sifts the schedules that a task meets for those that may enter the archive.

use crate::guide::Pair;
use crate::plan::Plan;

/// From here on, `f32` no longer holds every whole number.
const EXACT_BELOW: f32 = (1 << 24) as f32;
/// A generous bound on the relative error of a rounded objective value.
const ROUNDING: f32 = 1e-6;

#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// The archive's member of this index.
    Archive(usize),
    Found(Plan),
}

/// The archive's points and the task's own, by rising makespan and falling flow time.
#[derive(Clone, Debug)]
pub(crate) struct Finds {
    points: Vec<Pair>,
    origins: Vec<Origin>,
    /// Schedules that tie with a point in F1, or too nearly to tell. F2 or F3 may yet let them in.
    ties: Vec<Plan>,
    /// How many more ties are worth an exact evaluation. Plateaus hold far too many to try them all.
    pub(crate) tie_allowance: usize,
    is_crisp: bool,
}

impl Finds {
    pub(crate) fn new(archived: &[Pair], is_crisp: bool) -> Self {
        let mut finds = Self {
            points: Vec::new(),
            origins: Vec::new(),
            ties: Vec::new(),
            tie_allowance: 0,
            is_crisp,
        };
        for (member, &point) in archived.iter().enumerate() {
            if finds.best_flow_time_within(point[0]) > point[1] {
                finds.add(point, Origin::Archive(member));
            }
        }
        finds
    }

    #[inline]
    fn best_flow_time_within(&self, makespan: f32) -> f32 {
        let faster = self.points.partition_point(|point| point[0] <= makespan);
        faster
            .checked_sub(1)
            .map_or(f32::INFINITY, |last| self.points[last][1])
    }

    #[inline]
    pub(crate) fn least_makespan(&self) -> f32 {
        self.points.first().map_or(f32::INFINITY, |point| point[0])
    }

    /// Keeps the schedule that `plan` would make, if its objectives may be non-dominated.
    #[inline]
    pub(crate) fn offer(&mut self, point: Pair, plan: impl FnOnce() -> Plan) {
        if self.best_flow_time_within(point[0]) > point[1] {
            self.add(point, Origin::Found(plan()));
        } else if self.tie_allowance > 0 && self.may_tie(point) {
            self.tie_allowance -= 1;
            self.ties.push(plan());
        }
    }

    fn may_tie(&self, point: Pair) -> bool {
        let is_exact = point[1] < EXACT_BELOW;
        let [makespan, flow_time] = point.map(|value| {
            if is_exact {
                value - 1.0
            } else {
                value * (1.0 - ROUNDING)
            }
        });
        !(self.is_crisp && is_exact) && self.best_flow_time_within(makespan) > flow_time
    }

    fn add(&mut self, point: Pair, origin: Origin) {
        let first = self.points.partition_point(|other| other[0] < point[0]);
        let beaten =
            first..first + self.points[first..].partition_point(|other| other[1] >= point[1]);
        self.points.splice(beaten.clone(), [point]);
        self.origins.splice(beaten, [origin]);
    }

    pub(crate) fn points(&self) -> &[Pair] {
        &self.points
    }

    pub(crate) fn origin(&self, index: usize) -> &Origin {
        &self.origins[index]
    }

    /// The schedules to evaluate exactly.
    pub(crate) fn into_plans(self) -> impl Iterator<Item = Plan> {
        let found = |origin| {
            if let Origin::Found(plan) = origin {
                Some(plan)
            } else {
                None
            }
        };
        self.origins.into_iter().filter_map(found).chain(self.ties)
    }
}
