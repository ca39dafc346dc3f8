use super::layout::{Cell, Table, UNDEFINED};
use crate::legible;

pub(crate) fn line(fields: impl IntoIterator<Item = String>) -> String {
    fields.into_iter().collect::<Vec<_>>().join(",") + "\n"
}

/// A field that a spreadsheet shows as text.
pub(crate) fn text(text: &str) -> String {
    let text = legible(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let guard = if is_formula { "'" } else { "" };
    if text.contains([',', ';', '"', '\n']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// The shortest digits that read back as the same number; nothing for an undefined one.
pub(crate) fn number(value: Option<f64>) -> String {
    value.map(|value| format!("{value:?}")).unwrap_or_default()
}

impl Table {
    /// CSV at full precision, with no notes. Details and marks get columns of their own. A name
    /// that a spreadsheet would take for a formula gets a leading `'`.
    pub fn to_csv(&self) -> String {
        let any = |has: fn(&Cell) -> bool| self.rows.iter().flat_map(|row| &row.1).any(has);
        let wanted = [
            true,
            any(|cell| !cell.detail.is_empty()),
            any(|cell| cell.mark.is_some()),
        ];
        let keep = |fields: [String; 3]| {
            let fields = fields.into_iter().zip(wanted);
            fields.filter_map(|(field, is_wanted)| is_wanted.then_some(field))
        };
        let corner = self.headings.iter().take(1).map(|heading| text(heading));
        let headings = self.headings.iter().skip(1).flat_map(|heading| {
            keep(["", " detail", " mark"].map(|part| text(&format!("{heading}{part}"))))
        });
        let mut out = line(corner.chain(headings));
        for (name, cells) in &self.rows {
            let fields = cells.iter().flat_map(|cell| {
                let value = if cell.value.is_some() || cell.text == UNDEFINED {
                    number(cell.value)
                } else {
                    text(&cell.text)
                };
                // A spreadsheet reads a number in round brackets as negative.
                let detail = text(&cell.detail.replace(['(', ')'], ""));
                keep([
                    value,
                    detail,
                    String::from_iter(cell.mark.map(|mark| mark.to_string())),
                ])
            });
            out += &line([text(name)].into_iter().chain(fields));
        }
        out
    }
}
