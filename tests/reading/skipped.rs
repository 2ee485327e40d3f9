//! What is passed over is recorded if it could have been an axiom, and only then.

use elpin::SkippedKind;

use crate::*;

fn skipped(text: &str) -> Vec<String> {
    read(text).skipped().iter().map(ToString::to_string).collect()
}

#[test]
fn a_slip_in_an_obo_tag_is_named_with_the_likely_one() {
    for (line, likely) in [
        ("is_a X:3", "'is_a:'"),
        ("is_aX:3", "'is_a:'"),
        ("is_a; X:3", "'is_a:'"),
        ("isa: X:3", "'is_a:'"),
        ("is a: X:3", "'is_a:'"),
        ("Is_A: X:3", "'is_a:'"),
        ("subClassOf: X:3", "'is_a:'"),
        ("relatoinship: r X:3", "'relationship:'"),
        ("relationship r X:3", "'relationship:'"),
        ("intersection-of: X:3", "'intersection_of:'"),
        ("disjoint_form: X:3", "'disjoint_from:'"),
        ("r: X:3", "'relationship: r'"),
        ("domain: X:3", "this kind of stanza"),
    ] {
        let ontology = read(format!("[Term]\nid: X:1\n{line}\n[Typedef]\nid: r\n"));
        let [slip] = ontology.skipped() else { panic!("{line}") };
        assert_eq!((slip.kind, &*slip.file, slip.line), (SkippedKind::Line, "in", Some(3)));
        assert_mentions(&slip.description, &[likely]);
        assert_mentions(&ontology.warnings()[0], &["in:3:", likely]);
    }
    assert_mentions(&skipped("ontology: x\nimports: a.obo\n")[0], &["in:2:", "'import:'"]);
    assert_mentions(&skipped("[Typedef]\nid: r\nis_transitve: true")[0], &["'is_transitive:'"]);
    assert_mentions(
        &refusal("[Typedef]\nid: r\nis_transitive true"),
        &["in:3:", "'is_transitive:'"],
    );
}

#[test]
fn annotations_are_not_skipped_however_odd() {
    let obo = "ontology: x\nremark: y\n[Term]\nid: X:1\nis_anonymous: true\ncurator: me\ndomain_expert: you\n\
               xref X:2\nproperty_value: broken\n[Typedef]\nid: r\nis_anti_symmetric: true\nrelationship: r s\n";
    let turtle = "@prefix : <http://e/> . :A rdfs:lable 'a' ; :authors (:b :c) ; rdf:value 1 .
        [] a rdf:Statement ; rdf:subject :A . [] a owl:Axiom ; owl:annotatedSource :A .
        [] a owl:Restriction ; owl:onProperty :r ; owl:minCardinality 1 . [] a owl:NamedIndividual .
        rdfs:comment rdfs:domain [ owl:unionOf (:A :B) ] .";
    for text in [obo, turtle] {
        assert_eq!(skipped(text), [""; 0]);
    }
}

#[test]
fn a_broken_statement_of_rdf_is_skipped_once() {
    for (triples, named) in [
        (":A rdfs:subclassOf :B .", "#subclassOf>"),
        (":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ] .", "#subClassOf> []"),
        (
            ":A rdfs:subClassOf _:x . _:x owl:complementOf :B ; owl:disjointwith :C .",
            "#disjointwith>",
        ),
        (":r rdfs:domain :A .", "no document declares"),
    ] {
        let found = skipped(&format!("@prefix : <http://e/> .\n{triples}"));
        assert_eq!(found.len(), 1, "{found:?}");
        assert_mentions(&found[0], &["in:2:", named]);
    }
}
