//! One table under its captions, set up for the screen and for A4.

use rust_xlsxwriter::{
    Color, Format, FormatAlign, FormatBorder, IgnoreError, Worksheet, XlsxError,
};

use super::cell::Cell;
use crate::lexicon::plan_workbook::Checksum;

const A4: u8 = 9;
const TEXT_FORMAT: &str = "@";
/// In digits. Longer text wraps.
const WIDEST_COLUMN: usize = 44;
/// In digits: about what an upright page holds without shrinking much.
const WIDEST_PORTRAIT: usize = 115;
/// In points.
const TALLEST_ROW: usize = 409;

#[derive(Clone)]
pub(super) struct Column {
    heading: String,
    number_format: &'static str,
    is_editable: bool,
}

impl Column {
    pub(super) fn new(heading: impl Into<String>, number_format: &'static str) -> Self {
        Self {
            heading: heading.into(),
            number_format,
            is_editable: false,
        }
    }

    /// What is typed into it stays text too.
    pub(super) fn of_text(heading: &str) -> Self {
        Self::new(heading, TEXT_FORMAT)
    }

    pub(super) fn editable(mut self) -> Self {
        self.is_editable = true;
        self
    }

    fn format(&self) -> Format {
        let side = match self.number_format {
            TEXT_FORMAT => FormatAlign::Left,
            _ => FormatAlign::Center,
        };
        let format = Format::new().set_num_format(self.number_format);
        format.set_align(side).set_align(FormatAlign::Top)
    }

    /// For each [`Tone`].
    fn formats(&self) -> [Format; 3] {
        let mut plain = (self.format().set_text_wrap())
            .set_border_bottom(FormatBorder::Thin)
            .set_border_bottom_color(Color::RGB(0xd0d0d0));
        if self.is_editable {
            plain = plain.set_background_color(Color::RGB(0xfff7cc));
        }
        let aside = plain.clone().set_italic();
        let alarm = plain.clone().set_bold();
        [
            plain,
            aside.set_font_color(Color::RGB(0x595959)),
            alarm.set_font_color(Color::RGB(0xb00020)),
        ]
    }
}

/// How a row is set. Each also tells without colour.
#[derive(Clone, Copy)]
pub(super) enum Tone {
    Plain,
    Aside,
    Alarm,
}

pub(super) struct Sheet {
    pub(super) worksheet: Worksheet,
    /// The first is the title.
    captions: Vec<String>,
    columns: Vec<Column>,
    formats: Vec<[Format; 3]>,
    widths: Vec<usize>,
    /// From 0.
    pub(super) header_row: u32,
    pub(super) last_row: u32,
    pub(super) checksum: Checksum,
}

impl Sheet {
    pub(super) fn new(
        name: &str,
        captions: Vec<String>,
        columns: Vec<Column>,
    ) -> Result<Self, XlsxError> {
        let (mut worksheet, mut checksum) = (Worksheet::new(), Checksum::new());
        worksheet.set_name(name)?;
        for caption in &captions {
            Cell::text(caption).add_to(&mut checksum);
        }
        // The empty row keeps a spreadsheet from sorting the captions with the table.
        let header_row = captions.len() as u32 + 1;
        for (index, column) in (0..).zip(&columns) {
            let format = (column.format().set_bold().set_text_wrap())
                .set_background_color(Color::RGB(0xe3e8ee))
                .set_border_bottom(FormatBorder::Medium);
            worksheet.write_string_with_format(header_row, index, &column.heading, &format)?;
            worksheet.set_column_format(index, &column.format())?;
            checksum.add_text(&column.heading);
        }
        // A heading leaves room for a filter's button.
        let width = |column: &Column| column.heading.len() + 3;
        Ok(Self {
            worksheet,
            captions,
            formats: columns.iter().map(Column::formats).collect(),
            widths: columns.iter().map(width).collect(),
            columns,
            header_row,
            last_row: header_row,
            checksum,
        })
    }

    pub(super) fn push(&mut self, cells: &[Cell<'_>], tone: Tone) -> Result<(), XlsxError> {
        self.last_row += 1;
        for (index, cell) in cells.iter().enumerate() {
            let width = cell.width(self.columns[index].number_format) + 2;
            self.widths[index] = self.widths[index].max(width.min(WIDEST_COLUMN));
            cell.add_to(&mut self.checksum);
            let format = &self.formats[index][tone as usize];
            cell.write(&mut self.worksheet, (self.last_row, index as u16), format)?;
        }
        Ok(())
    }

    pub(super) fn add_filter(&mut self) -> Result<(), XlsxError> {
        let (header, last) = (self.header_row, self.last_column());
        (self.worksheet.autofilter(header, 0, self.last_row, last)).map(drop)
    }

    fn last_column(&self) -> u16 {
        self.columns.len() as u16 - 1
    }

    pub(super) fn finish(mut self) -> Result<Worksheet, XlsxError> {
        let (last_column, total_width) = (self.last_column(), self.widths.iter().sum::<usize>());
        let sheet = &mut self.worksheet;
        for (index, &width) in (0..).zip(&self.widths) {
            sheet.set_column_width(index, width as f64)?;
        }
        for (row, caption) in (0..).zip(&self.captions) {
            let (format, line_height) = match row {
                0 => (Format::new().set_bold().set_font_size(16), 23),
                _ => (Format::new(), 15),
            };
            let format = format.set_text_wrap().set_align(FormatAlign::Top);
            let caption = Cell::text(caption);
            sheet.merge_range(row, 0, row, last_column, "", &format)?;
            caption.write(sheet, (row, 0), &format)?;
            // A spreadsheet fits no row to merged cells.
            let lines = (caption.width("") * line_height / 15).div_ceil(total_width);
            sheet.set_row_height(row, (lines.max(1) * line_height).min(TALLEST_ROW) as f64)?;
        }
        if total_width > WIDEST_PORTRAIT {
            sheet.set_landscape();
        }
        let numbers_as_text = IgnoreError::NumberStoredAsText;
        sheet
            .set_row_height(self.header_row - 1, 6)?
            .ignore_error_range(0, 0, self.last_row, last_column, numbers_as_text)?
            .set_freeze_panes(self.header_row + 1, 0)?
            .set_repeat_rows(0, self.header_row)?
            .set_paper_size(A4)
            .set_print_fit_to_pages(1, 0)
            .set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.3)
            .set_footer("&L&A&RPage &P of &N");
        Ok(self.worksheet)
    }
}
