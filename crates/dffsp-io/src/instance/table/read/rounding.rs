//! Times that are no finite decimals of the plan's unit are rounded once, when all are known.

use dffsp_model::{Decimal, FuzzyTime};

use crate::instance::draft::InstanceDraft;
use crate::instance::table::amount::BILLION;
use crate::notes::{Note, Notes};

const USUAL_PLACES: u8 = 6;
/// The ninth place is itself rounded, and perhaps up.
const MOST_PLACES: u8 = Decimal::MAX_PLACES - 1;

/// Rounds times down and due dates up, so that rounding makes no job late. They keep enough places
/// that no plan loses half a second, and so no clock time changes. Weights have the places that are
/// left, since the model holds their product with a time exactly.
pub(super) fn settle(draft: &mut InstanceDraft, is_exact: bool, notes: &mut Notes) {
    let weight_places = draft
        .jobs
        .iter()
        .filter_map(|job| job.details.weight)
        .map(Decimal::places)
        .max()
        .unwrap_or(0);
    let room = Decimal::MAX_PLACES - weight_places;
    if is_exact && weight_places == 0 {
        return;
    }
    let most_places = |draft: &mut InstanceDraft| {
        let dues = draft
            .jobs
            .iter()
            .filter_map(|job| job.details.due)
            .map(Decimal::places)
            .max();
        draft
            .times_mut()
            .flat_map(|time| time.to_array())
            .map(Decimal::places)
            .chain(dues)
            .max()
            .unwrap_or(0)
    };
    if !is_exact || most_places(draft) > room && draft.calendar.is_some() {
        let most = if draft.calendar.is_some() {
            MOST_PLACES
        } else {
            USUAL_PLACES
        };
        let places = (room.min(USUAL_PLACES)..most)
            .find(|&places| loses_no_second(draft, places))
            .unwrap_or(most);
        for time in draft.times_mut() {
            let [best, usual, worst] = time.to_array().map(|number| rounded(number, places, 0));
            *time = FuzzyTime::new(best, usual, worst).expect("rounding down keeps the order");
        }
        for due in draft
            .jobs
            .iter_mut()
            .filter(|job| job.details.promised.is_none())
            .filter_map(|job| job.details.due.as_mut())
        {
            *due = rounded(*due, places, tick(places) - 1);
        }
    }
    let places = if weight_places > 0 {
        most_places(draft)
    } else {
        0
    };
    if places > room && places <= MOST_PLACES {
        let left = Decimal::MAX_PLACES - places;
        for weight in draft
            .jobs
            .iter_mut()
            .filter_map(|job| job.details.weight.as_mut())
        {
            *weight = rounded(*weight, left, tick(left) - 1);
        }
        notes.push(Note::rounded(format!(
            "the weights were rounded up to {left} decimal places, beside times with {places}"
        )));
    }
}

fn loses_no_second(draft: &InstanceDraft, places: u8) -> bool {
    let Some(seconds) = draft.unit.and_then(|unit| unit.seconds()) else {
        return false;
    };
    let loss = |time: &FuzzyTime| {
        time.to_array()
            .map(|number| number.billionths() % tick(places))
            .into_iter()
            .max()
    };
    // A chain of operations holds about one of each job's, and its set-up.
    let of_jobs = draft
        .jobs
        .iter()
        .filter_map(|job| job.routes.iter().flatten().flatten().filter_map(loss).max());
    let of_setup = draft
        .setups
        .values()
        .flatten()
        .flatten()
        .filter_map(loss)
        .max()
        .unwrap_or(0);
    let total: u128 = of_jobs.map(|own| own + of_setup).sum();
    total * u128::from(seconds) < BILLION * 2 / 5
}

/// In billionths.
fn tick(places: u8) -> u128 {
    10u128.pow((Decimal::MAX_PLACES - places).into())
}

fn rounded(number: Decimal, places: u8, added: u128) -> Decimal {
    Decimal::from_billionths((number.billionths() + added) / tick(places) * tick(places))
        .unwrap_or(number)
}
