//! What goes on around the work: signals, the watch on memory, and the end of the process.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use elpin::{Budget, Cancel, Stop};

use crate::args::Common;
use crate::output::Reader;
use crate::status::Status;
use crate::{console, output};

/// Between two looks at the memory: loading takes up a few megabytes in this time.
const TICK: Duration = Duration::from_millis(20);
/// Work that is done sooner shows no progress, which would only flicker.
const PATIENCE: Duration = Duration::from_millis(400);
/// `timeout` and CI runners signal both the process and its group. A signal so soon after the first
/// is that one again.
const ECHO: Duration = Duration::from_millis(500);
/// The time that writing the results has after a signal, and at least has under any time limit. It
/// suffices for some hundred megabytes, and ends before a runner loses patience and kills.
const WRITING_GRACE: Duration = Duration::from_secs(2);
/// A process that is still there so long after a signal is stuck, on a pipe that nobody reads, say.
/// Runners kill after ten seconds, which would leave the temporary files.
const LAST_CALL: Duration = Duration::from_secs(8);

/// Whether the work under way looks at its budget. Loading does not, and is stopped from outside.
static IS_METERED: AtomicBool = AtomicBool::new(false);
static SIGNALLED: OnceLock<Instant> = OnceLock::new();

pub struct Session {
    budget: Budget,
    writing_budget: Budget,
    shows_stats: bool,
}

impl Session {
    pub fn start(common: &Common) -> Self {
        let (work, writing) = (Cancel::default(), Cancel::default());
        let timeout = Some(common.timeout).filter(|it| !it.is_zero());
        let mut budget = Budget::default().timeout(timeout).cancelled_by(&work);
        if let Some(bytes) = common.max_memory {
            budget = budget.max_memory(bytes);
        }
        if let Some(threads) = common.threads {
            budget = budget.threads(threads);
            // This fails only if no thread can be made, and the default pool will then say so.
            _ = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global();
        }
        let writing_budget =
            budget.clone().timeout(timeout.map(|it| it.max(WRITING_GRACE))).cancelled_by(&writing);
        on_signal(move || {
            let is_repeated = SIGNALLED.get_or_init(Instant::now).elapsed() > ECHO;
            if is_repeated || !IS_METERED.load(Ordering::Relaxed) {
                give_up(Stop::Interrupt);
            }
            work.cancel();
        });
        console::prepare_progress();
        let watched = budget.clone();
        _ = std::thread::Builder::new().spawn(move || watch(&watched, &writing));
        Self { budget, writing_budget, shows_stats: common.stats }
    }

    /// What a report may spend. It outlasts the work's, so that what was found can be written.
    pub fn writing_budget(&self) -> &Budget {
        &self.writing_budget
    }

    /// Runs a phase that looks at no budget. A signal or the memory limit ends the process during it.
    pub fn unmetered<T>(&self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        IS_METERED.store(false, Ordering::Relaxed);
        self.timed(phase, work)
    }

    /// Runs a phase that stops by itself when the budget says so.
    pub fn metered<T>(&self, phase: &'static str, work: impl FnOnce(&Budget) -> T) -> T {
        IS_METERED.store(true, Ordering::Relaxed);
        self.timed(phase, || work(&self.budget))
    }

    fn timed<T>(&self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        console::progress(|| phase.to_owned());
        let started = Instant::now();
        let result = work();
        if self.shows_stats {
            console::time(phase, started.elapsed());
        }
        result
    }
}

/// Whether Ctrl-C or SIGTERM has asked for the end.
pub fn is_interrupted() -> bool {
    SIGNALLED.get().is_some()
}

/// A search that was ended for want of a reader calls itself interrupted, but has its answer.
pub fn unless_abandoned(stopped: Option<Stop>, reader: &Reader) -> Option<Stop> {
    stopped.filter(|&stop| stop != Stop::Interrupt || is_interrupted() || !reader.has_left())
}

/// Without a handler a signal still ends the process, only less gently. SIGHUP gets none, which would
/// undo `nohup`.
#[cfg(unix)]
fn on_signal(handle: impl Fn() + Send + 'static) {
    use signal_hook::consts::{SIGINT, SIGTERM};
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) {
        _ = std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| handle()));
    }
}

#[cfg(not(unix))]
fn on_signal(handle: impl Fn() + Send + 'static) {
    _ = ctrlc::set_handler(handle);
}

fn watch(budget: &Budget, writing: &Cancel) {
    let mut hidden_since = Some(Instant::now());
    loop {
        std::thread::sleep(TICK);
        if !IS_METERED.load(Ordering::Relaxed) && !budget.has_room_for(0) {
            give_up(Stop::Memory);
        }
        match SIGNALLED.get().map(Instant::elapsed) {
            // Standard error may be that same pipe.
            Some(time) if time > LAST_CALL => exit(Status::Stopped),
            Some(time) if time > WRITING_GRACE => writing.cancel(),
            _ => {}
        }
        if hidden_since.take_if(|start| start.elapsed() > PATIENCE).is_some() {
            console::show_progress();
        }
    }
}

fn give_up(stop: Stop) -> ! {
    console::say(format_args!("error: {stop}"));
    exit(Status::Stopped)
}

pub fn exit(status: Status) -> ! {
    console::end_progress();
    let _no_new_file = output::remove_unfinished();
    std::process::exit(status as i32)
}
