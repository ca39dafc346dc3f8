//! Work that has begun stays at its site, and the job that is further along comes first.

use std::cmp::Reverse;
use std::collections::HashMap;

use jiff::civil::DateTime;

use crate::instance::draft::{DraftJob, InstanceDraft};

/// A job that is running, or waits between two machines.
#[derive(Clone, Copy, Default)]
pub(super) struct BegunJob {
    pub(super) job: usize,
    pub(super) site: Option<usize>,
    pub(super) is_running: bool,
    /// Its place in the order, if the user gave one.
    pub(super) rank: Option<u64>,
    pub(super) since: Option<DateTime>,
}

/// The jobs that must come first at a site, in order. `listed` are those that the shop file fixes.
///
/// A job that only waits is fixed if it would otherwise have to let one from upstream overtake it.
pub(super) fn first_jobs(
    site: usize,
    listed: &[usize],
    begun: &[BegunJob],
    jobs: &[DraftJob],
) -> Vec<usize> {
    let next = |job: usize| jobs[job].next_machine(site);
    let (mut running, mut waiting): (Vec<BegunJob>, Vec<BegunJob>) =
        begun.iter().partition(|begun| begun.is_running);
    running.sort_by_key(|begun| (begun.rank, Reverse(next(begun.job)), begun.since));
    let (ranked, unranked): (Vec<BegunJob>, Vec<BegunJob>) =
        running.iter().partition(|begun| begun.rank.is_some());
    let mut given = listed.to_vec();
    given.extend(ranked.iter().map(|begun| begun.job));
    let mut placed = Vec::from_iter(unranked.iter().map(|begun| begun.job));

    // For each machine, where the hindmost fixed job that still needs it stands.
    let mut hindmost: HashMap<usize, usize> = HashMap::new();
    let fix = |job: usize, hindmost: &mut HashMap<usize, usize>| {
        let own = next(job);
        for machine in jobs[job].machines(site) {
            let other = hindmost.entry(machine).or_insert(own);
            *other = own.min(*other);
        }
    };
    (given.iter().chain(&placed)).for_each(|&job| fix(job, &mut hindmost));
    let due = |job: usize| jobs[job].details.due;
    waiting.sort_by_key(|begun| (next(begun.job), due(begun.job).is_none(), due(begun.job)));
    for BegunJob { job, .. } in waiting {
        let own = next(job);
        let is_chased = |machine| hindmost.get(&machine).is_some_and(|&other| other < own);
        if jobs[job].machines(site).any(is_chased) {
            fix(job, &mut hindmost);
            placed.push(job);
        }
    }

    placed.sort_by_key(|&job| Reverse(next(job)));
    let (mut placed, mut order) = (placed.into_iter().peekable(), Vec::new());
    for job in given {
        while let Some(ahead) = placed.next_if(|&other| next(other) > next(job)) {
            order.push(ahead);
        }
        order.push(job);
    }
    order.extend(placed);
    order
}

/// An operation that is finished or running, and so may have left its machine set up.
#[derive(Clone, Copy)]
pub(super) struct PastWork<'a> {
    pub(super) family: &'a str,
    pub(super) site: Option<usize>,
    pub(super) machine: usize,
    pub(super) finished: Option<DateTime>,
    /// The machine that its job has reached, or `usize::MAX` if the job is finished.
    pub(super) reached: usize,
}

/// What a machine's past work shows of the family that it holds.
pub(super) enum Holding<'a> {
    Nothing,
    Family(&'a str),
    Unclear,
}

/// `past` is one machine's, at one site or at an unknown one. No job overtakes another, so without
/// dates the job that has come least far was there last.
pub(super) fn holding<'a>(past: &[PastWork<'a>]) -> Holding<'a> {
    if let Some(running) = past.iter().find(|work| work.reached == work.machine) {
        return Holding::Family(running.family);
    }
    let has_dates = past.iter().all(|work| work.finished.is_some());
    let lateness =
        |work: &PastWork<'_>| (work.finished.filter(|_| has_dates), Reverse(work.reached));
    let Some(last) = past.iter().max_by_key(|work| lateness(work)) else {
        return Holding::Nothing;
    };
    let mut as_late = past.iter().filter(|work| lateness(work) == lateness(last));
    let agree = (as_late.clone()).all(|work| work.family.eq_ignore_ascii_case(last.family));
    if agree && as_late.any(|work| work.site.is_some()) {
        Holding::Family(last.family)
    } else {
        Holding::Unclear
    }
}

/// Ties each job to its site, which the table gives or else `planned`, and fixes those that must
/// come first. It returns the names of the jobs whose site is not known.
pub(super) fn settle(
    draft: &mut InstanceDraft,
    listed: &[Vec<usize>],
    begun: &mut [BegunJob],
    planned: &HashMap<String, usize>,
) -> Vec<String> {
    let count = draft.factory_count.unwrap_or(1);
    let (mut by_site, mut unplaced) = (vec![Vec::new(); count], Vec::new());
    let listed_at =
        |(site, jobs): (usize, &Vec<usize>)| Vec::from_iter(jobs.iter().map(|&job| (job, site)));
    let listed_sites: HashMap<usize, usize> =
        listed.iter().enumerate().flat_map(listed_at).collect();
    for begun in begun {
        if let Some(&site) = listed_sites.get(&begun.job) {
            begun.site = Some(site);
            continue;
        }
        let job = &mut draft.jobs[begun.job];
        let only = match job.details.factories.as_deref() {
            Some(&[only]) => Some(only),
            _ => (count == 1).then_some(0),
        };
        begun.site = begun.site.or(only).or(planned.get(&job.name).copied());
        let Some(site) = begun.site else {
            unplaced.push(job.name.clone());
            continue;
        };
        if count > 1 && !begun.is_running {
            job.details.factories = Some(vec![site]);
        }
        by_site[site].push(*begun);
    }
    for (site, begun) in by_site.iter().enumerate() {
        let listed = listed.get(site).map_or(&[][..], Vec::as_slice);
        let first = first_jobs(site, listed, begun, &draft.jobs).into_iter();
        (draft.shop.fixed).push(first.map(|job| draft.jobs[job].name.clone()).collect());
    }
    unplaced
}
