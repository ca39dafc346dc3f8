use std::fmt;

/// Why a [`Plan`](super::Plan) was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct PlanError {
    /// The plan's path, or the preset's name.
    pub file: String,
    /// The line at fault, from 1, if there is one.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: String,
}

impl fmt::Display for PlanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

/// A cause, and the byte of the plan's text at which it lies.
pub(super) struct PlanFault {
    offset: Option<usize>,
    cause: String,
}

impl PlanFault {
    pub(super) fn new(offset: impl Into<Option<usize>>, cause: impl ToString) -> Self {
        Self {
            offset: offset.into(),
            cause: cause.to_string(),
        }
    }

    pub(super) fn at<T>(place: &toml::Spanned<T>, cause: impl ToString) -> Self {
        Self::new(place.span().start, cause)
    }

    pub(super) fn locate(self, file: impl ToString, text: &str) -> PlanError {
        let line = |offset| {
            1 + text
                .bytes()
                .take(offset)
                .filter(|&byte| byte == b'\n')
                .count()
        };
        PlanError {
            file: file.to_string(),
            line: self.offset.map(line),
            cause: moea_harness::legible(&self.cause),
        }
    }
}

impl From<toml::de::Error> for PlanFault {
    fn from(error: toml::de::Error) -> Self {
        let offset = error.span().filter(|span| span.end > 0);
        let cause = error.message().replace(" field `", " key `");
        let cause = ["expected usize", "expected u64"]
            .iter()
            .fold(cause, |cause, rust| {
                cause.replace(rust, "expected a whole number")
            });
        let cause = cause.replace("expected f64", "expected a number");
        Self::new(offset.map(|span| span.start), cause)
    }
}
