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
        out.extend(page.iter().map(Table::to_latex));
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
    let line = |cells: &Vec<String>| cells.join(" & ") + " \\\\\n";
    let lines = Vec::from_iter(table.lines(escape, cell).iter().map(line));
    let has_marks = |column: usize| {
        let mut cells = table.rows.iter().filter_map(|row| row.1.get(column));
        cells.any(|cell| cell.mark.is_some() || !cell.detail.is_empty())
    };
    let columns: String = (0..table.headings.len().saturating_sub(1))
        .map(|column| if has_marks(column) { 'l' } else { 'r' })
        .collect();
    let (title, notes) = (escape(&table.title), escape(&table.notes.join(" ")));
    let bold = |text| format!("\\parbox{{\\linewidth}}{{\\textbf{{{text}}}}}\\par\\smallskip\n");
    let warning = String::from_iter(table.warning.as_deref().map(escape).map(bold));
    let (headings, stem, mut out) = (&lines[0], file_stem(&table.name), String::new());
    for (part, rows) in lines[1..].chunks(MOST_ROWS).enumerate() {
        let caption = match part {
            0 => format!("\\caption{{{title}}}\\label{{tab:{stem}}}"),
            _ => format!("\\caption{{{title}, continued}}"),
        };
        let body = rows.concat();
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
