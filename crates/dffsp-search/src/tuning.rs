//! The numbers that steer the search, with their reasons; those that differ by scorer are its
//! [`Capabilities`](crate::shop::Capabilities). None depends on the instance: temperatures
//! are in mean operation times divided by the factories, and effort is in steps or shares of them.
//!
//! Changing one changes seeded results.

use std::time::Duration;

// ---- Counting work ----
// A step is one maximum and one addition of the recurrence, on one value or one vector. The fixed
// charges make the count follow the running time.

/// A rough speed, which sizes beams, rounds and coolings under a time limit.
pub(crate) const STEPS_PER_SECOND: f64 = 1.5e9;
/// About a millisecond, as a generation of the other algorithms takes on a large instance.
pub(crate) const STEPS_PER_GENERATION: u64 = 1 << 21;
/// Between two looks at the clock: some tens of microseconds.
pub(crate) const STEPS_PER_POLL: u64 = 1 << 15;
/// For drawing a move, and for each factory that it must aggregate.
pub(crate) const STEPS_PER_MOVE: u64 = 192;
pub(crate) const STEPS_PER_FACTORY: u64 = 4;
/// For setting up a vector of candidates and choosing among them.
pub(crate) const STEPS_PER_VECTOR: u64 = 128;
/// For offering one candidate to the local archive.
pub(crate) const STEPS_PER_OFFER: u64 = 16;
/// For sorting and copying a node of a beam, and in a two-ended one for filtering a vector of children.
pub(crate) const STEPS_PER_BEAM_NODE: u64 = 192;
pub(crate) const STEPS_PER_BEAM_VECTOR: u64 = 8;
/// For an evaluation by the model: its allocations, and each operation, job and factory.
pub(crate) const STEPS_PER_FULL_EVALUATION: u64 = 1024;
pub(crate) const STEPS_PER_FULL_OPERATION: u64 = 12;
/// In 16 bits: for drawing a batch and choosing among its moves, and for a row besides its machines.
pub(crate) const STEPS_PER_BATCH: u64 = 300;
pub(crate) const STEPS_PER_INT16_ROW: u64 = 5;
/// In enumeration: for a step on exact fuzzy times, and for comparing a bound with the archive.
pub(crate) const STEPS_PER_FUZZY_OPERATION: u64 = 4;
pub(crate) const STEPS_PER_BOUND: u64 = 32;

// ---- The default budget ----

/// Evaluations, within the bounds in steps below: from a tenth of a second to a few seconds.
pub(crate) const DEFAULT_EVALUATIONS: u64 = 5_000_000;
pub(crate) const LEAST_DEFAULT_STEPS: u64 = 100_000_000;
pub(crate) const MOST_DEFAULT_STEPS: u64 = 4_000_000_000;
/// Even on the largest instance, enough to construct and evaluate the first schedules.
pub(crate) const LEAST_DEFAULT_EVALUATIONS: u64 = 100;

/// Up to this many jobs, the default is enough to enumerate any line of machines: 109,600 prefixes on
/// 100,000 of them. The proof ends the run, nearly always within milliseconds.
pub(crate) const MOST_JOBS_PROVED_BY_DEFAULT: usize = 8;
pub(crate) const DEFAULT_STEPS_FOR_A_PROOF: u64 = 1 << 37;

// ---- Episodes ----

/// The first warm-up takes under a millisecond, or on a large instance a few dozen evaluations.
pub(crate) const FIRST_WARM_UP_STEPS: u64 = 1 << 20;
pub(crate) const FIRST_WARM_UP_EVALUATIONS: u64 = 64;
/// With doubling, the last finished warm-up has always had a quarter of the time so far.
pub(crate) const WARM_UP_GROWTH: u64 = 2;
/// The most of the budget that they take together. The last episode hardly misses it.
pub(crate) const WARM_UP_SHARE: f64 = 0.125;
/// Plain NEH and a beam of width 1 are the largest single gains, and half of either is worth little.
/// Each runs whole once it costs no more than this many of the next warm-up.
pub(crate) const GREEDY_IN_WARM_UPS: u64 = 2;

/// Beyond this, the bound seldom prunes enough, and a failed proof only wastes the budget.
pub(crate) const MOST_JOBS_TO_ENUMERATE: usize = 12;
/// An attempt at a proof gets this many of the next warm-up, for so small an instance gains little
/// from more annealing. Before the last episode, it gets this part of what is left.
pub(crate) const PROOF_IN_WARM_UPS: u64 = 2;
pub(crate) const LAST_PROOF_PART: u64 = 2;

// ---- Construction ----

/// How much idle time counts in a beam's forecast. The best weight depends on the instance's shape,
/// so a narrow beam tries each, and the best few get a wide one.
/// They are by objective: the makespan's are skews, and for tardiness due dates may count for much more.
pub(crate) const IDLE_WEIGHTS: [[f32; NARROW_BEAMS]; 3] = [
    [0.4, 0.2, 0.6, 0.0],
    [1.0, 0.5, 2.0, 0.25],
    [1.0, 0.25, 4.0, 0.06],
];
pub(crate) const NARROW_BEAMS: usize = 4;
pub(crate) const WIDE_BEAMS: usize = 2;
/// How much work done counts in the forecast. Idle time counts for more: it is never won back.
pub(crate) const WORK_WEIGHT: f32 = 0.25;
/// A beam for the makespan learns its bonuses in so many trials. The first raises the last job's by
/// this share of a mean operation, and after so many the step is half that. The power confines the
/// rise to the last tenth of the jobs, which did better than raising all that are late.
pub(crate) const TRIAL_BEAMS: usize = 30;
pub(crate) const BONUS_STEP: f32 = 0.12;
pub(crate) const BONUS_STEP_HALVING: f32 = 4.0;
pub(crate) const BONUS_POWER: f32 = 8.0;
/// Wider trials learn no more.
pub(crate) const WIDEST_TRIAL_BEAM: usize = 24;
/// For tardiness, a job without a due date is due after so many makespans, and so goes last. One
/// that weighs next to nothing counts as this share of the mean weight.
pub(crate) const UNDATED_HORIZONS: f32 = 4.0;
pub(crate) const LEAST_RELATIVE_WEIGHT: f32 = 0.05;
/// Bounds a beam's memory for its nodes, and again for their history, in words.
pub(crate) const MOST_BEAM_WORDS: usize = 1 << 21;
/// Walks in 16 bits soon overtake a beam for a few dozen jobs, so it is no wider than the square of
/// the jobs over this number.
pub(crate) const JOBS_SQUARED_PER_WIDTH: usize = 4;
/// The reach and the skew of each narrow two-ended beam. Which is best varies by several percent from
/// one instance to the next: a short reach suits one bottleneck, and a long one evenly loaded machines.
pub(crate) const TWO_ENDED_GUIDES: [[f32; 2]; 8] = [
    [2.0, 0.4],
    [3.0, 1.5],
    [4.0, 0.4],
    [5.0, 1.5],
    [6.5, 0.4],
    [8.0, 1.5],
    [10.0, 0.4],
    [12.0, 1.2],
];
/// Its width goes on paying for longer, so it has twice the memory.
pub(crate) const MOST_TWO_ENDED_WORDS: usize = 2 * MOST_BEAM_WORDS;
/// The shares of the best orders for flow time that stay when NEH places the other jobs. They span
/// the front, and lie closer where it is steep. The first is plain NEH.
pub(crate) const KEPT_SHARES: [f32; 6] = [0.0, 0.95, 0.85, 0.7, 0.5, 0.25];

// A task's part of the budget, as a divisor.
/// A narrow beam is sized for the first. On a large instance even a width of 1 needs more.
pub(crate) const NARROW_BEAM_PART: u64 = 256;
pub(crate) const NARROW_BEAM_LIMIT_PART: u64 = 32;
/// By the objective in focus. Width hardly pays for a beam that only gives NEH its beginning.
pub(crate) const WIDE_BEAM_PARTS: [u64; 3] = [6, 8, 16];
pub(crate) const WIDE_BEAM_PART_FOR_NEH: u64 = 128;
/// For the makespan. Under blocking annealing gains more from the steps, but under set-ups the beam does.
pub(crate) const WIDE_BEAM_PART_UNDER_BLOCKING: u64 = 20;
pub(crate) const WIDE_BEAM_PART_FOR_A_FRONT: u64 = 24;
/// Two-ended beams take a third in all. Annealing needs the rest, to mend the middle of the order.
pub(crate) const NARROW_TWO_ENDED_PART: u64 = 96;
pub(crate) const WIDE_TWO_ENDED_PART: u64 = 8;
/// Without a focus they serve only one end of the front, so their parts are of this part.
pub(crate) const MAKESPAN_PART_OF_A_FRONT: u64 = 4;
/// A limit that only large instances reach: NEH is quadratic in the jobs.
pub(crate) const NEH_PART: u64 = 16;
/// There NEH gains more than annealing, so a warm-up gives it what a run four times as long would.
pub(crate) const NEH_PART_IN_WARM_UP: u64 = 4;

// ---- Annealing ----

/// Enough weightings to cover a front, and to keep a laptop's cores busy.
pub(crate) const WALKS: usize = 8;
/// Up to so many jobs, a time limit for the makespan is better shared by some walks that are resampled
/// than given to one. From 100 jobs, one walk has no time to spare.
pub(crate) const MOST_JOBS_FOR_COMPETING_WALKS: usize = 64;
pub(crate) const COMPETING_WALKS: usize = 4;
/// Its multiples spread evenly over 0 to 1, however many there are.
pub(crate) const GOLDEN_RATIO: f64 = 0.618_034;
/// The temperature is constant within a round. This many let it fall smoothly.
pub(crate) const ROUNDS: u64 = 256;
pub(crate) const ROUNDS_PER_COOLING: u64 = 20;
/// At the end of a round, threads wait for the last task. So a budget of evaluations has this many
/// rounds, unless its coolings need more, in slices as short as the tasks of [`ROUNDS`]. That halves the
/// wait on two cores, for fronts as good; 32 gains little more. A budget of generations or time keeps
/// short rounds, for it counts them or reads the clock between them.
pub(crate) const ROUNDS_IN_SLICES: u64 = 64;
/// Keeps observers informed in a long run.
pub(crate) const MOST_STEPS_PER_TASK: u64 = 1 << 25;
/// A quarter of a millisecond. A short warm-up has fewer rounds rather than smaller tasks, which
/// threads would share badly.
pub(crate) const LEAST_STEPS_PER_TASK: u64 = 1 << 18;
/// A thread waits so long for another before it sleeps. It covers a task of a default run.
pub(crate) const LONGEST_WAKEFUL_WAIT: Duration = Duration::from_millis(20);

/// Hot enough to leave a constructed schedule's basin, but not to forget it.
pub(crate) const FIRST_TEMPERATURE: f32 = 0.16;
/// For the makespan, and for flow time, whose moves make finer differences.
pub(crate) const LAST_TEMPERATURES: [f32; 2] = [0.02, 0.01];
/// One of many coolings stops sooner: the archive has the best by then, and the next can begin.
pub(crate) const LAST_TEMPERATURE_OF_MANY: f32 = 0.04;

/// Under set-ups and blocking the makespan's basins are deep. A few long coolings begin where it
/// starts to freeze, and more than a few hot enough to forget the last.
pub(crate) const FIRST_TEMPERATURES_UNDER_RULES: [f32; 2] = [0.13, 0.26];
/// For the few coolings. Without set-ups it freezes later.
pub(crate) const FIRST_TEMPERATURE_UNDER_BLOCKING: f32 = 0.09;
pub(crate) const LAST_TEMPERATURE_UNDER_RULES: f32 = 0.022;
pub(crate) const FEW_COOLINGS: u64 = 4;
/// How much of the mean set-up counts as part of an operation. A good order has far shorter ones.
pub(crate) const SETUP_SHARE_OF_MEAN: f32 = 0.15;
/// Tardiness is scaled as the flow time of the late jobs would be, and of so many more for each
/// factory: a move changes its own job's lateness, however few others are late.
pub(crate) const LATE_JOBS_PER_FACTORY: f32 = 3.0;
/// A front that is narrower than this share of an objective's scale is weighted as if it were not.
pub(crate) const LEAST_RANGE: f32 = 0.02;

/// Where nothing is known of the objectives, so many random swaps show how much a move changes each.
/// This share of their mean stands for a mean operation time.
pub(crate) const SAMPLED_SWAPS: usize = 24;
pub(crate) const SHARE_OF_A_SWAP: f32 = 0.5;

/// A walk is frozen after about `64 x jobs^3 x (machines + 20)` steps, and at least 2^22. Beyond
/// that, more coolings gain more than a slower one.
pub(crate) const COOLING_STEPS_FACTOR: u64 = 64;
pub(crate) const COOLING_EXTRA_MACHINES: u64 = 20;
pub(crate) const LEAST_COOLING_STEPS: u64 = 1 << 22;
/// Under rules and in 16 bits, slower coolings go on paying for longer, by the square of the jobs over
/// this number.
pub(crate) const JOBS_OF_QUICK_COOLING: u64 = 16;
/// How often in a single cooling the walks are resampled, in `f32` and in 16 bits, where they recover
/// sooner. More often costs diversity.
pub(crate) const RESAMPLINGS: [f64; 2] = [4.0, 12.0];

/// A maximum over factories ignores most moves, so a walk minimises this share of it, and the rest
/// of the mean.
pub(crate) const SHARE_OF_MAX: f32 = 0.4;
/// The mean can lead away from the least makespan. After this many coolings it has had its chances,
/// and each further one for the makespan alone gives the maximum another share. In 16 bits, only
/// instances of about 20 jobs are cooled so often, and there the mean misleads most.
pub(crate) const COOLINGS_AT_FIXED_SHARE: [f64; 2] = [24.0, 4.0];

// ---- Moves ----
// Chances, in 256ths.

/// That a move exchanges jobs between factories, which keeps their loads even.
pub(crate) const EXCHANGE_CHANCE: u8 = 128;
/// That it swaps jobs within one. That has no O(m) scoring, so only a walk with flow time does it.
pub(crate) const SWAP_CHANCE: u8 = 38;
/// The same where swaps are estimated, in O(m). Under blocking they disturb the neighbours far less
/// than insertions do.
pub(crate) const ESTIMATED_SWAP_CHANCE: u8 = 110;
/// That a job taken out is tried in another factory too, which mostly unbalances them.
pub(crate) const TRANSFER_CHANCE: u8 = 64;
/// That a walk for the makespan alone takes its job from the critical factory, which ends last.
pub(crate) const CRITICAL_CHANCE: u8 = 100;
/// That the positions tried lie anywhere. Mostly they lie around the job's own, where it fits best.
pub(crate) const FAR_CHANCE: u8 = 64;

/// That it takes some following jobs along, under set-ups or blocking, or its family's batch.
pub(crate) const SEGMENT_CHANCE: u8 = 140;
pub(crate) const FAMILY_CHANCE: u8 = 96;
/// The most jobs that it takes along on one side.
pub(crate) const LONGEST_SEGMENT: usize = 64;

/// How many positions a move tries, in whole vectors. An exchange scores two factories for each.
pub(crate) const INSERTION_WINDOW: usize = 32;
pub(crate) const EXCHANGE_WINDOW: usize = 16;
pub(crate) const SWAP_WINDOW: usize = 32;
/// A walk for the makespan alone takes its jobs in turn, at most so many positions apart. Most of
/// the heads and tails then stay valid from one move to the next.
pub(crate) const SCAN_STRIDE: usize = 2;
/// Its moves try more positions nearby, and seldom aim far, which would undo that.
pub(crate) const SCAN_WINDOW: usize = 48;
pub(crate) const SCAN_FAR_CHANCE: u8 = 16;

/// Gumbel variates in the table. They fit the first-level cache.
pub(crate) const NOISE_LEN: usize = 1 << 12;

// ---- The 16-bit kernel ----
// Chosen on generated instances of 20 to 200 jobs, each constant against the others' random values.

/// A walk's makespan may rise by this factor before 16 bits run out.
pub(crate) const UNITS_HEADROOM: f32 = 1.1;
/// Orders of 1,000 jobs come near this, and there rounding leaves the 16-bit kernel hardly any lead.
pub(crate) const LEAST_MEAN_IN_UNITS: f32 = 24.0;

/// First and last. A batch offers the best of many places, so these cannot be compared with those above.
/// Ending at 0.06, or beginning at 0.08 or 0.26, costs about 0.2% of the makespan.
pub(crate) const INT16_TEMPERATURES: [f32; 2] = [0.12, 0.03];
/// One factory has no loads to even out at the end.
pub(crate) const INT16_TEMPERATURES_IN_ONE_FACTORY: [f32; 2] = [0.11, 0.035];
pub(crate) const INT16_TEMPERATURES_FOR_FLOW_TIME: [f32; 2] = [0.12, 0.025];
/// Many coolings begin hot enough to forget the last.
pub(crate) const INT16_TEMPERATURES_OF_MANY: [f32; 2] = [0.25, 0.055];
/// The weight of a factory's squared distance from the threshold, in mean operation times. Without it, a
/// walk may empty a factory to save the idle time at the start of its order.
pub(crate) const CURVATURE: f32 = 0.18;
/// The share of the temperature at which a lane chooses its offset. Both 0.1 and 1.5 do worse.
pub(crate) const OFFSET_NOISE: f32 = 0.5;
/// Values of noise for that, which each walk scales anew.
pub(crate) const OFFSET_NOISE_LEN: usize = 256;

/// In 256ths: of an exchange, a transfer, other segments, and tails. The rest are shifts. The last two
/// kinds each gain about 0.04% of the makespan, and little where flow time counts.
pub(crate) const MOVE_KIND_CHANCES: [u8; 4] = [105, 20, 20, 45];
pub(crate) const MOVE_KIND_CHANCES_WITH_FLOW_TIME: [u8; 4] = [160, 12, 10, 20];
/// That the partners lie anywhere. Mostly they lie within a few positions of the jobs' own.
pub(crate) const FAR_PARTNER_CHANCE: u8 = 64;
pub(crate) const PARTNER_JITTER: usize = 3;
/// In longer orders, far partners and tails are rarer in proportion.
pub(crate) const LONG_ORDER: usize = 64;
/// A shift tries a group of four offsets to each side for so many jobs of an order, within these bounds.
pub(crate) const JOBS_PER_GROUP: usize = 10;
pub(crate) const GROUPS: [usize; 2] = [2, 6];
/// That a batch tries two or four times as many, so that a job can cross a long order.
pub(crate) const WIDER_CHANCE: u8 = 40;
/// The most that the batches advance at a time: a slot for so many jobs of an order, within these bounds.
/// Short strides spare sweeps, but leave a long order's other parts waiting.
pub(crate) const JOBS_PER_STRIDE: usize = 6;
pub(crate) const CURSOR_STRIDES: [usize; 2] = [3, 12];
/// Flow times are found only if some move would win, were they to rise by this share of its delay, less
/// so many mean operation times. Finding them always is no better, and takes longer.
pub(crate) const DELAYED_SHARE: f32 = 0.5;
pub(crate) const FLOW_TIME_SLACK: f32 = 0.3;

// ---- The archive ----

/// A front of three objectives can have thousands of points. Past the first number, it is thinned to
/// the second.
pub(crate) const MOST_POINTS: usize = 300;
pub(crate) const POINTS_AFTER_THINNING: usize = 240;
/// Plateaus hold too many ties in F1 to evaluate exactly. One is, for every 16 evaluations' worth of
/// other work, where an evaluation has a fixed cost besides its steps.
pub(crate) const WORK_PER_TIE: u64 = 16;
pub(crate) const STEPS_PER_EXACT_EVALUATION: u64 = 256;
/// A walk for the makespan alone finds the flow time of one in this many schedules that tie with the
/// least makespan. Finding it costs more than a move.
pub(crate) const PLATEAU_SAMPLING: u32 = 16;

// ---- Pareto local search ----

/// Its share of what construction leaves. It fills gaps in the front, which a focus hardly needs.
pub(crate) const LOCAL_SEARCH_SHARE: f64 = 0.07;
pub(crate) const LOCAL_SEARCH_SHARE_WITH_FOCUS: f64 = 0.01;
/// Its walks are cold and short, and look mostly at the true objectives, so they stay near the front.
pub(crate) const LOCAL_SEARCH_TEMPERATURE: f32 = 0.01;
pub(crate) const LOCAL_SEARCH_MOVES_PER_JOB: usize = 2;
pub(crate) const LOCAL_SEARCH_SHARE_OF_MAX: f32 = 0.7;
/// The makespan's highest weight: at 1, the neighbours' flow times would be unknown.
pub(crate) const LOCAL_SEARCH_TOP_WEIGHT: f32 = 0.99;
/// With a focus, how far the weight strays from the makespan's end, and from flow time's.
pub(crate) const LOCAL_SEARCH_WEIGHT_RANGES: [f32; 2] = [0.2, 0.1];

// ---- Gaps in the front ----

/// The share of local search where the 16-bit kernel fills gaps: after one cooling, and after several. Less
/// leaves gaps, and more starves the annealing.
pub(crate) const LOCAL_SEARCH_SHARES_IN_INT16: [f64; 2] = [0.3, 0.5];
/// One in so many of those rounds is still of Pareto local search, which alone swaps within an order,
/// offers every neighbour, and sees the times unrounded.
pub(crate) const ROUNDS_PER_PARETO_LOCAL_SEARCH: u32 = 8;
/// A walk into a gap cools in a few stages, each of so many batches for each job. Many short walks do
/// as well as a few long ones, and hotter ones lose the front.
pub(crate) const GAP_TEMPERATURES: [f32; 2] = [0.08, 0.025];
pub(crate) const GAP_STAGES: usize = 4;
pub(crate) const GAP_BATCHES_PER_JOB: usize = 2;
/// As in Pareto local search, it looks mostly at the true objectives.
pub(crate) const GAP_SHARE_OF_MAX: f32 = 0.7;
/// As shares of the values: how far below the corner it aims, and how much of the other objective it
/// may give up to pass an end of the front.
pub(crate) const GAP_DEPTH: f32 = 0.004;
pub(crate) const GAP_BEYOND_AN_END: f32 = 0.02;
/// How far its weights follow the front's slope. Short of 1, neither objective is ever ignored.
pub(crate) const GAP_SLOPE_SHARE: f32 = 0.7;

// ---- Risk ----

/// Vectors of 16 scenarios, for the walks and for validating them. Fewer make the moves quicker, but a
/// walk then suits its scenarios and not the distribution.
pub(crate) const SCENARIO_BLOCKS: usize = 8;
pub(crate) const VALIDATION_BLOCKS: usize = 32;
/// Either set has fewer on a large instance, so that it takes about 32 MB.
pub(crate) const MOST_SCENARIO_VECTORS: usize = 1 << 19;
/// Each takes about 300 bytes.
pub(crate) const MOST_OPERATIONS_FOR_RISK: usize = 2_000_000;
/// For validating the schedules from which it may start: some tens of milliseconds.
pub(crate) const VECTORS_FOR_STARTS: usize = 1 << 24;
pub(crate) const STEPS_PER_SCENARIO_OPERATION: u64 = 2;
/// The mean over this band of the outcomes is a steadier 90th percentile than any one of them.
pub(crate) const PERCENTILE_BAND: [f32; 2] = [0.85, 0.95];
/// A deadline that lies further from the mean is pursued as if it lay here: a hopeless one is no
/// reason to seek variance.
pub(crate) const DEADLINE_DEVIATIONS: [f32; 2] = [0.0, 3.0];
/// A move on 128 scenarios costs many on one.
pub(crate) const DEFAULT_EVALUATIONS_FOR_RISK: u64 = 20_000_000;
/// For a counted budget. One long walk does best, and a second keeps another core busy.
pub(crate) const RISK_WALKS: usize = 2;
pub(crate) const RISK_ROUNDS: u64 = 128;
/// First and last. Noise smooths the landscape, so it is cooler than for the makespan.
pub(crate) const RISK_TEMPERATURES: [f32; 2] = [0.1, 0.006];
/// A few jobs have the time to leave the start's basin, which gains up to 1% under set-ups. From 28
/// jobs that loses about 0.2%, and several coolings gain nothing.
pub(crate) const RISK_TEMPERATURES_OF_FEW: [f32; 2] = [0.3, 0.006];
pub(crate) const FEW_JOBS_FOR_RISK: usize = 24;
/// The share of the cost that goes to the mean over the factories, as for the makespan.
pub(crate) const RISK_SHARE_OF_MEAN: f32 = 0.3;
/// In 256ths: that a move involves another factory, that it swaps, and that it aims anywhere.
pub(crate) const RISK_TRANSFER_CHANCE: u8 = 128;
pub(crate) const RISK_SWAP_CHANCE: u8 = 128;
pub(crate) const RISK_FAR_CHANCE: u8 = 40;
/// Other moves reach so many positions. Within a factory each costs a row.
pub(crate) const RISK_REACH: usize = 6;
