//! Chooses one of the schedules that a file holds.

use dffsp_model::{
    Criteria, FlowShop, FlowTime, Front, Genome, Instance, Maximum, ObjectiveKind, Schedule,
};

use super::factories;
use super::jobs::JobIndex;
use super::matching::{self, Matched};
use super::stored::StoredSchedule;
use crate::error::{Error, ErrorKind, quote};
use crate::lexicon::number::whole_number;
use crate::marks::{BALANCED, SAFEST};
use crate::notes::{Note, Notes};
use crate::setting::{Setting, Wording};

#[derive(Clone, Debug, Default)]
pub(super) struct ScheduleChoice {
    /// A mark or a number.
    pub(super) entry: Option<String>,
    pub(super) criteria: Criteria,
    pub(super) wording: Wording,
}

impl ScheduleChoice {
    pub(super) fn choose(
        &self,
        stored: &[StoredSchedule],
        jobs: &JobIndex<'_>,
        notes: &mut Notes,
    ) -> Result<Matched, Error> {
        let count = stored.len();
        if count == 0 {
            return Err(Error::layout("the front holds no schedule"));
        }
        let mut marks =
            Vec::from_iter(jobs.instance.scores().map(|kind| (kind.mark(), Some(kind))));
        marks.insert(1, (BALANCED, None));
        let has_safest = (stored.iter().flat_map(|it| &it.marks)).any(|mark| mark == SAFEST);
        marks.extend(has_safest.then_some((SAFEST, None)));
        let choices = format!(
            "{} takes {} or a number from 1 to {count}",
            self.wording.word(Setting::Entry),
            Vec::from_iter(marks.iter().map(|mark| mark.0)).join(", ")
        );
        let is_marked = |word: &&str| {
            stored
                .iter()
                .any(|schedule| schedule.marks.iter().any(|mark| mark == word))
        };
        let leading = [SAFEST, ObjectiveKind::Tardiness.mark()]
            .into_iter()
            .filter(|word| marks.iter().any(|mark| mark.0 == *word));
        let by_default = { leading }.find(is_marked).unwrap_or(BALANCED);
        let word = self.entry.as_deref().unwrap_or(by_default);
        let index = match (whole_number(word), marks.iter().find(|it| it.0 == word)) {
            (Some(number), _) if (1..=count as u64).contains(&number) => number as usize - 1,
            (_, Some(&mark)) => self.marked(stored, mark, jobs)?,
            _ => {
                let message = format!("there is no schedule {}; {choices}", quote(word));
                return Err(Error::new(ErrorKind::NotFound, message));
            }
        };
        if self.entry.is_none() && count > 1 {
            notes.push(Note::assumed(format!(
                "the file holds {count} schedules and the {word} one, number {}, was read; {choices}",
                index + 1
            )));
        }
        let matched = self.matched(&stored[index], jobs, notes)?;
        if matched.carry_over.is_none() {
            notes.extend(
                self.check_claims(&stored[index], &matched.schedule, jobs)
                    .into_iter()
                    .map(Note::adjusted),
            );
        }
        Ok(matched)
    }

    fn matched(
        &self,
        stored: &StoredSchedule,
        jobs: &JobIndex<'_>,
        notes: &mut Notes,
    ) -> Result<Matched, Error> {
        let orders = factories::by_name(stored.orders.clone(), &stored.factory_names, jobs)?;
        matching::to_schedule(&orders, jobs, self.wording, notes)
    }

    /// The schedule that bears a mark, or would if the file had marks.
    fn marked(
        &self,
        stored: &[StoredSchedule],
        (word, kind): (&str, Option<ObjectiveKind>),
        jobs: &JobIndex<'_>,
    ) -> Result<usize, Error> {
        let bears_mark = |schedule: &StoredSchedule| schedule.marks.iter().any(|mark| mark == word);
        if let Some(index) = stored
            .iter()
            .position(bears_mark)
            .or((stored.len() == 1).then_some(0))
        {
            return Ok(index);
        }
        let schedules = stored
            .iter()
            .map(|it| Ok(self.matched(it, jobs, &mut Notes::new())?.schedule));
        let schedules: Vec<Schedule> = schedules.collect::<Result<_, Error>>()?;
        let genomes: Vec<Genome> = schedules.iter().map(Genome::from).collect();
        let mut criteria = self.criteria;
        if let Some(kind) = kind.filter(|kind| !criteria.objectives.contains(kind)) {
            criteria.objectives = kind.into();
        }
        let problem = FlowShop::new(jobs.instance, criteria);
        let front = Front::new(&problem, &genomes).map_err(Error::value)?;
        let chosen = kind.map_or_else(|| front.balanced(), |kind| front.least(kind));
        let index = schedules.iter().position(|it| *it == chosen.schedule);
        Ok(index.expect("a front holds only schedules that it was given"))
    }

    /// A note if the scores in the file are not what the criteria give, with the likely reason.
    fn check_claims(
        &self,
        stored: &StoredSchedule,
        schedule: &Schedule,
        jobs: &JobIndex<'_>,
    ) -> Option<String> {
        let (makespan, flow_time) = (stored.makespan?, stored.flow_time);
        let explains = |instance: &Instance, criteria: Criteria| {
            let scores = schedule.evaluate(instance, criteria);
            scores.is_ok_and(|found| {
                found.makespan == makespan && flow_time.is_none_or(|time| found.flow_time == time)
            })
        };
        if explains(jobs.instance, self.criteria) {
            return None;
        }
        let blocking = jobs.instance.clone().with_blocking(true);
        if blocking.is_ok_and(|instance| explains(&instance, self.criteria)) {
            let setting = self.wording.word(Setting::Blocking);
            return Some(format!(
                "the file was scored with {setting}; pass that to get its values"
            ));
        }
        let maxima = [
            self.criteria.maximum,
            Maximum::Ranking,
            Maximum::Componentwise,
        ];
        let mut all = maxima.into_iter().flat_map(|maximum| {
            [FlowTime::Max, FlowTime::Sum].map(|flow_time| Criteria::new(flow_time, maximum))
        });
        Some(match all.find(|&it| explains(jobs.instance, it)) {
            Some(used) => format!(
                "the file was scored with {} {}; pass those to get its values",
                self.wording.word(Setting::FlowTime(used.flow_time)),
                self.wording.word(Setting::Maximum(used.maximum))
            ),
            None => format!(
                "the file gives the makespan {makespan}{}, which these times do not; the schedule \
                 was edited, or made for other times or another {}",
                flow_time.map_or_else(String::new, |time| format!(" and the flow time {time}")),
                self.wording.word(Setting::Fuzzify)
            ),
        })
    }
}
