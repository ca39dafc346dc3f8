use super::order_sheet::OrderSheet;
use super::{idle_edits, sequence};
use crate::error::{Error, quote};
use crate::lexicon::plan_workbook::{ORDERS_SHEET, ORIGINAL_SHEET};
use crate::notes::Notes;
use crate::schedule::jobs::JobIndex;
use crate::schedule::stored::StoredSchedule;
use crate::source::cells::CellTable;
use crate::source::workbook::{Workbook, no_worksheet};

/// The sheet of orders, as it is and as it was written.
pub(in crate::schedule) struct EditedPlan {
    name: String,
    orders: CellTable,
    original: CellTable,
    /// On the other sheets.
    notes: Notes,
}

impl EditedPlan {
    /// `None` if it is another workbook than a plan's.
    pub(in crate::schedule) fn open(workbook: &mut Workbook<'_>) -> Result<Option<Self>, Error> {
        let Ok(original) = workbook.sheet(ORIGINAL_SHEET) else {
            return Ok(None);
        };
        let names = &workbook.sheet_names;
        let name = names
            .iter()
            .find(|name| *name == ORDERS_SHEET)
            .or(names.first());
        let (name, mut notes) = (name.ok_or_else(no_worksheet)?.clone(), Notes::new());
        idle_edits::in_other_sheets(workbook, &name, &mut notes)?;
        Ok(Some(Self {
            orders: workbook.sheet(&name)?,
            name,
            original,
            notes,
        }))
    }

    pub(in crate::schedule) fn read(
        &self,
        jobs: &JobIndex<'_>,
        notes: &mut Notes,
    ) -> Result<Vec<StoredSchedule>, Error> {
        let about = |name: &str, error: Error| error.about(format_args!("sheet {}", quote(name)));
        let sheet = OrderSheet::new(&self.orders).map_err(|error| about(&self.name, error))?;
        let original =
            OrderSheet::new(&self.original).map_err(|error| about(ORIGINAL_SHEET, error))?;
        let orders = sequence::read(&sheet, &original, jobs, notes);
        let orders = orders.map_err(|error| about(&self.name, error))?;
        idle_edits::in_orders(&sheet, &original, notes);
        notes.extend_from_slice(&self.notes);
        Ok(vec![StoredSchedule {
            orders,
            ..StoredSchedule::default()
        }])
    }
}
