//! A baseline is read with its own imports, or the verdict says that it was not.

use serde_json::json;

use crate::Workspace;

const EDIT: &str = "Import(<http://example.org/upper>) SubClassOf(:A :B) SubClassOf(:A :C)";

/// Two checkouts, `old` and `new`, that differ by a mistake in an import.
fn versions(catalog: &str, way_to_upper: &str) -> Workspace {
    let workspace = Workspace::new();
    for (version, upper) in [("old", "SubClassOf(:B :D)"), ("new", "DisjointClasses(:B :C)")] {
        workspace.shell(&format!("mkdir -p {version}/src/maps")).ends_with(0);
        workspace.ontology(&format!("{version}/src/edit.ofn"), EDIT);
        workspace.ontology(&format!("{version}/src/upper.ofn"), upper);
        let entries = format!(
            r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
               <uri name="http://example.org/upper" uri="{way_to_upper}upper.ofn"/></catalog>"#
        );
        workspace.write(&format!("{version}/{catalog}"), &entries);
    }
    workspace
}

#[test]
fn a_mistake_in_an_import_is_new_wherever_the_catalog_lies() {
    let check = "elpin check new/src/edit.ofn --baseline old/src/edit.ofn --only-new";
    versions("src/catalog-v001.xml", "").shell(check).ends_with(1).prints("NEW B DisjointWith C");
    for (catalog, way) in [
        ("src/catalog-v001.xml", ""),
        ("src/mine.xml", ""),
        ("src/maps/mine.xml", "../"),
        ("mine.xml", "src/"),
    ] {
        let run = versions(catalog, way).shell(&format!("{check} --catalog new/{catalog}"));
        assert!(!run.ends_with(1).prints("NEW B DisjointWith C").out.contains("shares"));
    }
}

#[test]
fn the_catalog_of_a_baseline_can_be_named() {
    let workspace = versions("src/catalog-v001.xml", "");
    let check = "cp old/src/edit.ofn copy.ofn && elpin check new/src/edit.ofn --baseline copy.ofn";
    let line = format!("{check} --only-new --baseline-catalog old/src/catalog-v001.xml");
    workspace.shell(&line).ends_with(1);
}

#[test]
fn the_verdict_says_when_imports_are_shared() {
    let workspace = versions("src/catalog-v001.xml", "");
    for copy in ["copy.ofn", "new/src/copy.ofn"] {
        workspace.ontology(copy, EDIT);
        let check = format!("elpin check new/src/edit.ofn --baseline {copy} --only-new --format");
        for format in ["text", "markdown", "github", "junit", "html"] {
            let run = workspace.shell(&format!("{check} {format}")).ends_with(0);
            run.prints("; the baseline shares 1 import file").prints("upper.ofn");
        }
        workspace.shell(&format!("{check} sarif")).prints("the same import files");
        let answer = workspace.shell(&format!("{check} json")).json();
        assert_eq!(answer["shared_imports"], json!(["new/src/upper.ofn"]));
    }
}

#[test]
fn a_revision_sees_a_change_in_an_import() {
    let workspace = versions("src/catalog-v001.xml", "");
    let commit = "git add -A && git -c user.name=x -c user.email=x@example.org commit -qm x";
    let history = format!("cd old && git init -q && {commit} && cp ../new/src/* src; {commit}");
    workspace.shell(&history).ends_with(0);
    let run = workspace.shell("cd old && elpin check src/edit.ofn --baseline HEAD^ --only-new");
    assert!(!run.ends_with(1).prints("NEW B DisjointWith C").out.contains("shares"));
}

#[test]
fn the_imports_of_a_baseline_are_inputs() {
    let check = "elpin check new/src/edit.ofn --baseline old/src/edit.ofn -o old/src/upper.ofn";
    versions("src/catalog-v001.xml", "").shell(check).ends_with(2).says("it is an input");
}
