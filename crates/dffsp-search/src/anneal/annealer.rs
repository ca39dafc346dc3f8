//! What a walk works with, and its random picks of jobs and positions.

use std::ops::Range;

use moea_core::{Rng, RngExt};

use super::heat_bath::Noise;
use super::local_archive::LocalArchive;
use super::scalarisation::Scalarisation;
use crate::orders::Slot;
use crate::scoring::{Candidates, Needs, Scorer, WorkingSchedule};
use crate::shop::Times;
use crate::step_budget::StepBudget;
use crate::tuning::*;

/// All that it takes to make moves on a schedule.
pub(crate) struct Annealer<'a, 'b, S: Scorer> {
    pub(crate) times: &'a Times,
    pub(crate) noise: &'a Noise,
    pub(crate) schedule: &'a mut WorkingSchedule<S>,
    pub(crate) archive: &'a mut LocalArchive,
    pub(crate) steps: &'a mut StepBudget<'b>,
    pub(crate) rng: Rng,
    pub(crate) scalarisation: Scalarisation,
    /// Whether every candidate is offered to the archive, and not only the one taken.
    pub(crate) offers_all: bool,
    pub(crate) candidates: Candidates,
    /// Where a scan through the jobs stands.
    pub(crate) scanned: usize,
}

impl<S: Scorer> Annealer<'_, '_, S> {
    #[inline]
    pub(super) fn len(&self, factory: usize) -> usize {
        self.schedule.jobs(factory).len()
    }

    #[inline]
    fn draw(&mut self, range: Range<usize>) -> usize {
        self.rng.random_range(range.start as u32..range.end as u32) as usize
    }

    pub(super) fn critical_slot(&mut self) -> Slot {
        let factory = self.schedule.critical_factory(self.times);
        match self.len(factory) {
            0 => self.random_slot(),
            len => Slot::new(factory, self.draw(0..len)),
        }
    }

    /// Whether it takes its jobs in turn.
    #[inline]
    pub(super) fn scans(&self) -> bool {
        S::CAN.scans && self.times.factories == 1 && self.scalarisation.needs() == Needs::Makespan
    }

    pub(super) fn next_slot(&mut self) -> Slot {
        self.scanned = (self.scanned + 1 + self.draw(0..SCAN_STRIDE)) % self.times.jobs;
        Slot::new(0, self.scanned)
    }

    pub(super) fn random_slot(&mut self) -> Slot {
        let (mut factory, mut position) = (0, self.draw(0..self.times.jobs));
        while position >= self.len(factory) {
            position -= self.len(factory);
            factory += 1;
        }
        Slot { factory, position }
    }

    /// The job alone or, where neighbours suit each other, with some of them. Parting those would
    /// cost more than any move gains.
    pub(super) fn segment(&mut self, own: Slot, draw: u8) -> Range<usize> {
        let (mut start, mut end) = (own.position, own.position + 1);
        if !S::CAN.inserts_segments {
            return start..end;
        }
        let rules = self.times.rules();
        if rules.shares_families && draw > u8::MAX - FAMILY_CHANCE {
            // Its family's batch: all of it, or the part on one side.
            let jobs = self.schedule.jobs(own.factory);
            let sides = self.rng.random_range(1..=3u8);
            let family = |job: u32| rules.families[job as usize];
            let is_alike = |job: &&u32| family(**job) == family(jobs[own.position]);
            let before = jobs[..start].iter().rev().take(LONGEST_SEGMENT);
            let after = jobs[end..].iter().take(LONGEST_SEGMENT);
            if sides & 1 != 0 {
                start -= before.take_while(is_alike).count();
            }
            if sides & 2 != 0 {
                end += after.take_while(is_alike).count();
            }
        } else if rules.links_neighbours() && draw < SEGMENT_CHANCE {
            // Each further job is half as likely as the last.
            end += 1 + (self.rng.random::<u32>().trailing_zeros() as usize).min(LONGEST_SEGMENT);
        }
        start..end.min(self.len(own.factory))
    }

    /// `None` if the one drawn is closed to the job.
    pub(super) fn other_factory(&mut self, own: Slot) -> Option<usize> {
        let others = self.times.factories - 1;
        let other = (others > 0).then(|| self.draw(0..others))?;
        let other = other + usize::from(other >= own.factory);
        let job = self.schedule.jobs(own.factory)[own.position];
        self.times.numbering.allows(job, other).then_some(other)
    }

    /// About `width` of `all` positions: mostly those around `near`.
    pub(super) fn window(&mut self, all: Range<usize>, near: usize, width: usize) -> Range<usize> {
        let (width, far_chance) = match self.scans() {
            true => (SCAN_WINDOW, SCAN_FAR_CHANCE),
            false => (width.min(S::CAN.widest_window), FAR_CHANCE),
        };
        if all.len() <= width {
            return all;
        }
        let is_far = self.rng.random::<u8>() < far_chance;
        let centre = if is_far { self.draw(all.clone()) } else { near };
        let start = (centre.saturating_sub(width / 2)).clamp(all.start, all.end - width);
        start..start + width
    }
}
