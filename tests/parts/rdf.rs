//! Patches for RDF/XML, Turtle and N-Triples.

use elpin::Ontology;

use crate::{axioms, patched, read};

fn without(text: &str, axioms: &[&str]) -> String {
    patched(text, |ontology| {
        let axioms = Vec::from_iter(axioms.iter().map(|it| ontology.find_stated(it).unwrap()));
        ontology.patch_without(&axioms).unwrap()
    })
}

#[test]
fn every_construct_can_be_cut() {
    for name in ["all.owl", "all.ttl"] {
        let path = format!("{}/tests/data/read/constructs/{name}", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let whole = read(&text);
        for axiom in whole.axioms() {
            let after = patched(&text, |it: &Ontology| it.patch_without(&[axiom]).unwrap());
            let mut expected = axioms(&whole);
            expected.retain(|it| *it != whole.functional(axiom));
            assert_eq!(axioms(&read(&after)), expected);
            assert!(after.len() < text.len() && after.contains("Morbus Crohn"));
        }
    }
}

#[test]
fn turtle_loses_one_mark_with_each_item_and_keeps_its_comments() {
    let cases: [(&str, &[&str], &str); 7] = [
        (
            ":A rdfs:subClassOf :B , :C , :D .",
            &["A SubClassOf B", "A SubClassOf D"],
            ":A rdfs:subClassOf :C .",
        ),
        (":A a owl:Class ;\n  rdfs:subClassOf :B.", &["A SubClassOf B"], ":A a owl:Class."),
        (
            ":A rdfs:subClassOf :B , # b\n  :C .",
            &["A SubClassOf C"],
            ":A rdfs:subClassOf :B # b\n  .",
        ),
        (
            ":A rdfs:subClassOf [ owl:complementOf :B ] ; rdfs:label \"\"\"; .\n] \"\"\"@en .",
            &["A SubClassOf not B"],
            ":A rdfs:label \"\"\"; .\n] \"\"\"@en .",
        ),
        (
            ":A rdfs:subClassOf _:x .\n:B rdfs:subClassOf _:x .\n_:x owl:complementOf :C .",
            &["A SubClassOf not C"],
            ":B rdfs:subClassOf _:x .\n_:x owl:complementOf :C .",
        ),
        (
            "[ owl:unionOf ( :A :B ) ] rdfs:subClassOf :C , :D .",
            &["A or B SubClassOf C"],
            "[ owl:unionOf ( :A :B ) ] rdfs:subClassOf :D .",
        ),
        (
            ":r a owl:TransitiveProperty ; rdfs:domain :A .",
            &["Transitive: r"],
            ":r rdfs:domain :A .\n:r <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#ObjectProperty> .",
        ),
    ];
    let document = |body: &str| format!("PREFIX : <http://e/>\n{body}\n");
    for (before, axioms, after) in cases {
        assert_eq!(without(&document(before), axioms), document(after));
    }
}

#[test]
fn xml_keeps_its_entities_and_what_stands_within_a_cut() {
    let cases = [
        (
            "<owl:Class rdf:about='&e;A'><!-- a -->\n<rdfs:subClassOf rdf:resource='&e;B'/>\n</owl:Class>",
            "A SubClassOf B",
            "<owl:Class rdf:about='&e;A'><!-- a -->\n</owl:Class>",
        ),
        (
            "<e:A rdf:about='&e;a'>\n<rdfs:label>a</rdfs:label>\n</e:A>",
            "a Type A",
            "<rdf:Description rdf:about='&e;a'>\n<rdfs:label>a</rdfs:label>\n</rdf:Description>",
        ),
        (
            "<owl:Class rdf:about='&e;A'>\n<rdfs:subClassOf><owl:Class rdf:about='&e;B'/></rdfs:subClassOf>\n</owl:Class>",
            "A SubClassOf B",
            "<owl:Class rdf:about='&e;A'>\n</owl:Class>\n<owl:Class rdf:about=\"http://e/B\"/>",
        ),
    ];
    let document = |body: &str| {
        format!(
            "<!DOCTYPE rdf:RDF [<!ENTITY e 'http://e/'>]>\n<rdf:RDF xmlns:e='&e;'
             xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:owl='http://www.w3.org/2002/07/owl#'
             xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#'>\n{body}\n</rdf:RDF>\n"
        )
    };
    for (before, axiom, after) in cases {
        assert_eq!(without(&document(before), &[axiom]), document(after));
    }
}
