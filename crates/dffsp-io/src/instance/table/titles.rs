//! What the rows above a table's header say.

use super::amount::Measure;
use crate::error::quote;
use crate::lexicon::number::is_time;
use crate::lexicon::planning_words::{BEFORE_CAPTION, UNIT_CAPTION};
use crate::lexicon::sizes::{SizeWord, factory_count_in, sizes_in};
use crate::lexicon::units::{is_per_piece, unit_in, unit_word};
use crate::lexicon::words::lower_case;
use crate::notes::Notes;
use crate::source::cells::TableRow;

/// The number of factories and their names, if a title gives them. The first other title is noted.
pub(super) fn read(titles: &[TableRow<'_>], notes: &mut Notes) -> (Option<usize>, Vec<String>) {
    let count = |row: &TableRow<'_>| {
        factory_count_in(&row.text()).or(factory_names(row).map(|it| it.len()))
    };
    let is_remark = |row: &TableRow<'_>| row.cell(0).starts_with('#') && row.filled().count() == 1;
    if let Some(title) = titles
        .iter()
        .find(|row| !is_remark(row) && count(row).is_none())
    {
        let (line, text) = (title.line(), quote(&title.text()));
        notes.push(format!("skipped the title from line {line}: {text}"));
    }
    (
        titles.iter().find_map(count),
        titles.iter().find_map(factory_names).unwrap_or_default(),
    )
}

/// Of a row such as `Sites,North,South`.
fn factory_names(row: &TableRow<'_>) -> Option<Vec<String>> {
    let mut cells = row.filled();
    let caption = cells.next().filter(|it| it.len() > 1).and_then(sizes_in)?;
    let names = Vec::from_iter(cells.map(str::to_owned));
    let is_new = |(index, name): (usize, &String)| !is_time(name) && !names[..index].contains(name);
    (caption == (vec![SizeWord::Factories], Vec::new())
        && (2..100).contains(&names.len())
        && names.iter().enumerate().all(is_new))
    .then_some(names)
}

/// What a title such as `All times in minutes` or `Unit,h` says of the times.
pub(super) fn caption(titles: &[TableRow<'_>]) -> Measure {
    let of_row = |row: &TableRow<'_>| {
        let mut cells = row
            .filled()
            .skip_while(|cell| !UNIT_CAPTION.has_any(&lower_case(cell)));
        let (text, next) = (cells.next()?, cells.next());
        // `Lead time (d)` above its own column, or `Shift time (h), 8`, is not about them all.
        let words = lower_case(text);
        let is_general = words.iter().position(|it| UNIT_CAPTION.has(it)) == Some(0)
            || BEFORE_CAPTION.has(&words[0]);
        let measure = Measure {
            unit: unit_in(text).or_else(|| unit_word(next?)),
            is_per_piece: is_per_piece(text),
        };
        (is_general
            && !next.is_some_and(is_time)
            && (measure.unit.is_some() || measure.is_per_piece))
            .then_some(measure)
    };
    titles.iter().find_map(of_row).unwrap_or_default()
}
