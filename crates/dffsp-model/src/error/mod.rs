mod calendar;
mod model;
mod shop;
mod time;

pub use calendar::CalendarError;
pub use model::Error;
pub(crate) use model::factory_label;
pub use shop::ShopError;
pub use time::TimeError;
