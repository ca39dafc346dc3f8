//! One factory's order in every scenario.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::scenarios::{NO_JOB, Scenarios};
use crate::lanes::Lanes;

/// What is measured of a factory in each scenario.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    Finish,
    Tardiness,
}

/// What every scoring call is given.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub(super) scenarios: &'a Scenarios,
    pub(super) measure: Measure,
    pub(super) level: Level,
}

/// The state after some jobs from the front, or before some from the back.
#[derive(Clone, Debug, Default)]
pub(super) struct Cut {
    /// A row: when each machine is free, or the time from its next start to the end.
    machines: Vec<Lanes>,
    /// By block: the measure so far, or the latest end to which a release leads.
    pub(super) measures: Vec<Lanes>,
    /// The job last on each machine, or next; empty without set-ups.
    neighbours: Vec<u32>,
}

impl Cut {
    pub(super) fn first(scenarios: &Scenarios, factory: usize) -> Self {
        let mut cut = Self::last(scenarios);
        scenarios.begin(factory, &mut cut.machines, &mut cut.neighbours);
        cut
    }

    fn last(scenarios: &Scenarios) -> Self {
        Self {
            machines: vec![Lanes([f32::NEG_INFINITY; _]); scenarios.row_len()],
            measures: vec![Lanes::default(); scenarios.blocks],
            neighbours: vec![NO_JOB; usize::from(scenarios.has_setups()) * scenarios.machines],
        }
    }

    #[inline]
    fn copy_from(&mut self, other: &Self) {
        self.machines.clone_from(&other.machines);
        self.measures.clone_from(&other.measures);
        self.neighbours.clone_from(&other.neighbours);
    }

    /// Moves the cut past some jobs. `setups` is a row of scratch memory, which begins as zeros.
    pub(super) fn advance(
        &mut self,
        setting: Setting<'_>,
        factory: usize,
        jobs: &[u32],
        setups: &mut [Lanes],
    ) {
        let Setting {
            scenarios,
            measure,
            level,
        } = setting;
        dispatch!(level, simd => for &job in jobs {
            scenarios.set_setups(simd, |machine| [self.neighbours[machine], job], setups);
            scenarios.mark_visits(factory, job, &mut self.neighbours);
            let (due, weight) = scenarios.due_dates[job as usize];
            for (block, so_far) in self.measures.iter_mut().enumerate() {
                let (rows, release) = ((&mut self.machines[..], &*setups), scenarios.release(simd, job, block));
                let completion = scenarios.append::<_, false>(simd, (factory, job, block), rows, release);
                let measured = match measure {
                    Measure::Finish => so_far.load(simd).max(completion),
                    Measure::Tardiness => so_far.load(simd) + (completion - due).max(0.0) * weight,
                };
                measured.store_array(&mut so_far.0);
            }
        });
    }

    fn retreat(
        &mut self,
        Setting {
            scenarios, level, ..
        }: Setting<'_>,
        factory: usize,
        job: u32,
        setups: &mut [Lanes],
    ) {
        dispatch!(level, simd => {
            scenarios.set_setups(simd, |machine| [job, self.neighbours[machine]], setups);
            scenarios.mark_visits(factory, job, &mut self.neighbours);
            for (block, latest) in self.measures.iter_mut().enumerate() {
                let (rows, zero) = ((&mut self.machines[..], &*setups), Lanes::default().load(simd));
                let tail = scenarios.append::<_, true>(simd, (factory, job, block), rows, zero);
                let end = scenarios.release(simd, job, block) + tail;
                latest.load(simd).max(end).store_array(&mut latest.0);
            }
        });
    }

    /// Makes the measures the finish of the whole order, whose other jobs lie behind `tail`.
    fn join(
        &mut self,
        Setting {
            scenarios, level, ..
        }: Setting<'_>,
        tail: &Self,
        setups: &mut [Lanes],
    ) {
        dispatch!(level, simd => {
            scenarios.set_setups(simd, |machine| [self.neighbours[machine], tail.neighbours[machine]], setups);
            let mut paths = self.machines.iter().zip(&*setups).zip(&tail.machines);
            for (finish, released) in self.measures.iter_mut().zip(&tail.measures) {
                let mut latest = finish.load(simd).max(released.load(simd));
                for ((free_at, setup), tail) in paths.by_ref().take(scenarios.machines) {
                    latest = latest.max(free_at.load(simd) + setup.load(simd) + tail.load(simd));
                }
                latest.store_array(&mut finish.0);
            }
        });
    }
}

/// Other jobs for some positions of a factory's order.
#[derive(Debug, Default)]
pub(super) struct Edit {
    pub(super) factory: usize,
    pub(super) positions: Range<usize>,
    pub(super) jobs: Vec<u32>,
    /// Once scored, its measures are the factory's after the edit.
    pub(super) result: Cut,
}

impl Edit {
    pub(super) fn set(&mut self, factory: usize, positions: Range<usize>, jobs: &[u32]) {
        (self.factory, self.positions) = (factory, positions);
        self.jobs.clear();
        self.jobs.extend_from_slice(jobs);
    }
}

#[derive(Debug)]
pub(super) struct ScenarioOrder {
    /// The fixed jobs too.
    pub(super) jobs: Vec<u32>,
    /// By the number of jobs from the front, and from the back, and how many of them are valid.
    heads: (Vec<Cut>, usize),
    tails: (Vec<Cut>, usize),
}

impl ScenarioOrder {
    pub(super) fn new(scenarios: &Scenarios, factory: usize, jobs: Vec<u32>) -> Self {
        Self {
            jobs,
            heads: (vec![Cut::first(scenarios, factory)], 0),
            tails: (vec![Cut::last(scenarios)], 0),
        }
    }

    /// Sets the edit's result, and returns how many rows that took.
    pub(super) fn score(
        &mut self,
        setting: Setting<'_>,
        edit: &mut Edit,
        setups: &mut [Lanes],
    ) -> usize {
        let (factory, jobs, rest) = (edit.factory, &self.jobs, &self.jobs[edit.positions.end..]);
        let mut rows = extend(&mut self.heads, edit.positions.start, |cut, count| {
            cut.advance(setting, factory, &jobs[count..=count], setups);
        });
        edit.result.copy_from(&self.heads.0[edit.positions.start]);
        edit.result.advance(setting, factory, &edit.jobs, setups);
        if setting.measure == Measure::Finish {
            rows += extend(&mut self.tails, rest.len(), |cut, count| {
                cut.retreat(setting, factory, jobs[jobs.len() - 1 - count], setups);
            });
            edit.result.join(setting, &self.tails.0[rest.len()], setups);
        } else {
            edit.result.advance(setting, factory, rest, setups);
            rows += rest.len();
        }
        rows + edit.jobs.len() + 2
    }

    pub(super) fn apply(&mut self, edit: &Edit) {
        self.heads.1 = self.heads.1.min(edit.positions.start);
        self.tails.1 = self.tails.1.min(self.jobs.len() - edit.positions.end);
        self.jobs
            .splice(edit.positions.clone(), edit.jobs.iter().copied());
    }
}

/// Makes the cuts valid up to `wanted`, and returns the rows of that: a copy and a pass for each.
fn extend(
    (cuts, valid): &mut (Vec<Cut>, usize),
    wanted: usize,
    mut pass: impl FnMut(&mut Cut, usize),
) -> usize {
    if cuts.len() <= wanted {
        cuts.resize(wanted + 1, Cut::default());
    }
    let missing = *valid..wanted;
    for count in missing.clone() {
        let (before, after) = cuts.split_at_mut(count + 1);
        after[0].copy_from(&before[count]);
        pass(&mut after[0], count);
    }
    *valid = wanted.max(*valid);
    2 * missing.len()
}
