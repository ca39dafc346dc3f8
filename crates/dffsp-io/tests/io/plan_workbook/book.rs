use std::io::Cursor;

use calamine::{Data, Reader, SheetVisible, Xlsx};

/// The first row of orders, from 0.
pub(super) const FIRST: usize = 5;

type Rows = Vec<Vec<Data>>;

/// A workbook's values, as a spreadsheet would hold them.
pub(super) struct Book(pub(super) Vec<(String, bool, Rows)>);

impl Book {
    pub(super) fn open(bytes: &[u8]) -> Self {
        let mut xlsx = Xlsx::new(Cursor::new(bytes)).unwrap();
        let sheets = xlsx.sheets_metadata().to_vec().into_iter().map(|sheet| {
            let range = xlsx.worksheet_range(&sheet.name).unwrap();
            let rows = range.rows().map(<[Data]>::to_vec).collect();
            (sheet.name, sheet.visible == SheetVisible::Visible, rows)
        });
        Self(sheets.collect())
    }

    pub(super) fn save(&self) -> Vec<u8> {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        let dated = rust_xlsxwriter::Format::new().set_num_format("dd/mm/yy hh:mm");
        let fifteen_digits = |number: f64| format!("{number:.14e}").parse::<f64>().unwrap();
        for (name, is_visible, rows) in &self.0 {
            let sheet = workbook
                .add_worksheet()
                .set_name(name)
                .unwrap()
                .set_hidden(!is_visible);
            for (row, cells) in (0..).zip(rows) {
                for (column, cell) in (0..).zip(cells) {
                    match cell {
                        Data::Float(number) => sheet.write(row, column, fifteen_digits(*number)),
                        Data::DateTime(it) => sheet.write_with_format(
                            row,
                            column,
                            fifteen_digits(it.as_f64()),
                            &dated,
                        ),
                        other => sheet.write(row, column, other.to_string()),
                    }
                    .unwrap();
                }
            }
        }
        workbook.save_to_buffer().unwrap()
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.0.iter().filter(|it| it.1).map(|it| &*it.0).collect()
    }

    pub(super) fn rows(&mut self, name: &str) -> &mut Rows {
        &mut self.0.iter_mut().find(|it| it.0 == name).unwrap().2
    }

    pub(super) fn orders(&mut self) -> &mut Rows {
        self.rows("Orders")
    }

    pub(super) fn set(&mut self, order: &str, column: usize, value: impl Into<Data>) {
        let row = self.orders().iter_mut().find(|row| row[0] == order);
        row.unwrap()[column] = value.into();
    }

    /// Real dates are shown as `<day hour:minute>`.
    pub(super) fn lines(&mut self, name: &str) -> Vec<String> {
        let text = |cell: &Data| match cell {
            Data::DateTime(moment) => {
                let (_, _, day, hour, minute, ..) = moment.to_ymd_hms_milli();
                format!("<{day} {hour}:{minute:02}>")
            }
            other => other.to_string(),
        };
        let line = |row: &Vec<Data>| Vec::from_iter(row.iter().map(text)).join("|");
        self.rows(name)
            .iter()
            .map(|row| line(row).trim_end_matches('|').to_owned())
            .collect()
    }
}
