//! The progress bar, and Ctrl-C.

use dffsp::CancelToken;
use indicatif::{ProgressBar, ProgressStyle};

use crate::output::note;

/// The conventional exit status after an interrupt.
const INTERRUPTED: i32 = 130;

/// A bar of `length` steps with the time left. It shows only if standard error is a terminal.
pub(crate) fn bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {msg} {eta} left");
    ProgressBar::new(length).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// A token that Ctrl-C or a request to terminate cancels. A second one ends the process at once.
pub(crate) fn cancel_on_interrupt() -> CancelToken {
    let token = CancelToken::new();
    let handle = token.clone();
    let installed = ctrlc::set_handler(move || {
        if handle.is_cancelled() {
            std::process::exit(INTERRUPTED);
        }
        handle.cancel();
    });
    if let Err(error) = installed {
        note(format_args!(
            "note: Ctrl-C will end the run without a result: {error}"
        ));
    }
    token
}
