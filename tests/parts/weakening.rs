//! Repairs that keep the rest of their axioms.

use elpin::{Budget, Logic, Ontology, Reasoner, RepairOptions, Weakening};
use proptest::prop_assert;

use crate::case::for_all;
use crate::oracle::{Tree, entails};
use crate::random::Shape;
use crate::runner::{Tally, decided};
use crate::{SYNTAXES, axioms, functional, patched, read};

fn weakenings(reasoner: &Reasoner, query: elpin::Query) -> Vec<Weakening> {
    let mut options = RepairOptions::default();
    (options.unwanted, options.weaken, options.limit) = (vec![query], true, Some(2));
    let repairs = reasoner.repair(&options, &Budget::default()).repairs;
    repairs.into_iter().map(|repair| repair.weakening.unwrap_or_default()).collect()
}

fn first_weakening(ontology: &Ontology, unwanted: &str) -> Weakening {
    let query = ontology.parse_any_axiom(unwanted).unwrap();
    weakenings(&Reasoner::with_logic(ontology, Logic::Dl), query).remove(0)
}

/// The repaired copy, which must also be what the patch makes, whatever the line ends.
fn weakened(text: &str, unwanted: &str) -> String {
    let copy = |text: &str| {
        let ontology = read(text);
        let copy = ontology.document_weakened(&first_weakening(&ontology, unwanted)).unwrap();
        let patch = |it: &Ontology| it.patch_weakened(&first_weakening(it, unwanted)).unwrap();
        assert_eq!(patched(text, patch), String::from_utf8(copy.clone()).unwrap());
        String::from_utf8(copy).unwrap()
    };
    copy(text.trim_end());
    let after = copy(text);
    assert_eq!(copy(&text.replace('\n', "\r\n")), after.replace('\n', "\r\n"));
    after
}

#[test]
fn what_is_kept_follows_and_does_no_harm_and_can_be_written() {
    let tally = Tally::default();
    for_all(4, Shape::planted(6, 1), |case| {
        let (query, goal) = &case.queries[0];
        let is_exact = case.family.is_plain_el() || case.logic.is_full && case.family.is_dl();
        for weakening in weakenings(&case.reasoner(), *query) {
            let untouched = case.ontology.axioms().filter(|it| !weakening.removed.contains(it));
            let mut after: Vec<Tree> = untouched.map(|it| case.trees[it.index()].clone()).collect();
            for part in &weakening.kept {
                let kept = Tree::parse(&weakening.functional(part));
                prop_assert!(decided(entails(&[case.trees[part.of.index()].clone()], &kept))?);
                after.push(kept);
            }
            prop_assert!(!is_exact || !decided(entails(&after, goal))?, "{after:?} entail it");
            tally.add("kept", weakening.kept.len());
        }
        // The writer checks what it wrote, so it is enough that it succeeds.
        let (all, syntax) =
            (Vec::from_iter(case.ontology.axioms()), SYNTAXES[case.draw("syntax", 6)]);
        let Ok(bytes) = case.ontology.extract(&all, &[*query], syntax) else { return Ok(()) };
        let copy = read(&bytes);
        let query = copy.parse_any_axiom(&goal.to_string().replace(" :", " ").replace("(:", "("));
        for weakening in
            query.map_or(Vec::new(), |it| weakenings(&(case.logic.reasoner)(&copy), it))
        {
            let error = copy.document_weakened(&weakening).err();
            prop_assert!(error.is_none(), "{error:?} in {}", String::from_utf8_lossy(&bytes));
            tally.add("written", !weakening.kept.is_empty());
        }
        Ok(())
    });
    tally.expect(&[("kept", 40), ("written", 20)]);
}

#[test]
fn only_the_guilty_parts_go() {
    let cases = [
        // Either of two conjuncts would give a proof.
        (
            "SubClassOf(:A ObjectIntersectionOf(:B :C :D)) EquivalentClasses(:X ObjectUnionOf(:B :C))",
            "A SubClassOf B or C",
            "SubClassOf(:A :D) EquivalentClasses(:X ObjectUnionOf(:B :C))",
        ),
        (
            "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)))",
            "A SubClassOf r some B",
            "SubClassOf(:A ObjectSomeValuesFrom(:r :C))",
        ),
        ("SubClassOf(:A ObjectSomeValuesFrom(:r :B))", "A SubClassOf r some B", ""),
        (
            "DisjointClasses(:A :B :C :D)",
            "A DisjointWith B",
            "DisjointClasses(:A :C :D) DisjointClasses(:B :C :D)",
        ),
        (
            "SubClassOf(:A ObjectExactCardinality(1 :r :B))",
            "A SubClassOf r some B",
            "SubClassOf(:A ObjectMaxCardinality(1 :r :B))",
        ),
        (
            "SubClassOf(ObjectUnionOf(:A :B) ObjectIntersectionOf(:C :D))",
            "A SubClassOf C or D",
            "SubClassOf(:B ObjectIntersectionOf(:C :D))",
        ),
    ];
    for (before, unwanted, after) in cases {
        assert_eq!(
            axioms(&read(weakened(&functional(before), unwanted))),
            axioms(&read(functional(after)))
        );
    }
}

#[test]
fn the_rest_keeps_its_place_and_its_annotations() {
    let cases = [
        (
            "Prefix(:=<http://e/>)\nOntology(\n  EquivalentClasses(Annotation(rdfs:comment \"a)\") :A ObjectIntersectionOf(:B :C)) # why\n)\n",
            "Prefix(:=<http://e/>)\nOntology(\n  SubClassOf(Annotation(rdfs:comment \"a)\") :A :C)\n  SubClassOf(Annotation(rdfs:comment \"a)\") ObjectIntersectionOf(:B :C) :A) # why\n)\n",
        ),
        (
            "Prefix: : <http://e/>\nClass: A\n  SubClassOf: Annotations: rdfs:comment \"a, b\"@en, rdfs:label \"c\" B and C, D\n",
            "Prefix: : <http://e/>\nClass: A\n  SubClassOf: Annotations: rdfs:comment \"a, b\"@en, rdfs:label \"c\" :C, D\n",
        ),
        (
            "Prefix: : <http://e/>\nClass: A\n  EquivalentTo: Annotations: rdfs:label \"c\" B\n",
            "Prefix: : <http://e/>\nClass: A\n\nClass: :B\n    SubClassOf: Annotations: rdfs:label \"c\" :A\n",
        ),
        ("(implies A (and B (some r |c d|))) ; why\n", "(implies A (some r |c d|)) ; why\n"),
        (
            "<Ontology>\n<EquivalentClasses>\n    <Annotation><AnnotationProperty IRI=\"e:p\"/><Literal>x</Literal></Annotation>\n    <Class IRI=\"http://e/A\"/><Class IRI=\"http://e/B\"/>\n</EquivalentClasses>\n</Ontology>\n",
            "<Ontology>\n<SubClassOf>\n    <Annotation><AnnotationProperty IRI=\"e:p\"/><Literal>x</Literal></Annotation>\n    <Class IRI=\"http://e/B\"/>\n    <Class IRI=\"http://e/A\"/>\n</SubClassOf>\n</Ontology>\n",
        ),
        (
            "ontology: o\n\n[Term]\nid: A\nintersection_of: B ! b\nintersection_of: r C {source=\"x\"} ! c\n",
            "ontology: o\nowl-axioms: Ontology(\\nSubClassOf(Annotation(<http://www.geneontology.org/formats/oboInOwl#source> \\\"x\\\") ObjectIntersectionOf(<http://purl.obolibrary.org/obo/o#B> ObjectSomeValuesFrom(<http://purl.obolibrary.org/obo/o#r> <http://purl.obolibrary.org/obo/o#C>)) <http://purl.obolibrary.org/obo/o#A>)\\n)\n\n[Term]\nid: A\nrelationship: r C {source=\"x\"} ! c\n",
        ),
        (
            "ontology: o\nowl-axioms: Ontology(\\nEquivalentClasses(<e:/A> <e:/B>)\\n)\n",
            "ontology: o\nowl-axioms: Ontology(\\nSubClassOf(<e:/B> <e:/A>)\\n)\n",
        ),
        (
            "@prefix : <http://e/> .\n:A owl:equivalentClass :B ;\n   rdfs:label \"A\" .\n[ a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty owl:equivalentClass ;\n  owl:annotatedTarget :B ; :why \"x\" ] .\n",
            "@prefix : <http://e/> .\n:A rdfs:label \"A\" .\n:B <http://www.w3.org/2000/01/rdf-schema#subClassOf> :A .\n[ <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#Axiom> ;\n    <http://www.w3.org/2002/07/owl#annotatedSource> :B ;\n    <http://www.w3.org/2002/07/owl#annotatedProperty> <http://www.w3.org/2000/01/rdf-schema#subClassOf> ;\n    <http://www.w3.org/2002/07/owl#annotatedTarget> :A ;\n    :why \"x\" ] .\n",
        ),
    ];
    for (before, after) in cases {
        assert_eq!(weakened(before, "A SubClassOf B"), after);
    }
}

#[test]
fn rdf_xml_keeps_annotations_of_annotations() {
    let before = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns="http://e/" xml:base="http://e/">
  <owl:AllDisjointClasses rdf:nodeID="all">
    <owl:members rdf:parseType="Collection">
      <owl:Class rdf:about="A"/><owl:Class rdf:about="B"/><owl:Class rdf:about="C"/>
    </owl:members>
    <why>first</why>
  </owl:AllDisjointClasses>
  <owl:Annotation>
    <owl:annotatedSource rdf:nodeID="all"/><owl:annotatedProperty rdf:resource="why"/>
    <owl:annotatedTarget>first</owl:annotatedTarget><who>second</who>
  </owl:Annotation>
</rdf:RDF>
"#;
    let after = weakened(before, "A DisjointWith B");
    assert_eq!(
        axioms(&read(&after)),
        axioms(&read(functional("DisjointClasses(:A :C) DisjointClasses(:B :C)")))
    );
    let counts = ["<owl:Axiom", "<owl:Annotation", ">second<", "<owl:Class "]
        .map(|it| after.matches(it).count());
    assert_eq!(counts, [2, 2, 2, 3], "{after}");
}

#[test]
fn a_row_of_rf2_keeps_its_id() {
    let before = "id\teffectiveTime\tactive\towlExpression\na\t2021\t1\tEquivalentClasses(:1 ObjectIntersectionOf(:2 :3))\n";
    let after = weakened(before, "1 SubClassOf 2");
    let rows: Vec<&str> = after.lines().collect();
    assert_eq!(rows[1], "a\t2021\t1\tSubClassOf(:1 :3)");
    assert_eq!(&rows[2][36..], "\t2021\t1\tSubClassOf(ObjectIntersectionOf(:2 :3) :1)");
}
