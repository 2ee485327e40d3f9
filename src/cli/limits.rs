//! Tells which option lifts a limit that was reached: once, after the results, for any command.

use std::sync::atomic::{AtomicBool, Ordering};

use elpin::Stop;

use crate::console;

const ADVICE: [(Stop, &str); 2] = [
    (Stop::Timeout, "--timeout SECONDS raises the time limit, and --timeout 0 lifts it"),
    (Stop::Memory, "--max-memory SIZE, such as 16G, raises the memory limit"),
];

static IS_REACHED: [AtomicBool; 2] = [const { AtomicBool::new(false) }; 2];

pub fn note(stop: Stop) {
    if let Some(at) = ADVICE.iter().position(|it| it.0 == stop) {
        IS_REACHED[at].store(true, Ordering::Relaxed);
    }
}

pub fn advise() {
    for ((_, advice), is_reached) in ADVICE.iter().zip(&IS_REACHED) {
        if is_reached.load(Ordering::Relaxed) {
            console::say(format_args!("hint: {advice}"));
        }
    }
}
