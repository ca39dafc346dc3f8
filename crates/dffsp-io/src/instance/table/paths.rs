//! The three uses of a table: under a shop file, by itself, and for a proposal.

use dffsp_model::Instance;

use super::guess::whole::{Doubt, Guess, Subject};
use super::header::Header;
use super::names::position;
use super::proposal;
use super::read::shop::read;
use super::sheet::{NamedFiles, Sheet, not_a_table};
use super::shop_file::column::Role;
use super::shop_file::keys::ShopFile;
use super::shop_file::values::Key;
use crate::error::{Error, ErrorKind, quote, quote_some};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::lexicon::planning_words::OTHER_SHEET;
use crate::lexicon::words::lower_case;
use crate::notes::Note;
use crate::rows::RowKind;
use crate::setting::Setting;
use crate::source::cells::TableOrigin;

pub(in crate::instance) fn read_shop_file(
    text: &str,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let mut shop = ShopFile::parse(context.file, text)?;
    let folder = context.folder.ok_or_else(|| {
        Error::layout(
            "found a shop file, whose table is another file; read it by its path, or \
            allow that with `with_folder`",
        )
    })?;
    let missing =
        || Error::layout("a shop file needs a line such as table = \"orders.xlsx\" at its top");
    let table = shop.table.clone().ok_or_else(missing)?;
    context.unused(context.rows.is_some(), Setting::Rows(None));
    for name in std::mem::take(&mut context.skips) {
        let keys = Vec::from_iter(shop.columns.iter().map(|(key, _)| key.get_ref()));
        match position(&keys, name) {
            Some(index) => shop.columns[index].1 = Role::Skip.into(),
            None => shop
                .columns
                .push((Key::new(table.span(), name.clone()), Role::Skip.into())),
        }
    }
    spread_work_under_way(&mut shop, context);
    let mut files = NamedFiles {
        folder: folder.to_owned(),
        paths: Vec::new(),
    };
    let pick = context
        .pick
        .or(shop.sheet.as_ref().map(|name| name.0.as_str()));
    let in_shop = |error| shop.at(&table, error);
    let sheets = files
        .open(table.get_ref(), pick, &mut context.notes)
        .map_err(in_shop)?;
    let sheet = with_named_columns(sheets, &shop).map_err(in_shop)?;
    let mut draft = read(&sheet, &shop, &mut files, context)?;
    draft.layout = format!(
        "shop file, {} {}{}",
        sheet.cells.origin.name(),
        quote(table.get_ref()),
        sheet.suffix()
    );
    (draft.table_file, draft.other_files) = (sheet.file, files.paths);
    Ok(draft)
}

/// A job that has begun must not move to a factory that the caller adds later.
fn spread_work_under_way(shop: &mut ShopFile, context: &ReadContext<'_>) {
    let has_progress = [Role::Started, Role::Finished, Role::Status]
        .into_iter()
        .any(|role| shop.has(role));
    let is_placed =
        shop.fixed.is_some() || shop.ready.is_some() || !shop.factories.names.is_empty();
    let count = context
        .factory_count
        .filter(|count| (2..=Instance::MAX_FACTORIES).contains(count));
    if has_progress && !is_placed && shop.factories.count() == 1 && count.is_some() {
        shop.factories.given_count = count;
    }
}

/// The one sheet that has all of a shop file's columns, or else the first with most.
fn with_named_columns(sheets: Vec<Sheet>, shop: &ShopFile) -> Result<Sheet, Error> {
    let (mut rated, is_alone) = (Vec::new(), sheets.len() == 1);
    for mut sheet in sheets {
        if shop.rows == Some(RowKind::Machines) {
            sheet.transpose(shop.first_row.unwrap_or(1))?;
        }
        let count = if is_alone {
            0
        } else {
            Header::of(&sheet.cells, shop).count()
        };
        rated.push((count, sheet));
    }
    let whole = rated
        .iter()
        .filter(|(count, _)| *count == shop.columns.len());
    if let names @ [_, _, ..] = &Vec::from_iter(whole.flat_map(|(_, sheet)| &sheet.name))[..] {
        let message = format!(
            "the sheets {} all have these columns; choose one with sheet = \"...\"",
            quote_some(names)
        );
        return Err(Error::new(ErrorKind::Unaccounted, message));
    }
    let best = rated.into_iter().rev().max_by_key(|(count, _)| *count);
    best.map(|(_, sheet)| sheet).ok_or_else(not_a_table)
}

/// Reads a table that has no shop file, if the guess is sure of all of it.
pub(in crate::instance) fn read_bare(
    sheets: Vec<Sheet>,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let (sheet, mut guess) = guess_among(sheets, context)?;
    if let Some(refusal) = guess.refusal(context.file, context.wording) {
        return Err(sheet.own(refusal));
    }
    // Without set-ups, a family changes nothing.
    let families = guess
        .shop
        .columns
        .iter_mut()
        .filter(|(_, column)| column.role == Role::Family);
    families.for_each(|(_, column)| column.role = Role::Skip);
    context.notes.extend(guess.note());
    spread_work_under_way(&mut guess.shop, context);
    let mut draft = read(&sheet, &guess.shop, &mut NamedFiles::default(), context)?;
    if guess.assumes_rows && context.rows.is_none() {
        // Benchmarks, unlike sheets, are as often written the other way round.
        if sheet.cells.origin == TableOrigin::Text {
            return Err(context.ask_for_rows(
                "found a matrix with no header, whose rows could be jobs or machines",
            ));
        }
        let other = context.word_rows(RowKind::Machines);
        context.notes.push(Note::assumed(format!(
            "assumed a row a job; if the rows are machines, pass {other}"
        )));
    }
    let rows = match sheet.transposed_from {
        Some(_) => RowKind::Machines.in_words(),
        None if guess.shop.has(Role::Machine) => "a row an operation",
        None => RowKind::Jobs.in_words(),
    };
    draft.layout = format!("{}, {rows}{}", sheet.cells.origin.name(), sheet.suffix());
    Ok(draft)
}

/// The guess as a shop file, and the fault that still keeps the table from being read, if any.
pub(in crate::instance) fn propose(
    sheets: Vec<Sheet>,
    context: &mut ReadContext<'_>,
) -> Result<(String, Option<Error>), Error> {
    let (sheet, guess) = guess_among(sheets, context)?;
    let text = proposal::write(context.file, &sheet, &guess);
    let trial = ShopFile::parse("the proposal", &text)
        .and_then(|shop| read(&sheet, &shop, &mut NamedFiles::default(), context))
        .and_then(|draft| draft.build());
    Ok((text, trial.err()))
}

/// The sheet that could hold times, and the guess for it. A second such sheet is a doubt.
fn guess_among(sheets: Vec<Sheet>, context: &mut ReadContext<'_>) -> Result<(Sheet, Guess), Error> {
    let (skips, mut guesses) = (std::mem::take(&mut context.skips), Vec::new());
    for mut sheet in sheets {
        let guess = Guess::of(&mut sheet, skips, context.rows)?;
        guesses.push((sheet, guess));
    }
    let names = Vec::from_iter(guesses.iter().flat_map(|(sheet, _)| sheet.name.clone()));
    let could_hold_times = |&index: &usize| {
        let name = names.get(index).map(|name| lower_case(name).concat());
        guesses[index].1.has_times && !name.is_some_and(|name| OTHER_SHEET.has(&name))
    };
    let candidates = Vec::from_iter((0..guesses.len()).filter(could_hold_times));
    let fallback = || {
        guesses
            .iter()
            .position(|(_, guess)| guess.shop.has(Role::Time))
    };
    let index = candidates.first().copied().or_else(fallback).unwrap_or(0);
    let (sheet, mut guess) = guesses.into_iter().nth(index).ok_or_else(not_a_table)?;
    if let Some(name) = skips.iter().find(|name| !guess.used_skips.contains(name)) {
        let keys = Vec::from_iter(guess.shop.columns.iter().map(|(key, _)| key.get_ref()));
        let message = format!(
            "there is no column {} to skip; expected one of {}",
            quote(name),
            quote_some(&keys)
        );
        return Err(sheet.own(Error::new(ErrorKind::NotFound, message)));
    }
    if candidates.len() > 1 {
        let names = Vec::from_iter(candidates.iter().map(|&index| &names[index]));
        guess.doubts.insert(
            0,
            Doubt {
                subject: Subject::Sheets,
                reason: format!(
                    "the sheets {} could each hold the times",
                    quote_some(&names)
                ),
            },
        );
    } else if names.len() > 1 {
        let others = Vec::from_iter(
            names
                .iter()
                .filter(|&name| Some(name) != sheet.name.as_ref()),
        );
        context.notes.push(Note::skipped(format!(
            "skipped the sheets {}, which hold no jobs",
            quote_some(&others)
        )));
    }
    let is_overruled = context
        .rows
        .is_some_and(|rows| (rows == RowKind::Machines) != sheet.transposed_from.is_some());
    context.unused(is_overruled, Setting::Rows(context.rows));
    Ok((sheet, guess))
}
