use super::layout::{Cell, Table};
use crate::legible;

pub(crate) fn document(title: &str, method: &[String], tables: &[Table]) -> String {
    let mut parts = vec![format!("# {}\n", escape(title))];
    parts.extend(method.iter().map(|paragraph| escape(paragraph) + "\n"));
    parts.extend(tables.iter().map(table));
    parts.join("\n")
}

impl Table {
    /// A Markdown section: the title, the table with aligned columns, and the notes.
    pub fn to_markdown(&self) -> String {
        table(self)
    }
}

fn table(table: &Table) -> String {
    let mut rows: Vec<Vec<_>> = vec![table.headings.iter().map(|it| escape(it)).collect()];
    for (name, cells) in &table.rows {
        rows.push(
            [escape(name)]
                .into_iter()
                .chain(cells.iter().map(cell))
                .collect(),
        );
    }
    let widths: Vec<_> = (0..table.headings.len())
        .map(|column| {
            let texts = rows.iter().filter_map(|row| row.get(column));
            texts.map(|text| text.chars().count()).fold(3, usize::max)
        })
        .collect();
    rows.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
    let mut out = format!("## {}\n\n", escape(&table.title));
    out.extend(
        table
            .warning
            .iter()
            .map(|text| format!("**{}**\n\n", escape(text))),
    );
    for row in rows {
        for (text, width) in row.iter().zip(&widths) {
            out.extend(["| ", text, &" ".repeat(width - text.chars().count() + 1)]);
        }
        out += "|\n";
    }
    for note in &table.notes {
        out.extend(["\n", &escape(note), "\n"]);
    }
    out
}

fn cell(cell: &Cell) -> String {
    let stars = if cell.is_best { "**" } else { "" };
    let mut out = format!("{stars}{}{stars}", escape(&cell.text));
    let mark = cell.mark.map(|mark| mark.to_string()).unwrap_or_default();
    for part in [&cell.detail, &mark]
        .into_iter()
        .filter(|it| !it.is_empty())
    {
        out.extend([" ", part]);
    }
    out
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
