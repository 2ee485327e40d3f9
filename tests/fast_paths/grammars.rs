//! Random documents. A rule's alternatives are parted by `|`, and `{name}` calls a rule. Braces
//! themselves are written `«` and `»`.
//!
//! The first alternative of each rule leads to an end. A rule's `odd` ones are seldom chosen: they
//! are ill-formed, or outside what the fast paths know.

use elpin::Syntax;

pub struct Rule {
    name: &'static str,
    usual: &'static str,
    odd: &'static str,
}

const fn rule(name: &'static str, usual: &'static str, odd: &'static str) -> Rule {
    Rule { name, usual, odd }
}

const DEEPEST: usize = 14;
/// About every second document has something odd.
const ONE_ODD_IN: usize = 150;

pub fn document(syntax: Syntax, random: &mut fastrand::Rng) -> String {
    let own = match syntax {
        Syntax::RdfXml => RDF_XML,
        Syntax::Turtle => TURTLE,
        Syntax::OwlXml => OWL_XML,
        Syntax::Obo => OBO,
        Syntax::Rf2 => RF2,
        _ => FUNCTIONAL,
    };
    let inherited = if syntax == Syntax::Rf2 { FUNCTIONAL } else { &[] };
    let mut text = String::new();
    expand("{document}", &[own, inherited, SHARED], 0, random, &mut text);
    text.replace('«', "{").replace('»', "}")
}

fn expand(
    mut form: &str,
    rules: &[&[Rule]],
    depth: usize,
    random: &mut fastrand::Rng,
    out: &mut String,
) {
    while let Some((before, rest)) = form.split_once('{') {
        let (name, after) = rest.split_once('}').unwrap();
        out.push_str(before);
        let rule = rules.iter().copied().flatten().find(|rule| rule.name == name).expect(name);
        let is_odd = !rule.odd.is_empty() && random.usize(..ONE_ODD_IN) == 0;
        let forms: Vec<&str> = if is_odd { rule.odd } else { rule.usual }.split('|').collect();
        let chosen = if depth < DEEPEST { random.usize(..forms.len()) } else { 0 };
        expand(forms[chosen], rules, depth + 1, random, out);
        form = after;
    }
    out.push_str(form);
}

/// Deletes, repeats or replaces a few bytes, or cuts the text short.
pub fn damaged(text: &str, random: &mut fastrand::Rng) -> Vec<u8> {
    const MARKS: &[u8] = b"<>/\"'&;:=#@^.,()[]\\_-! \n\r\ta1\xE9";
    let mut bytes = text.as_bytes().to_vec();
    let start = random.usize(..bytes.len());
    let end = bytes.len().min(start + random.usize(1..12));
    let mark = MARKS[random.usize(..MARKS.len())];
    match random.u8(..8) {
        0 => bytes.truncate(start),
        1 => drop(bytes.drain(start..end)),
        2 => drop(bytes.splice(start..start, text.as_bytes()[start..end].iter().copied())),
        3 => drop(bytes.remove(start)),
        4 | 5 => bytes.insert(start, mark),
        _ => bytes[start] = mark,
    }
    bytes
}

const SHARED: &[Rule] = &[
    rule("statements", "{statement}{_}{statement}{_}{statement}{_}{more}", ""),
    rule("more", "|{statements}|{statements}", ""),
    rule("local", "A|B|C|r|d|note", "é|a%20b|a.b|1|-|"),
    rule(
        "iri",
        "http://e/{local}|http://e/{local}|#{local}|{local}|../{local}|urn:x:{local}|http://e/x/../{local}|https://u@e:1/?q={local}",
        "|c:/x|http://[|a b",
    ),
    rule("language", "en|EN-gb|de", "|e1|en-|en--ltr"),
    rule(
        "kept",
        "{rdfs}label|{rdfs}label|{obo}hasExactSynonym|{obo}hasAlternativeId|{obo}consider|{owl}deprecated",
        "",
    ),
    rule("rdfs", "http://www.w3.org/2000/01/rdf-schema#", ""),
    rule("owl", "http://www.w3.org/2002/07/owl#", ""),
    rule("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#", ""),
    rule("obo", "http://www.geneontology.org/formats/oboInOwl#", ""),
    rule(
        "datatype",
        "http://www.w3.org/2001/XMLSchema#string|http://www.w3.org/2001/XMLSchema#integer|{rdf}PlainLiteral|#t",
        "",
    ),
    rule("words", "one|two words|true|GO:1|1|| | é |x@de", ""),
    // XML.
    rule(
        "_",
        "\n  |\n  |\n\n  | ||\r\n  |\n  <!-- a\n  <b> -->\n  ",
        "text|<?pi?>|<!-->|<!--->|&#32;|<![CDATA[]]>",
    ),
    rule(
        "prolog",
        "|<?xml version=\"1.0\"?>\n|<?xml version='1.0' encoding='UTF-8'?><!-- c -->\n|<!DOCTYPE x [\n<!ENTITY e \"http://e/\">]>\n",
        "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>| <?xml version=\"1.0\"?>",
    ),
    rule(
        "text",
        "{words}|{words}|a &amp; &#233;&lt;|a\n  &lt;b>\r\nc|a > 'b\"",
        "&e;|&|&#0;|a<!-- -->b|<![CDATA[<]]>|<b/>",
    ),
    rule(
        "lang",
        "|| xml:lang=\"{language}\"",
        " xml:base=\"http://f/\"| xmlns:e=\"http://f/\"| e:note=\"x\"| xml:lang='a' xml:lang='b'",
    ),
];

const RDF_XML: &[Rule] = &[
    rule(
        "document",
        "{prolog}<rdf:RDF xmlns=\"http://e/\" xmlns:e='http://e/'\n xmlns:rdf=\"{rdf}\" xmlns:rdfs=\"{rdfs}\" xmlns:owl=\"{owl}\" xmlns:o=\"{obo}\"{base}{lang}>{_}{statements}</rdf:RDF>{_}",
        "",
    ),
    rule(
        "base",
        "| xml:base=\"http://e/\"| xml:base=\"http://e/x/y#z\"",
        " xml:base=\"x\"| xmlns:o=\"\"",
    ),
    rule(
        "statement",
        "{node}|{node}|{node}|{echo}|<owl:{kind} rdf:about=\"http://e/{local}\"/>",
        "<rdf:li/>|<u:A/>",
    ),
    rule(
        "kind",
        "Class|ObjectProperty|DatatypeProperty|AnnotationProperty|Ontology|DeprecatedClass|TransitiveProperty",
        "",
    ),
    rule(
        "node",
        "<owl:Class{id}/>|<owl:Class{id}{lang}>{_}{properties}</owl:Class>|<rdf:Description{id}>{_}{properties}</rdf:Description >|<A{id}{lang}>{properties}</A>",
        "",
    ),
    rule(
        "id",
        " rdf:about=\"{iri}\"| rdf:about=\"{iri}\"| rdf:about = '{iri}&amp;'| rdf:ID=\"{local}\"| rdf:about=\"http://e/{local}\" ",
        "| rdf:nodeID=\"n\"| rdf:about=\"&e;A\"| rdf:about=\"a\" rdf:ID=\"b\"| rdf:about=\"a:nodeID='1'\"",
    ),
    rule("properties", "|{property}{_}{properties}|{property}{_}{property}{_}{properties}", ""),
    rule(
        "property",
        "{annotation}|{annotation}|{annotation}|<rdfs:subClassOf rdf:resource=\"{iri}\"/>|<rdfs:subClassOf>{_}{class}{_}</rdfs:subClassOf>|<owl:equivalentClass>{class}</owl:equivalentClass>|<rdfs:subClassOf rdf:nodeID=\"n\"/>|<rdfs:range rdf:resource=\"{iri}\">{_}</rdfs:range>|<rdfs:lable>x</rdfs:lable>|<note rdf:parseType=\"Resource\">{_}{annotation}</note>",
        "<note rdf:parseType=\"Literal\"><b/></note>|<rdf:li>x</rdf:li>|<owl:imports rdf:resource=\"{iri}\"/>|<note rdf:ID=\"s\">x</note>|<note><A/><A/></note>",
    ),
    rule(
        "annotation",
        "<note{tail}>{text}</note>|<rdfs:label{tail}>{text}</rdfs:label>|<rdfs:comment{tail}/>|<e:d{tail}>{text}</e:d>|<e:r rdf:resource=\"{iri}\"/>|<o:hasExactSynonym>{text}</o:hasExactSynonym>|<o:consider rdf:resource=\"{iri}\"/>|<owl:deprecated{tail}>{words}</owl:deprecated>",
        "",
    ),
    rule("tail", "{lang}| rdf:datatype=\"{datatype}\"{lang}", ""),
    rule(
        "class",
        "<rdf:Description rdf:about=\"{iri}\"/>|{node}|<owl:Restriction>{_}<owl:onProperty rdf:resource=\"http://e/{local}\"/>{_}<owl:someValuesFrom>{class}</owl:someValuesFrom></owl:Restriction>|<owl:Restriction><owl:onProperty rdf:resource=\"#d\"/><owl:hasValue{tail}>{text}</owl:hasValue></owl:Restriction>|<owl:Class>{_}<owl:intersectionOf rdf:parseType=\"Collection\">{_}{class}{_}{class}</owl:intersectionOf></owl:Class>|<owl:Class rdf:nodeID=\"n\"><owl:unionOf rdf:parseType=\"Collection\"/></owl:Class>",
        "",
    ),
    rule(
        "echo",
        "<owl:Axiom{echo id}>{_}{source}{_}<owl:annotatedProperty rdf:resource=\"{annotated}\"/>{_}{target}{_}{annotation}</owl:Axiom>",
        "",
    ),
    rule("echo id", "|||||| rdf:nodeID=\"m\"", " rdf:about=\"{iri}\""),
    rule("source", "<owl:annotatedSource rdf:resource=\"{iri}\"/>", "|{source}{source}"),
    rule("annotated", "{kept}|http://e/{local}|{rdfs}subClassOf", ""),
    rule(
        "target",
        "<owl:annotatedTarget{tail}>{text}</owl:annotatedTarget>|<owl:annotatedTarget rdf:resource=\"{iri}\"/>|<owl:annotatedTarget>{class}</owl:annotatedTarget>",
        "",
    ),
];

const TURTLE: &[Rule] = &[
    rule("document", "@prefix : <http://e/> .\n# c\nPREFIX o: <{obo}>\n{base}{statements}", ""),
    rule(
        "base",
        "|@base <http://e/> .\n|BASE <http://e/x/y#z>\n@prefix e: <#> .\n",
        "@base <x> . :A a\n|@prefix owl: <http://e/> .\n",
    ),
    rule("_", " | |\n|\n   |\t|\r\n| # it's \"c\" .\n", "|#\r:A|\x0C"),
    rule(
        "statement",
        "{name}{_}{properties}{_}.|{name} {properties} .\n|{name} a owl:{kind}.\n|{echo} .\n|[ {properties} ] .",
        "@prefix : <http://f/> .|( :A ) :r :B .|[] .|_:n {properties} .|[ :r :A ] :r :B .|:A :r :B .5",
    ),
    rule(
        "kind",
        "Class|ObjectProperty|DatatypeProperty|AnnotationProperty|Ontology|DeprecatedClass|TransitiveProperty",
        "",
    ),
    rule("name", ":{local}|:{local}|<{iri}>", "u:A|:a\\-b|<\\u0041>|:a:b|:a+b|_:|true"),
    rule(
        "properties",
        "{property}|{property}{_};|{property}{_};{_}{properties}|{property} ;;{_}{properties}",
        "",
    ),
    rule(
        "property",
        "{annotation}|{annotation}|rdfs:subClassOf{_}{class}|rdfs:subClassOf {class}{_},{_}{class}|owl:equivalentClass {class}|rdfs:range {name}|rdfs:lable {literal}|a{_}{name}",
        "owl:imports {name}|a<A>",
    ),
    rule(
        "annotation",
        ":note{_}{literal}|<{kept}>{_}{literal}|rdfs:label {literal}{_},{literal}|rdfs:comment {literal}|:d{_}{literal}|:r {name}|o:consider {name}",
        ":note [ :d 1 ]",
    ),
    rule(
        "literal",
        "{string}|{string}|{string}@{language}|{string}{_}^^{_}<{datatype}>|{string}^^xsd:string|{string}{_}@en|true|-12|1.50",
        "1e3|.5|'a'|1.|+|TRUE",
    ),
    rule(
        "string",
        "\"{words}\"|\"{words}\"|\"\\t\\\"\\\\\\u00e9\\U0001F600#'\"|\"\"\"a \"b\" .\n:A :r \"\"c\r\n\"\"\"",
        "\"a\nb\"|\"\\x\"|\"\\uD83D\\uDE00\"|\"\"\"a\"\"\"\"",
    ),
    rule(
        "class",
        "{name}|{name}|_:n|[{_}a owl:Restriction ;{_}owl:onProperty {name} ;{_}owl:someValuesFrom {class}{_}]|[ owl:onProperty :d ; owl:hasValue {literal}{_}]|[{_}owl:intersectionOf{_}({_}{class}{_}{class}{_}){_}]|[ owl:unionOf ({_}) ]|[{_}]",
        "",
    ),
    rule("echo", "[ {echoed} ]|[]{_}{echoed}|_:m {echoed}", "{name} {echoed}"),
    rule(
        "echoed",
        "rdf:type owl:Axiom ;{_}{source}owl:annotatedProperty <{annotated}> ;{_}owl:annotatedTarget {target} ;{_}{annotation}",
        "",
    ),
    rule("source", "owl:annotatedSource {name} ; ", "|{source}{source}"),
    rule("annotated", "{kept}|http://e/{local}|{rdfs}subClassOf", ""),
    rule("target", "{literal}|{class}", ""),
];

const OWL_XML: &[Rule] = &[
    rule(
        "document",
        "{prolog}<Ontology xmlns=\"{owl}\"{base}>{_}<Prefix name=\"\" IRI=\"http://e/\"/>{_}<Prefix name=\"o\" IRI=\"{obo}\"/>{_}{statements}</Ontology>{_}",
        "",
    ),
    rule(
        "base",
        "| xml:base=\"http://e/\"| ontologyIRI=\"http://e/o#\" versionIRI=\"http://e/1\"",
        " xml:base=\"x\"",
    ),
    rule(
        "statement",
        "<Declaration>{_}<{kind}{name}/>{_}</Declaration>|{assertion}|{assertion}|<SubClassOf>{_}{annotations}{class}{_}{class}</SubClassOf>|<EquivalentClasses>{annotations}{class}{class}{classes}</EquivalentClasses>|<DisjointClasses>{class}{classes}</DisjointClasses>|<ClassAssertion>{class}{individual}</ClassAssertion>|<ObjectPropertyAssertion>{role}{individual}{individual}</ObjectPropertyAssertion>|<TransitiveObjectProperty>{role}</TransitiveObjectProperty>|{annotations}|<Import>{iri}</Import>",
        "<Prefix name=\"\" IRI=\"http://f/\"/>|<SubClassOf>{classes}</SubClassOf>|{class}|<Other/>|<Annotation/>",
    ),
    rule(
        "kind",
        "Class|ObjectProperty|DataProperty|NamedIndividual|AnnotationProperty|Datatype",
        "Literal",
    ),
    rule(
        "name",
        " IRI=\"{iri}\"| IRI=\"{iri}\"| abbreviatedIRI=\":{local}\"| abbreviatedIRI=\"{local}\" | IRI='{iri}&amp;'| IRI=\"{iri}'a>b\"",
        "| abbreviatedIRI=\"u:A\"| IRI=\"&e;A\"| IRI=\" A\"| IRI=\"a\" IRI=\"b\"",
    ),
    rule("classes", "|{class}{_}{classes}", ""),
    rule(
        "class",
        "<Class{name}/>|<Class{name}/>|<Class{name}/>|<ObjectSomeValuesFrom>{_}{role}{_}{class}</ObjectSomeValuesFrom>|<ObjectAllValuesFrom>{role}{class}</ObjectAllValuesFrom>|<ObjectIntersectionOf>{class}{class}{classes}</ObjectIntersectionOf>|<ObjectUnionOf>{class}{classes}</ObjectUnionOf>",
        "{role}|<Class{name}></Class>|<ObjectMinCardinality cardinality=\"1\">{role}</ObjectMinCardinality>",
    ),
    rule("role", "<ObjectProperty{name}/>", "<ObjectInverseOf>{role}</ObjectInverseOf>"),
    rule(
        "individual",
        "<NamedIndividual{name}/>|<NamedIndividual{name}/>|<AnonymousIndividual nodeID=\"n\"/>",
        "",
    ),
    rule(
        "assertion",
        "<AnnotationAssertion>{_}{annotations}{property}{_}{subject}{_}{value}{_}</AnnotationAssertion>",
        "",
    ),
    rule("annotations", "||<Annotation>{_}{annotations}{property}{value}</Annotation>{_}", ""),
    rule(
        "property",
        "<AnnotationProperty{name}/>|<AnnotationProperty IRI=\"{kept}\"/>|<AnnotationProperty abbreviatedIRI=\"rdfs:label\"/>|<AnnotationProperty abbreviatedIRI=\"o:consider\"/>",
        "",
    ),
    rule(
        "subject",
        "<IRI>{iri}</IRI>|<AbbreviatedIRI>:{local}</AbbreviatedIRI>|<IRI> {iri}\n</IRI>|<IRI>{iri}\"a'</IRI>",
        "<AnonymousIndividual nodeID=\"n\"/>|",
    ),
    rule(
        "value",
        "<Literal{lang}>{text}</Literal>|<Literal datatypeIRI=\"{datatype}\"{lang}>{text}</Literal>|{subject}",
        "<Literal/>",
    ),
];

const FUNCTIONAL: &[Rule] = &[
    rule(
        "document",
        "Prefix(:=<http://e/>)\nPrefix(o:=<{obo}>){_}Ontology({header}{_}{statements}){_}",
        "",
    ),
    rule("header", "|<http://e/o>|<http://e/o> :v", ""),
    rule("_", " |\n|\n|\n|\r\n|\t", "| # (c\n|\x0C"),
    rule(
        "statement",
        "Declaration({kind}({name}))|{assertion}|{assertion}|SubClassOf({annotations}{class}{_}{class})|EquivalentClasses({annotations}{class} {classes})|DisjointClasses({class} {classes})|ClassAssertion({class} {individual})|ObjectPropertyAssertion({role} {individual} {individual})|TransitiveObjectProperty({role})|HasKey({class} ({role}) ())|{annotations}|Import(<{iri}>)|# \"a (comment\n",
        "Prefix(:=<http://f/>)|SubClassOf({classes})|{class}|)|SubClassOf (:A :B)",
    ),
    rule(
        "kind",
        "Class|ObjectProperty|DataProperty|NamedIndividual|AnnotationProperty|Datatype",
        "Literal",
    ),
    rule("name", ":{local}|<{iri}>|o:{local}", "u:A|A|:a\\(b|_:n|:a#b|<a"),
    rule("classes", "|{class}{_}{classes}", ""),
    rule(
        "class",
        "{name}|{name}|{name}|ObjectSomeValuesFrom({role}{_}{class})|ObjectAllValuesFrom({role} {class}{_})|ObjectIntersectionOf({_}{class} {classes})|ObjectUnionOf({classes})",
        "DataHasValue({name} {literal})|ObjectMinCardinality(1 {role})|ObjectUnionOf({annotations})",
    ),
    rule("role", "{name}", "ObjectInverseOf({name})"),
    rule("individual", "{name}|{name}|_:n", ""),
    rule("assertion", "AnnotationAssertion({annotations}{property}{_}{individual}{_}{value})", ""),
    rule("annotations", "||Annotation({annotations}{property} {value}){_}", ""),
    rule("property", "{name}|<{kept}>|rdfs:label|o:consider|owl:deprecated", ""),
    rule("value", "{literal}|{literal}|{name}", ""),
    rule(
        "literal",
        "{string}|{string}@{language}|{string}^^<{datatype}>|{string}^^rdf:PlainLiteral|{string}^^xsd:string",
        "{string} @en|{string} ^^ u:t",
    ),
    rule("string", "\"{words}\"|\"{words}\"|\"a \\\"b\\\\\"|\"a)\nSubClassOf(:A :B)\r\n\"", ""),
];

const OBO: &[Rule] = &[
    rule("document", "{header}{header}{statements}{end}", ""),
    rule(
        "header",
        "|format-version: 1.2\n|ontology: o\n|idspace: X http://e/\n|owl-axioms: Ontology(\\nSubClassOf(<a> <b>)\\n)\n",
        "id: X:1\n|idspace: X\n",
    ),
    rule("end", "|\n|\n! end", "\n[Term]|\n[Term]\nid:"),
    rule("_", "\n|\n|\n|\n\n|\r\n| \n\t|\n! c\n", "\r|\n=======\n|\nno colon\n"),
    rule(
        "statement",
        "[Term]{_}id: {id}{lines}|[Term]{_}id: {id}{lines}|[Term] ! c{_}id:{id} ! c{lines}|[Instance]\nid: {id}\nname: {words}\ninstance_of: {id}\nxref: X:1|[Typedef]\nid: r\nname: {words}\nis_a: {id}\nxref: RO:1|[Typedef]\nid: note\nis_metadata_tag: true",
        "[Term]{lines}|[Formula]\nid: X:1{lines}|[Trem]|[Term]\nid : {id}{lines}|[Term]\nid: {id} {id}",
    ),
    rule("lines", "|{_}{line}{lines}|{_}{line}{_}{line}{lines}", ""),
    rule(
        "line",
        "is_a: {id}{tail}|is_a:{id}{tail}|name: {words}{tail}|def: {string} []|xref: {id}|namespace: n|synonym: {string} {scope} []|exact_synonym: {string} []|relationship: {relation} {id}{tail}|intersection_of: {id}{tail}|intersection_of: {relation} {id}{tail}|union_of: {id}|disjoint_from: {id}|property_value: {property} {id}|property_value: {property} {string} xsd:string|alt_id: {id}|consider: {id}|replaced_by: {id}|is_obsolete: true|is_obsolete: false|isa: {id}|r: {id}",
        "id: {id}|is_a:|is_a: {id} {id}|is_a : {id}|relationship: r|synonym: \"a|name:|definition: x",
    ),
    rule(
        "id",
        "X:{local}|GO:{local}|GO:1|GO:a_b|{local}|owl:Thing|http://e/{local}|a\\:b|GO:a\\ b",
        "",
    ),
    rule("relation", "r|r|RO:1|note|{id}", ""),
    rule("property", "{relation}|{kept}|rdfs:label", ""),
    rule("scope", "EXACT|RELATED|", ""),
    rule("string", "\"{words}\"|\"a \\\"b\\n\"", ""),
    rule(
        "tail",
        "|| ! c|!c| «source=\"s\"» ! c| «gci_relation=\"r\", gci_filler=\"{id}\"»| «cardinality=\"1\"»| «all_only=\"true\"»",
        " «source| «cardinality=\"x\"»| «gci_relation=\"r\"»",
    ),
];

/// The rest is as in functional syntax.
const RF2: &[Rule] = &[
    rule(
        "document",
        "id\teffectiveTime\tactive\towlExpression\n{row}Prefix(o:=<{obo}>)\n{statements}",
        "",
    ),
    rule("statements", "{statement}{statement}{statement}{more}", ""),
    rule("statement", "{row}{cell}\n", ""),
    rule("row", "{local}{local}x\t2025010{bit}\t{bit}\t", ""),
    rule("bit", "1|1|0", ""),
    rule(
        "cell",
        "SubClassOf({annotations}{class} {class})|EquivalentClasses({class} {class} {classes})|TransitiveObjectProperty({role})|{assertion}|Prefix(:=<http://f/>)|\x1APrefix(:=<http://g/>)|Ontology(<o>)",
        "SubClassOf(:A :B) :C|SubClassOf(:A :B) # c|SubClassOf(:A|",
    ),
    rule("_", " | |\x0C", "\n"),
    rule("string", "\"{words}\"", ""),
];
