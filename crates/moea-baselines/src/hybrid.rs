use moea_core::{Algorithm, Context, Error, Operator, Population, Problem};
use mshea_sdde::{HybridSampling, HybridState, MsheaSdde, Sdde, Stages};

/// MOHEA (Zhang et al. 2017): the loop of MSHEA-SDDE without SDDE.
pub type Mohea<V> = HybridSampling<V>;

/// HMOEA-DE (Zhang et al. 2019): the loop of MSHEA-SDDE without stages, so with SDDE_1 in every
/// generation.
#[derive(Clone, Debug, PartialEq)]
pub struct HmoeaDe<V, D = Sdde>(MsheaSdde<V, D>);

impl<V> HmoeaDe<V> {
    /// The algorithm with the settings of [`MsheaSdde::new`], breeding with `variation`.
    pub fn new(variation: V) -> Self {
        Self::from_sampling(HybridSampling::new(variation))
    }

    /// The same on a sampling loop with sizes of your own.
    pub fn from_sampling(sampling: HybridSampling<V>) -> Self {
        Self(MsheaSdde::from_sampling(sampling).with_stages(Stages::SDDE1_THROUGHOUT))
    }
}

impl<V, D> HmoeaDe<V, D> {
    /// Sets the number of children in a generation. [`from_sampling`](Self::from_sampling) sets the
    /// other sizes.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_population_size(self, size: usize) -> Result<Self, Error> {
        self.0.with_population_size(size).map(Self)
    }

    /// Sets the differential move, as [`MsheaSdde::with_sdde`] does.
    #[must_use]
    pub fn with_sdde<E>(self, sdde: E) -> HmoeaDe<V, E> {
        HmoeaDe(self.0.with_sdde(sdde))
    }
}

impl<P: Problem, V: Operator<P::Genome, 1>, D: Operator<P::Genome, 2>> Algorithm<P>
    for HmoeaDe<V, D>
{
    type State = HybridState<P::Genome, P::Objective>;

    fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
        self.0.start(context)
    }

    fn step(&self, state: &mut Self::State, context: &mut Context<'_, P>) -> Result<(), Error> {
        self.0.step(state, context)
    }

    fn population<'s>(
        &self,
        state: &'s Self::State,
    ) -> &'s dyn Population<P::Genome, P::Objective> {
        Algorithm::<P>::population(&self.0, state)
    }
}
