//! The rows that are no jobs.

use std::collections::HashSet;

use super::columns::Candidate;
use super::frame::Frame;
use super::whole::{Doubt, Guess, Subject};
use crate::error::quote;
use crate::instance::table::names::{distinct, folded};
use crate::instance::table::read::rows::row_names;
use crate::instance::table::shop_file::column::Role;
use crate::instance::table::shop_file::keys::Treatment;
use crate::instance::table::shop_file::values::Text;
use crate::lexicon::number::{is_blank, rough_value};
use crate::lexicon::planning_words as known;
use crate::lexicon::time_label::TimeLabel;
use crate::lexicon::topic::Topic;
use crate::lexicon::units::unit_word;
use crate::lexicon::words::{is_total, lower_case, without_remark};
use crate::source::cells::{TableRow, commonest};

enum Verdict {
    Job,
    Skip,
    /// With what follows its name in a sentence.
    Unsure(&'static str),
}

struct Judge<'a> {
    frame: &'a Frame<'a>,
    /// The columns of the job and, in a long table, the machine.
    labels: Vec<usize>,
    times: Vec<usize>,
}

pub(super) fn judge(
    frame: &Frame<'_>,
    columns: &mut [Candidate],
    skips: &[String],
    guess: &mut Guess,
) {
    let indices = |role| {
        columns
            .iter()
            .filter(move |column| column.has(role))
            .map(|column| column.index)
    };
    let labels = [Role::Job, Role::Machine]
        .into_iter()
        .filter_map(|role| indices(role).next())
        .collect();
    let judge = Judge {
        frame,
        labels,
        times: indices(Role::Time).collect(),
    };
    let end = frame
        .body
        .iter()
        .rposition(|&row| !judge.is_footnote(row))
        .map_or(0, |last| last + 1);
    guess.shop.stop_at = frame.body.get(end).map(|row| Text(lasting(&row.text())));
    let (mut jobs, mut skipped) = (Vec::new(), HashSet::new());
    for &row in &frame.body[..end] {
        let names = || row_names(row, &judge.labels);
        let asked = skips
            .iter()
            .find(|skip| names().any(|name| folded(name) == folded(skip)));
        let name = asked
            .map(String::as_str)
            .or(names().find(|name| is_total(name)))
            .or(names().next())
            .unwrap_or("");
        guess.used_skips.extend(asked.cloned());
        match if asked.is_some() || skipped.contains(name) {
            Verdict::Skip
        } else {
            judge.verdict(row, name)
        } {
            Verdict::Job => {
                jobs.push(row);
                continue;
            }
            Verdict::Skip => {}
            Verdict::Unsure(reason) => guess.doubts.push(doubt(row, name, reason)),
        }
        let name = if row.is_comment() { "# *" } else { name };
        if skipped.insert(name) {
            guess.shop.skip_rows.0.push(name.to_owned());
        }
    }
    if let Some(row) = jobs.iter().find(|row| row.is_hidden()) {
        guess.shop.hidden_rows = Some(Treatment::Skip);
        guess.doubts.push(Doubt::of_line(
            row.line(),
            "a row is hidden or filtered out",
        ));
    }
    let last = judge.times.last().copied().unwrap_or(0);
    if let Some(row) = jobs.iter().find(|row| row.ends_before(last)) {
        guess.doubts.push(Doubt::of_line(
            row.line(),
            "a row is too short, and any of its cells may be the missing one",
        ));
    }
    judge.check_shape(&jobs, columns, guess);
}

/// Without a header, or with a row for each machine, a line of another length has lost a cell, or
/// gives the size of a benchmark.
pub(super) fn odd_line(frame: &Frame<'_>, is_transposed: bool) -> Option<Doubt> {
    let (rows, first) = (&frame.data, frame.data.first()?);
    let width = commonest(rows.iter().map(|row| row.written_width()));
    let is_odd = |row: &&TableRow<'_>| row.width() > width || row.written_width() < width;
    let is_checked = !frame.has_header() || is_transposed && first.ends_before(usize::MAX);
    let sizes = [0, 1].map(|column| first.cell(column).parse().ok());
    let gives_size = !frame.has_header()
        && [[rows.len() - 1, width], [width, rows.len() - 1]]
            .contains(&sizes.map(Option::unwrap_or_default));
    let line = rows
        .iter()
        .find(is_odd)
        .filter(|_| is_checked)
        .or(gives_size.then_some(first))?
        .line();
    let reason = "this line seems to be no row of times like the others".to_owned();
    Some(Doubt {
        subject: Subject::Line(line),
        reason,
    })
}

fn doubt(row: TableRow<'_>, name: &str, reason: &str) -> Doubt {
    let subject = Subject::Row {
        name: Some(name.to_owned()),
        line: row.line(),
    };
    Doubt {
        subject,
        reason: format!("the row {} {reason}", quote(name)),
    }
}

/// A pattern that also fits next week's text: `Printed on *` for `Printed on 4 May`.
fn lasting(text: &str) -> String {
    match text.find(|sign: char| sign.is_ascii_digit()) {
        Some(end @ 8..) => format!("{}*", &text[..end]),
        _ => text.to_owned(),
    }
}

/// Whether a row is called `Set-up`, `Due date`, `No. of machines`, `Cut worst` or the like.
fn names_no_job(name: &str, words: &[String]) -> bool {
    let label = TimeLabel::parse(name, false, false);
    name.ends_with(':')
        || label.is_setup && label.machine.is_empty()
        || known::PERHAPS_NO_JOB.has(&words.concat())
        || words
            .last()
            .is_some_and(|word| ["machines", "max", "worst"].contains(&word.as_str()))
        || matches!(
            Topic::of(name),
            Some(Topic::Quantity | Topic::Due | Topic::Release | Topic::Weight)
        )
}

/// Whether the last of several numbers is the sum of the others.
fn adds_up(cells: impl Iterator<Item = impl AsRef<str>>) -> bool {
    let values = Vec::from_iter(cells.map(|cell| rough_value(cell.as_ref()).unwrap_or(0.0)));
    let sum: f64 = values.iter().sum();
    matches!(values[..], [_, _, .., last] if (sum / last - 2.0).abs() < 1e-6)
}

impl Judge<'_> {
    fn has_times(&self, row: TableRow<'_>) -> bool {
        self.times.iter().any(|&column| !is_blank(row.cell(column)))
    }

    /// A job whose times were forgotten must not pass for one.
    fn is_footnote(&self, row: TableRow<'_>) -> bool {
        let (text, is_alone) = (row.text(), row.filled().count() == 1);
        let words = lower_case(&text);
        let is_prose = text.contains(':')
            || words.len() > 4
            || text.starts_with('*')
            || words.first().is_some_and(|word| known::FOOTNOTE.has(word));
        let stands_apart =
            row.ends_before(self.times.first().copied().unwrap_or(0)) || row.follows_blank();
        !row.has_time()
            && (is_alone && stands_apart
                || is_prose
                    && (is_alone || stands_apart || !self.has_times(row))
                    && row.filled().count() < 4)
    }

    fn verdict(&self, row: TableRow<'_>, name: &str) -> Verdict {
        if row.is_comment() || !self.frame.has_header() && row.line() < self.frame.first_line() {
            return Verdict::Skip;
        } else if row.is_struck() {
            return Verdict::Unsure("is struck out");
        }
        if let &[job, machine] = &self.labels[..] {
            return match [job, machine].map(|column| row.merged_name(column)) {
                [job, ""] if is_total(name) || known::TOTAL.has_any(&lower_case(job)) => {
                    Verdict::Skip
                }
                ["", _] if is_total(name) => Verdict::Skip,
                [job_name, _] if is_total(name) => self.long_total(
                    if name == job_name {
                        [job, machine]
                    } else {
                        [machine, job]
                    },
                    row,
                ),
                _ => Verdict::Job,
            };
        }
        let (words, mut cells) = (
            lower_case(without_remark(name)),
            self.times.iter().map(|&column| row.cell(column)),
        );
        let is_filler =
            |word: &String| known::BESIDE_CAPACITY.has(word) || unit_word(word).is_some();
        let says_capacity = known::CAPACITY.has_any(&words);
        let is_capacity = (says_capacity || words.len() > 1)
            && words
                .iter()
                .all(|word| known::CAPACITY.has(word) || is_filler(word));
        if is_total(name) || is_capacity {
            Verdict::Skip
        } else if says_capacity || known::TOTAL.has_any(&words) {
            Verdict::Unsure("could be a total or a capacity")
        } else if name.len() < 3 || name.as_bytes().iter().any(u8::is_ascii_digit) {
            // Most names of jobs have a number, and need no closer look.
            Verdict::Job
        } else if words.last().is_some_and(|word| word == "machines")
            && cells.clone().all(|cell| cell == "1")
        {
            Verdict::Skip
        } else if names_no_job(name, &words) || cells.any(|cell| cell.ends_with('%')) {
            Verdict::Unsure("seems to be no job, and could change the plan")
        } else {
            Verdict::Job
        }
    }

    /// For a row that says `Total` in the one label, beside a real name in the other.
    fn long_total(&self, [own, other]: [usize; 2], row: TableRow<'_>) -> Verdict {
        let alike = self.frame.body.iter().filter(|alike| {
            alike.value(other) == row.value(other) && alike.value(own) != row.value(own)
        });
        match self.times.first() {
            Some(&time)
                if self.frame.is_own && !adds_up(alike.chain([&row]).map(|row| row.cell(time))) =>
            {
                Verdict::Job
            }
            _ => Verdict::Skip,
        }
    }

    /// Doubts what only the numbers show: a total by another name, or a long table without words.
    fn check_shape(&self, jobs: &[TableRow<'_>], columns: &mut [Candidate], guess: &mut Guess) {
        let count = |column: usize| distinct(jobs.iter().map(|row| row.value(column))).len();
        if let &[job, _] = &self.labels[..] {
            let names = distinct(jobs.iter().map(|row| row.value(job)));
            if !self.frame.is_own
                && HashSet::<String>::from_iter(names.iter().map(|name| folded(name))).len()
                    < names.len()
            {
                guess.doubts.push(Doubt::of_line(
                    self.frame.first_line(),
                    "some names of jobs differ only in case or spacing",
                ));
            }
            return;
        }
        let has_enough = |length: usize, others: usize| length > 3 || others > 2;
        let is_total_row = self
            .times
            .iter()
            .all(|&column| adds_up(jobs.iter().map(|row| row.cell(column))));
        if let Some(&row) = jobs
            .last()
            .filter(|_| is_total_row && has_enough(jobs.len(), self.times.len()))
        {
            let is_unnamed =
                |row: &&TableRow<'_>| self.labels.iter().any(|&job| row.value(job).is_empty());
            let is_plain_total = is_unnamed(&&row) && jobs.iter().filter(is_unnamed).count() == 1;
            let name = row_names(row, &self.labels)
                .next()
                .filter(|_| !is_plain_total)
                .unwrap_or("");
            guess.shop.skip_rows.0.push(name.to_owned());
            guess
                .doubts
                .extend((!is_plain_total).then(|| doubt(row, name, "adds up the others")));
        }
        let is_total_column = jobs
            .iter()
            .all(|row| adds_up(self.times.iter().map(|&column| row.cell(column))));
        let is_plain = |column: &&mut Candidate| {
            column
                .column
                .as_ref()
                .is_some_and(|own| own.role == Role::Time && own.estimate.is_none())
        };
        if let Some(last) = columns.iter_mut().rfind(is_plain).filter(|_| {
            is_total_column && jobs.len() > 1 && has_enough(self.times.len(), jobs.len())
        }) {
            last.doubt(Role::Skip, "adds up the columns before it");
        }
        if let [first, second, _, ..] = columns
            && second.topic.is_none()
            && count(first.index) < jobs.len()
        {
            let pairs = HashSet::<_>::from_iter(
                jobs.iter()
                    .map(|row| [first.index, second.index].map(|column| row.value(column))),
            );
            if count(first.index).min(count(second.index)) > 1
                && count(first.index) * count(second.index) == jobs.len()
                && pairs.len() == jobs.len()
            {
                second.doubt.get_or_insert(
                    "could name the machine of each row, if it is called \"machine\"",
                );
            }
        }
    }
}
