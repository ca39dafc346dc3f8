//! The role of each column that holds no times.

use std::collections::HashSet;

use super::columns::{Candidate, Content, SAMPLE_CELLS};
use super::frame::Frame;
use super::labels::{looks_like_ids, name_jobs, name_machines};
use crate::instance::table::names::{Names, distinct, listed_sites};
use crate::instance::table::shop_file::column::{Column, Role};
use crate::instance::table::shop_file::keys::{Factories, ShopFile};
use crate::instance::table::shop_file::values::Texts;
use crate::lexicon::date::is_serial_date;
use crate::lexicon::factories::factory_number;
use crate::lexicon::number::{is_number, whole_value};
use crate::lexicon::planning_words as known;
use crate::lexicon::time_label::Basis;
use crate::lexicon::topic::Topic;
use crate::lexicon::units::{unit_word, without_pieces};
use crate::lexicon::vocabulary::{MACHINE, NO, WEEKDAYS, YES};
use crate::lexicon::words::{lower_case, numbered};

const UNUSABLE: &str = "could change the plan, but has no role";

pub(super) fn assign(columns: &mut [Candidate], frame: &Frame<'_>, shop: &mut ShopFile) {
    let is_long = name_machines(columns, frame, shop);
    name_jobs(columns, frame, is_long, shop.rows.is_some());
    let is_due = |column: &Candidate| {
        column.topic.or(column.hint) == Some(Topic::Due) && column.column.is_none()
    };
    let (has_due, mut taken) = (columns.iter().any(is_due), HashSet::new());
    // Names that say what they are come before those that only hint at it.
    let mut open = Vec::from_iter(columns.iter_mut().filter(|column| column.column.is_none()));
    open.sort_by_key(|column| (column.topic.is_none(), column.hint.is_none()));
    for column in open {
        by_topic(column, frame, is_long, has_due, shop);
        let role = column
            .column
            .as_ref()
            .map_or(Role::Skip, |column| column.role);
        if role != Role::Skip && !taken.insert(role) {
            column.decide(Role::Skip);
            column.doubt =
                (role != Role::Family).then_some("seems to say what another column does");
        } else if role == Role::Site {
            add_sites(frame.cells(column.index), &mut shop.factories);
        }
    }
}

/// Leaves a column undecided if it may hold times.
fn by_topic(
    column: &mut Candidate,
    frame: &Frame<'_>,
    is_long: bool,
    has_due: bool,
    shop: &mut ShopFile,
) {
    use Content::{Dates, Empty, Measures, Numbers, Odd, Text};
    let mut cells = frame.cells(column.index);
    let words = Vec::from_iter(
        cells
            .clone()
            .take(SAMPLE_CELLS)
            .map(|cell| lower_case(cell).concat()),
    );
    let are_flags = cells
        .clone()
        .all(|cell| YES.has(&cell.to_lowercase()) || NO.has(&cell.to_lowercase()));
    let is_unit = |cell: &str| unit_word(without_pieces(cell)).is_some();
    let (topic, says_time) = (
        column.topic.or(column.hint),
        column.label.says_time || column.label.estimate.is_some(),
    );
    let moment = if topic == Some(Topic::Release) {
        Role::Release
    } else {
        Role::Due
    };
    match (topic, column.content) {
        (_, Empty | Measures) | (Some(Topic::Remark), Text | Odd) => column.decide(Role::Skip),
        (Some(_), Numbers) if known::PERHAPS_STATION.has(&column.name.to_lowercase()) => {
            column.doubt(Role::Skip, "could hold times, or only describe the job")
        }
        (Some(Topic::Remark | Topic::Total), _)
            if column.topic.is_some() && (!says_time || topic == Some(Topic::Total)) =>
        {
            column.decide(Role::Skip)
        }
        // A column of `m` or `S` holds metres or sizes.
        (_, Text)
            if cells.clone().all(is_unit)
                && words.iter().any(|word| word.len() > 1 || word == "h") =>
        {
            column.decide(Role::Unit)
        }
        (Some(Topic::Due | Topic::Release), Dates) => {
            column.doubt(moment, "holds dates, which need a calendar")
        }
        (Some(Topic::Due | Topic::Release), Numbers)
            if column.topic.is_some() && known::SURE_MOMENT.has_any(&lower_case(&column.name)) =>
        {
            if column.name.contains(['(', '[']) && column.label.unit.is_none() {
                column.doubt(Role::Skip, "has a unit that is not known");
            } else if cells.all(is_serial_date) && !frame.is_own {
                column.doubt(Role::Skip, "seems to hold dates that lost their format");
            } else {
                column.decide(Column {
                    unit: column.label.unit,
                    ..moment.into()
                });
            }
        }
        (Some(Topic::Finished), Text) if are_flags => column.decide(Role::Finished),
        (Some(Topic::Finished), Dates) => {
            column.doubt(Role::Finished, "could mark the rows that are finished")
        }
        (Some(Topic::Started), Dates | Text | Numbers) if !says_time => {
            column.doubt(Role::Started, "could mark work that has begun")
        }
        (None, Dates) if !has_due => column.doubt(Role::Due, "holds dates, perhaps the due dates"),
        (_, Dates) => column.doubt(Role::Skip, "holds dates, which could change the plan"),
        (Some(Topic::Status), _) => status(column, frame),
        (Some(Topic::Quantity), Numbers) if column.label.basis == Basis::Job => {
            column.decide(Role::Quantity)
        }
        (None | Some(Topic::Quantity | Topic::Remark), Numbers) if says_time || topic.is_none() => {
        }
        (Some(topic), Numbers)
            if says_time && (topic <= Topic::PerhapsSite || topic == Topic::Family) => {}
        (Some(Topic::Machine), Numbers) if !is_long => {}
        (Some(Topic::Site), _) => column.decide(Role::Site),
        (Some(Topic::PerhapsSite), Text) => column.doubt(Role::Site, "could name each job's site"),
        (Some(Topic::FactoryCount), Numbers) if distinct(cells.clone()).len() == 1 => {
            shop.factories.given_count = cells
                .next()
                .and_then(whole_value)
                .and_then(|count| count.try_into().ok());
            column.decide(Role::Skip);
            column.is_silent = true;
        }
        (Some(Topic::Step), _) if is_long => {
            let stems = HashSet::<_>::from_iter(
                cells
                    .take(SAMPLE_CELLS)
                    .map(|cell| numbered(cell).map(|(stem, _)| stem)),
            );
            column.decide(if stems.len() == 1 && !stems.contains(&None) {
                Role::Step
            } else {
                Role::Skip
            });
        }
        (Some(Topic::LatenessWeight), Numbers) => column.decide(Role::Weight),
        (Some(Topic::Weight), Numbers) if frame.is_own => column.decide(Role::Weight),
        (Some(Topic::Weight), Numbers) if has_due => {
            column.doubt(Role::Skip, "could be a mass, or what lateness counts")
        }
        (Some(Topic::Family), Text | Odd) => column.decide(Role::Family),
        // Such as the grade 304, or RAL 9005.
        (Some(Topic::Family), Numbers) if words.iter().all(|word| word.len() > 2) => {
            column.decide(Role::Family)
        }
        (Some(topic), Numbers)
            if topic.names_jobs() && !is_long && !looks_like_ids(column, frame) =>
        {
            column.doubt(Role::Skip, "could hold times, or only describe the job")
        }
        (Some(topic), _) if topic <= Topic::Reference || topic == Topic::Weight => {
            column.decide(Role::Skip)
        }
        (None, Text)
            if words
                .iter()
                .any(|word| known::FINISHED.has(word) || known::STARTED.has(word)) =>
        {
            status(column, frame)
        }
        (None, Text) if words.iter().any(|word| known::SITE_NAMES.has(word)) => {
            column.doubt(Role::Site, "could name each job's site")
        }
        (None, Text) if !are_flags && !says_time && !could_matter(&column.name, &words) => {
            column.decide(Role::Skip)
        }
        _ => column.doubt(Role::Skip, UNUSABLE),
    }
}

/// Whether words in an unknown column's name or cells show that a plan could depend on it.
fn could_matter(name: &str, cells: &[String]) -> bool {
    let is_telling = |cell: &String| {
        known::UNUSABLE.has(cell.trim_start_matches("on")) || WEEKDAYS.contains(&cell.as_str())
    };
    let lists = [MACHINE, known::STATION, known::SITE, known::PERHAPS_SITE];
    lists.iter().any(|list| list.has_any(&lower_case(name))) || cells.iter().any(is_telling)
}

fn status(column: &mut Candidate, frame: &Frame<'_>) {
    const MOST_STATES: usize = 20;
    let (states, mut lists) = (
        distinct(frame.cells(column.index)),
        [const { Vec::new() }; 3],
    );
    if states.len() > MOST_STATES {
        return column.doubt(Role::Skip, UNUSABLE);
    }
    for state in states {
        let word = lower_case(state).concat();
        let known = [known::WAITING, known::STARTED, known::FINISHED]
            .iter()
            .position(|list| list.has(&word));
        lists[known.unwrap_or(0)].push(state.to_owned());
        match known {
            None => {
                column.doubt = Some("has a status that could mean waiting, started or finished")
            }
            Some(1) => {
                _ = column
                    .doubt
                    .get_or_insert("has work that has begun, whose times must be what is left")
            }
            _ => {}
        }
    }
    let [waiting, started, finished] = lists.map(|list| Some(Texts(list)));
    column.decide(Column {
        waiting,
        started,
        finished,
        ..Role::Status.into()
    });
}

/// Numbers from 1 count the factories. Any other labels name them, in their order.
fn add_sites<'a>(cells: impl Iterator<Item = &'a str>, factories: &mut Factories) {
    let cells = distinct(cells);
    let whole = Names::new(&cells);
    // Beside `North`, the cell `North, South` is a list, but `R&D` is a name.
    let is_list = |cell: &str| {
        cell.contains([',', ';'])
            || listed_sites(cell).all(|part| part != cell)
                && listed_sites(cell)
                    .next()
                    .is_none_or(|part| whole.find(part).is_some())
    };
    let mut labels = Vec::from_iter(cells.iter().flat_map(|&cell| {
        if is_list(cell) {
            listed_sites(cell).collect()
        } else {
            vec![cell]
        }
    }));
    let most = labels.len().max(100);
    let number = |label: &&str| {
        usize::try_from(factory_number(label)?)
            .ok()
            .filter(|number| (1..=most).contains(number))
    };
    if let Some(numbers) = labels.iter().map(number).collect::<Option<Vec<_>>>() {
        factories.given_count = factories.given_count.or(numbers.into_iter().max());
    } else if factories.names.is_empty() {
        if labels.iter().all(|label| is_number(label)) {
            labels.sort_by_key(|label| whole_value(label));
        }
        let mut names = Names::default();
        labels
            .into_iter()
            .for_each(|label| _ = names.find_or_add(label));
        let count = names
            .list
            .len()
            .max(factories.given_count.unwrap_or(0).min(most));
        names
            .list
            .extend((names.list.len() + 1..=count).map(|number| format!("Site {number}")));
        *factories = Factories {
            given_count: Some(count),
            names: names.list,
        };
    }
}
