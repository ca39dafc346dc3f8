//! Gathers the rows into sets.

use std::collections::{HashMap, HashSet};

use super::columns::Columns;
use super::error::{ParseError, ParseFault};
use super::table::{Gap, Row, Table};
use super::{cell, role};

pub(super) struct Groups {
    pub(super) label_names: Vec<String>,
    /// Each set's labels.
    pub(super) labels: Vec<Vec<String>>,
    /// Each row's set.
    pub(super) places: Vec<usize>,
    /// Whether a counter numbers the rows of each set.
    pub(super) is_history: bool,
}

impl Groups {
    /// Unless the labels are `chosen`, it refuses a table that may have other sets than they make.
    pub(super) fn of(
        table: &Table<'_>,
        columns: &Columns,
        chosen: bool,
    ) -> Result<Self, ParseError> {
        let mut labels = columns.labels.clone();
        let has_header_row = !table.header.is_empty() && !table.has_comment_header;
        // Blank rows part nothing if the trials' numbers run on, or if one follows every row.
        let names = columns
            .row_names
            .iter()
            .filter(|_| table.declared.is_history);
        let ignores_blanks = names
            .chain(&columns.counters)
            .any(|&column| table.rises(column))
            || has_header_row && table.rows.iter().all(|row| row.gap != Gap::None);
        let least_break = if ignores_blanks {
            Gap::Marked
        } else {
            Gap::Blank
        };
        let (mut groups, mut is_history) = (Self::by(table, &labels, least_break), false);
        for &counter in columns.counters.iter().take(4) {
            if chosen || groups.repeat(table, counter).is_none() {
                is_history = true;
            } else {
                labels.push(counter);
                groups = Self::by(table, &labels, least_break);
            }
        }
        let goes_by_blanks =
            labels.is_empty() && table.declared.entries.is_empty() && !ignores_blanks;
        let blank = table.rows[1..].iter().find(|row| row.gap == Gap::Blank);
        if let Some(row) = blank.filter(|_| goes_by_blanks && has_header_row) {
            return Err(ParseFault::BlankRow.at(row.line));
        }
        if !chosen {
            groups.check_labels(table, &labels)?;
            for &column in &columns.row_names {
                if let Some(row) = groups.repeat(table, column) {
                    let name = cell::excerpt(table.cell(row, column));
                    return Err(ParseFault::RepeatedRowName(name, table.name(column)).at(row.line));
                }
            }
        }
        Ok(Self {
            is_history,
            ..groups
        })
    }

    /// With no column of labels, each entry or block of rows is a set.
    fn by(table: &Table<'_>, columns: &[usize], least_break: Gap) -> Self {
        let mut label_names = Vec::from_iter(columns.iter().map(|&column| table.name(column)));
        let (mut labels, mut places) = (Vec::<Vec<String>>::new(), Vec::new());
        let entries = &table.declared.entries;
        if !columns.is_empty() {
            let (mut known, mut above, mut place) = (HashMap::new(), None, 0);
            let cells = |row| columns.iter().map(move |&column| table.cell(row, column));
            for &row in &table.rows {
                if above.is_none_or(|above| cells(above).ne(cells(row))) {
                    let key = Vec::from_iter(cells(row).map(identity));
                    place = *known.entry(key).or_insert(labels.len());
                    labels.extend((place == labels.len()).then(|| cells(row).map(shown).collect()));
                }
                above = Some(row);
                places.push(place);
            }
        } else if !entries.is_empty() {
            let is_labelled = entries.iter().any(|entry| entry.label.is_some());
            label_names.extend(is_labelled.then(|| table.declared.entry_name.to_owned()));
            for entry in entries {
                let label = is_labelled.then(|| entry.label.clone().unwrap_or_default());
                labels.push(Vec::from_iter(label));
            }
            let place = |row: &Row| entries.partition_point(|entry| entry.line <= row.line) - 1;
            places.extend(table.rows.iter().map(place));
        } else {
            for row in &table.rows {
                labels.extend((labels.is_empty() || row.gap >= least_break).then(Vec::new));
                places.push(labels.len() - 1);
            }
        }
        let is_history = false;
        Self {
            label_names,
            labels,
            places,
            is_history,
        }
    }

    /// The first row whose value in `column` has stood in its set before.
    fn repeat(&self, table: &Table<'_>, column: usize) -> Option<Row> {
        if table.rises(column) {
            return None;
        }
        let (mut seen, mut rows) = (HashSet::new(), table.rows.iter().zip(&self.places));
        let found = rows.find(|&(&row, place)| {
            let name = table.cell(row, column);
            !name.is_empty() && !seen.insert((place, name))
        });
        found.map(|(&row, _)| row)
    }

    fn check_labels(&self, table: &Table<'_>, columns: &[usize]) -> Result<(), ParseError> {
        for (index, &column) in columns.iter().enumerate() {
            let name = || table.name(column);
            let line_of = |label: &str| {
                let row = table
                    .rows
                    .iter()
                    .find(|&&row| table.cell(row, column) == label);
                row.map(|row| row.line)
            };
            let labels = || self.labels.iter().map(|labels| &*labels[index]);
            let has_loose_accent = labels().any(|label| label.contains(is_loose_accent));
            let mut spellings = HashMap::new();
            for label in labels() {
                let first = *spellings
                    .entry(essence(label, has_loose_accent))
                    .or_insert(label);
                if identity(first) != identity(label) {
                    let [first, second] = [first, label].map(cell::excerpt);
                    return Err(ParseFault::SimilarLabels(first, second, name()).at(line_of(label)));
                }
            }
            if spellings.len() > 1 && labels().any(str::is_empty) {
                return Err(ParseFault::EmptyLabel(name()).at(line_of("")));
            }
            let is_by_word = table
                .levels(column)
                .any(|word| role::of_heading(word).is_some());
            if !is_by_word && spellings.len() == table.rows.len() && spellings.len() > 2 {
                return Err(ParseFault::UnsureLabel(name()).at(None));
            }
        }
        // A row of means would pass for a set of one point, and distort the shared bounds.
        if let [_, .., last] = table.rows[..] {
            let first = table.cell(last, 0);
            let is_summary = cell::is_among("sum mean average median", first.trim_end_matches(':'));
            if is_summary && table.column(0).filter(|&text| text == first).count() == 1 {
                return Err(ParseFault::Summary(first.to_owned()).at(last.line));
            }
        }
        Ok(())
    }
}

/// NumPy writes run 1 as `1.000000000000000000e+00`.
fn shown(label: &str) -> String {
    let number = cell::whole(label).filter(|_| label.contains("e+"));
    number.map_or_else(|| label.to_owned(), |number| number.to_string())
}

/// What makes labels the same: neither their case nor how a whole number is written.
fn identity(label: &str) -> String {
    // Beyond this size, different seeds may round to one number.
    let number = cell::whole(label).filter(|number| number.abs() < 1e15);
    let words = || {
        Vec::from_iter(label.split_whitespace())
            .join(" ")
            .to_lowercase()
    };
    number.map_or_else(words, |number| number.to_string())
}

/// What is left of a label without the ways in which people and encodings vary it.
fn essence(label: &str, drops_accented: bool) -> String {
    let plain = label.chars().filter_map(plain_form).collect::<String>();
    // Upper case joins more forms than lower case does, such as those of ligatures and of µ.
    let (identity, mut kept) = (identity(&plain.to_uppercase()), String::new());
    let mut letters = identity.chars().peekable();
    while let Some(letter) = letters.next() {
        // As in `-1` and `1-10`.
        let is_in_number = !kept.ends_with(char::is_alphabetic)
            && letters.peek().is_some_and(char::is_ascii_digit);
        let is_mark = letter.is_control() || " -_.".contains(letter) && !is_in_number;
        let is_accented = letters.peek().is_some_and(|&next| is_loose_accent(next));
        if let Some(whole) = kept.chars().last().and_then(|last| composed(last, letter)) {
            kept.pop();
            kept.push(whole);
        } else if !is_mark && !is_accented && (letter.is_ascii() || !drops_accented) {
            kept.push(letter);
        }
    }
    kept
}

/// The ASCII form of a full-width character or a dash, and nothing for an invisible character.
fn plain_form(letter: char) -> Option<char> {
    match letter {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(letter) - 0xfee0),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => Some('-'),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe0f}' | '\u{feff}' => None,
        _ => Some(letter),
    }
}

/// The kana or the Hangul syllable that two parts make, by Unicode's arithmetic.
fn composed(first: char, second: char) -> Option<char> {
    char::from_u32(match (u32::from(first), u32::from(second)) {
        (kana @ 0x304b..=0x30db, mark @ 0x3099..=0x309a) => kana + mark - 0x3098,
        (lead @ 0x1100..=0x1112, vowel @ 0x1161..=0x1175) => {
            0xac00 + ((lead - 0x1100) * 21 + vowel - 0x1161) * 28
        }
        (syllable @ 0xac00..=0xd788, tail @ 0x11a8..=0x11c2) => syllable + tail - 0x11a7,
        _ => return None,
    })
}

fn is_loose_accent(letter: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&letter)
}
