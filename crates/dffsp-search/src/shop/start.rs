use dffsp_model::{Error, FlowShop, Front, Genome};

/// A start that was made for another instance may break this one's rules. This obeys them.
pub(crate) fn allowed_start(problem: &FlowShop, start: &Genome) -> Result<Genome, Error> {
    let front = Front::new(problem, std::slice::from_ref(start))?;
    Ok(Genome::from(&front.entries()[0].schedule))
}
