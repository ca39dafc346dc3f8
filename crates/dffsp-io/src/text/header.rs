//! The numbers of jobs, machines and factories above a matrix.

use super::lines::Line;
use crate::number::whole_number;
use crate::words::{self, is_in};

/// A third number above this and above the number of jobs is a bound or a seed.
const MOST_LIKELY_FACTORIES: usize = 16;
/// Taillard's header: jobs, machines, seed, upper bound and lower bound.
const LONGEST: usize = 5;

#[derive(Clone, Default)]
pub(super) struct Header {
    pub(super) jobs: usize,
    pub(super) machines: usize,
    pub(super) factories: Option<usize>,
    /// Numbers whose meaning nothing gives.
    pub(super) unexplained: Vec<usize>,
    /// Whether words say which number is which.
    pub(super) is_named: bool,
    pub(super) is_taillard: bool,
    /// The indices of its first line with a number, and of the line after its last.
    pub(super) start: usize,
    pub(super) end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Size {
    Jobs,
    Machines,
    Factories,
    SeedOrBound,
}

/// The sizes that a line such as `jobs: 20` or `# n m` names, and its numbers.
pub(super) fn named_sizes(line: &Line<'_>) -> Option<(Vec<Size>, Vec<usize>)> {
    if line.is_bare() && line.width > 2 || line.width > LONGEST {
        return None;
    }
    sizes_in(&line.text())
}

pub(super) fn sizes_in(text: &str) -> Option<(Vec<Size>, Vec<usize>)> {
    let (mut sizes, mut numbers) = (Vec::new(), Vec::new());
    let words = words::lower_case(text);
    for (index, word) in words.iter().enumerate() {
        let qualifies_next = words
            .get(index + 1)
            .is_some_and(|next| is_in("jobs machines factories", next));
        let size = match word.as_str() {
            "n" if qualifies_next => continue,
            "n" | "jobs" | "njobs" => Size::Jobs,
            "m" | "machines" | "nmachines" | "stages" => Size::Machines,
            "f" | "factories" | "nfactories" => Size::Factories,
            "seed" | "bound" | "ub" | "lb" => Size::SeedOrBound,
            word if is_in(
                "number of nb no num and the initial upper lower count x",
                word,
            ) =>
            {
                continue;
            }
            word => {
                numbers.push(whole_number(word)?.try_into().ok()?);
                continue;
            }
        };
        if size == Size::SeedOrBound || sizes.last() != Some(&size) {
            sizes.push(size);
        }
    }
    (!sizes.is_empty() && (numbers.is_empty() || numbers.len() == sizes.len()))
        .then_some((sizes, numbers))
}

/// The ways to read a header at or after `from`, the likeliest first.
pub(super) fn candidates(lines: &[Line<'_>], from: usize) -> Vec<Header> {
    let mut headers = Vec::from_iter(named(lines, from));
    // A lone number above `n m` counts the file's instances.
    let is_count = |index: usize| {
        index == 0 && lines[0].width == 1 && lines.get(1).is_some_and(|next| next.width > 1)
    };
    let Some(start) = (from..lines.len()).find(|&index| lines[index].is_bare() && !is_count(index))
    else {
        return headers;
    };
    // Words outrank places, but `# n m` may stand over more numbers than it names.
    let fits_words = |header: &Header, named: &Header| {
        (header.jobs, header.machines) == (named.jobs, named.machines) && header.end > named.end
    };
    let named = headers.first().cloned();
    // Only wider rows below can show that a fourth and fifth lone number are not yet times.
    let has_rows_below = lines[start..]
        .iter()
        .take(LONGEST + 1)
        .any(|line| line.width > 1);
    let longest = if has_rows_below && lines[start].width == 1 {
        LONGEST
    } else {
        3
    };
    let mut numbers = Vec::new();
    for (index, line) in lines.iter().enumerate().skip(start) {
        let Some(more) = whole_numbers(line)
            .filter(|_| index == start || line.width == 1 && numbers.len() < longest)
        else {
            break;
        };
        numbers.extend(more);
        if let [jobs, machines, ref rest @ ..] = numbers[..] {
            let factories = match *rest {
                [count] if count <= jobs.max(MOST_LIKELY_FACTORIES) => Some(count),
                _ => None,
            };
            let is_taillard = numbers.len() == LONGEST;
            let unexplained = if factories.is_some() || is_taillard {
                Vec::new()
            } else {
                rest.to_vec()
            };
            let header = Header {
                jobs,
                machines,
                factories,
                unexplained,
                is_named: false,
                is_taillard,
                start,
                end: index + 1,
            };
            if named
                .as_ref()
                .is_none_or(|named| fits_words(&header, named))
            {
                headers.push(header);
            }
        }
    }
    headers
}

fn whole_numbers(line: &Line<'_>) -> Option<Vec<usize>> {
    if !line.is_bare() || line.width > LONGEST {
        return None;
    }
    line.tokens()
        .map(|token| whole_number(token)?.try_into().ok())
        .collect()
}

fn named(lines: &[Line<'_>], from: usize) -> Option<Header> {
    let mut header = Header {
        is_named: true,
        ..Header::default()
    };
    let (mut jobs, mut machines, mut start) = (None, None, None);
    let mut awaited = Vec::new();
    for (index, line) in lines.iter().enumerate().skip(from) {
        let numbers = match named_sizes(line) {
            Some((sizes, numbers)) => {
                header.is_taillard |= line
                    .label
                    .to_lowercase()
                    .contains("number of jobs, number of machines");
                awaited = sizes;
                if line.is_comment { Vec::new() } else { numbers }
            }
            None if !line.is_bare() => continue,
            None => match whole_numbers(line).filter(|numbers| numbers.len() <= awaited.len()) {
                Some(numbers) => numbers,
                None => break,
            },
        };
        for (size, &number) in awaited.drain(..numbers.len()).zip(&numbers) {
            match size {
                Size::Jobs => jobs = Some(number),
                Size::Machines => machines = Some(number),
                Size::Factories => header.factories = Some(number),
                Size::SeedOrBound => {}
            }
            start.get_or_insert(index);
            header.end = index + 1;
        }
        if numbers.len() > 1 {
            awaited.clear();
        }
        if jobs.is_some()
            && machines.is_some()
            && line.width > 0
            && lines
                .get(index + 1)
                .is_some_and(|next| next.width > 1 && named_sizes(next).is_none())
        {
            break;
        }
    }
    Some(Header {
        jobs: jobs?,
        machines: machines?,
        start: start?,
        ..header
    })
}
