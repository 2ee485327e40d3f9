//! The hierarchies that ELK computes, and ELK's own test cases.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use elpin::report::{Format, Reporter};
use elpin::{Budget, Ontology, Query, Reasoner};
use sha2::{Digest, Sha256};

use crate::{corpus, rows};

fn closure(ontology: &Ontology) -> String {
    let (reasoner, mut table) = (Reasoner::new(ontology), Vec::new());
    let hierarchy = reasoner.classify(&Budget::default().timeout(None)).unwrap();
    Reporter::new(ontology).classification(&hierarchy, Format::Tsv, &mut table).unwrap();
    String::from_utf8(table).unwrap()
}

#[test]
fn every_hierarchy_is_that_of_elk_byte_for_byte() {
    let Some(corpus) = corpus() else { return };
    let rows = rows(&corpus.join("classification.tsv"));
    assert!(rows.len() >= 19);
    for row in rows {
        let table = closure(&Ontology::load(corpus.join(&row[0])).unwrap());
        let unsatisfiable = table.lines().filter(|line| line.ends_with("owl#Nothing")).count();
        let found = [
            unsatisfiable.to_string(),
            table.lines().count().to_string(),
            format!("{:x}", Sha256::digest(&table)),
        ];
        assert_eq!(found, row[3..6], "{}", row[0]);
    }
}

#[test]
fn a_krss_file_has_the_hierarchy_of_its_owl_twin() {
    let Some(corpus) = corpus() else { return };
    for (set, ending) in
        [("not-galen", "ofn"), ("gene", "ofn"), ("nci", "ofn.gz"), ("full-galen", "ofn.gz")]
    {
        let closure = |ending| {
            closure(&Ontology::load(corpus.join(format!("{set}/{set}.{ending}"))).unwrap())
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
fn the_taxonomies_of_the_elk_suite_are_reproduced() {
    let Some(corpus) = corpus() else { return };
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
        let axioms: Vec<_> = taxonomy
            .axioms()
            .map(|axiom| crate::oracle::Tree::parse(&taxonomy.functional(axiom)))
            .collect();
        let names: Vec<&str> = ontology
            .classes()
            .chain(["http://www.w3.org/2002/07/owl#Thing", "http://www.w3.org/2002/07/owl#Nothing"])
            .collect();
        let reasoner = Reasoner::new(&ontology);
        for (sub, sup) in names.iter().flat_map(|sub| names.iter().map(move |sup| (sub, sup))) {
            let expected = crate::oracle::entails(
                &axioms.iter().collect::<Vec<_>>(),
                &crate::oracle::Tree::parse(&format!("SubClassOf(<{sub}> <{sup}>)")),
            );
            let found =
                reasoner.entails(ontology.subsumption(sub, sup).unwrap(), &Budget::default());
            assert_eq!(found, Ok(expected), "{}: {sub} under {sup}", case.display());
        }
    }
}

#[test]
fn the_entailments_of_the_elk_suite_are_reproduced() {
    let Some(corpus) = corpus() else { return };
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
