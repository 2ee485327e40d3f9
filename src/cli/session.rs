//! What goes on around the work: signals, the watch on memory, and the end of the process.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};
use std::time::{Duration, Instant};

use elpin::{Budget, Cancel, Stop};

use crate::args::Common;
use crate::output::Reader;
use crate::status::Status;
use crate::{console, limits, output};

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
/// Set by the first signal, for good. It cancels the work.
static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// Set by each signal, until the watch has seen it.
static IS_SIGNALLED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

pub struct Session {
    budget: Budget,
    writing_budget: Budget,
    writing: Cancel,
    watch: Once,
    shows_stats: bool,
}

impl Session {
    pub fn start(common: &Common) -> Self {
        let session = Self::unwatched(common);
        session.watch();
        if let Some(threads) = common.threads {
            // This fails only if no thread can be made, and the default pool will then say so.
            _ = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global();
        }
        session
    }

    /// Without a thread, which takes as long to make as a small formula to answer. Until
    /// [`Session::watch`], only metered work stops, and no progress is shown.
    pub fn unwatched(common: &Common) -> Self {
        let (work, writing) = (Cancel::from(IS_INTERRUPTED.clone()), Cancel::default());
        let timeout = Some(common.timeout).filter(|it| !it.is_zero());
        let mut budget = Budget::default().timeout(timeout).cancelled_by(&work);
        if let Some(bytes) = common.max_memory {
            budget = budget.max_memory(bytes);
        }
        if let Some(threads) = common.threads {
            budget = budget.threads(threads);
        }
        let writing_budget =
            budget.clone().timeout(timeout.map(|it| it.max(WRITING_GRACE))).cancelled_by(&writing);
        flag_signals();
        Self { budget, writing_budget, writing, watch: Once::new(), shows_stats: common.stats }
    }

    pub fn watch(&self) {
        self.watch.call_once(|| {
            console::prepare_progress();
            let (budget, writing) = (self.budget.clone(), self.writing.clone());
            _ = std::thread::Builder::new().spawn(move || watch(&budget, &writing));
        });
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
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

/// A search that was ended for want of a reader calls itself interrupted, but has its answer.
pub fn unless_abandoned(stopped: Option<Stop>, reader: &Reader) -> Option<Stop> {
    stopped.filter(|&stop| stop != Stop::Interrupt || is_interrupted() || !reader.has_left())
}

/// Without a handler a signal still ends the process, only less gently. SIGHUP gets none, which would
/// undo `nohup`.
#[cfg(unix)]
fn flag_signals() {
    for signal in [signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
        for flag in [&IS_INTERRUPTED, &IS_SIGNALLED] {
            _ = signal_hook::flag::register(signal, Arc::clone(flag));
        }
    }
}

#[cfg(not(unix))]
fn flag_signals() {
    _ = ctrlc::set_handler(|| {
        [&IS_INTERRUPTED, &IS_SIGNALLED].iter().for_each(|it| it.store(true, Ordering::Relaxed));
    });
}

fn watch(budget: &Budget, writing: &Cancel) {
    let (mut hidden_since, mut first_signal) = (Some(Instant::now()), None);
    loop {
        std::thread::sleep(TICK);
        if IS_SIGNALLED.swap(false, Ordering::Relaxed) {
            let is_repeated = first_signal.get_or_insert_with(Instant::now).elapsed() > ECHO;
            if is_repeated || !IS_METERED.load(Ordering::Relaxed) {
                give_up(Stop::Interrupt);
            }
        }
        if !IS_METERED.load(Ordering::Relaxed) && !budget.has_room_for(0) {
            give_up(Stop::Memory);
        }
        match first_signal.as_ref().map(Instant::elapsed) {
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
    limits::note(stop);
    limits::advise();
    exit(Status::Stopped)
}

pub fn exit(status: Status) -> ! {
    console::end_progress();
    let _no_new_file = output::remove_unfinished();
    std::process::exit(status as i32)
}
