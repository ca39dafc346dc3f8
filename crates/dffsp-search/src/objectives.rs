//! Objective values as the search sees them, and how factories' values add up to a schedule's.

use std::array::from_fn;

use dffsp_model::{Criteria, FlowTime, ObjectiveKind, ObjectiveList};

use crate::lanes::later;

pub(crate) const OBJECTIVE_COUNT: usize = 3;
pub(crate) const MAKESPAN: usize = 0;
pub(crate) const FLOW_TIME: usize = 1;
pub(crate) const TARDINESS: usize = 2;

/// A value for each kind of objective, of one factory or of a whole schedule. Only those that are
/// minimised are kept up. A last zero fills a vector, which is quicker to add and to copy.
pub(crate) type Point = [f32; OBJECTIVE_COUNT + 1];

pub(crate) fn index_of(kind: ObjectiveKind) -> usize {
    match kind {
        ObjectiveKind::Makespan => MAKESPAN,
        ObjectiveKind::FlowTime => FLOW_TIME,
        _ => TARDINESS,
    }
}

/// Which objectives are minimised, and how each is put together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Objectives {
    /// In the problem's order.
    pub(crate) listed: ObjectiveList,
    pub(crate) is_chosen: [bool; OBJECTIVE_COUNT],
    /// Whether a schedule's value is the sum of its factories', and not their maximum.
    pub(crate) is_summed: [bool; OBJECTIVE_COUNT + 1],
    /// The chosen ones, rising, come first.
    axes: [usize; OBJECTIVE_COUNT],
}

impl Objectives {
    pub(crate) fn new(criteria: Criteria) -> Self {
        let is_chosen = from_fn(|it| criteria.objectives.iter().any(|&kind| index_of(kind) == it));
        let mut axes = from_fn(|objective| objective);
        axes.sort_by_key(|&objective: &usize| !is_chosen[objective]);
        Self {
            listed: criteria.objectives,
            is_chosen,
            is_summed: [false, criteria.flow_time == FlowTime::Sum, true, true],
            axes,
        }
    }

    #[inline]
    pub(crate) fn chosen(&self) -> &[usize] {
        &self.axes[..self.listed.len()]
    }

    /// The objectives of a schedule, from the aggregate of all its factories.
    #[inline]
    pub(crate) fn of(&self, Aggregate { max, sum }: Aggregate) -> Point {
        from_fn(|it| if self.is_summed[it] { sum[it] } else { max[it] })
    }

    /// The chosen values first, and then zeros.
    #[inline]
    pub(crate) fn project(&self, point: Point) -> Point {
        from_fn(|axis| {
            if axis < self.listed.len() {
                point[self.axes[axis]]
            } else {
                0.0
            }
        })
    }

    /// From a value for each chosen objective, in turn. The others get zero.
    pub(crate) fn spread(&self, values: &[f32]) -> Point {
        let mut point = Point::default();
        (self.chosen().iter().zip(values)).for_each(|(&objective, &it)| point[objective] = it);
        point
    }
}

/// Each objective's maximum and sum over some factories.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Aggregate {
    pub(crate) max: Point,
    pub(crate) sum: Point,
}

impl Aggregate {
    /// Takes in one more factory.
    #[inline]
    pub(crate) fn with(self, factory: Point) -> Self {
        Self {
            max: from_fn(|objective| later(factory[objective], self.max[objective])),
            sum: from_fn(|objective| self.sum[objective] + factory[objective]),
        }
    }

    /// Adds up the aggregates of the times' components.
    #[inline]
    pub(crate) fn total(components: impl IntoIterator<Item = Self>) -> Self {
        components
            .into_iter()
            .fold(Self::default(), |total, next| Self {
                max: from_fn(|objective| total.max[objective] + next.max[objective]),
                sum: from_fn(|objective| total.sum[objective] + next.sum[objective]),
            })
    }
}
