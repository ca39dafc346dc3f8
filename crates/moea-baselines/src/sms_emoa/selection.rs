//! Survival by front and hypervolume contribution.

use moea_core::{Context, Error, Points, Problem, Rng};

use super::contribution::{self, Front};
use crate::survivors::{Chosen, Contest, Selection};
use crate::thinning::thin;

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct LeastContributor {
    /// The same for the whole run, so that a member's estimate changes only with its neighbours.
    rays: Points,
}

impl LeastContributor {
    pub(super) fn new(objective_count: usize, rng: &mut Rng) -> Result<Self, Error> {
        contribution::random_rays(objective_count, rng).map(|rays| Self { rays })
    }
}

impl Selection for LeastContributor {
    /// The front.
    type Fitness = usize;

    fn choose(
        &mut self,
        contest: &Contest,
        context: &mut Context<'_, impl Problem>,
    ) -> Result<Chosen<usize>, Error> {
        let interrupt = context.interrupt();
        let Some(ranks) = contest.standings.ranks_until(interrupt) else {
            return Ok(None);
        };
        let (mut chosen, last_front) = contest.split(&ranks);
        let free = (contest.places - chosen.len()).min(last_front.len());
        if free > 0 {
            let points: Vec<_> = last_front
                .iter()
                .map(|&member| contest.point(member))
                .collect();
            let Some(kept) = thin(&mut Front::new(&points, &self.rays), free, interrupt) else {
                return Ok(None);
            };
            chosen.extend(kept.into_iter().map(|place| last_front[place]));
        }
        chosen.sort_unstable();
        Ok(Some(
            chosen
                .into_iter()
                .map(|member| (member, ranks[member]))
                .collect(),
        ))
    }

    #[cfg(feature = "serde")]
    fn suits(&self, objective_count: usize) -> bool {
        contribution::are_rays_for(&self.rays, objective_count)
    }
}
