//! First schedules: a beam search fills the front of each order, for a sum, and NEH inserts the
//! other jobs behind that, for the makespan. Either may do all of it.

mod beam;
mod depth;
mod forecast;
mod neh;
mod queue;
mod round_robin;

pub(crate) use beam::Beam;
pub(crate) use neh::{complete_by_neh, neh_steps};
pub(crate) use round_robin::complete_by_round_robin;
