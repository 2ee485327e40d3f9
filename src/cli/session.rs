//! What goes on around the work: Ctrl-C, the watch on memory, progress and messages.

use std::fmt::Arguments;
use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use elpin::{Budget, Cancel, Stop};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::args::Common;
use crate::{Status, output};

const TICK: Duration = Duration::from_millis(20);
/// Work that is done sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

/// Whether the work under way looks at its budget. Loading does not, and is stopped from outside.
static IS_METERED: AtomicBool = AtomicBool::new(false);
static SPINNER: OnceLock<ProgressBar> = OnceLock::new();

pub struct Session {
    pub budget: Budget,
    shows_stats: bool,
}

impl Session {
    pub fn start(common: &Common) -> Self {
        let cancel = Cancel::default();
        let mut budget = Budget::default()
            .timeout(Some(common.timeout).filter(|it| !it.is_zero()))
            .cancelled_by(&cancel);
        if let Some(bytes) = common.max_memory {
            budget = budget.max_memory(bytes);
        }
        if let Some(threads) = common.threads {
            budget = budget.threads(threads);
            // This fails only if no thread can be made, and the default pool will then say so.
            _ = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global();
        }
        // Without a handler Ctrl-C still ends the process, only less gently.
        _ = ctrlc::set_handler(move || {
            if cancel.is_cancelled() || !IS_METERED.load(Ordering::Relaxed) {
                give_up(Stop::Interrupt);
            }
            cancel.cancel();
        });
        if io::stderr().is_terminal() {
            let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner());
            SPINNER.get_or_init(|| ProgressBar::hidden().with_style(style));
        }
        let watched = budget.clone();
        _ = std::thread::Builder::new().spawn(move || watch(&watched));
        Self { budget, shows_stats: common.stats }
    }

    /// Runs a phase that looks at no budget. Ctrl-C and the memory limit end the process during it.
    pub fn unmetered<T>(&self, phase: &str, work: impl FnOnce() -> T) -> T {
        IS_METERED.store(false, Ordering::Relaxed);
        self.timed(phase, work)
    }

    /// Runs a phase that stops by itself when the budget says so.
    pub fn metered<T>(&self, phase: &str, work: impl FnOnce(&Budget) -> T) -> T {
        IS_METERED.store(true, Ordering::Relaxed);
        self.timed(phase, || work(&self.budget))
    }

    fn timed<T>(&self, phase: &str, work: impl FnOnce() -> T) -> T {
        progress(|| phase.to_owned());
        let started = Instant::now();
        let result = work();
        if self.shows_stats {
            say(format_args!("{phase}_ms\t{:.3}", started.elapsed().as_secs_f64() * 1e3));
        }
        result
    }
}

fn watch(budget: &Budget) {
    let mut hidden_since = Some(Instant::now());
    loop {
        std::thread::sleep(TICK);
        if !IS_METERED.load(Ordering::Relaxed) && !budget.has_room_for(0) {
            give_up(Stop::Memory);
        }
        if let Some(spinner) = SPINNER.get().filter(|spinner| !spinner.is_finished())
            && hidden_since.take_if(|start| start.elapsed() > PATIENCE).is_some()
        {
            spinner.set_draw_target(ProgressDrawTarget::stderr());
            spinner.enable_steady_tick(5 * TICK);
        }
    }
}

/// Says what is going on, if standard error is a terminal.
pub fn progress(message: impl FnOnce() -> String) {
    if let Some(spinner) = SPINNER.get() {
        spinner.set_message(message());
    }
}

/// Results on the same terminal take the place of the progress.
pub fn end_progress() {
    if let Some(spinner) = SPINNER.get().filter(|spinner| !spinner.is_finished()) {
        spinner.finish_and_clear();
    }
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn say(message: Arguments) {
    let line = format!("{message}\n");
    let write = || _ = io::stderr().write_all(line.as_bytes());
    SPINNER.get().map_or_else(write, |spinner| spinner.suspend(write));
}

fn give_up(stop: Stop) -> ! {
    say(format_args!("error: {stop}"));
    exit(Status::Stopped)
}

pub fn exit(status: Status) -> ! {
    end_progress();
    output::remove_unfinished();
    std::process::exit(status as i32)
}
