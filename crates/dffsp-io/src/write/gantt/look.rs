//! What the marks of a chart look like and mean. The report's page draws with the same.

/// The style of everything inside an element of the class `gantt`.
pub const STYLE: &str = include_str!("look.css");

/// The fills that [`STYLE`] names.
pub const PATTERNS: &str = r##"<defs><pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse"><path d="M-1 1l2-2M0 4l4-4M3 5l2-2" stroke="#6b7280"/></pattern><pattern id="dots" width="4" height="4" patternUnits="userSpaceOnUse"><circle cx="2" cy="2" r=".8" fill="#6b7280"/></pattern></defs>"##;

/// The jobs' colours, light enough for dark text. They only help to follow a job, and none is the
/// red of a late one or the grey of closed time.
pub const COLOURS: [&str; 10] = [
    "#7fb3e6", "#f6b26b", "#8fd19e", "#b9a0e0", "#e8d166", "#6fd0cf", "#f0b6d8", "#b5c96a",
    "#9aa8f0", "#d4b294",
];

/// A job has one colour, whichever schedule is drawn.
pub(super) fn colour(job: usize) -> &'static str {
    COLOURS[job % COLOURS.len()]
}

/// A kind of line or shape. No two differ by hue alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    /// Its class in [`STYLE`].
    pub class: &'static str,
    /// What a legend says of it.
    pub meaning: &'static str,
    /// A path that shows it in a box of 22 by 14.
    pub sample: &'static str,
}

macro_rules! marks {
    ($($name:ident: $class:literal, $meaning:literal, $sample:expr;)*) => {
        impl Mark {
            $(pub(super) const $name: Self = Self {
                class: $class,
                meaning: $meaning,
                sample: $sample,
            };)*

            /// All of them, in a legend's order.
            pub const ALL: &'static [Self] = &[$(Self::$name),*];
        }
    };
}

const BAR: &str = "M1 1h20v12H1z";
const DIAMOND: &str = "M11 2l5 5-5 5-5-5z";
const UPRIGHT: &str = "M11 0v14";

marks! {
    WORK: "work", "A job's planned work", BAR;
    SPREAD: "spread", "Its finish, best to worst case", "M1 12L9 3l12 9z";
    FIXED: "fixed", "Fixed: already begun", BAR;
    SETUP: "setup", "Set-up", "M4 4h14v6H4z";
    HOLD: "hold", "Blocked by a finished job", BAR;
    READY: "ready", "Station not yet free", BAR;
    LATE: "late", "Over a bar: the job is late", "M1 5h20v3H1z";
    DUE: "due", "Due date, met", DIAMOND;
    MISSED: "missed", "Due date, missed", DIAMOND;
    DELAY: "delay", "Late until here", "M1 7h20m0-4v8";
    FINISH: "finish", "Planned finish", UPRIGHT;
    RANGE: "range", "Finish, best to worst case", BAR;
    DEADLINE: "deadline", "Deadline", UPRIGHT;
    BREAK: "break", "Closed: break", "M9 0h3v14H9z";
    NIGHT: "night", "Closed: night or off shift", "M7 0h8v14H7z";
    DAYS_OFF: "days-off", "Closed: weekend or holiday", "M4 0h14v14H4z";
}

impl Mark {
    /// Its sample as an SVG element.
    pub fn swatch(self) -> String {
        let colour = match self {
            Self::WORK | Self::SPREAD => format!(r#" fill="{0}" stroke="{0}""#, COLOURS[0]),
            _ => String::new(),
        };
        format!(
            r#"<path class="{}" d="{}"{colour}/>"#,
            self.class, self.sample
        )
    }
}
