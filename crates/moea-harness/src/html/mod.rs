//! `report.html` and its figures. The templates escape every text.

mod attainment;
mod axis;
mod box_plot;
mod chart;
mod critical_difference;
mod curves;
mod page;
mod plane;
mod series;
mod set_plot;
mod shade_grid;

pub use attainment::attainment_difference_figure;
pub use chart::Figure;
pub use page::HtmlReport;
pub use set_plot::SetPlot;
