//! What each scorer can do, and what its work costs in steps. The moves and the strategy read this,
//! and never ask which scorer it is.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScorerKind {
    Plain,
    General,
    Full,
}

#[derive(Debug)]
pub(crate) struct Capabilities {
    pub(crate) kind: ScorerKind,
    /// Whether it scores each factory apart. Then it also scores a schedule that lacks some jobs,
    /// and the makespan alone faster than all objectives.
    pub(crate) by_factory: bool,
    /// Whether a swap within a factory is only estimated, so that one which is made must be
    /// evaluated. If not, a swap needs all objectives, and its partner is a later job.
    pub(crate) estimates_swaps: bool,
    /// Whether several jobs in a row can be inserted together.
    pub(crate) inserts_segments: bool,
    /// Whether a walk for the makespan of one factory gains from taking its jobs in turn.
    pub(crate) scans: bool,
    /// The most positions that a move should try.
    pub(crate) widest_window: usize,
    /// Whether its shops have deep basins, as under set-ups and blocking. Then coolings are slower,
    /// and a beam serves the makespan better than NEH alone.
    pub(crate) has_deep_basins: bool,
    /// How many times as many steps a cooling takes for the same moves.
    pub(crate) slowness: u64,
    /// A row is one job on all machines.
    pub(crate) row: Steps,
    /// A vector of children in a beam search, and the share of the vectors that hold a job.
    pub(crate) beam_vector: Steps,
    pub(crate) beam_quarters: u64,
    /// Laying out a vector of candidates takes as long as so many rows.
    pub(crate) rows_per_vector: usize,
    /// A generous bound on the rows, for each job, of one move and an evaluation.
    pub(crate) most_rows_per_job: usize,
}

/// A cost in steps: so many for each machine, and so many besides.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Steps(u64, u64);

impl Steps {
    #[inline]
    pub(crate) fn on(self, machines: usize) -> u64 {
        self.0 * machines as u64 + self.1
    }
}

impl Capabilities {
    pub(crate) const PLAIN: Self = Self {
        kind: ScorerKind::Plain,
        by_factory: true,
        estimates_swaps: false,
        inserts_segments: false,
        scans: false,
        widest_window: usize::MAX,
        has_deep_basins: false,
        slowness: 1,
        row: Steps(1, 0),
        beam_vector: Steps(2, 8),
        beam_quarters: 3,
        rows_per_vector: 0,
        most_rows_per_job: 10,
    };

    pub(crate) const GENERAL: Self = Self {
        kind: ScorerKind::General,
        estimates_swaps: true,
        inserts_segments: true,
        scans: true,
        has_deep_basins: true,
        row: Steps(2, 10),
        beam_vector: Steps(10, 80),
        beam_quarters: 4,
        rows_per_vector: 10,
        most_rows_per_job: 14,
        ..Self::PLAIN
    };

    /// Its first schedules are constructed on the general recurrence, at that one's costs.
    pub(crate) const FULL: Self = Self {
        kind: ScorerKind::Full,
        by_factory: false,
        estimates_swaps: false,
        scans: false,
        widest_window: 6,
        slowness: 32,
        ..Self::GENERAL
    };
}
