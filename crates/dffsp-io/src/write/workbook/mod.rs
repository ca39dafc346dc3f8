//! A plan as an Excel workbook. `plan` puts it together from `orders` and `work_lists`, each of which
//! fills a `sheet` with `cell`s.

mod cell;
mod orders;
pub(crate) mod plan;
mod sheet;
mod sheet_names;
mod subject;
mod work_lists;
