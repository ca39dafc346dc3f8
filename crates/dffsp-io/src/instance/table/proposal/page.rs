//! The text of a proposed shop file.

use jiff::ToSpan;

use super::columns::ColumnProposal;
use super::quoting::{comment, list, text};
use crate::instance::table::guess::TableGuess;
use crate::lexicon::date::{DateOrder, date_in};
use crate::lexicon::number::whole_value;
use dffsp_model::Unit;

const WIDEST_ALIGNED: usize = 72;
const ROLES: &str = "\
# A role is \"job\", \"quantity\", \"due\", \"release\", \"weight\", \"family\", \"site\", \"started\", \"finished\"
# or \"skip\", or a time: { machine = \"Cut\", unit = \"min\", per-piece = true, setup = true, estimate = \"best\" },
# in which all but the machine may be left out. Jobs visit the machines in the order of these lines.";
const LONG_ROLES: &str = "\
# A role is \"job\", \"machine\", \"step\", \"time\", \"best\", \"usual\", \"worst\", \"setup\", \"unit\", \"quantity\",
# \"due\", \"release\", \"weight\", \"family\", \"site\", \"started\", \"finished\" or \"skip\". A time may say more:
# { unit = \"min\", per-piece = true }.";

pub(super) struct Page<'a> {
    pub(super) guess: &'a TableGuess<'a>,
    /// The lines that say where the table and its rows are.
    pub(super) source: Vec<String>,
    /// A long table's machines.
    pub(super) route: Option<Vec<String>>,
    pub(super) columns: ColumnProposal,
}

impl Page<'_> {
    pub(super) fn text(&self) -> String {
        let mut lines = vec![
            "# A shop file says what each column of a table is. Look over it, above all at CHECK."
                .to_owned(),
            "# The table's path counts from the folder in which this file is saved.".to_owned(),
        ];
        lines.extend(self.source.iter().cloned());
        lines.extend(self.units());
        lines.extend(self.date_order().1);
        lines.push(self.factories());
        let route = self.route.as_ref().filter(|route| !route.is_empty());
        lines.extend(route.map(|route| {
            format!(
                "machines = {}   # in the order in which jobs visit them",
                list(route)
            )
        }));
        lines.push("# blocking = true   # if there is no room between machines".to_owned());
        lines.extend(
            [
                "",
                "[columns]",
                if self.route.is_some() {
                    LONG_ROLES
                } else {
                    ROLES
                },
            ]
            .map(str::to_owned),
        );
        let rules = Vec::from_iter(
            self.columns
                .lines
                .iter()
                .map(|it| format!("{} = {}", text(&it.key), it.role)),
        );
        let width = rules
            .iter()
            .map(|it| it.chars().count())
            .filter(|&it| it <= WIDEST_ALIGNED)
            .max()
            .unwrap_or(0);
        for (rule, line) in rules.into_iter().zip(&self.columns.lines) {
            lines.push(match comment(&line.remark) {
                remark if remark.is_empty() => rule,
                remark => format!("{rule:width$}  # {remark}"),
            });
        }
        let last = route
            .unwrap_or(&self.columns.machines)
            .last()
            .map_or("Paint", String::as_str);
        lines.push("\n# How far a single time may be off.\n# [spread]\n# best = \"-10%\"\n# worst = \"+40%\"".to_owned());
        if let [first, second, ..] = &self.columns.families[..] {
            let [machine, first, second] = [last, first, second].map(text);
            let [any, other] = match self.guess.units.units.first() {
                Some(Unit::Seconds | Unit::Minutes) => ["\"15 min\"", "\"30 min\""],
                _ => ["0.25", "0.5"],
            };
            lines.push(format!(
                "\n# What a change of family takes: any change, and those that differ.\n# [setups.{machine}]\n\
                 # time = {any}\n# from.{first} = {{ {second} = {other} }}"
            ));
        }
        lines.push(self.calendar());
        lines.join("\n") + "\n"
    }

    fn units(&self) -> Vec<String> {
        let (facts, has_dates) = (&self.guess.units, !self.columns.dates.is_empty());
        let has_days = facts.units.contains(&Unit::Days) && (has_dates || facts.units.len() > 1);
        let unit = match facts.units.first() {
            Some(Unit::Days) if has_dates => "unit = \"h\"".to_owned(),
            Some(unit) if facts.without_unit.is_empty() => format!("unit = \"{unit}\""),
            Some(unit) => format!(
                "unit = \"{unit}\"   # CHECK: it also holds for times that have no unit of their own"
            ),
            None if has_dates => {
                "unit = \"h\"   # CHECK: the table does not say; \"s\", \"min\" or \"h\"".to_owned()
            }
            None => "# unit = \"h\"   # of the times: \"s\", \"min\", \"h\" or \"d\"".to_owned(),
        };
        [
            Some(unit),
            has_days.then(|| "hours-per-day = 8   # CHECK: what a time of 1 d is".to_owned()),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// The order that all dates fit, and its line if any of them needs one.
    fn date_order(&self) -> (DateOrder, Option<String>) {
        let cells = || self.columns.dates.iter().filter(|it| !it.1.is_empty());
        let fits =
            |&(_, order): &(&str, DateOrder)| cells().all(|it| date_in(&it.0, order).is_some());
        let orders = Vec::from_iter(DateOrder::NAMES[..2].iter().copied().filter(fits));
        let (name, order) = orders.first().copied().unwrap_or(DateOrder::NAMES[0]);
        let line = cells()
            .find(|it| it.1.len() > 1)
            .map(|(cell, _)| match orders.len() {
                1 => format!("dates = \"{name}\""),
                _ => format!(
                    "dates = \"{name}\"   # CHECK: {} could also be \"month-first\"",
                    comment(cell)
                ),
            });
        (order, line)
    }

    fn factories(&self) -> String {
        let (frame, sites) = (&self.guess.frame, &self.columns.sites);
        let numbers: Option<Vec<u64>> = sites
            .iter()
            .map(|it| whole_value(it).filter(|it| (1..=100).contains(it)))
            .collect();
        let highest = numbers
            .as_ref()
            .and_then(|all| all.iter().max())
            .map(|&it| it as usize);
        match highest.max(frame.factory_count) {
            _ if !frame.factory_names.is_empty() => {
                format!("factories = {}", list(&frame.factory_names))
            }
            Some(count) if numbers.is_none() && count > sites.len() => {
                let others =
                    (sites.len() + 1..=count.min(100)).map(|number| format!("Site {number}"));
                format!(
                    "factories = {}   # CHECK the names",
                    list(&Vec::from_iter(sites.iter().cloned().chain(others)))
                )
            }
            _ if numbers.is_none() => format!("factories = {}", list(sites)),
            Some(count) => format!("factories = {count}"),
            None => "factories = 1   # or their names, as in [\"North\", \"South\"]".to_owned(),
        }
    }

    /// With dates, it starts on the Monday of the week before the first.
    fn calendar(&self) -> String {
        let order = self.date_order().0;
        let first = self
            .columns
            .dates
            .iter()
            .filter_map(|it| date_in(&it.0, order))
            .min()
            .map(|it| it.date());
        let hours = "hours = { mon-fri = [\"07:00-12:00\", \"12:30-15:30\"] }";
        match first {
            Some(first) => {
                let start =
                    first.saturating_sub((7 + first.weekday().to_monday_zero_offset()).days());
                format!(
                    "\n[calendar]\nstart = {start}T07:00:00   # CHECK: when the plan begins\n{hours}   # CHECK\n\
                     closed = []   # days, or ranges such as {{ from = {start}, to = {first} }}"
                )
            }
            None => format!(
                "\n# For a plan in dates and clock times. It needs the unit.\n# [calendar]\n# start = 2027-01-04T07:00:00\n# {hours}"
            ),
        }
    }
}
