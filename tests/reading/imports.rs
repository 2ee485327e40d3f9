//! Catalogs, cycles and missing imports.

use elpin::{Loader, ReadError, SkippedKind};

use crate::*;

const CATALOG: &str = "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>
    <uri name='http://e/uses' uri='my%20imports/uses.owl'/>
    <group xml:base='my imports/'><uri name='http://e/terms' uri='terms.owl'/></group>
    <uri name='http://e/gone' uri='gone.owl'/>
</catalog>";

const FILES: [(&str, &str); 4] = [
    ("catalog-v001.xml", CATALOG),
    (
        "root.owl",
        "Ontology(<http://e/root> Import(<http://e/uses>) Import(<http://e/terms>)\n\
         SubClassOf(<http://e/A> <http://e/B>) ClassAssertion(<http://e/A> _:x))",
    ),
    (
        "my imports/uses.owl",
        "@prefix : <http://e/> . :uses a owl:Ontology ; owl:imports :root, :terms .\n\
         :r rdfs:domain :A .\n:A rdfs:subClassOf :B .",
    ),
    ("my imports/terms.owl", "import: more.ofn\n[Typedef]\nid: http://e/r\n"),
];
const MORE: (&str, &str) = ("my imports/more.ofn", "Ontology(ClassAssertion(<http://e/A> _:x))");

#[test]
fn imports_may_form_cycles_mix_syntaxes_and_declare_for_each_other() {
    let folder = folder(&[&FILES[..], &[MORE]].concat());
    let ontology = load(folder.path().join("root.owl"));
    let names = [FILES[1].0, FILES[2].0, FILES[3].0, MORE.0];
    let files = names.map(|name| folder.path().join(name).display().to_string());
    assert_eq!(ontology.files(), files);
    assert_eq!(lines(&ontology, "r Domain A"), [2]);
    let shared = ontology.find_stated("A SubClassOf B").unwrap();
    let sources: Vec<_> = ontology.sources(shared).map(|it| (it.file, it.line.unwrap())).collect();
    assert_eq!(sources, [(&*files[0], 2), (&*files[1], 3)]);
    // The two individuals called _:x are not the same one.
    assert_eq!(ontology.axioms().len(), 4);
}

#[test]
fn a_missing_import_is_named_with_the_ways_out() {
    let root =
        "Ontology(\nImport(<http://e/gone>)\nImport(<http://e/unlisted>) SubClassOf(<A> <B>))";
    let folder = folder(&[("other/catalog.xml", CATALOG), ("root.ofn", root)]);
    let (root, catalog) = (folder.path().join("root.ofn"), folder.path().join("other/catalog.xml"));

    let error = Loader::default().load(&root).unwrap_err();
    assert!(matches!(&error, ReadError::MissingImport { iri, .. } if iri == "http://e/gone"));
    let advice = [
        "root.ofn:2:",
        "root.ofn:3:",
        "<http://e/unlisted>",
        "there is no",
        "catalog-v001.xml",
        "--catalog",
        "--ignore-missing-imports",
    ];
    assert_mentions(&error.to_string(), &advice);

    let ontology =
        Loader::default().catalog(catalog).ignore_missing_imports(true).load(&root).unwrap();
    assert_eq!(ontology.axioms().len(), 1);
    let skipped: Vec<_> = ontology.skipped().iter().map(|it| (it.kind, it.line)).collect();
    assert_eq!(skipped, [(SkippedKind::Import, Some(2)), (SkippedKind::Import, Some(3))]);
    assert_mentions(&ontology.warnings()[0], &["<http://e/gone>", "gone.owl, which is not there"]);
    assert_mentions(&ontology.warnings()[1], &["<http://e/unlisted>", "has no entry for it"]);
}

#[test]
fn a_file_iri_is_followed() {
    let folder = folder(&[MORE]);
    let iri = format!("file:///{}", folder.path().join(MORE.0).display()).replace(' ', "%20");
    assert_eq!(read(format!("Ontology(Import(<{iri}>))")).axioms().len(), 1);
}

#[test]
fn a_broken_import_or_catalog_is_an_error_even_when_missing_ones_are_not() {
    for (name, text, place) in [
        (MORE.0, "Ontology(\nSubClassOf(<A>))", "more.ofn:2:15"),
        (FILES[0].0, "<catalog>\n<uri", "catalog-v001.xml:2:1"),
    ] {
        let folder = folder(&[&FILES[..], &[(name, text)]].concat());
        let loaded =
            Loader::default().ignore_missing_imports(true).load(folder.path().join("root.owl"));
        assert_mentions(&loaded.unwrap_err().to_string(), &[place]);
    }
}

#[test]
fn a_catalog_follows_the_oasis_rules() {
    let (right, wrong) = (
        "<uri name='http://e/a/my b.ofn' uri='right.ofn'/>",
        "<uri name='http://e/a/my b.ofn' uri='../wrong.ofn'/>",
    );
    let catalog =
        |attributes: &str, entries: &str| format!("<catalog {attributes}>{entries}</catalog>");
    let rewrite = |start: &str, prefix: &str| {
        format!("<rewriteURI uriStartString='{start}' rewritePrefix='{prefix}'/>")
    };
    let next = |name: &str| format!("<nextCatalog catalog='lib/{name}.xml'/>");
    let cases = [
        catalog("xml:base='lib/'", right),
        catalog(
            "xml:base='lib/ignored.xml'",
            &format!("<group xml:base=''>{right}{wrong}</group>"),
        ),
        catalog(
            "xml:base='other/'",
            &format!("<group xml:base='x/'/><group xml:base='../lib/'>{right}</group>"),
        ),
        catalog("", "<uri xml:base='lib/' name='http://e/a/my%20b.ofn' uri='file:right.ofn'/>"),
        catalog("xml:base='file://localhost/FOLDER/lib/'", right),
        catalog(
            "xml:base='http://far/'",
            "<uri name='http://e/a/my b.ofn' uri='file:///FOLDER/lib/right.ofn'/>",
        ),
        catalog(
            "",
            &[
                rewrite("http://e/", "x/"),
                rewrite("http://e/a/my b", "lib/right"),
                rewrite("http://e/a/", "y/"),
            ]
            .concat(),
        ),
        catalog("xml:base='lib/'", &format!("{}{right}", rewrite("http://e/a/my b", "../wrong"))),
        catalog(
            "",
            "<uriSuffix uriSuffix='.ofn' uri='wrong.ofn'/><uriSuffix uriSuffix='b.ofn' uri='lib/right.ofn'/>",
        ),
        catalog(
            "",
            &[next("gone"), next("../catalog-v001"), next("right"), next("wrong")].concat(),
        ),
        catalog(
            "",
            &(next("wrong") + "<delegateURI uriStartString='http://e/' catalog='lib/right.xml'/>"),
        ),
        catalog("xml:base='lib/'", &format!("<extension>{wrong}</extension>{right}")),
    ];
    for text in cases {
        let folder = folder(&[
            ("root.ofn", "Ontology(Import(<http://e/a/my%20b.ofn>))"),
            ("lib/right.ofn", "(implies A B)"),
            ("wrong.ofn", "(implies B A)"),
            ("other/empty", ""),
            ("lib/right.xml", &catalog("", right)),
            ("lib/wrong.xml", &catalog("", wrong)),
        ]);
        let text = text.replace("FOLDER", folder.path().to_str().unwrap().trim_start_matches('/'));
        std::fs::write(folder.path().join("catalog-v001.xml"), &text).unwrap();
        assert_eq!(
            axioms(&load(folder.path().join("root.ofn"))),
            ["SubClassOf(<A> <B>)"],
            "{text}"
        );
    }
}
