//! From benchmark text to an instance.

use super::aligned::{has_column_names, to_table};
use super::blocks::{self, Block, BlockKind};
use super::extras::JobList;
use super::header::SizeHeader;
use super::lines::{self, TextLine};
use super::{due_first, extras, matrix, sections, trailing};
use crate::error::Error;
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::instance::table::paths::read_bare;
use crate::instance::table::sheet::Sheet;
use crate::lexicon::number::is_numbering;
use crate::notes::Note;
use crate::rows::RowKind;
use crate::setting::Setting;

pub(in crate::instance) fn read(
    text: &str,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let mut lines: Vec<_> = lines::split(text).collect();
    let due_dates = due_first::take(&mut lines, context);
    let mut draft = read_lines(&lines, context)?;
    if let Some(cells) = due_dates {
        JobList::DueDates.read(&cells, &mut draft, context)?;
    }
    Ok(draft)
}

fn read_lines(
    lines: &[TextLine<'_>],
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let sections = if has_column_names(lines) {
        Vec::new()
    } else {
        sections::find(lines)
    };
    if sections.is_empty() {
        context.pick_from(&[""])?;
        return read_without_sizes(lines, context);
    }
    let names: Vec<&str> = sections
        .iter()
        .map(|section| section.name.as_str())
        .collect();
    let section = &sections[context.pick_from(&names)?];
    let above = (section.header.start > 0 && lines[0].is_bare()).then(|| lines[0].text());
    if let Some(number) = above.filter(|number| *number != sections.len().to_string()) {
        let factories = context.wording.word(Setting::Factories(None));
        context.notes.push(Note::skipped(format!(
            "skipped the {number} above the header; if it counts factories, pass it to {factories}"
        )));
    }
    if let Some(draft) = read_operations(lines, &section.header, context) {
        return Ok(draft);
    }
    let shape = section.shape.as_ref().map_err(Error::clone)?;
    let has_matrices = (section.blocks.iter()).any(|it| it.kind == BlockKind::SetupMatrices);
    if has_matrices && shape.rows.is_none() && context.rows.is_none() && !section.header.is_taillard
    {
        assume(RowKind::Jobs, context);
    }
    let mut draft = matrix::read(lines, &section.header, shape, context)?;
    extras::read(lines, &section.blocks, &mut draft, context)?;
    let size = [section.header.jobs, section.header.machines];
    trailing::check(&lines[section.trailing.clone()], size, &mut context.notes)?;
    Ok(InstanceDraft {
        name: section.name.clone(),
        ..draft
    })
}

/// A table, up to any caption such as `Due dates` that stands between two rows of numbers.
fn read_without_sizes(
    lines: &[TextLine<'_>],
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let starts_block = |it: &[TextLine<'_>]| {
        it[0].width > 0
            && it[1].width == 0
            && it[2].is_bare()
            && blocks::announced(&it[1]).is_some()
    };
    let end = lines
        .windows(3)
        .position(starts_block)
        .map_or(lines.len(), |index| index + 1);
    let rows = || {
        lines[..end]
            .iter()
            .filter(|line| line.width > 0 && !line.is_comment)
    };
    let is_bare = rows().all(TextLine::is_bare) && !has_column_names(lines);
    let has_pairs = is_bare
        && rows().all(|row| {
            row.width > 3 && row.width % 2 == 0 && is_numbering(row.tokens().step_by(2))
        });
    if has_pairs {
        context.rows = context.known_rows(Some(RowKind::Jobs));
    } else if is_bare && context.rows.is_none() && end < lines.len() {
        // A list of due dates is as long as the jobs are many.
        let is_list =
            |block: &Block| !matches!(block.kind, BlockKind::SetupTimes | BlockKind::SetupMatrices);
        let fits = |jobs| blocks::find(lines, end, jobs, 1).iter().any(is_list);
        let has_machine_rows = fits(lines[end - 1].width) && !fits(rows().count());
        assume(
            if has_machine_rows {
                RowKind::Machines
            } else {
                RowKind::Jobs
            },
            context,
        );
    }
    let mut draft = read_bare(
        vec![Sheet::new(to_table(&lines[..end], &[], has_pairs)?, None)],
        context,
    )?;
    let machines = draft.machines.as_ref().map_or(0, Vec::len);
    let blocks = blocks::find(lines, end, draft.jobs.len(), machines);
    extras::read(lines, &blocks, &mut draft, context)?;
    let rest = &lines[blocks.last().map_or(end, |block| block.lines.end)..];
    trailing::check(rest, [draft.jobs.len(), machines], &mut context.notes)?;
    Ok(draft)
}

fn assume(rows: RowKind, context: &mut ReadContext<'_>) {
    context.rows = Some(rows);
    context.notes.push(Note::assumed(format!(
        "assumed {}; if the rows are {}, pass {}",
        rows.in_words(),
        rows.other(),
        context.word_rows(rows.other())
    )));
}

/// Reads `n m` above nothing but a line `job machine time` for each operation.
fn read_operations(
    lines: &[TextLine<'_>],
    header: &SizeHeader,
    context: &mut ReadContext<'_>,
) -> Option<InstanceDraft> {
    let rows = &lines[header.end..];
    let has_shape = header.jobs > 1
        && header.machines > 1
        && header.jobs.checked_mul(header.machines) == Some(rows.len());
    let rows = Some(rows).filter(|rows| {
        has_shape
            && rows
                .iter()
                .all(|row| row.is_bare() && matches!(row.width, 3 | 5))
    })?;
    let mut trial = ReadContext {
        wording: context.wording,
        ..ReadContext::default()
    };
    let names: &[&str] = match rows[0].width {
        3 => &["job", "machine", "time"],
        _ => &["job", "machine", "best", "usual", "worst"],
    };
    let draft = read_bare(
        vec![Sheet::new(to_table(rows, names, false).ok()?, None)],
        &mut trial,
    )
    .ok()?;
    (draft.jobs.len() == header.jobs && draft.machines.as_ref()?.len() == header.machines).then(
        || {
            context.notes.append(&mut trial.notes);

            InstanceDraft {
                factory_count: header.factories,
                ..draft
            }
        },
    )
}
