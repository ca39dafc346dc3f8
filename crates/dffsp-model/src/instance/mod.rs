mod bound;
mod builder;
mod dates;
mod definition;
mod due_dates;
mod durations;
mod features;
mod fuzzify;
mod overflow;
mod placement;
mod taillard;

pub use builder::InstanceBuilder;
pub use definition::Instance;
pub(crate) use definition::check_size;
pub(crate) use durations::Durations;
pub use features::Features;
pub(crate) use placement::Placement;
