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
    /// By vector. Urgency is empty unless the beam is for tardiness, and credits unless it is for
    /// the makespan.
    releases: Vec<Lanes>,
    urgency: Vec<Urgency>,
    pub(super) credits: Vec<Lanes>,
    /// By factory and vector, a bit for each job that may use it; empty if all may.
    allowed: Vec<u16>,
}

impl JobQueue {
    pub(super) fn new(times: &Times, objective: usize) -> Self {
        let is_for_tardiness = objective == TARDINESS;
        let layers = times.typical_layers();
        let release = |job: u32| {
            let has_rules = times.rules.is_some();
            if has_rules {
                times.rules_in(0, layers.start).releases[job as usize]
            } else {
                0.0
            }
        };
        let urgency_of = |job: u32| {
            let dates = layers.clone().filter_map(|layer| times.due_dates(layer));
            let (due, weight) = dates.fold((0.0, 0.0), |(due, _), it| {
                (
                    due + it.dates[job as usize],
                    it.weights[job as usize] / times.mean_weight,
                )
            });
            let never = UNDATED_HORIZONS * times.horizon;
            if weight > 0.0 && due < never {
                (due, 1.0 / weight.max(LEAST_RELATIVE_WEIGHT))
            } else {
                (never, 1.0)
            }
        };
        let mut jobs = times.by_work.clone();
        let earliest = |job| {
            release(job).max(if is_for_tardiness {
                urgency_of(job).0
            } else {
                0.0
            })
        };
        if is_for_tardiness || times.rules.is_some() {
            jobs.sort_by(|&a, &b| earliest(a).total_cmp(&earliest(b)));
        }
        let urgency = |jobs: &[u32]| Urgency {
            due_dates: lanes_of(jobs, |job| urgency_of(job).0),
            lightness: lanes_of(jobs, |job| urgency_of(job).1),
        };
        let allowed = |factory| {
            let bit = move |(lane, &job): (usize, &u32)| {
                u16::from(times.roster.allows(job, factory)) << lane
            };
            jobs.chunks(LANES)
                .map(move |jobs| jobs.iter().enumerate().map(bit).sum::<u16>())
        };
        let restricted = if times.roster.is_restricted {
            times.factories
        } else {
            0
        };
        Self {
            vectors: jobs.len().div_ceil(LANES),
            machines: times.machines,
            times: columns(times, &jobs),
            releases: jobs
                .chunks(LANES)
                .map(|jobs| lanes_of(jobs, release))
                .collect(),
            urgency: jobs
                .chunks(LANES)
                .filter(|_| is_for_tardiness)
                .map(urgency)
                .collect(),
            credits: vec![
                Lanes::default();
                usize::from(objective == MAKESPAN) * jobs.len().div_ceil(LANES)
            ],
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
            cost: match (self.urgency.get(vector), self.credits.get(vector)) {
                (Some(urgency), _) => JobCost::Urgency(urgency),
                (_, Some(credits)) => JobCost::Credit(credits),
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
        let allowed = self
            .allowed
            .get(factory * self.vectors..)
            .unwrap_or_default();
        let usable = |(vector, bits): (usize, &u16)| {
            (vector, bits & allowed.get(vector).unwrap_or(&u16::MAX))
        };
        waiting
            .iter()
            .enumerate()
            .map(usable)
            .filter(|vector| vector.1 != 0)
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
        for layer in times.typical_layers() {
            for (lane, &job) in jobs.iter().enumerate() {
                let row = match times.rules {
                    Some(_) => times.rules_in(table, layer).route(job),
                    None => times.matrix(table, layer).row(job),
                };
                (columns.iter_mut().zip(row)).for_each(|(column, time)| column.0[lane] += time);
            }
        }
    }
    columns
}
