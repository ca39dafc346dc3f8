//! The interface between the search and the shop's rules.

use std::fmt::Debug;

use fearless_simd::Level;

use crate::lanes::Lanes;
use crate::objectives::{OBJECTIVE_COUNT, Point};
use crate::orders::Move;
use crate::shop::{Capabilities, MAX_COMPONENTS, Times};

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

/// Some moves to score. Lane `i` is the move that aims `i` positions after the first.
pub(crate) struct Request<'a, Scratch> {
    pub(super) times: &'a Times,
    pub(super) needs: Needs,
    pub(super) level: Level,
    pub(super) scratch: &'a mut Scratch,
    pub(super) first: Move,
    /// The lanes that will be read. The others may get values without meaning.
    pub(super) count: usize,
    /// The jobs that an insertion puts back.
    pub(super) segment: &'a [u32],
    /// The present values of the first factory that changes.
    pub(super) now: &'a FactoryValues,
}

/// One factory's jobs, and what a scorer remembers of them.
#[derive(Debug, Default)]
pub(crate) struct Order<S> {
    pub(super) factory: usize,
    pub(super) jobs: Vec<u32>,
    pub(super) caches: S,
}

/// Scores changes to a schedule. A value of the type holds its caches for one factory.
///
/// Unless it scores [`by_factory`](Capabilities::by_factory), a "factory's" values and scores are
/// those of the whole schedule. Each method that returns a `u64` returns the steps that it took.
pub(crate) trait Scorer: Debug + Default {
    /// Memory that all factories share.
    type Scratch: Debug + Default;

    const CAN: Capabilities;

    /// The factory has a new order of `len` jobs.
    fn reset(&mut self, _times: &Times, _factory: usize, _len: usize) {}

    /// All has changed but so many jobs at the front and at the back.
    fn invalidate(&mut self, _front: usize, _back: usize) {}

    /// The order has grown to `len` jobs.
    fn make_room(&mut self, _times: &Times, _len: usize) {}

    /// Sets a factory's `values` from the orders as they stand.
    fn evaluate(
        orders: &mut [Order<Self>],
        times: &Times,
        factory: usize,
        values: &mut FactoryValues,
    ) -> u64;

    /// Sets the scores of the one or two factories that the moves change.
    fn score(
        orders: &mut [Order<Self>],
        request: Request<'_, Self::Scratch>,
        scores: &mut [FactoryScores; 2],
    ) -> u64;
}
