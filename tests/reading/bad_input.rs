//! Errors name their cause and their place.

use elpin::{Loader, Ontology, ReadError};

use crate::*;

const RDF: &str = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>";

#[track_caller]
fn assert_past_limit(bytes: impl AsRef<[u8]>) {
    let outcome = Loader::default().load_bytes("in", bytes.as_ref()).map(|_| ());
    assert!(matches!(outcome, Err(ReadError::Limit { .. })), "{outcome:?}");
}

#[test]
fn a_syntax_error_has_a_line_a_column_and_an_excerpt() {
    assert_eq!(
        refusal(functional("SubClassOf(:Ä ObjectSomeValuesFrom(:r))")),
        "in:3:38: expected a class expression, found ')'\n  \
         | SubClassOf(:Ä ObjectSomeValuesFrom(:r))\n  \
         |                                      ^"
    );
}

#[test]
fn each_syntax_says_what_is_wrong_and_where() {
    let cases: [(&str, &str); 23] = [
        (&functional("SubClassOf(:A ex:B)"), "in:3:15: the prefix 'ex:' is not declared"),
        (&functional("SubClassOf(:A :B :C)"), "in:3:18: expected ')' to end SubClassOf"),
        (&functional("SubClassOf(:A ObjectInverseOf(:r))"), "in:3:15: expected a class expression"),
        (&functional("SubclassOf(:A :B)"), "in:3:1: expected an axiom"),
        (&functional("SubClassOf(:A :B))\nSubClassOf(:B :C)"), "in:4:1: expected nothing after"),
        (&functional("AnnotationAssertion(:p :A \"x\"\nSubClassOf(:B :C)"), "in:4:1: expected ')'"),
        ("[Term]\nid: X:1\nis_a: X:2 X:3\n", "in:3:11: expected '!' or the end of the line"),
        ("[Term]\nid: X:1\nrelationship: part_of ! X:2\n", "in:3:23: expected a second identifier"),
        ("[Term]\nid: X:1\n\nid: X:2\n", "in:4:1: a second id"),
        (
            "[Term]\nid: X:1\nrelationship: r X:2 {cardinality=\"x\"}",
            "in:3:15: the cardinality 'x'",
        ),
        ("ontology: x\nowl-axioms: Ontology(\\nSubClassOf(<A>))", "in:2:38: expected a class"),
        ("(implies A B)\n(implies A (an B C))", "in:2:13: 'an' is not a constructor"),
        ("(define-primitive-role r :parnt s)", "in:1:26: ':parnt' is not a keyword"),
        (
            "Prefix: : <http://e/>\nClass: A\n  SubclassOf: B",
            "in:3:3: 'SubclassOf:' is not a section",
        ),
        ("Prefix: : <http://e/>\nClass: A SubClassOf: B C", "in:2:24: expected a frame"),
        ("@prefix : <http://e/> .\n:A ex:p :B .", "in:2:4:"),
        (&format!("{RDF}\n<rdf:Description></rdf:RDF>"), "in:2:18:"),
        (&format!("{RDF}\n<ex:A/></rdf:RDF>"), "in:2:1:"),
        (
            &format!("{RDF}\n<rdf:Description>\n</rdf:Description>\nstray\n</rdf:RDF>"),
            "in:4:1: Unexpected text event: ' stray '",
        ),
        (&format!("{RDF}<a></b\nc></rdf:RDF>"), "but `</b c>` was found"),
        ("@prefix : <http://e/> .\n:A '''x\ny''' :B .", "in:2:4: '''x y''' is not a valid"),
        ("<Ontology>\n<SubClassOf><Class IRI='A'/></SubClassOf></Ontology>", "in:2:1: cannot read"),
        (
            "id\teffectiveTime\tactive\treferencedComponentId\towlExpression\n1\t2\t1\t3\tSubClassOf(:3)",
            "in:2:22:",
        ),
    ];
    for (text, expected) in cases {
        assert_mentions(&refusal(text), &[expected]);
    }
}

#[test]
fn what_is_no_ontology_is_named_for_what_it_is() {
    let cases: [(&[u8], &str); 11] = [
        (b"id;active;owlExpression\n", "saved by a spreadsheet"),
        (b"", "in is empty"),
        (b"\xEF\xBB\xBF \n", "in is empty"),
        (b"# to do\n", "nothing but comments"),
        (b"\x7FELF\x02\x01\0\0\0\0\0\0", "binary"),
        (b"PK\x03\x04\x14\0", "zip archive"),
        (b"<!DOCTYPE html>\n<html><body>404</body></html>", "HTML page"),
        (b"<?xml version='1.0'?><Error>denied</Error>", "neither RDF/XML nor OWL/XML"),
        (b"{\"@graph\": []}", "JSON"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "Git LFS pointer"),
        (b"404: Not Found", "no syntax that elpin recognises"),
    ];
    for (bytes, expected) in cases {
        assert_mentions(&refusal(bytes), &[expected]);
    }
    assert_mentions(
        &Ontology::load("no/such.owl").unwrap_err().to_string(),
        &["cannot read no/such.owl"],
    );
}

#[test]
fn a_truncated_file_is_named_as_such() {
    for (name, cut_after) in CONSTRUCTS.into_iter().zip([
        "ObjectHasSelf(:s))\n",
        "Annotations: \n",
        "<Literal>checked",
        "</owl:Class>\n",
        "owl:onProperty ",
    ]) {
        let text = std::fs::read_to_string(data(name)).unwrap();
        let end = text.find(cut_after).unwrap() + cut_after.len();
        assert_mentions(&refusal(&text[..end]), &["truncated"]);
        let packed = gzipped(text.as_bytes());
        assert_mentions(&refusal(&packed[..packed.len() - 9]), &["truncated gzip file"]);
    }
    assert_mentions(&refusal("(implies A (and B"), &["in:1:1:", "truncated"]);
}

#[test]
fn nesting_is_limited_in_every_syntax() {
    let documents = |depth: usize| {
        let around = |open: &str, leaf: &str, close: &str| {
            format!("{}{leaf}{}", open.repeat(depth), close.repeat(depth))
        };
        let owl = "xmlns='http://www.w3.org/2002/07/owl#' xmlns:s='http://www.w3.org/2000/01/rdf-schema#'";
        [
            functional(&format!("SubClassOf(:A {})", around("ObjectComplementOf(", ":B", ")"))),
            format!("(implies A {})", around("(not ", "B", ")")),
            format!("Prefix: : <e:> Class: A SubClassOf: {}", around("not ", "B", "")),
            format!("Prefix: : <e:> Class: A SubClassOf: {}", around("(", "B", ")")),
            format!("Prefix: : <e:> Class: A SubClassOf: {}", around("r some (", "B", ")")),
            format!(
                "@prefix : <e:> . :A rdfs:subClassOf {} .",
                around("[ owl:complementOf ", ":B", "]")
            ),
            format!(
                "<Ontology><SubClassOf><Class IRI='A'/>{}</SubClassOf></Ontology>",
                around("<ObjectComplementOf>", "<Class IRI='B'/>", "</ObjectComplementOf>")
            ),
            format!(
                "{RDF}<Class {owl} rdf:about='e:A'><s:subClassOf>{}</s:subClassOf></Class></rdf:RDF>",
                around(
                    "<Class><complementOf>",
                    "<Class rdf:about='e:B'/>",
                    "</complementOf></Class>"
                )
            ),
        ]
    };
    for text in documents(190) {
        assert_eq!(read(text).axioms().len(), 1);
    }
    documents(210).into_iter().chain(documents(100_000)).for_each(assert_past_limit);
    assert_past_limit(functional(&"Annotation(".repeat(100_000)));
}

#[test]
fn entities_and_shared_blank_nodes_cannot_blow_up() {
    let entities: String = (0..9)
        .map(|at| format!("<!ENTITY e{} '{}'>", at + 1, format!("&e{at};").repeat(10)))
        .collect();
    for first in ["", "0123456789"] {
        assert_past_limit(format!(
            "<!DOCTYPE x [<!ENTITY e0 '{first}'>{entities}]>{RDF}&e9;</rdf:RDF>"
        ));
    }
    assert_past_limit(format!("<!DOCTYPE x [<!ENTITY e '&e;'>]>{RDF}&e;</rdf:RDF>"));
    let doubling: String =
        (0..60).map(|at| format!("_:n{at} owl:unionOf (_:n{0} _:n{0}) .\n", at + 1)).collect();
    assert_past_limit(format!(
        "@prefix : <e:> . :A rdfs:subClassOf _:n0 . {doubling} _:n60 owl:complementOf :B ."
    ));
}

#[test]
fn an_external_entity_is_never_read() {
    let folder = folder(&[("entity.txt", "its content")]);
    let path = folder.path().join("entity.txt");
    let text = format!(
        "<!DOCTYPE x [<!ENTITY e SYSTEM 'file://{}'>]>\n{RDF}&e;</rdf:RDF>",
        path.display()
    );
    assert_mentions(&refusal(text), &["in:2:", "the entity 'e' is external"]);
}

#[test]
fn a_small_gzip_file_cannot_fill_the_memory() {
    let megabyte = gzipped(format!("{}\n", " ".repeat(1023)).repeat(1024).as_bytes());
    assert_past_limit([gzipped(b"Ontology(\n"), megabyte.repeat(80)].concat());
}

#[test]
fn a_merge_conflict_is_called_one_in_every_syntax() {
    let others = ["mapping.obo", "roles.krss", "sct2_sRefset_OWLExpressionSnapshot_TEST.txt"];
    let long = functional(&"SubClassOf(:A :B)\n".repeat(20_000));
    let texts =
        CONSTRUCTS.into_iter().chain(others).map(|it| std::fs::read_to_string(data(it)).unwrap());
    for text in texts.chain([long]) {
        let lines: Vec<&str> = text.lines().collect();
        for at in [0, lines.len() / 2, lines.len() - 1] {
            let marked = ["<<<<<<< HEAD:a", lines[at], "=======", ">>>>>>> topic"];
            let merged = [&lines[..at], &marked, &lines[at + 1..]].concat().join("\n");
            assert_mentions(&refusal(merged), &[&format!("in:{}:1:", at + 1), "merge conflict"]);
        }
    }
    for rest in ["=======", ">>>>>>> topic", ">>>>>>> a1b2c3 (fix: parents)"] {
        assert_mentions(&refusal(functional(rest)), &["in:3:1:", "merge conflict"]);
        assert_mentions(
            &refusal(format!("[Term]\nid: X:1\n{rest}\n")),
            &["in:3:1:", "merge conflict"],
        );
    }
}

#[test]
fn owl_xml_takes_no_operand_too_many_or_too_few() {
    let (class, property) = ("<Class IRI='A'/>", "<ObjectProperty IRI='r'/>");
    for (statement, named) in [
        (format!("<SubClassOf>{class}{class}{class}</SubClassOf>"), "SubClassOf takes at most 2"),
        (format!("<Declaration>{class}{class}</Declaration>"), "Declaration takes at most 1"),
        (
            format!("<DisjointClasses><Class IRI='B'>{class}</Class></DisjointClasses>"),
            "Class takes at most 0",
        ),
        (
            format!(
                "<DisjointClasses><ObjectHasSelf>{property}{class}</ObjectHasSelf></DisjointClasses>"
            ),
            "ObjectHasSelf",
        ),
        (format!("<ObjectPropertyRange>{property}</ObjectPropertyRange>"), "takes at least 2"),
    ] {
        assert_mentions(&refusal(format!("<Ontology>\n{statement}</Ontology>")), &["in:2:", named]);
    }
}
