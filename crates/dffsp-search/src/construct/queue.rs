//! The jobs that a beam chooses from, laid out in vectors.

use super::forecast::{JobCost, JobLanes, Urgency};
use crate::lanes::{LANES, Lanes};
use crate::objectives::{MAKESPAN, TARDINESS};
use crate::shop::Times;
use crate::tuning::{LEAST_RELATIVE_WEIGHT, UNDATED_HORIZONS};

/// A job's *rank* is its place here. The likeliest come first, as a hurried beam sees only those.
pub(super) struct JobQueue {
    pub(super) jobs: Vec<u32>,
    pub(super) vectors: usize,
    machines: usize,
    /// By table, then vector and machine.
    times: Vec<Lanes>,
    /// By vector. Urgency is empty unless the beam is for tardiness, and bonuses unless it is for
    /// the makespan.
    releases: Vec<Lanes>,
    urgency: Vec<Urgency>,
    pub(super) bonuses: Vec<Lanes>,
    /// By factory and vector, a bit for each job that may use it; empty if all may.
    allowed: Vec<u16>,
}

impl JobQueue {
    pub(super) fn new(times: &Times, objective: usize) -> Self {
        let is_for_tardiness = objective == TARDINESS;
        let cases = times.typical_cases();
        let rules = times.rules.as_ref().map(|_| times.rules_in(0, cases.start));
        let release = |job: u32| rules.map_or(0.0, |rules| rules.releases[job as usize]);
        let urgency_of = |job: u32| {
            let (mut due, mut weight) = (0.0, 0.0);
            for case in cases.clone().filter_map(|case| times.due_dates(case)) {
                due += case.dates[job as usize];
                weight = case.weights[job as usize] / times.mean_weight;
            }
            let never = UNDATED_HORIZONS * times.horizon;
            if weight > 0.0 && due < never {
                (due, 1.0 / weight.max(LEAST_RELATIVE_WEIGHT))
            } else {
                (never, 1.0)
            }
        };
        let mut jobs = times.by_work.clone();
        let earliest = |job| match is_for_tardiness {
            true => release(job).max(urgency_of(job).0),
            false => release(job),
        };
        jobs.sort_by(|&a, &b| earliest(a).total_cmp(&earliest(b)));
        let urgency = |jobs: &[u32]| Urgency {
            due_dates: lanes_of(jobs, |job| urgency_of(job).0),
            inverse_weight: lanes_of(jobs, |job| urgency_of(job).1),
        };
        let allowed = |factory| {
            let bit = move |(lane, &job): (usize, &u32)| {
                u16::from(times.numbering.allows(job, factory)) << lane
            };
            jobs.chunks(LANES)
                .map(move |jobs| jobs.iter().enumerate().map(bit).sum::<u16>())
        };
        let restricted = usize::from(times.numbering.is_restricted) * times.factories;
        let (vectors, chunks) = (jobs.len().div_ceil(LANES), || jobs.chunks(LANES));
        Self {
            vectors,
            machines: times.machines,
            times: columns(times, &jobs),
            releases: chunks().map(|jobs| lanes_of(jobs, release)).collect(),
            urgency: chunks().filter(|_| is_for_tardiness).map(urgency).collect(),
            bonuses: vec![Lanes::default(); usize::from(objective == MAKESPAN) * vectors],
            allowed: (0..restricted).flat_map(allowed).collect(),
            jobs,
        }
    }

    #[inline]
    pub(super) fn lanes(&self, table: usize, vector: usize) -> JobLanes<'_> {
        JobLanes {
            jobs: &self.jobs[vector * LANES..self.jobs.len().min((vector + 1) * LANES)],
            times: &self.times[(table * self.vectors + vector) * self.machines..][..self.machines],
            releases: &self.releases[vector],
            cost: match (self.urgency.get(vector), self.bonuses.get(vector)) {
                (Some(urgency), _) => JobCost::Urgency(urgency),
                (_, Some(bonuses)) => JobCost::Bonus(bonuses),
                _ => JobCost::Completion,
            },
        }
    }

    /// Of the `waiting` jobs, those that may use a factory: each vector that has any, and their bits.
    #[inline]
    pub(super) fn open<'a>(
        &'a self,
        factory: usize,
        waiting: &'a [u16],
    ) -> impl Iterator<Item = (usize, u16)> {
        let allowed = self.allowed.get(factory * self.vectors..).unwrap_or(&[]);
        let usable = |(vector, bits): (usize, &u16)| {
            (vector, bits & allowed.get(vector).unwrap_or(&u16::MAX))
        };
        (waiting.iter().enumerate().map(usable)).filter(|vector| vector.1 != 0)
    }
}

fn lanes_of(jobs: &[u32], value: impl Fn(u32) -> f32) -> Lanes {
    Lanes(std::array::from_fn(|lane| {
        jobs.get(lane).map_or(0.0, |&job| value(job))
    }))
}

fn columns(times: &Times, jobs: &[u32]) -> Vec<Lanes> {
    let mut columns =
        vec![Lanes::default(); times.tables * jobs.len().div_ceil(LANES) * times.machines];
    let vectors =
        (0..times.tables).flat_map(|table| jobs.chunks(LANES).map(move |jobs| (table, jobs)));
    for ((table, jobs), columns) in vectors.zip(columns.chunks_exact_mut(times.machines)) {
        for case in times.typical_cases() {
            for (lane, &job) in jobs.iter().enumerate() {
                let row = times.route(table, case, job);
                (columns.iter_mut().zip(row)).for_each(|(column, time)| column.0[lane] += time);
            }
        }
    }
    columns
}
