use crate::error::Place;

pub(super) type Cell<'a> = (&'a str, Place);

pub(in crate::instance) struct NamedValue<'a> {
    pub(super) name: String,
    pub(super) place: Place,
    pub(super) value: Value<'a>,
}

pub(super) enum Value<'a> {
    One(&'a str),
    List(Vec<Cell<'a>>),
    Names(Vec<String>),
    Matrix {
        rows: Vec<Vec<Cell<'a>>>,
        row_names: Option<Vec<String>>,
        column_names: Option<Vec<String>>,
    },
    Other,
}

impl<'a> Value<'a> {
    pub(super) fn matrix(rows: Vec<Vec<Cell<'a>>>) -> Self {
        Self::Matrix {
            rows,
            row_names: None,
            column_names: None,
        }
    }
}
