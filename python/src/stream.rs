//! MinAs one at a time. The search waits while nobody asks for more.

use std::ops::ControlFlow;
use std::sync::mpsc::sync_channel;
use std::sync::{Arc, OnceLock};

use elpin::{AxiomId, Budget, Explanation, Ontology};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::axiom::Axiom;
use crate::errors;
use crate::running::Job;

/// MinAs that the search may be ahead by, so that the two threads do not take turns for each.
const AHEAD: usize = 64;

type Visit<'a> = &'a mut dyn FnMut(&[AxiomId]) -> ControlFlow<()>;

#[pyclass(frozen)]
pub struct Stream {
    ontology: Arc<Ontology>,
    job: Job<Vec<AxiomId>>,
    end: Arc<OnceLock<Explanation>>,
}

impl Stream {
    pub fn start(
        ontology: Arc<Ontology>,
        budget: &Budget,
        search: impl FnOnce(&Budget, Visit) -> Explanation + Send + 'static,
    ) -> PyResult<Self> {
        let (sender, receiver) = sync_channel(AHEAD);
        let end = Arc::new(OnceLock::new());
        let ending = end.clone();
        let job = Job::start(budget, receiver, move |budget| {
            _ = ending.set(search(budget, &mut |mina| match sender.send(mina.to_vec()) {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            }));
        })?;
        Ok(Self { ontology, job, end })
    }
}

#[pymethods]
impl Stream {
    /// `None` only after the last MinA that there is: a search that was cut short raises.
    fn next(&self, py: Python) -> PyResult<Option<Vec<Axiom>>> {
        if let Some(mina) = self.job.next(py)? {
            return Ok(Some(Axiom::all(&self.ontology, &mina)));
        }
        let end = self.end.get().ok_or_else(|| PyRuntimeError::new_err("elpin has panicked"))?;
        end.stopped.map_or(Ok(None), |stop| Err(errors::stopped(stop)))
    }

    #[getter]
    fn exact(&self) -> bool {
        self.end.get().is_some_and(Explanation::is_exact)
    }
}
