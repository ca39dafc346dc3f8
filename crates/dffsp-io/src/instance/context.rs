//! The caller's settings, and what reading one file gathers.

use std::collections::HashMap;
use std::path::Path;

use crate::error::{Error, ErrorKind, quote, quote_some};
use crate::lexicon::number::whole_number;
use crate::lexicon::time::TimeParser;
use crate::notes::{Note, NoteKind, Notes};
use crate::rows::RowKind;
use crate::setting::{Setting, Wording};

#[derive(Default)]
pub(super) struct ReadContext<'a> {
    /// The file's name, as it was given.
    pub(super) file: &'a str,
    /// The columns to leave out, until a reader of tables takes them.
    pub(super) skips: &'a [String],
    pub(super) pick: Option<&'a str>,
    pub(super) rows: Option<RowKind>,
    /// Where the files that a shop file names are looked for, if they may be.
    pub(super) folder: Option<&'a Path>,
    /// Whether a benchmark's set-ups are to be left out.
    pub(super) skips_setups: bool,
    pub(super) wording: Wording,
    /// The number of factories that the caller will plan with.
    pub(super) factory_count: Option<usize>,
    /// Where an earlier plan has each job.
    pub(super) planned_sites: HashMap<String, usize>,
    pub(super) times: TimeParser,
    pub(super) notes: Notes,
}

impl ReadContext<'_> {
    /// The index of the picked instance, among some that may have no name.
    pub(super) fn pick_from(&mut self, names: &[&str]) -> Result<usize, Error> {
        let named: Vec<_> = names.iter().filter(|name| !name.is_empty()).collect();
        let (setting, count) = (self.wording.word(Setting::Pick), names.len());
        let mut choices = format!("{setting} takes a number from 1 to {count}");
        if !named.is_empty() {
            choices += &format!(" or a name ({})", quote_some(&named));
        }
        let Some(pick) = self.pick.map(str::trim) else {
            if count > 1 {
                self.notes.push(Note::assumed(format!(
                    "the file holds {count} instances and the first was read; {choices}"
                )));
            }
            return Ok(0);
        };
        let is_picked =
            |name: &&str| !name.is_empty() && name.to_lowercase() == pick.to_lowercase();
        let by_number =
            whole_number(pick).and_then(|number| usize::try_from(number).ok()?.checked_sub(1));
        let index = names
            .iter()
            .position(is_picked)
            .or(by_number.filter(|&index| index < count));
        index.ok_or_else(|| {
            let message = format!("there is no instance {}; {choices}", quote(pick));
            Error::new(ErrorKind::NotFound, message)
        })
    }

    /// What the rows are, unless it takes a guess: what the file shows, or else the caller says.
    pub(super) fn known_rows(&mut self, shown: Option<RowKind>) -> Option<RowKind> {
        self.unused(
            shown
                .zip(self.rows)
                .is_some_and(|(shown, asked)| shown != asked),
            Setting::Rows(self.rows),
        );
        shown.or(self.rows)
    }

    /// Notes a setting if the file overrules it.
    pub(super) fn unused(&mut self, is_unused: bool, setting: Setting) {
        let text = || {
            format!(
                "{} was not used, because the file itself says how to read it",
                self.wording.word(setting)
            )
        };
        self.notes
            .extend(is_unused.then(|| Note::new(NoteKind::Unused, text())));
    }

    pub(super) fn word_rows(&self, rows: RowKind) -> String {
        self.wording.word(Setting::Rows(Some(rows)))
    }

    /// Refuses a file that does not tell what its rows are, for this `cause`.
    pub(super) fn ask_for_rows(&self, cause: &str) -> Error {
        let [jobs, machines] = [RowKind::Jobs, RowKind::Machines].map(|rows| self.word_rows(rows));
        Error::ambiguous(format!("{cause}; pass {jobs} or {machines}"))
    }
}
