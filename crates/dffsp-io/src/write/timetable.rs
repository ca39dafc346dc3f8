//! Writes a timetable as CSV.

use std::io::{self, Write};

use dffsp_model::ActivityKind::{Hold, Setup, Work};
use dffsp_model::{Activity, Instance, Timetable};

use super::clock::Clock;
use super::csv::{cells, write_time};
use crate::lexicon::vocabulary::TIMETABLE_HEADER;

/// Writes a row for each operation: its job, factory and machine, its fuzzy start and finish, and
/// the job's position in its factory. Factories and positions count from 1.
///
/// Where the instance has them, further columns give the factory's name, the set-up before the
/// operation, the end of the hold after it, the unit, and each time as a date.
///
/// # Errors
/// If `out` fails.
pub fn write_timetable_csv(mut out: impl Write, timetable: &Timetable) -> io::Result<()> {
    let (instance, has) = (timetable.instance(), timetable.instance().features());
    let (jobs, stations) = (cells(instance.job_names()), cells(instance.machine_names()));
    let (factories, clock) = (cells(instance.factory_names()), Clock::from(instance));
    writeln!(out, "{}", header(instance))?;
    let mut times = Vec::new();
    for (resource, visit) in timetable.routes() {
        let (job, factory, station) = (visit[0].job, resource.factory, &stations[resource.station]);
        let find = |kind| visit.iter().find(|own| own.kind == kind);
        times.clear();
        times.extend(ends(find(Work)));
        if has.setups {
            times.extend(ends(find(Setup)));
        }
        times.extend(has.blocking.then(|| ends(find(Hold))[1]));
        write!(out, "{},{},{station}", jobs[job], factory + 1)?;
        for time in &times[..2] {
            write_time(&mut out, time.map(|span| span.start))?;
        }
        write!(out, ",{}", timetable.deliveries()[job].position + 1)?;
        if let Some(name) = factories.get(factory) {
            write!(out, ",{name}")?;
        }
        for time in &times[2..] {
            write_time(&mut out, time.map(|span| span.start))?;
        }
        if let Some(unit) = instance.unit() {
            write!(out, ",{unit}")?;
        }
        for time in times.iter().filter(|_| instance.calendar().is_some()) {
            for case in 0..3 {
                let ends = time.map(|own| [own.start, own.finish].map(|end| end.to_array()[case]));
                match ends.and_then(|[start, finish]| clock.start_date(start, finish)) {
                    Some(date) => write!(out, ",{}", date.strftime("%F %T"))?,
                    None => write!(out, ",")?,
                }
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

/// The activity, and the empty span at its finish: the starts of these are its start and finish.
fn ends(activity: Option<&Activity>) -> [Option<Activity>; 2] {
    let mut finish = activity.copied();
    finish.iter_mut().for_each(|span| span.start = span.finish);
    [activity.copied(), finish]
}

fn header(instance: &Instance) -> String {
    let (has, mut times) = (instance.features(), vec!["start", "finish"]);
    if has.setups {
        times.extend(["setup_start", "setup_finish"]);
    }
    times.extend(has.blocking.then_some("hold_until"));
    let columns = |times: &[&str], end: &str| {
        let triple = |time| format!(",{time}_best{end},{time}_usual{end},{time}_worst{end}");
        String::from_iter(times.iter().map(triple))
    };
    let name = String::from_iter(has.factory_names.then_some(",factory_name"));
    let unit = instance.unit().map_or("", |_| ",unit");
    let dates = instance.calendar().map(|_| columns(&times, "_date"));
    let (numbers, dates) = (columns(&times[2..], ""), dates.unwrap_or_default());
    format!("{TIMETABLE_HEADER}{name}{numbers}{unit}{dates}")
}
