//! Objective values as the search sees them, and how factories' values add up to a schedule's.

use std::array::from_fn;

use dffsp_model::{Criteria, FlowTime, ObjectiveKind};

use crate::lanes::later;

pub(crate) const OBJECTIVE_COUNT: usize = 3;
pub(crate) const MAKESPAN: usize = 0;
pub(crate) const FLOW_TIME: usize = 1;
pub(crate) const TARDINESS: usize = 2;

/// The objectives that the fast scorers compute, in the order of the indices above.
pub(crate) const KERNEL_OBJECTIVES: [ObjectiveKind; OBJECTIVE_COUNT] = [
    ObjectiveKind::Makespan,
    ObjectiveKind::FlowTime,
    ObjectiveKind::Tardiness,
];

/// A value for each objective, of one factory or of a whole schedule. Only those that are minimised
/// are kept up. A last zero fills a vector, which is quicker to add and to copy.
pub(crate) type Point = [f32; OBJECTIVE_COUNT + 1];

/// Which objectives are minimised, and where each stands in a [`Point`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Objectives {
    pub(crate) criteria: Criteria,
    /// Which of the [`KERNEL_OBJECTIVES`] are minimised. Any other takes an index that they leave.
    pub(crate) is_chosen: [bool; OBJECTIVE_COUNT],
    /// Whether a schedule's value is an aggregate's sum, and not its maximum.
    pub(crate) is_summed: [bool; OBJECTIVE_COUNT + 1],
    /// In the problem's order.
    pub(crate) indices: [usize; OBJECTIVE_COUNT],
    /// The same, rising.
    axes: [usize; OBJECTIVE_COUNT],
}

impl Objectives {
    /// Unless values are kept `by_factory`, an aggregate holds one point: the whole schedule's.
    pub(crate) fn new(criteria: Criteria, is_chosen: [bool; 3], by_factory: bool) -> Self {
        let mut free = (0..OBJECTIVE_COUNT).rev().filter(|&axis| !is_chosen[axis]);
        let mut indices = [usize::MAX; OBJECTIVE_COUNT];
        for (index, kind) in indices.iter_mut().zip(&*criteria.objectives) {
            let is_own = |&axis: &usize| is_chosen[axis] && KERNEL_OBJECTIVES[axis] == *kind;
            let own = (0..OBJECTIVE_COUNT).find(is_own);
            *index = own.or_else(|| free.next()).expect("an index is left");
        }
        let mut axes = indices;
        axes.sort_unstable();
        let is_summed = [false, criteria.flow_time == FlowTime::Sum, true, true];
        Self {
            criteria,
            is_chosen,
            is_summed: is_summed.map(|is_summed| is_summed || !by_factory),
            indices,
            axes,
        }
    }

    /// The indices of all that are minimised, rising.
    #[inline]
    pub(crate) fn chosen(&self) -> &[usize] {
        &self.axes[..self.criteria.objectives.len()]
    }

    /// The objectives of a schedule, from the aggregate of all its factories.
    #[inline]
    pub(crate) fn of(&self, Aggregate { max, sum }: Aggregate) -> Point {
        from_fn(|axis| {
            if self.is_summed[axis] {
                sum[axis]
            } else {
                max[axis]
            }
        })
    }

    /// The chosen values first, and then zeros.
    #[inline]
    pub(crate) fn project(&self, point: Point) -> Point {
        from_fn(|axis| self.chosen().get(axis).map_or(0.0, |&index| point[index]))
    }

    /// From a value for each chosen objective, in turn. The others get zero.
    pub(crate) fn spread(&self, values: &[f32]) -> Point {
        let mut point = Point::default();
        (self.chosen().iter().zip(values))
            .for_each(|(&objective, &value)| point[objective] = value);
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
