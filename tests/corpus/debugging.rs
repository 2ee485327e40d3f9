//! Checks and repairs of ontologies that were really broken.

use std::fs;

use elpin::{Budget, CheckOptions, FailureKind, Ontology, Reasoner, RepairOptions};

use crate::corpus;

#[test]
#[ignore = "needs the corpus"]
fn two_mappings_repair_anatomy() {
    let corpus = corpus();
    let ontology = Ontology::load(corpus.join("anatomy/mappings.ofn")).unwrap();
    let reasoner = Reasoner::new(&ontology);
    let check = reasoner.check(&CheckOptions::default(), None, &Budget::default());
    assert_eq!((check.failures.len(), check.stopped), (1618, None));

    let mut options = RepairOptions::default();
    (options.unsatisfiable, options.smallest, options.limit, options.trusted) =
        (true, true, None, ontology.imported_axioms());
    let repairs = reasoner.repair(&options, &Budget::default()).repairs;
    assert!(repairs.len() > 1 && repairs.iter().all(|repair| repair.axioms.len() == 2));

    let folder = tempfile::tempdir().unwrap();
    let repaired = folder.path().join("mappings.ofn");
    for repair in repairs {
        fs::write(&repaired, ontology.document_without(&repair.axioms).unwrap()).unwrap();
        let repaired = elpin::Loader::default()
            .catalog(corpus.join("anatomy/catalog-v001.xml"))
            .load(&repaired)
            .unwrap();
        assert!(
            Reasoner::new(&repaired)
                .check(&CheckOptions::default(), None, &Budget::default())
                .passed
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn envo_has_two_unsatisfiable_classes_and_a_line_for_each_axiom() {
    let corpus = corpus();
    let ontology = Ontology::load(corpus.join("envo-edit/envo-edit.owl")).unwrap();
    let check = Reasoner::new(&ontology).check(&CheckOptions::default(), None, &Budget::default());
    let class = |cause: &elpin::Cause| {
        (
            cause.failure.kind,
            ontology.classes_of(cause.failure.query).unwrap().0.rsplit('/').next().unwrap(),
        )
    };
    let expected =
        ["ENVO_02500043", "ENVO_03000095"].map(|class| (FailureKind::UnsatisfiableClass, class));
    assert_eq!(check.causes.iter().map(class).collect::<Vec<_>>(), expected);
    let minas: Vec<_> = check.causes.iter().map(|cause| cause.mina.clone().unwrap()).collect();
    assert_eq!(minas.iter().map(Vec::len).collect::<Vec<_>>(), [7, 5]);
    assert!(
        minas
            .concat()
            .into_iter()
            .flat_map(|axiom| ontology.sources(axiom))
            .all(|source| source.line.is_some())
    );
}

#[test]
#[ignore = "needs the corpus"]
fn tambis_passes_in_el_but_not_exactly() {
    let corpus = corpus();
    let ontology = Ontology::load(corpus.join("tambis/tambis.owl")).unwrap();
    let check = Reasoner::new(&ontology).check(&CheckOptions::default(), None, &Budget::default());
    assert!(check.passed && !check.is_exact());
    assert!(!ontology.coverage().ignored.is_empty());
}
