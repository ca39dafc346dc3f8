//! The scores of partial schedules, and when one can be dropped.

use dffsp_model::{
    Criteria, FlowShop, FlowTime, FuzzyTime, Genome, Instance, Line, Maximum, ObjectiveKind,
};
use fuzzy_tfn::Tfn;
use moea_core::Archive;

use crate::objectives::{FLOW_TIME, KERNEL_OBJECTIVES, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::shop::free_jobs;
use crate::step_budget::StepBudget;
use crate::tuning::{STEPS_PER_BOUND, STEPS_PER_FUZZY_OPERATION};

/// The objectives of some jobs in some factories, and a pointer `back` to their orders. An
/// objective that is not minimised stays zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PartialScore<T> {
    pub(super) makespan: Tfn<u64>,
    pub(super) flow_time: Tfn<u64>,
    pub(super) tardiness: Tfn<u64>,
    pub(super) back: T,
}

/// A factory's machines under the criteria's maximum and, if tardiness needs it, the other.
pub(super) struct Lines<'a>(Line<'a>, Option<Line<'a>>);

impl Lines<'_> {
    pub(super) fn resume(&mut self, other: &Self) {
        self.0.resume(&other.0);
        if let (Some(own), Some(other)) = (&mut self.1, &other.1) {
            own.resume(other);
        }
    }
}

/// Combines and compares partial scores as the problem's criteria demand.
pub(super) struct ScoreRules<'a> {
    pub(super) instance: &'a Instance,
    criteria: Criteria,
    is_chosen: [bool; OBJECTIVE_COUNT],
    archive: &'a Archive<Genome, FuzzyTime>,
    /// The jobs that are not fixed. A set of them has a bit for each.
    pub(super) jobs: Vec<usize>,
    /// What the fixed jobs of all factories come to.
    pub(super) fixed: PartialScore<()>,
    /// For each set, what it comes to if nothing delays any job in its best factory.
    undelayed: Vec<PartialScore<()>>,
}

impl<'a> ScoreRules<'a> {
    pub(super) fn new(
        problem: &'a FlowShop,
        archive: &'a Archive<Genome, FuzzyTime>,
        steps: &mut StepBudget<'_>,
    ) -> Self {
        let (instance, criteria) = (problem.instance(), problem.criteria());
        let mut rules = Self {
            instance,
            criteria,
            is_chosen: KERNEL_OBJECTIVES.map(|kind| criteria.objectives.contains(&kind)),
            archive,
            jobs: free_jobs(instance).collect(),
            fixed: PartialScore::default(),
            undelayed: vec![PartialScore::default()],
        };
        let differ = instance.times_differ_by_factory();
        let tables = if differ { instance.factory_count() } else { 1 };
        steps.spend((tables * instance.job_count() * instance.machine_count()) as u64);
        for (bit, &job) in rules.jobs.iter().enumerate() {
            let completions = (0..tables)
                .filter(|&factory| !differ || instance.may_use(job, factory))
                .map(|factory| Line::undelayed(instance, factory, job));
            let late = |completion| Line::weighted_lateness(instance, job, completion);
            let least = completions.clone().min().expect("a job has a factory");
            let least_late = completions.map(late).min().expect("a job has a factory");
            rules.undelayed.extend_from_within(..);
            for partial in &mut rules.undelayed[1 << bit..] {
                partial.makespan = partial.makespan.max(least);
                partial.flow_time += least;
                partial.tardiness += least_late;
            }
        }
        let has_fixed_jobs = |&factory: &usize| !instance.fixed_jobs(factory).is_empty();
        for factory in (0..instance.factory_count()).filter(has_fixed_jobs) {
            rules.fixed = rules.join(&rules.fixed, &rules.after_fixed_jobs(factory).1, ());
        }
        rules
    }

    /// A factory that has had no job yet.
    pub(super) fn lines(&self, factory: usize) -> Lines<'a> {
        let line = |maximum| Line::new(self.instance, factory, maximum);
        let needs_both =
            self.is_chosen[TARDINESS] && self.criteria.maximum != Maximum::Componentwise;
        let by_component = needs_both.then(|| line(Maximum::Componentwise));
        Lines(line(self.criteria.maximum), by_component)
    }

    fn after_fixed_jobs(&self, factory: usize) -> (Lines<'a>, PartialScore<()>) {
        let (mut lines, fixed) = (self.lines(factory), self.instance.fixed_jobs(factory));
        let append = |score, &job| self.append(&mut lines, &score, job, ());
        let score = fixed.iter().fold(PartialScore::default(), append);
        (lines, score)
    }

    /// Where a factory's order of free jobs begins. Its score leaves out what joining it to
    /// [`fixed`](Self::fixed) would count twice.
    pub(super) fn start<T: Default>(&self, factory: usize) -> (Lines<'a>, PartialScore<T>) {
        let ((lines, fixed), mut score) = (self.after_fixed_jobs(factory), PartialScore::default());
        if !self.sums_flow_times() {
            score.flow_time = fixed.flow_time;
        }
        (lines, score)
    }

    /// Puts one of the instance's jobs next in a factory.
    #[inline]
    pub(super) fn append<T>(
        &self,
        lines: &mut Lines<'_>,
        prefix: &PartialScore<T>,
        job: usize,
        back: T,
    ) -> PartialScore<T> {
        let completion = lines.0.append(job);
        let by_component = lines.1.as_mut().map_or(completion, |line| line.append(job));
        let part = |objective: usize| match self.is_chosen[objective] {
            true => completion,
            false => Tfn::default(),
        };
        let mut tardiness = prefix.tardiness;
        if self.is_chosen[TARDINESS] {
            tardiness += Line::weighted_lateness(self.instance, job, by_component);
        }
        PartialScore {
            makespan: self.max(prefix.makespan, part(MAKESPAN)),
            flow_time: prefix.flow_time + part(FLOW_TIME),
            tardiness,
            back,
        }
    }

    #[inline]
    fn max(&self, a: Tfn<u64>, b: Tfn<u64>) -> Tfn<u64> {
        Line::later(self.criteria.maximum, a, b)
    }

    fn sums_flow_times(&self) -> bool {
        self.criteria.flow_time == FlowTime::Sum
    }

    /// Two sets of factories together.
    pub(super) fn join<A, B, T>(
        &self,
        a: &PartialScore<A>,
        b: &PartialScore<B>,
        back: T,
    ) -> PartialScore<T> {
        let flow_time = match self.sums_flow_times() {
            true => a.flow_time + b.flow_time,
            false => self.max(a.flow_time, b.flow_time),
        };
        PartialScore {
            makespan: self.max(a.makespan, b.makespan),
            flow_time,
            tardiness: a.tardiness + b.tardiness,
            back,
        }
    }

    /// Whether the jobs in `set`, and the fixed ones, may grow into a schedule that the archive
    /// admits. More jobs never lower a score, and none is done sooner than undelayed.
    #[inline]
    pub(super) fn is_promising<T>(
        &self,
        partial: &PartialScore<T>,
        set: usize,
        steps: &mut StepBudget<'_>,
    ) -> bool {
        steps.spend(STEPS_PER_BOUND);
        let others = &self.undelayed[self.undelayed.len() - 1 - set];
        let time = |ticks| self.instance.time_from_ticks(ticks);
        let mut bounds = [FuzzyTime::default(); OBJECTIVE_COUNT];
        for (bound, kind) in bounds.iter_mut().zip(&*self.criteria.objectives) {
            *bound = match kind {
                ObjectiveKind::Makespan => time(partial.makespan.max(others.makespan)),
                ObjectiveKind::FlowTime if self.sums_flow_times() => {
                    time(partial.flow_time + others.flow_time)
                }
                ObjectiveKind::FlowTime => time(partial.flow_time.max(others.makespan)),
                ObjectiveKind::Tardiness => {
                    Line::tardiness(self.instance, partial.tardiness + others.tardiness)
                }
                _ => unreachable!("the gate of the enumeration is closed to {kind}"),
            };
        }
        self.archive
            .admits(&bounds[..self.criteria.objectives.len()])
    }

    /// Whether `a` is as good as `b`, whatever is joined to both. Under the componentwise maximum, a
    /// time that ranks lower may yet raise a maximum more, so every component must be as good.
    fn covers<T>(&self, a: &PartialScore<T>, b: &PartialScore<T>) -> bool {
        self.max(a.makespan, b.makespan) == b.makespan
            && if self.sums_flow_times() {
                a.flow_time <= b.flow_time
            } else {
                self.max(a.flow_time, b.flow_time) == b.flow_time
            }
            && a.tardiness <= b.tardiness
    }

    /// Adds `partial` to a set of which none covers another, and returns it if it entered.
    pub(super) fn offer<'s, T>(
        &self,
        set: &'s mut Vec<PartialScore<T>>,
        partial: PartialScore<T>,
        steps: &mut StepBudget<'_>,
    ) -> Option<&'s mut PartialScore<T>> {
        steps.spend(STEPS_PER_FUZZY_OPERATION * set.len() as u64);
        if set.iter().any(|member| self.covers(member, &partial)) {
            return None;
        }
        set.retain(|member| !self.covers(&partial, member));
        set.push(partial);
        set.last_mut()
    }
}
