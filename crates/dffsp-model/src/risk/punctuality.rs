use crate::decimal::ticks_per_unit;
use crate::{Error, Instance, Schedule};

/// Counts, over simulated runs, how often each job is on time and by how much it is late.
pub(super) struct Punctuality<'a> {
    instance: &'a Instance,
    /// By job; empty without due dates.
    jobs: Vec<Option<Tally>>,
}

struct Tally {
    /// In ticks, as is the lateness.
    due: f64,
    on_time: usize,
    lateness: f64,
}

impl<'a> Punctuality<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        let tally = |job| {
            instance.due(job).map(|due| Tally {
                due: due.fractional_ticks(instance.decimal_places()),
                on_time: 0,
                lateness: 0.0,
            })
        };
        let count = instance.due_dates().map_or(0, |_| instance.job_count());
        Self {
            instance,
            jobs: (0..count).map(tally).collect(),
        }
    }

    #[inline]
    pub(super) fn record(&mut self, job: usize, completions: &[f64]) {
        if let Some(Some(tally)) = self.jobs.get_mut(job) {
            for completion in completions {
                tally.on_time += usize::from(*completion <= tally.due);
                tally.lateness += (completion - tally.due).max(0.0);
            }
        }
    }

    /// Each job's chance of being on time, and the mean tardiness.
    pub(super) fn finish(
        self,
        schedule: &Schedule,
        runs: usize,
    ) -> Result<(Vec<Option<f64>>, Option<f64>), Error> {
        if self.jobs.is_empty() {
            return Ok((Vec::new(), None));
        }
        let (mut chances, mut tardiness) = (vec![None; self.jobs.len()], 0.0);
        for (job, delivery) in schedule.deliveries(self.instance)?.iter().enumerate() {
            if let (Some(tally), Some(lateness)) = (&self.jobs[job], delivery.lateness) {
                // What the exact range settles is not left to rounding.
                chances[job] = Some(match lateness.to_array().map(|it| it > 0.into()) {
                    [true, ..] => 0.0,
                    [.., false] => 1.0,
                    _ => tally.on_time as f64 / runs as f64,
                });
                tardiness += self.instance.weight(job).to_f64() * tally.lateness;
            }
        }
        let unit = ticks_per_unit(self.instance.decimal_places()) as f64;
        Ok((chances, Some(tardiness / runs as f64 / unit)))
    }
}
