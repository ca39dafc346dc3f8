//! Writes a timetable as CSV.

use std::io::{self, Write};

use dffsp_model::{FuzzyTime, Instance, Operation, Timetable};

use super::csv::{cells, write_time};
use crate::lexicon::vocabulary::TIMETABLE_HEADER;
use dffsp_model::Calendar;

/// Writes a row for each operation: its job, factory and machine, its fuzzy start and finish, and
/// the job's position in its factory. Factories and positions count from 1.
///
/// Where the instance has them, further columns give the factory's name, the set-up before the
/// operation, the end of the hold after it, the unit, and each time as a date.
///
/// # Errors
/// If `out` fails, or the timetable is for another instance.
pub fn write_timetable_csv(
    mut out: impl Write,
    instance: &Instance,
    timetable: &Timetable,
) -> io::Result<()> {
    write_header(&mut out, instance)?;
    let has = instance.features();
    let (jobs, machines) = (cells(instance.job_names()), cells(instance.machine_names()));
    let factories = cells(instance.factory_names());
    let [mut setups, mut holds] =
        [timetable.setups(), timetable.holds()].map(|it| it.iter().peekable());
    let by_factory = timetable
        .operations()
        .chunk_by(|a, b| a.factory == b.factory);
    let routes = by_factory.flat_map(|all| all.chunk_by(|a, b| a.job == b.job).zip(1..));
    for (work, position) in routes.flat_map(|(all, at)| all.iter().map(move |it| (it, at))) {
        let job = name(&jobs, work.job)?;
        write!(
            out,
            "{job},{},{}",
            work.factory + 1,
            name(&machines, work.machine)?
        )?;
        write_time(&mut out, Some(work.start))?;
        write_time(&mut out, Some(work.finish))?;
        write!(out, ",{position}")?;
        if has.factory_names {
            write!(out, ",{}", name(&factories, work.factory)?)?;
        }
        let belongs = |it: &&Operation| (it.job, it.machine) == (work.job, work.machine);
        let (setup, hold) = (setups.next_if(belongs), holds.next_if(belongs));
        if has.setups {
            write_time(&mut out, setup.map(|it| it.start))?;
            write_time(&mut out, setup.map(|it| it.finish))?;
        }
        if has.blocking {
            write_time(&mut out, hold.map(|it| it.finish))?;
        }
        if let Some(unit) = instance.unit() {
            write!(out, ",{unit}")?;
        }
        if let Some(calendar) = instance.calendar() {
            write_dates(&mut out, calendar, Some(work), true)?;
            if has.setups {
                write_dates(&mut out, calendar, setup, true)?;
            }
            if has.blocking {
                write_dates(&mut out, calendar, hold, false)?;
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

fn write_header(out: &mut impl Write, instance: &Instance) -> io::Result<()> {
    let has = instance.features();
    let mut times = vec!["start", "finish"];
    if has.setups {
        times.extend(["setup_start", "setup_finish"]);
    }
    times.extend(has.blocking.then_some("hold_until"));
    let columns = |times: &[&str], end: &str| {
        let triple = |time| format!(",{time}_best{end},{time}_usual{end},{time}_worst{end}");
        String::from_iter(times.iter().map(triple))
    };
    let name = if has.factory_names {
        ",factory_name"
    } else {
        ""
    };
    let unit = instance.unit().map_or("", |_| ",unit");
    let dates = instance.calendar().map(|_| columns(&times, "_date"));
    let (numbers, dates) = (columns(&times[2..], ""), dates.unwrap_or_default());
    writeln!(out, "{TIMETABLE_HEADER}{name}{numbers}{unit}{dates}")
}

fn write_dates(
    out: &mut impl Write,
    calendar: &Calendar,
    span: Option<&Operation>,
    with_start: bool,
) -> io::Result<()> {
    let Some(span) = span else {
        return write!(out, "{}", if with_start { ",,,,,," } else { ",,," });
    };
    let cases = |time: FuzzyTime| time.to_array().map(|it| it.to_f64());
    let finishes = cases(span.finish).map(|time| calendar.finish_at(time));
    // What takes no time at a break would otherwise start after its finish.
    let starts = cases(span.start).into_iter().zip(finishes);
    let starts = starts.map(|(time, finish)| calendar.start_at(time).min(finish));
    let mut moments = starts.filter(|_| with_start).chain(finishes);
    moments.try_for_each(|moment| write!(out, ",{}", moment.strftime("%F %T")))
}

fn name<T>(names: &[T], index: usize) -> io::Result<&T> {
    let cause = "the timetable is for another instance";
    (names.get(index)).ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, cause))
}
