//! One factory's order in every scenario.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::measure::include;
use super::scenarios::{NO_JOB, Scenarios};
use crate::lanes::Lanes;
use crate::shop::Operations;

/// What is measured of a factory in each scenario.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantity {
    Finish,
    Tardiness,
}

/// Times orders in one set of scenarios.
pub(super) struct Simulator<'a> {
    pub(super) scenarios: &'a Scenarios,
    pub(super) quantity: Quantity,
    level: Level,
    /// A row of scratch memory, which stays zero without set-ups.
    setups: Vec<Lanes>,
}

/// A head, which is the state after some jobs from the front, or a tail, before some from the back.
#[derive(Clone, Debug, Default)]
pub(super) struct Boundary {
    /// A row: when each machine is free, or the time from its next start to the end.
    machines: Vec<Lanes>,
    /// By block: the quantity so far, or the latest end to which a release leads.
    pub(super) values: Vec<Lanes>,
    /// The job last on each machine, or next; empty without set-ups.
    neighbours: Vec<u32>,
}

impl Boundary {
    fn first(scenarios: &Scenarios, factory: usize) -> Self {
        let mut boundary = Self::last(scenarios);
        scenarios.begin(factory, &mut boundary.machines, &mut boundary.neighbours);
        boundary
    }

    fn last(scenarios: &Scenarios) -> Self {
        Self {
            machines: vec![Lanes([f32::NEG_INFINITY; _]); scenarios.row_len()],
            values: vec![Lanes::default(); scenarios.blocks],
            neighbours: vec![NO_JOB; usize::from(scenarios.has_setups()) * scenarios.machines],
        }
    }

    #[inline]
    fn copy_from(&mut self, other: &Self) {
        self.machines.clone_from(&other.machines);
        self.values.clone_from(&other.values);
        self.neighbours.clone_from(&other.neighbours);
    }
}

impl<'a> Simulator<'a> {
    pub(super) fn new(scenarios: &'a Scenarios, quantity: Quantity, level: Level) -> Self {
        Self {
            scenarios,
            quantity,
            level,
            setups: vec![Lanes::default(); scenarios.row_len()],
        }
    }

    /// Each factory's values, and the whole schedule's outcomes.
    pub(super) fn evaluate(&mut self, orders: &[Vec<u32>]) -> (Vec<Vec<Lanes>>, Vec<Lanes>) {
        let mut outcomes = vec![Lanes::default(); self.scenarios.blocks];
        let values = |(factory, jobs): (usize, &Vec<u32>)| {
            let mut head = Boundary::first(self.scenarios, factory);
            self.advance(&mut head, factory, jobs);
            include(self.quantity, &mut outcomes, &head.values);
            head.values
        };
        (orders.iter().enumerate().map(values).collect(), outcomes)
    }

    /// Moves a head past some jobs.
    fn advance(&mut self, head: &mut Boundary, factory: usize, jobs: &[u32]) {
        let (scenarios, quantity, setups) = (self.scenarios, self.quantity, &mut self.setups[..]);
        dispatch!(self.level, simd => for &job in jobs {
            scenarios.set_setups(simd, |machine| [head.neighbours[machine], job], setups);
            scenarios.mark_visits(factory, job, &mut head.neighbours);
            let (route, (due, weight)) = (scenarios.route(factory, job), scenarios.due_dates[job as usize]);
            for (block, so_far) in head.values.iter_mut().enumerate() {
                let (operations, release) = (Operations { route, setups }, scenarios.release(simd, job, block));
                let completion = scenarios.append::<_, false>(block, operations, &mut head.machines, release);
                so_far.store(match quantity {
                    Quantity::Finish => so_far.load(simd).max(completion),
                    Quantity::Tardiness => so_far.load(simd) + (completion - due).max(0.0) * weight,
                });
            }
        });
    }

    /// Moves a tail back past a job.
    fn retreat(&mut self, tail: &mut Boundary, factory: usize, job: u32) {
        let (scenarios, setups) = (self.scenarios, &mut self.setups[..]);
        dispatch!(self.level, simd => {
            scenarios.set_setups(simd, |machine| [job, tail.neighbours[machine]], setups);
            scenarios.mark_visits(factory, job, &mut tail.neighbours);
            let (route, zero) = (scenarios.route(factory, job), Lanes::default().load(simd));
            for (block, latest) in tail.values.iter_mut().enumerate() {
                let length = scenarios.append::<_, true>(block, Operations { route, setups }, &mut tail.machines, zero);
                latest.store(latest.load(simd).max(scenarios.release(simd, job, block) + length));
            }
        });
    }

    /// Makes a head's values the finish of the whole order, whose other jobs lie behind `tail`.
    fn join(&mut self, head: &mut Boundary, tail: &Boundary) {
        let (scenarios, setups) = (self.scenarios, &mut self.setups[..]);
        dispatch!(self.level, simd => {
            scenarios.set_setups(simd, |machine| [head.neighbours[machine], tail.neighbours[machine]], setups);
            let mut paths = head.machines.iter().zip(&*setups).zip(&tail.machines);
            for (finish, released) in head.values.iter_mut().zip(&tail.values) {
                let mut latest = finish.load(simd).max(released.load(simd));
                for ((free_at, setup), tail) in paths.by_ref().take(scenarios.machines) {
                    latest = latest.max(free_at.load(simd) + setup.load(simd) + tail.load(simd));
                }
                finish.store(latest);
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
    /// Once scored, its values are the factory's after the edit.
    pub(super) result: Boundary,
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
    heads: Boundaries,
    tails: Boundaries,
}

impl ScenarioOrder {
    pub(super) fn new(scenarios: &Scenarios, factory: usize, jobs: Vec<u32>) -> Self {
        let ends = [
            Boundary::first(scenarios, factory),
            Boundary::last(scenarios),
        ];
        let [heads, tails] = ends.map(|end| Boundaries {
            by_jobs: vec![end],
            valid: 0,
        });
        Self { jobs, heads, tails }
    }

    /// Sets the edit's result, and returns how many rows that took.
    pub(super) fn score(&mut self, simulator: &mut Simulator<'_>, edit: &mut Edit) -> usize {
        let (factory, jobs, rest) = (edit.factory, &self.jobs, &self.jobs[edit.positions.end..]);
        let mut rows = self.heads.extend(edit.positions.start, |head, count| {
            simulator.advance(head, factory, &jobs[count..=count]);
        });
        (edit.result).copy_from(&self.heads.by_jobs[edit.positions.start]);
        simulator.advance(&mut edit.result, factory, &edit.jobs);
        if simulator.quantity == Quantity::Finish {
            rows += self.tails.extend(rest.len(), |tail, count| {
                simulator.retreat(tail, factory, jobs[jobs.len() - 1 - count]);
            });
            simulator.join(&mut edit.result, &self.tails.by_jobs[rest.len()]);
        } else {
            simulator.advance(&mut edit.result, factory, rest);
            rows += rest.len();
        }
        rows + edit.jobs.len() + 2
    }

    pub(super) fn apply(&mut self, edit: &Edit) {
        self.heads.valid = self.heads.valid.min(edit.positions.start);
        self.tails.valid = self.tails.valid.min(self.jobs.len() - edit.positions.end);
        (self.jobs).splice(edit.positions.clone(), edit.jobs.iter().copied());
    }
}

#[derive(Debug)]
struct Boundaries {
    by_jobs: Vec<Boundary>,
    /// The most jobs for which they are right.
    valid: usize,
}

impl Boundaries {
    /// Makes them valid up to `wanted`, and returns the rows of that: a copy and a pass for each.
    fn extend(&mut self, wanted: usize, mut pass: impl FnMut(&mut Boundary, usize)) -> usize {
        if self.by_jobs.len() <= wanted {
            self.by_jobs.resize(wanted + 1, Boundary::default());
        }
        let missing = self.valid..wanted;
        for count in missing.clone() {
            let (before, after) = self.by_jobs.split_at_mut(count + 1);
            after[0].copy_from(&before[count]);
            pass(&mut after[0], count);
        }
        self.valid = wanted.max(self.valid);
        2 * missing.len()
    }
}
