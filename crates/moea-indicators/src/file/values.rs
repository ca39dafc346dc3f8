//! Reads the objectives of the rows that are points.

use std::collections::BTreeMap;

use moea_core::Points;

use super::cell;
use super::columns::Columns;
use super::error::{ParseError, ParseFault};
use super::grouping::Groups;
use super::note::{Exclusion, Note};
use super::table::{Row, Table};

/// Each set's points. The rows that are none are counted in `notes`.
pub(super) fn points(
    table: &Table<'_>,
    columns: &Columns,
    groups: &Groups,
    notes: &mut Vec<Note>,
) -> Result<Vec<Points>, ParseError> {
    let objectives = &columns.objectives;
    let (mut sets, mut left_out) = (vec![Vec::new(); groups.labels.len()], BTreeMap::new());
    let (mut first_comma, mut first_point, mut has_decimal_comma) = (None, None, false);
    for (&row, &place) in table.rows.iter().zip(&groups.places) {
        if let Some(why) = exclusion(table, columns, row)? {
            *left_out.entry(why).or_insert(0) += 1;
            continue;
        }
        for &column in objectives {
            let text = table.cell(row, column);
            let Some(value) = cell::number(text).filter(|value| value.is_finite()) else {
                let fault =
                    ParseFault::Cell(cell::excerpt(text), table.name(column), "a finite number");
                return Err(fault.at(row.line));
            };
            if text.contains(',') {
                first_comma = first_comma.or(Some((row.line, text)));
                has_decimal_comma |= !cell::could_group_thousands(text);
            } else if first_point.is_none() && text.contains('.') {
                first_point = Some((row.line, text));
            }
            sets[place].push(value);
        }
    }
    // Commas are decimal only if one of them cannot mark thousands, and then no point is.
    let doubtful = first_comma.filter(|_| !has_decimal_comma);
    if let Some((line, text)) = doubtful.or(first_comma.and(first_point)) {
        return Err(ParseFault::DecimalMark(cell::excerpt(text)).at(line));
    }
    for (why, count) in left_out {
        notes.push(Note::LeftOut(count, why));
    }
    let points = |values| Points::from_flat(values, objectives.len()).expect("whole, finite rows");
    Ok(sets.into_iter().map(points).collect())
}

fn exclusion(
    table: &Table<'_>,
    columns: &Columns,
    row: Row,
) -> Result<Option<Exclusion>, ParseError> {
    for &(column, check) in &columns.checks {
        if let Some(why) = check.exclusion(table, row, column)? {
            return Ok(Some(why));
        }
    }
    let is_missing = |&column: &usize| cell::is_missing(table.cell(row, column));
    let is_unfinished = table.declared.is_history && columns.objectives.iter().all(is_missing);
    Ok(is_unfinished.then_some(Exclusion::Unfinished))
}
