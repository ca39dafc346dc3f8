use std::fmt;

/// Why a file was refused. Its text gives the file, the place, what was found and what was expected.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{message}", self.location())]
pub struct Error {
    kind: ErrorKind,
    file: String,
    place: Option<Place>,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file could not be opened or read.
    Io(std::io::ErrorKind),
    /// The content follows no known layout, or breaks its layout.
    Layout,
    /// A time, a name or a schedule is not valid.
    Value,
    /// The content can be read in more than one way.
    Ambiguous,
    /// The file is, or claims to be, past a limit.
    TooLarge,
    /// A later version of this library wrote the file.
    LaterVersion,
    /// The instance or schedule that was picked is not in the file.
    NotFound,
    /// A job has begun, and neither its table nor an earlier plan says at which site.
    UnknownSite,
    /// A column, a row or a worksheet could change the plan, and nothing says what it is.
    Unaccounted,
    /// Jobs visit the machines in different orders.
    Routes,
}

/// Where in a file a fault lies. Everything counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// A line of a text file, or a row of a worksheet.
    Line(usize),
    /// A cell of a table.
    #[non_exhaustive]
    Cell {
        /// Its line or row.
        line: usize,
        /// Its column.
        column: usize,
    },
}

impl Error {
    /// For a result or a schedule that stands in an instance's place.
    pub(crate) fn no_instance(found: &str) -> Self {
        Self::layout(format!(
            "expected an instance, but found {found}; name the table, shop file or instance.json that it was made for"
        ))
    }

    /// For an instance that stands in a schedule's place.
    pub(crate) fn no_schedule(found: &str) -> Self {
        Self::layout(format!(
            "expected a schedule, but found {found}; name a plan such as plan.xlsx or front.json"
        ))
    }

    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self {
            kind,
            file: String::new(),
            place: None,
            message: message.to_string(),
        }
    }

    pub(crate) fn layout(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Layout, message)
    }

    pub(crate) fn value(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Value, message)
    }

    pub(crate) fn ambiguous(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Ambiguous, message)
    }

    pub(crate) fn too_large(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub(crate) fn of_model(error: &dffsp_model::Error) -> Self {
        use dffsp_model::{Error as Model, ShopError};
        match error {
            Model::Size { found: 1.., .. }
            | Model::TooLarge { .. }
            | Model::Shop(
                ShopError::TooManySetups { .. }
                | ShopError::TardinessTooLarge { .. }
                | ShopError::PastTheCalendar,
            ) => Self::too_large(error),
            _ => Self::value(error),
        }
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.place = Some(place);
        self
    }

    /// Says whose fault it is, as in `sheet "May"`.
    pub(crate) fn about(mut self, subject: impl fmt::Display) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }

    pub(crate) fn about_operation(self, job: &str, machine: &str) -> Self {
        self.about(format_args!(
            "job {}, machine {}",
            quote(job),
            quote(machine)
        ))
    }

    pub(crate) fn with_remedy(mut self, remedy: impl fmt::Display) -> Self {
        self.message = format!("{}; {remedy}", self.message);
        self
    }

    /// A fault in a file that this one names keeps that file.
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        if self.file.is_empty() {
            file.clone_into(&mut self.file);
        }
        self
    }

    /// For a table that was read with its rows as columns.
    pub(crate) fn transposed(mut self, first_line: usize) -> Self {
        self.place = self.place.map(|place| match place {
            Place::Line(column) => Place::Cell {
                line: first_line,
                column,
            },
            Place::Cell { line, column } => Place::Cell {
                line: column,
                column: line,
            },
        });
        self
    }

    /// What kind of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file's name, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line or cell, unless the fault concerns the whole file.
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    fn location(&self) -> String {
        match (self.file.as_str(), self.place) {
            ("", None) => String::new(),
            ("", Some(place)) => format!("{place}: "),
            (file, None) => format!("{file}: "),
            (file, Some(place)) => format!("{file}, {place}: "),
        }
    }
}

/// Writes `line 3`, or `line 3, column 2 (cell B3)`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Cell { line, column } => {
                let letters = column_letters(column);
                write!(f, "line {line}, column {column} (cell {letters}{line})")
            }
        }
    }
}

/// `AB` for 28.
pub(crate) fn column_letters(mut number: usize) -> String {
    let mut letters = String::new();
    while number > 0 {
        letters.insert(0, char::from(b'A' + ((number - 1) % 26) as u8));
        number = (number - 1) / 26;
    }
    letters
}

/// 27 for `AB`.
pub(crate) fn column_index(letters: &str) -> Option<usize> {
    let digit = |letter: u8| {
        letter
            .is_ascii_uppercase()
            .then(|| usize::from(letter - b'A') + 1)
    };
    let number = letters
        .bytes()
        .take(5)
        .try_fold(0, |number, letter| Some(number * 26 + digit(letter)?))?;
    number.checked_sub(1).filter(|_| letters.len() < 5)
}

/// A user's text for a message: in quotes, escaped, and cut short.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The first few of `texts`, quoted.
pub(crate) fn quote_some(texts: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 8;
    let quoted: Vec<_> = texts
        .iter()
        .take(SHOWN)
        .map(|text| quote(text.as_ref()))
        .collect();
    let more = if texts.len() > SHOWN { ", ..." } else { "" };
    quoted.join(", ") + more
}
