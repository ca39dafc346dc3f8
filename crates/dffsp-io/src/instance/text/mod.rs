//! Benchmark text. Every line that holds numbers or a setting is used, or the file is refused.
//!
//! `lines` says what each line is, and `outline` gives each its place in an instance. Only the
//! picked instance's values are then read, by `matrix` and `sections`.

mod families;
mod header;
mod lines;
mod matrix;
mod outline;
mod sections;

use self::lines::{Line, LineKind};
use super::context::ReadContext;
use super::draft::InstanceDraft;
use super::table::paths::read_bare;
use super::table::sheet::Sheet;
use crate::error::Error;
use crate::notes::Note;
use crate::source::cells::{CellTable, TableOrigin};

pub(super) fn read(text: &str, context: &mut ReadContext<'_>) -> Result<InstanceDraft, Error> {
    let lines = lines::split(text);
    if let Some(unnamed) = unnamed_columns(&lines) {
        let mut table = CellTable::new(TableOrigin::Text);
        (0..unnamed).for_each(|_| table.push_cell(""));
        for line in &lines {
            line.words().for_each(|word| table.push_cell(word));
            table.end_row(line.number)?;
        }
        context.pick_from(&[""])?;
        return read_bare(vec![Sheet::new(table, None)], context);
    }
    let outlines = outline::find(&lines, context.rows)?;
    let names = Vec::from_iter(outlines.iter().map(|outline| outline.name));
    let outline = &outlines[context.pick_from(&names)?];
    let mut draft = outline
        .times
        .read(&outline.header, outline.usual_rows(), context)?;
    for section in &outline.sections {
        section.read(&mut draft, context)?;
    }
    let skipped = outline.header.skipped.iter().chain(&outline.skipped);
    context.notes.extend(skipped.map(Note::skipped));
    Ok(InstanceDraft {
        name: outline.name.to_owned(),
        factory_count: outline.header.factories,
        is_blocking: outline.is_blocking,
        ..draft
    })
}

/// Whether a header gives the size of a matrix that does follow it.
pub(super) fn has_fitting_header(text: &str) -> bool {
    outline::find(&lines::split(text), None).is_ok_and(|found| found[0].header.is_written)
}

/// Rows below a first line such as `Job Cut Weld` are a table, whose first column may lack a name.
fn unnamed_columns(lines: &[Line<'_>]) -> Option<usize> {
    let [names, first, ..] = lines else {
        return None;
    };
    let width = first.words().count();
    let unnamed = width.checked_sub(names.words().count())?;
    let is_names = names.width == 0 && names.kind != LineKind::Sizes && width > unnamed + 1;
    let fits = |row: &Line<'_>| row.width > 0 && row.words().count() == width;
    (is_names && unnamed <= usize::from(!first.is_row()) && lines[1..].iter().all(fits))
        .then_some(unnamed)
}
