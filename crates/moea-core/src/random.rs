use rand::RngExt;

/// The one random generator of the workspace. Make one with
/// [`Rng::seed_from_u64`](crate::SeedableRng::seed_from_u64), and draw from it with [`RngExt`].
pub type Rng = rand_pcg::Pcg64Mcg;

/// A binary tournament: draws two indices of `fitness`, with replacement, and returns the one with
/// the lower value. The first wins a tie. With no entrants it returns 0.
#[inline]
pub fn tournament<T: PartialOrd>(fitness: &[T], rng: &mut Rng) -> usize {
    if fitness.is_empty() {
        return 0;
    }
    let [a, b] = two_below(fitness.len(), fitness.len(), rng);
    std::hint::select_unpredictable(fitness[b] < fitness[a], b, a)
}

/// Two indices from one draw, each with a bias below its bound / 2^32.
#[inline]
pub(crate) fn two_below(first: usize, second: usize, rng: &mut Rng) -> [usize; 2] {
    let bits: u64 = rng.random();
    let scale = |half: u64, bound: usize| (half.wrapping_mul(bound as u64) >> 32) as usize;
    [scale(bits >> 32, first), scale(bits & 0xffff_ffff, second)]
}
