use moea_core::{Constrained, Error, Goal, total_violation};

/// The values of the objectives: an `f64`, an array of them, or a `Vec`.
pub trait Values {
    /// How many, if the type tells.
    const COUNT: Option<usize>;

    /// The numbers.
    fn numbers(&self) -> &[f64];
}

/// One constraint, or an array or a `Vec` of them. An `f64` holds where it is 0 or less, and a
/// `bool` where it is true. Prefer a number, since it shows the search the way to what is feasible.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a constraint, nor a list of them",
    label = "give an `f64` that holds at 0 or less, or a `bool` that holds if true",
    note = "write `a <= b` as `a - b`, several as an array `[a - b, c - d]`, and convert other numbers with `as f64`",
    note = "a constraint that can fail gives `f64::NAN`, or comes with the objectives: `Ok(([f, g], a - b))`"
)]
pub trait Constraints {
    /// The sum of the positive values, in which `false` counts as 1.
    fn violation(&self) -> f64;
}

/// What evaluating a candidate gives:
///
/// | Type | Meaning |
/// |---|---|
/// | [`Values`], such as `[f, g]` | The objectives |
/// | A pair, such as `([f, g], a - b)` | The objectives, and [`Constraints`] |
/// | A `Result` or an `Option` of either | An evaluation that can fail |
///
/// A closure that uses `?` must name its error, as in `Ok::<_, Box<dyn Error>>([f, g])`. The
/// compiler infers `Kind`, which only tells that error from those that can cross threads.
///
/// A pair of plain numbers could be two objectives, or an objective and a constraint. So it does
/// not compile: write `[f, g]` or `([f], g)`.
///
/// ```compile_fail,E0277
/// let _ = moea::minimise(moea::Reals::new([0.0..=1.0]).unwrap(), |x| (x[0], 1.0 - x[0]));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of objectives",
    label = "give the objectives as an array of `f64`, such as `[f, g]`",
    note = "a tuple is no list: write `[f, g]` for two objectives, and `([f], c)` for an objective and a constraint",
    note = "convert other numbers with `as f64`; a `Vec<f64>` also does, and so does a `Result` or an `Option` of these"
)]
pub trait Evaluation<Kind = ()> {
    /// The type of the objectives.
    type Objectives: Values;

    /// The objectives and the violation of the constraints.
    ///
    /// # Errors
    /// If the evaluation failed.
    fn into_parts(self) -> Result<(Self::Objectives, f64), Error>;
}

/// The error of an [`Evaluation`]. It comes back as [`Error::Custom`]. Of a `Box<dyn Error>`, which
/// cannot cross threads, only the message does.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the error of an evaluation",
    label = "fail with a `String`, a `Box<dyn Error>`, or an error that is `Send` and `Sync`",
    note = "`.map_err(|error| format!(\"{{error:?}}\"))` makes a `String`, and `.ok()` an `Option`"
)]
pub trait Cause<Kind> {
    /// The error of the run.
    fn into_error(self) -> Error;
}

impl Values for f64 {
    const COUNT: Option<usize> = Some(1);

    fn numbers(&self) -> &[f64] {
        std::slice::from_ref(self)
    }
}

impl Evaluation for f64 {
    type Objectives = Self;

    fn into_parts(self) -> Result<(Self, f64), Error> {
        Ok((self, 0.0))
    }
}

impl Constraints for f64 {
    fn violation(&self) -> f64 {
        total_violation([*self])
    }
}

impl Constraints for bool {
    fn violation(&self) -> f64 {
        f64::from(!self)
    }
}

macro_rules! pair {
    ([$($generics:tt)*] $objectives:ty, $constraints:ty) => {
        impl<$($generics)*> Evaluation for ($objectives, $constraints) {
            type Objectives = $objectives;

            fn into_parts(self) -> Result<($objectives, f64), Error> {
                Ok((self.0, self.1.violation()))
            }
        }
    };
}

macro_rules! list {
    ([$($generics:tt)*] $numbers:ty, $constraints:ty, $count:expr) => {
        impl<$($generics)*> Values for $numbers {
            const COUNT: Option<usize> = $count;

            fn numbers(&self) -> &[f64] {
                self
            }
        }

        impl<$($generics)*> Evaluation for $numbers {
            type Objectives = Self;

            fn into_parts(self) -> Result<(Self, f64), Error> {
                Ok((self, 0.0))
            }
        }

        impl<C: Constraints, $($generics)*> Constraints for $constraints {
            fn violation(&self) -> f64 {
                total_violation(self.iter().map(C::violation))
            }
        }

        pair!([C: Constraints, $($generics)*] $numbers, C);
        pair!([C: Constraints, $($generics)*] f64, $constraints);
    };
}
list!([const N: usize] [f64; N], [C; N], Some(N));
list!([] Vec<f64>, Vec<C>, None);
pair!([] f64, bool);

impl<T: Evaluation, E: Cause<Kind>, Kind> Evaluation<Kind> for Result<T, E> {
    type Objectives = T::Objectives;

    fn into_parts(self) -> Result<(T::Objectives, f64), Error> {
        self.map_err(E::into_error)?.into_parts()
    }
}

impl<T: Evaluation> Evaluation for Option<T> {
    type Objectives = T::Objectives;

    fn into_parts(self) -> Result<(T::Objectives, f64), Error> {
        self.ok_or("the evaluation gave `None`").into_parts()
    }
}

#[diagnostic::do_not_recommend]
impl<E: Into<Box<dyn std::error::Error + Send + Sync>>> Cause<()> for E {
    fn into_error(self) -> Error {
        Error::custom(self)
    }
}

impl Cause<Self> for Box<dyn std::error::Error> {
    fn into_error(self) -> Error {
        Error::custom(self.to_string())
    }
}

/// Writes `objectives` as an algorithm sees them.
pub(crate) fn write_row(
    objectives: &[f64],
    violation: f64,
    goals: &[Goal],
    row: &mut [Constrained],
) -> Result<(), Error> {
    check_objective_count(objectives.len(), goals)?;
    for ((place, &value), &goal) in row.iter_mut().zip(objectives).zip(goals) {
        *place = Constrained::new(goal.orient(value), violation);
    }
    Ok(())
}

pub(crate) fn check_objective_count(found: usize, goals: &[Goal]) -> Result<(), Error> {
    let name = "the number of objectives, as that of the goals,";
    Error::check_count(name, found, goals.len())
}

pub(crate) fn are_finite(objectives: &[f64], violation: f64) -> bool {
    violation.is_finite() && objectives.iter().all(|value| value.is_finite())
}
