//! Writes a guess down as a shop file, with `CHECK` on all that is unsure.

use jiff::ToSpan;
use jiff::tz::TimeZone;

use super::guess::whole::{Doubt, Guess, Subject};
use super::header::Header;
use super::names::{distinct, one_line};
use super::sheet::Sheet;
use super::shop_file::column::{Column, Role};
use super::shop_file::keys::ShopFile;
use crate::Unit;
use crate::lexicon::date::{DateOrder, WrittenDate, is_date};
use crate::source::cells::TableRow;

const HOURS: &str = r#"hours = { mon-fri = ["07:00-12:00", "12:30-15:30"] }"#;
const ROLES: &str = r#"
[columns]
# A role is "job", "quantity", "due", "release", "weight", "family", "site", "started", "finished" or
# "skip", or a time: { machine = "Cut", unit = "min", per-piece = true, setup = true, estimate = "best" }.
# Jobs visit the machines in the order of these lines. With a row for each operation, "machine" and
# "step" name the row's machine and its place, and a time has no machine of its own."#;
const SPREAD: &str = r#"
# How far a single time may be off.
# [spread]
# best = "-10%"
# worst = "+40%""#;

struct Page<'a> {
    shop: &'a ShopFile,
    guess: &'a Guess,
    body: Vec<TableRow<'a>>,
    lines: Vec<String>,
}

pub(super) fn write(path: &str, sheet: &Sheet, guess: &Guess) -> String {
    let header = Header::of(&sheet.cells, &guess.shop);
    let mut page = Page {
        shop: &guess.shop,
        guess,
        body: header.body(&sheet.cells),
        lines: Vec::new(),
    };
    page.lines.push(
        "# A shop file says what each column of a table is. Look over it, above all at CHECK."
            .into(),
    );
    page.source(path, sheet, &header);
    let dates = Vec::from_iter(
        page.cells(&[Role::Due, Role::Release])
            .filter(|cell| is_date(cell)),
    );
    let order = page.settings(&dates);
    page.columns();
    page.lines.push(SPREAD.into());
    page.setups();
    page.calendar(
        dates
            .iter()
            .filter_map(|cell| WrittenDate::parse(cell, order)),
    );
    page.lines.join("\n") + "\n"
}

/// A user's text in TOML, whose strings are JSON's but for one letter.
fn text(value: &str) -> String {
    serde_json::Value::from(value)
        .to_string()
        .replace('\x7f', "\\u007f")
}

fn list(values: &[String]) -> String {
    format!(
        "[{}]",
        Vec::from_iter(values.iter().map(|value| text(value))).join(", ")
    )
}

impl<'a> Page<'a> {
    fn add(&mut self, line: impl Into<String>, remark: &str) {
        let (line, remark) = (line.into(), remark.replace(char::is_control, " "));
        self.lines.push(if remark.is_empty() {
            line
        } else {
            format!("{line:40}  # {remark}")
        });
    }

    fn cells(&self, roles: &[Role]) -> impl Iterator<Item = &'a str> {
        let columns = self
            .shop
            .columns
            .iter()
            .zip(&self.guess.indices)
            .filter(|((_, column), _)| roles.contains(&column.role));
        columns.flat_map(|(_, &index)| self.body.iter().map(move |row| row.value(index)))
    }

    fn source(&mut self, path: &str, sheet: &Sheet, header: &Header) {
        let shop = self.shop;
        self.add(
            format!("table = {}", text(path)),
            "from the folder in which this file is saved",
        );
        for doubt in self
            .guess
            .doubts
            .iter()
            .filter(|doubt| !matches!(doubt.subject, Subject::Column { .. }))
            .take(20)
        {
            self.lines.push(format!("# CHECK: {}", doubt.reason));
        }
        self.lines.extend(
            sheet
                .name
                .iter()
                .map(|name| format!("sheet = {}", text(name))),
        );
        if let Some(first) = shop.first_row {
            self.add(
                "rows = \"machines\"",
                "so the \"columns\" below are the table's rows",
            );
            self.add(format!("first-row = {first}"), "");
        }
        let keys = Vec::from_iter(shop.columns.iter().map(|(key, _)| key.get_ref().as_str()));
        match header.lines {
            [0, _] => self.add("header-row = 0", "there is none"),
            lines if Header::search(&sheet.cells, &keys).lines != lines => {
                self.add(format!("header-row = {lines:?}"), "")
            }
            _ => {}
        }
        self.lines.extend(
            (!shop.skip_rows.0.is_empty())
                .then(|| format!("skip-rows = {}", list(&shop.skip_rows.0))),
        );
        self.lines.extend(
            shop.stop_at
                .iter()
                .map(|stop| format!("stop-at = {}", text(&stop.0))),
        );
        if shop.hidden_rows.is_some() {
            self.add("hidden-rows = \"skip\"", "CHECK: or \"read\"");
        }
    }

    /// It gives the order that the dates are taken to have.
    fn settings(&mut self, dates: &[&str]) -> DateOrder {
        let shop = self.shop;
        match shop.unit {
            Some(unit) if unit != Unit::Days || dates.is_empty() => {
                self.add(format!("unit = \"{unit}\""), "")
            }
            None if dates.is_empty() => self.add(
                "# unit = \"h\"",
                "of the times: \"s\", \"min\", \"h\" or \"d\"",
            ),
            _ => self.add(
                "unit = \"h\"",
                "CHECK: of the plan, and of times that have none: \"s\", \"min\" or \"h\"",
            ),
        }
        let has = |is_days: bool| {
            shop.columns
                .iter()
                .filter_map(|(_, column)| column.unit)
                .chain(shop.unit)
                .any(|unit| (unit == Unit::Days) == is_days)
        };
        if has(true) && (has(false) || !dates.is_empty()) {
            self.add("hours-per-day = 8", "CHECK: what a time of 1 d is");
        }
        if self.cells(&[Role::Time]).any(|cell| cell == "0") {
            self.add(
                "zero = \"skip\"",
                "CHECK: a job does not go where its time is 0. With \"read\", it queues there",
            );
        }
        let fits = |order: &(DateOrder, &str)| {
            dates
                .iter()
                .all(|cell| WrittenDate::parse(cell, order.0).is_some())
        };
        let orders = Vec::from_iter(
            DateOrder::ALL
                .into_iter()
                .zip(["day", "month", "year"])
                .filter(fits),
        );
        let (order, name) = orders
            .first()
            .copied()
            .unwrap_or((DateOrder::DayFirst, "day"));
        if let Some(cell) = dates
            .iter()
            .find(|cell| WrittenDate::readings(cell).len() > 1)
        {
            let remark = orders
                .get(1)
                .map(|(_, other)| format!("CHECK: {cell} could also be \"{other}-first\""));
            self.add(
                format!("dates = \"{name}-first\""),
                &remark.unwrap_or_default(),
            );
        }
        match &shop.factories.names[..] {
            [] => self.add(
                format!("factories = {}", shop.factories.count()),
                "or their names, as in [\"North\", \"South\"]",
            ),
            names => self.add(format!("factories = {}", list(names)), ""),
        }
        self.lines.extend(
            (!shop.machines.0.is_empty()).then(|| format!("machines = {}", list(&shop.machines.0))),
        );
        self.add("# blocking = true", "if there is no room between machines");
        order
    }

    fn columns(&mut self) {
        self.lines.push(ROLES.into());
        let mut doubts = self.guess.doubts.iter().peekable();
        while doubts
            .next_if(|doubt| matches!(doubt.subject, Subject::Sheets))
            .is_some()
        {}
        for ((key, column), &index) in self.shop.columns.iter().zip(&self.guess.indices) {
            let samples = distinct(self.body.iter().take(20).map(|row| row.cell(index)));
            let mut remark = String::from_iter(
                one_line(&samples[..samples.len().min(3)].join(" | "))
                    .chars()
                    .take(40),
            );
            let is_own = |doubt: &&Doubt| match &doubt.subject {
                Subject::Column { key: own, .. } => own == key.get_ref(),
                _ => false,
            };
            if let Some(doubt) = doubts.next_if(is_own) {
                remark += &format!("   CHECK: {}", doubt.reason);
            }
            self.add(
                format!("{} = {}", text(key.get_ref()), role(column)),
                remark.trim(),
            );
        }
    }

    fn setups(&mut self) {
        if let [first, second, ..] = distinct(self.cells(&[Role::Family]))[..] {
            let last = self
                .shop
                .columns
                .iter()
                .rev()
                .find_map(|(_, column)| column.machine.as_ref());
            let [machine, first, second] =
                [last.map_or("Paint", |name| &name.0), first, second].map(text);
            self.lines.push(format!(
                "\n# What a change of family takes: any change, and those that differ.\n# \
                 [setups.{machine}]\n\
                 # time = \"15 min\"\n# from.{first} = {{ {second} = \"30 min\" }}"
            ));
        }
    }

    /// With dates, it starts on the Monday of the week before the first.
    fn calendar(&mut self, dates: impl Iterator<Item = WrittenDate>) {
        let zone = TimeZone::system();
        let zone = format!("time-zone = {}", text(zone.iana_name().unwrap_or("UTC")));
        let Some(first) = dates.map(|date| date.day).min() else {
            let example = format!("[calendar]\n# start = 2027-01-04T07:00:00\n# {HOURS}\n# {zone}");
            return self.lines.push(format!(
                "\n# For a plan in dates and clock times. It needs the unit.\n# {example}"
            ));
        };
        let start = first.saturating_sub((7 + first.weekday().to_monday_zero_offset()).days());
        self.lines.push("\n[calendar]".into());
        self.add(
            format!("start = {start}T07:00:00"),
            "CHECK: when the plan begins",
        );
        self.add(HOURS, "CHECK");
        self.add(
            "closed = []",
            &format!("days, or ranges such as {{ from = {start}, to = {first} }}"),
        );
        self.add(zone, "CHECK: the shop's; this is your computer's");
    }
}

/// A column's value in TOML.
fn role(column: &Column) -> String {
    let word = serde_json::to_string(&column.role).unwrap_or_default();
    let states = ["waiting", "started", "finished"]
        .into_iter()
        .zip(column.states());
    let keys = [
        matches!(column.role, Role::Due | Role::Release).then(|| format!("role = {word}")),
        column
            .machine
            .as_ref()
            .map(|name| format!("machine = {}", text(&name.0))),
        column
            .site
            .as_ref()
            .map(|name| format!("site = {}", text(&name.0))),
        column
            .estimate
            .map(|estimate| format!("estimate = \"{estimate}\"")),
        column.setup.then(|| "setup = true".to_owned()),
        column.unit.map(|unit| format!("unit = \"{unit}\"")),
        column.per_piece.then(|| "per-piece = true".to_owned()),
        column.per.map(|count| format!("per = {count}")),
        column.rate.then(|| "rate = true".to_owned()),
    ];
    let states =
        states.filter_map(|(key, values)| Some(format!("{key} = {}", list(&values.as_ref()?.0))));
    match *column == Column::from(column.role) {
        true => word,
        false => format!(
            "{{ {} }}",
            Vec::from_iter(keys.into_iter().flatten().chain(states)).join(", ")
        ),
    }
}
