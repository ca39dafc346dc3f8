//! The one place that chooses a format.

use super::context::ReadContext;
use super::draft::InstanceDraft;
use super::separator::find_separator;
use super::table::shop_file;
use super::{json, named, table, text};
use crate::error::Error;
use crate::lexicon::time::TimeParser;
use crate::source::content::{FileContent, is_shop_file};
use crate::source::csv;
#[cfg(feature = "xlsx")]
use crate::{instance::separator::is_sizes, instance::sheets, source::cells::CellTable};

pub(super) fn read(bytes: &[u8], context: &mut ReadContext<'_>) -> Result<InstanceDraft, Error> {
    match FileContent::open(bytes, &mut context.notes)? {
        #[cfg(feature = "xlsx")]
        FileContent::Workbook(mut workbook) => sheets::read(&mut workbook, read_sheet, context),
        FileContent::Json(content) => json::read::read(&content, context),
        FileContent::Text(content) if is_shop_file(&content) => {
            shop_file::read::read(&content, context)
        }
        FileContent::Text(content) if content.starts_with("schedule,makespan,flow_time,") => {
            Err(Error::no_instance("a front of schedules"))
        }
        FileContent::Text(content) => match named::model_data::values(&content) {
            None => read_text(&content, context),
            // Benchmark text may set its sizes and its matrix in the same way.
            Some((language, values)) => {
                let notes = context.notes.clone();
                context
                    .pick_from(&[""])
                    .and_then(|_| named::read::read(&values, language, context))
                    .or_else(|error| {
                        (context.notes, context.times) = (notes, TimeParser::default());
                        read_text(&content, context).map_err(|_| error)
                    })
            }
        },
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
