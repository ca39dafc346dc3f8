//! What the sets are measured against.

use dffsp::indicators::{Goal, Hypervolume, Points, Scaling, minimised, reference_front};

use super::Args;
use super::catalogue::Choice;
use super::input::Input;
use crate::Failure;
use crate::output::note;

/// The default reference point, where 0 is the best value of an objective and 1 the worst.
const SCALED_CORNER: f64 = 1.1;

pub(super) struct Yardstick {
    /// Empty if no indicator needs it.
    pub(super) front: Points,
    pub(super) hypervolume: Option<Hypervolume>,
    /// In the units of the files.
    pub(super) reference_point: Option<Vec<f64>>,
}

impl Yardstick {
    /// Also turns and scales the sets, as the flags ask.
    pub(super) fn prepare(
        args: &Args,
        input: &mut Input,
        choices: &[Choice],
    ) -> Result<Self, Failure> {
        let goals = goals(&args.maximise, input)?;
        let (given, width) = (&args.reference_point, input.width);
        if !given.is_empty() && given.len() != width {
            let found = given.len();
            return Err(format!("--reference-point has {found} values, but the sets have {width} objectives; give one for each").into());
        }

        let sets = input.sets.iter_mut().map(|set| &mut set.points);
        let mut all: Vec<&mut Points> = sets.chain(&mut input.reference_front).collect();
        for points in &mut all {
            **points = minimised(&**points, &goals)?;
        }
        let bounds = || Scaling::from_sets(all.iter().map(|points| &**points));
        let mut corner = if !choices
            .iter()
            .any(|choice| matches!(choice, Choice::Hypervolume))
        {
            None
        } else if given.is_empty() {
            Some(bounds()?.restore([vec![SCALED_CORNER; width]])?)
        } else {
            Some(minimised([given], &goals)?)
        };
        let reference_point = corner
            .as_ref()
            .map(|corner| minimised(corner, &goals))
            .transpose()?;
        let reference_point = reference_point.map(|point| point.values().to_vec());
        if let Some(point) = reference_point.as_ref().filter(|_| given.is_empty()) {
            note(format_args!(
                "note: the reference point is {point:?}, just beyond the worst values; to compare hv with other runs of this command, fix it with --reference-point"
            ));
        }
        if args.scale {
            let scaling = bounds()?;
            for points in all.into_iter().chain(&mut corner) {
                *points = scaling.apply(&*points)?;
            }
        }

        Ok(Self {
            front: if choices.iter().any(Choice::is_compared) {
                front(input)?
            } else {
                Points::default()
            },
            hypervolume: corner
                .map(|corner| Hypervolume::new(corner.values()))
                .transpose()?,
            reference_point,
        })
    }
}

fn front(input: &mut Input) -> Result<Points, Failure> {
    if let Some(front) = input.reference_front.take() {
        return Ok(front);
    }
    note(match input.sets.len() {
        1 => "warning: the only set is being compared with itself; give --reference-front",
        _ => "note: the reference front is the non-dominated points of all the sets together",
    });
    Ok(reference_front(input.sets.iter().map(|set| &set.points))?)
}

fn goals(maximised: &[String], input: &Input) -> Result<Vec<Goal>, Failure> {
    let mut goals = vec![Goal::Minimise; input.width];
    for name in maximised.iter().map(|name| name.trim()) {
        let named = input
            .headings
            .iter()
            .position(|heading| heading.to_lowercase() == name.to_lowercase());
        let numbered = name
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1));
        match named
            .or(numbered)
            .and_then(|objective| goals.get_mut(objective))
        {
            Some(goal) => *goal = Goal::Maximise,
            None if name == "all" => goals.fill(Goal::Maximise),
            None => {
                let width = input.width;
                return Err(format!("--maximise: there is no objective {name:?}; give all, a heading, or a number from 1 to {width}").into());
            }
        }
    }
    Ok(goals)
}
