//! From a table to a shop file that reads it.

use std::collections::HashSet;
use std::path::Path;

use super::columns::{self, distinct};
use super::page::Page;
use super::quoting::{comment, list, text};
use crate::error::{Error, Place};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::instance::separator::find_separator;
use crate::instance::table::guess::{TableGuess, guess};
use crate::instance::table::roles::ColumnRole;
use crate::instance::table::shop_file::header::{self, HeaderMatch, by_letter};
use crate::instance::table::shop_file::table_file::not_a_table;
use crate::instance::table::{read, shop_file, side_tables};
use crate::lexicon::heading::Heading;
use crate::lexicon::words::is_total;
use crate::rows::RowKind;
use crate::source::cells::{CellTable, TableRow};
use crate::source::content::{FileContent, is_shop_file};
use crate::source::csv;
#[cfg(feature = "xlsx")]
use crate::{instance::sheets::first_with_times, source::workbook::DateSpelling};

/// The text, and the fault in the table that still keeps it from being read, if any.
pub(in crate::instance) fn propose(
    path: &str,
    bytes: &[u8],
    context: &mut ReadContext<'_>,
) -> Result<(String, Option<Error>), Error> {
    let (mut whole, sheet) = open(bytes, context)?;
    let mut source = vec![format!("table = {}", text(path))];
    source.extend(sheet.map(|name| format!("sheet = {}", text(&name))));
    let bare = |table: &CellTable, rows| {
        read::read(
            table,
            &mut ReadContext {
                rows,
                ..ReadContext::default()
            },
        )
        .ok()
    };
    let mut draft = bare(&whole, context.rows);
    let is_transposed = draft
        .as_ref()
        .is_some_and(|it| it.layout.contains(RowKind::Machines.in_words()));
    let mut first_line = 0;
    if is_transposed {
        let frame = guess(&whole, &mut ReadContext::default())?.frame;
        first_line = if frame.has_header() {
            frame.header_lines[0]
        } else {
            frame.body[0].line()
        };
        source.push(format!("rows = \"machines\"   # so the \"columns\" below are the table's rows\nfirst-row = {first_line}"));
        whole = whole.transposed(first_line)?;
        draft = None;
    }
    let cut = side_tables::cut(&whole, &mut context.notes);
    let mut guess = guess(cut.as_ref().map_or(&whole, |it| &it.0), context)?;
    guess.frame.factory_count = guess
        .frame
        .factory_count
        .or(cut.as_ref().and_then(|it| it.1));
    drop_sums(&mut guess, draft.as_ref());
    let keys = keys(&whole, &guess, first_line);
    let wanted = Vec::from_iter(keys.iter().flatten().map(String::as_str));
    match guess.frame.header_lines {
        [0, _] => source.push("header-row = 0   # there is none".to_owned()),
        lines if HeaderMatch::find(&whole, &wanted, None).lines == lines => {}
        lines => source.push(format!("header-row = {lines:?}")),
    }
    let skipped = skipped_rows(&whole, &guess);
    source.extend((!skipped.is_empty()).then(|| {
        format!(
            "skip-rows = {}   # CHECK: these rows are no jobs",
            list(&skipped)
        )
    }));
    source.extend((!guess.doubtful_rows.is_empty()).then(|| {
        let rows = comment(&list(&guess.doubtful_rows));
        format!("# CHECK: are {rows} jobs? If not, name them in skip-rows.")
    }));
    let footer = guess.frame.footer.map(|row| lasting(&row.text()));
    source.extend(footer.map(|it| {
        format!(
            "stop-at = {}   # CHECK: the table ends above this row",
            text(&it)
        )
    }));
    if guess.frame.body.iter().any(|row| row.is_hidden()) {
        source.push("hidden-rows = \"skip\"   # CHECK: or \"read\"".to_owned());
    }
    let in_rows = |column| distinct(guess.frame.values(column));
    let mut page = Page {
        guess: &guess,
        source,
        route: (guess.roles.column(ColumnRole::Machine)).map(|it| {
            draft
                .and_then(|it| it.machines)
                .unwrap_or_else(|| in_rows(it))
        }),
        columns: columns::propose(&guess, &keys),
    };
    let fault = settle(&mut page, is_transposed);
    if let Some(refusal) = &guess.refusal {
        page.source.insert(
            0,
            format!(
                "# CHECK: by itself the table is refused: {}",
                comment(&refusal.to_string())
            ),
        );
    }
    Ok((page.text(), fault))
}

/// Takes back each optional role that the table's cells do not bear out.
fn settle(page: &mut Page<'_>, is_transposed: bool) -> Option<Error> {
    loop {
        let mut context = ReadContext {
            folder: Some(Path::new("")),
            ..ReadContext::default()
        };
        let read = shop_file::read::read(&page.text(), &mut context);
        let error = read.and_then(|draft| draft.build("")).err()?;
        let Some(Place::Cell { line, column }) = error.place() else {
            return Some(error);
        };
        let column = if is_transposed { line } else { column } - 1;
        let mut lines = page.columns.lines.iter_mut();
        let Some(line) = lines.find(|it| it.column == column && !it.fallbacks.is_empty()) else {
            return Some(error);
        };
        line.remark = format!("CHECK: {} does not fit: {error}", line.role);
        line.role = line.fallbacks.remove(0);
    }
}

/// The table, and its worksheet if there are several.
fn open(bytes: &[u8], context: &mut ReadContext<'_>) -> Result<(CellTable, Option<String>), Error> {
    match FileContent::open(bytes, &mut context.notes)? {
        #[cfg(feature = "xlsx")]
        FileContent::Workbook(mut workbook) => {
            let all = workbook.sheet_names.clone();
            let names = context.pick.map_or(Ok(all.clone()), |pick| {
                workbook.find_sheet(pick).map(|it| vec![it])
            })?;
            let names = Vec::from_iter(names.iter().map(String::as_str));
            let (name, table) = first_with_times(&mut workbook, &names, DateSpelling::Timestamp)?;
            Ok((table, (all.len() > 1).then(|| name.to_owned())))
        }
        FileContent::Text(content) if !is_shop_file(&content) => {
            let separator =
                find_separator(&content, &mut context.notes)?.ok_or_else(not_a_table)?;
            Ok((csv::split(&content, separator, usize::MAX)?, None))
        }
        _ => Err(not_a_table()),
    }
}

/// Drops the jobs and machines that the bare reader found to add up the others.
fn drop_sums(guess: &mut TableGuess<'_>, draft: Option<&InstanceDraft>) {
    let (Some(draft), roles) = (draft, &mut guess.roles) else {
        return;
    };
    if let Some((job, machine)) = roles
        .column(ColumnRole::Label)
        .zip(roles.column(ColumnRole::Machine))
    {
        let has_job = |name: &str| draft.jobs.iter().any(|it| it.name == name);
        let has_machine = |name: &str| draft.machines.iter().flatten().any(|it| it == name);
        guess.frame.body.retain(|row| {
            let [job, machine] = [job, machine].map(|it| row.name(it));
            (!is_total(job) || has_job(job)) && (!is_total(machine) || has_machine(machine))
        });
    } else if roles.column(ColumnRole::Factory).is_none() && guess.frame.sites.is_empty() {
        guess.frame.body.truncate(draft.jobs.len());
        roles
            .machines
            .truncate(draft.machines.as_ref().map_or(usize::MAX, Vec::len));
    }
}

/// Each column's name, or its letter if that is missing or may change. An empty column needs none.
fn keys(table: &CellTable, guess: &TableGuess<'_>, first_column: usize) -> Vec<Option<String>> {
    let lines = guess.frame.header_lines;
    let names = header::names(table, lines);
    let first_line = if lines[0] == 0 {
        guess.frame.body[0].line()
    } else {
        lines[0]
    };
    let rows = || table.rows().filter(|row| row.line() >= first_line);
    let width = rows()
        .map(TableRow::width)
        .fold(guess.frame.width, usize::max);
    let key = |column: usize| match names.get(column).filter(|name| !name.is_empty()) {
        Some(name) if column < guess.frame.width => Some(name.clone()),
        _ => (column + 1 >= first_column && rows().any(|row| !row.cell(column).is_empty()))
            .then(|| by_letter(column)),
    };
    (0..width).map(key).collect()
}

/// A pattern that also fits next week's text: `Printed on *` for `Printed on 4 May`.
fn lasting(text: &str) -> String {
    match text.find(|letter: char| letter.is_ascii_digit()) {
        Some(at @ 8..) => format!("{}*", &text[..at]),
        _ => text.to_owned(),
    }
}

/// The names of the rows that the guess leaves out.
fn skipped_rows(table: &CellTable, guess: &TableGuess<'_>) -> Vec<String> {
    let (frame, mut seen) = (&guess.frame, HashSet::new());
    let labels = [ColumnRole::Label, ColumnRole::Machine].map(|role| guess.roles.column(role));
    let is_read = |row: &TableRow<'_>| {
        frame
            .body
            .binary_search_by_key(&row.line(), |it| it.line())
            .is_ok()
    };
    let is_within =
        |row: &TableRow<'_>| (frame.first..frame.width).any(|it| !row.cell(it).is_empty());
    let end = frame.footer.map_or(usize::MAX, TableRow::line);
    let is_left_out = |row: &TableRow<'_>| {
        (frame.header_lines[1] + 1..end).contains(&row.line()) && !is_read(row) && is_within(row)
    };
    let columns = labels.iter().flatten();
    let read: HashSet<&str> = columns
        .flat_map(|&it| frame.column(it))
        .filter(|it| !it.is_empty())
        .collect();
    let name = |row: TableRow<'_>| {
        let mut names = labels.iter().flatten().map(|&it| row.name(it));
        let own = names.find(|it| !it.is_empty() && !read.contains(it));
        own.or(row.filled().next().filter(|_| labels[0].is_none()))
            .unwrap_or("")
            .to_owned()
    };
    let is_header =
        |name: &String| matches!(Heading::of(name), Some(Heading::Job | Heading::Identifier));
    let names = table.rows().filter(is_left_out).map(name);
    names
        .filter(|name| !is_header(name) && seen.insert(name.clone()))
        .collect()
}
