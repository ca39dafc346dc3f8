//! The unit in which a table is planned.

use std::collections::BTreeSet;

use super::columns::Candidate;
use super::frame::Frame;
use crate::Unit;
use crate::instance::table::shop_file::column::Role;
use crate::lexicon::duration::WrittenTime;
use crate::source::cells::holds_time;

/// The smallest unit that the times have. Numbers that have none beside it are a doubt.
pub(super) fn common_unit(
    columns: &mut [Candidate],
    frame: &Frame<'_>,
    mut units: BTreeSet<Unit>,
) -> Option<Unit> {
    let (has_row_units, mut without_unit) = (!units.is_empty(), Vec::new());
    for (position, column) in columns
        .iter()
        .enumerate()
        .filter(|(_, column)| column.has(Role::Time))
    {
        let unit = column.column.as_ref().and_then(|column| column.unit);
        let mut has_bare = false;
        for cell in frame.data.iter().map(|row| row.cell(column.index)) {
            let may_have_unit = cell.as_bytes().iter().any(|&byte| byte >= b':');
            match may_have_unit.then(|| WrittenTime::parse(cell, unit)) {
                Some(Some(time)) if !time.units(cell).is_empty() => units.extend(time.units(cell)),
                _ => has_bare = has_bare || cell != "0" && holds_time(cell),
            }
        }
        units.extend(unit);
        without_unit.extend((has_bare && unit.is_none() && !has_row_units).then_some(position));
    }
    let smallest = units.first().copied();
    for (position, column) in columns.iter_mut().enumerate() {
        let is_moment =
            (column.has(Role::Due) || column.has(Role::Release)) && column.doubt.is_none();
        let Some(own) = column
            .column
            .as_mut()
            .filter(|own| own.role == Role::Time || is_moment)
        else {
            continue;
        };
        let doubt = match (own.unit, smallest) {
            (None, Some(_))
                if without_unit.binary_search(&position).is_ok()
                    || is_moment && units.len() > 1 =>
            {
                "has no unit, beside times that have one"
            }
            (Some(_), None) => {
                own.unit = None;
                "has a unit, but the times have none"
            }
            (Some(unit), Some(smallest)) if (unit == Unit::Days) != (smallest == Unit::Days) => {
                "needs the length of a working day"
            }
            _ => continue,
        };
        column.doubt.get_or_insert(doubt);
    }
    smallest
}
