//! Standard error: progress, warnings and errors.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::time::Duration;

use elpin::report::inert;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Often enough for the spinner to look alive.
const FRAME: Duration = Duration::from_millis(100);

static SPINNER: OnceLock<ProgressBar> = OnceLock::new();

/// Starts to keep track of progress, out of sight, if standard error is a terminal.
pub fn prepare_progress() {
    if io::stderr().is_terminal() {
        let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        SPINNER.get_or_init(|| ProgressBar::hidden().with_style(style));
    }
}

fn running_spinner() -> Option<&'static ProgressBar> {
    SPINNER.get().filter(|spinner| !spinner.is_finished())
}

pub fn show_progress() {
    if let Some(spinner) = running_spinner() {
        spinner.set_draw_target(ProgressDrawTarget::stderr());
        spinner.enable_steady_tick(FRAME);
    }
}

/// Says what is going on.
pub fn progress(message: impl FnOnce() -> String) {
    if let Some(spinner) = SPINNER.get() {
        spinner.set_message(message());
    }
}

/// Results on the same terminal take the place of the progress.
pub fn end_progress() {
    if let Some(spinner) = running_spinner() {
        spinner.finish_and_clear();
    }
}

/// Writes a message of one line or more, whatever it quotes.
pub fn say(message: impl Display) {
    write(&message.to_string().lines().map(|line| inert(line) + "\n").collect::<String>());
}

/// Writes a warning, on one line.
pub fn warn(message: impl Display) {
    say(inert(&format!("warning: {message}")));
}

/// Writes the time of a phase as a row of a table.
pub fn time(phase: &'static str, time: Duration) {
    write(&format!("{phase}_ms\t{:.3}\n", time.as_secs_f64() * 1e3));
}

/// If standard error is closed, there is nobody left to tell.
fn write(lines: &str) {
    let write = || _ = io::stderr().write_all(lines.as_bytes());
    SPINNER.get().map_or_else(write, |spinner| spinner.suspend(write));
}
