//! The columns that name the jobs and, in a long table, the machines.

use std::collections::{HashMap, HashSet};

use super::columns::{Candidate, Content};
use super::frame::Frame;
use crate::instance::table::names::{distinct, folded};
use crate::instance::table::shop_file::column::Role;
use crate::instance::table::shop_file::keys::ShopFile;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{counting_start, whole_number};
use crate::lexicon::time_label::TimeLabel;
use crate::lexicon::topic::Topic;
use crate::lexicon::words::lower_case;

/// A table is long if a column names each row's machine.
pub(super) fn name_machines(
    columns: &mut [Candidate],
    frame: &Frame<'_>,
    shop: &mut ShopFile,
) -> bool {
    let is_bare_time = |column: &Candidate| {
        let says_time = column.label.says_time || column.label.estimate.is_some();
        column.content == Content::Numbers
            && (says_time && column.label.machine.is_empty()
                || Heading::of(&column.name) == Some(Heading::Time))
    };
    let has_bare_time = columns.iter().any(is_bare_time);
    let fits = |column: &&mut Candidate| {
        let is_named = column.content != Content::Numbers
            && column.content != Content::Empty
            && column.topic == Some(Topic::Machine);
        column.column.is_none()
            && !column.label.says_time
            && matches!(column.topic, Some(Topic::Machine | Topic::Step))
            && (has_bare_time || is_named)
    };
    let best = columns
        .iter_mut()
        .filter(fits)
        .min_by_key(|column| (column.topic, column.content == Content::Numbers));
    let Some(column) = best.filter(|_| shop.rows.is_none()) else {
        return false;
    };
    column.decide(Role::Machine);
    let names = distinct(frame.data.iter().map(|row| row.merged_name(column.index)));
    let count = |key: fn(&str) -> String| {
        HashSet::<String>::from_iter(names.iter().map(|name| key(name))).len()
    };
    let first_job = frame
        .data
        .iter()
        .take_while(|row| row.cell(0) == frame.data[0].cell(0));
    let units = HashSet::<_>::from_iter(
        names
            .iter()
            .map(|name| TimeLabel::parse(name, false, false).unit),
    );
    if frame.is_own && count(folded) < names.len() && first_job.count() >= names.len() {
        // One job visits them all, so names that differ in case are different machines.
        shop.machines.0 = names.iter().map(|&name| name.to_owned()).collect();
    } else if !frame.is_own && count(|name| lower_case(name).concat()) < count(folded) {
        column.doubt = Some("spells one machine in two ways");
    } else if !frame.is_own && units.iter().flatten().count() > 1 {
        column.doubt = Some("gives the machines different units, which need a column of their own");
    }
    true
}

/// A column of distinct values names the jobs. If there is none, all that could are joined.
pub(super) fn name_jobs(
    columns: &mut [Candidate],
    frame: &Frame<'_>,
    is_long: bool,
    is_transposed: bool,
) {
    let has_sites = columns
        .iter()
        .any(|column| column.topic == Some(Topic::Site));
    let is_distinct =
        |column: &Candidate| distinct(frame.cells(column.index)).len() == frame.data.len();
    let rank = |(position, column): (usize, &Candidate)| {
        let (is_first, is_numeric) = (position == 0, column.content == Content::Numbers);
        let is_plain = column.topic.is_none() && column.hint.is_none();
        let topic = match column.topic {
            _ if column.column.is_some()
                || column.content == Content::Empty
                || is_numeric && column.label.says_time =>
            {
                return None;
            }
            _ if is_first
                && frame.has_header()
                && (is_transposed && !is_numeric || column.name.is_empty()) =>
            {
                Topic::Index
            }
            Some(Topic::Machine) if is_first && is_transposed => Topic::Index,
            Some(topic) if topic <= Topic::Reference => topic,
            _ if column.content == Content::Dates => return None,
            _ if is_first
                && is_plain
                && (!is_numeric
                    || Heading::of_numbered(&column.name).is_none()
                        && looks_like_ids(column, frame)) =>
            {
                Topic::Reference
            }
            None | Some(Topic::Remark)
                if column.content == Content::Text
                    && column.hint.is_none_or(|hint| hint == Topic::Remark) =>
            {
                Topic::Remark
            }
            _ => return None,
        };
        let may_repeat = is_long || has_sites && topic == Topic::Job;
        let names_each =
            !matches!(topic, Topic::Index | Topic::Remark) && (may_repeat || is_distinct(column));
        Some((!names_each, topic, position))
    };
    let mut ranked = Vec::from_iter(columns.iter().enumerate().filter_map(rank));
    ranked.sort_unstable();
    let Some(&(has_repeats, topic, position)) = ranked.first() else {
        return;
    };
    let job = &mut columns[position];
    job.decide(Role::Job);
    if topic == Topic::Reference && job.topic.is_none() && job.content == Content::Numbers {
        job.doubt = Some("could name the jobs, or hold a machine's times");
    }
    let job = job.index;
    for &(_, topic, position) in &ranked[1..] {
        let other = &mut columns[position];
        let mut first_cells = HashMap::new();
        let mut pairs = frame
            .data
            .iter()
            .map(|row| (row.value(job), row.value(other.index)))
            .filter(|(job, own)| !job.is_empty() && !own.is_empty());
        let tells_apart = (is_long || has_repeats)
            && pairs.any(|(job, own)| *first_cells.entry(job).or_insert(own) != own);
        if tells_apart && topic <= Topic::Item && is_long {
            other.doubt(
                Role::Job,
                "differs among the rows of one job, so they could be several jobs",
            );
        } else if tells_apart && topic <= Topic::Item {
            other.decide(Role::Job);
        } else if tells_apart && !is_long && other.topic.is_none() && other.hint.is_none() {
            other.doubt(
                Role::Skip,
                "differs among the rows of one job, so it could name their machines or sites",
            );
        }
    }
}

/// Whether a column counts its rows, or has long whole numbers.
pub(super) fn looks_like_ids(column: &Candidate, frame: &Frame<'_>) -> bool {
    let mut cells = frame.cells(column.index);
    let has_enough = frame.data.len() > 2 || column.topic.is_some();
    counting_start(cells.clone()).is_some_and(|first| first < 2) && has_enough
        || frame.has_header() && cells.all(|cell| cell.len() > 3 && whole_number(cell).is_some())
}
