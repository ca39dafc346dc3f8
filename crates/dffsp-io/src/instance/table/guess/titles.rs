//! What stands above a table.

use super::frame::Frame;
use super::whole::{Doubt, Guess, Subject};
use crate::Unit;
use crate::error::quote;
use crate::lexicon::planning_words::TIMING;
use crate::lexicon::sizes::factory_count_in;
use crate::lexicon::time_label::{Basis, TimeLabel};
use crate::lexicon::topic::Topic;
use crate::lexicon::vocabulary::SIZE_FACTORIES;
use crate::lexicon::words::lower_case;
use crate::source::cells::holds_time;

/// What a caption such as `All times in minutes per piece` says of every time.
#[derive(Default)]
pub(super) struct Titles {
    pub(super) unit: Option<Unit>,
    pub(super) basis: Basis,
}

impl Titles {
    pub(super) fn read(frame: &Frame<'_>, guess: &mut Guess) -> Self {
        let mut titles = Self::default();
        for row in frame
            .table
            .rows()
            .take_while(|row| row.line() < frame.first_line())
        {
            let (text, cells) = (row.text(), Vec::from_iter(row.filled()));
            let numbers = cells.iter().filter(|cell| holds_time(cell)).count();
            let (label, factories) = (cells[0].trim_end_matches(':'), &mut guess.shop.factories);
            let names_setting = TimeLabel::parse(label, false, false).is_setup
                || matches!(
                    Topic::of(label),
                    Some(Topic::Quantity | Topic::Due | Topic::Release)
                );
            if let Some(count) = factory_count_in(&text) {
                factories.given_count = Some(count);
            } else if label.len() > 1
                && SIZE_FACTORIES.has(&label.to_lowercase())
                && cells.len() > 2
            {
                factories.names = cells[1..].iter().map(|&name| name.to_owned()).collect();
                factories.given_count = Some(cells.len() - 1);
            } else if numbers > 0 && names_setting || numbers > 1 && numbers + 1 >= cells.len() {
                guess.doubts.push(Doubt {
                    subject: Subject::Line(row.line()),
                    reason: format!("{} stands above the table, and has numbers", quote(&text)),
                });
            } else {
                titles.add_caption(&text);
            }
        }
        // A caption may also stand below.
        let footnotes = frame.body.iter().rev().take_while(|row| !row.has_time());
        footnotes.for_each(|row| titles.add_caption(&row.text()));
        titles
    }

    fn add_caption(&mut self, text: &str) {
        let words = lower_case(text);
        let label = TimeLabel::parse(text, false, false);
        let is_caption = TIMING.has_any(&words)
            || label.machine.is_empty()
            || words.iter().any(|word| word.starts_with("unit"));
        if is_caption && self.unit.is_none() && !text.contains(|sign: char| sign.is_ascii_digit()) {
            self.unit = label.unit;
        }
        if matches!(label.basis, Basis::Pieces(_) | Basis::Rate) {
            self.basis = label.basis;
        }
    }
}
