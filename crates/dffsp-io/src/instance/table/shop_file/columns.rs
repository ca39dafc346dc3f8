//! The section `[columns]`: from what it says of each name to the roles of a table's columns.

use dffsp_model::Decimal;

use super::node::Node;
use crate::error::{Error, quote};
use crate::instance::table::amount::{Measure, Scale};
use crate::instance::table::given::Given;
use crate::instance::table::roles::{ColumnRole, ColumnRoles, MachineRoles, TimeColumns};
use crate::lexicon::estimate::Estimate;
use crate::lexicon::units::unit_word;
use dffsp_model::Unit;

/// What a column is, in a word.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::instance::table) enum RoleWord {
    Plain(ColumnRole),
    Time(Option<Estimate>),
    Setup,
    Started,
    Finished,
    /// Its values say what has started and what is finished.
    Status,
    Skip,
}

pub(in crate::instance::table) const ROLE_WORDS: [(&str, RoleWord); 20] = [
    ("job", RoleWord::Plain(ColumnRole::Label)),
    ("machine", RoleWord::Plain(ColumnRole::Machine)),
    ("step", RoleWord::Plain(ColumnRole::Step)),
    ("time", RoleWord::Time(None)),
    ("best", RoleWord::Time(Some(Estimate::Best))),
    ("usual", RoleWord::Time(Some(Estimate::Usual))),
    ("worst", RoleWord::Time(Some(Estimate::Worst))),
    ("setup", RoleWord::Setup),
    ("unit", RoleWord::Plain(ColumnRole::Unit)),
    ("quantity", RoleWord::Plain(ColumnRole::Quantity)),
    ("due", RoleWord::Plain(ColumnRole::Due)),
    ("release", RoleWord::Plain(ColumnRole::Release)),
    ("weight", RoleWord::Plain(ColumnRole::Weight)),
    ("family", RoleWord::Plain(ColumnRole::Family)),
    ("site", RoleWord::Plain(ColumnRole::Factory)),
    ("factory", RoleWord::Plain(ColumnRole::Factory)),
    ("started", RoleWord::Started),
    ("finished", RoleWord::Finished),
    ("status", RoleWord::Status),
    ("skip", RoleWord::Skip),
];

/// What the shop file says of one column, whose name is the node's key.
pub(super) struct ColumnRule<'a> {
    pub(super) node: &'a Node,
    pub(super) role: RoleWord,
    machine: Option<&'a str>,
    site: Option<&'a Node>,
    is_setup: bool,
    pub(super) measure: Measure,
    /// The weight for each word.
    pub(super) weights: Vec<(&'a str, Decimal)>,
    /// The values of a status that mean waiting, started and finished.
    pub(super) states: [Option<Vec<String>>; 3],
}

pub(super) fn unit(node: &Node) -> Result<Unit, Error> {
    let what = "\"s\", \"min\", \"h\" or \"d\"";
    unit_word(node.text(what)?).ok_or_else(|| node.expected(what))
}

pub(super) fn read(section: &Node) -> Result<Vec<ColumnRule<'_>>, Error> {
    let mut rules = Result::<Vec<_>, _>::from_iter(section.entries()?.iter().map(rule))?;
    // Unless a time waits for a machine's name, "machine" says that the column is one.
    let names_machines = RoleWord::Plain(ColumnRole::Machine);
    if !rules.iter().any(|it| it.is_time() && it.machine.is_none()) {
        for rule in rules.iter_mut().filter(|it| it.role == names_machines) {
            rule.role = RoleWord::Time(None);
        }
    }
    let has = |role| rules.iter().any(|it| it.role == RoleWord::Plain(role));
    for (index, rule) in rules.iter().enumerate() {
        let is_single = matches!(rule.role, RoleWord::Plain(role) if role != ColumnRole::Label);
        if let Some(first) =
            (rules[..index].iter().take_while(|_| is_single)).find(|it| it.role == rule.role)
        {
            return Err(rule.node.error(format_args!(
                "{} has this role too; skip one of them",
                quote(&first.node.key)
            )));
        }
        if rule.measure.is_per_piece && !has(ColumnRole::Quantity) {
            return Err(rule
                .node
                .error("a time per piece needs a column with the role \"quantity\""));
        }
        if rule.machine.is_some() && has(ColumnRole::Machine) {
            return Err(rule
                .node
                .error("another column names each row's machine, so leave out machine here"));
        }
    }
    if has(ColumnRole::Machine) && !has(ColumnRole::Label) {
        return Err(section.error("a table with a row for each operation needs a column \"job\""));
    }
    if !rules.iter().any(ColumnRule::is_time) {
        return Err(
            section.error("no column holds times; give one a role such as { machine = \"Cut\" }")
        );
    }
    Ok(rules)
}

fn rule(node: &Node) -> Result<ColumnRule<'_>, Error> {
    const KEYS: [&str; 11] = [
        "role",
        "machine",
        "estimate",
        "setup",
        "per-piece",
        "site",
        "unit",
        "values",
        "waiting",
        "started",
        "finished",
    ];
    let mut fields = [None; 11];
    match node.is_table() {
        true => fields = node.fields(KEYS)?,
        false => fields[0] = Some(node),
    }
    let [
        word,
        machine,
        estimate,
        setup,
        per_piece,
        site,
        own_unit,
        values,
        states @ ..,
    ] = fields;
    let mut role = match word {
        Some(word) => word
            .choice(&ROLE_WORDS)
            .map_err(|error| with_misplaced_key(error, node))?,
        None if states.iter().any(Option::is_some) => RoleWord::Status,
        None => RoleWord::Time(None),
    };
    let is_setup = role == RoleWord::Setup || setup.map_or(Ok(false), Node::truth)?;
    let allowed = match role {
        RoleWord::Time(None) | RoleWord::Setup => &KEYS[..7],
        RoleWord::Time(_) => &["role", "machine", "setup", "per-piece", "site", "unit"],
        RoleWord::Plain(ColumnRole::Due | ColumnRole::Release) => &["role", "unit"],
        RoleWord::Plain(ColumnRole::Weight) => &["role", "values"],
        RoleWord::Status => &["role", "waiting", "started", "finished"],
        _ => &["role"],
    };
    let mut keys = KEYS.iter().zip(fields);
    if let Some(odd) = keys.find_map(|(key, field)| field.filter(|_| !allowed.contains(key))) {
        return Err(odd.error(format_args!(
            "this role takes only the keys {}",
            allowed.join(", ")
        )));
    }
    if role == RoleWord::Status && states.iter().all(Option::is_none) {
        return Err(
            node.error("list its values, as in { started = [\"running\"], finished = [\"done\"] }")
        );
    }
    if estimate.is_some() || role == RoleWord::Setup {
        role = estimate.map_or(Ok(RoleWord::Time(None)), |it| it.choice(&ROLE_WORDS[4..7]))?;
    }
    let [waiting, started, finished] = states.map(|list| list.map(Node::texts).transpose());
    let weights = values.map_or(Ok(&[][..]), Node::entries)?;
    Ok(ColumnRule {
        node,
        role,
        machine: machine.map(|it| it.text("a machine's name")).transpose()?,
        site,
        is_setup,
        measure: Measure {
            unit: own_unit.map(unit).transpose()?,
            is_per_piece: per_piece.map_or(Ok(false), Node::truth)?,
        },
        weights: Result::from_iter(
            weights
                .iter()
                .map(|it| it.decimal().map(|weight| (&*it.key, weight))),
        )?,
        states: [waiting?, started?, finished?],
    })
}

/// In TOML, a key below `[columns]` belongs to it.
fn with_misplaced_key(error: Error, node: &Node) -> Error {
    if node
        .key
        .chars()
        .all(|it| it.is_ascii_lowercase() || it == '-')
    {
        return error.with_remedy("if this is no column but a setting, move it above [columns]");
    }
    error
}

impl ColumnRule<'_> {
    fn is_time(&self) -> bool {
        matches!(self.role, RoleWord::Time(_))
    }
}

/// The machines come in the order of the rules, wherever their `columns` stand in the table.
pub(super) fn roles(
    rules: &[ColumnRule<'_>],
    columns: &[usize],
    given: &Given,
    scale: Scale,
) -> Result<ColumnRoles, Error> {
    let mut roles = ColumnRoles::default();
    roles.scale = scale;
    let is_long = (rules.iter()).any(|it| it.role == RoleWord::Plain(ColumnRole::Machine));
    for (rule, &column) in rules.iter().zip(columns) {
        roles.measures.insert(column, rule.measure);
        let estimate = match rule.role {
            RoleWord::Time(estimate) => estimate,
            RoleWord::Plain(role) => {
                roles.assign(role, [column]);
                continue;
            }
            _ => continue,
        };
        // A unit that cannot be converted is this file's fault, not a cell's.
        (scale.amount(0.into(), rule.measure.unit)).map_err(|error| rule.node.own(error))?;
        let name = machine_name(rule, is_long, given)?;
        let site = rule.site.map_or(Ok(""), |node| {
            let site = node.text("a site's name")?;
            given
                .factories
                .index(site)
                .map_err(|error| node.own(error))?;
            Ok::<_, Error>(site)
        })?;
        let known = (roles.machines.iter()).rposition(|it| it.name == name && it.site == site);
        let index = known.unwrap_or_else(|| {
            roles.machines.push(MachineRoles {
                name: name.to_owned(),
                site: site.to_owned(),
                ..MachineRoles::default()
            });
            roles.machines.len() - 1
        });
        let machine = &mut roles.machines[index];
        let parts = if rule.is_setup {
            &mut machine.setup
        } else {
            &mut machine.run
        };
        if (parts.iter()).any(|it| it.0 == estimate || it.0.is_none() != estimate.is_none()) {
            return Err(rule.node.error(
                "an earlier column gives this time too; tell them apart with estimate = \"best\", \
                 \"usual\" or \"worst\", or with setup = true",
            ));
        }
        parts.push((estimate, column));
    }
    check_complete(&roles, rules, columns).map(|()| roles)
}

fn machine_name<'a>(rule: &ColumnRule<'a>, is_long: bool, given: &Given) -> Result<&'a str, Error> {
    let name = match rule.machine {
        _ if is_long => return Ok(""),
        Some(name) if !name.is_empty() => name,
        None if rule.role == RoleWord::Time(None) && !rule.is_setup => &rule.node.key,
        _ => {
            return Err(rule
                .node
                .error("say whose it is, as in { machine = \"Cut\", ... }"));
        }
    };
    if !given.route.is_empty() && !given.route.iter().any(|it| it == name) {
        return Err(rule.node.error(format_args!(
            "{} is not among machines = [...]; add it there",
            quote(name)
        )));
    }
    Ok(name)
}

fn check_complete(
    roles: &ColumnRoles,
    rules: &[ColumnRule<'_>],
    columns: &[usize],
) -> Result<(), Error> {
    let error = |column: usize, message: &str| {
        let (rule, _) = (rules.iter().zip(columns))
            .find(|it| *it.1 == column)
            .expect("a rule gave the role");
        Err(rule.node.error(message))
    };
    for machine in &roles.machines {
        if let ([], [(_, column), ..]) = (&machine.run[..], &machine.setup[..]) {
            return error(
                *column,
                "this is a set-up, but no column gives the time of its machine",
            );
        }
        for parts in [&machine.run, &machine.setup] {
            if let ([(_, column), ..], None) = (&parts[..], TimeColumns::of(parts)) {
                return error(
                    *column,
                    "an estimate needs columns for both best and worst; for a single time, leave it out",
                );
            }
        }
    }
    Ok(())
}
