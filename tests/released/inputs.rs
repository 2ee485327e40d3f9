//! Rules, weights and query lists as people have written them for the release.

use elpin::{Ontology, read_queries, read_rules, read_weights};

use crate::SAMPLES;

fn valves() -> Ontology {
    Ontology::load(format!("{SAMPLES}/valves.ofn")).unwrap()
}

#[test]
fn rules_read_whole() {
    let mut ontology = valves();
    let rules = read_rules(format!("{SAMPLES}/valves.rules"), &mut ontology).unwrap();
    let forbidden = rules.iter().filter(|it| !it.must_follow).map(|it| it.line);
    assert!(rules.iter().map(|it| it.line).eq((2..=11).chain(14..=19)));
    assert!(forbidden.eq(14..=19));
    // Most of them are one of two axioms, in other words.
    let [valve, heart] =
        ["Valve", "Heart"].map(|it| ontology.subsumption("MitralValve", it).unwrap());
    assert!(rules[..7].iter().all(|it| it.query == valve));
    assert!(rules[10..15].iter().all(|it| it.query == heart));
}

#[test]
fn weights_read_whole() {
    for name in ["weights.tsv", "weights-first.csv", "weights-decimal-comma.csv"] {
        let mut ontology = valves();
        let weights = read_weights(format!("{SAMPLES}/{name}"), &mut ontology).unwrap();
        let weights: Vec<_> =
            weights.iter().map(|(axiom, weight)| (axiom.index(), *weight)).collect();
        assert_eq!(weights, [(0, 2.5), (1, 10.0), (2, 0.125)], "{name}");
    }
}

#[test]
fn query_lists_read_whole() {
    let ontology = valves();
    let ask = |sub: &str, sup: &str| ontology.subsumption(sub, sup).unwrap();
    for name in
        ["queries.tsv", "queries-spaces.txt", "queries-spreadsheet.csv", "queries-utf16.txt"]
    {
        let rows = read_queries(format!("{SAMPLES}/{name}")).unwrap();
        let queries: Vec<_> = rows.iter().map(|row| ask(&row.sub, &row.sup)).collect();
        assert_eq!(queries, [ask("MitralValve", "Part"), ask("Valve", "Heart")], "{name}");
    }
}
