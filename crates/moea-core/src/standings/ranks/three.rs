//! Ranks three objectives in O(n log n log f) for f fronts.
//!
//! The order takes care of the first objective, so a front dominates a member if the staircase of
//! its best points in the other two does.

use super::Standings;

/// A longer run of steps is split, so that an insertion never moves more than this many.
const RUN: usize = 512;

/// The ranks of `members`, which are distinct and in lexicographic order.
pub(super) fn rank(standings: &Standings, members: &[u32], limit: usize, ranks: &mut [usize]) {
    let (second, third) = (standings.levels(1), standings.levels(2));
    let mut fronts: Vec<Staircase> = Vec::new();
    for &member in members {
        let member = member as usize;
        let step = Step {
            x: second[member],
            y: third[member],
        };
        let rank = fronts.partition_point(|front| front.covers(step));
        match fronts.get_mut(rank) {
            Some(front) => front.insert(step),
            None if rank < limit => fronts.push(Staircase::new(step)),
            None => {}
        }
        ranks[member] = rank;
    }
}

#[derive(Clone, Copy)]
struct Step {
    x: u32,
    y: u32,
}

/// Steps by rising x and falling y, in runs of which none is empty.
struct Staircase {
    runs: Vec<Vec<Step>>,
}

impl Staircase {
    fn new(step: Step) -> Self {
        let runs = vec![vec![step]];
        Self { runs }
    }

    /// The run where `x` belongs.
    #[inline]
    fn run_of(&self, x: u32) -> usize {
        self.runs[1..].partition_point(|run| run[0].x <= x)
    }

    #[inline]
    fn covers(&self, step: Step) -> bool {
        let run = &self.runs[self.run_of(step.x)];
        let nearest = run[run
            .partition_point(|other| other.x <= step.x)
            .saturating_sub(1)];
        (nearest.x <= step.x) & (nearest.y <= step.y)
    }

    /// Adds a step that is not covered, and removes those that it covers.
    fn insert(&mut self, step: Step) {
        let covered = |steps: &[Step]| steps.iter().take_while(|other| other.y >= step.y).count();
        let at = self.run_of(step.x);
        let run = &mut self.runs[at];
        let start = run.partition_point(|other| other.x < step.x);
        match covered(&run[start..]) {
            0 => run.insert(start, step),
            count => {
                run[start] = step;
                run.drain(start + 1..start + count);
            }
        }
        while let Some(next) = self.runs.get_mut(at + 1) {
            next.drain(..covered(next));
            if !next.is_empty() {
                break;
            }
            self.runs.remove(at + 1);
        }
        if self.runs[at].len() > RUN {
            let tail = self.runs[at].split_off(RUN / 2);
            self.runs.insert(at + 1, tail);
        }
    }
}
