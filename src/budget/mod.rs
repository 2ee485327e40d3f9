//! Limits on time and memory, cancellation, and the one reason why work stops early.

mod memory;

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// Units of work between two looks at the clock. A unit is about one hash lookup, so a stop is seen
/// within a millisecond, and looking costs under a thousandth of the work.
const CHECK_INTERVAL: u64 = 1 << 13;
/// Asking the system for the resident size takes some microseconds. In this time a process grows by
/// tens of megabytes at most.
const MEMORY_INTERVAL: Duration = Duration::from_millis(10);
/// About as long as someone waits for an answer before changing the question.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

/// Why a result is incomplete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// As many results were found as were asked for, and there are more.
    #[error("the limit on results was reached")]
    Limit,
    /// The time ran out.
    #[error("the time limit was reached")]
    Timeout,
    /// The process would have outgrown the memory limit.
    #[error("the memory limit was reached")]
    Memory,
    /// The work was cancelled.
    #[error("interrupted")]
    Interrupt,
}

impl Stop {
    /// The word for it in JSON: `limit`, `timeout`, `memory` or `interrupt`.
    pub fn name(self) -> &'static str {
        match self {
            Stop::Limit => "limit",
            Stop::Timeout => "timeout",
            Stop::Memory => "memory",
            Stop::Interrupt => "interrupt",
        }
    }
}

/// Stops work from another thread or from a signal handler. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

/// Setting the flag cancels, which is all that a signal handler may do.
impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

impl Cancel {
    /// Makes all work under this handle stop with [`Stop::Interrupt`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What one call may spend. By default that is 60 seconds, and half of the memory that the process
/// may have, up to 4 GiB.
#[derive(Clone, Debug)]
pub struct Budget {
    timeout: Option<Duration>,
    max_memory: Option<usize>,
    threads: Option<NonZeroUsize>,
    cancel: Cancel,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            timeout: Some(DEFAULT_TIMEOUT),
            max_memory: None,
            threads: None,
            cancel: Cancel::default(),
        }
    }
}

impl Budget {
    /// Sets the time for each call, or lifts the limit.
    #[must_use]
    pub fn timeout(self, timeout: Option<Duration>) -> Self {
        Self { timeout, ..self }
    }

    /// Sets the limit on the resident memory of the whole process, in bytes.
    #[must_use]
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Sets the number of threads, which is by default that of the cores.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Lets `cancel` stop the work.
    #[must_use]
    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// Whether the process could grow by so many bytes and stay within the memory limit.
    pub fn has_room_for(&self, bytes: usize) -> bool {
        let resident = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
        resident.saturating_add(bytes) <= self.max_memory.unwrap_or_else(memory::default_limit)
    }

    /// Whether work that began then, and needs no memory, must stop.
    pub(crate) fn stop_since(&self, started: Instant) -> Option<Stop> {
        let is_late = self.timeout.is_some_and(|timeout| started.elapsed() >= timeout);
        self.cancel.is_cancelled().then_some(Stop::Interrupt).or(is_late.then_some(Stop::Timeout))
    }

    /// Starts the clock.
    pub(crate) fn start(&self) -> Meter<'_> {
        let now = Instant::now();
        Meter {
            budget: self,
            deadline: self.timeout.and_then(|timeout| now.checked_add(timeout)),
            race_over: None,
            quota: u64::MAX,
            spent: 0,
            next_check: 0,
            memory_checked: now,
        }
    }
}

/// Why an algorithm gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Stop(Stop),
    /// Its quota of work is used, or it lost a race. Whoever set either carries on.
    Yield,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Halt::Stop(stop)
    }
}

impl Halt {
    /// For callers that set no quota, and so cannot see a `Yield`.
    pub fn stop(self) -> Stop {
        match self {
            Halt::Stop(stop) => stop,
            Halt::Yield => Stop::Timeout,
        }
    }
}

/// A running [`Budget`], as one thread sees it.
///
/// Choices between algorithms go by counted work, never by the clock, so that they are repeatable.
#[derive(Clone, Debug)]
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    deadline: Option<Instant>,
    race_over: Option<&'a AtomicBool>,
    quota: u64,
    spent: u64,
    next_check: u64,
    memory_checked: Instant,
}

impl<'a> Meter<'a> {
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Halt> {
        self.spent += work as u64;
        if self.spent >= self.next_check { self.check() } else { Ok(()) }
    }

    #[cold]
    pub fn check(&mut self) -> Result<(), Halt> {
        if self.budget.cancel.is_cancelled() {
            return Err(Stop::Interrupt.into());
        }
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Stop::Timeout.into());
        }
        if self.spent >= self.quota || self.race_over.is_some_and(|it| it.load(Ordering::Relaxed)) {
            return Err(Halt::Yield);
        }
        if now - self.memory_checked >= MEMORY_INTERVAL {
            self.memory_checked = now;
            self.reserve(0)?;
        }
        self.next_check = (self.spent + CHECK_INTERVAL).min(self.quota);
        Ok(())
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn threads(&self) -> usize {
        static CORES: OnceLock<Option<NonZeroUsize>> = OnceLock::new();
        let cores = || *CORES.get_or_init(|| std::thread::available_parallelism().ok());
        self.budget.threads.or_else(cores).map_or(1, NonZeroUsize::get)
    }

    /// Asks before an allocation so large that the periodic check would come too late.
    pub fn reserve(&self, bytes: usize) -> Result<(), Halt> {
        if self.budget.has_room_for(bytes) { Ok(()) } else { Err(Stop::Memory.into()) }
    }

    /// Runs `work` with at most `quota` units. `None` means that they did not suffice.
    pub fn attempt<T>(
        &mut self,
        quota: u64,
        work: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        let outer = self.quota;
        self.quota = outer.min(self.spent.saturating_add(quota));
        self.next_check = self.next_check.min(self.quota);
        let result = work(self);
        self.quota = outer;
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Halt::Yield) => self.check().map(|()| None),
            Err(stop) => Err(stop),
        }
    }

    /// A meter for one runner of a race, which yields once `over` is set.
    pub fn racing<'b>(&self, over: &'b AtomicBool) -> Meter<'b>
    where
        'a: 'b,
    {
        Meter { race_over: Some(over), ..self.clone() }
    }
}
