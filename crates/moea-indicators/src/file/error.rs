/// Why a point file was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{fault}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct ParseError {
    line: Option<usize>,
    fault: ParseFault,
}

impl ParseError {
    /// The line at fault, from 1, unless the fault is in the file as a whole.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What is wrong.
    pub fn fault(&self) -> &ParseFault {
        &self.fault
    }
}

/// What is wrong with a point file. A column is given by its heading, or else as `column 3`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseFault {
    /// It has more than this many of these things.
    #[error("it is over a point file's limit of {0} {1}")]
    Limit(usize, &'static str),
    /// It has no row of numbers.
    #[error("there is no point; write one a line, as in \"1.5 2\"")]
    NoPoint,
    /// Each of its rows is left out.
    #[error(
        "no point remains, as every row is infeasible, failed or unfinished; if a column is wrongly taken for a constraint, choose the violations"
    )]
    NoPointLeft,
    /// A quoted cell does not end.
    #[error("a quotation mark is misplaced or not closed; put it around a whole cell")]
    Quotation,
    /// A row's number of cells, and the table's.
    #[error(
        "the number of cells is {0}, and not {1}; give every row the same columns, and any header a heading for each"
    )]
    Ragged(usize, usize),
    /// A cell, its column, and what it should be.
    #[error("{0:?} in {1:?} is not {2}; correct it or remove the row")]
    Cell(String, String, &'static str),
    /// A number that can be read in two ways.
    #[error(
        "the mark in {0:?} may stand for decimals or thousands; write all numbers with a decimal point, and no decimal comma"
    )]
    DecimalMark(String),
    /// A first row such as `0,1`.
    #[error(
        "this may be a point, or pandas' header of unnamed columns; write its 0 as 0.0, or remove the line"
    )]
    NumberedRow,
    /// A blank row in a table that has a header and no labels.
    #[error(
        "the blank row above may or may not end a set; remove it, or write # in it to end the set"
    )]
    BlankRow,
    /// A later header contradicts the first.
    #[error("a second header describes other columns; split the file here")]
    SecondHeader,
    /// A row's number of cells, and the declared numbers of variables, objectives and constraints.
    #[error(
        "the number of cells is {0}, but the header declares {1} variables, {2} objectives and {3} constraints; correct or remove the header"
    )]
    Misfit(usize, usize, usize, usize),
    /// MOEA Framework did not finish the file.
    #[error("the last entry has no closing \"#\", so it may be cut short; remove it or close it")]
    CutShort,
    /// It is a file of COCO's, but no archive.
    #[error(
        "this file of COCO's has no points; give an .adat file from the folder \"archive\" of a bbob-biobj experiment"
    )]
    NoArchive,
    /// A chosen column, the headings, and the number of columns.
    #[error("there is no column {0:?}; choose from {1:?} or 1 to {2}")]
    NoSuchColumn(String, Vec<String>, usize),
    /// A chosen name is one column's heading and another's number.
    #[error(
        "{0:?} is both a heading and another column's number; write @1 for the first, @2 for the second and so on"
    )]
    HeadingOrNumber(String),
    /// No column is left to score.
    #[error(
        "no column holds objectives; give each a column of plain numbers, or choose the objectives"
    )]
    NoObjective,
    /// A column that may or may not be an objective.
    #[error("{0:?} may or may not be an objective; choose the objectives")]
    UnsureObjective(String),
    /// A column such as `penalty`.
    #[error(
        "{0:?} may be an objective or a constraint (if neither, leave it out of both); say which"
    )]
    ObjectiveOrConstraint(String),
    /// A heading or a comment that may declare a direction.
    #[error(
        "{0:?} may or may not say that an objective is maximised; add (maximise) or (minimise) to the headings, or name the maximised objectives, or \"none\","
    )]
    UnsureDirection(String),
    /// An objective that is declared as both maximised and minimised.
    #[error("this gives {0:?} the opposite of its earlier direction; remove one of them")]
    OppositeDirections(String),
    /// A comment seems to name the columns.
    #[error(
        "this line may be a title or a header; separate a heading for each column by commas, or choose the objectives"
    )]
    UnsureHeader,
    /// The rows may start with variables.
    #[error("no header tells variables from objectives; choose the objectives")]
    UnsureVariables,
    /// The numbers of rows and columns of a matrix that may lie on its side.
    #[error(
        "it has {0} rows of {1} values, so a column may be a point; transpose it, or choose the objectives"
    )]
    UnsureShape(usize, usize),
    /// A column of constraints, whose feasible values are not known.
    #[error(
        "programs differ in which values of {0:?} are feasible; make it above 0 in the infeasible rows only, and choose the violations"
    )]
    UnsureConstraint(String),
    /// A column of text with another value in each row.
    #[error(
        "{0:?} differs in every row, so it may name points or sets; head it \"id\", or choose the labels"
    )]
    UnsureLabel(String),
    /// A row's name, and its column.
    #[error(
        "the row name {0:?} in {1:?} recurs, so there may be several sets; add a column \"run\", or choose the labels"
    )]
    RepeatedRowName(String, String),
    /// Two labels, and their column.
    #[error(
        "{0:?} and {1:?} in {2:?} may be one set or two; spell them alike, or choose the labels"
    )]
    SimilarLabels(String, String, String),
    /// A column of labels with a gap.
    #[error("{0:?} is empty here, so the row's set is not known; fill it in, or choose the labels")]
    EmptyLabel(String),
    /// The first cell of a last row such as `Mean`.
    #[error("{0:?} looks like a summary row; remove it, or choose the labels")]
    Summary(String),
}

impl ParseFault {
    pub(super) fn at(self, line: impl Into<Option<usize>>) -> ParseError {
        let line = line.into();
        ParseError { line, fault: self }
    }

    /// The choices that the message ends by asking for, of `objectives`, `labels`, `violation` and
    /// `maximise`.
    pub fn remedies(&self) -> &'static [&'static str] {
        use ParseFault::*;
        match self {
            NoObjective | UnsureObjective(_) => &["objectives"],
            UnsureHeader | UnsureVariables | UnsureShape(..) => &["objectives"],
            UnsureLabel(_) | RepeatedRowName(..) | SimilarLabels(..) => &["labels"],
            EmptyLabel(_) | Summary(_) => &["labels"],
            UnsureConstraint(_) | NoPointLeft => &["violation"],
            ObjectiveOrConstraint(_) => &["objectives", "violation"],
            UnsureDirection(_) => &["maximise"],
            _ => &[],
        }
    }
}
