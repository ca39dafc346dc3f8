//! From the labels of factories in a file to the instance's factories.

use super::jobs::JobIndex;
use super::stored::{NamedOrders, PlacedJob};
use crate::error::{Error, Place, quote, quote_some};
use crate::lexicon::factories::{factory_indices, factory_number};
use crate::lexicon::number::whole_value;
use crate::lexicon::vocabulary::NO_FACTORY;
use crate::limits::check_limits;
use crate::notes::{Note, Notes};
use crate::source::labels::NameIndex;

/// Puts each job in the order of its label's factory.
pub(super) fn gather(
    placed: &[PlacedJob<'_>],
    jobs: &JobIndex<'_>,
    notes: &mut Notes,
) -> Result<NamedOrders, Error> {
    let (mut labels, mut places) = (NameIndex::default(), Vec::new());
    let by_label = Vec::from_iter(placed.iter().map(|job| {
        let label = labels.index(job.label);
        places.extend((label == places.len()).then_some(job.label_place));
        label
    }));
    let indices = indices(&labels.list, &places, jobs, notes)?;
    let mut orders = vec![Vec::new(); indices.iter().max().map_or(0, |last| last + 1)];
    for (job, label) in placed.iter().zip(by_label) {
        orders[indices[label]].push((job.name.to_owned(), job.place));
    }
    Ok(orders)
}

/// Moves a stored result's orders to the factories that now have their `names`.
pub(super) fn by_name(
    orders: NamedOrders,
    names: &[String],
    jobs: &JobIndex<'_>,
) -> Result<NamedOrders, Error> {
    if names.is_empty() || jobs.factory_names.is_empty() {
        return Ok(orders);
    }
    if orders.len() > names.len() {
        let message = format!(
            "found {} factories, but only {} names for them",
            orders.len(),
            names.len()
        );
        return Err(Error::value(message));
    }
    let placed = orders.iter().zip(names).flat_map(|(order, label)| {
        order
            .iter()
            .map(move |(name, place)| PlacedJob::new(name, *place, label))
    });
    gather_by_name(&Vec::from_iter(placed), jobs)
}

/// As [`gather`], where each label is known to be a name, even if it looks like a number.
pub(super) fn gather_by_name(
    placed: &[PlacedJob<'_>],
    jobs: &JobIndex<'_>,
) -> Result<NamedOrders, Error> {
    let count = jobs.instance.factory_count();
    let mut orders = vec![Vec::new(); count + 1];
    for job in placed {
        // An earlier plan's factory may be gone, and then comes after the last.
        let factory = jobs
            .factory_named(job.label)
            .or(jobs.is_replanning.then_some(count));
        let gone = || {
            let (found, names) = (quote(job.label), quote_some(jobs.factory_names));
            Error::value(format!(
                "the schedule uses the factory {found}, but the instance has {names}"
            ))
            .at(job.label_place)
        };
        orders[factory.ok_or_else(gone)?].push((job.name.to_owned(), job.place));
    }
    Ok(orders)
}

fn indices(
    labels: &[&str],
    places: &[Place],
    jobs: &JobIndex<'_>,
    notes: &mut Notes,
) -> Result<Vec<usize>, Error> {
    check_limits(1, 1, labels.len())?;
    let count = jobs.instance.factory_count();
    let refuse = |index: usize| {
        let mut expected = match count {
            1 => "the number 1".to_owned(),
            _ => format!("a number from 1 to {count}"),
        };
        if !jobs.factory_names.is_empty() {
            expected += &format!(" or one of {}", quote_some(jobs.factory_names));
        }
        let found = quote(labels[index]);
        Error::value(format!(
            "expected a factory ({expected}), but found {found}"
        ))
        .at(places[index])
    };
    if labels == [""] {
        return Ok(vec![0]);
    }
    let counts_from_zero = labels.contains(&"0") && jobs.factory_named("0").is_none();
    if !jobs.factory_names.is_empty() && !counts_from_zero {
        // An earlier plan's factory may be gone.
        let index = |(at, label): (usize, &&str)| {
            (jobs.factory(label).or(jobs.is_replanning.then_some(count))).ok_or_else(|| refuse(at))
        };
        return labels.iter().enumerate().map(index).collect();
    }
    let has_numbers = labels.iter().any(|label| whole_value(label).is_some());
    let is_stray = |label: &&str| {
        NO_FACTORY.has(&label.to_lowercase()) && !label.is_empty()
            || has_numbers && factory_number(label).is_none()
    };
    if let Some(index) = labels.iter().position(is_stray) {
        return Err(refuse(index));
    }
    let (indices, names) = factory_indices(labels)?;
    let differ = jobs.instance.times_differ_by_factory();
    if !names.is_empty() && (differ || jobs.instance.features().distinguish_factories()) {
        let cause = if differ {
            "times differ by factory"
        } else {
            "the factories differ"
        };
        let message = format!(
            "{cause}, so expected the factories' numbers, but found {}",
            quote_some(&names)
        );
        return Err(Error::ambiguous(message).at(places[0]));
    }
    if names.len() > 1 {
        notes.push(Note::adjusted(format!(
            "the schedule's factories are numbered from 1 in this order: {}",
            quote_some(&names)
        )));
    }
    Ok(indices)
}
