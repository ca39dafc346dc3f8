//! Crowding distances that follow each removal (Kukkonen and Deb 2006).

use moea_core::Span;

use crate::survivors::Contest;
use crate::thinning::Thinnable;

/// Stands for the neighbour that an end lacks.
const NONE: usize = usize::MAX;

/// Some fronts, each as a linked list for each objective. Only the last can be thinned.
pub(super) struct Neighbours {
    len: usize,
    last_front_len: usize,
    /// By objective, then member.
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    /// Scaled to the front's range.
    value: f64,
    below: usize,
    above: usize,
}

impl Neighbours {
    /// Members are numbered by their place in `members`, which begins with the last front.
    pub(super) fn new(
        contest: &Contest,
        ranks: &[usize],
        members: &[usize],
        last_front_len: usize,
    ) -> Self {
        let mut places = vec![NONE; ranks.len()];
        for (place, &contender) in members.iter().enumerate() {
            places[contender] = place;
        }
        let (len, width) = (members.len(), contest.point(0).len());
        let front_count = members
            .iter()
            .map(|&member| ranks[member] + 1)
            .max()
            .unwrap_or(0);
        let mut all = Vec::with_capacity(width * len);
        for objective in 0..width {
            all.extend(members.iter().map(|&member| Link {
                value: contest.magnitudes[member * width + objective],
                below: NONE,
                above: NONE,
            }));
            let links = &mut all[objective * len..];
            let mut ends = vec![[NONE; 2]; front_count];
            let order = contest.standings.order(objective).iter();
            for place in order
                .map(|&member| places[member as usize])
                .filter(|&place| place != NONE)
            {
                let [first, last] = &mut ends[ranks[members[place]]];
                match links.get_mut(*last) {
                    Some(link) => link.above = place,
                    None => *first = place,
                }
                links[place].below = std::mem::replace(last, place);
            }
            let span = |ends: &[usize; 2]| Span::of(ends.map(|end| links[end].value));
            let spans: Vec<Span> = ends.iter().map(span).collect();
            for (place, link) in links.iter_mut().enumerate() {
                let span = spans[ranks[members[place]]];
                link.value = span.position(link.value);
                // Without a range, only the first order has ends, as it is lexicographic.
                if !span.has_width() && objective > 0 {
                    (link.below, link.above) = (place, place);
                }
            }
        }
        Self {
            len,
            last_front_len,
            links: all,
        }
    }
}

impl Thinnable for Neighbours {
    fn count(&self) -> usize {
        self.last_front_len
    }

    fn worth(&mut self, member: usize) -> f64 {
        let gap = |links: &[Link]| match (
            links.get(links[member].below),
            links.get(links[member].above),
        ) {
            (Some(below), Some(above)) => above.value - below.value,
            _ => f64::INFINITY,
        };
        self.links
            .chunks_exact(self.len)
            .fold(0.0, |sum, links| sum + gap(links))
    }

    fn remove(&mut self, member: usize) {
        for links in self.links.chunks_exact_mut(self.len) {
            let Link { below, above, .. } = links[member];
            if let Some(link) = links.get_mut(below) {
                link.above = above;
            }
            if let Some(link) = links.get_mut(above) {
                link.below = below;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use moea_core::{Interrupt, Points, Rng, RngExt, SeedableRng};

    use super::*;
    use crate::survivors::tests::{contest, random_front};
    use crate::thinning::{assert_lazy_equals_plain, thin};

    fn neighbours(points: &Points) -> Neighbours {
        let (contest, len) = (contest(points), points.len());
        Neighbours::new(
            &contest,
            &contest.standings.ranks(),
            &Vec::from_iter(0..len),
            len,
        )
    }

    #[test]
    fn one_of_a_close_pair_stays() {
        // Dropping the two most crowded at once would leave nothing between 3 and 7.
        let points = Points::new([0.0, 3.0, 4.9, 5.1, 7.0, 8.5].map(|x| [x, 10.0 - x])).unwrap();
        let kept = thin(&mut neighbours(&points), 4, &Interrupt::default()).unwrap();
        assert_eq!(
            kept.iter().filter(|member| [2, 3].contains(member)).count(),
            1
        );
    }

    #[test]
    fn distances_start_as_the_plain_ones_on_every_front() {
        let mut rng = Rng::seed_from_u64(1);
        for width in [1, 2, 3, 5].repeat(20) {
            let values = (0..25 * width).map(|_| f64::from(rng.random_range(0..5)));
            let points = Points::from_flat(values.collect::<Vec<_>>(), width).unwrap();
            let (standings, mut neighbours) = (points.standings(), neighbours(&points));
            let plain = standings.crowding(&standings.ranks(), points.values());
            for (member, plain) in plain.unwrap().into_iter().enumerate() {
                let worth = neighbours.worth(member);
                assert!(worth == plain || (worth - plain).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn lazy_thinning_equals_plain() {
        let mut rng = Rng::seed_from_u64(1);
        for width in [2, 3, 5].repeat(10) {
            let points = random_front(width, 25, &mut rng);
            assert_lazy_equals_plain(|| neighbours(&points), 6);
        }
    }
}
