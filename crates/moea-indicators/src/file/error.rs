/// Why a point file was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct ParseError {
    line: Option<usize>,
    cause: String,
}

impl ParseError {
    pub(super) fn new(line: impl Into<Option<usize>>, cause: impl Into<String>) -> Self {
        Self {
            line: line.into(),
            cause: cause.into(),
        }
    }

    /// The line at fault, from 1, unless the fault is in the file as a whole.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// A cell in quotation marks, cut short and with control characters escaped.
pub(super) fn quoted(cell: &str) -> String {
    match cell.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &cell[..end]),
        None => format!("{cell:?}"),
    }
}
