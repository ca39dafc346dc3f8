use super::caches::{CaseCaches, GeneralScorer};
use super::vectors::Rows;
use crate::shop::FactoryRules;

/// One case of one factory's order, with the caches that the change needs up to date.
pub(super) struct OrderView<'a> {
    pub(super) rules: FactoryRules<'a>,
    pub(super) jobs: &'a [u32],
    pub(super) caches: &'a GeneralScorer,
    pub(super) case: &'a CaseCaches,
}

/// In each of `count` lanes, some jobs take the place of `replaced` others, which is 0 or 1.
#[derive(Clone, Copy)]
pub(super) struct Change<'a> {
    pub(super) arrivals: Arrivals<'a>,
    pub(super) position: usize,
    pub(super) replaced: usize,
    pub(super) count: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Arrivals<'a> {
    /// These jobs in a row. Each lane puts them one position later than the lane before.
    Shared(&'a [u32]),
    /// One job for each lane, all at the same position.
    OneEach(&'a [u32]),
}

impl<'c> Change<'c> {
    /// The arrivals take the place of one job.
    pub(super) fn replacing(position: usize, arrivals: Arrivals<'c>, count: usize) -> Self {
        Self {
            arrivals,
            position,
            replaced: 1,
            count,
        }
    }

    /// How many positions each lane lies after the one before.
    #[inline(always)]
    pub(super) fn step(&self) -> i32 {
        i32::from(matches!(self.arrivals, Arrivals::Shared(_)))
    }

    #[inline(always)]
    pub(super) fn position_of(&self, lane: usize) -> usize {
        self.position + self.step() as usize * lane
    }

    /// Each lane's row of a list by the number of jobs from the front, `after` positions on.
    #[inline(always)]
    pub(super) fn rows<'a, T>(&self, list: &'a [T], after: usize, width: usize) -> Rows<'a, T> {
        Rows::new(list, self.position + after, width, self.step(), self.count)
    }
}
