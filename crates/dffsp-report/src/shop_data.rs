//! What the page's script knows of the shop, whichever schedule is chosen.

use dffsp::Instance;
use dffsp::io::chart_parts::{COLOURS, Closure, stretches};
use dffsp::io::jiff::civil::{DateTime, date};
use serde::Serialize;

use crate::chance::VERDICTS;
use crate::packed::{DIGITS, FINAL_DIGITS, Packed, Sparse};
use crate::report::PlannerReport;

/// The axis grows by up to this factor to reach the deadline.
const FARTHEST_DEADLINE: f64 = 1.5;

/// A list by job is empty if the shop lacks that feature.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ShopData<'a> {
    digits: &'static str,
    final_digits: usize,
    colours: [&'static str; COLOURS.len()],
    verdicts: [(u64, &'static str); VERDICTS.len()],
    jobs: &'a [String],
    machines: &'a [String],
    factories: Vec<String>,
    places: u8,
    /// For each factory, or once for all.
    routes: Vec<Routes>,
    family_names: &'a [String],
    families: Vec<Option<usize>>,
    /// By factory, how many jobs at the front of its order are fixed.
    fixed: Vec<usize>,
    /// By factory and machine, in the usual case.
    ready: Vec<Vec<f64>>,
    /// By factory and machine.
    present_families: Vec<Vec<Option<usize>>>,
    releases: Vec<f64>,
    due: Vec<Option<f64>>,
    deadline: Option<f64>,
    farthest_deadline: f64,
    unit: Option<String>,
    calendar: Option<CalendarData>,
}

/// By job, then machine.
#[derive(Serialize)]
struct Routes {
    /// Ticks, by case.
    durations: Packed,
    /// [`Sparse`] ones.
    skips: Packed,
}

/// A moment is the seconds of the shop's own clock since 1970, which no time zone shifts.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct CalendarData {
    unit_seconds: u32,
    /// Each stretch's working seconds before it, first moment, length and closure before it.
    stretches: Vec<(i64, i64, i64, u8)>,
    promised: Vec<Option<i64>>,
}

impl<'a> ShopData<'a> {
    /// `latest` is the worst finish of any schedule.
    pub(crate) fn new(report: &PlannerReport<'a>, latest: f64) -> Self {
        let (instance, features) = (report.instance(), report.instance().features());
        let jobs = |is_present: bool| 0..if is_present { instance.job_count() } else { 0 };
        let factories = || 0..instance.factory_count();
        let name = |factory: usize| {
            let name = instance.factory_names().get(factory).cloned();
            name.unwrap_or_else(|| format!("Factory {}", factory + 1))
        };
        let ready = |factory| {
            let machines = 0..instance.machine_count();
            (machines.map(|machine| instance.ready(factory, machine).usual().to_f64())).collect()
        };
        let distinct = factories().filter(|&it| it == 0 || instance.times_differ_by_factory());
        Self {
            digits: DIGITS,
            final_digits: FINAL_DIGITS,
            colours: COLOURS,
            verdicts: VERDICTS,
            jobs: instance.job_names(),
            machines: instance.machine_names(),
            factories: factories().map(name).collect(),
            places: instance.decimal_places(),
            routes: distinct.map(|it| Routes::new(instance, it)).collect(),
            family_names: instance.family_names(),
            families: (jobs(features.families).map(|job| instance.family(job))).collect(),
            fixed: (factories().map(|it| instance.fixed_jobs(it).len())).collect(),
            ready: (factories().filter(|_| features.ready_times).map(ready)).collect(),
            present_families: (factories().filter(|_| features.present_families))
                .map(|factory| {
                    (0..instance.machine_count())
                        .map(|machine| instance.present_family(factory, machine))
                        .collect()
                })
                .collect(),
            releases: (jobs(features.releases).map(|job| instance.release(job).usual().to_f64()))
                .collect(),
            due: (jobs(features.due_dates).map(|job| Some(instance.due(job)?.to_f64()))).collect(),
            deadline: report.deadline().map(|it| it.to_f64()),
            farthest_deadline: FARTHEST_DEADLINE,
            unit: instance.unit().map(|unit| unit.to_string()),
            calendar: CalendarData::new(report, FARTHEST_DEADLINE * latest.max(1.0)),
        }
    }
}

impl Routes {
    fn new(instance: &Instance, factory: usize) -> Self {
        let (jobs, machines) = (0..instance.job_count(), instance.machine_count());
        let mut skips = Sparse::default();
        for job in jobs.clone() {
            let route = instance.route(factory, job);
            skips.set(job * machines, route.map(|time| time.is_none().into()));
        }
        let times = jobs.flat_map(|job| instance.ticks(factory, job));
        Self {
            durations: times.flat_map(|ticks| ticks.to_array()).collect(),
            skips: skips.packed,
        }
    }
}

impl CalendarData {
    fn new(report: &PlannerReport<'_>, end: f64) -> Option<Self> {
        let instance = report.instance();
        let calendar = instance.calendar()?;
        let seconds = |moment: DateTime| moment.duration_since(date(1970, 1, 1).into()).as_secs();
        let stretches = stretches(calendar, end)?.into_iter().map(|it| {
            let closure = match it.closure {
                None => 0,
                Some(Closure::Break) => 1,
                Some(Closure::Night) => 2,
                Some(Closure::DaysOff) => 3,
            };
            (it.worked, seconds(it.from), it.seconds, closure)
        });
        Some(Self {
            unit_seconds: calendar.unit().seconds()?,
            stretches: stretches.collect(),
            promised: (0..instance.job_count())
                .map(|job| instance.promised(job).map(seconds))
                .collect(),
        })
    }
}
