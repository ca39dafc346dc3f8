//! Finds the due dates, weights and set-ups that follow a matrix of times.

use std::ops::Range;

use super::lines::TextLine;
use crate::lexicon::number::whole_number;
use crate::lexicon::vocabulary as known;
use crate::lexicon::words::lower_case;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BlockKind {
    DueDates,
    Weights,
    Releases,
    /// Four numbers a job: its release, its due date, and its weights for being early and late.
    Reldue,
    /// For each machine, a row for the job before and a column for the job after.
    SetupMatrices,
    /// One for each operation, laid out like the times.
    SetupTimes,
}

pub(super) struct Block {
    pub(super) kind: BlockKind,
    /// With its captions.
    pub(super) lines: Range<usize>,
}

/// What a caption announces.
pub(super) fn announced(line: &TextLine<'_>) -> Option<BlockKind> {
    let mut words = lower_case(line.label);
    words.push(words.concat());
    let kinds = [
        (known::RELDUE_SECTION, BlockKind::Reldue),
        (known::SETUP_SECTION, BlockKind::SetupTimes),
        (known::RELEASE_SECTION, BlockKind::Releases),
        (known::WEIGHT_SECTION, BlockKind::Weights),
        (known::DUE_SECTION, BlockKind::DueDates),
    ];
    let mut found = kinds.into_iter().filter(|kind| kind.0.has_any(&words));
    found
        .next()
        .filter(|_| found.next().is_none())
        .map(|kind| kind.1)
}

/// The blocks that follow one another from the line `from`.
pub(super) fn find(
    lines: &[TextLine<'_>],
    mut from: usize,
    jobs: usize,
    machines: usize,
) -> Vec<Block> {
    let mut blocks = Vec::new();
    while let Some(block) = next(lines, from, jobs, machines) {
        from = block.lines.end;
        blocks.push(block);
    }
    blocks
}

fn next(lines: &[TextLine<'_>], from: usize, jobs: usize, machines: usize) -> Option<Block> {
    let first = (from..lines.len()).find(|&index| lines[index].width > 0)?;
    let kind = lines[from..=first].iter().rev().find_map(announced);
    let block = |kind, end| Block {
        kind,
        lines: from..end,
    };
    if matches!(kind, None | Some(BlockKind::SetupTimes))
        && let Some(end) = after_matrices(lines, from, jobs, machines, kind.is_some())
    {
        return Some(block(BlockKind::SetupMatrices, end));
    }
    let count = match kind? {
        BlockKind::Reldue => 4 * jobs,
        BlockKind::SetupTimes | BlockKind::SetupMatrices => jobs * machines,
        BlockKind::DueDates | BlockKind::Weights | BlockKind::Releases => jobs,
    };
    let (mut end, mut found) = (first + 1, lines[first].width);
    while found < count {
        found += lines.get(end).filter(|line| line.is_bare())?.width;
        end += 1;
    }
    let goes_on = lines.get(end).is_some_and(|line| {
        line.is_bare() && !line.follows_blank && line.width == lines[end - 1].width
    });
    (found == count && !goes_on).then_some(block(kind?, end))
}

/// The end of a square matrix for each machine. Without a caption, only diagonals of zeros tell them
/// from more times.
fn after_matrices(
    lines: &[TextLine<'_>],
    from: usize,
    jobs: usize,
    machines: usize,
    is_announced: bool,
) -> Option<usize> {
    let mut rows = (from..lines.len()).filter(|&index| is_matrix_row(&lines[index]));
    let mut end = None;
    for row in 0..jobs * machines {
        let index = rows
            .next()
            .filter(|&index| lines[index].width == jobs && jobs > 1)?;
        if !is_announced && lines[index].tokens().nth(row % jobs).and_then(whole_number) != Some(0)
        {
            return None;
        }
        end = Some(index + 1);
    }
    end
}

/// A caption such as `machine: 2` may end in a number.
pub(super) fn is_matrix_row(line: &TextLine<'_>) -> bool {
    line.is_bare() || line.width > 1
}
