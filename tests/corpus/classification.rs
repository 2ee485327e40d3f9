//! The hierarchies that ELK computes, and ELK's own test cases.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use elpin::report::{Format, Reporter};
use elpin::{Budget, CheckOptions, Ontology, Query, Reasoner};
use sha2::{Digest, Sha256};

use crate::logic::{EL, Logic, logics};
use crate::oracle::{Tree, entails};
use crate::{claims, corpus, rows, unlimited};

/// What `classify --format tsv` prints, and whether it is exact.
pub fn closure(ontology: &Ontology, logic: &Logic) -> (String, bool) {
    let (reasoner, mut table) = ((logic.reasoner)(ontology), Vec::new());
    let hierarchy = reasoner.classify(&unlimited()).unwrap();
    Reporter::new(ontology).classification(&hierarchy, Format::Tsv, &mut table).unwrap();
    (String::from_utf8(table).unwrap(), hierarchy.is_exact())
}

/// As the references' columns: unsatisfiable, subsumptions, sha256.
pub fn summary(table: &str) -> [String; 3] {
    let unsatisfiable = table.lines().filter(|line| line.ends_with("owl#Nothing")).count();
    let sha256 = format!("{:x}", Sha256::digest(table));
    [unsatisfiable.to_string(), table.lines().count().to_string(), sha256]
}

#[test]
#[ignore = "needs the corpus"]
fn every_hierarchy_is_that_of_elk_byte_for_byte() {
    let rows = rows(&corpus().join("classification.tsv"));
    assert!(rows.len() >= 19);
    for row in rows {
        let (table, _) = closure(&Ontology::load(corpus().join(&row[0])).unwrap(), &EL);
        assert_eq!(summary(&table), row[3..6], "{}", row[0]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn on_ontologies_within_el_every_logic_is_exact_and_agrees_with_elk() {
    let rows = rows(&corpus().join("classification.tsv"));
    for file in [
        "not-galen/not-galen.ofn",
        "gene/gene.ofn",
        "nci/nci.ofn.gz",
        "full-galen/full-galen.ofn.gz",
    ] {
        let ontology = Ontology::load(corpus().join(file)).unwrap();
        let row = rows.iter().find(|row| row[0] == file).unwrap();
        for logic in logics() {
            let (table, is_exact) = closure(&ontology, logic);
            assert_eq!(
                (&summary(&table)[..], is_exact),
                (&row[3..6], true),
                "{file}, {}",
                logic.name
            );
            let check =
                (logic.reasoner)(&ontology).check(&CheckOptions::default(), None, &unlimited());
            assert!(check.passed && check.is_exact(), "{file}, {}", logic.name);
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_krss_file_has_the_hierarchy_of_its_owl_twin() {
    let corpus = corpus();
    for (set, ending) in
        [("not-galen", "ofn"), ("gene", "ofn"), ("nci", "ofn.gz"), ("full-galen", "ofn.gz")]
    {
        let closure = |ending| {
            closure(&Ontology::load(corpus.join(format!("{set}/{set}.{ending}"))).unwrap(), &EL).0
        };
        let (owl, krss) = (closure(ending), closure("cel"));
        let namespace = &owl[..=owl.find('#').unwrap()];
        assert!(owl.replace(namespace, "") == krss, "{set}");
    }
}

fn cases(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension().is_some_and(|ending| ending == "owl")).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn the_taxonomies_of_the_elk_suite_are_reproduced() {
    let corpus = corpus();
    let cases = cases(&corpus.join("elk-suite/classification"));
    assert!(cases.len() >= 30);
    for case in cases {
        let (ontology, taxonomy) = (
            Ontology::load(&case).unwrap(),
            Ontology::load(case.with_extension("taxonomy")).unwrap(),
        );
        assert_eq!(
            ontology.classes().collect::<BTreeSet<_>>(),
            taxonomy.classes().collect(),
            "{}",
            case.display()
        );
        // A taxonomy has only subclass and equivalence axioms between names, which the oracle closes.
        let axioms = claims::trees(&taxonomy, &Vec::from_iter(taxonomy.axioms()));
        let names: Vec<&str> = ontology
            .classes()
            .chain(["http://www.w3.org/2002/07/owl#Thing", "http://www.w3.org/2002/07/owl#Nothing"])
            .collect();
        let reasoner = Reasoner::new(&ontology);
        for (sub, sup) in names.iter().flat_map(|sub| names.iter().map(move |sup| (sub, sup))) {
            let expected =
                entails(&axioms, &Tree::parse(&format!("SubClassOf(<{sub}> <{sup}>)"))).unwrap();
            let found =
                reasoner.entails(ontology.subsumption(sub, sup).unwrap(), &Budget::default());
            assert_eq!(found, Ok(expected), "{}: {sub} under {sup}", case.display());
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_entailments_of_the_elk_suite_are_reproduced() {
    let corpus = corpus();
    let mut asked = 0;
    for case in cases(&corpus.join("elk-suite/entailment")) {
        for (file, expected) in [("entailed", true), ("notentailed", false)]
            .map(|(ending, expected)| (case.with_extension(ending), expected))
        {
            let Some(questions) = file.exists().then(|| Ontology::load(&file).unwrap()) else {
                continue;
            };
            let mut ontology = Ontology::load(&case).unwrap();
            let queries: Vec<Query> = questions
                .axioms()
                .map(|axiom| ontology.adopt(&questions, axiom).unwrap())
                .collect();
            let reasoner = Reasoner::new(&ontology);
            for query in queries {
                assert_eq!(
                    reasoner.entails(query, &Budget::default()),
                    Ok(expected),
                    "{}: {}",
                    file.display(),
                    ontology.query_text(query)
                );
                asked += 1;
            }
        }
    }
    assert!(asked >= 30);
}
