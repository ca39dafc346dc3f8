use super::layout::{Cell, Table};
use crate::{Mark, file_stem, legible};

/// The rows that fit on a page.
const MOST_ROWS: usize = 50;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,margin=18mm]{geometry}
\usepackage{booktabs,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em}
\begin{document}
";

pub(crate) fn document(title: &str, method: &[String], tables: &[Table]) -> String {
    let mut out = format!("{PREAMBLE}\\section*{{{}}}\n", escape(title));
    for paragraph in method {
        out.extend([&escape(paragraph), "\n\n"]);
    }
    // LaTeX can hold back only so many floats.
    for page in tables.chunks(3) {
        out.extend(page.iter().map(table));
        out += "\\clearpage\n";
    }
    out + "\\end{document}\n"
}

impl Table {
    /// A LaTeX `table` environment, or several if it is long. It needs the packages `booktabs`
    /// and `graphicx`.
    pub fn to_latex(&self) -> String {
        table(self)
    }
}

fn table(table: &Table) -> String {
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let headings = line(table.headings.iter().map(|it| escape(it)).collect());
    let has_marks = |column: usize| {
        let mut cells = table.rows.iter().filter_map(|row| row.1.get(column));
        cells.any(|cell| cell.mark.is_some() || !cell.detail.is_empty())
    };
    let columns: String = (0..table.headings.len().saturating_sub(1))
        .map(|column| if has_marks(column) { 'l' } else { 'r' })
        .collect();
    let notes: Vec<_> = table.notes.iter().map(|note| escape(note)).collect();
    let (title, notes) = (escape(&table.title), notes.join(" "));
    let warning = (table.warning.as_ref())
        .map(|text| {
            format!(
                "\\parbox{{\\linewidth}}{{\\textbf{{{}}}}}\\par\\smallskip\n",
                escape(text)
            )
        })
        .unwrap_or_default();
    let mut out = String::new();
    for (part, rows) in table.rows.chunks(MOST_ROWS).enumerate() {
        let caption = match part {
            0 => format!(
                "\\caption{{{title}}}\\label{{tab:{}}}",
                file_stem(&table.name)
            ),
            _ => format!("\\caption{{{title}, continued}}"),
        };
        let row = |(name, cells): &(String, Vec<Cell>)| {
            line(
                [escape(name)]
                    .into_iter()
                    .chain(cells.iter().map(cell))
                    .collect(),
            )
        };
        let body: String = rows.iter().map(row).collect();
        out += &format!(
            r"\begin{{table}}[!htbp]
\centering\small
{caption}\smallskip
{warning}\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%
\begin{{tabular}}{{l{columns}}}
\toprule
{headings}\midrule
{body}\bottomrule
\end{{tabular}}}}
\par\smallskip\parbox{{\linewidth}}{{\footnotesize {notes}}}
\end{{table}}
"
        );
    }
    out
}

fn cell(cell: &Cell) -> String {
    let mut out = escape(&cell.text);
    if cell.is_best {
        out = format!("\\textbf{{{out}}}");
    }
    if !cell.detail.is_empty() {
        out += &format!(" {{\\scriptsize {}}}", escape(&cell.detail));
    }
    out + match cell.mark {
        None => "",
        Some(Mark::Worse) => r"\,$-$",
        Some(Mark::Similar) => r"\,$*$",
        Some(Mark::Better) => r"\,$+$",
    }
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in legible(text).replace('\n', " ").chars() {
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out += r"\textbackslash{}",
            '~' => out += r"\textasciitilde{}",
            '^' => out += r"\textasciicircum{}",
            '<' => out += r"\textless{}",
            '>' => out += r"\textgreater{}",
            '|' => out += r"\textbar{}",
            '"' => out += "\\texttt{\"}",
            // At the start of a row, these would be arguments of the command before it.
            '[' | ']' | '*' | '`' => out.extend(['{', c, '}']),
            '(' if out.is_empty() => out += "{(}",
            '-' if out.ends_with('-') => out += "{}-",
            _ => out.push(c),
        }
    }
    out
}
