//! The section `[calendar]`.

use jiff::civil::{Date, Time, Weekday};

use super::moments::date_of;
use super::node::Node;
use crate::error::{Error, quote};
use crate::lexicon::date::DateOrder;
use crate::lexicon::number::whole_number;
use crate::lexicon::vocabulary::WEEKDAYS;
use dffsp_model::Unit;
use dffsp_model::{Calendar, Shift};

const MOST_CLOSED_DAYS: usize = 36_600;

pub(super) fn read(
    node: &Node,
    unit: Option<Unit>,
    order: Option<DateOrder>,
) -> Result<Calendar, Error> {
    let [start, hours, closed] = node.fields(["start", "hours", "closed"])?;
    let needs = |what: &str| node.error(format_args!("it needs {what}"));
    let unit =
        unit.ok_or_else(|| needs("the unit of the times; add unit = \"h\" at the file's top"))?;
    let start = start.ok_or_else(|| needs("a key such as start = 2027-01-04T07:00:00"))?;
    let hours =
        hours.ok_or_else(|| needs("a key such as hours = { mon-fri = \"07:00-16:00\" }"))?;
    let start = date_of(start.text("a date")?, order).map_err(|error| start.own(error))?;
    let mut days = Vec::new();
    for item in closed.map_or(&[][..], Node::items) {
        let [first, last] = closed_range(item, order)?;
        let range = std::iter::successors(Some(first), |day| day.tomorrow().ok());
        days.extend(
            range
                .take_while(|&day| day <= last)
                .take(MOST_CLOSED_DAYS + 1),
        );
        if days.len() > MOST_CLOSED_DAYS {
            return Err(item.error(format_args!("the limit is {MOST_CLOSED_DAYS} closed days")));
        }
    }
    Calendar::of_shifts(start, unit, shifts(hours)?, days).map_err(|error| node.error(error))
}

fn closed_range(item: &Node, order: Option<DateOrder>) -> Result<[Date; 2], Error> {
    let what = "a day, or days such as { from = 2027-12-24, to = 2027-12-31 }";
    let ends = if item.is_table() {
        let [Some(from), Some(to)] = item.fields(["from", "to"])? else {
            return Err(item.expected(what));
        };
        [from.text(what)?, to.text(what)?]
    } else {
        let text = item.text(what)?;
        text.split_once("..").map_or([text; 2], Into::into)
    };
    let [first, last] = ends.map(|end| date_of(end.trim(), order).map_err(|error| item.own(error)));
    let [first, last] = [first?, last?];
    if [first, last].iter().any(|end| end.time() != Time::MIN) {
        return Err(item.error("only whole days can be closed; leave out the time"));
    }
    if first > last {
        return Err(item.error("the last day comes before the first"));
    }
    Ok([first.date(), last.date()])
}

/// Where two keys name a day, the one with fewer days holds: `fri` beside `mon-fri`.
fn shifts(hours: &Node) -> Result<Vec<Shift>, Error> {
    let mut week: [Option<(usize, &Node)>; 7] = [None; 7];
    for entry in hours.entries()? {
        let days = weekdays(&entry.key).ok_or_else(|| {
            entry.error("unknown key; expected days such as mon, mon-fri or \"sat,sun\"")
        })?;
        for &day in &days {
            match week[day] {
                Some((count, other)) if count == days.len() => {
                    let (day, other) = (WEEKDAYS[day], quote(&other.key));
                    return Err(entry.error(format_args!("{other} gives the hours of {day} too")));
                }
                Some((count, _)) if count < days.len() => {}
                _ => week[day] = Some((days.len(), entry)),
            }
        }
    }
    let mut shifts = Vec::new();
    for (entry, weekday) in week.into_iter().zip(Weekday::Monday.cycle_forward()) {
        for item in entry.map_or(&[][..], |(_, entry)| entry.items()) {
            let what = "hours such as \"07:00-12:00\"";
            let ends = item.text(what)?.split_once(['-', '–']);
            let ends = ends.and_then(|(from, to)| clock_time(from).zip(clock_time(to)));
            let (from, to) = ends.ok_or_else(|| item.expected(what))?;
            let shift = Shift::new((weekday, from, to));
            shifts.push(shifts.last().map_or(shift, |&last| shift.following(last)));
        }
    }
    Ok(shifts)
}

/// From 0 for Monday. A range may run over the weekend, as `sun-thu` does.
fn weekdays(key: &str) -> Option<Vec<usize>> {
    let day = |word: &str| {
        let word = word.trim().to_lowercase();
        (WEEKDAYS.iter()).position(|name| word.len() >= 3 && name.starts_with(&word))
    };
    let mut days = Vec::new();
    for part in key.split(',') {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let (first, last) = (day(first)?, day(last)?);
        days.extend((0..=(last + 7 - first) % 7).map(|offset| (first + offset) % 7));
    }
    Some(days)
}

fn clock_time(text: &str) -> Option<Time> {
    let (hour, minute) = text.trim().split_once(':')?;
    let [hour, minute] = [hour, minute].map(|part| i8::try_from(whole_number(part)?).ok());
    match (hour?, minute?) {
        (24, 0) => Some(Time::MIN),
        (hour, minute) => Time::new(hour, minute, 0, 0).ok(),
    }
}
