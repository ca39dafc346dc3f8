use fuzzy_tfn::Tfn;

use super::definition::Instance;
use crate::Decimal;

impl Instance {
    /// A lower bound on the F1 of any schedule's makespan, under either maximum.
    ///
    /// It is the larger of the longest job and, over the machines, the mean load of a machine
    /// across the factories, with the least time before its first job and after its last.
    /// Where times differ by factory, each takes its least value. The load counts the set-ups that
    /// no order avoids, and the jobs that only one factory can make are bounded on their own too.
    pub fn makespan_bound(&self) -> Decimal {
        let all: Vec<usize> = (0..self.job_count()).collect();
        let mut bound = self.bound_of(&all, None);
        let mut confined = Vec::from_iter(all.iter().filter_map(|&job| {
            let only = self.allowed_factories(job).filter(|it| it.len() == 1);
            Some((self.fixed_in(job).or(only.map(|it| it[0]))?, job))
        }));
        confined.sort_unstable();
        for group in confined.chunk_by(|a, b| a.0 == b.0) {
            let jobs = Vec::from_iter(group.iter().map(|it| it.1));
            bound = bound.max(self.bound_of(&jobs, Some(group[0].0)));
        }
        if self.is_crisp() {
            bound = bound.next_multiple_of(4);
        }
        // A quarter needs two more places; where there are none, rounding down keeps the bound valid.
        match bound
            .checked_mul(25)
            .filter(|_| self.places + 2 <= Decimal::MAX_PLACES)
        {
            Some(hundredths) => Decimal::from_ticks(hundredths, self.places + 2),
            None => Decimal::from_ticks(bound / 4, self.places),
        }
    }

    /// In quarter ticks, for some jobs in all factories or in `only` one.
    fn bound_of(&self, jobs: &[usize], only: Option<usize>) -> u64 {
        let factories = only.map_or(0..self.factory_count, |factory| factory..factory + 1);
        // A job's least time on a machine, if it is sure to visit it.
        let least = |job: usize, machine: usize| {
            let time = |factory| {
                (self.visits(factory, job, machine))
                    .then(|| quarters(&self.ticks(factory, job)[machine]))
            };
            if self.times_differ_by_factory() {
                let usable = factories.clone().filter(|&it| self.may_use(job, it));
                usable.map(time).min().expect("a job has a factory")
            } else {
                time(0)
            }
        };
        let work = |&job: &usize| -> u64 {
            let times = (0..self.machine_count()).filter_map(|machine| least(job, machine));
            times.sum()
        };
        let release = |&job: &usize| self.durations.releases.get(job).map_or(0, quarters);
        let mut tails: Vec<u64> = jobs.iter().map(work).collect();
        let mut heads: Vec<u64> = jobs.iter().map(release).collect();
        let mut bound = 0;
        for machine in 0..self.machine_count() {
            let rows = self.durations.ready.chunks_exact(self.machine_count());
            let rows = rows.skip(factories.start).take(factories.len());
            let ready = rows.map(|row| quarters(&row[machine])).min().unwrap_or(0);
            let (mut visitors, mut before, mut after) = (Vec::new(), Vec::new(), Vec::new());
            let mut total = 0;
            for ((&job, head), tail) in jobs.iter().zip(&mut heads).zip(&mut tails) {
                if let Some(time) = least(job, machine) {
                    let start = ready.max(*head);
                    (*head, *tail) = (start + time, *tail - time);
                    visitors.push(job);
                    before.push(start);
                    after.push(*tail);
                    total += u128::from(time);
                }
            }
            // The least times make the factories identical. Then using one more never hurts, so
            // some best schedule uses them all.
            let used = factories.len().min(visitors.len());
            if used > 0 {
                let setups = self.least_setups(machine, &visitors);
                total += sum_of_least(before, used) + sum_of_least(after, used);
                // A machine's first job may need no set-up.
                total += sum_of_least(setups, visitors.len() - used);
                bound = bound.max(total.div_ceil(used as u128) as u64);
            }
        }
        heads.into_iter().fold(bound, u64::max)
    }

    /// A least set-up for each of `jobs`. One of each family follows a job of another.
    fn least_setups(&self, machine: usize, jobs: &[usize]) -> Vec<u64> {
        let matrix = self.durations.setups.get(machine);
        let Some(matrix) = matrix.filter(|matrix| !matrix.is_empty()) else {
            return Vec::new();
        };
        let count = self.family_count();
        let mut repeats = vec![None; count];
        let mut least = |job: &usize| {
            let family = self.family(*job).expect("set-ups give every job a family");
            repeats[family].unwrap_or_else(|| {
                let after = |other: usize| quarters(&matrix[other * count + family]);
                let entry = (0..count).filter(|&it| it != family).map(after).min();
                let entry = entry.unwrap_or(after(family));
                repeats[family] = Some(entry.min(after(family)));
                entry
            })
        };
        jobs.iter().map(&mut least).collect()
    }
}

fn quarters(time: &Tfn<u64>) -> u64 {
    time.lower() + 2 * time.peak() + time.upper()
}

fn sum_of_least(mut values: Vec<u64>, count: usize) -> u128 {
    if count < values.len() {
        values.select_nth_unstable(count);
    }
    values.into_iter().take(count).map(u128::from).sum()
}
