//! Patches and documents without some axioms.

use std::path::Path;
use std::process::Command;

use elpin::{AxiomId, Ontology, RemovalError};

use crate::*;

const TEXTS: [&str; 3] =
    ["mapping.obo", "roles.krss", "sct2_sRefset_OWLExpressionSnapshot_TEST.txt"];

fn found(ontology: &Ontology, axioms: &[&str]) -> Vec<AxiomId> {
    axioms
        .iter()
        .map(|text| ontology.find_stated(text).unwrap_or_else(|error| panic!("{error}")))
        .collect()
}

fn without(text: &str, axioms: &[&str]) -> String {
    let ontology = read(text);
    let axioms = found(&ontology, axioms);
    String::from_utf8(ontology.document_without(&axioms).unwrap()).unwrap()
}

fn others(ontology: &Ontology, removed: &[AxiomId]) -> Vec<String> {
    sorted(ontology.axioms().filter(|it| !removed.contains(it)).map(|it| ontology.functional(it)))
}

/// Applies a patch to the files of a temporary folder, to which its paths lead from one above.
fn apply(patch: &str, folder: &Path) {
    let name = folder.file_name().unwrap().to_str().unwrap();
    let header = patch.lines().find(|line| line.starts_with("--- ")).unwrap();
    let steps = header.split('/').position(|step| step == name).unwrap();
    std::fs::write(folder.join("repair.patch"), patch).unwrap();
    let mut git = Command::new("git");
    git.args(["-c", "core.autocrlf=false", "apply", &format!("-p{}", steps + 1), "repair.patch"]);
    let output = git.current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}\n{patch}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn any_axioms_can_be_removed_in_any_syntax() {
    let mut random = fastrand::Rng::with_seed(1);
    for name in CONSTRUCTS.into_iter().chain(TEXTS) {
        let ontology = load(data(name));
        let mut sets: Vec<Vec<AxiomId>> = ontology.axioms().map(|axiom| vec![axiom]).collect();
        sets.extend((0..10).map(|_| ontology.axioms().filter(|_| random.bool()).collect()));
        sets.push(ontology.axioms().collect());
        for removed in sets {
            let document =
                ontology.document_without(&removed).unwrap_or_else(|error| panic!("{error}"));
            let after = read(document);
            assert_eq!(axioms(&after), others(&ontology, &removed), "{name}");
            assert_eq!(after.warnings(), [""; 0], "{name}");
            assert_eq!(
                after.label("http://example.org/all#B"),
                ontology.label("http://example.org/all#B")
            );
        }
    }
}

#[test]
fn git_makes_the_same_document_from_the_patch() {
    let mut random = fastrand::Rng::with_seed(2);
    let tight = "(implies A B)\n(implies B\n C) (implies C D)\n\n\n\n\n\n\n\n(implies D E)\n(implies E F)\n";
    let files = CONSTRUCTS[..3]
        .iter()
        .chain(&TEXTS)
        .map(|name| std::fs::read_to_string(data(name)).unwrap());
    for text in files.chain(vec![tight.to_owned(); 4]) {
        let windows = format!("\u{feff}{}", text.replace("\r\n", "\n").replace('\n', "\r\n"));
        for text in [&text, text.trim_end(), &windows, windows.trim_end()] {
            let folder = folder(&[("my file.owl", text)]);
            let path = folder.path().join("my file.owl");
            let ontology = load(&path);
            let count = random.usize(1..=ontology.axioms().len().min(8));
            let removed = random.choose_multiple(ontology.axioms(), count);
            let document = String::from_utf8(ontology.document_without(&removed).unwrap()).unwrap();
            apply(&ontology.patch_without(&removed).unwrap(), folder.path());
            assert_eq!(std::fs::read_to_string(path).unwrap(), document);
        }
    }
}

#[test]
fn nothing_but_the_statements_goes() {
    let cases: [(&str, &[&str], &str); 5] = [
        (
            "Ontology(\n  SubClassOf(<A>\n    <B>)\n  SubClassOf(<B> <C>) SubClassOf(<A> <B>) # why\n)",
            &["A SubClassOf B"],
            "Ontology(\n  SubClassOf(<B> <C>) # why\n)",
        ),
        (
            "[Term]\r\nid: A\r\nintersection_of: B ! b\r\nname: a\r\nintersection_of: r C\r\nis_a: B",
            &["A EquivalentTo B and r some C"],
            "[Term]\r\nid: A\r\nname: a\r\nis_a: B",
        ),
        (
            "ontology: o\nowl-axioms: Ontology(\\nSubClassOf(<A> <B>)\\nSubClassOf(<B> <C>)\\n)\n",
            &["A SubClassOf B"],
            "ontology: o\nowl-axioms: Ontology(\\nSubClassOf(<B> <C>)\\n)\n",
        ),
        (
            "(define-primitive-role r :parent s :transitive t :domain A)\n",
            &["Transitive: r", "r Domain A"],
            "(define-primitive-role r :parent s)\n",
        ),
        (
            "Prefix: : <e:>\nClass: A\n  SubClassOf: B, C, D\n  DisjointWith: E\n",
            &["e:A SubClassOf e:B", "e:A SubClassOf e:D", "e:A DisjointWith e:E"],
            "Prefix: : <e:>\nClass: A\n  SubClassOf: C\n",
        ),
    ];
    for (text, axioms, expected) in cases {
        assert_eq!(without(text, axioms), expected);
    }
}

#[test]
fn an_earlier_version_of_an_rf2_row_does_not_come_back() {
    let header = "id\teffectiveTime\tactive\towlExpression\n";
    let text = format!("{header}a\t2020\t1\tSubClassOf(:1 :2)\na\t2021\t1\tSubClassOf(:1 :3)\n");
    assert_eq!(without(&text, &["1 SubClassOf 3"]), header);
}

#[test]
fn rdf_keeps_other_annotations_shared_nodes_and_the_kinds_of_properties() {
    let text = std::fs::read_to_string(data("constructs/all.owl")).unwrap();
    let after = without(&text, &["A SubClassOf B"]);
    assert_mentions(&after, &["<rdf:RDF", ">where<", ">checked<"]);
    assert!(!after.contains(">why<") && !after.contains(">nested<"));

    let text = "@prefix : <http://e/> . :A rdfs:subClassOf _:x . :B rdfs:subClassOf _:x .
                _:x owl:complementOf :C . :r a owl:TransitiveProperty ; rdfs:domain :A .";
    let expected = functional("SubClassOf(:B ObjectComplementOf(:C)) ObjectPropertyDomain(:r :A)");
    assert_eq!(
        axioms(&read(without(text, &["A SubClassOf not C", "Transitive: r"]))),
        axioms(&read(expected))
    );
}

#[test]
fn a_patch_reaches_the_imports_and_a_document_cannot() {
    let folder = folder(&[
        ("root.ofn", "Ontology(Import(<lib/more.krss>)\nSubClassOf(<A> <B>)\n)\n"),
        ("lib/more.krss", "(implies A B)\n(implies B C)\n"),
    ]);
    let ontology = load(folder.path().join("root.ofn"));
    let removed = found(&ontology, &["A SubClassOf B"]);
    assert_mentions(
        &ontology.document_without(&removed).unwrap_err().to_string(),
        &["more.krss", "patch"],
    );
    apply(&ontology.patch_without(&removed).unwrap(), folder.path());
    assert_eq!(axioms(&load(folder.path().join("root.ofn"))), ["SubClassOf(<B> <C>)"]);
    assert!(matches!(ontology.patch_without(&removed), Err(RemovalError::Changed { .. })));
}

#[test]
fn a_file_that_no_patch_fits_can_still_be_written_anew() {
    let rootless =
        "<rdf:Description xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' rdf:about='e:A'
        xmlns:s='http://www.w3.org/2000/01/rdf-schema#'>
        <s:subClassOf rdf:resource='e:B'/><s:subClassOf rdf:resource='e:C'/></rdf:Description>";
    let cases: [(&[u8], &str); 3] = [
        (&gzipped(b"(implies A B) (implies B C)"), "gzipped"),
        (b"(implies A B) (implies B \xC9)", "not in UTF-8"),
        (rootless.as_bytes(), "RDF"),
    ];
    for (bytes, reason) in cases {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        let ontology = load(&file);
        let first: Vec<AxiomId> = ontology.axioms().take(1).collect();
        assert_mentions(&ontology.patch_without(&first).unwrap_err().to_string(), &[reason]);
        assert_eq!(
            axioms(&read(ontology.document_without(&first).unwrap())),
            others(&ontology, &first)
        );
    }
}

#[test]
fn a_patch_for_a_file_elsewhere_starts_at_the_top_of_its_work_tree() {
    let folder = folder(&[(".git/HEAD", ""), ("src/a.krss", "(implies A B)\n")]);
    let ontology = load(folder.path().join("src/a.krss"));
    let patch = ontology.patch_without(&found(&ontology, &["A SubClassOf B"])).unwrap();
    let (advice, diff) = patch.split_once("\n\n").unwrap();
    let way = advice.strip_prefix("Apply this patch in the folder ").unwrap();
    assert_eq!(Path::new(way).canonicalize().unwrap(), folder.path().canonicalize().unwrap());
    assert!(diff.starts_with("--- a/src/a.krss\n"), "{diff}");
}

#[test]
fn statements_are_found_far_into_a_streamed_file() {
    let ofn =
        functional(&(0..20_000).map(|at| format!("SubClassOf(:C{at} :D)\n")).collect::<String>());
    let obo: String = (0..20_000).map(|at| format!("[Term]\nid: C{at}\nis_a: D\n")).collect();
    for (text, old, new) in
        [(ofn, "SubClassOf(:C19000 :D)\n", ""), (obo, "C19000\nis_a: D\n", "C19000\n")]
    {
        assert!(without(&text, &["C19000 SubClassOf D"]) == text.replace(old, new));
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_is_read_only_once() {
    let folder = folder(&[]);
    let path = folder.path().join("pipe");
    assert!(Command::new("mkfifo").arg(&path).status().unwrap().success());
    let ontology = std::thread::scope(|scope| {
        scope.spawn(|| std::fs::write(&path, "(implies A B)\n(implies B C)\n").unwrap());
        load(&path)
    });
    // To open it again would now fail, where it would otherwise hang.
    std::fs::remove_file(&path).unwrap();
    let removed = found(&ontology, &["A SubClassOf B"]);
    assert_eq!(ontology.document_without(&removed).unwrap(), b"(implies B C)\n");
    assert_mentions(&ontology.patch_without(&removed).unwrap_err().to_string(), &["not a file"]);
}
