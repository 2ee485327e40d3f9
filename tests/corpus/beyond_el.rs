//! HermiT's and Konclude's answers on ontologies beyond EL.
//!
//! A full logic must give them. Any other may find less, but then must not call its answer exact.

use elpin::{Amount, CheckOptions, Engine, FailureKind, Loader, Ontology};

use crate::classification::{closure, summary};
use crate::logic::logics;
use crate::queries::{list, options};
use crate::{corpus, rows, unlimited};

#[test]
#[ignore = "needs the corpus"]
fn hierarchies_are_those_of_konclude_byte_for_byte() {
    for row in rows(&corpus().join("dl/classification.tsv")) {
        let ontology = Ontology::load(corpus().join(&row[0])).unwrap();
        for logic in logics() {
            let ((table, is_exact), context) =
                (closure(&ontology, logic), format!("{}, {}", row[0], logic.name));
            let found = summary(&table);
            if is_exact || logic.is_full {
                assert_eq!(found.each_ref(), [&row[1], &row[2], &row[5]], "{context}");
            }
            assert!(found[0].parse::<usize>().unwrap() <= row[1].parse().unwrap(), "{context}");
            println!("{context}: exact {is_exact}, the same {}", found[2] == row[5]);
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn minas_are_those_of_hermit() {
    for name in ["edam", "galen", "geno", "obi", "pizza", "tambis", "wine"] {
        let file =
            if name == "tambis" { "tambis/tambis.owl".into() } else { format!("dl/{name}.ofn.gz") };
        let ontology = Ontology::load(corpus().join(file)).unwrap();
        let rows = rows(&corpus().join(format!("dl/{name}.queries.tsv")));
        for logic in logics() {
            let (reasoner, mut exact, mut same) = ((logic.reasoner)(&ontology), 0, 0);
            for (number, row) in (1..).zip(&rows) {
                let context = format!("{name}, query {number}, {}", logic.name);
                let query = ontology.subsumption(&row[0], &row[1]).unwrap();
                let (has_finished, bound) = (row[2] == "true", row[3].parse::<usize>().unwrap());
                let listing =
                    list(&reasoner, query, &options(Amount::All, Engine::Auto), bound + 1);
                exact += usize::from(listing.is_exact);
                same += usize::from(has_finished && listing.summary == row[3..7]);
                if !listing.is_exact && !logic.is_full {
                    continue;
                } else if has_finished {
                    assert_eq!(
                        (&listing.summary[..], listing.is_complete),
                        (&row[3..7], true),
                        "{context}"
                    );
                } else {
                    assert!(
                        listing.summary[0].parse::<usize>().unwrap() >= bound.max(1),
                        "{context}"
                    );
                }
            }
            println!(
                "{name}, {}: of {} queries {exact} exact, {same} the same",
                logic.name,
                rows.len()
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_mistake_empties_as_many_classes_as_konclude_finds_and_is_in_each_cause() {
    for name in ["cco", "geno"] {
        let text = elpin::read_text(corpus().join(format!("dl/{name}.ofn.gz"))).unwrap();
        let (open, _) = text.rsplit_once(')').unwrap();
        for row in rows(&corpus().join(format!("dl/{name}.mistakes.tsv"))) {
            let broken = format!("{open}\n{}\n)", row[1]);
            let ontology = Loader::default().load_bytes("broken.ofn", broken.as_bytes()).unwrap();
            let (mistake, expected) =
                (ontology.find_stated(&row[1]).unwrap(), row[2].parse().unwrap());
            for logic in logics() {
                let context = format!("{name} with {}, {}", row[1], logic.name);
                let check =
                    (logic.reasoner)(&ontology).check(&CheckOptions::default(), None, &unlimited());
                let is_class = |kind| kind == FailureKind::UnsatisfiableClass;
                let found = match check.consistent.unwrap() {
                    true => check.failures.iter().filter(|it| is_class(it.kind)).count(),
                    false => ontology.classes().count(),
                };
                assert!(found <= expected, "{context}: {found} classes");
                assert!(
                    found == expected || !check.is_exact() && !logic.is_full,
                    "{context}: {found} classes"
                );
                assert!(found == 0 || !check.causes.is_empty(), "{context}");
                for cause in check.causes.iter().filter(|it| is_class(it.failure.kind)) {
                    assert!(cause.mina.as_ref().unwrap().contains(&mistake), "{context}");
                }
            }
        }
    }
}
