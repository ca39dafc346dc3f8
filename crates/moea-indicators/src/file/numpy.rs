//! NumPy's `savetxt`, which writes its header as a comment, and not always with the rows' separator.

use super::error::{ParseError, ParseFault};
use super::note::Note;
use super::role::{self, Role};
use super::table::{Remark, Table};
use super::{cell, directions};

/// Words of titles, and hardly ever of headings.
const PROSE: &str = "the of for and with by in from on my our this pareto front fronts final first \
    second last reference approximation true best optimal non-dominated nondominated results \
    points solutions objectives values data test archive population";

pub(super) fn is_prose<'a>(mut words: impl Iterator<Item = &'a str>) -> bool {
    words.any(|word| cell::is_among(PROSE, word))
}

/// The words of a comment or title that could be a header.
struct Names {
    line: usize,
    words: Vec<String>,
    /// By more than spaces.
    is_delimited: bool,
}

impl Names {
    fn of(remark: &Remark<'_>) -> Option<Self> {
        let text = match remark.text.split_once(':') {
            Some((start, rest)) if cell::is_among("columns fields", start) => rest,
            _ => &remark.text,
        };
        let mark = [';', '\t', '|', ',']
            .into_iter()
            .find(|&mark| text.contains(mark));
        let words = match mark {
            Some(mark) => {
                Vec::from_iter(text.split(mark).map(|word| word.trim_matches([' ', '"'])))
            }
            None => text.split_whitespace().collect(),
        };
        let is_names = words
            .iter()
            .all(|word| word.is_empty() || cell::is_word(word));
        let is_objective = |word: &&str| role::of_heading(word) == Some(Role::Objective);
        // As in `# maximise f2`.
        let is_verb = |word: &&str| {
            directions::stated(word).is_some() && word.chars().all(char::is_alphabetic)
        };
        let is_title = mark.is_none()
            && (words.iter().any(is_verb)
                || is_prose(words.iter().copied()) && !words.iter().any(is_objective));
        (is_names && !is_title && !text.contains([':', '='])).then(|| Self {
            line: remark.line,
            words: words.into_iter().map(str::to_owned).collect(),
            is_delimited: mark.is_some(),
        })
    }

    /// As in `# NSGA-II ZDT1`.
    fn has_acronym(&self) -> bool {
        let is_acronym = |word: &String| {
            word.matches(char::is_uppercase).count() > 2 && role::of_heading(word).is_none()
        };
        !self.is_delimited && self.words.iter().any(is_acronym)
    }

    fn sorted(&self) -> Vec<&String> {
        let mut words = Vec::from_iter(&self.words);
        words.sort_unstable();
        words
    }
}

/// Makes a header of the nearest comment or title above the rows that names the columns.
pub(super) fn take_header(table: &mut Table<'_>) -> Result<(), ParseError> {
    let Some(first) = table.rows.first() else {
        return Ok(());
    };
    let width = table.width;
    let top = table
        .remarks
        .partition_point(|remark| remark.line < first.line);
    let (above, below) = table.remarks.split_at(top);
    let later = || {
        below
            .iter()
            .filter_map(Names::of)
            .filter(|names| names.words.len() == width)
    };
    let is_discrete = |column: usize| table.is_whole(column) || table.is_text(column);
    let (mut header, mut doubt) = (None, None);
    for names in above.iter().rev().take(20).filter_map(Names::of) {
        let roles = Vec::from_iter(names.words.iter().map(|word| role::of_heading(word)));
        let is_name = |&column: &usize| roles[column].is_some_and(Role::is_name);
        let labels = Vec::from_iter((0..roles.len()).filter(is_name));
        let has_roles = roles.iter().any(Option::is_some);
        let is_header = if roles.len() != width {
            let could_matter = labels.is_empty() || width > 2 && (0..width).any(is_discrete);
            let has_others = roles.iter().flatten().any(|&role| role != Role::Objective);
            if has_others && could_matter && roles.len() > 2 && !names.has_acronym() {
                doubt = Some(ParseFault::UnsureHeader.at(names.line));
            }
            false
        } else if !has_roles {
            // Comments that differ from block to block are the titles of the sets.
            let is_nearest = names.line == above[top - 1].line;
            is_nearest
                && !names.has_acronym()
                && later().all(|other| other.sorted() == names.sorted())
        } else if names.is_delimited || labels.is_empty() {
            true
        } else if width < labels.len() + 2 || !labels.into_iter().all(is_discrete) {
            false
        } else if names.has_acronym() {
            doubt = Some(ParseFault::UnsureHeader.at(names.line));
            false
        } else {
            true
        };
        if is_header {
            header = Some(names);
            break;
        }
    }
    let Some(names) = header else {
        table.doubt = doubt;
        return Ok(());
    };
    if let Some(other) =
        later().find(|other| other.words != names.words && other.sorted() == names.sorted())
    {
        return Err(ParseFault::SecondHeader.at(other.line));
    }
    table.header = vec![table.store(names.line, names.words.iter().map(String::as_str))];
    table.has_comment_header = true;
    table.notes.push(Note::Header(names.line));
    Ok(())
}
