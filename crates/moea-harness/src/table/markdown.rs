use super::layout::{Cell, Table};
use crate::legible;

pub(crate) fn document(title: &str, method: &[String], tables: &[Table]) -> String {
    let mut parts = vec![format!("# {}\n", escape(title))];
    parts.extend(method.iter().map(|paragraph| escape(paragraph) + "\n"));
    parts.extend(tables.iter().map(Table::to_markdown));
    parts.join("\n")
}

impl Table {
    /// A Markdown section: the title, the table with aligned columns, and the notes.
    pub fn to_markdown(&self) -> String {
        let mut rows = self.lines(escape, cell);
        let widths: Vec<_> = (0..self.headings.len())
            .map(|column| {
                let texts = rows.iter().filter_map(|row| row.get(column));
                texts.map(|text| text.chars().count()).fold(3, usize::max)
            })
            .collect();
        rows.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        let mut out = format!("## {}\n\n", escape(&self.title));
        if let Some(warning) = &self.warning {
            out += &format!("**{}**\n\n", escape(warning));
        }
        for row in rows {
            for (text, width) in row.iter().zip(&widths) {
                out.extend(["| ", text, &" ".repeat(width - text.chars().count() + 1)]);
            }
            out += "|\n";
        }
        for note in &self.notes {
            out.extend(["\n", &escape(note), "\n"]);
        }
        out
    }
}

fn cell(cell: &Cell) -> String {
    let stars = if cell.is_best { "**" } else { "" };
    let mark = cell.mark.map(|mark| mark.to_string()).unwrap_or_default();
    let mut parts = vec![
        format!("{stars}{}{stars}", escape(&cell.text)),
        cell.detail.clone(),
        mark,
    ];
    parts.retain(|part| !part.is_empty());
    parts.join(" ")
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in legible(text).replace('\n', " ").chars() {
        if "\\`*_[]<>|&~#$".contains(c) {
            out.push('\\');
        }
        out.push(c);
    }
    out
}
