//! The result, runtime and reference files of MOEA Framework, a format that Borg shares.
//!
//! Up to version 4 the header has `# Variables = ` and `# Objectives = `. Version 5 has
//! `# NumberOfObjectives=` and the like, and a line such as `# Objective.1.Definition=Maximize` for
//! each variable, objective and constraint. An entry has properties such as `//NFE=100`, then a
//! solution a line, and ends with a lone `#`.
//!
//! The forms are those of the framework's `ResultFileWriter`, `ResultFileReader` and constraints.

use std::collections::HashMap;

use super::directions;
use super::error::{ParseError, ParseFault};
use super::feasibility::{Bounds, Check};
use super::role::Role;
use super::table::{Entry, Gap, Table};

/// The framework's default tolerance.
const EPSILON: f64 = 1e-10;

/// Adds what the comments declare. Any file may say `# objectives: 2`.
pub(super) fn declare(table: &mut Table<'_>) -> Result<(), ParseError> {
    let header = Header::of(table)?;
    let is_runtime = find_entries(table, header.is_present())?;
    if !header.is_present() {
        if is_runtime && table.width > 2 && table.header.is_empty() {
            table.doubt = Some(ParseFault::UnsureVariables.at(None));
        }
        return Ok(());
    }
    let [variables, objectives, constraints] =
        ["variable", "objective", "constraint"].map(|kind| header.count(kind));
    // A row may lack the variables, the constraints or both.
    let forms = [
        (variables, constraints),
        (0, constraints),
        (variables, 0),
        (0, 0),
    ];
    let mut starts = forms
        .iter()
        .filter(|(before, after)| before + objectives + after == table.width);
    let start = starts.next().map(|form| form.0);
    let Some(start) = start.filter(|&start| starts.all(|form| form.0 == start)) else {
        let fault = ParseFault::Misfit(table.width, variables, objectives, constraints);
        table.doubt = table.rows.first().map(|row| fault.at(row.line));
        if let Some(error) = table.doubt.take_if(|_| header.has_definitions()) {
            return Err(error);
        }
        table.declared.objective_count = Some(objectives);
        return Ok(());
    };
    let (mut roles, mut names) = (vec![Some(Role::Skipped); start], vec![String::new(); start]);
    for index in 0..objectives {
        let definition = header.definition("objective", index).unwrap_or_default();
        let goal = directions::stated(&definition.class).map(|goal| (start + index, goal));
        table.declared.goals.extend(goal);
        roles.push(Some(Role::Objective));
        names.push(definition.name);
    }
    for index in 0..table.width - roles.len() {
        let bounds = match header.definition("constraint", index) {
            Some(definition) => definition.bounds(),
            None => Some(Bounds::new(-EPSILON, EPSILON)),
        };
        roles.push(Some(Role::Check(
            bounds.map_or(Check::Unknown, Check::Within),
        )));
    }
    if table.header.is_empty() && names[start..].iter().all(|name| !name.is_empty()) {
        table.header = vec![table.store(1, names.iter().map(String::as_str))];
    }
    (table.declared.roles, table.doubt) = (roles, None);
    Ok(())
}

/// The properties that describe the columns, by their keys in lower case.
struct Header(HashMap<String, String>);

/// A class and the arguments of its constructor, as in `LessThan("mass",5.0,1.0E-10)`.
#[derive(Default)]
struct Definition {
    class: String,
    name: String,
    numbers: Vec<f64>,
}

impl Header {
    fn of(table: &Table<'_>) -> Result<Self, ParseError> {
        let mut properties = HashMap::new();
        for remark in table.remarks.iter().filter(|remark| remark.marker != "//") {
            let Some((key, value)) = remark.text.split_once(['=', ':']) else {
                continue;
            };
            let key = key.to_lowercase().replace([' ', '_'], "");
            let (key, value) = (key.trim_start_matches("numberof"), value.trim());
            let is_count = ["variables", "objectives", "constraints"].contains(&key)
                && value.parse::<u32>().is_ok();
            let is_definition = key.ends_with(".definition") && !key.starts_with("variable");
            if (is_count || is_definition)
                && properties
                    .entry(key.to_owned())
                    .or_insert_with(|| value.to_owned())
                    != value
            {
                return Err(ParseFault::SecondHeader.at(remark.line));
            }
        }
        Ok(Self(properties))
    }

    fn is_present(&self) -> bool {
        self.count("objective") > 0
    }

    fn has_definitions(&self) -> bool {
        self.0.keys().any(|key| key.ends_with(".definition"))
    }

    fn count(&self, kind: &str) -> usize {
        let stated = self
            .0
            .get(&format!("{kind}s"))
            .and_then(|count| count.parse().ok());
        stated.unwrap_or_else(|| {
            (0..)
                .map_while(|index| self.definition(kind, index))
                .count()
        })
    }

    fn definition(&self, kind: &str, index: usize) -> Option<Definition> {
        let text = self
            .0
            .get(&format!("{kind}.{}.definition", index + 1))?
            .replace('\\', "");
        let (class, arguments) = text.split_once('(').unwrap_or((&text, ""));
        let arguments = arguments.trim_end_matches(')');
        let quoted = arguments
            .strip_prefix('"')
            .and_then(|rest| rest.rsplit_once('"'));
        let first = arguments
            .split(',')
            .next()
            .filter(|first| first.trim().parse::<f64>().is_err());
        let (name, numbers) = quoted.unwrap_or((first.unwrap_or(""), arguments));
        Some(Definition {
            class: class.rsplit('.').next()?.trim().to_lowercase(),
            name: name.to_owned(),
            numbers: numbers
                .split(',')
                .filter_map(|text| text.trim().parse().ok())
                .collect(),
        })
    }
}

impl Definition {
    /// `None` for a class of the user's own.
    fn bounds(&self) -> Option<Bounds> {
        let count = if ["between", "outside"].contains(&&*self.class) {
            2
        } else {
            1
        };
        let (limits, rest) = self.numbers.split_at_checked(count)?;
        let epsilon = rest.first().copied().unwrap_or(EPSILON);
        let (lower, upper) = (limits[0] - epsilon, limits[count - 1] + epsilon);
        let (at_least, at_most) = (
            Bounds::new(lower, f64::INFINITY),
            Bounds::new(f64::NEG_INFINITY, upper),
        );
        match &*self.class {
            "equal" | "between" => Some(Bounds::new(lower, upper)),
            "notequal" | "outside" => Some(Bounds::new(lower, upper).outside()),
            "lessthanorequal" => Some(at_most),
            "greaterthanorequal" => Some(at_least),
            "lessthan" => Some(at_least.outside()),
            "greaterthan" => Some(at_most.outside()),
            _ => None,
        }
    }
}

/// What a line, or a block of rows, is to the entries.
#[derive(Clone, Copy, PartialEq)]
enum Mark<'a> {
    Rows,
    End,
    /// With the count of evaluations, if it is that.
    Property(Option<&'a str>),
    Other,
}

/// Finds the entries, if the file has any. Gives whether they have properties, as a run's log has.
fn find_entries(table: &mut Table<'_>, has_header: bool) -> Result<bool, ParseError> {
    let mut marks = Vec::from_iter(table.remarks.iter().map(|remark| {
        let mark = match (remark.marker, &*remark.text) {
            ("#", "") => Mark::End,
            ("//", text) if text.is_empty() || text.contains('=') => {
                Mark::Property(text.strip_prefix("NFE="))
            }
            _ => Mark::Other,
        };
        (remark.line, mark)
    }));
    let starts = table
        .rows
        .iter()
        .enumerate()
        .filter(|(index, row)| *index == 0 || row.gap != Gap::None);
    marks.extend(starts.map(|(_, row)| (row.line, Mark::Rows)));
    marks.sort_by_key(|&(line, _)| line);
    let kinds = Vec::from_iter(marks.iter().map(|&(_, mark)| mark));
    let has_properties = kinds.iter().any(|mark| matches!(mark, Mark::Property(_)));
    let is_runtime = has_properties && kinds.contains(&Mark::End);
    let is_closed = kinds.iter().rfind(|&&mark| mark != Mark::Other) == Some(&Mark::End);
    if has_properties && (has_header || is_runtime) && !is_closed {
        return Err(ParseFault::CutShort.at(marks.last().map(|&(line, _)| line)));
    }
    // Elsewhere, several lines of `#` in a row are one break.
    let each_ends_an_entry = is_closed
        && (1..kinds.len()).any(|at| {
            kinds[at - 1..=at] == [Mark::Rows, Mark::End] && kinds.get(at + 1) != Some(&Mark::End)
        });
    let has_other_breaks =
        kinds.contains(&Mark::Other) || kinds.windows(2).any(|pair| pair == [Mark::Rows; 2]);
    if !(has_header || is_runtime || each_ends_an_entry && !has_other_breaks) {
        return Ok(false);
    }
    let (mut entries, mut previous) = (Vec::<Entry>::new(), None);
    for (line, mark) in marks {
        let begins = match (mark, previous) {
            (Mark::Rows | Mark::Property(_), _) => !matches!(previous, Some(Mark::Property(_))),
            (Mark::End, Some(Mark::End)) => each_ends_an_entry && !entries.is_empty(),
            (Mark::End, Some(Mark::Other)) => {
                each_ends_an_entry && entries.is_empty() && is_after_header(table, line)
            }
            _ => false,
        };
        entries.extend(begins.then_some(Entry { line, label: None }));
        if let (Mark::Property(Some(count)), Some(entry)) = (mark, entries.last_mut()) {
            entry.label = Some(count.trim().to_owned());
        }
        previous = Some(mark);
    }
    (table.declared.entries, table.declared.entry_name) = (entries, "NFE");
    Ok(is_runtime)
}

fn is_after_header(table: &Table<'_>, line: usize) -> bool {
    let above = table.remarks.partition_point(|remark| remark.line < line);
    table.remarks[above - 1].text.contains('=')
}
