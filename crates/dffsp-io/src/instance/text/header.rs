//! The numbers of jobs, machines and factories.

use std::fmt;

use super::families;
use super::lines::{Line, run};
use crate::error::Error;
use crate::lexicon::heading::numbered_rows;
use crate::lexicon::number::whole_number;
use crate::lexicon::sizes::{SizeWord, sizes_in};
use crate::lexicon::vocabulary::TAILLARD_CAPTION;
use crate::limits::check_limits;
use crate::rows::RowKind;

/// Taillard's header: jobs, machines, seed, upper bound and lower bound.
const LONGEST: usize = 5;

/// A size is 0 until it is given.
#[derive(Clone, Default)]
pub(super) struct Header<'a> {
    pub(super) jobs: usize,
    pub(super) machines: usize,
    pub(super) factories: Option<usize>,
    /// The line of its first number.
    pub(super) line: Line<'a>,
    /// Without one in the file, the size is that of the matrix.
    pub(super) is_written: bool,
    /// Whether words say which number is which.
    pub(super) is_named: bool,
    pub(super) is_taillard: bool,
    pub(super) skipped: Vec<String>,
}

impl<'a> Header<'a> {
    pub(super) fn has_size(&self) -> bool {
        self.jobs > 0 && self.machines > 0
    }

    /// The number of rows and of times in each.
    pub(super) fn shape(&self, rows: RowKind) -> [usize; 2] {
        match rows {
            RowKind::Jobs => [self.jobs, self.machines],
            RowKind::Machines => [self.machines, self.jobs],
        }
    }

    /// Whether a number with no caption is too large to count factories, and so a seed or bound.
    pub(super) fn is_bound(&self, number: usize) -> bool {
        number > self.jobs.max(16)
    }

    /// Reads a line such as `jobs: 20`, or a caption such as `# n m` and the numbers below it.
    /// Like all that take from `lines`, it returns the number of lines used.
    pub(super) fn take_named(&mut self, lines: &[Line<'a>]) -> Result<usize, Error> {
        let (words, numbers) = sizes_in(lines[0].text).unwrap_or_default();
        self.is_taillard |= lines[0].text.to_lowercase().contains(TAILLARD_CAPTION);
        let is_needed = !self.has_size() || words.contains(&SizeWord::Factories);
        if !numbers.is_empty() {
            self.is_named = true;
            self.set(&words, &numbers, lines[0]).map(|()| 1)
        } else if is_needed && lines.get(1).and_then(numbers_on).is_some() {
            self.is_named = true;
            Ok(1 + self.take(&words, &lines[1..])?)
        } else {
            Ok(1)
        }
    }

    /// Reads `n m`, `n m f` or Taillard's five numbers.
    pub(super) fn take_plain(&mut self, lines: &[Line<'a>]) -> Result<usize, Error> {
        self.take(&[SizeWord::Jobs, SizeWord::Machines], lines)
    }

    /// A header may go on in lines of one number, and so may times begin. It ends where they fit.
    fn take(&mut self, words: &[SizeWord], lines: &[Line<'a>]) -> Result<usize, Error> {
        let mut numbers = numbers_on(&lines[0]).unwrap_or_default();
        let first = numbers.len();
        let lone = lines[1..].iter().take_while(|line| line.width == 1);
        numbers.extend(lone.map_while(numbers_on).flatten().take(LONGEST - first));
        let sizes = words.iter().filter(|&&word| word != SizeWord::SeedOrBound);
        let shortest = sizes.count().clamp(first, numbers.len());
        let leaves_rows = |count: usize| {
            let (mut header, rest) = (self.clone(), &lines[1 + count - first..]);
            header.set(words, &numbers[..count], lines[0]).ok()?;
            let times = families::find(rest, &header, false)?.ok()?;
            Some((rest.get(times.length).is_some_and(Line::is_row), count))
        };
        let choices = (shortest..=numbers.len()).filter(|_| shortest < numbers.len());
        let count = match choices.filter_map(leaves_rows).min() {
            Some((_, count)) => count,
            None if numbers.len() < LONGEST => numbers.len(),
            None => shortest,
        };
        self.set(words, &numbers[..count], lines[0])?;
        Ok(1 + count - first)
    }

    fn set(&mut self, words: &[SizeWord], numbers: &[usize], line: Line<'a>) -> Result<(), Error> {
        if !self.is_written {
            (self.line, self.is_written) = (line, true);
        }
        for (word, &number) in words.iter().zip(numbers) {
            let size = match word {
                SizeWord::Jobs => &mut self.jobs,
                SizeWord::Machines => &mut self.machines,
                SizeWord::Factories => self.factories.get_or_insert(0),
                SizeWord::SeedOrBound => continue,
            };
            let cause = match std::mem::replace(size, number) {
                _ if number == 0 => "expected at least 1".to_owned(),
                before if before == 0 || before == number => continue,
                before => format!("it was given before as {before}"),
            };
            return Err(line.refusal(format!("found a size of {number}, but {cause}")));
        }
        self.check_size()?;
        match *numbers.get(words.len()..).unwrap_or_default() {
            [] => {}
            [count] if !self.is_bound(count) => self.set(&[SizeWord::Factories], &[count], line)?,
            [_seed, _upper_bound, _lower_bound] => self.is_taillard = true,
            ref rest if rest.iter().all(|&number| self.is_bound(number)) => self.skipped.push(
                format!("skipped the header's further numbers {rest:?} as a seed or bounds"),
            ),
            _ => return Err(line.refusal("expected a header of jobs, machines and factories")),
        }
        Ok(())
    }

    /// Takes the size of a matrix that has no header. Without labels or pairs, `asked` tells.
    pub(super) fn measure(
        &mut self,
        lines: &[Line<'a>],
        asked: Option<RowKind>,
    ) -> Result<(), Error> {
        let has_pairs = run(lines).all(Line::is_pairs);
        let by_labels = numbered_rows(run(lines).map(|line| line.label));
        self.jobs = run(lines).count();
        self.machines = lines[0].width / (1 + usize::from(has_pairs));
        if by_labels.or(asked.filter(|_| !has_pairs)) == Some(RowKind::Machines) {
            std::mem::swap(&mut self.jobs, &mut self.machines);
        }
        (self.line, self.is_written) = (lines[0], false);
        self.check_size()
    }

    /// The header may give machines first, so the larger number is held to the jobs' limit.
    fn check_size(&self) -> Result<(), Error> {
        let [fewer, more] = [self.jobs.min(self.machines), self.jobs.max(self.machines)];
        check_limits(more, fewer, 1).map_err(|error| error.at(self.line.place()))
    }
}

impl fmt::Display for Header<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, jobs, machines) = (self.line.number, self.jobs, self.machines);
        write!(f, "line {line} starts {jobs} jobs on {machines} machines")
    }
}

/// Whether the first row gives the size, and is not that of a matrix. `known` is what words gave.
pub(super) fn starts_header(lines: &[Line<'_>], known: &Header<'_>) -> bool {
    let Some(numbers) = numbers_on(&lines[0]) else {
        return false;
    };
    if known.has_size() {
        // The numbers may repeat a title such as `20 jobs, 5 machines`.
        let is_repeated = known.is_named && numbers.starts_with(&[known.jobs, known.machines]);
        return is_repeated && has_fitting_times(lines);
    }
    let like_rows = run(lines).take(4).filter(|row| row.width == numbers.len());
    // Lone numbers may be one header.
    let is_like_most =
        like_rows.count() >= run(lines).take(4).count().clamp(2, 3) && numbers.len() > 1;
    !is_like_most || has_fitting_times(lines)
}

/// Whether `lines` start with a plain header, and the times that it announces.
pub(super) fn has_fitting_times(lines: &[Line<'_>]) -> bool {
    let mut header = Header::default();
    let starts_well = lines.first().and_then(numbers_on).is_some();
    starts_well
        && (header.take_plain(lines))
            .is_ok_and(|used| families::find(&lines[used..], &header, false).is_some())
}

/// The numbers on a line that could be part of a header.
pub(super) fn numbers_on(line: &Line<'_>) -> Option<Vec<usize>> {
    let size = |value| whole_number(value)?.try_into().ok();
    (line.is_row() && line.width <= LONGEST).then(|| line.values().map(size).collect())?
}
