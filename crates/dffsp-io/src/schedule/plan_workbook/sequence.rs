//! Each site's orders, from the two columns that count.

use std::cmp::Ordering;

use super::order_sheet::OrderSheet;
use crate::error::{Error, quote, quote_some};
use crate::lexicon::plan_workbook::{SEQUENCE, SITE};
use crate::notes::{Note, Notes};
use crate::schedule::jobs::JobIndex;
use crate::schedule::stored::NamedOrders;
use crate::source::cells::TableRow;

/// An order's number, and whether it goes before or after an unedited order of that number.
type SortKey = (f64, Ordering);

pub(super) fn read(
    sheet: &OrderSheet<'_>,
    original: &OrderSheet<'_>,
    jobs: &JobIndex<'_>,
    notes: &mut Notes,
) -> Result<NamedOrders, Error> {
    let (site, sequence) = (sheet.column(SITE), sheet.column(SEQUENCE));
    let count = jobs.instance.factory_count();
    if site.is_none() && original.column(SITE).is_some() && count > 1 {
        return Err(Error::layout(format!("expected a column {}", quote(SITE))));
    }
    if sequence.is_none() {
        notes.push(Note::adjusted(format!(
            "there is no column {SEQUENCE}, so the order of the rows counts"
        )));
    }
    let mut sites = vec![Vec::<(SortKey, TableRow<'_>)>::new(); count + 1];
    for (name, row) in sheet.orders() {
        let has_stayed = site.map(|it| row.name(it)) == original.cell_of(name, SITE);
        let orders =
            &mut sites[site.map_or(Ok(0), |column| factory(row, column, has_stayed, jobs))?];
        let key = match sequence.filter(|&column| !row.cell(column).is_empty()) {
            Some(column) => {
                let now = number(row.cell(column)).ok_or_else(|| no_number(row, column))?;
                let before = original.cell_of(name, SEQUENCE).filter(|_| has_stayed);
                // So an order that is given another's number ends up in that place.
                (
                    now,
                    before
                        .and_then(number)
                        .map_or(Ordering::Less, |it| now.total_cmp(&it)),
                )
            }
            None => orders
                .last()
                .map_or((f64::MIN, Ordering::Less), |above| above.0),
        };
        orders.push((key, row));
    }
    for orders in &mut sites {
        orders.sort_by(|(a, _), (b, _)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    }
    let as_planned = sites.iter().flatten().map(|(_, row)| row.line());
    let as_written = sheet.orders().filter_map(|(name, _)| original.row_of(name));
    if sequence.is_some() && !as_planned.is_sorted() && !as_written.map(TableRow::line).is_sorted()
    {
        notes.push(Note::adjusted(format!(
            "rows were moved or sorted, which changes nothing; to move an order, change its \
             {SEQUENCE}, or move its row and clear its {SEQUENCE}"
        )));
    }
    let named =
        |(_, row): (_, TableRow<'_>)| (row.name(sheet.order).to_owned(), row.place(sheet.order));
    Ok(Vec::from_iter(
        sites
            .into_iter()
            .map(|orders| orders.into_iter().map(named).collect()),
    ))
}

/// By its name or its number. In an earlier plan, a site that nobody edited may be gone, and then
/// comes after the last.
fn factory(
    row: TableRow<'_>,
    column: usize,
    has_stayed: bool,
    jobs: &JobIndex<'_>,
) -> Result<usize, Error> {
    let (label, count) = (row.name(column), jobs.instance.factory_count());
    let index = (jobs.factory(label))
        .or((count == 1 && label.is_empty()).then_some(0))
        .or((has_stayed && jobs.is_replanning).then_some(count));
    index.ok_or_else(|| {
        let expected = match jobs.factory_names {
            [] => format!("a number from 1 to {count}"),
            names => quote_some(names),
        };
        let found = match label {
            "" => "the cell is empty".to_owned(),
            label => format!("found {}", quote(label)),
        };
        Error::value(format!("expected a site ({expected}), but {found}")).at(row.place(column))
    })
}

fn number(text: &str) -> Option<f64> {
    (text.replace(',', ".").parse().ok()).filter(|number: &f64| number.is_finite())
}

fn no_number(row: TableRow<'_>, column: usize) -> Error {
    let found = quote(row.cell(column));
    Error::value(format!(
        "expected a number under {SEQUENCE}, but found {found}"
    ))
    .at(row.place(column))
}
