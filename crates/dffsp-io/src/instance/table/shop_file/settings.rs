//! The keys at the top of a shop file.

use dffsp_model::ObjectiveList;

use super::calendar;
use super::columns::{self, ColumnRule};
use super::moments::MomentReader;
use super::node::{Node, Value};
use crate::error::Error;
use crate::instance::table::amount::Scale;
use crate::instance::table::given::{FactoryList, Given, Spread};
use crate::lexicon::date::DateOrder;
use crate::limits::check_limits;
use dffsp_model::Calendar;

pub(super) struct Settings<'a> {
    pub(super) name: &'a str,
    pub(super) table: &'a Node,
    pub(super) sheet: Option<&'a Node>,
    /// If the rows are machines, the first of them. The table is then read transposed.
    pub(super) transposed_from: Option<usize>,
    /// The first and the last line of the header, or 0 and 0 for none.
    pub(super) header_lines: Option<[usize; 2]>,
    pub(super) skip_rows: Vec<String>,
    pub(super) stop_at: Option<&'a str>,
    pub(super) skips_hidden_rows: Option<bool>,
    pub(super) scale: Scale,
    pub(super) date_order: Option<DateOrder>,
    pub(super) decimal_mark: Option<char>,
    pub(super) given: Given,
    pub(super) families: Vec<String>,
    pub(super) is_blocking: bool,
    pub(super) columns: Vec<ColumnRule<'a>>,
    pub(super) calendar: Option<Calendar>,
    // These name machines or jobs, and so are read after the table.
    pub(super) machine_spreads: Vec<&'a Node>,
    pub(super) setups: Option<&'a Node>,
    pub(super) ready: Option<&'a Node>,
    pub(super) fixed: Option<&'a Node>,
    pub(super) present_family: Option<&'a Node>,
    pub(super) objectives: Option<ObjectiveList>,
}

impl<'a> Settings<'a> {
    pub(super) fn read(top: &'a Node) -> Result<Self, Error> {
        #[rustfmt::skip]
        let [
            table, name, sheet, rows, first_row, header, skip_rows, stop_at, hidden_rows, unit, day, dates, mark, factories,
            machines, families, blocking, fixed, ready, spread, setups, columns, calendar,
            present_family, objectives,
        ] = top.fields([
            "table", "name", "sheet", "rows", "first-row", "header-row", "skip-rows", "stop-at", "hidden-rows", "unit", "hours-per-day", "dates", "decimal-mark", "factories",
            "machines", "families", "blocking", "fixed", "ready", "spread", "setups", "columns", "calendar",
            "present-family", "objectives",
        ])?;
        let missing = |what: &str| Error::layout(format!("a shop file needs {what}"));
        let table =
            table.ok_or_else(|| missing("a line such as table = \"orders.xlsx\" at its top"))?;
        let columns =
            columns.ok_or_else(|| missing("a section [columns], with a role for each"))?;
        let columns = columns::read(columns)?;
        let scale = Scale {
            unit: unit.map(columns::unit).transpose()?,
            day_seconds: day.map(day_seconds).transpose()?,
        };
        let date_order = dates.map(|it| it.choice(&DateOrder::NAMES)).transpose()?;
        let (overall, machine_spreads) = spread.map(spreads).transpose()?.unwrap_or_default();
        let by_machine = (machine_spreads.iter()).map(|it| Ok((it.key.clone(), one_spread(it)?)));
        let names = |list: Option<&Node>| list.map_or(Ok(Vec::new()), Node::names);
        let hidden = |it: &Node| it.choice(&[("read", false), ("skip", true)]);
        Ok(Self {
            name: name.map_or(Ok(""), |it| it.text("a name in quotes"))?,
            table,
            sheet,
            transposed_from: transposed_from(rows, first_row)?,
            header_lines: header.map(header_lines).transpose()?,
            skip_rows: skip_rows.map_or(Ok(Vec::new()), Node::texts)?,
            stop_at: stop_at.map(|it| it.text("a row's text")).transpose()?,
            skips_hidden_rows: hidden_rows.map(hidden).transpose()?,
            scale,
            date_order,
            decimal_mark: (mark.map(|it| it.choice(&[(".", '.'), (",", ',')]))).transpose()?,
            given: Given {
                route: names(machines)?,
                factories: factories.map(factory_list).transpose()?.unwrap_or_default(),
                spread: overall,
                machine_spreads: by_machine.collect::<Result<_, Error>>()?,
            },
            families: names(families)?,
            is_blocking: blocking.map_or(Ok(false), Node::truth)?,
            columns,
            calendar: (calendar.map(|it| calendar::read(it, scale.unit, date_order)))
                .transpose()?,
            machine_spreads,
            setups,
            ready,
            fixed,
            present_family,
            objectives: objectives
                .map(|node| {
                    node.texts()?
                        .join(",")
                        .parse()
                        .map_err(|error| node.error(error))
                })
                .transpose()?,
        })
    }

    pub(super) fn moments(&self) -> MomentReader<'_> {
        MomentReader {
            calendar: self.calendar.as_ref(),
            order: self.date_order,
        }
    }
}

fn transposed_from(rows: Option<&Node>, first_row: Option<&Node>) -> Result<Option<usize>, Error> {
    let is_transposed = rows.map_or(Ok(false), |it| {
        it.choice(&[("jobs", false), ("machines", true)])
    })?;
    match first_row {
        Some(node) if is_transposed => node.number("a row's number").map(Some),
        Some(node) => {
            Err(node.error("this goes with rows = \"machines\"; otherwise use header-row"))
        }
        None => Ok(is_transposed.then_some(1)),
    }
}

fn day_seconds(node: &Node) -> Result<u32, Error> {
    let seconds = (node.decimal()?.to_f64() * 3600.0).round();
    if !(1.0..=86_400.0).contains(&seconds) {
        return Err(node.expected("a number of hours above 0 and up to 24"));
    }
    Ok(seconds as u32)
}

fn header_lines(node: &Node) -> Result<[usize; 2], Error> {
    let what = "a row's number, 0 for no header, or the first and the last of a few, as in [1, 2]";
    match Result::<Vec<usize>, _>::from_iter(node.items().iter().map(|it| it.number(what)))?[..] {
        [only] => Ok([only; 2]),
        [first, last] if (1..=last).contains(&first) && last - first < 10 => Ok([first, last]),
        _ => Err(node.expected(what)),
    }
}

fn factory_list(node: &Node) -> Result<FactoryList, Error> {
    let what = "a number from 1 up, or names such as [\"North\", \"South\"]";
    let (count, names) = match node.value {
        Value::List(_) => node.names().map(|names| (names.len(), names))?,
        _ => (node.number(what)?, Vec::new()),
    };
    check_limits(1, 1, count).map_err(|error| node.own(error))?;
    let count = Some(
        Some(count)
            .filter(|&count| count > 0)
            .ok_or_else(|| node.expected(what))?,
    );
    Ok(FactoryList { count, names })
}

/// The spread of all machines, and the tables of those that have their own.
fn spreads(node: &Node) -> Result<(Option<Spread>, Vec<&Node>), Error> {
    let (tables, own): (Vec<_>, Vec<_>) = node.entries()?.iter().partition(|it| it.is_table());
    let overall = (!own.is_empty()).then(|| spread_of(own.into_iter()));
    Ok((overall.transpose()?, tables))
}

fn one_spread(node: &Node) -> Result<Spread, Error> {
    spread_of(node.entries()?.iter())
}

fn spread_of<'a>(entries: impl Iterator<Item = &'a Node>) -> Result<Spread, Error> {
    let mut spread = Spread {
        best: 100.into(),
        worst: 100.into(),
    };
    for node in entries {
        let (percent, sign, what) = match node.key.as_str() {
            "best" => (
                &mut spread.best,
                -1.0,
                "a change from \"-100%\" to \"0%\", such as \"-10%\"",
            ),
            "worst" => (
                &mut spread.worst,
                1.0,
                "a change from \"0%\" up, such as \"+40%\"",
            ),
            _ => {
                return Err(node.error(
                    "unknown key; expected best, worst, or a machine with a table of those",
                ));
            }
        };
        let text = node.text(what)?.replace('−', "-");
        let change = text
            .strip_suffix('%')
            .and_then(|it| it.trim().parse::<f64>().ok());
        let own = change.filter(|change| change * sign >= 0.0);
        let own = own.and_then(|change| (100.0 + change).try_into().ok());
        *percent = own.ok_or_else(|| node.expected(what))?;
    }
    Ok(spread)
}
