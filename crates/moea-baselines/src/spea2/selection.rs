//! Environmental selection.

use moea_core::{Context, Error, Interrupt, Problem, Standings};

use super::space::Space;
use crate::survivors::{Chosen, Contest, Selection};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Strength {
    pub(super) shifts: bool,
}

impl Selection for Strength {
    /// Raw fitness plus density.
    type Fitness = f64;

    fn choose(
        &mut self,
        contest: &Contest,
        context: &mut Context<'_, impl Problem>,
    ) -> Result<Chosen<f64>, Error> {
        let (standings, magnitudes) = (&contest.standings, &contest.magnitudes);
        Ok(next_archive(
            standings,
            magnitudes,
            contest.places,
            self.shifts,
            context.interrupt(),
        ))
    }
}

fn next_archive(
    standings: &Standings,
    magnitudes: &[f64],
    size: usize,
    shifts: bool,
    interrupt: &Interrupt,
) -> Chosen<f64> {
    let everyone: Vec<usize> = (0..standings.len()).collect();
    let width = magnitudes.len() / everyone.len().max(1);
    let raw = standings.dominator_strengths_until(interrupt)?;

    // Density is below 1 and only settles ties, so those past the last raw fitness to enter need none.
    let last_to_enter = if raw.len() > size {
        *raw.clone().select_nth_unstable(size - 1).1
    } else {
        u64::MAX
    };
    let mut members: Vec<usize> = everyone
        .iter()
        .copied()
        .filter(|&member| raw[member] <= last_to_enter)
        .collect();
    if last_to_enter == 0 {
        let remaining =
            Space::new(magnitudes, width, &members, shifts, interrupt).truncate(size)?;
        members = remaining.into_iter().map(|place| members[place]).collect();
    }

    let mut space = Space::new(magnitudes, width, &everyone, shifts, interrupt);
    let mut chosen: Vec<_> = members
        .into_iter()
        .map(|member| Some((member, raw[member] as f64 + space.density(member)?)))
        .collect::<Option<_>>()?;
    if chosen.len() > size {
        chosen.sort_by(|a, b| a.1.total_cmp(&b.1));
        chosen.truncate(size);
        chosen.sort_unstable_by_key(|&(member, _)| member);
    }
    Some(chosen)
}

#[cfg(test)]
mod tests {
    use moea_core::Points;

    use super::*;

    fn kept(rows: &[[f64; 2]], size: usize) -> Vec<[f64; 2]> {
        let points = Points::new(rows).unwrap();
        next_archive(
            &points.standings(),
            points.values(),
            size,
            false,
            &Interrupt::default(),
        )
        .unwrap()
        .iter()
        .map(|&(member, _)| rows[member])
        .collect()
    }

    #[test]
    fn truncation_keeps_the_ends() {
        assert_eq!(
            kept(&[[0., 10.], [1., 9.], [10., 0.], [50., 50.]], 2),
            [[0., 10.], [10., 0.]]
        );
        assert_eq!(
            kept(&[[0., 6.], [1., 5.], [2., 4.], [6., 0.], [6., 0.]], 2),
            [[0., 6.], [6., 0.]]
        );
    }

    #[test]
    fn a_short_archive_is_filled_with_the_best_dominated() {
        assert_eq!(
            kept(&[[9., 9.], [1., 1.], [5., 5.], [3., 3.]], 3),
            [[1., 1.], [5., 5.], [3., 3.]]
        );
    }

    #[test]
    fn raw_fitness_sums_the_strengths_of_dominators() {
        let points = Points::new([[1., 1.], [2., 2.], [3., 3.], [0., 9.], [2., 2.]]).unwrap();
        assert_eq!(
            points
                .standings()
                .dominator_strengths_until(&Interrupt::default())
                .unwrap(),
            [0, 3, 5, 0, 3]
        );
    }
}
