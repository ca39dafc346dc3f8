use moea_core::{Pool, Population};

use crate::{
    Criteria, Error, FlowShop, FuzzyTime, Genome, Instance, ObjectiveKind, ObjectiveList,
    Objectives, Schedule,
};

/// A schedule and its scores.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct FrontEntry {
    /// The schedule.
    pub schedule: Schedule,
    /// All its scores, also those that were not minimised.
    pub objectives: Objectives,
}

/// Schedules none of which beats another in the criteria's objectives, sorted by the first of those:
/// by default, by rising makespan and so by falling flow time. It has at least one entry, and no two
/// that are equal in the objectives. Only the [`safest`](Self::safest) may be beaten by another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Front {
    instance: Instance,
    criteria: Criteria,
    entries: Vec<FrontEntry>,
    pub(crate) safest: Option<usize>,
}

impl Front {
    /// Scores `genomes` and keeps the non-dominated ones. [`Genome::from`] takes a [`Schedule`].
    ///
    /// # Errors
    /// If there is no genome, or one does not fit the instance.
    pub fn new(problem: &FlowShop, genomes: &[Genome]) -> Result<Self, Error> {
        let (instance, criteria) = (problem.instance(), problem.criteria());
        let (mut scored, count) = (Pool::new(), criteria.objectives.len());
        let mut scores = vec![FuzzyTime::default(); count * genomes.len()];
        problem.score(genomes, &mut scores)?;
        for score in scores.chunks_exact(count) {
            scored.push(&(), score).expect("fuzzy times are finite");
        }
        let has_all_scores =
            criteria.objectives == ObjectiveList::default() && instance.scores().count() == 2;
        let entry = |member: usize| {
            let schedule = genomes[member].to_schedule_under(instance.placement());
            let objectives = if has_all_scores {
                Objectives {
                    makespan: scores[2 * member],
                    flow_time: scores[2 * member + 1],
                    ..Objectives::default()
                }
            } else {
                schedule.evaluate(instance, criteria)?
            };
            Ok(FrontEntry {
                schedule,
                objectives,
            })
        };
        let members = scored.standings().non_dominated();
        let entries: Vec<_> = members
            .into_iter()
            .map(entry)
            .collect::<Result<_, Error>>()?;
        if entries.is_empty() {
            return Err(Error::EmptyFront);
        }
        Ok(Self {
            instance: instance.clone(),
            criteria,
            entries,
            safest: None,
        })
    }

    /// The front of `genomes` and `safest`, which is among the entries even if another beats it.
    ///
    /// # Errors
    /// If a genome or the schedule does not fit the instance.
    pub fn with_safest(
        problem: &FlowShop,
        genomes: &[Genome],
        safest: &Schedule,
    ) -> Result<Self, Error> {
        let entry = FrontEntry {
            objectives: safest.evaluate(problem.instance(), problem.criteria())?,
            schedule: safest.clone(),
        };
        // The first of equal schedules stays.
        let mut front = Self::new(problem, &[&[safest.into()], genomes].concat())?;
        let kinds = front.criteria.objectives;
        let scores =
            |it: &FrontEntry| Vec::from_iter(kinds.iter().map(|&kind| it.objectives.get(kind)));
        let place = front.entries.binary_search_by_key(&scores(&entry), scores);
        front.safest = Some(place.unwrap_or_else(|place| {
            front.entries.insert(place, entry);
            place
        }));
        Ok(front)
    }

    /// The entry that a search for the least risk found, if one was made.
    pub fn safest(&self) -> Option<&FrontEntry> {
        self.safest.map(|index| &self.entries[index])
    }

    /// The instance that the schedules are for.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// How the schedules were scored.
    pub fn criteria(&self) -> Criteria {
        self.criteria
    }

    /// All entries.
    pub fn entries(&self) -> &[FrontEntry] {
        &self.entries
    }

    /// The first entry with the least value of a score.
    pub fn least(&self, kind: ObjectiveKind) -> &FrontEntry {
        let least = self.entries.iter().min_by_key(|it| it.objectives.get(kind));
        least.expect("a front has an entry")
    }

    /// The entry with the least makespan: by default, the first.
    pub fn fastest(&self) -> &FrontEntry {
        self.least(ObjectiveKind::Makespan)
    }

    /// The entry with the least flow time: by default, the last.
    pub fn least_flow_time(&self) -> &FrontEntry {
        self.least(ObjectiveKind::FlowTime)
    }

    /// The compromise: the entry nearest to the point with the best value of every objective, when
    /// each objective's F1 is scaled to its range on the front. The earlier entry wins a tie.
    pub fn balanced(&self) -> &FrontEntry {
        let mut distances = vec![0.0; self.entries.len()];
        for &kind in &*self.criteria.objectives {
            let values = self.entries.iter().map(|it| it.objectives.get(kind).f1());
            let best = values.clone().fold(f64::INFINITY, f64::min);
            let range = values.clone().fold(0.0, f64::max) - best;
            for (distance, value) in distances.iter_mut().zip(values).filter(|_| range > 0.0) {
                let share = (value - best) / range;
                *distance += share * share;
            }
        }
        let entries = self.entries.iter().zip(distances);
        let nearest = entries.min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.expect("a front has an entry").0
    }
}

impl<'a> IntoIterator for &'a Front {
    type Item = &'a FrontEntry;
    type IntoIter = std::slice::Iter<'a, FrontEntry>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.iter()
    }
}
