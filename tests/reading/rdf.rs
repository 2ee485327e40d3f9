//! RDF that is not as the OWL API would write it.

use crate::*;

fn turtle(triples: &str) -> String {
    format!("@prefix : <http://e/> .\n{triples}\n")
}

#[track_caller]
fn assert_means(triples: &str, statements: &str) {
    let ontology = read(turtle(triples));
    assert_eq!(content(&ontology), content(&read(functional(statements))));
    assert_eq!(ontology.warnings(), [""; 0]);
}

#[test]
fn a_restriction_needs_no_declarations() {
    assert_means(
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B ],
             [ owl:onProperty :d ; owl:someValuesFrom xsd:int ], [ owl:onProperty :e ; owl:hasValue 'v' ] .
         :n a owl:AnnotationProperty . :B rdfs:subClassOf [ owl:onProperty :n ; owl:allValuesFrom :A ] .",
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:A DataSomeValuesFrom(:d xsd:int))
         SubClassOf(:A DataHasValue(:e \"v\")) SubClassOf(:B ObjectAllValuesFrom(:n :A))",
    );
}

#[test]
fn use_gives_a_property_its_kind_in_any_order() {
    assert_means(
        ":a :t :b . :s rdfs:subPropertyOf :t . :r rdfs:subPropertyOf :s ; a owl:TransitiveProperty .
         :a :d 'x' . :d rdfs:range xsd:string . :a :note :b .",
        "ObjectPropertyAssertion(:t :a :b) SubObjectPropertyOf(:s :t) SubObjectPropertyOf(:r :s)
         TransitiveObjectProperty(:r) DataPropertyAssertion(:d :a \"x\") DataPropertyRange(:d xsd:string)",
    );
}

#[test]
fn the_forms_of_owl_1_are_read() {
    assert_means(
        ":A owl:intersectionOf (:B [ owl:unionOf (:C) ]) . :D a rdfs:Class .
         [ a owl:Axiom ; owl:annotatedSource :B ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :C ] .",
        "EquivalentClasses(:A ObjectIntersectionOf(:B :C)) Declaration(Class(:D)) SubClassOf(:B :C)",
    );
}

#[test]
fn triples_that_mean_nothing_are_counted() {
    let cases = [
        (":A owl:subClassOf :B .", 1),
        (":A rdfs:subClassOf [ owl:onProperty :r ] .", 2),
        (":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B, :C ] .", 4),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", 2),
        (":A owl:unionOf _:x . _:x rdf:first :B ; rdf:rest [ rdf:first :C ; rdf:rest _:x ] .", 5),
    ];
    for (triples, count) in cases {
        let ontology = read(turtle(triples));
        assert_eq!(ontology.axioms().len(), 0, "{triples}");
        assert_mentions(
            &ontology.warnings()[0],
            &["in:2:", &format!("{count} triple(s) that spell no")],
        );
    }
    let ontology = read(turtle(":r rdfs:subPropertyOf :s ; rdfs:domain :A ."));
    assert_mentions(
        &ontology.warnings()[0],
        &["2 triple(s) about properties that no document declares"],
    );
}

#[test]
fn rdf_xml_may_have_entities_in_single_quotes_and_ids_that_are_no_names() {
    let ontology = read(
        "<?xml version='1.0'?>\n<!DOCTYPE rdf:RDF [\n<!-- <!ENTITY w3 'wrong'> -->\n\
         <!ENTITY rdf '&w3;1999/02/22-rdf-syntax-ns#'> <!ENTITY w3 \"http://www.w3.org/\">]>\n\
         <rdf:RDF xmlns:rdf='&rdf;' xmlns:rdfs='&w3;2000/01/rdf-schema#' xml:base='http://e/o'>\n\
         <rdfs:Class rdf:ID='1.0'>\n<rdfs:subClassOf rdf:resource='#B'/></rdfs:Class></rdf:RDF>",
    );
    assert_eq!(lines(&ontology, "<http://e/o#1.0> SubClassOf <http://e/o#B>"), [7]);
}

#[test]
fn quotes_in_strings_do_not_shift_the_lines() {
    let triples = ":A rdfs:label \"5''' end\" . # it's \"\"\"\n:A rdfs:subClassOf :B .\n\
                   :A rdfs:comment '''one\ntwo''' .\n:B rdfs:subClassOf :C .";
    let ontology = read(turtle(triples));
    assert_eq!(lines(&ontology, "A SubClassOf B"), [3]);
    assert_eq!(lines(&ontology, "B SubClassOf C"), [6]);
}

#[test]
fn blank_nodes_and_the_order_of_axioms_are_the_same_in_every_run() {
    let in_order = || {
        let ontology =
            read(turtle("[] a :A . [] a :B . :B rdfs:subClassOf [ owl:complementOf :A ] ."));
        ontology.axioms().map(|axiom| ontology.functional(axiom)).collect::<Vec<_>>()
    };
    assert_eq!(in_order().len(), 3);
    assert_eq!(in_order(), in_order());
}

#[test]
fn a_node_id_need_not_be_a_name() {
    for id in ["12", "_:genid1", "a b"] {
        let ontology = read(format!(
            "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://www.w3.org/2002/07/owl#'>
             <Class r:about='e:A'><disjointWith r:nodeID = '{id}'/></Class>
             <Class r:nodeID=\"{id}\"><complementOf r:resource='e:B'/></Class></r:RDF>"
        ));
        assert_eq!(axioms(&ontology), ["DisjointClasses(<e:A> ObjectComplementOf(<e:B>))"]);
    }
}
