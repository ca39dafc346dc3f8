//! A task's own Pareto archive, on approximate values. It sifts the schedules that the task meets
//! for those that are worth an exact evaluation, and may then enter the shared archive.

use moea_core::{Rng, RngExt};

use crate::objectives::{Aggregate, Objectives, Point};
use crate::orders::Orders;
use crate::shop::Times;
use crate::thinning::survivors;
use crate::tuning::{MOST_POINTS, PLATEAU_SAMPLING, STEPS_PER_EXACT_EVALUATION, WORK_PER_TIE};

/// From here on, `f32` no longer holds every whole number.
pub(crate) const EXACT_BELOW: f32 = (1 << 24) as f32;
/// A generous bound on the relative error of a rounded objective value.
const ROUNDING: f32 = 1e-6;

#[derive(Clone, Debug)]
enum Origin {
    /// The shared archive's member of this index.
    Shared(usize),
    Found(Orders),
}

/// The shared archive's points and the task's own, [projected](Objectives::project) and sorted by
/// their first value. With two objectives they form a staircase.
#[derive(Clone, Debug)]
pub(crate) struct LocalArchive {
    pub(crate) points: Vec<Point>,
    origins: Vec<Origin>,
    /// Schedules that tie with a point in F1, or too nearly to tell. F2 or F3 may yet let them in.
    ties: Vec<Orders>,
    /// How many more ties are worth an exact evaluation. Plateaus hold far too many to try them all.
    pub(crate) tie_allowance: usize,
    /// The task earns another after so many steps, and again after each such number.
    next_tie: u64,
    steps_per_tie: u64,
    is_crisp: bool,
    objectives: Objectives,
}

impl LocalArchive {
    pub(crate) fn new(shared: impl Iterator<Item = Point>, times: &Times) -> Self {
        let mut archive = Self {
            points: Vec::new(),
            origins: Vec::new(),
            ties: Vec::new(),
            tie_allowance: 0,
            next_tie: 0,
            steps_per_tie: WORK_PER_TIE * (times.operations() as u64 + STEPS_PER_EXACT_EVALUATION),
            is_crisp: times.numbering.instance.is_crisp(),
            objectives: times.objectives,
        };
        for (member, point) in shared.enumerate() {
            let point = times.objectives.project(point);
            if !archive.covers(point) {
                archive.add(point, Origin::Shared(member));
            }
        }
        archive
    }

    #[inline]
    fn has_three_objectives(&self) -> bool {
        self.objectives.chosen().len() > 2
    }

    #[inline]
    fn covers(&self, [first, second, third, _]: Point) -> bool {
        let no_worse = &self.points[..self.points.partition_point(|point| point[0] <= first)];
        if self.has_three_objectives() {
            (no_worse.iter().rev()).any(|point| (point[1] <= second) & (point[2] <= third))
        } else {
            no_worse.last().is_some_and(|point| point[1] <= second)
        }
    }

    /// The makespan must be an objective.
    #[inline]
    pub(crate) fn least_makespan(&self) -> f32 {
        self.points.first().map_or(f32::INFINITY, |point| point[0])
    }

    /// Whether a walk for the makespan alone, which does not keep up the sums, should find them: for
    /// a new least makespan, and now and then on its plateau.
    #[inline]
    pub(crate) fn wants_sums(&self, makespan: f32, rng: &mut Rng) -> bool {
        let least = self.least_makespan();
        makespan < least || makespan == least && rng.random_ratio(1, PLATEAU_SAMPLING)
    }

    #[inline]
    pub(crate) fn earn_ties(&mut self, steps_spent: u64) {
        if steps_spent > self.next_tie {
            self.next_tie += self.steps_per_tie;
            self.tie_allowance += 1;
        }
    }

    /// Keeps the schedule that `orders` would make, if its objectives may be non-dominated.
    #[inline]
    pub(crate) fn offer(&mut self, aggregate: Aggregate, orders: impl FnOnce() -> Orders) {
        let point = self.objectives.project(self.objectives.of(aggregate));
        if !self.covers(point) {
            self.add(point, Origin::Found(orders()));
        } else if self.tie_allowance > 0 && self.may_tie(point) {
            self.tie_allowance -= 1;
            self.ties.push(orders());
        }
    }

    fn may_tie(&self, point: Point) -> bool {
        let is_exact = point.iter().all(|&value| value < EXACT_BELOW);
        // An F1 of zero leaves nothing to break a tie with.
        let lower = match is_exact {
            true => point.map(|value| (value - 1.0).max(0.0)),
            false => point.map(|value| value * (1.0 - ROUNDING)),
        };
        !(self.is_crisp && is_exact || self.covers(lower))
    }

    fn add(&mut self, point: Point, origin: Origin) {
        let first = self.points.partition_point(|other| other[0] < point[0]);
        if !self.has_three_objectives() {
            let beaten =
                first..first + self.points[first..].partition_point(|other| other[1] >= point[1]);
            self.points.splice(beaten.clone(), [point]);
            self.origins.splice(beaten, [origin]);
            return;
        }
        self.points.insert(first, point);
        self.origins.insert(first, origin);
        let stays = |(index, other): (usize, &Point)| {
            index <= first || other[1] < point[1] || other[2] < point[2]
        };
        self.retain(&Vec::from_iter(self.points.iter().enumerate().map(stays)));
        if self.points.len() > 2 * MOST_POINTS {
            self.retain(&survivors(&self.points, None));
        }
    }

    fn retain(&mut self, stays: &[bool]) {
        let (mut points, mut origins) = (stays.iter(), stays.iter());
        self.points.retain(|_| points.next() == Some(&true));
        self.origins.retain(|_| origins.next() == Some(&true));
    }

    /// The member that is best in one of the chosen objectives.
    pub(super) fn best_along(&self, axis: usize) -> usize {
        let members = self.points.iter().enumerate();
        let best = members.min_by(|a, b| a.1[axis].total_cmp(&b.1[axis]));
        best.expect("the shared archive is never empty").0
    }

    /// A member's schedule. `shared` gives one of the shared archive.
    pub(crate) fn orders(&self, member: usize, shared: impl Fn(usize) -> Orders) -> Orders {
        match &self.origins[member] {
            Origin::Shared(member) => shared(*member),
            Origin::Found(orders) => orders.clone(),
        }
    }

    /// The schedules to evaluate exactly.
    pub(crate) fn into_found(self) -> impl Iterator<Item = Orders> {
        let found = |origin| match origin {
            Origin::Found(orders) => Some(orders),
            Origin::Shared(_) => None,
        };
        self.origins.into_iter().filter_map(found).chain(self.ties)
    }
}
