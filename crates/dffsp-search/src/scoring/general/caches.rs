//! What is known of each prefix and each suffix of an order. It is brought up to date only as far as
//! a move needs.

use crate::lanes::later;
use crate::shop::{FactoryRules, NextRow, Operations, Prefix, Times, append};

/// Each list has a row for each number of jobs: from the front for heads, from the back for tails.
#[derive(Debug, Default)]
pub(crate) struct GeneralScorer {
    /// The family last on each machine, and the family next.
    pub(super) last_families: Vec<u32>,
    pub(super) next_families: Vec<u32>,
    pub(super) cases: Vec<CaseCaches>,
    /// How many jobs each is right for.
    pub(super) valid_heads: usize,
    pub(super) valid_next: usize,
    pub(super) valid_tails: usize,
    /// The rows that each list has room for.
    pub(super) capacity: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct CaseCaches {
    /// When each machine is free.
    pub(super) heads: Vec<f32>,
    pub(super) prefixes: Vec<Prefix>,
    /// The next job's set-ups, where they differ by machine in their families.
    pub(super) setups: Vec<f32>,
    /// The time from each machine's next start to the end; minus infinity if it has no more work.
    pub(super) tails: Vec<f32>,
    /// The latest end to which any of the jobs' releases leads.
    pub(super) released: Vec<f32>,
}

/// Row `index` of a list whose rows have `width` entries.
#[inline(always)]
pub(super) fn row<T>(rows: &[T], index: usize, width: usize) -> &[T] {
    &rows[index * width..][..width]
}

impl GeneralScorer {
    #[cold]
    pub(super) fn grow(&mut self, times: &Times, rows: usize) {
        let rules = times.rules();
        self.capacity = rows;
        self.last_families.resize(rows * rules.family_width, 0);
        self.next_families.resize(rows * rules.family_width, 0);
        self.cases.resize(times.cases, CaseCaches::default());
        for caches in &mut self.cases {
            for list in [&mut caches.heads, &mut caches.setups, &mut caches.tails] {
                list.resize(rows * rules.width, 0.0);
            }
            caches.prefixes.resize(rows, Prefix::default());
            caches.released.resize(rows, 0.0);
        }
    }

    /// Each `cache_` method returns the rows that it computed.
    pub(super) fn cache_heads(&mut self, times: &Times, factory: usize, jobs: &[u32]) -> usize {
        let missing = self.valid_heads..jobs.len();
        if missing.is_empty() {
            return 0;
        }
        let (rules, arriving) = (times.rules_in(factory, 0), jobs[missing.clone()].iter());
        extend_families(rules, &mut self.last_families, missing.start, arriving);
        for (case, caches) in self.cases.iter_mut().enumerate() {
            let rules = times.rules_in(factory, case);
            let (width, family_width) = (rules.shop.width, rules.shop.family_width);
            let mut prefix = caches.prefixes[missing.start];
            for (position, &job) in missing.clone().zip(&jobs[missing.clone()]) {
                let last = row(&self.last_families, position, family_width);
                let spare = &mut caches.setups[position * width..];
                let setups = rules.setups_between(last, rules.family(job), spare);
                prefix = rules.extend(prefix, &mut caches.heads[position * width..], job, setups);
                caches.prefixes[position + 1] = prefix;
            }
        }
        self.valid_heads = missing.end;
        missing.len()
    }

    /// `jobs` are the last of the order. This is too quick to count.
    pub(super) fn cache_next_families(&mut self, times: &Times, factory: usize, jobs: &[u32]) {
        if self.valid_next < jobs.len() {
            let arriving = jobs[..jobs.len() - self.valid_next].iter().rev();
            let rules = times.rules_in(factory, 0);
            extend_families(rules, &mut self.next_families, self.valid_next, arriving);
            self.valid_next = jobs.len();
        }
    }

    /// `jobs` are the last of the order, and their next families must be cached.
    pub(super) fn cache_tails(
        &mut self,
        times: &Times,
        factory: usize,
        jobs: &[u32],
        spare: &mut [f32],
    ) -> usize {
        let missing = self.valid_tails..jobs.len();
        if missing.is_empty() {
            return 0;
        }
        for (case, caches) in self.cases[..times.components].iter_mut().enumerate() {
            let rules = times.rules_in(factory, case);
            let shop = rules.shop;
            let mut released = caches.released[missing.start];
            for (count, &job) in missing.clone().zip(jobs[..missing.len()].iter().rev()) {
                let next = row(&self.next_families, count, shop.family_width);
                let job_times = Operations {
                    route: rules.route(job),
                    setups: rules.setups_between(rules.family(job), next, spare),
                };
                let rows = &mut caches.tails[count * shop.width..];
                let mut machines = NextRow::new(rows, shop.width, shop.machines);
                let tail = append::<_, true>(&mut machines, job_times, shop.routing, 0.0);
                released = later(released, rules.releases[job as usize] + tail);
                caches.released[count + 1] = released;
            }
        }
        self.valid_tails = missing.end;
        missing.len()
    }
}

/// Adds a row after the first `valid + 1` for each of `jobs`.
#[inline]
fn extend_families<'a>(
    rules: FactoryRules<'_>,
    families: &mut [u32],
    valid: usize,
    jobs: impl Iterator<Item = &'a u32>,
) {
    let width = rules.shop.family_width;
    if width == 1 {
        let rows = families[valid + 1..].iter_mut().zip(jobs);
        return rows.for_each(|(family, &job)| *family = rules.family(job)[0]);
    }
    for (count, &job) in (valid..).zip(jobs) {
        let (before, after) = families[count * width..][..2 * width].split_at_mut(width);
        after.copy_from_slice(before);
        rules.mark_visits(after, job);
    }
}
