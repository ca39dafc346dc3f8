//! Guesses the units of a bare table's times, and whether they are for one piece.

use std::collections::BTreeSet;

use super::amount::Measure;
use super::frame::TableFrame;
use super::roles::{ColumnRole, ColumnRoles, TimeParts};
use super::time_reader::unit_of_cell;
use crate::error::{Error, quote};
use crate::instance::context::ReadContext;
use crate::lexicon::duration::{WrittenTime, is_written_time};
use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{is_number, is_time};
use crate::lexicon::topic::Topic;
use crate::lexicon::units::{is_per_piece, unit_in, unit_word, without_pieces};
use crate::lexicon::vocabulary::BEST;
use crate::setting::Setting;
use dffsp_model::Unit;

/// What the times' columns and cells say of units.
#[derive(Default)]
pub(super) struct UnitFacts {
    pub(super) units: BTreeSet<Unit>,
    /// The columns that have numbers without a unit.
    pub(super) without_unit: Vec<usize>,
    /// One of those that has other cells with a unit.
    mixed_column: Option<usize>,
}

/// Gives each column of times its measure, and the table the smallest of its units.
pub(super) fn assign(frame: &TableFrame<'_>, roles: &mut ColumnRoles) -> UnitFacts {
    let parts = (roles.machines.iter()).flat_map(|it| [(&it.run, true), (&it.setup, false)]);
    for (parts, is_run) in parts {
        for &(estimate, column) in parts {
            let texts = [frame.name(column), frame.unit_cell(column)];
            let measure = Measure {
                unit: header_unit(frame, parts, (estimate, column)),
                is_per_piece: is_run
                    && (texts.into_iter().any(is_per_piece) || frame.caption.is_per_piece),
            };
            roles.measures.insert(column, measure);
        }
    }
    let unit_column = unit_column(frame, roles);
    roles.assign(ColumnRole::Unit, unit_column);
    let mut facts = UnitFacts::default();
    facts.units.extend(
        unit_column
            .iter()
            .flat_map(|&it| frame.values(it))
            .filter_map(unit_of_cell),
    );
    for column in Vec::from_iter(roles.time_columns()) {
        let measure = roles.measures.entry(column).or_default();
        if unit_column.is_none() {
            measure.unit = measure.unit.or(frame.caption.unit);
        }
        facts.units.extend(measure.unit);
        let (mut has_bare, mut has_words) = (false, false);
        for cell in frame.column(column) {
            let may_name = cell.contains(|letter: char| letter == ':' || letter.is_alphabetic());
            match may_name
                .then(|| WrittenTime::parse(cell, measure.unit))
                .flatten()
            {
                Some(time) if !time.units(cell).is_empty() => {
                    facts.units.extend(time.units(cell));
                    has_words |= !cell.contains(':');
                }
                _ => has_bare = has_bare || cell != "0" && (is_time(cell) || is_written_time(cell)),
            }
        }
        if has_bare && measure.unit.is_none() && unit_column.is_none() {
            facts.without_unit.push(column);
            facts.mixed_column = facts.mixed_column.or(has_words.then_some(column));
        }
    }
    roles.scale.unit = facts.units.first().copied();
    facts
}

fn header_unit(
    frame: &TableFrame<'_>,
    parts: &TimeParts,
    (estimate, column): (Option<Estimate>, usize),
) -> Option<Unit> {
    let own = |column: usize| {
        unit_of_cell(frame.unit_cell(column)).or_else(|| unit_in(frame.name(column)))
    };
    // The one `min` of `Cut min` is the estimate.
    let says_best_once = frame.header[column]
        .words
        .iter()
        .filter(|it| BEST.has(it))
        .count()
        == 1;
    let is_sure =
        !(estimate == Some(Estimate::Best) && says_best_once && own(column) == Some(Unit::Minutes));
    let of_others = || {
        parts
            .iter()
            .filter(|it| it.0 != Some(Estimate::Best))
            .find_map(|it| own(it.1))
    };
    own(column).filter(|_| is_sure).or_else(of_others)
}

/// A column of units, or else labels such as `Cut (min)` and `Weld (h)` that differ in theirs.
fn unit_column(frame: &TableFrame<'_>, roles: &ColumnRoles) -> Option<usize> {
    let is_all = |column: usize, unit: fn(&str) -> Option<Unit>| {
        frame.values(column).all(|cell| unit(cell).is_some())
    };
    // An empty cell among several units then gets its error.
    let has_several = |column: usize| {
        let units = frame
            .values(column)
            .filter(|cell| !cell.is_empty())
            .map(unit_word);
        units
            .collect::<Option<BTreeSet<_>>>()
            .is_some_and(|all| all.len() > 1)
    };
    // A column of `m` or `S` holds metres or sizes.
    let is_plain = |&column: &usize| {
        frame
            .values(column)
            .any(|cell| cell.len() > 1 || cell.eq_ignore_ascii_case("h"))
    };
    let own = roles.unused(frame.first..frame.width).into_iter();
    // A job's name is no place for a unit, and what this crate writes must read back unchanged.
    let labels = match roles.column(ColumnRole::Machine) {
        Some(machine) => (roles.time_columns().count() == 1).then_some(machine),
        None => (roles.column(ColumnRole::Label)).filter(|&it| {
            !matches!(
                frame.header[it].heading,
                Some(Heading::Job | Heading::Identifier)
            )
        }),
    };
    let differs = |&column: &usize| {
        let first = unit_in(frame.body[0].cell(column));
        is_all(column, unit_in) && frame.values(column).any(|cell| unit_in(cell) != first)
    };
    let says_estimate = |&column: &usize| {
        frame
            .values(column)
            .all(|cell| Estimate::in_text(cell).is_some())
    };
    (own.filter(is_plain)
        .find(|&column| is_all(column, unit_word) || has_several(column)))
    .or_else(|| labels.filter(differs).filter(|it| !says_estimate(it)))
}

impl UnitFacts {
    /// Refuses units that cannot be made one, and notes those that were.
    pub(super) fn check(
        &self,
        frame: &TableFrame<'_>,
        context: &mut ReadContext<'_>,
    ) -> Result<(), Error> {
        let Some(unit) = self.units.first() else {
            return Ok(());
        };
        let all = Vec::from_iter(self.units.iter().map(Unit::to_string)).join(" and ");
        let shop_file = context.wording.word(Setting::ShopFile);
        let is_mixed = self.units.len() > 1;
        let unclear = self
            .mixed_column
            .or(self.without_unit.first().copied().filter(|_| is_mixed));
        if is_mixed && self.units.contains(&Unit::Days) {
            return Err(frame.header_error(format!(
                "found times in {all}, and nothing says how long a working day is; use one unit, or {shop_file}"
            )));
        }
        if let Some(column) = unclear {
            return Err(frame.header_error(format!(
                "{} has times without a unit, beside others in {all}; add its unit to its name, as in \
                 \"Cut (h)\", or use {shop_file}",
                frame.describe(column)
            )));
        }
        if is_mixed {
            context
                .notes
                .push(format!("times in {all} were all turned into {unit}"));
        } else if !self.without_unit.is_empty() {
            let columns = frame.describe_some(&self.without_unit);
            context.notes.push(format!("no unit is given for {columns}, so it was taken to be {unit}, as for the other times"));
        }
        Ok(())
    }
}

/// Multiplies times for one piece by the quantity. Whatever else the two show gets a note.
pub(super) fn assign_quantity(
    frame: &TableFrame<'_>,
    roles: &mut ColumnRoles,
    context: &mut ReadContext<'_>,
) {
    // Where a row is a machine, a count is one of machines.
    let label = roles.column(ColumnRole::Label);
    let has_job_rows = label.is_none_or(|it| frame.header[it].heading != Some(Heading::Machine));
    let says_quantity = |&column: &usize| {
        let name = frame.name(column);
        let is_count = |cell: &str| cell.is_empty() || is_number(without_pieces(cell));
        (Topic::within(name) == Some(Topic::Quantity)
            || matches!(
                frame.header[column].words.concat().as_str(),
                "units" | "amount"
            ))
            && has_job_rows
            && frame.column(column).all(is_count)
            && frame.column(column).any(|cell| !cell.is_empty())
    };
    let quantities = Vec::from_iter(
        roles
            .unused(frame.first..frame.width)
            .into_iter()
            .filter(says_quantity),
    );
    let per_piece = Vec::from_iter(
        roles
            .time_columns()
            .filter(|&it| roles.measure(it).is_per_piece),
    );
    let shop_file = context.wording.word(Setting::ShopFile);
    let is_long = roles.column(ColumnRole::Machine).is_some();
    let note = match (&quantities[..], frame.describe_some(&per_piece)) {
        ([], _) if per_piece.is_empty() => return,
        (&[only], times)
            if !per_piece.is_empty()
                && (is_long || frame.values(only).all(|it| !it.is_empty())) =>
        {
            roles.assign(ColumnRole::Quantity, [only]);
            let quantity = quote(frame.name(only));
            return context.notes.push(format!(
                "the times in {times} are for one piece, and were multiplied by {quantity}"
            ));
        }
        ([], times) => format!(
            "the times in {times} are for one piece, but no column gives the quantity, so the plan is \
             too short; add a column \"Qty\", or use {shop_file}"
        ),
        (_, _) => format!(
            "{} was not multiplied in: if the times are for one piece, the plan is too short; say so in {shop_file}",
            frame.describe_some(&quantities)
        ),
    };
    context.notes.push(note);
    roles
        .measures
        .values_mut()
        .for_each(|measure| measure.is_per_piece = false);
}
