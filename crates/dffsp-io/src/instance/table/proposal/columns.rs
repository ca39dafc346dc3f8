//! A proposed role for each column.

use std::collections::HashSet;

use jiff::civil::DateTime;

use super::quoting::{list, text};
use crate::instance::table::given::{listed_sites, one_line};
use crate::instance::table::guess::TableGuess;
use crate::instance::table::promises;
use crate::instance::table::roles::{ColumnRole, MachineRoles};
use crate::instance::table::shop_file::columns::{ROLE_WORDS, RoleWord};
use crate::instance::table::wide::dates::{DateLook, look};
use crate::lexicon::date::{is_compact_date, is_serial_date, possible_dates};
use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{is_blank, is_time};
use crate::lexicon::planning_words::{FINISHED, PAST_DATE, STARTED};
use crate::lexicon::topic::Topic;
use crate::lexicon::units::{is_rate, unit_in, without_unit};
use crate::lexicon::words::lower_case;
use dffsp_model::Unit;

pub(super) const SKIP: &str = "\"skip\"";
const MOST_STATES: usize = 20;

pub(super) struct ColumnLine {
    pub(super) column: usize,
    pub(super) key: String,
    /// In TOML.
    pub(super) role: String,
    pub(super) remark: String,
    /// What to try in turn if the table does not read with this role.
    pub(super) fallbacks: Vec<String>,
}

/// The lines of `[columns]`, and what they need of the other keys.
#[derive(Default)]
pub(super) struct ColumnProposal {
    pub(super) lines: Vec<ColumnLine>,
    pub(super) sites: Vec<String>,
    pub(super) families: Vec<String>,
    /// For each cell with a date, what it could be.
    pub(super) dates: Vec<(String, Vec<DateTime>)>,
    pub(super) machines: Vec<String>,
}

pub(super) fn distinct<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = HashSet::new();
    Vec::from_iter(
        cells
            .filter(|it| !it.is_empty() && seen.insert(it.to_lowercase()))
            .map(str::to_owned),
    )
}

fn word(role: RoleWord) -> String {
    text(
        ROLE_WORDS
            .iter()
            .find(|it| it.1 == role)
            .map_or("skip", |it| it.0),
    )
}

/// `keys` has each column's name, or none for one that needs no line.
pub(super) fn propose(guess: &TableGuess<'_>, keys: &[Option<String>]) -> ColumnProposal {
    use ColumnRole::{Factory, Label, Machine, Quantity, Step, Unit};
    let (frame, roles) = (&guess.frame, &guess.roles);
    let mut proposal = ColumnProposal::default();
    let mut given = vec![None; keys.len()];
    for role in [Unit, Factory, Quantity, Step, Machine, Label] {
        if let Some(column) = roles.column(role) {
            let remark = if role == Factory && frame.values(column).any(str::is_empty) {
                "CHECK: an empty cell is any site. Are all of them in factories?"
            } else {
                ""
            };
            given[column] = Some((word(RoleWord::Plain(role)), remark));
        }
    }
    let is_long = roles.column(Machine).is_some();
    let has_numbered_machines = (frame.header.names().iter())
        .filter(|it| it.is_numbered_machine())
        .count()
        > 1
        && !is_long;
    for (machine, number) in roles.machines.iter().zip(1..) {
        let name = proposal.name_machine(
            machine,
            number,
            roles.machines.iter().any(|it| !it.site.is_empty()),
        );
        let parts = machine
            .run
            .iter()
            .map(|it| (it, false))
            .chain(machine.setup.iter().map(|it| (it, true)));
        for (&(estimate, column), is_setup) in parts {
            let role = time_role(
                guess,
                (!is_long).then_some(&name),
                machine,
                (column, estimate, is_setup),
            );
            let is_odd = has_numbered_machines && Heading::of_numbered(&machine.name).is_none();
            let remark = if is_odd || roles.doubtful.contains(&column) {
                "CHECK: is this a processing time? If not, \"skip\"."
            } else if roles.scale.unit.is_some() && guess.units.without_unit.contains(&column) {
                "CHECK: it has no unit, so the one at the top holds."
            } else {
                ""
            };
            given[column] = Some((role, remark));
        }
    }
    let mut taken = Vec::from_iter(
        [(Factory, Topic::Site), (Quantity, Topic::Quantity)]
            .iter()
            .filter_map(|it| roles.column(it.0).map(|_| it.1)),
    );
    proposal.sites = distinct(frame.sites.iter().map(String::as_str));
    proposal.sites.extend(
        roles
            .column(Factory)
            .iter()
            .flat_map(|&it| distinct(frame.values(it).flat_map(listed_sites))),
    );
    // Names that say what they are come before those that only hint at it.
    let mut columns = Vec::from_iter((0..keys.len()).filter(|&it| keys[it].is_some()));
    columns.sort_by_key(|&it| {
        (
            promises::topic(frame.name(it)).is_none(),
            Topic::within(frame.name(it)).is_none(),
        )
    });
    for column in columns {
        let (mut fallbacks, is_optional) = (Vec::new(), given[column].is_none());
        let own = given[column]
            .take()
            .or_else(|| proposal.other_role(guess, column, &mut taken, &mut fallbacks));
        fallbacks.extend((is_optional && own.is_some()).then(|| SKIP.to_owned()));
        let (role, remark) = own.unwrap_or_else(|| (SKIP.to_owned(), skip_remark(guess, column)));
        let samples = distinct(frame.values(column).take(20));
        let samples = one_line(&samples[..samples.len().min(3)].join(" | "));
        let samples = String::from_iter(samples.chars().take(40));
        proposal.lines.push(ColumnLine {
            column,
            key: keys[column].clone().unwrap_or_default(),
            role,
            remark: format!("{samples}   {remark}").trim().to_owned(),
            fallbacks,
        });
    }
    proposal.lines.sort_by_key(|line| line.column);
    proposal
}

/// For a skipped column that the planner may have meant to count, such as `Order` beside `Item`.
fn skip_remark(guess: &TableGuess<'_>, column: usize) -> &'static str {
    let name = &guess.frame.header[column];
    if matches!(name.heading, Some(Heading::Job | Heading::Identifier)) {
        "CHECK: if this names the job too, \"job\". Several are joined."
    } else if is_rate(&name.text) {
        "CHECK: a rate is not read. For a machine, add a column of times a piece."
    } else {
        ""
    }
}

fn time_role(
    guess: &TableGuess<'_>,
    name: Option<&String>,
    machine: &MachineRoles,
    (column, estimate, is_setup): (usize, Option<Estimate>, bool),
) -> String {
    let measure = guess.roles.measure(column);
    let fields = [
        name.map(|name| format!("machine = {}", text(name))),
        (!machine.site.is_empty()).then(|| format!("site = {}", text(&machine.site))),
        estimate.map(|estimate| format!("estimate = \"{estimate}\"")),
        is_setup.then(|| "setup = true".to_owned()),
        measure.unit.map(|unit| format!("unit = \"{unit}\"")),
        measure.is_per_piece.then(|| "per-piece = true".to_owned()),
    ];
    match Vec::from_iter(fields.into_iter().flatten())
        .join(", ")
        .as_str()
    {
        "" => word(RoleWord::Time(None)),
        fields => format!("{{ {fields} }}"),
    }
}

impl ColumnProposal {
    fn name_machine(&mut self, machine: &MachineRoles, number: usize, may_repeat: bool) -> String {
        let mut name = one_line(without_unit(&machine.name));
        if name.is_empty() {
            name = format!("M{number}");
        } else if !may_repeat && self.machines.contains(&name) {
            name = format!("{name} ({number})");
        }
        self.machines.push(name.clone());
        name
    }

    /// For a column that the bare reader skips. `taken` are the topics that have their column.
    fn other_role(
        &mut self,
        guess: &TableGuess<'_>,
        column: usize,
        taken: &mut Vec<Topic>,
        fallbacks: &mut Vec<String>,
    ) -> Option<(String, &'static str)> {
        let (name, cells) = (guess.frame.name(column), guess.frame.values(column));
        let filled = cells.clone().filter(|cell| !is_blank(cell));
        let is_dated = look(&guess.frame, column) != DateLook::Neither;
        let is_ahead = is_dated
            && !PAST_DATE.has_any(&lower_case(name))
            && lower_case(name).concat() != "date";
        let named = promises::topic(name).or_else(|| Topic::within(name));
        let topic = named
            .filter(|&it| !(is_dated && it == Topic::Attribute))
            .or(is_ahead.then_some(Topic::Due))?;
        filled.clone().next().filter(|_| !taken.contains(&topic))?;
        let are_numbers = filled.clone().all(is_time);
        let plain = |role| word(RoleWord::Plain(role));
        let found = match topic {
            Topic::Due | Topic::Release => {
                let role = plain(if topic == Topic::Due {
                    ColumnRole::Due
                } else {
                    ColumnRole::Release
                });
                if is_dated || filled.clone().all(is_compact_date) {
                    self.dates
                        .extend(filled.map(|cell| (cell.to_owned(), possible_dates(cell))));
                    (
                        role,
                        if named == Some(topic) {
                            ""
                        } else {
                            "CHECK: are these the due dates?"
                        },
                    )
                } else if !are_numbers
                    || promises::topic(name).is_none()
                    || filled.clone().all(is_serial_date)
                {
                    return Some((
                        SKIP.to_owned(),
                        "CHECK: with dates or numbers, this could be \"due\" or \"release\".",
                    ));
                } else {
                    let unit: Option<Unit> =
                        unit_in(name).filter(|_| guess.roles.scale.unit.is_some());
                    (
                        unit.map_or(role.clone(), |unit| {
                            format!("{{ role = {role}, unit = \"{unit}\" }}")
                        }),
                        "",
                    )
                }
            }
            Topic::Weight => (
                plain(ColumnRole::Weight),
                "CHECK: what lateness counts, not a mass.",
            ),
            Topic::Quantity => (
                plain(ColumnRole::Quantity),
                "CHECK: it counts only for times with per-piece = true.",
            ),
            Topic::Family => {
                self.families = distinct(filled);
                (plain(ColumnRole::Family), "")
            }
            Topic::Site if self.sites.is_empty() && promises::topic(name).is_some() => {
                self.sites = distinct(filled.flat_map(listed_sites));
                (
                    plain(ColumnRole::Factory),
                    "CHECK: each job is tied to its site.",
                )
            }
            Topic::Started => (word(RoleWord::Started), "CHECK: these jobs come first."),
            Topic::Finished => (word(RoleWord::Finished), "CHECK: these rows are left out."),
            Topic::Status => {
                let states = Some(distinct(filled)).filter(|it| it.len() <= MOST_STATES)?;
                fallbacks.push(status(&states, false));
                (
                    status(&states, true),
                    "CHECK: started jobs come first, and finished rows are left out.",
                )
            }
            Topic::Site | Topic::Attribute => return None,
        };
        taken.push(topic);
        Some(found)
    }
}

fn status(states: &[String], has_started: bool) -> String {
    let mut lists = [Vec::new(), Vec::new(), Vec::new()];
    for state in states {
        let word = lower_case(state).concat();
        let index = if FINISHED.has(&word) {
            2
        } else {
            usize::from(has_started && STARTED.has(&word))
        };
        lists[index].push(state);
    }
    let [waiting, started, finished] = lists.map(|it| list(&it));
    format!("{{ waiting = {waiting}, started = {started}, finished = {finished} }}")
}
