use fuzzy_tfn::Tfn;

use super::definition::Instance;
use crate::{Error, ShopError};

impl Instance {
    /// A bound on `measure`, which must be additive, of any completion time.
    pub(crate) fn completion_bound(&self, measure: impl Fn(Tfn<u64>) -> u64) -> u128 {
        let rows = self.rows().zip((0..self.job_count()).cycle());
        let mut by_job = vec![0; self.job_count()];
        if self.features().change_timing() {
            // At worst, one thing happens after another.
            let longest = |times: &Vec<Tfn<u64>>| {
                u128::from(times.iter().copied().map(&measure).max().unwrap_or(0))
            };
            for (row, job) in rows {
                let work = row.iter().map(|&time| u128::from(measure(time))).sum();
                by_job[job] = by_job[job].max(work);
            }
            let setups: u128 = self.durations.setups.iter().map(longest).sum();
            return longest(&self.durations.releases).max(longest(&self.durations.ready))
                + by_job.iter().map(|work| work + setups).sum::<u128>();
        }
        // Each operation on a critical path is the first of its job or the first on its machine.
        let mut by_machine = vec![0; self.machine_count()];
        for (row, job) in rows {
            for (&time, longest) in row.iter().zip(&mut by_machine) {
                by_job[job] = u128::from(measure(time)).max(by_job[job]);
                *longest = u128::from(measure(time)).max(*longest);
            }
        }
        by_job.into_iter().chain(by_machine).sum()
    }

    /// Rules out overflow once, so that no evaluation has to check for it.
    pub(super) fn checked_against_overflow(self) -> Result<Self, Error> {
        let bound = self.completion_bound(|time| time.upper());
        // The kernel needs 4 F1 of a completion below 2^62 too, which only few jobs leave open.
        if bound * self.job_count().max(4) as u128 >= 1 << 62 {
            return Err(Error::TooLarge {
                places: self.places,
            });
        }
        let longest = bound as f64 / 10f64.powi(self.places.into());
        if self
            .calendar()
            .is_some_and(|calendar| calendar.finish_at(longest).year() == 9999)
        {
            return Err(ShopError::PastTheCalendar.into());
        }
        match self.due_dates() {
            Some(dates) if !dates.fits(bound) => Err(ShopError::TardinessTooLarge {
                places: dates.tardiness_places,
            }
            .into()),
            _ => Ok(self),
        }
    }
}
