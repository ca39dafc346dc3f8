//! Annealing on fixed scenarios, one move at a time, by Metropolis's rule.

use moea_core::{Rng, RngExt};

use super::exposure::{Exposure, include, moments};
use super::order::{Cut, Edit, Measure, ScenarioOrder, Setting};
use super::scenarios::Scenarios;
use crate::lanes::Lanes;
use crate::step_budget::StepBudget;
use crate::tuning::{
    RISK_FAR_CHANCE, RISK_REACH, RISK_SHARE_OF_MEAN, RISK_SWAP_CHANCE, RISK_TRANSFER_CHANCE,
    STEPS_PER_MOVE, STEPS_PER_SCENARIO_OPERATION,
};

/// Each used factory's jobs, the fixed ones too.
pub(super) type Plan = Vec<Vec<u32>>;

pub(super) fn steps_of(scenarios: &Scenarios, rows: usize) -> u64 {
    let per_operation = STEPS_PER_SCENARIO_OPERATION * (1 + u64::from(scenarios.has_setups()));
    (rows * (scenarios.row_len() + scenarios.blocks)) as u64 * per_operation
}

/// Each factory's measures, and the schedule's outcomes.
pub(super) fn evaluate(setting: Setting<'_>, plan: &Plan) -> (Vec<Vec<Lanes>>, Vec<Lanes>) {
    let mut setups = vec![Lanes::default(); setting.scenarios.row_len()];
    let mut outcomes = vec![Lanes::default(); setting.scenarios.blocks];
    let measures = |(factory, jobs): (usize, &Vec<u32>)| {
        let mut cut = Cut::first(setting.scenarios, factory);
        cut.advance(setting, factory, jobs, &mut setups);
        include(setting.measure, &mut outcomes, &cut.measures);
        cut.measures
    };
    (plan.iter().enumerate().map(measures).collect(), outcomes)
}

/// A factory's mean measure. Time that it may spend waiting does not count, or a walk would gain all
/// of that by emptying the factory.
fn load(setting: Setting<'_>, factory: usize, measures: &[Lanes]) -> f32 {
    let [mean, _] = moments(measures);
    match setting.measure {
        Measure::Finish => (mean - setting.scenarios.last_waits[factory]).max(0.0),
        Measure::Tardiness => mean,
    }
}

pub(super) struct Walk<'a> {
    setting: Setting<'a>,
    orders: Vec<ScenarioOrder>,
    /// By factory.
    measures: Vec<Vec<Lanes>>,
    loads: Vec<f32>,
    deviations: f32,
    cost: f32,
    /// A move edits one factory or two.
    edits: [Edit; 2],
    /// How far along the orders the moves are. They sweep on, so that most cuts stay valid.
    along: f32,
    outcomes: Vec<Lanes>,
    setups: Vec<Lanes>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(setting: Setting<'a>, exposure: Exposure, plan: Plan, rng: &mut Rng) -> Self {
        let (measures, outcomes) = evaluate(setting, &plan);
        let order = |(factory, jobs)| ScenarioOrder::new(setting.scenarios, factory, jobs);
        let mut walk = Self {
            setting,
            orders: plan.into_iter().enumerate().map(order).collect(),
            loads: (measures.iter().enumerate())
                .map(|(factory, it)| load(setting, factory, it))
                .collect(),
            measures,
            deviations: exposure.deviations(&outcomes),
            cost: 0.0,
            edits: Default::default(),
            along: rng.random(),
            outcomes,
            setups: vec![Lanes::default(); setting.scenarios.row_len()],
        };
        walk.cost = walk.cost_after(0).0;
        walk
    }

    pub(super) fn run(
        mut self,
        temperature: f32,
        steps: &mut StepBudget<'_>,
        rng: &mut Rng,
    ) -> Plan {
        while steps.allows_more() {
            steps.spend(STEPS_PER_MOVE + (self.orders.len() * self.outcomes.len()) as u64);
            let (count, mut rows) = (self.propose(rng), 0);
            if count == 0 {
                continue;
            }
            for edit in &mut self.edits[..count] {
                rows += self.orders[edit.factory].score(self.setting, edit, &mut self.setups);
            }
            steps.spend(steps_of(self.setting.scenarios, rows));
            let (cost, loads) = self.cost_after(count);
            if cost <= self.cost - temperature * libm::logf(1.0 - rng.random::<f32>()) {
                self.cost = cost;
                for (edit, load) in self.edits[..count].iter().zip(loads) {
                    self.orders[edit.factory].apply(edit);
                    self.measures[edit.factory].clone_from(&edit.result.measures);
                    self.loads[edit.factory] = load;
                }
            }
        }
        self.orders.into_iter().map(|order| order.jobs).collect()
    }

    /// The cost after the first `count` edits, and the loads of their factories.
    fn cost_after(&mut self, count: usize) -> (f32, [f32; 2]) {
        let (edits, mut loads, mut total) = (&self.edits[..count], [0.0; 2], 0.0);
        self.outcomes.fill(Lanes::default());
        for (factory, measures) in self.measures.iter().enumerate() {
            let (measures, load) = match edits.iter().position(|edit| edit.factory == factory) {
                Some(edit) => {
                    loads[edit] = load(self.setting, factory, &edits[edit].result.measures);
                    (&edits[edit].result.measures, loads[edit])
                }
                None => (measures, self.loads[factory]),
            };
            include(self.setting.measure, &mut self.outcomes, measures);
            total += load;
        }
        let [mean, deviation] = moments(&self.outcomes);
        let (own, share) = (mean + self.deviations * deviation, RISK_SHARE_OF_MEAN);
        (
            (1.0 - share) * own + share * total / self.orders.len() as f32,
            loads,
        )
    }

    /// Sets the edits of a move, and returns their number; 0 if it drew one that is not allowed.
    fn propose(&mut self, rng: &mut Rng) -> usize {
        let Scenarios {
            instance,
            factories,
            ..
        } = self.setting.scenarios;
        let [transfers, swaps, is_far, backwards] = rng.random::<u32>().to_le_bytes();
        let (swaps, is_far) = (swaps < RISK_SWAP_CHANCE, is_far < RISK_FAR_CHANCE);
        self.along = (self.along + rng.random::<f32>() / instance.job_count() as f32).fract();
        let own = rng.random_range(0..factories.len() as u32) as usize;
        let other = match factories.len() as u32 - 1 {
            others if others > 0 && transfers < RISK_TRANSFER_CHANCE => {
                (own + 1 + rng.random_range(0..others) as usize) % factories.len()
            }
            _ => own,
        };
        let free = |factory: usize, more: usize| {
            instance.fixed_jobs(factories[factory]).len()..self.orders[factory].jobs.len() + more
        };
        let (sources, targets) = (
            free(own, 0),
            free(other, usize::from(own != other && !swaps)),
        );
        if sources.is_empty() || targets.is_empty() {
            return 0;
        }
        let at = |range: &std::ops::Range<usize>| {
            (range.start + (self.along * range.len() as f32) as usize).min(range.end - 1)
        };
        let (from, reach) = (
            at(&sources),
            rng.random_range(usize::from(own == other)..=RISK_REACH),
        );
        let to = match (is_far, backwards % 2) {
            (true, _) => rng.random_range(targets.start as u32..targets.end as u32) as usize,
            (false, 0) => at(&targets) + reach,
            (false, _) => at(&targets).wrapping_sub(reach),
        };
        if !targets.contains(&to) || (own, from) == (other, to) {
            return 0;
        }

        let (jobs, [first, second]) = (&self.orders[own].jobs, &mut self.edits);
        if own == other {
            let positions = from.min(to)..from.max(to) + 1;
            first.set(own, positions.clone(), &jobs[positions.clone()]);
            match (swaps, from < to) {
                (true, _) => first.jobs.swap(0, positions.len() - 1),
                (false, true) => first.jobs.rotate_left(1),
                (false, false) => first.jobs.rotate_right(1),
            }
            return 1;
        }
        let (given, taken) = (from..from + 1, to..to + usize::from(swaps));
        first.set(own, given.clone(), &self.orders[other].jobs[taken.clone()]);
        second.set(other, taken, &jobs[given]);
        let is_allowed = |edit: &Edit| {
            (edit.jobs.iter()).all(|&job| instance.may_use(job as usize, factories[edit.factory]))
        };
        2 * usize::from(self.edits.iter().all(is_allowed))
    }
}
