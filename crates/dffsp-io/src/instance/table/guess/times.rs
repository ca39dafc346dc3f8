//! The columns that are left hold times: whose, in which unit, and whether that is sure.

use std::collections::{HashMap, HashSet};

use super::columns::{Candidate, SAMPLE_CELLS};
use super::frame::Frame;
use super::titles::Titles;
use super::units::common_unit;
use crate::instance::table::names::{distinct, folded};
use crate::instance::table::shop_file::column::{Column, Role};
use crate::instance::table::shop_file::keys::ShopFile;
use crate::instance::table::shop_file::values::Text;
use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{is_grouped, is_number, rough_value};
use crate::lexicon::time_label::{Basis, TimeLabel};
use crate::lexicon::units::{unit_word, without_pieces};
use crate::lexicon::words::split;
use crate::source::cells::holds_time;

const NO_TIME: &str = "does not say that it holds times, as other columns do";

pub(super) fn assign(
    columns: &mut [Candidate],
    frame: &Frame<'_>,
    titles: &Titles,
    shop: &mut ShopFile,
) {
    let find = |role| columns.iter().position(|column| column.has(role));
    let (is_long, quantity, unit_column) = (
        find(Role::Machine).is_some(),
        find(Role::Quantity),
        find(Role::Unit),
    );
    let row_units = unit_column
        .map(|position| distinct(frame.cells(columns[position].index)))
        .unwrap_or_default();
    let rows_are_per_piece = row_units.iter().any(|cell| without_pieces(cell) != *cell);
    // After an empty column, words and numbers are a list of their own.
    let after_gap = columns
        .windows(2)
        .position(|pair| pair[0].index + 1 < pair[1].index && pair[1].has(Role::Skip));
    let side = after_gap.map_or(usize::MAX, |position| columns[position].index);
    let mut times = Vec::from_iter(columns.iter_mut().filter(|column| column.column.is_none()));
    for column in &mut times {
        if column.label.basis == Basis::Job && !column.label.is_setup {
            column.label.basis = if rows_are_per_piece {
                Basis::Pieces(1)
            } else {
                titles.basis
            };
        }
        column.doubt = match column.label.basis {
            _ if frame.cells(column.index).any(|cell| cell.starts_with('=')) => Some(
                "has formulas without their values, until you open the file in a spreadsheet and \
                 save it",
            ),
            _ if column.index > side => Some("stands in a list beside the table"),
            _ if frame.table.hides_column(column.index) => Some("is hidden"),
            _ if frame.has_header()
                && (column.name.is_empty() || column.name.ends_with(" (2)")) =>
            {
                Some("has numbers, but no name of its own")
            }
            _ if rows_are_per_piece
                && row_units.iter().any(|cell| without_pieces(cell) == *cell) =>
            {
                Some("is for one piece in some rows only")
            }
            Basis::Unknown => Some("is measured by something other than jobs or pieces"),
            Basis::Pieces(_) | Basis::Rate if quantity.is_none() => {
                Some("goes by pieces, but no column gives their number")
            }
            _ => None,
        };
    }
    if is_long {
        one_operation(&mut times)
    } else {
        machines(&mut times, frame, titles, shop)
    }
    let mut slots = HashSet::new();
    for column in times.iter_mut().filter(|column| column.column.is_none()) {
        let TimeLabel {
            machine,
            site,
            estimate,
            is_setup,
            unit,
            basis,
            ..
        } = column.label.clone();
        if !slots.insert((
            folded(&machine),
            site.clone(),
            is_setup,
            estimate.unwrap_or(Estimate::Usual) as u8,
        )) {
            column.doubt(Role::Skip, "gives a time that another column gives too");
            continue;
        }
        let [machine, site] = [machine, site].map(|name| (!name.is_empty()).then_some(Text(name)));
        let basis = if quantity.is_some() {
            basis
        } else {
            Basis::Job
        };
        let per = if let Basis::Pieces(count @ 2..) = basis {
            Some(count)
        } else {
            None
        };
        let unit = unit.or(titles.unit.filter(|_| row_units.is_empty()));
        let (per_piece, rate) = (basis == Basis::Pieces(1), basis == Basis::Rate);
        column.decide(Column {
            machine,
            site,
            estimate,
            setup: is_setup,
            unit,
            per_piece,
            per,
            rate,
            ..Column::default()
        });
    }
    let uses_quantity = times
        .iter()
        .flat_map(|column| &column.column)
        .any(Column::needs_quantity);
    if let Some(column) = quantity.map(|position| &mut columns[position])
        && !uses_quantity
        && frame.cells(column.index).any(|cell| cell != "1")
    {
        column.doubt =
            Some("counts pieces, but no time says that it is for one, as \"Cut (min/pc)\" does");
    }
    let row_units = row_units
        .iter()
        .filter_map(|cell| unit_word(without_pieces(cell)));
    shop.unit = common_unit(columns, frame, row_units.collect());
}

/// In a long table, all times are parts of one.
fn one_operation(times: &mut [&mut Candidate]) {
    let says_time = |column: &Candidate| {
        let label = &column.label;
        label.says_time
            || label.is_run
            || label.is_setup
            || label.estimate.is_some()
            || Heading::of(&column.name) == Some(Heading::Time)
    };
    let has_run = times
        .iter()
        .any(|column| says_time(column) && !column.label.is_setup);
    for column in times {
        column.label.machine.clear();
        match says_time(column) {
            true => {}
            false if has_run => column.doubt(Role::Skip, NO_TIME),
            false => column.doubt = Some("does not say that it holds times"),
        }
    }
}

/// In a wide table, each name is a machine, or one of a machine's times.
fn machines(times: &mut [&mut Candidate], frame: &Frame<'_>, titles: &Titles, shop: &mut ShopFile) {
    let with_sites = Vec::from_iter(
        times
            .iter()
            .map(|column| TimeLabel::parse(&column.name, column.label.estimate.is_some(), true)),
    );
    let sites = distinct(with_sites.iter().map(|label| label.site.as_str()));
    if sites.len() > 1
        && with_sites.iter().all(|label| !label.site.is_empty())
        && shop.factories.names.is_empty()
    {
        shop.factories.names = sites.iter().map(|&site| site.to_owned()).collect();
        shop.factories.given_count = Some(sites.len());
        for (
            column,
            TimeLabel {
                machine,
                plain,
                site,
                ..
            },
        ) in times.iter_mut().zip(with_sites)
        {
            column.label = TimeLabel {
                plain: plain.replace(&site, "").trim().to_owned(),
                machine,
                site,
                ..column.label.clone()
            };
        }
    }
    let mut groups: HashMap<String, Vec<TimeLabel>> = HashMap::new();
    for column in &*times {
        groups
            .entry(folded(&column.label.machine))
            .or_default()
            .push(column.label.clone());
    }
    let says_time = |column: &Candidate| {
        let says = |label: &TimeLabel| label.says_time || label.estimate.is_some();
        groups[&folded(&column.label.machine)]
            .iter()
            .take(8)
            .any(says)
            || mostly_written(frame.cells(column.index))
    };
    let saying = Vec::from_iter(times.iter().map(|column| says_time(column)));
    let is_numbered = Vec::from_iter(
        times
            .iter()
            .map(|column| Heading::of_numbered(&column.name) == Some(Heading::Machine)),
    );
    let (some_say, some_are_numbered) = (
        saying.contains(&true) && titles.unit.is_none(),
        is_numbered.iter().filter(|&&is| is).count() > 1,
    );
    let dwarfs = dwarfs(times, frame);
    for (position, column) in times.iter_mut().enumerate() {
        let group = &groups[&folded(&column.label.machine)];
        let label = &mut column.label;
        let lacks_run = group.iter().all(|label| label.is_setup);
        let has_parts = group
            .iter()
            .take(8)
            .any(|label| label.is_setup || label.estimate.is_some());
        if label.estimate.is_some() {
            label.unit = label.unit.or(group
                .iter()
                .take(8)
                .filter(|other| other.is_setup == label.is_setup)
                .find_map(|other| other.unit));
        }
        if !has_parts && (label.is_run || is_number(&label.machine) || label.machine.is_empty()) {
            label.machine = [&label.plain, &column.name]
                .into_iter()
                .find(|name| name.contains(char::is_alphabetic))
                .unwrap_or(&column.name)
                .clone();
        }
        if label.machine.is_empty() {
            label.machine = format!("M{}", if has_parts { 1 } else { position + 1 });
        }
        if lacks_run {
            column.doubt(
                Role::Skip,
                "is a set-up, but names no machine that has a time",
            );
        } else if !saying[position]
            && !is_numbered[position]
            && (some_say && !has_parts || some_are_numbered)
        {
            column.doubt(Role::Skip, NO_TIME);
        } else if !saying[position]
            && !is_numbered[position]
            && dwarfs[position]
            && (frame.has_header() || position == 0)
        {
            column.doubt(
                Role::Skip,
                "has numbers 20 times the others, and no unit of time",
            );
        }
    }
    if let Some(doubt) = pattern(times, frame) {
        times[0].doubt.get_or_insert(doubt);
    }
}

/// Whether most cells are triples or have a unit, as only times do.
fn mostly_written<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let is_written = |cell| !is_number(cell) && !is_grouped(cell, &[',']) && holds_time(cell);
    cells
        .take(SAMPLE_CELLS)
        .map(|cell| if is_written(cell) { 1 } else { -1 })
        .sum::<i32>()
        > 0
}

/// For each column, whether its usual number is 20 times that of the others. One with many small
/// numbers too is a machine whose jobs differ widely.
fn dwarfs(times: &[&mut Candidate], frame: &Frame<'_>) -> Vec<bool> {
    let quartiles = |mut values: Vec<f64>| {
        values.sort_by(f64::total_cmp);
        [4, 2].map(|part| values.get(values.len() / part).copied().unwrap_or(0.0))
    };
    let numbers = |column: &Candidate| {
        frame
            .cells(column.index)
            .take(SAMPLE_CELLS)
            .filter_map(rough_value)
            .filter(|&value| value > 0.0)
            .collect()
    };
    let columns = Vec::from_iter(times.iter().map(|column| quartiles(numbers(column))));
    let mut others = Vec::from_iter(columns.iter().map(|&[_, median]| median));
    others.sort_by(f64::total_cmp);
    others.pop();
    let [_, usual] = quartiles(others);
    columns
        .into_iter()
        .map(|[low, median]| usual > 0.0 && low > usual && median >= 20.0 * usual)
        .collect()
}

/// Names such as `Cut plan, Cut real, Weld plan, Weld real` are no four machines.
fn pattern(times: &[&mut Candidate], frame: &Frame<'_>) -> Option<&'static str> {
    let names = distinct(times.iter().filter_map(|column| {
        column
            .column
            .is_none()
            .then_some(column.label.machine.as_str())
    }));
    let is_grid = |cut: fn(&str) -> usize| {
        let (starts, ends): (HashSet<_>, HashSet<_>) =
            names.iter().map(|name| name.split_at(cut(name))).unzip();
        starts.len() > 1 && ends.len() > 1 && starts.len() * ends.len() == names.len()
    };
    let after_first_word = |name: &str| {
        name.find([' ', '_', '-', '.'])
            .or(name.find(char::is_numeric))
            .unwrap_or(name.len())
    };
    let before_last_word = |name: &str| name.rfind([' ', '_', '-', '.']).unwrap_or(name.len());
    let estimates = names.iter().filter(|name| {
        split(name)
            .into_iter()
            .any(|word| Estimate::of_word(word).is_some())
    });
    let are_letters = names.len() == 3
        && ["abc", "amb", "omp", "lmu"].contains(
            &String::from_iter(names.iter().flat_map(|name| split(name).pop()))
                .to_lowercase()
                .as_str(),
        );
    let rises = |triple: &[&mut Candidate]| {
        frame.data.iter().all(|row| {
            triple
                .iter()
                .map(|column| rough_value(row.cell(column.index)))
                .is_sorted()
        })
    };
    let may_be_triples = are_letters && frame.data.len() > 1
        || !frame.has_header() && times.len() > 3 && times.len().is_multiple_of(3);
    if is_grid(after_first_word) || is_grid(before_last_word) || estimates.count() > 1 {
        Some("and the columns after it could be several times of one machine")
    } else {
        (may_be_triples && times.chunks(3).all(rises))
            .then_some("and the columns after it rise in threes, as best, usual and worst times do")
    }
}
