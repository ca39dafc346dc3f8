//! First schedules: a beam search fills the front of each order, for a sum, and NEH inserts the
//! other jobs behind that, for the makespan. Either may do all of it. One factory's makespan has a
//! beam of its own, from both ends.

mod beam;
mod cheapest;
mod depth;
mod forecast;
mod neh;
mod queue;
mod round_robin;
mod two_ended;

pub(crate) use beam::Beam;
pub(crate) use neh::{complete_by_neh, neh_steps};
pub(crate) use round_robin::complete_by_round_robin;
pub(crate) use two_ended::TwoEndedBeam;
