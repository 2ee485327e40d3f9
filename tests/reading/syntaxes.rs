//! Each syntax gives the right axioms, labels and lines, however the file was saved.

use elpin::{Loader, Ontology, Syntax};
use horned_owl::io::ParserConfiguration;
use horned_owl::model::RcStr;
use horned_owl::ontology::set::SetOntology;

use crate::*;

#[test]
fn every_construct_is_the_same_in_every_syntax() {
    let expected = load(data(CONSTRUCTS[0]));
    assert_eq!((expected.axioms().len(), expected.classes().count()), (56, 5));
    assert_eq!(expected.label("http://example.org/all#A"), Some("Crohn's \"regional\" disease"));
    assert_eq!(expected.label("http://example.org/all#B"), Some("心臓 & <heart>"));
    for name in CONSTRUCTS {
        let ontology = load(data(name));
        assert_eq!(content(&ontology), content(&expected), "{name}");
        assert_eq!(ontology.warnings(), [""; 0], "{name}");
    }
}

#[test]
fn functional_syntax_is_read_as_horned_owl_reads_it() {
    let text = std::fs::read_to_string(data(CONSTRUCTS[0])).unwrap();
    let prefixes = "Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\n\
                    Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)\n\
                    Prefix(owl:=<http://www.w3.org/2002/07/owl#>)\n";
    let text = format!("{prefixes}{text}");
    let configuration = ParserConfiguration::<RcStr>::default();
    let (model, _): (SetOntology<RcStr>, _) =
        horned_owl::io::ofn::reader::read(&mut text.as_bytes(), configuration).unwrap();
    assert_eq!(content(&Ontology::from_horned("model", &model).unwrap()), content(&read(text)));
}

#[test]
fn a_source_is_the_line_that_states_the_axiom() {
    let marks =
        ["ObjectHasSelf(:s)", "#s> Self", "<SubClassOf>", "<rdfs:subClassOf>", "owl:Restriction"];
    for (name, mark) in CONSTRUCTS.into_iter().zip(marks) {
        let text = std::fs::read_to_string(data(name)).unwrap();
        let [line] = lines(&read(&text), "B SubClassOf s Self")[..] else { panic!("{name}") };
        let from_there: Vec<&str> = text.lines().skip(line as usize - 1).take(5).collect();
        assert_mentions(from_there[0], &[mark]);
        assert_mentions(&from_there.concat(), &["Self"]);
    }
}

#[test]
fn statements_that_differ_in_annotations_or_order_are_one_axiom() {
    let ontology = read(functional(
        "EquivalentClasses(:A ObjectIntersectionOf(:B :C))\n\
         EquivalentClasses(Annotation(rdfs:comment \"two\nlines)\")\n\
           ObjectIntersectionOf(:C :B :C) :A) SubClassOf(:A :B)",
    ));
    assert_eq!(ontology.axioms().len(), 2);
    assert_eq!(lines(&ontology, "A EquivalentTo B and C"), [3, 4]);
    assert_eq!(lines(&ontology, "A SubClassOf B"), [6]);
}

#[test]
fn lists_may_be_degenerate() {
    let statements = "SubClassOf(ObjectIntersectionOf() ObjectUnionOf(:A)) DisjointClasses(:A :A)";
    let expected = [
        "DisjointClasses(<http://e/A> <http://e/A>)",
        "SubClassOf(ObjectIntersectionOf() ObjectUnionOf(<http://e/A>))",
    ];
    assert_eq!(axioms(&read(functional(statements))), expected);
}

#[test]
fn obo_follows_the_owl_api() {
    // The OWL API converted mapping.ofn from mapping.obo.
    let ontology = load(data("mapping.obo"));
    assert_eq!(content(&ontology), content(&load(data("mapping.ofn"))));
    assert_eq!(ontology.label("http://purl.obolibrary.org/obo/X_1"), Some("heart ! left side"));
    assert_eq!(lines(&ontology, "X:1 SubClassOf part_of some X:4"), [15]);
    assert_eq!(lines(&ontology, "X:2 EquivalentTo X:3 and part of some X:4"), [29]);
    assert_eq!(lines(&ontology, "X:9 SubClassOf owl:Nothing"), [4]);
}

#[test]
fn obo_goes_on_after_an_instance_and_warns_of_what_owl_lacks() {
    let ontology = read(
        "[Instance]\nid: X:i\ninstance_of: X:1\nrelationship: r X:j\n\
         [Typedef]\nid: r\nunion_of: s\nunion_of: t\n\
         [Term]\nid: X:1\nname: 2-{[a]b}ol\nis_a: X:2",
    );
    assert_eq!(lines(&ontology, "X:i Type X:1"), [3]);
    assert_eq!(lines(&ontology, "X:i r X:j"), [4]);
    assert_eq!(lines(&ontology, "2-{[a]b}ol SubClassOf X:2"), [12]);
    assert_mentions(&ontology.warnings()[0], &["in:7:", "2 line(s)"]);
}

#[test]
fn krss_has_bare_names_and_an_axiom_for_each_keyword() {
    let ontology = load(data("roles.krss"));
    let expected = functional(
        "SubObjectPropertyOf(<part> <near>) TransitiveObjectProperty(<part>)
         ObjectPropertyDomain(<part> <Thing1>) ObjectPropertyRange(<part> <Whole thing>)
         SubObjectPropertyOf(ObjectPropertyChain(<part> <in>) <part>)
         SubObjectPropertyOf(ObjectPropertyChain(<on> <part>) <part>)
         SubObjectPropertyOf(<in> <near>) SubObjectPropertyOf(<in> <on>)
         SubObjectPropertyOf(ObjectPropertyChain(<in> <on> <part>) <near>)
         TransitiveObjectProperty(<near>) ReflexiveObjectProperty(<on>)
         SubClassOf(<A> ObjectIntersectionOf(<B> ObjectSomeValuesFrom(<part> owl:Thing)))
         EquivalentClasses(<C> ObjectIntersectionOf(<Bottom> <B>))
         SubClassOf(ObjectIntersectionOf(<A> <C>) owl:Nothing)
         EquivalentClasses(<B> <top>) DisjointClasses(<A> <Lonely>)
         ClassAssertion(<A> <a>) ObjectPropertyAssertion(<part> <a> <b>)",
    );
    assert_eq!(content(&ontology), content(&read(expected)));
    assert_eq!(lines(&ontology, "part Domain Thing1"), [3]);
}

#[test]
fn rf2_has_the_active_rows_and_the_labels_beside_them() {
    let ontology = load(data("sct2_sRefset_OWLExpressionSnapshot_TEST.txt"));
    assert_eq!(ontology.axioms().len(), 2);
    assert_eq!(ontology.label("http://snomed.info/id/11"), Some("Common \"cold\" (disorder)"));
    assert_eq!(ontology.label("http://snomed.info/id/12"), None);
    assert_eq!(lines(&ontology, "Cold SubClassOf sct:12"), [2]);
    assert_eq!(lines(&ontology, "14 EquivalentTo 12 and 15 some <http://example.org/16>"), [5]);
}

#[test]
fn the_latest_version_of_an_rf2_row_counts() {
    let ontology = read(
        "id\teffectiveTime\tactive\treferencedComponentId\towlExpression\n\
         a\t2021\t1\t1\tSubClassOf(:1 :3)\na\t2020\t1\t1\tSubClassOf(:1 :2)\n\
         b\t2020\t1\t4\tSubClassOf(:4 :5)\nb\t2021\t0\t4\tSubClassOf(:4 :5)\n",
    );
    assert_eq!(
        axioms(&ontology),
        ["SubClassOf(<http://snomed.info/id/1> <http://snomed.info/id/3>)"]
    );
}

#[test]
fn owl_xml_has_a_base_entities_and_cdata() {
    let ontology = read(
        "<!DOCTYPE Ontology [<!ENTITY e 'http://e/'>]>\n\
         <owl:Ontology xmlns:owl='http://www.w3.org/2002/07/owl#' xml:base='&e;' ontologyIRI='urn:o'>\n\
         <owl:Prefix name='' IRI='http://other/'/>\n\
         <owl:SubClassOf><owl:Class IRI='A'></owl:Class><owl:Class abbreviatedIRI=':B'/></owl:SubClassOf>\n\
         <owl:AnnotationAssertion><owl:AnnotationProperty abbreviatedIRI='rdfs:label'/>\
         <owl:IRI>A</owl:IRI><owl:Literal>a <![CDATA[<&e;>]]><!-- no --> b</owl:Literal></owl:AnnotationAssertion>\n\
         </owl:Ontology>",
    );
    assert_eq!(axioms(&ontology), ["SubClassOf(<http://e/A> <http://other/B>)"]);
    assert_eq!(ontology.label("http://e/A"), Some("a <&e;> b"));
}

#[test]
fn manchester_frames_may_be_written_by_hand() {
    let ontology = read(
        "Ontology: <http://e/>\n# age is declared nowhere.\n\
         Class: A SubClassOf: age some xsd:int[>3], r min 2 and B\n\
         Class: r some A EquivalentTo: B that not C",
    );
    let expected = functional(
        "SubClassOf(:A DataSomeValuesFrom(:age DatatypeRestriction(xsd:int xsd:minExclusive \"3\"^^xsd:integer)))
         SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(2 :r) :B))
         EquivalentClasses(ObjectSomeValuesFrom(:r :A) ObjectIntersectionOf(:B ObjectComplementOf(:C)))",
    );
    assert_eq!(axioms(&ontology), axioms(&read(expected)));
}

#[test]
fn the_way_a_file_was_saved_makes_no_difference() {
    for name in CONSTRUCTS.into_iter().chain(["mapping.obo", "roles.krss"]) {
        let text = std::fs::read_to_string(data(name)).unwrap();
        let marked = format!("\u{feff}{text}");
        let (first, second) = text.as_bytes().split_at(text.len() / 2);
        let forms: [(&str, Vec<u8>); 8] = [
            ("byte-order mark", marked.clone().into()),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("no final newline", text.trim_end().into()),
            ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("unmarked UTF-16BE", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("gzip", gzipped(marked.as_bytes())),
            ("gzip in two members", [gzipped(first), gzipped(second)].concat()),
        ];
        for (form, bytes) in forms {
            assert_eq!(content(&read(bytes)), content(&read(&text)), "{name} with {form}");
        }
    }
}

#[test]
fn latin_1_is_read_with_a_warning_unless_it_is_declared() {
    let ontology = read(b"[Term]\nid: X:1\nname: M\xE9ni\xE8re\n");
    assert_eq!(ontology.label("http://purl.obolibrary.org/obo/X_1"), Some("Ménière"));
    assert_mentions(&ontology.warnings()[0], &["in:3:", "Latin-1"]);

    let ontology = read(
        b"<?xml version='1.0' encoding='ISO-8859-7'?>\
          <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' \
          xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#'>\
          <rdfs:Class rdf:about='http://e/A' rdfs:label='\xE1\xE2'/></rdf:RDF>",
    );
    assert_eq!((ontology.label("http://e/A"), ontology.warnings().len()), (Some("αβ"), 0));
}

#[test]
fn a_long_chain_is_streamed_with_its_lines() {
    let count = 100_000;
    let link = |at| format!("SubClassOf(\n:C{at}\n:C{})", at + 1);
    let long_comment = format!("Annotation(rdfs:comment \"{}\")", "text\n".repeat(count));
    let links: Vec<String> = (0..count).map(link).collect();
    let ofn = format!(
        "{}{}",
        "# licence\n".repeat(count),
        functional(&(long_comment + &links.join("\n")))
    );
    let obo: String =
        (0..count).map(|at| format!("[Term]\nid: C{at}\nis_a: C{}\n", at + 1)).collect();
    for (text, first_line) in [(ofn, 2 * count + 3), (obo, 3)] {
        let ontology = read(gzipped(text.as_bytes()));
        let lines = ontology
            .axioms()
            .flat_map(|it| ontology.sources(it))
            .map(|it| it.line.unwrap() as usize);
        assert!(lines.eq((0..count).map(|at| first_line + 3 * at)));
        assert_eq!(ontology.classes().count(), count + 1);
    }
}

#[test]
fn a_named_syntax_overrides_detection() {
    let loader = Loader::default().format("N-Triples".parse().unwrap());
    let triple = b"<http://e/A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://e/B> .";
    assert_eq!(loader.load_bytes("in", triple).unwrap().axioms().len(), 1);
    let error = Loader::default().format(Syntax::Krss).load_bytes("in", triple).unwrap_err();
    assert_mentions(&error.to_string(), &["in:1:1: expected '('"]);
    for &syntax in Syntax::ALL {
        assert_eq!(syntax.to_string().parse(), Ok(syntax));
    }
    assert_mentions(
        &"yaml".parse::<Syntax>().unwrap_err().to_string(),
        &["yaml", "functional, obo"],
    );
}

#[test]
fn an_inner_base_of_owl_xml_holds_within_its_element() {
    let ontology = read(
        "<Ontology xml:base='http://e/'><SubClassOf xml:base='in/'><Class IRI='A'/>\
         <Class xml:base='http://f/' IRI='B'/></SubClassOf>\
         <SubClassOf><Class IRI='C'/><Class IRI='D'/></SubClassOf></Ontology>",
    );
    assert_eq!(
        axioms(&ontology),
        ["SubClassOf(<http://e/C> <http://e/D>)", "SubClassOf(<http://e/in/A> <http://f/B>)"]
    );
}

#[test]
fn manchester_syntax_is_read_as_the_owl_api_and_the_w3c_write_it() {
    let ontology = read(
        "Prefix: : <http://e/> Prefix: idsfor: <http://e/ids> Ontology: <http://e/o>
         Annotations: idsfor: \"X\", idsfor: 7 AnnotationProperty: Annotations: idsfor: \"Y\" idsfor:
         Class: Annotations: rdfs:comment \"checked\" A SubClassOf: Nothing, d only (not T), e some integer
           DisjointClasses: A, B, Thing HasKey: r d inverse s HasKey: r, d
         Class: idsfor: SubClassOf: e value INFf
         DataProperty: Annotations: rdfs:comment \"c\", rdfs:comment \"d\" d",
    );
    let expected = functional(
        "SubClassOf(:A owl:Nothing) SubClassOf(:A DataAllValuesFrom(:d DataComplementOf(:T)))
         SubClassOf(:A DataSomeValuesFrom(:e xsd:integer)) DisjointClasses(:A :B owl:Thing)
         HasKey(:A (:r ObjectInverseOf(:s)) (:d)) HasKey(:A (:r) (:d)) SubClassOf(:ids DataHasValue(:e \"INF\"^^xsd:float))",
    );
    assert_eq!(axioms(&ontology), axioms(&read(expected)));
}

#[test]
fn a_property_value_is_an_assertion_if_its_property_is_an_object_property() {
    let text = "import: more.ofn\n[Term]\nid: X:1\nproperty_value: part_of X:2 {a=\"b\"}\nproperty_value: part_of \"X:3\"\n\
                property_value: part_of \"text\" xsd:string\nproperty_value: see X:4\nproperty_value: RO:1 X:5\n\
                property_value: RO:2 X:6\nproperty_value: rdfs:label \"one\" xsd:string\n\
                [Typedef]\nid: part_of\nxref: BFO:50\n[Typedef]\nid: see\nis_metadata_tag: true\n";
    let more = "Ontology(Declaration(ObjectProperty(<http://purl.obolibrary.org/obo/RO_2>)))";
    let folder = folder(&[("root.obo", text), ("more.ofn", more)]);
    let ontology = load(folder.path().join("root.obo"));
    let printed = sorted(ontology.axioms().map(|axiom| ontology.manchester(axiom)));
    assert_eq!(printed, ["one RO:2 X:6", "one part_of X:2", "one part_of X:3"]);
    let left = ontology.document_without(&ontology.axioms().collect::<Vec<_>>()).unwrap();
    assert_eq!(String::from_utf8(left).unwrap().matches("property_value").count(), 4);
}

#[test]
fn rf2_may_have_comments_and_descriptions_in_any_encoding() {
    let axioms = "# by hand\nid\teffectiveTime\tactive\towlExpression\n\n# one\na\t1\t1\tSubClassOf(:1 :2)\n";
    let labels = "id\teffectiveTime\tactive\tconceptId\tlanguageCode\ttypeId\tterm\n#\nd\t1\t1\t1\ten\t0\tMénière\n";
    let latin: Vec<u8> = labels.chars().map(|c| c as u8).collect();
    let wide = format!("\u{feff}{labels}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, label, warning) in [
        (wide, Some("Ménière"), None),
        (latin, Some("Ménière"), Some("Latin-1")),
        (b"\xFF\xFE\0\0i\0\0\0".to_vec(), None, Some("UTF-32")),
    ] {
        let folder = folder(&[("owl.txt", axioms)]);
        std::fs::write(folder.path().join("sct2_Description_Snapshot.txt"), bytes).unwrap();
        let ontology = load(folder.path().join("owl.txt"));
        assert_eq!(
            (ontology.axioms().len(), ontology.label("http://snomed.info/id/1")),
            (1, label)
        );
        assert_eq!(ontology.warnings().len(), warning.iter().len());
        assert_mentions(&ontology.warnings().concat(), warning.as_slice());
    }
}
