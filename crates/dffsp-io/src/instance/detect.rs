//! Chooses the reader of a table, a shop file or benchmark text.

use super::context::ReadContext;
use super::draft::InstanceDraft;
use super::separator::find_separator;
use super::table::shop_file;
use super::{table, text};
use crate::error::Error;
use crate::source::content::{FileContent, is_shop_file};
use crate::source::csv;
#[cfg(feature = "xlsx")]
use crate::{instance::separator::is_sizes, instance::sheets, source::cells::CellTable};

pub(super) fn read(
    content: FileContent<'_>,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    match content {
        #[cfg(feature = "xlsx")]
        FileContent::Workbook(mut workbook) => sheets::read(&mut workbook, read_sheet, context),
        FileContent::Text(content) if is_shop_file(&content) => {
            shop_file::read::read(&content, context)
        }
        FileContent::Text(content) if content.starts_with("schedule,makespan,flow_time,") => {
            Err(Error::no_instance("a front of schedules"))
        }
        FileContent::Text(content) | FileContent::Json(content) => read_text(&content, context),
    }
}

fn read_text(content: &str, context: &mut ReadContext<'_>) -> Result<InstanceDraft, Error> {
    match find_separator(content, &mut context.notes)? {
        None => text::read::read(content, context),
        Some(separator) => {
            context.pick_from(&[""])?;
            table::read::read(&csv::split(content, separator, usize::MAX)?, context)
        }
    }
}

/// Reads a sheet as a table, or as benchmark text that was pasted into it.
#[cfg(feature = "xlsx")]
fn read_sheet(sheet: &CellTable, context: &mut ReadContext<'_>) -> Result<InstanceDraft, Error> {
    if sheet
        .rows()
        .find(|row| row.time_count() > 0)
        .is_some_and(is_sizes)
    {
        let lines = sheets::to_text(sheet);
        if matches!(find_separator(&lines, &mut context.notes), Ok(None)) {
            let lines = lines.replace('|', "\t");
            if text::sections::has_fitting_header(&lines) {
                // The pick chose the sheet.
                context.pick = None;
                return text::read::read(&lines, context);
            }
        }
    }
    table::read::read(sheet, context)
}
