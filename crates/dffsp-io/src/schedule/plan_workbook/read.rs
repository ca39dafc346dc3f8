use dffsp_model::Instance;

use super::order_sheet::OrderSheet;
use super::{idle_edits, sequence};
use crate::error::{Error, quote};
use crate::lexicon::plan_workbook::{ORDERS_SHEET, ORIGINAL_SHEET};
use crate::notes::Notes;
use crate::schedule::stored::NamedOrders;
use crate::source::workbook::{DateSpelling, Workbook, no_worksheet};

/// `None` if it is another workbook than a plan's.
pub(in crate::schedule) fn orders(
    workbook: &mut Workbook<'_>,
    instance: &Instance,
    notes: &mut Notes,
) -> Result<Option<NamedOrders>, Error> {
    let Ok(original) = workbook.sheet(ORIGINAL_SHEET, DateSpelling::Timestamp) else {
        return Ok(None);
    };
    let names = &workbook.sheet_names;
    let name = names
        .iter()
        .find(|name| *name == ORDERS_SHEET)
        .or(names.first());
    let name = name.ok_or_else(no_worksheet)?.clone();
    let table = workbook.sheet(&name, DateSpelling::Timestamp)?;
    let about = |name: &str, error: Error| error.about(format_args!("sheet {}", quote(name)));
    let sheet = OrderSheet::new(&table).map_err(|error| about(&name, error))?;
    let original = OrderSheet::new(&original).map_err(|error| about(ORIGINAL_SHEET, error))?;
    let orders = sequence::read(&sheet, &original, instance, notes);
    let orders = orders.map_err(|error| about(&name, error))?;
    idle_edits::in_orders(&sheet, &original, notes);
    idle_edits::in_other_sheets(workbook, &name, notes)?;
    Ok(Some(orders))
}
