use moea_core::{Problem, Rng};

use crate::batch::BatchEvaluator;
use crate::schedule::check_fit;
use crate::{Criteria, Error, FuzzyTime, Genome, Instance, InstructionSet};

/// An instance and its criteria as a [`Problem`]. Its objectives are the criteria's, by default
/// `[makespan, flow time]`.
///
/// Its results are exactly those of [`Schedule::evaluate`](crate::Schedule::evaluate). The paper's
/// shop and objectives are evaluated in batches on the processor's vector instructions, and then
/// it allocates only while a thread's scratch memory grows.
#[derive(Clone, Debug)]
pub struct FlowShop {
    instance: Instance,
    criteria: Criteria,
    evaluator: BatchEvaluator,
}

impl FlowShop {
    /// Prepares the instance for the fastest instruction set that this processor has.
    pub fn new(instance: &Instance, criteria: Criteria) -> Self {
        Self {
            instance: instance.clone(),
            criteria,
            evaluator: BatchEvaluator::new(instance, criteria),
        }
    }

    /// Evaluates on a chosen instruction set. The results are the same on all.
    ///
    /// # Errors
    /// If this processor lacks it.
    pub fn with_instruction_set(mut self, set: InstructionSet) -> Result<Self, Error> {
        if !InstructionSet::available().contains(&set) {
            return Err(Error::Unsupported(set));
        }
        self.evaluator.instruction_set = set;
        Ok(self)
    }

    /// The instance.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// How schedules are scored.
    pub fn criteria(&self) -> Criteria {
        self.criteria
    }

    /// `objectives` must have a row for each genome.
    pub(crate) fn score(
        &self,
        genomes: &[Genome],
        objectives: &mut [FuzzyTime],
    ) -> Result<(), Error> {
        for genome in genomes {
            for jobs in [genome.order.len(), genome.factories.len()] {
                check_fit(&self.instance, jobs, usize::from(genome.factory_count))?;
            }
        }
        self.evaluator
            .evaluate(&self.instance, self.criteria, genomes, objectives);
        Ok(())
    }
}

impl Problem for FlowShop {
    type Genome = Genome;
    type Objective = FuzzyTime;

    fn objective_count(&self) -> usize {
        self.criteria.objectives.len()
    }

    fn random_genome(&self, rng: &mut Rng) -> Genome {
        Genome::random(&self.instance, rng)
    }

    fn evaluate(
        &self,
        genome: &Genome,
        objectives: &mut [FuzzyTime],
    ) -> Result<(), moea_core::Error> {
        self.evaluate_batch(std::slice::from_ref(genome), objectives)
    }

    fn evaluate_batch(
        &self,
        genomes: &[Genome],
        objectives: &mut [FuzzyTime],
    ) -> Result<(), moea_core::Error> {
        let count = self.objective_count();
        if objectives.len() != count * genomes.len() {
            let each = ["one", "two", "three"][count - 1];
            let allowed = format!("{}, {each} for each genome", count * genomes.len());
            return Err(moea_core::Error::parameter(
                "the number of objective values",
                allowed,
                objectives.len(),
            ));
        }
        Ok(self.score(genomes, objectives)?)
    }

    #[inline]
    fn scores_alike(&self, a: &Genome, b: &Genome) -> bool {
        a == b
    }
}
