//! Environmental selection.

use moea_core::Standings;

use super::space::Space;

/// The next archive of at most `size`, by rising index, with each member's raw fitness plus density.
pub(super) fn choose(standings: &Standings, magnitudes: &[f64], size: usize) -> Vec<(usize, f64)> {
    let everyone: Vec<usize> = (0..standings.len()).collect();
    let width = magnitudes.len() / everyone.len().max(1);
    let raw = raw_fitness(standings, width);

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
        let remaining = Space::new(magnitudes, width, &members).truncate(size);
        members = remaining.into_iter().map(|place| members[place]).collect();
    }

    let mut space = Space::new(magnitudes, width, &everyone);
    let mut chosen: Vec<_> = members
        .into_iter()
        .map(|member| (member, raw[member] as f64 + space.density(member)))
        .collect();
    if chosen.len() > size {
        chosen.sort_by(|a, b| a.1.total_cmp(&b.1));
        chosen.truncate(size);
        chosen.sort_unstable_by_key(|&(member, _)| member);
    }
    chosen
}

/// The summed strengths of each member's dominators, where a strength is the number dominated.
fn raw_fitness(standings: &Standings, width: usize) -> Vec<u64> {
    let strengths: Vec<u32> = standings
        .dominance_counts()
        .iter()
        .map(|count| count.dominates)
        .collect();
    let mut relations = vec![0u8; strengths.len()];
    let sum_for = |member: usize| {
        const BETTER: u8 = 1;
        const WORSE: u8 = 2;
        relations.fill(0);
        for levels in (0..width).map(|objective| standings.levels(objective)) {
            for (relation, &other) in relations.iter_mut().zip(levels) {
                *relation |= (u8::from(other < levels[member]) * BETTER)
                    | (u8::from(other > levels[member]) * WORSE);
            }
        }
        relations
            .iter()
            .zip(&strengths)
            .map(|(&relation, &strength)| u64::from(strength * u32::from(relation == BETTER)))
            .sum()
    };
    (0..strengths.len()).map(sum_for).collect()
}

#[cfg(test)]
mod tests {
    use moea_core::Points;

    use super::*;

    fn kept(rows: &[[f64; 2]], size: usize) -> Vec<[f64; 2]> {
        let points = Points::new(rows).unwrap();
        choose(&points.standings(), points.values(), size)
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
        assert_eq!(raw_fitness(&points.standings(), 2), [0, 3, 5, 0, 3]);
    }
}
