//! Output that cannot be written: a true status, and nothing of the user's lost.

use crate::Workspace;

const COMMANDS: [&str; 7] = [
    "explain heart.ofn endocarditis disease",
    "check heart.ofn",
    "repair heart-broken.ofn --unsatisfiable",
    "classify heart.ofn",
    "encode heart.ofn endocarditis disease",
    "sample heart.ofn",
    "chains",
];

#[test]
fn a_closed_pipe_is_quiet() {
    let workspace = Workspace::new();
    workspace.clique();
    let run =
        workspace.shell("(elpin explain clique.ofn C0 C1 --all; echo $? >status) | head -n 1");
    assert_eq!((run.out.as_str(), run.errors.as_str()), ("C0 SubClassOf C1\n", ""));
    assert_eq!(workspace.read("status"), "0\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let workspace = Workspace::new();
    for command in COMMANDS {
        for (redirection, name) in [(">", "standard output"), ("--output", "/dev/full")] {
            let line = format!("elpin {command} {redirection} /dev/full");
            workspace.shell(&line).ends_with(2).says(&format!("cannot write {name}: No space"));
        }
    }
}

#[test]
fn a_write_that_fails_midway_leaves_the_old_file() {
    let workspace = Workspace::new();
    workspace.write("old.txt", "mine");
    let before = workspace.file_names();
    let with_report = "check heart.ofn --report html=old.txt".to_owned();
    let with_document = "repair heart-broken.ofn --unsatisfiable --write old.txt".to_owned();
    let commands = COMMANDS.map(|command| format!("{command} --output old.txt"));
    for command in commands.into_iter().chain([with_report, with_document]) {
        let line = format!("trap '' XFSZ; ulimit -f 0; elpin {command}");
        workspace.shell(&line).ends_with(2).says("cannot write old.txt");
        assert_eq!(
            (workspace.read("old.txt").as_str(), &workspace.file_names()),
            ("mine", &before)
        );
    }
}

#[test]
fn an_unwritable_output_or_an_input_is_refused() {
    let workspace = Workspace::new();
    workspace.shell("echo mine > locked && chmod a-w locked && ln -s heart.ofn link").ends_with(0);
    let heart = workspace.read("heart.ofn");
    for (output, message) in [
        ("no/such/folder", "cannot write no/such/folder"),
        (".", "cannot write ."),
        ("locked", "cannot write locked: permission denied"),
        ("heart.ofn", "it is an input"),
        ("link", "it is an input"),
    ] {
        workspace
            .shell(&format!("elpin check heart.ofn --output {output}"))
            .ends_with(2)
            .says(message);
    }
    assert_eq!((workspace.read("heart.ofn"), workspace.read("locked")), (heart, "mine\n".into()));
}
