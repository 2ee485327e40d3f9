//! What differs between two versions as they are written.

use crate::ontology::{AxiomId, Ontology, Op};

impl Ontology {
    /// The axioms that an earlier version lacks, in order.
    pub fn axioms_new_since(&self, baseline: &Ontology) -> Vec<AxiomId> {
        let old = self.counterparts(baseline, baseline.axioms());
        self.axioms().filter(|axiom| old.binary_search(axiom).is_err()).collect()
    }
}

/// The IRIs of the classes that have come and gone, each list sorted.
pub(super) struct Turnover {
    pub new: Vec<String>,
    pub removed: Vec<String>,
    pub obsoleted: Vec<String>,
}

impl Turnover {
    pub fn between(baseline: &Ontology, current: &Ontology) -> Self {
        let lacks =
            |version: &Ontology, iri: &str| version.terms.find_leaf(Op::Class, iri).is_none();
        let is_obsoleted = |iri: &str| current.is_obsolete(iri) && !baseline.is_obsolete(iri);
        let classes = |version: &Ontology, is_wanted: &dyn Fn(&str) -> bool| {
            let mut iris: Vec<String> =
                version.classes().filter(|it| is_wanted(it)).map(str::to_owned).collect();
            iris.sort_unstable();
            iris
        };
        Self {
            new: classes(current, &|iri| lacks(baseline, iri) && !current.is_obsolete(iri)),
            removed: classes(baseline, &|iri| lacks(current, iri) && !is_obsoleted(iri)),
            obsoleted: classes(baseline, &is_obsoleted),
        }
    }

    pub fn has(&self, iri: &str) -> bool {
        let lists = [&self.new, &self.removed, &self.obsoleted];
        lists.iter().any(|list| list.binary_search_by(|it| it.as_str().cmp(iri)).is_ok())
    }
}
