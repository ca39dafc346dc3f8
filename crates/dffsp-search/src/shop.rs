//! A schedule under edit: it scores 16 candidate edits at a time, and applies one.

use fearless_simd::Level;

use crate::guide::{Pair, Spread};
use crate::kernel::{self, Change, LANES, Scores, Scratch};
use crate::line::Line;
use crate::plan::{Edit, Plan};
use crate::times::{MAX_PLANES, Times};

/// Steps charged for setting up a vector of candidates and choosing among them.
const STEPS_PER_VECTOR: usize = 128;

/// One thread's working memory.
#[derive(Debug)]
pub(crate) struct Shop {
    pub(crate) level: Level,
    pub(crate) lines: Vec<Line>,
    /// The work done since [`load`](Self::load).
    pub(crate) steps: u64,
    scratch: Scratch,
}

/// A summary of some factories for each plane.
pub(crate) type Spreads = [Spread; MAX_PLANES];

/// The scores of the one or two factories that an edit changes.
pub(crate) type Edited = [[Scores; MAX_PLANES]; 2];

/// Each plane's makespan and flow time in the factories that one edit changes.
pub(crate) type Totals = [[Pair; MAX_PLANES]; 2];

impl Shop {
    pub(crate) fn new(level: Level) -> Self {
        Self {
            level,
            lines: Vec::new(),
            steps: 0,
            scratch: Scratch::default(),
        }
    }

    pub(crate) fn load(&mut self, times: &Times, plan: &Plan) {
        self.lines.resize_with(times.factories, Line::default);
        for (factory, (line, order)) in self.lines.iter_mut().zip(plan.orders()).enumerate() {
            line.load(times, factory, order);
        }
        self.measure(times);
    }

    pub(crate) fn measure(&mut self, times: &Times) {
        self.steps += self
            .lines
            .iter_mut()
            .map(|line| line.measure(times) as u64)
            .sum::<u64>();
    }

    pub(crate) fn plan(&self) -> Plan {
        Plan::new(self.lines.iter().map(Line::jobs))
    }

    /// Sums up all factories but the `edited` ones.
    #[inline]
    pub(crate) fn others(&self, times: &Times, edited: [usize; 2]) -> Spreads {
        let mut spreads = Spreads::default();
        for (plane, spread) in spreads[..times.planes].iter_mut().enumerate() {
            *spread =
                self.lines
                    .iter()
                    .enumerate()
                    .fold(Spread::default(), |spread, (factory, line)| {
                        let counts = f32::from((factory != edited[0]) & (factory != edited[1]));
                        spread.with(line.totals[plane].map(|total| total * counts))
                    });
        }
        spreads
    }

    /// Adds one factory to a summary of others.
    #[inline]
    pub(crate) fn including(&self, times: &Times, mut spreads: Spreads, factory: usize) -> Spreads {
        for (spread, &totals) in spreads[..times.planes]
            .iter_mut()
            .zip(&self.lines[factory].totals)
        {
            *spread = spread.with(totals);
        }
        spreads
    }

    /// Sums up the whole schedule.
    #[inline]
    pub(crate) fn spread(&self, times: &Times) -> Spread {
        Spread::of_planes(&self.others(times, [usize::MAX; 2])[..times.planes])
    }

    /// Scores `edit` and the 15 that aim [`later`](Edit::later), and returns the number of factories
    /// that they change. An exchange within a factory aims past its first place, and needs `with_flow`.
    pub(crate) fn score(
        &mut self,
        times: &Times,
        edit: Edit,
        with_flow: bool,
        scores: &mut Edited,
    ) -> usize {
        let mut steps = STEPS_PER_VECTOR;
        // The edit leaves `front..` of the order in place in the first lane, and needs heads up to `reach`.
        let mut prepare = |line: &mut Line, reach: usize, front: usize| {
            let following = line.jobs().len() - front;
            steps += if with_flow {
                line.cache_heads(times, usize::MAX)
                    + (following + 1) * times.machines * times.planes
            } else {
                line.cache_heads(times, reach)
                    + line.cache_tails(times, following)
                    + 2 * times.machines * times.planes
            };
        };
        match edit {
            Edit::Insert { at, .. } => prepare(
                &mut self.lines[at.factory],
                at.position + LANES - 1,
                at.position,
            ),
            Edit::Exchange(own, first) => {
                prepare(&mut self.lines[own.factory], own.position, own.position + 1);
                if first.factory != own.factory {
                    prepare(
                        &mut self.lines[first.factory],
                        first.position + LANES - 1,
                        first.position + 1,
                    );
                }
                steps +=
                    self.lines[first.factory].cache_columns(times, own.factory, first.position);
            }
        }
        self.steps += steps as u64;

        let lines = &self.lines;
        let mut changed = 1;
        let [own_scores, other_scores] = scores;
        for plane in 0..times.planes {
            let mut run = |scores: &mut [Scores], factory: usize, change: Change<'_>| {
                kernel::score(
                    self.level,
                    &lines[factory].source(times, plane),
                    change,
                    with_flow,
                    &mut self.scratch,
                    &mut scores[plane],
                );
            };
            match edit {
                Edit::Insert { job, at } => run(
                    own_scores,
                    at.factory,
                    Change::Insert {
                        job,
                        first: at.position,
                    },
                ),
                Edit::Exchange(own, first) => {
                    let (jobs, position) = (
                        lines[first.factory].arrival(plane, first.position),
                        own.position,
                    );
                    if first.factory == own.factory {
                        run(
                            own_scores,
                            own.factory,
                            Change::Swap {
                                jobs,
                                position,
                                first: first.position,
                            },
                        );
                    } else {
                        run(own_scores, own.factory, Change::Receive { jobs, position });
                        run(
                            other_scores,
                            first.factory,
                            Change::Replace {
                                job: lines[own.factory].jobs()[position],
                                first: first.position,
                            },
                        );
                        changed = 2;
                    }
                }
            }
        }
        changed
    }

    /// Applies an edit whose result [`score`](Self::score) has given.
    #[inline]
    pub(crate) fn apply(&mut self, times: &Times, edit: Edit, totals: &Totals) {
        match edit {
            Edit::Insert { job, at } => {
                self.lines[at.factory].insert(times, at.position, job);
                self.lines[at.factory].totals = totals[0];
            }
            Edit::Exchange(a, b) => {
                let [first, second] =
                    [a, b].map(|place| self.lines[place.factory].jobs()[place.position]);
                self.lines[a.factory].replace(a.position, second);
                self.lines[b.factory].replace(b.position, first);
                self.lines[b.factory].totals = totals[1];
                self.lines[a.factory].totals = totals[0];
            }
        }
    }
}

#[inline]
pub(crate) fn totals_in_lane(scores: &Edited, lane: usize) -> Totals {
    [0, 1].map(|side| [0, 1, 2].map(|plane| scores[side][plane].in_lane(lane)))
}
