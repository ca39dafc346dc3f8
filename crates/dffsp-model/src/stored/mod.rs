//! The serde forms. Each is read through a checked constructor.

mod calendar;
mod instance;
mod job;
mod name;
mod record;
mod results;
mod time;
