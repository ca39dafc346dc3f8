//! What a reader assumed, rounded or skipped.

use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;

pub(crate) type Notes = Vec<Note>;

/// Something that the user should be told of how a file was read. It dereferences to its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    kind: NoteKind,
    text: String,
}

/// The kinds of [`Note`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// A part of the file was left out.
    Skipped,
    /// The file leaves something open, and a default was taken.
    Assumed,
    /// A number was rounded.
    Rounded,
    /// Something was changed to fit: a unit, a name, a date or an earlier plan.
    Adjusted,
    /// A setting of the caller's does not apply to this file.
    Unused,
}

impl Note {
    /// A note with this text.
    pub fn new(kind: NoteKind, text: impl Into<String>) -> Self {
        Self {
            kind,
            text: text.into(),
        }
    }

    pub(crate) fn skipped(text: impl Into<String>) -> Self {
        Self::new(NoteKind::Skipped, text)
    }

    pub(crate) fn assumed(text: impl Into<String>) -> Self {
        Self::new(NoteKind::Assumed, text)
    }

    pub(crate) fn rounded(text: impl Into<String>) -> Self {
        Self::new(NoteKind::Rounded, text)
    }

    pub(crate) fn adjusted(text: impl Into<String>) -> Self {
        Self::new(NoteKind::Adjusted, text)
    }

    /// What kind of thing it tells.
    pub fn kind(&self) -> NoteKind {
        self.kind
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl Deref for Note {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl Borrow<str> for Note {
    fn borrow(&self) -> &str {
        &self.text
    }
}

impl PartialEq<&str> for Note {
    fn eq(&self, text: &&str) -> bool {
        self.text == *text
    }
}

/// `line 3`, or `lines 3, 7, 8` and at most a few more.
pub(crate) fn lines_in_words(lines: &[usize]) -> String {
    const SHOWN: usize = 8;
    let shown = Vec::from_iter(lines.iter().take(SHOWN).map(usize::to_string)).join(", ");
    match lines.len() {
        1 => format!("line {shown}"),
        0..=SHOWN => format!("lines {shown}"),
        count => format!("lines {shown} and {} more", count - SHOWN),
    }
}
