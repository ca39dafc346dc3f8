//! What the page's script knows of the shop, whichever schedule is chosen.

use dffsp::io::jiff::civil::{DateTime, date};
use dffsp::{Decimal, Instance};
use serde_json::{Value, json};

use crate::chance::VERDICTS;
use crate::packed::{DIGITS, FINAL_DIGITS, Packed};

/// The axis grows by up to this factor to reach the deadline.
const FARTHEST_DEADLINE: f64 = 1.5;
/// Over 50 years of two shifts a day.
const MOST_PERIODS: usize = 50_000;

/// `latest` is the worst finish of any schedule. A list by job is empty if the shop lacks that feature.
pub(crate) fn shop_data(instance: &Instance, deadline: Option<Decimal>, latest: f64) -> Value {
    let (has, factories) = (instance.features(), || 0..instance.factory_count());
    let jobs = |is_present: bool| 0..if is_present { instance.job_count() } else { 0 };
    let name = |factory: usize| {
        let name = instance.factory_names().get(factory).cloned();
        name.unwrap_or_else(|| format!("Factory {}", factory + 1))
    };
    // Ticks by job, station and case, for each factory or once for all.
    let durations = |factory| {
        let times = jobs(true).flat_map(|job| instance.ticks(factory, job));
        Packed::from_iter(times.flat_map(|ticks| ticks.to_array()))
    };
    let distinct =
        factories().filter(|&factory| factory == 0 || instance.times_differ_by_factory());
    let release = |job| instance.release(job).usual().to_f64();
    json!({
        "digits": DIGITS,
        "finalDigits": FINAL_DIGITS,
        "verdicts": VERDICTS,
        "jobs": instance.job_names(),
        "stationCount": instance.machine_count(),
        "factories": Vec::from_iter(factories().map(name)),
        "places": instance.decimal_places(),
        "durations": Vec::from_iter(distinct.map(durations)),
        "familyNames": instance.family_names(),
        "families": Vec::from_iter(jobs(has.families).map(|job| instance.family(job))),
        "fixed": Vec::from_iter(factories().flat_map(|factory| instance.fixed_jobs(factory))),
        "releases": Vec::from_iter(jobs(has.releases).map(release)),
        "due": Vec::from_iter(jobs(has.due_dates).map(|job| instance.due(job).map(Decimal::to_f64))),
        "deadline": deadline.map(Decimal::to_f64),
        "farthestDeadline": FARTHEST_DEADLINE,
        "unit": instance.unit().map(|unit| unit.to_string()),
        "calendar": calendar_data(instance, FARTHEST_DEADLINE * latest.max(1.0)),
    })
}

/// The open periods up to and past the working time `end`; `None` if they are too many to draw. A
/// moment is the seconds of the shop's own clock since 1970, which no time zone shifts.
fn calendar_data(instance: &Instance, end: f64) -> Option<Value> {
    let (calendar, unit_seconds) = (instance.calendar()?, instance.unit()?.seconds()?);
    let seconds = |moment: DateTime| moment.duration_since(date(1970, 1, 1).into()).as_secs();
    let (mut periods, mut worked) = (Vec::new(), 0);
    let mut open = calendar.open_periods().take(MOST_PERIODS);
    while worked as f64 <= end * f64::from(unit_seconds) + 1.0 {
        let [from, until] = open.next().map(|own| [own.start, own.end].map(seconds))?;
        periods.push([from, until - from]);
        worked += until - from;
    }
    let promised =
        Vec::from_iter((0..instance.job_count()).map(|job| instance.promised(job).map(seconds)));
    Some(json!({"unitSeconds": unit_seconds, "periods": periods, "promised": promised}))
}
