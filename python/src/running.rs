//! Runs the library on a thread of its own, so that the caller's can wait without the GIL and
//! attend to signals.

use std::num::NonZeroUsize;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use elpin::{Budget, Cancel, Logic};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// Too short for a person to notice after Ctrl-C, and too long to contend for the GIL.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// That of a main thread on Linux, where the command runs the same code.
const STACK: usize = 8 << 20;

/// The logic and the limits of one call.
#[pyclass(frozen)]
pub struct Settings {
    pub logic: Logic,
    pub budget: Budget,
    /// That of the budget.
    pub timeout: Option<Duration>,
}

#[pymethods]
impl Settings {
    #[new]
    #[pyo3(signature = (*, logic = "el", timeout = Some(60.0), max_memory = None, threads = None))]
    fn new(
        logic: &str,
        timeout: Option<f64>,
        max_memory: Option<usize>,
        threads: Option<NonZeroUsize>,
    ) -> PyResult<Self> {
        let logic = choice("logic", logic, &[("el", Logic::El), ("dl", Logic::Dl)])?;
        let timeout = timeout.filter(|&it| it != 0.0).map(Duration::try_from_secs_f64).transpose();
        let timeout =
            timeout.map_err(|error| PyValueError::new_err(format!("timeout: {error}")))?;
        let budget = Budget::default().timeout(timeout);
        let budget = max_memory.into_iter().fold(budget, Budget::max_memory);
        Ok(Self { logic, timeout, budget: threads.into_iter().fold(budget, Budget::threads) })
    }
}

/// The value that an argument names.
pub fn choice<T: Copy>(argument: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|it| it.0 == name).map(|it| it.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|it| it.0).collect();
        PyValueError::new_err(format!("{argument} is '{name}', not one of {}", names.join(", ")))
    })
}

/// Work under way, and what it sends. Dropping it cancels the work.
pub struct Job<T> {
    messages: Mutex<Receiver<T>>,
    cancel: Cancel,
}

impl<T: Send> Job<T> {
    pub fn start(
        budget: &Budget,
        messages: Receiver<T>,
        work: impl FnOnce(&Budget) + Send + 'static,
    ) -> PyResult<Self> {
        let cancel = Cancel::default();
        let budget = budget.clone().cancelled_by(&cancel);
        thread::Builder::new().stack_size(STACK).spawn(move || work(&budget))?;
        Ok(Self { messages: Mutex::new(messages), cancel })
    }

    /// The next message, `None` once the work has ended, or what a signal's handler raises.
    pub fn next(&self, py: Python) -> PyResult<Option<T>> {
        loop {
            py.check_signals()?;
            let messages = || self.messages.lock().unwrap_or_else(PoisonError::into_inner);
            match py.detach(|| messages().recv_timeout(SIGNAL_INTERVAL)) {
                Ok(message) => return Ok(Some(message)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

/// Waits for some work. Ctrl-C returns at once, even from work that takes no budget, such as loading.
pub fn run<T: Send + 'static>(
    py: Python,
    budget: &Budget,
    work: impl FnOnce(&Budget) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = channel();
    let job = Job::start(budget, receiver, move |budget| _ = sender.send(work(budget)))?;
    job.next(py)?.unwrap_or_else(|| Err(PyRuntimeError::new_err("elpin has panicked")))
}
