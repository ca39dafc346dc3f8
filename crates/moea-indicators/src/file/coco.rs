//! COCO's logs. Only the archives of `bbob-biobj` (`.adat`) hold objective vectors.
//!
//! ```text
//! % instance = 1, name = ...
//! % function evaluation | 2 objectives | 5 variables
//! ```

use super::error::{ParseError, ParseFault};
use super::role::Role;
use super::table::{Entry, Table};

/// Whether the table is COCO's. A row has an evaluation's number, the objectives and any variables.
pub(super) fn declare(table: &mut Table<'_>) -> Result<bool, ParseError> {
    let first = table.rows.first();
    if first.is_some_and(|&row| {
        Vec::from_iter(table.cells(row))
            .join(" ")
            .starts_with("suite = '")
    }) {
        return Err(ParseFault::NoArchive.at(None));
    }
    let (mut entries, mut instance) = (Vec::new(), None);
    let (mut objectives, mut variables) = (0, 0);
    for remark in table.remarks.iter().filter(|remark| remark.marker == "%") {
        let (line, text) = (remark.line, &remark.text);
        let is_log = text.starts_with("function eval") || text.starts_with("f evaluations");
        if let Some(rest) = text.strip_prefix("instance = ") {
            instance = rest.split(',').next().map(str::to_owned);
        } else if is_log && text.contains('|') {
            let count = |noun: &str| {
                let mut counts = text.split('|').map(|part| part.trim().strip_suffix(noun));
                counts.find_map(|count| count?.trim().parse::<u16>().ok().map(usize::from))
            };
            let found = count("objectives").ok_or(ParseFault::NoArchive.at(line))?;
            if !entries.is_empty() && found != objectives {
                return Err(ParseFault::SecondHeader.at(line));
            }
            (objectives, variables) = (found, variables.max(count("variables").unwrap_or(0)));
            entries.push(Entry {
                line,
                label: instance.take(),
            });
        }
    }
    if entries
        .first()
        .is_none_or(|entry| first.is_some_and(|row| row.line < entry.line))
    {
        return Ok(false);
    }
    let widths = 1 + objectives..=1 + objectives + variables;
    if let Some(row) = table.rows.iter().find(|row| !widths.contains(&row.len)) {
        return Err(ParseFault::Ragged(row.len, *widths.end()).at(row.line));
    }
    table.width = table.width.max(1 + objectives);
    let declared = &mut table.declared;
    declared.roles = vec![Some(Role::Skipped); table.width];
    declared.roles[1..=objectives].fill(Some(Role::Objective));
    (declared.entries, declared.entry_name) = (entries, "instance");
    // An archive may keep points that later ones dominate.
    declared.is_history = true;
    Ok(true)
}
