//! The interface between the search and the shop's rules.

use std::fmt::Debug;
use std::ops::Range;

use fearless_simd::Level;

use crate::lanes::Lanes;
use crate::objectives::{OBJECTIVE_COUNT, Point};
use crate::shop::{MAX_COMPONENTS, Times};

/// One factory's objective values, by component.
pub(crate) type FactoryValues = [Point; MAX_COMPONENTS];

/// The same after each of 16 moves: by component, objective and lane.
pub(crate) type FactoryScores = [[Lanes; OBJECTIVE_COUNT]; MAX_COMPONENTS];

/// Which scores the caller will read. The makespan alone is much faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Needs {
    Makespan,
    AllObjectives,
}

/// What every scoring call is given.
pub(crate) struct Request<'a, Scratch> {
    pub(crate) times: &'a Times,
    pub(crate) needs: Needs,
    pub(crate) level: Level,
    pub(crate) scratch: &'a mut Scratch,
}

/// One factory's order of jobs, which scores changes to itself.
///
/// Lane `i` of a `score_` method aims at position `first + i`; lanes past the end of the order get
/// values without meaning. Each method that returns a `u64` returns the steps that it took.
pub(crate) trait OrderScorer: Debug + Default {
    /// Memory that all factories of a schedule share.
    type Scratch: Debug + Default;

    /// Whether [`score_swaps`](Self::score_swaps) only estimates. Then it takes any two positions
    /// and any needs, and a swap that is made must be evaluated.
    const ESTIMATES_SWAPS: bool;
    /// Whether a segment may have more than one job.
    const SCORES_SEGMENTS: bool;

    fn jobs(&self) -> &[u32];

    fn load(&mut self, times: &Times, factory: usize, jobs: &[u32]);

    fn insert(&mut self, times: &Times, position: usize, segment: &[u32]);

    /// Moves some jobs to the end of `segment`.
    fn remove(&mut self, positions: Range<usize>, segment: &mut Vec<u32>);

    fn replace(&mut self, position: usize, job: u32);

    /// Sets `values` from the order as it stands.
    fn evaluate(&mut self, times: &Times, values: &mut FactoryValues) -> u64;

    /// Scores the insertion of some jobs in a row.
    fn score_insertions(
        &mut self,
        request: Request<'_, Self::Scratch>,
        segment: &[u32],
        first: usize,
        scores: &mut FactoryScores,
    ) -> u64;

    /// Scores swapping a job with another of this order, given the order's values now. Unless it
    /// estimates, the other is a later one, and it needs all objectives.
    fn score_swaps(
        &mut self,
        request: Request<'_, Self::Scratch>,
        position_and_values: (usize, &FactoryValues),
        first: usize,
        scores: &mut FactoryScores,
    ) -> u64;

    /// Scores exchanging the job at `position` with one of `other`, for this factory and for that.
    fn score_exchanges(
        &mut self,
        request: Request<'_, Self::Scratch>,
        position: usize,
        other: &mut Self,
        first: usize,
        scores: &mut [FactoryScores; 2],
    ) -> u64;
}
