//! Parts of axioms: laconic MinAs, and what a repair keeps.

use std::sync::Arc;
use std::time::{Duration, Instant};

use elpin::{AxiomId, Budget, Laconic, Ontology, Reasoner, Repair, Weakening};
use pyo3::prelude::*;

use crate::axiom::Axiom;
use crate::errors;

/// Its Manchester and its functional syntax, and the axiom that it is a part of.
pub type Part = (String, String, Axiom);

/// The forms of the first MinAs. If the time limit, which all of them share, ends the work, the
/// explanation says so.
pub fn laconic(
    reasoner: &Reasoner,
    found: &mut elpin::Explanation,
    trusted: &[AxiomId],
    budget: &Budget,
    timeout: Option<Duration>,
) -> Vec<Laconic> {
    let (mut forms, started) = (Vec::new(), Instant::now());
    for mina in &found.minas {
        let rest = timeout.map(|limit| limit.saturating_sub(started.elapsed()));
        match reasoner.laconic(found.query, mina, trusted, &budget.clone().timeout(rest)) {
            Ok(Some(form)) => forms.push(form),
            Ok(None) => break,
            Err(stop) => {
                found.stopped = Some(stop);
                break;
            }
        }
    }
    forms
}

pub fn needed(ontology: &Arc<Ontology>, form: &Laconic) -> Vec<Part> {
    let part = |(at, part): (usize, &elpin::Part)| {
        (form.manchester(at, ontology), form.functional(at), Axiom::new(ontology, part.of))
    };
    form.parts.iter().enumerate().map(part).collect()
}

pub fn kept(ontology: &Arc<Ontology>, weakening: &Weakening) -> Vec<Part> {
    let part = |part: &elpin::Part| {
        let of = Axiom::new(ontology, part.of);
        (weakening.manchester(part, ontology), weakening.functional(part), of)
    };
    weakening.kept.iter().map(part).collect()
}

/// Makes the patch of a repair, when that is asked for.
#[pyclass(frozen)]
pub struct Patches {
    pub ontology: Arc<Ontology>,
    pub found: Arc<elpin::Repairs>,
    #[pyo3(get)]
    pub weaken: bool,
}

#[pymethods]
impl Patches {
    fn patch(&self, py: Python, repair: usize) -> PyResult<String> {
        let Repair { axioms, weakening, .. } = &self.found.repairs[repair];
        if weakening.is_none() && self.weaken && !axioms.is_empty() {
            // Its patch would remove more than was asked for.
            return Err(errors::other("the work stopped before this repair was weakened"));
        }
        let patch = py.detach(|| match weakening {
            Some(weakening) => self.ontology.patch_weakened(weakening),
            None => self.ontology.patch_without(axioms),
        });
        patch.map_err(errors::other)
    }
}
