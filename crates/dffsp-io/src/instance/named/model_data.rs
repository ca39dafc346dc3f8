//! The data files of AMPL, GLPK, OPL and MiniZinc: statements that end in semicolons.

use super::value::{Cell, NamedValue, Value};
use crate::error::Place;
use crate::lexicon::number::whole_number;

const SIGNS: [char; 14] = [
    ';', ':', '=', ',', '[', ']', '{', '}', '(', ')', '<', '>', '|', '"',
];

/// The language and the values, if every statement of `text` sets one.
pub(in crate::instance) fn values(text: &str) -> Option<(&'static str, Vec<NamedValue<'_>>)> {
    if !text.contains(';') || !text.contains('=') {
        return None;
    }
    let (mut language, mut values) = ("OPL or MiniZinc data", Vec::new());
    let mut tokens = ModelTokens {
        rest: text,
        line: 1,
    }
    .peekable();
    while let Some(first) = tokens.next() {
        let is_ampl = matches!(first.0, "param" | "set" | "data" | "end");
        if !is_ampl && tokens.next()?.0 != "=" {
            return None;
        }
        let body = Vec::from_iter(tokens.by_ref().take_while(|token| token.0 != ";"));
        let ((name, place), value) = match &body[..] {
            _ if !is_ampl => (first, assigned(&body)),
            [] => continue,
            [name, rest @ ..] => {
                language = "AMPL data";
                (*name, ampl(first.0, rest))
            }
        };
        let (name, value) = (name.to_owned(), value.unwrap_or(Value::Other));
        values.push(NamedValue { name, place, value });
    }
    values
        .iter()
        .any(|it| !matches!(it.value, Value::One(_)))
        .then_some((language, values))
}

fn is_sign(token: &Cell<'_>) -> bool {
    token.0.len() == 1 && token.0.starts_with(SIGNS)
}

/// The items of a list that holds no other sign than commas.
fn items<'a>(tokens: &[Cell<'a>]) -> Option<Vec<Cell<'a>>> {
    let items = Vec::from_iter(tokens.iter().copied().filter(|token| token.0 != ","));
    (!items.iter().any(is_sign)).then_some(items)
}

fn names(cells: &[Cell<'_>]) -> Vec<String> {
    Vec::from_iter(
        cells
            .iter()
            .map(|cell| cell.0.trim_matches(['"', '\'']).to_owned()),
    )
}

/// `3`, `{"A", "B"}`, `[1, 2]`, `[[1, 2], [3, 4]]` or `[| 1, 2 | 3, 4 |]`.
fn assigned<'a>(tokens: &[Cell<'a>]) -> Option<Value<'a>> {
    match tokens {
        [(one, _)] => Some(Value::One(one)),
        [("{", _), inner @ .., ("}", _)] => Some(Value::Names(names(&items(inner)?))),
        [("[", _), ("[" | "|", _), inner @ .., ("]", _)] => {
            let rows = inner.split(|token| matches!(token.0, "[" | "]" | "|"));
            let mut rows: Vec<_> = rows.map(items).collect::<Option<_>>()?;
            rows.retain(|row| !row.is_empty());
            Some(Value::matrix(rows))
        }
        [("[", _), inner @ .., ("]", _)] if inner.first()?.0.starts_with('"') => {
            Some(Value::Names(names(&items(inner)?)))
        }
        [("[", _), inner @ .., ("]", _)] => items(inner).map(Value::List),
        _ => None,
    }
}

/// What follows `param NAME` or `set NAME`: one value, pairs of a key and a value, or a table.
fn ampl<'a>(keyword: &str, tokens: &[Cell<'a>]) -> Option<Value<'a>> {
    let equals = tokens.iter().position(|token| token.0 == "=")?;
    let (head, body) = (
        &tokens[..equals.checked_sub(1)?],
        items(&tokens[equals + 1..])?,
    );
    // Labels that only count say no more than the order does.
    let labels = |cells: &[Cell<'_>]| {
        let counts = cells
            .iter()
            .zip(1..)
            .all(|(cell, at)| whole_number(cell.0) == Some(at));
        (!counts).then(|| names(cells))
    };
    match (head.iter().position(|token| token.0 == ":"), &body[..]) {
        _ if keyword == "set" => Some(Value::Names(names(&body))),
        (None, [(one, _)]) => Some(Value::One(one)),
        (None, _) => {
            let keys = Vec::from_iter(body.iter().copied().step_by(2));
            let values = body.iter().copied().skip(1).step_by(2);
            labels(&keys)
                .is_none()
                .then(|| Value::List(values.collect()))
        }
        (Some(colon), _) => {
            let columns = items(&head[colon + 1..])?;
            let rows = body.chunks(columns.len() + 1);
            Some(Value::Matrix {
                row_names: labels(&Vec::from_iter(rows.clone().map(|row| row[0]))),
                column_names: labels(&columns),
                rows: rows.map(|row| row[1..].to_vec()).collect(),
            })
        }
    }
}

/// Words, quoted texts and single signs, without the comments of any of the languages.
struct ModelTokens<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> ModelTokens<'a> {
    fn take_to(&mut self, end: Option<usize>) -> &'a str {
        let (taken, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        (self.rest, self.line) = (rest, self.line + taken.matches('\n').count());
        taken
    }
}

impl<'a> Iterator for ModelTokens<'a> {
    type Item = Cell<'a>;

    fn next(&mut self) -> Option<Cell<'a>> {
        loop {
            self.take_to(self.rest.find(|letter: char| !letter.is_whitespace()));
            if self.rest.starts_with("/*") {
                self.take_to(self.rest.find("*/").map(|at| at + 2));
            } else if self.rest.starts_with(['#', '%']) || self.rest.starts_with("//") {
                self.take_to(self.rest.find('\n'));
            } else {
                break;
            }
        }
        let place = Place::Line(self.line);
        let end = match self.rest.chars().next()? {
            quote @ ('"' | '\'') => self.rest[1..].find(quote).map(|at| at + 2),
            sign if SIGNS.contains(&sign) => Some(1),
            _ => (self.rest).find(|letter: char| letter.is_whitespace() || SIGNS.contains(&letter)),
        };
        Some((self.take_to(end), place))
    }
}
