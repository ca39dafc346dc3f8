//! What is left after an instance's times and the sections that are known.

use super::blocks::announced;
use super::lines::TextLine;
use crate::error::{Error, quote};
use crate::lexicon::vocabulary::RESULT_SECTION;
use crate::lexicon::words::lower_case;
use crate::notes::{Note, Notes};

/// Bounds and known solutions are skipped. Other numbers could be part of the problem.
pub(super) fn check(
    lines: &[TextLine<'_>],
    [jobs, machines]: [usize; 2],
    notes: &mut Notes,
) -> Result<(), Error> {
    // A section is a line with words, and the bare rows below it.
    for section in lines.chunk_by(|_, next| next.is_bare()) {
        let (first, count) = (
            section[0],
            section.iter().map(|line| line.width).sum::<usize>(),
        );
        let (text, is_result) = (
            quote(&first.text()),
            RESULT_SECTION.has_any(&lower_case(first.label)),
        );
        // A sentence about the next instance may mention due dates too.
        let is_caption =
            count > 0 || !first.is_comment && first.label.split_whitespace().count() < 3;
        let cause = match announced(&first) {
            _ if !is_caption => continue,
            Some(_) => {
                format!("the numbers in the section {text} do not fit {jobs} jobs")
            }
            None if count == 0 => continue,
            _ if first.is_bare() && count > 1 => {
                "found more rows than the times need; correct the header, or put a caption such as \"Due dates\" above them".to_owned()
            }
            _ if count >= jobs.min(machines).max(2) && !is_result => format!(
                "the section {text} could be part of the problem, but is none of due dates, weights, releases and set-ups; rename or remove it, and write uncertain times as (best, usual, worst)"
            ),
            _ => {
                notes.push(Note::skipped(format!("skipped the section that starts on line {} with {}", first.number, quote(&first.text()))));
                continue;
            }
        };
        return Err(Error::layout(cause).at(first.place()));
    }
    Ok(())
}
