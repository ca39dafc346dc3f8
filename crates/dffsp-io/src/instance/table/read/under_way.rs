//! Work that has begun stays at its site, and the job that is further along comes first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

use dffsp_model::FuzzyTime;
use jiff::civil::DateTime;

use crate::instance::draft::{DraftJob, InstanceDraft};

/// A job that is running, or waits between two machines.
#[derive(Clone, Copy, Default)]
pub(super) struct BegunJob {
    pub(super) job: usize,
    pub(super) site: Option<usize>,
    /// Where its finished operations were.
    pub(super) last_site: Option<usize>,
    pub(super) is_running: bool,
    /// Its place in the order, if the user gave one.
    pub(super) rank: Option<u64>,
    pub(super) since: Option<DateTime>,
}

/// The jobs that must come first at a site, in order. `listed` are those that the shop file fixes.
///
/// A job that only waits is fixed if it would otherwise have to let one from upstream overtake it.
fn first_jobs(site: usize, listed: &[usize], begun: &[BegunJob], jobs: &[DraftJob]) -> Vec<usize> {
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
        for (machine, _) in jobs[job].visits(site) {
            let other = hindmost.entry(machine).or_insert(own);
            *other = own.min(*other);
        }
    };
    (given.iter().chain(&placed)).for_each(|&job| fix(job, &mut hindmost));
    let due = |job: usize| jobs[job].details.due;
    waiting.sort_by_key(|begun| (next(begun.job), due(begun.job).is_none(), due(begun.job)));
    for BegunJob { job, .. } in waiting {
        let own = next(job);
        let is_chased = |(machine, _)| hindmost.get(&machine).is_some_and(|&other| other < own);
        if jobs[job].visits(site).any(is_chased) {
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

/// Ties each job to its site, which the table gives or else `planned`, and fixes those that must
/// come first. It returns those jobs, the listed ones among them.
pub(super) fn settle(
    draft: &mut InstanceDraft,
    listed: &[Vec<usize>],
    begun: Vec<BegunJob>,
    planned: &HashMap<String, usize>,
) -> Vec<BegunJob> {
    let (count, mut all) = (draft.factory_count.unwrap_or(1), Vec::new());
    for (site, jobs) in listed.iter().enumerate() {
        all.extend(jobs.iter().map(|&job| BegunJob {
            job,
            site: Some(site),
            is_running: true,
            ..BegunJob::default()
        }));
    }
    let is_listed = HashSet::<usize>::from_iter(all.iter().map(|begun| begun.job));
    let mut by_site = vec![Vec::new(); count];
    for mut begun in begun
        .into_iter()
        .filter(|begun| !is_listed.contains(&begun.job))
    {
        let job = &mut draft.jobs[begun.job];
        let only = match job.details.factories.as_deref() {
            Some(&[only]) => Some(only),
            _ => (count == 1).then_some(0),
        };
        let last = begun.last_site.filter(|&site| job.may_use(site));
        begun.site = begun
            .site
            .or(only)
            .or(last)
            .or(planned.get(&job.name).copied());
        let Some(site) = begun.site else {
            draft.unplaced.push(job.name.clone());
            continue;
        };
        if count > 1 && !begun.is_running {
            job.details.factories = Some(vec![site]);
        }
        job.details.release.take_if(|_| begun.is_running);
        by_site[site].push(begun);
        all.push(begun);
    }
    for (site, begun) in by_site.iter().enumerate() {
        let listed = listed.get(site).map_or(&[][..], Vec::as_slice);
        let first = first_jobs(site, listed, begun, &draft.jobs).into_iter();
        draft
            .fixed
            .push(first.map(|job| draft.jobs[job].name.clone()).collect());
    }
    all
}

/// Fixing a running job ahead of all others would also settle the order of the jobs that wait
/// further along. Where there is a choice among those, the running operations become their
/// machines' ready times instead, and the solver chooses.
pub(super) fn free_the_queues(
    draft: &mut InstanceDraft,
    begun: &[BegunJob],
    listed: &[Vec<usize>],
    machines: &[String],
) {
    let zero = FuzzyTime::default();
    for site in (0..draft.fixed.len()).filter(|&site| listed.get(site).is_none_or(Vec::is_empty)) {
        let here = Vec::from_iter(begun.iter().filter(|begun| begun.site == Some(site)));
        let running = Vec::from_iter(here.iter().filter(|begun| begun.is_running));
        let busy = HashMap::<usize, usize>::from_iter(
            running
                .iter()
                .map(|begun| (draft.jobs[begun.job].next_machine(site), begun.job)),
        );
        let is_ready = |&machine: &usize| {
            draft
                .ready
                .get(&site)
                .is_none_or(|row| row[machine] == zero)
        };
        let is_plain = busy.len() == running.len()
            && busy.keys().all(is_ready)
            && running.iter().all(|begun| begun.rank.is_none());
        let Some(&hindmost) = busy.keys().min().filter(|_| is_plain && !draft.is_blocking) else {
            continue;
        };
        let elsewhere = HashSet::<usize>::from_iter(
            begun
                .iter()
                .filter(|begun| begun.is_running || begun.site != Some(site))
                .map(|begun| begun.job),
        );
        let is_ahead = |&job: &usize| {
            !elsewhere.contains(&job)
                && draft.jobs[job].may_use(site)
                && draft.jobs[job].next_machine(site) > hindmost
        };
        let ahead = Vec::from_iter((0..draft.jobs.len()).filter(is_ahead));
        // A single job that has begun is simply fixed in front.
        if ahead.len() <= 1
            && ahead
                .iter()
                .all(|&job| here.iter().any(|begun| begun.job == job))
        {
            continue;
        }
        for job in ahead {
            let routes = draft.jobs[job]
                .routes
                .iter_mut()
                .filter(|route| route.iter().flatten().any(|&time| time != zero));
            // A time of 0 on the way would make it queue behind the running job after all.
            routes.for_each(|route| {
                route
                    .iter_mut()
                    .take_while(|time| time.is_none_or(|time| time == zero))
                    .for_each(|time| *time = None)
            });
        }
        draft.fixed[site].clear();
        for (&machine, &job) in BTreeMap::from_iter(&busy).into_iter().rev() {
            let job = &mut draft.jobs[job];
            let left = Vec::from_iter(job.visits(site).skip_while(|&(own, _)| own < machine));
            let [(_, time), _, ..] = left[..] else {
                draft.fixed[site].push(job.name.clone());
                continue;
            };
            job.routes
                .iter_mut()
                .for_each(|route| route[..=machine].fill(None));
            draft
                .ready
                .entry(site)
                .or_insert_with(|| vec![zero; machines.len()])[machine] = time;
            (job.details.release, job.details.running_on) =
                (Some(time), Some(machines[machine].clone()));
            job.details.factories = draft
                .factory_count
                .filter(|&count| count > 1)
                .map(|_| vec![site]);
        }
    }
}
