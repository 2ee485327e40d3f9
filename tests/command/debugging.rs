//! `check` and `repair`.

use crate::Workspace;

const REPAIR: &str = "elpin repair heart-broken.ofn --unsatisfiable --trust heart.ofn";

#[test]
fn a_patch_or_a_written_file_passes_the_check() {
    let workspace = Workspace::new();
    let broken = workspace.read("heart-broken.ofn");
    workspace.shell("elpin check heart-broken.ofn").ends_with(1);
    workspace.shell(&format!("{REPAIR} --write repaired.ofn")).ends_with(0);
    workspace.shell("elpin check repaired.ofn").ends_with(0);
    assert_eq!(workspace.read("heart-broken.ofn"), broken);

    workspace.shell(&format!("git init -q && {REPAIR} --format patch | git apply")).ends_with(0);
    let expected = broken.replace("SubClassOf(:Carditis :Heart)\n", "");
    assert_eq!(workspace.read("heart-broken.ofn"), expected);
    assert_eq!(workspace.read("repaired.ofn"), expected);
}

#[test]
fn without_a_repair_nothing_is_written() {
    let workspace = Workspace::new();
    let before = workspace.file_names();
    let line = format!(
        "{REPAIR} --keep 'carditis SubClassOf organ' --write new.ofn --format patch -o new.diff"
    );
    workspace.shell(&line).ends_with(1).says("No repair exists");
    workspace.shell(&format!("{REPAIR} --pick 2 --write new.ofn")).ends_with(2).says("--pick 2");
    assert_eq!(workspace.file_names(), before);
}

#[test]
fn equivalences_pass_as_in_robot() {
    let workspace = Workspace::new();
    workspace.ontology("asserted.ofn", "EquivalentClasses(:A :B)");
    workspace.ontology("inferred.ofn", "SubClassOf(:A :B) SubClassOf(:B :A)");
    for (allowed, statuses) in [("all", [0, 0]), ("asserted-only", [0, 1]), ("none", [1, 1])] {
        for (file, status) in ["asserted.ofn", "inferred.ofn"].into_iter().zip(statuses) {
            let line = format!("elpin check {file} --equivalent-classes-allowed {allowed}");
            workspace.shell(&line).ends_with(status);
        }
    }
}

#[test]
fn only_a_new_failure_fails_against_a_baseline() {
    let workspace = Workspace::new();
    workspace.ontology("old.ofn", "SubClassOf(:A owl:Nothing) SubClassOf(:B :C)");
    workspace.ontology("same.ofn", "SubClassOf(:A owl:Nothing) SubClassOf(:B :D)");
    workspace.ontology("worse.ofn", "SubClassOf(:A owl:Nothing) SubClassOf(:B :A)");
    workspace.shell("elpin check same.ofn --baseline old.ofn").ends_with(1);
    workspace.shell("elpin check same.ofn --baseline old.ofn --only-new").ends_with(0);
    workspace
        .shell("elpin check worse.ofn --baseline old.ofn --only-new")
        .ends_with(1)
        .prints("NEW B SubClassOf A");
}

#[test]
fn a_bad_rule_is_an_error_and_a_broken_one_a_failure() {
    let workspace = Workspace::new();
    for (rule, status, message) in [
        ("must heart SubClassOf orgn", 2, "my.rules:2:23: unknown class"),
        ("must heart SubClassOf lines only organ", 2, "my.rules:2:6: ObjectAllValuesFrom"),
        ("must not heart SubClassOf organ", 1, "Must not follow, but does"),
        ("must organ SubClassOf heart", 1, "Must follow, but does not"),
    ] {
        workspace.write("my.rules", &format!("# Mine\n{rule}\n"));
        workspace
            .shell("elpin check heart.ofn --expect my.rules 2>&1")
            .ends_with(status)
            .prints(message);
    }
}
