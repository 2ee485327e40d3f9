//! OBO Graphs JSON.

use crate::{assert_mentions, axioms, content, data, lines, load, read, refusal};

fn graph(lists: &str) -> String {
    format!("{{\"graphs\": [{{\n{lists}\n}}]}}\n")
}

fn short(text: &str) -> Vec<String> {
    let shorten = |it: &String| it.replace("<http://purl.obolibrary.org/obo/", "").replace('>', "");
    axioms(&read(graph(text))).iter().map(shorten).collect()
}

/// ROBOT made the JSON from the other file, which has all that the format can carry.
#[test]
fn robots_conversion_has_the_axioms_and_names_of_its_source() {
    let ontology = load(data("graph.json"));
    assert_eq!(content(&ontology), content(&load(data("graph.ofn"))));
    assert_eq!(ontology.skipped(), []);
    assert_mentions(&ontology.warnings()[0], &["no disjointness"]);
    let axiom = ontology.find_stated("X:1 SubClassOf X:2").unwrap();
    for outdated in ["flap SubClassOf X:9", "X:8 SubClassOf X:2"] {
        assert_eq!(ontology.find_stated(outdated).unwrap(), axiom);
    }
}

#[test]
fn nodes_decide_what_an_edge_is_wherever_they_stand() {
    let text = r#""edges": [{"obj": "I:2", "sub": "I:1", "pred": "R:1"},
        {"sub": "A:1", "pred": "subPropertyOf", "obj": "A:2"}, {"sub": "X:1", "pred": "A:1", "obj": "X:2"},
        {"sub": "X:1", "pred": "R:1", "obj": "X:2", "meta": null},
        {"sub": "X:1", "pred": "rdfs:subClassOf", "obj": "owl:Nothing"}]}, {
        "nodes": [{"id": "I:1", "type": "INDIVIDUAL"},
        {"id": "A:1", "type": "PROPERTY", "propertyType": "ANNOTATION"}]"#;
    let found = short(text);
    assert_eq!(found.len(), 3);
    assert_eq!(found[0], "ObjectPropertyAssertion(R_1 I_1 I_2)");
    assert_mentions(&found.join(" "), &["(X_1 ObjectSomeValuesFrom(R_1 X_2))", "Nothing"]);
}

#[test]
fn a_definition_that_has_lost_a_part_is_only_necessary() {
    for rest in ["", r#", "restrictions": [null]"#] {
        let text = format!(
            r#""logicalDefinitionAxioms": [{{"definedClassId": "X:1", "genusIds": ["X:2"]{rest}}}]"#
        );
        assert_eq!(short(&text), ["SubClassOf(X_1 X_2)"]);
        assert_eq!(read(graph(&text)).skipped()[0].line, Some(2));
    }
}

#[test]
fn what_gives_no_axiom_is_listed() {
    let ontology = read(graph(
        r#""edges": [{"sub": "X:1", "pred": "isa", "obj": "X:2"},
        {"sub": "X:1", "pred": "is_a", "obj": "X:2", "negated": true},
        {"sub": "X:1", "pred": "R:1", "obj": "I:1"}], "empty": [],
        "disjointSets": [["X:1", "X:2"]],
        "nodes": [{"id": "X:1", "type": "CLASS"}, {"id": "I:1", "type": "INDIVIDUAL"}]"#,
    ));
    assert_eq!(ontology.axioms().len(), 0);
    assert!(ontology.skipped().iter().map(|it| it.line.unwrap()).eq(2..=5));
    assert_mentions(&ontology.warnings()[1], &["in:2: skipped the edge X:1 isa X:2", "3 more"]);
}

#[test]
fn lines_are_right_across_many_windows() {
    let edge = |at| format!("{{\"sub\": \"X:{at}\",\n\"pred\": \"is_a\",\n\"obj\": \"Y:1\"}}");
    let edges: Vec<String> = (0..12_000).map(edge).collect();
    let text = graph(&format!("\"edges\": [{}]", edges.join(",\n")));
    let ontology = read(&text);
    let found = ontology.axioms().map(|axiom| ontology.sources(axiom).next().unwrap().line);
    assert!(found.eq((0..12_000).map(|at| Some(2 + 3 * at))));
    assert_eq!(lines(&read(text.replace('\n', "")), "X:11999 SubClassOf Y:1"), [1]);
}

#[test]
fn bad_json_is_refused_at_its_place() {
    for (text, expected) in [
        (
            graph(r#""edges": [{"sub": "X:1", "obj": "X:2"}]"#),
            "in:2:11: this object lacks \"pred\"",
        ),
        (graph(r#""edges": {}"#), "in:2:10: expected a list"),
        (graph(r#""nodes": [{"id": "X:1", "type": "TERM"}]"#), "expected one of CLASS"),
        (graph(r#""nodes": [{"id": "X:1"},]"#), "in:2:25: expected an object"),
        (graph("") + "{}", "in:4:1: expected the end"),
        (graph("").replace("]}", "]"), "is it truncated?"),
        (graph(&format!("\"meta\": {}", "[".repeat(100_000))), "nested deeper"),
    ] {
        assert_mentions(&refusal(text), &[expected]);
    }
}
