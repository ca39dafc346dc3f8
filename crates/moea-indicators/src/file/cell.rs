//! Tells numbers from words.

/// What statistics packages and spreadsheets write in place of a number.
const MISSING: &str = "na n/a <na> nan null none missing #n/a #div/0! #value! #ref! #num! #name?";

pub(super) fn is_among(words: &str, cell: &str) -> bool {
    words.split(' ').any(|word| word.eq_ignore_ascii_case(cell))
}

/// The runs of letters in a text, which `camelCase` parts too.
pub(super) fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in text.chars() {
        spaced.extend((last.is_lowercase() && letter.is_uppercase()).then_some(' '));
        last = if letter.is_alphabetic() { letter } else { ' ' };
        spaced.push(last);
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

pub(super) fn has_word(text: &str, list: &str) -> bool {
    words(text).iter().any(|word| is_among(list, word))
}

pub(super) fn is_missing(cell: &str) -> bool {
    cell.is_empty() || is_among(MISSING, cell)
}

/// Any number, finite or not, with a decimal point or comma.
pub(super) fn number(cell: &str) -> Option<f64> {
    let plain = || cell.replace(',', ".").replace('\u{2212}', "-").parse().ok();
    cell.parse().ok().or_else(plain)
}

pub(super) fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

/// The value of a whole number, however it is written.
pub(super) fn whole(cell: &str) -> Option<f64> {
    number(cell).filter(|value| value.fract() == 0.0)
}

/// Whether the cell is a number with neither a decimal mark nor an exponent.
pub(super) fn is_bare_integer(cell: &str) -> bool {
    cell.parse::<i64>().is_ok()
}

/// Whether the cell is clearly text, and not a number gone wrong such as `1.5abc` or `NA`.
pub(super) fn is_word(cell: &str) -> bool {
    let first = cell.chars().find(|letter| letter.is_alphanumeric());
    first.is_some_and(char::is_alphabetic) && !is_number(cell) && !is_missing(cell)
}

/// Whether the cell is a date, a time of day or a duration: `2024-01-31`, `9:30`, `0 days 00:00:01`.
pub(super) fn is_time(cell: &str) -> bool {
    let first = cell.split([' ', 'T']).next().unwrap_or(cell);
    let mut fields = first.split(['-', '/', '.']);
    let is_date = fields
        .clone()
        .filter(|field| is_bare_integer(field))
        .count()
        == 3
        && fields.any(|field| field.len() == 4);
    cell.starts_with(|letter: char| letter.is_ascii_digit()) && (cell.contains(':') || is_date)
}

/// The items of a list, tuple or array as Python prints it.
pub(super) fn list_items(cell: &str) -> Option<impl Iterator<Item = &str>> {
    let inside = cell.strip_prefix(['[', '('])?.strip_suffix([']', ')'])?;
    let items = inside.split([',', ' ', '\r', '\n']);
    // NumPy prints a number in a list as `np.float64(0.5)`.
    let bare = items.filter_map(|item| item.trim_end_matches(')').rsplit('(').next());
    Some(bare.filter(|item| !item.is_empty()))
}

/// Whether the comma of a number could be that of `1,234`.
pub(super) fn could_group_thousands(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+', '\u{2212}']);
    digits.split_once(',').is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
    })
}

/// As much of a cell as a message shows.
pub(super) fn excerpt(cell: &str) -> String {
    match cell.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &cell[..end]),
        None => cell.to_owned(),
    }
}
