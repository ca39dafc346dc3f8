//! What a heading's words say about its column.

use super::cell::{has_word, is_among, words};
use super::feasibility::{Bounds, Check};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Objective,
    /// Numbers that nothing describes. They are objectives, unless other columns say that they are.
    Plain,
    /// Such as `runtime`: an objective to some, and a fact about the run to others.
    Doubtful,
    /// Rows that agree in it make a set.
    Label,
    RowName,
    /// Such as `trial`: it numbers the rows of a history, or is a label if its values recur.
    Counter,
    Variable,
    /// It says whether a row is a point.
    Check(Check),
    /// Such as `penalty`: an objective to some, and a constraint to others.
    MaybeConstraint,
    /// Such as `c1`: the same, but an objective if the file has no other.
    MaybeCriterion,
    Skipped,
}

impl Role {
    pub(super) fn is_name(self) -> bool {
        matches!(self, Self::Label | Self::RowName | Self::Counter)
    }

    pub(super) fn may_constrain(self) -> bool {
        matches!(self, Self::MaybeConstraint | Self::MaybeCriterion)
    }
}

#[rustfmt::skip]
const WORDS: [(&str, Role); 11] = [
    ("algorithm algo alg method solver optimiser optimizer instance problem label run seed \
      randomseed set rep replicate replication repetition repeat fold experiment study", Role::Label),
    ("id index idx number no nr row", Role::RowName),
    ("trial evaluation eval neval nfe iteration iter generation gen ngen", Role::Counter),
    ("runtime seconds elapsed elapsedtime cputime walltime evaluations evals iterations \
      generations rank", Role::Doubtful),
    ("note notes remark remarks comment comments solution individual point genome \
      crowding crowdingdistance", Role::Skipped),
    ("cv violation violations constraintviolation constraintviolations totalviolation \
      totalconstraintviolation overallconstraintviolation infeasibility", Role::Check(Check::Violation)),
    ("constraint constraints", Role::Check(Check::Unsigned)),
    ("feasible isfeasible feas feasibility valid isvalid success", Role::Check(Check::Flag(true))),
    ("infeasible isinfeasible invalid failed", Role::Check(Check::Flag(false))),
    ("state status trialstate trialstatus", Role::Check(Check::State)),
    ("objective objectives", Role::Objective),
];

pub(super) const EQUALITY: Role = Role::Check(Check::Within(Bounds::new(-1e-4, 1e-4)));

/// The stems of headings such as `f1`, `F_2` and `x[3]`. `g` and `h` are as pymoo defines them.
#[rustfmt::skip]
const STEMS: [(&str, Role); 7] = [
    ("f obj objective", Role::Objective),
    ("x var variable", Role::Variable),
    ("g", Role::Check(Check::Within(Bounds::AT_MOST_ZERO))),
    ("h", EQUALITY),
    ("c", Role::MaybeCriterion),
    ("cv violation", Role::Check(Check::Violation)),
    ("con cons constr constraint constraints", Role::Check(Check::Unsigned)),
];

/// The heading's letters and digits in lower case, without a unit in brackets.
fn letters(heading: &str) -> String {
    let name = heading.split_once(" (").or(heading.split_once(" ["));
    let name = name.map_or(heading, |(name, _)| name);
    name.to_lowercase()
        .replace(|letter: char| !letter.is_alphanumeric(), "")
}

fn look_up(lists: &[(&str, Role)], word: &str) -> Option<Role> {
    let found = lists.iter().find(|(words, _)| is_among(words, word));
    found.map(|&(_, role)| role)
}

pub(super) fn of_heading(heading: &str) -> Option<Role> {
    let word = letters(heading);
    let stem = word.trim_end_matches(|letter: char| letter.is_ascii_digit());
    if stem.len() < word.len() {
        return look_up(&STEMS, stem).or_else(|| of_constraint_words(heading));
    }
    // As in `run_id` and `Trial no.`.
    let endings = ["id", "no", "nr", "number", "index", "name"].into_iter();
    let mut nouns = endings.filter_map(|ending| look_up(&WORDS, word.strip_suffix(ending)?));
    look_up(&WORDS, &word)
        .or_else(|| nouns.find(|&role| role.is_name() || role == Role::Skipped))
        .or_else(|| of_constraint_words(heading))
}

/// `total_cv` is a violation, but `SLA violations` and `cv_error` may be objectives.
fn of_constraint_words(heading: &str) -> Option<Role> {
    const VIOLATIONS: &str = "cv viol violation violations violated infeasibility infeas";
    const TOTALS: &str = "total tot sum overall max n num number count of constraint constraints \
        constr con cons";
    const HINTS: &str = "penalty penalties slack constraint constraints constr ineq ieq inequality \
        feasibility feasible infeasible";
    let is_plain = |word: &String| is_among(VIOLATIONS, word) || is_among(TOTALS, word);
    match has_word(heading, VIOLATIONS) {
        true if words(heading).iter().all(is_plain) => Some(Role::Check(Check::Violation)),
        is_hinted => (is_hinted || has_word(heading, HINTS)).then_some(Role::MaybeConstraint),
    }
}

/// The role of a lone `x` or `G`, which has one only beside numbered objectives.
pub(super) fn of_bare_stem(heading: &str) -> Option<Role> {
    look_up(&STEMS, &letters(heading))
}
