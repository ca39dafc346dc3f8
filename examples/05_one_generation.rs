//! One whole generation of MSHEA-SDDE, written out step by step. At the end the library's algorithm
//! runs from the same seed, and must arrive at the same elite.

use dffsp_model::{Criteria, Crossover, FlowShop, FuzzyTime, Genome, Instance, Mutation};
use moea_core::{
    Budget, Driver, Error, Operator, Pool, Population, Problem, Progress, Rng, RngExt, SeedableRng,
    Sequenced, Standings, Variation,
};
use mshea_sdde::{Fitness, HybridSampling, MsheaSdde, Sdde, Stages};

// The paper's sizes are 100, 50 and 50.
const POPULATION: usize = 6;
const ELITE: usize = 4;
const EDGE: usize = 2;
// Any seed works. With this one, both children and a trial get into the elite.
const SEED: u64 = 3;
const USUAL_TIMES: [[u32; 2]; 6] = [[5, 9], [8, 3], [2, 7], [6, 6], [9, 2], [3, 8]];

#[derive(Clone)]
struct Member {
    name: String,
    genome: Genome,
    objectives: [FuzzyTime; 2],
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("Jobs 0 to 5 usually take these times t on two machines. Each is (t - 1, t, t + 2).");
    println!("   {USUAL_TIMES:?}");
    println!("A genome is shown as its order, and then the factory of job 0, of job 1, and so on.");
    println!("Within a set, fitness is q + 1/(p + 1), as in example 04. Lower is better.");
    let mut builder = Instance::builder().with_factories(2);
    for (job, times) in USUAL_TIMES.into_iter().enumerate() {
        builder = builder.with_job(job.to_string(), times.map(|t| [t - 1, t, t + 2]));
    }
    let problem = FlowShop::new(&builder.build()?, Criteria::default());
    let rng = &mut Rng::seed_from_u64(SEED);

    println!("\n0. The start: a random population, whose best {ELITE} are the first elite.");
    let genomes = Vec::from_iter((0..POPULATION).map(|_| problem.random_genome(rng)));
    let population = evaluate(&problem, 'P', genomes)?;
    let elite = best_of(&population)?;

    println!("\n1. Edge sampling. Tournaments on one objective at a time favour the front's ends.");
    let mut parents = Vec::new();
    for (objective, name) in ["makespan", "flow time"].into_iter().enumerate() {
        let values = Vec::from_iter(population.iter().map(|member| member.objectives[objective]));
        let winners = [(); EDGE].map(|()| population[moea_core::tournament(&values, rng)].clone());
        println!(
            "   Of two drawn at random, the lower {name} wins: {}",
            names(&winners)
        );
        parents.extend(winners);
    }

    println!(
        "\n2. The mating pool: those winners, and the elite, which favours the front's centre."
    );
    parents.extend_from_slice(&elite);
    let fitness = Fitness::within(&standings(&parents)?);
    for (member, fitness) in parents.iter().zip(&fitness) {
        println!("   {member}  {:.2}", fitness.value());
    }

    println!(
        "\n3. Breeding. Each parent wins a tournament on that fitness. A child starts as a copy of"
    );
    println!(
        "   the first, is crossed with the second 80% of the time, and mutates 30% of the time."
    );
    println!(
        "   Crossing keeps a stretch of the order, fills the rest in the second's order, and takes"
    );
    println!(
        "   the second's factories from a cut on. Mutation swaps two jobs, and moves one job."
    );
    let genomes = (1..=POPULATION).map(|number| breed(number, &parents, &fitness, rng));
    let children = evaluate(&problem, 'C', genomes.collect())?;

    println!(
        "\n4. The children are the next population. They also compete for places in the elite."
    );
    let elite = best_of(&[elite, children].concat())?;

    println!(
        "\n5. SDDE makes a trial for each place, S3 + F (S1 - S2), from three random members."
    );
    println!("   Fitness within the elite sorts them, from S1, the best, to S3.");
    let trials = evaluate(&problem, 'T', sdde_trials(&elite, rng)?)?;

    println!("\n6. The trials compete for the elite in the same way, and the generation is over.");
    let elite = best_of(&[elite, trials].concat())?;

    let genomes = Vec::from_iter(elite.into_iter().map(|member| member.genome));
    assert_eq!(genomes, elite_of_the_library(&problem)?);
    println!("\nThe library's MSHEA-SDDE has the same elite after one generation from this seed.");
    println!(
        "By default it skips steps 5 and 6 for the first 15% of a run. In the last 10% it draws"
    );
    println!("S1 to S3 from the non-dominated members only. Example 06 shows those stages.");
    Ok(())
}

fn breed(number: usize, parents: &[Member], fitness: &[Fitness], rng: &mut Rng) -> Genome {
    let [first, second] = [(); 2].map(|()| &parents[moea_core::tournament(fitness, rng)]);
    let (is_crossed, mutates) = (rng.random::<f64>() < 0.8, rng.random::<f64>() < 0.3);
    let mut child = first.genome.clone();
    print!("   C{number}: {} {}", first.name, genes(&child));
    if is_crossed {
        Crossover.apply(&mut child, [&second.genome], rng);
        print!(
            ", crossed with {} {} gives {}",
            second.name,
            genes(&second.genome),
            genes(&child)
        );
    }
    if mutates {
        Mutation.apply(&mut child, [], rng);
        print!(", mutates to {}", genes(&child));
    }
    println!(
        "{}",
        if is_crossed || mutates {
            ""
        } else {
            ", unchanged"
        }
    );
    child
}

fn sdde_trials(elite: &[Member], rng: &mut Rng) -> Result<Vec<Genome>, Error> {
    let mut rated = Vec::from_iter(Fitness::within(&standings(elite)?).into_iter().zip(elite));
    let size = rated.len() as u32;
    let trials = (1..=ELITE).map(|number| {
        // Shuffling three members to the front draws three different ones.
        let mut drawn = [0, 1, 2].map(|place| {
            rated.swap(place as usize, rng.random_range(place..size) as usize);
            rated[place as usize]
        });
        drawn.sort_by_key(|&(fitness, _)| fitness);
        let [s1, s2, s3] = drawn.map(|(_, member)| member);
        let mut trial = s3.genome.clone();
        Sdde::new().apply(&mut trial, [&s1.genome, &s2.genome], rng);
        let (before, after) = (genes(&s3.genome), genes(&trial));
        println!(
            "   T{number} = {} + F ({} - {}): {before} becomes {after}",
            s3.name, s1.name, s2.name
        );
        trial
    });
    Ok(trials.collect())
}

/// The next elite. In a tie, and between members with equal objectives, the earlier one stays.
fn best_of(candidates: &[Member]) -> Result<Vec<Member>, Error> {
    let (different, standings) = standings(candidates)?.distinct();
    let mut ranked = Vec::from_iter(Fitness::within(&standings).into_iter().zip(different));
    ranked.sort();
    println!("       order/factory  makespan      flow time        fitness");
    let mut elite = Vec::new();
    for (index, member) in candidates.iter().enumerate() {
        match ranked.iter().position(|&(_, other)| other == index) {
            None => println!("   {member}  dropped: repeats earlier objectives"),
            Some(place) if place >= ELITE => {
                println!("   {member}  {:.2}", ranked[place].0.value())
            }
            Some(place) => {
                println!("   {member}  {:.2}  elite", ranked[place].0.value());
                elite.push(member.clone());
            }
        }
    }
    Ok(elite)
}

fn elite_of_the_library(problem: &FlowShop) -> Result<Vec<Genome>, Error> {
    let sampling = HybridSampling::new(Variation::new(Crossover, Mutation))
        .with_population_size(POPULATION)?
        .with_elite_size(ELITE)?
        .with_subpopulation_size(EDGE)?;
    let algorithm = MsheaSdde::from_sampling(sampling).with_stages(Stages::SDDE1_THROUGHOUT);
    let mut last = Vec::new();
    let watch =
        |_: &Progress, elite: &dyn Population<Genome, FuzzyTime>| last = elite.genomes().to_vec();
    Driver::new(Budget::Generations(1), SEED)
        .with_observer(watch)
        .run(&algorithm, problem)?;
    Ok(last)
}

fn evaluate(problem: &FlowShop, letter: char, genomes: Vec<Genome>) -> Result<Vec<Member>, Error> {
    let members = (1..).zip(genomes).map(|(number, genome)| {
        let (name, mut objectives) = (format!("{letter}{number}"), [FuzzyTime::default(); 2]);
        problem.evaluate(&genome, &mut objectives)?;
        Ok(Member {
            name,
            genome,
            objectives,
        })
    });
    members.collect()
}

fn standings(members: &[Member]) -> Result<Standings, Error> {
    let mut pool = Pool::new();
    for member in members {
        pool.push(&member.genome, &member.objectives)?;
    }
    Ok(pool.standings())
}

fn names(members: &[Member]) -> String {
    Vec::from_iter(members.iter().map(|member| member.name.as_str())).join(", ")
}

fn genes(genome: &Genome) -> String {
    let order = genome.sequence().iter().map(u32::to_string);
    let factories = genome
        .job_factories()
        .map(|factory| (factory + 1).to_string());
    format!(
        "{}/{}",
        String::from_iter(order),
        String::from_iter(factories)
    )
}

impl std::fmt::Display for Member {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [makespan, flow_time] = self.objectives;
        write!(
            f,
            "{}  {}  {makespan}  {flow_time:<15}",
            self.name,
            genes(&self.genome)
        )
    }
}
