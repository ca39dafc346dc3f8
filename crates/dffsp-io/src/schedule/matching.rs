//! From the names in a file to a schedule of the instance.

use std::collections::HashSet;

use dffsp_model::{CarryOver, Error as Model, Schedule};

use super::jobs::JobIndex;
use super::stored::NamedOrders;
use crate::error::{Error, Place, quote, quote_some};
use crate::notes::{Note, Notes};
use crate::setting::{Setting, Wording};

pub(super) struct Matched {
    pub(super) schedule: Schedule,
    /// What it took to make an earlier plan suit the instance.
    pub(super) carry_over: Option<CarryOver>,
}

pub(super) fn to_schedule(
    orders: &NamedOrders,
    jobs: &JobIndex<'_>,
    wording: Wording,
    notes: &mut Notes,
) -> Result<Matched, Error> {
    let last = orders.iter().rposition(|order| !order.is_empty());
    let orders = &orders[..last.map_or(0, |last| last + 1)];
    let names = respelled(orders, jobs, notes);
    let located = |error: Model| match error {
        Model::RepeatedJob {
            factory, position, ..
        }
        | Model::ForbiddenFactory {
            factory, position, ..
        } => Error::value(error).at(orders[factory][position].1),
        Model::MovedFixedJob { ref job, .. } => {
            let mut all = names.iter().flatten().zip(orders.iter().flatten());
            let place = all.find(|(name, _)| *name == job).map(|(_, it)| it.1);
            place.into_iter().fold(Error::value(error), Error::at)
        }
        other => Error::value(other),
    };
    let shares_a_job = orders.iter().flatten().any(|(name, _)| jobs.has(name));
    if !jobs.is_replanning {
        let hint = |error: Error| match wording.word(Setting::Replanning) {
            setting if shares_a_job => error.with_remedy(format_args!(
                "{setting} takes a plan that lacks new jobs or holds finished ones"
            )),
            _ => error,
        };
        check_factory_count(orders, jobs, wording)?;
        check_names(orders, jobs).map_err(hint)?;
        let schedule =
            Schedule::from_names(jobs.instance, &names).map_err(|error| match error {
                Model::MissingJob { .. } => hint(located(error)),
                _ => located(error),
            })?;
        return Ok(Matched {
            schedule,
            carry_over: None,
        });
    }
    if !shares_a_job {
        let found = Vec::from_iter(names.into_iter().flatten().take(9));
        return Err(Error::value(format!(
            "the plan shares no job with the instance; expected some of {}, but found {}",
            quote_some(jobs.instance.job_names()),
            quote_some(&found)
        )));
    }
    let changes = Schedule::carry_over(jobs.instance, &names).map_err(located)?;
    describe(&changes, notes);
    if orders.len() > jobs.instance.factory_count() && jobs.factory_names.is_empty() {
        notes.push(Note::adjusted(too_many_factories(
            orders.len(),
            jobs,
            wording,
        )));
    }
    Ok(Matched {
        schedule: changes.schedule.clone(),
        carry_over: Some(changes),
    })
}

/// The instance's own name for each job that it has.
fn respelled<'a>(
    orders: &'a [Vec<(String, Place)>],
    jobs: &JobIndex<'a>,
    notes: &mut Notes,
) -> Vec<Vec<&'a str>> {
    // Beside `Gate`, an earlier plan's `gate` is a finished job of its own.
    let all = orders.iter().flatten().filter(|_| jobs.is_replanning);
    let exact: HashSet<usize> = all.filter_map(|(name, _)| jobs.exactly(name)).collect();
    let (mut first, mut count) = (None, 0);
    let mut respell = |(name, place): &'a (String, Place)| -> &'a str {
        let names = jobs.instance.job_names();
        match (jobs.exactly(name), jobs.find(name)) {
            (Some(job), _) => &names[job],
            (None, Some(job)) if !exact.contains(&job) => {
                first.get_or_insert((place, name, &names[job]));
                count += 1;
                &names[job]
            }
            _ => name,
        }
    };
    let names = Vec::from_iter(
        orders
            .iter()
            .map(|it| it.iter().map(&mut respell).collect()),
    );
    notes.extend(
        first
            .map(|(place, found, own)| {
                let more = match count - 1 {
                    0 => String::new(),
                    more => format!(", and {more} more alike"),
                };
                format!(
                    "{place}: {} was read as the job {}{more}",
                    quote(found),
                    quote(own)
                )
            })
            .map(Note::adjusted),
    );
    names
}

fn check_names(orders: &[Vec<(String, Place)>], jobs: &JobIndex<'_>) -> Result<(), Error> {
    let Some((name, place)) = orders.iter().flatten().find(|(name, _)| !jobs.has(name)) else {
        return Ok(());
    };
    let message = format!(
        "the instance has no job {}; expected a name such as {}",
        quote(name),
        quote(&jobs.instance.job_names()[0])
    );
    Err(Error::value(message).at(*place))
}

fn check_factory_count(
    orders: &[Vec<(String, Place)>],
    jobs: &JobIndex<'_>,
    wording: Wording,
) -> Result<(), Error> {
    match orders.len() {
        used if used <= jobs.instance.factory_count() => Ok(()),
        used => {
            Err(Error::value(too_many_factories(used, jobs, wording)).at(orders[used - 1][0].1))
        }
    }
}

fn too_many_factories(used: usize, jobs: &JobIndex<'_>, wording: Wording) -> String {
    let count = jobs.instance.factory_count();
    let mut text = format!("the schedule uses {used} factories, but the instance has {count}");
    if jobs.instance.clone().with_factories(used).is_ok() {
        text += &format!("; pass {}", wording.word(Setting::Factories(Some(used))));
    }
    text
}

fn describe(changes: &CarryOver, notes: &mut Notes) {
    let parts = [
        (
            &changes.dropped,
            "dropped",
            "that the instance does not have",
        ),
        (&changes.added, "added", "that the plan did not have"),
        (
            &changes.fixed,
            "moved",
            "that the instance fixes in another place",
        ),
        (
            &changes.moved,
            "moved",
            "whose factory is gone or not allowed",
        ),
    ];
    for (names, verb, reason) in parts.into_iter().filter(|part| !part.0.is_empty()) {
        let (count, names) = (names.len(), quote_some(names));
        let jobs = if count == 1 { "job" } else { "jobs" };
        notes.push(Note::adjusted(format!(
            "{verb} {count} {jobs} {reason}: {names}"
        )));
    }
}
