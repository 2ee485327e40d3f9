//! Releases of SNOMED CT as they are downloaded, and extensions on top of them.

use std::io::{Cursor, Write};

use elpin::{Loader, Ontology};
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

use crate::{assert_mentions, axioms, folder, functional, load, read, refusal};

/// A row is an id, a year, whether it is active, and the two sides of a subclass axiom.
fn reference_set(rows: &[(&str, u32, u8, u32, u32)]) -> String {
    let header = "id\teffectiveTime\tactive\tmoduleId\trefsetId\treferencedComponentId\t\
                  owlExpression\r\n";
    rows.iter().fold(header.to_owned(), |text, (id, year, active, sub, sup)| {
        format!(
            "{text}{id}\t{year}0101\t{active}\t1\t733073007\t{sub}\tSubClassOf(:{sub} :{sup})\r\n"
        )
    })
}

/// A row is an id, a year, whether it is active, a concept and its fully specified name.
fn descriptions(rows: &[(u32, u32, u8, u32, &str)]) -> String {
    let header = "id\teffectiveTime\tactive\tconceptId\tlanguageCode\ttypeId\tterm\r\n";
    rows.iter().fold(header.to_owned(), |text, (id, year, active, concept, term)| {
        format!("{text}{id}\t{year}0101\t{active}\t{concept}\ten\t900000000000003001\t{term}\r\n")
    })
}

const SNAPSHOT: &str = "int/Snapshot/Terminology/sct2_sRefset_OWLExpressionSnapshot_INT_2025.txt";
const FULL: &str = "int/Full/Terminology/sct2_sRefset_OWLExpressionFull_INT_2025.txt";
const TERMS: &str = "int/Snapshot/Terminology/sct2_Description_Snapshot-en_INT_2025.txt";
const STATED: &str = "int/Snapshot/Terminology/sct2_StatedRelationship_Snapshot_INT_2025.txt";
const DELTA: &str = "xx/Delta/Terminology/xsct2_sRefset_OWLExpressionDelta_XX_2026.txt";

type Files = Vec<(&'static str, String)>;

fn edition() -> Files {
    vec![
        (
            SNAPSHOT,
            reference_set(&[("a", 2025, 1, 1, 2), ("b", 2025, 1, 2, 3), ("c", 2025, 0, 3, 4)]),
        ),
        (FULL, reference_set(&[("z", 2020, 1, 8, 9), ("z", 2019, 0, 8, 7)])),
        (TERMS, descriptions(&[(11, 2025, 1, 1, "Heart"), (12, 2025, 1, 2, "Organ")])),
        (STATED, "id\teffectiveTime\tactive\r\n5\t20190731\t0\r\n".to_owned()),
        ("__MACOSX/._sct2_sRefset_OWLExpressionSnapshot_INT_2025.txt", "\0\0".to_owned()),
    ]
}

fn unpacked(files: &Files) -> tempfile::TempDir {
    folder(&files.iter().map(|(name, text)| (*name, text.as_str())).collect::<Vec<_>>())
}

fn zipped(files: &Files, method: CompressionMethod) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(*name, SimpleFileOptions::default().compression_method(method)).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The axioms, each as the digits of its two sides.
fn pairs(ontology: &Ontology) -> Vec<String> {
    axioms(ontology).iter().map(|it| it.matches(char::is_numeric).collect()).collect()
}

#[test]
fn a_zip_or_a_folder_gives_its_snapshot() {
    let zips = [CompressionMethod::Deflated, CompressionMethod::Stored];
    let [deflated, stored] = zips.map(|method| read(zipped(&edition(), method)));
    for ontology in [deflated, stored, load(unpacked(&edition()).path())] {
        assert_eq!(pairs(&ontology), ["12", "23"]);
        assert_eq!(ontology.label("http://snomed.info/id/1"), Some("Heart"));
        assert_eq!(ontology.warnings(), [""; 0]);
        let source =
            ontology.sources(ontology.find_stated("Organ SubClassOf 3").unwrap()).next().unwrap();
        assert!(source.file.replace('\\', "/").ends_with(SNAPSHOT) && source.line == Some(3));
    }
    assert_eq!(pairs(&load(unpacked(&edition()[1..].to_vec()).path())), ["89"]);
}

#[test]
fn the_later_row_wins_whichever_release_has_it() {
    let rows =
        [("a", 2024, 0, 1, 2), ("b", 2026, 0, 2, 3), ("c", 2026, 1, 3, 5), ("d", 2026, 1, 5, 6)];
    let renamed = descriptions(&[(11, 2026, 0, 1, "Heart"), (13, 2026, 1, 1, "Ticker")]);
    let terms = "xx/Delta/Terminology/sct2_Description_Delta-en_XX_2026.txt";
    let both =
        unpacked(&[edition(), vec![(DELTA, reference_set(&rows)), (terms, renamed)]].concat());
    let [int, xx] = ["int", "xx"].map(|name| both.path().join(name));
    let on_top = |below, above| Loader::default().with(above).load(below).unwrap();
    for ontology in [on_top(&int, &xx), on_top(&xx, &int), load(both.path())] {
        assert_eq!(pairs(&ontology), ["12", "35", "56"]);
        assert_eq!(ontology.label("http://snomed.info/id/1"), Some("Ticker"));
        assert!(ontology.imported_axioms().is_empty() && ontology.skipped().is_empty());
    }
    assert_mentions(&load(xx).skipped()[0].description, &["only a Delta"]);
}

#[test]
fn a_row_that_hides_an_earlier_one_cannot_be_deleted() {
    let both =
        unpacked(&[edition(), vec![(DELTA, reference_set(&[("b", 2026, 1, 2, 4)]))]].concat());
    let ontology = load(both.path());
    let error =
        ontology.patch_without(&[ontology.find_stated("2 SubClassOf 4").unwrap()]).unwrap_err();
    assert_mentions(&error.to_string(), &["shares row ids", "inactivate"]);
}

#[test]
fn a_further_file_of_any_syntax_is_no_import_but_has_its_own() {
    let mine = functional("Import(<http://e/upper>) SubClassOf(:Mine <http://snomed.info/id/1>)");
    let catalog = "<catalog><uri name='http://e/upper' uri='upper.krss'/></catalog>".to_owned();
    let further = vec![
        ("my/a.ofn", mine),
        ("my/catalog-v001.xml", catalog),
        ("my/upper.krss", "(implies P Q)".into()),
    ];
    let all = unpacked(&[edition(), further].concat());
    let loader = Loader::default().with(all.path().join("my/a.ofn"));
    let ontology = loader.clone().with(all.path().join("my/../my/a.ofn")).load(all.path()).unwrap();
    assert_eq!((ontology.files().len(), ontology.axioms().len()), (3, 4));
    assert_eq!(ontology.imported_axioms(), [ontology.find_stated("P SubClassOf Q").unwrap()]);
}

#[test]
fn an_id_may_have_any_term_after_it() {
    let ontology = read(zipped(&edition(), CompressionMethod::Stored));
    let axiom = ontology.find_stated("1 SubClassOf 2").unwrap();
    for text in [
        "1 |Heart| SubClassOf 2 |Organ|",
        "1|Heart and some other (body structure)| SubClassOf 2 | Baker's organ, left |",
        "1 |Heart| SubClassOf 2 |Term that has the word SubClassOf|",
        "'1 |Organ|' SubClassOf sct:2 |Heart|",
    ] {
        assert_eq!(ontology.find_stated(text).unwrap_or_else(|error| panic!("{error}")), axiom);
    }
    assert!(ontology.find_stated("7 |Heart| SubClassOf 2").is_err());
}

#[test]
fn active_stated_relationships_are_not_passed_over_in_silence() {
    let mut files = edition();
    files[3].1.push_str("6\t20180731\t1\r\n");
    let ontology = load(unpacked(&files).path());
    assert_mentions(
        &ontology.skipped()[0].description,
        &["the active stated relationships in ", "_INT_2025.txt (1), which are not in OWL"],
    );
    let old = zipped(&files[2..].to_vec(), CompressionMethod::Deflated);
    assert_mentions(&refusal(old), &["no OWL reference set", "OWL toolkit"]);
}

#[test]
fn the_concept_files_tell_of_a_missing_edition_and_of_inactive_concepts() {
    let concepts = |rows: &[(u32, u32, u8)]| {
        let row = |(id, year, active): &_| format!("{id}\t{year}0101\t{active}\r\n");
        "id\teffectiveTime\tactive\r\n".to_owned() + &String::from_iter(rows.iter().map(row))
    };
    let further = vec![
        ("int/Snapshot/sct2_Concept_Snapshot.txt", concepts(&[1, 2, 3].map(|id| (id, 2025, 1)))),
        ("xx/sct2_sRefset_OWLExpressionSnapshot.txt", reference_set(&[("d", 2026, 1, 5, 2)])),
        ("xx/sct2_Concept_Snapshot.txt", concepts(&[(5, 2026, 1)])),
        ("yy/sct2_Concept_Delta.txt", concepts(&[(3, 2026, 0)])),
    ];
    let all = unpacked(&[edition(), further].concat());
    let [int, xx, yy] = ["int", "xx", "yy"].map(|name| all.path().join(name));
    assert_mentions(&load(&xx).skipped()[0].description, &["(1, such as 2)"]);
    // A lone reference set says nothing of its concepts.
    for below in [int.clone(), all.path().join(SNAPSHOT)] {
        assert_eq!(Loader::default().with(&xx).load(below).unwrap().warnings(), [""; 0]);
    }
    let inactivated = Loader::default().with(yy).load(int).unwrap();
    assert_mentions(&inactivated.warnings()[0], &["inactive concepts (1, such as 3)"]);
    assert_eq!((pairs(&inactivated).len(), inactivated.skipped().len()), (2, 0));
}

#[test]
fn what_a_header_imports_must_be_among_the_releases() {
    let header =
        |id, text| reference_set(&[(id, 2025, 1, 0, 0)]).replace("SubClassOf(:0 :0)", text);
    let both = unpacked(&vec![
        (SNAPSHOT, header("h", "Ontology(<http://e/int>)")),
        (DELTA, header("i", "Ontology(<http://e/xx> Import(<http://e/int>))")),
    ]);
    assert!(load(both.path()).skipped().is_empty());
    let alone = load(both.path().join(DELTA));
    assert_mentions(&alone.skipped()[0].description, &["the import <http://e/int>"]);
}

#[test]
fn the_old_word_for_the_role_group_is_its_concept() {
    let rows = reference_set(&[("a", 2018, 1, 1, 2), ("b", 2019, 1, 1, 3)])
        .replace(":2)", "ObjectSomeValuesFrom(:roleGroup :4))")
        .replace(":3)", "ObjectSomeValuesFrom(:609096000 :4))");
    assert_eq!(pairs(&read(rows)), ["16090960004"]);
}

#[test]
fn a_damaged_or_foreign_archive_is_refused() {
    let mut zip = zipped(&edition(), CompressionMethod::Stored);
    assert_mentions(&refusal(&zip[..zip.len() / 2]), &["zip archive", "truncated"]);
    let at = zip.windows(5).position(|it| it == b":2 :3").unwrap();
    zip[at + 1] = b'7';
    assert_mentions(&refusal(zip), &[SNAPSHOT, "damaged"]);
    let other = zipped(&vec![("o.ofn", functional(""))], CompressionMethod::Deflated);
    assert_mentions(&refusal(other), &["no SNOMED CT release"]);
}

#[test]
fn a_bad_row_is_named_in_its_own_file() {
    let bad = reference_set(&[("d", 2026, 1, 5, 6)]).replace(":6", "");
    let error =
        refusal(zipped(&[edition(), vec![(DELTA, bad)]].concat(), CompressionMethod::Stored));
    assert_mentions(&error, &[&format!("in/{DELTA}:2:")]);
}
