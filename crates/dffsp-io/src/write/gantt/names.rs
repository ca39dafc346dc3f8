//! Names that are cut to fit, and keep what tells each from the others.

use std::collections::HashSet;

use super::text::width;

const FEWEST_LETTERS: usize = 4;

/// All names of a kind, sorted.
pub(super) struct Names(Vec<Vec<char>>);

impl Names {
    pub(super) fn new<'a>(names: impl IntoIterator<Item = &'a String>) -> Self {
        let mut names = Vec::from_iter(names.into_iter().map(|name| name.chars().collect()));
        names.sort_unstable();
        Self(names)
    }

    /// `name` in at most `room` pixels; empty if it could then be taken for another. The telling
    /// letters stay first, then the digits and letters of their words, and then the rest.
    pub(super) fn shortened(&self, name: &str, room: f64) -> String {
        if width(name) <= room {
            return name.to_owned();
        }
        if room < width("…") {
            return String::new();
        }
        let letters = Vec::from_iter(name.chars());
        let tells = self.telling_letters(&letters);
        let mut places = Vec::from_iter(0..letters.len());
        let words = places.split(|&at| !letters[at].is_alphanumeric());
        let telling_words = words.filter(|word| word.iter().any(|&at| tells[at]));
        let in_telling_word = HashSet::<usize>::from_iter(telling_words.flatten().copied());
        let last = tells.iter().rposition(|&tells| tells).unwrap_or(0);
        places.sort_by_key(|&at| match in_telling_word.contains(&at) {
            _ if tells[at] => (0, false, at),
            true if letters[at].is_ascii_digit() => (1, false, letters.len() - at),
            true => (2, at < last, at),
            false => (3, at < last, at),
        });
        let fewest = tells
            .iter()
            .filter(|&&tells| tells)
            .count()
            .max(FEWEST_LETTERS);
        let labels = (fewest..letters.len()).map(|count| label(&letters, &places[..count]));
        // An ellipsis goes once its word is whole, so a longer label may yet fit.
        let near = labels.take_while(|label| width(label) <= room + 2.0 * width("…"));
        near.filter(|label| width(label) <= room)
            .last()
            .unwrap_or_default()
    }

    /// For each letter, whether the name parts there from some that began like it. The letter after
    /// a telling space tells too, and so does a last digit, as of an order's number.
    fn telling_letters(&self, letters: &[char]) -> Vec<bool> {
        let (mut rivals, mut passes_on) = (&self.0[..], false);
        let tells = letters.iter().enumerate().map(|(at, letter)| {
            let from = rivals.partition_point(|name| name.get(at) < Some(letter));
            let to = rivals.partition_point(|name| name.get(at) <= Some(letter));
            let is_last_digit = at + 1 == letters.len() && letter.is_ascii_digit();
            let tells = passes_on || to - from < rivals.len() || is_last_digit;
            (rivals, passes_on) = (&rivals[from..to], tells && !letter.is_alphanumeric());
            tells
        });
        tells.collect()
    }
}

/// The kept letters, with an ellipsis for each gap between them and for a word that is cut.
fn label(letters: &[char], kept: &[usize]) -> String {
    let mut kept = kept.to_vec();
    kept.sort_unstable();
    let runs = kept.chunk_by(|a, b| a + 1 == *b);
    let runs = runs.map(|run| String::from_iter(run.iter().map(|&at| letters[at])));
    let cut_at = |at: usize| match letters.get(at.wrapping_sub(1)..at + 1) {
        Some([before, after]) if before.is_alphanumeric() && after.is_alphanumeric() => "…",
        _ => "",
    };
    let (start, end) = (cut_at(kept[0]), cut_at(kept[kept.len() - 1] + 1));
    format!("{start}{}{end}", Vec::from_iter(runs).join("…").trim())
}
