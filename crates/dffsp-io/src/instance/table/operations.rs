//! Reads a table's rows by their columns' roles, whoever gave those.

use std::collections::HashMap;

use super::frame::TableFrame;
use super::given::{Given, position};
use super::grid::{GridTime, TimeGrid};
use super::job_rows::JobRow;
use super::roles::{ColumnRole, ColumnRoles, MachineColumns};
use super::time_reader::{RowTerms, TimeReader};
use crate::error::{Error, quote, quote_some};
use crate::lexicon::words;
use crate::source::cells::TableRow;

/// Gathers every operation. `machines` has one entry where a column names the machine.
pub(super) fn read<'a>(
    frame: &TableFrame<'_>,
    rows: &'a [JobRow<'a>],
    (roles, machines): (&ColumnRoles, &[MachineColumns<'a>]),
    given: Option<&'a Given>,
    reader: &mut TimeReader<'_>,
) -> Result<TimeGrid<'a>, Error> {
    let [machine_column, step_column, site_column] =
        [ColumnRole::Machine, ColumnRole::Step, ColumnRole::Factory].map(|it| roles.column(it));
    let route = given.map_or(&[][..], |given| &given.route);
    let mut grid = TimeGrid::default();
    let named = machines.iter().filter(|_| machine_column.is_none());
    for name in (route.iter().map(String::as_str)).chain(named.map(|machine| machine.name)) {
        grid.machines.index(name);
    }
    let quantity_rows = quantity_rows(rows, roles);
    let mut without_times = HashMap::new();
    for JobRow { row, job, site, .. } in rows.iter().filter(|row| !row.is_finished) {
        let (row, job) = (*row, &**job);
        let sites = match given.zip(site_column) {
            Some((given, column)) => (given.factories.indices(site))
                .map_err(|error| error.about(format_args!("job {}", quote(job))))
                .map_err(|error| error.at(row.place(column)))?,
            None => Vec::new(),
        };
        // Steps in words describe the operation, and leave the order as it is.
        let step = step_column.and_then(|column| words::numbered(row.cell(column)));
        let mut has_time = false;
        for columns in machines {
            let machine = match machine_column {
                Some(column) => machine_in(row, column, route)?,
                None => columns.name,
            };
            let factories = given
                .filter(|_| !columns.site.is_empty())
                .map(|it| &it.factories);
            let own_site = factories.and_then(|it| it.index(columns.site).ok());
            if own_site.is_some_and(|own| !sites.is_empty() && !sites.contains(&own)) {
                continue;
            }
            let own_quantity = roles.column(ColumnRole::Quantity).map(|it| row.value(it));
            let terms = RowTerms {
                row,
                quantity_row: match own_quantity {
                    Some("") => quantity_rows.get(job).copied().unwrap_or(row),
                    _ => row,
                },
                spread: given.and_then(|given| given.spread(machine)),
            };
            let about = |error: Error| error.about_operation(job, machine);
            let Some(time) = reader.operation(roles, columns, terms).map_err(about)? else {
                if given.is_none() {
                    frame.check_gap(row, columns.run.first()).map_err(about)?;
                }
                continue;
            };
            let entry = GridTime {
                step: step
                    .as_ref()
                    .map_or(0, |it| it.1.try_into().unwrap_or(u32::MAX)),
                line: row.line() as u32,
                time,
                ..GridTime::default()
            };
            let site = if columns.site.is_empty() {
                site
            } else {
                columns.site
            };
            grid.add([job, machine, site], entry)?;
            has_time = true;
        }
        if !has_time {
            without_times.entry(job).or_insert(row);
        }
    }
    for job in &grid.jobs.list {
        without_times.remove(job);
    }
    match without_times.into_iter().min_by_key(|(_, row)| row.line()) {
        None => Ok(grid),
        Some((job, row)) => {
            let remedy = match given {
                Some(_) => ", or name it in the shop file's skip-rows = [...]",
                None => ", or remove it",
            };
            let message = format!("job {} has no time at all; give it one{remedy}", quote(job));
            Err(Error::value(message).at(row.place(machines[0].run.first())))
        }
    }
}

/// Each job's first row with a quantity, which holds for those of its rows that have none.
fn quantity_rows<'a>(
    rows: &'a [JobRow<'a>],
    roles: &ColumnRoles,
) -> HashMap<&'a str, TableRow<'a>> {
    let Some(column) = roles.column(ColumnRole::Quantity) else {
        return HashMap::new();
    };
    let filled = rows
        .iter()
        .rev()
        .filter(|it| !it.row.value(column).is_empty());
    filled.map(|it| (&*it.job, it.row)).collect()
}

fn machine_in<'a>(row: TableRow<'a>, column: usize, route: &'a [String]) -> Result<&'a str, Error> {
    let name = row.merged_name(column);
    let message = match position(route, name) {
        Some(index) => return Ok(&route[index]),
        None if name.is_empty() => "expected the name of a machine, but the cell is empty".into(),
        None if route.is_empty() => return Ok(name),
        None => format!(
            "found the machine {}, but the shop file lists only {}; correct it, or add it there to \
             machines = [...], at its place in the route",
            quote(name),
            quote_some(route)
        ),
    };
    Err(Error::value(message).at(row.place(column)))
}
