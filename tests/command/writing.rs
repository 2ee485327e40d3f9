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

#[test]
fn a_closed_pipe_keeps_the_status_of_every_command() {
    let workspace = Workspace::new();
    // Far more than any buffer holds comes before the row that decides.
    workspace.write("rows.tsv", &("heart\torgan\n".repeat(3000) + "organ\theart\n"));
    workspace.write("true.tsv", &"heart\torgan\n".repeat(3000));
    workspace.write("satisfiable.gcnf", "p gcnf 1 1 1\n{1} 1 0\n");
    workspace.write("clash.gcnf", "p gcnf 1 2 2\n{1} 1 0\n{2} -1 0\n");
    workspace.shell("mkfifo gone").ends_with(0);
    let negative = [
        "explain heart.ofn organ heart",
        "explain heart.ofn organ heart --all",
        "explain heart.ofn --queries rows.tsv",
        "explain heart.ofn --queries rows.tsv --all --format json",
        "check heart-broken.ofn --report html=/dev/stdout",
        "repair heart-broken.ofn --unsatisfiable --trust heart-broken.ofn",
        "mus satisfiable.gcnf",
    ];
    let positive = [
        "explain heart.ofn --queries true.tsv --all",
        "repair heart-broken.ofn --unsatisfiable --format patch --write repaired.ofn",
        "mus clash.gcnf",
        "completions bash",
        "man",
    ];
    let stopped = [("check heart.ofn -T 1e-9", 3), ("explain heart.ofn heart organ -T 1e-9", 3)];
    let answered = COMMANDS.into_iter().chain(positive).map(|it| (it, 0));
    for (command, status) in negative.map(|it| (it, 1)).into_iter().chain(answered).chain(stopped) {
        // Descriptor 4 is a pipe whose only reader has left.
        let run = workspace.shell(&format!("exec 3<>gone 4>gone 3<&-; elpin {command} >&4"));
        assert_eq!(run.status, status, "{command}: {run:#?}");
        assert!(!run.errors.contains("error"), "{command}: {run:#?}");
    }
    workspace.shell("elpin check repaired.ofn").ends_with(0);
}

#[test]
fn a_standard_stream_is_written_to_by_any_name() {
    let workspace = Workspace::new();
    workspace.shell("ln -s /dev/stderr errors && ln -s errors further").ends_with(0);
    for (name, descriptor) in
        [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/2", 2), ("further", 2)]
    {
        let check = format!("elpin check heart.ofn --output {name}");
        let line = format!(
            "(echo before >&{descriptor}; {check}; echo after >&{descriptor}) {descriptor}>log"
        );
        workspace.shell(&line).ends_with(0);
        assert_eq!(
            workspace.read("log"),
            "before\nPASSED: 26 classes, 32 axioms\nafter\n",
            "{name}"
        );
    }
    workspace.shell("echo before >log; elpin check heart.ofn -o /dev/fd/5 5>>log").ends_with(0);
    assert!(workspace.read("log").starts_with("before\nPASSED"));
}

#[test]
fn a_link_or_a_named_pipe_is_written_through_and_stays() {
    let workspace = Workspace::new();
    let setup = "mkdir in && echo old > in/old && ln -s old in/a && ln -s new in/b && mkfifo pipe";
    workspace.shell(setup).ends_with(0);
    for (link, target) in [("in/a", "in/old"), ("in/b", "in/new")] {
        workspace.shell(&format!("elpin check heart.ofn -o {link} && test -L {link}")).ends_with(0);
        assert!(workspace.read(target).starts_with("PASSED"));
    }
    let line = "cat pipe & elpin check heart.ofn -o pipe && wait && test -p pipe";
    workspace.shell(line).ends_with(0).prints("PASSED");
    workspace.shell("ln -s c c; elpin check heart.ofn -o c").ends_with(2).says("form a circle");
}

#[test]
fn one_file_cannot_be_two_outputs() {
    let workspace = Workspace::new();
    let before = workspace.file_names();
    workspace
        .shell("elpin check heart.ofn -o a --report json=./a")
        .ends_with(2)
        .says("two outputs");
    assert_eq!(workspace.file_names(), before);
}

#[test]
fn a_cell_that_would_run_as_a_formula_gets_a_warning() {
    let workspace = Workspace::new();
    workspace.write("sum.krss", "(implies A B) (implies B |=1+1|)");
    let table = workspace.shell("elpin classify sum.krss --format tsv").ends_with(0);
    table.prints("A\t=1+1\n").says("row 1 of the table starts with '='");
    workspace.shell("elpin sample sum.krss").ends_with(0).says("run it as a formula");
    workspace.write("plain.krss", "(implies A-1 |B=1|)");
    assert_eq!(workspace.shell("elpin classify plain.krss --format tsv").ends_with(0).errors, "");
}

#[test]
fn the_text_of_the_user_cannot_act_in_a_terminal_or_a_log() {
    let workspace = Workspace::new();
    let label = "::error::aorta\n::error::x\r\u{1b}[2J\u{9b}\u{2028}\u{202e} ##[error]y";
    let axioms = format!(
        "SubClassOf(:A :B) SubClassOf(:A :C) DisjointClasses(:B :C)
         SubClassOf(:A DataAllValuesFrom(:d DataOneOf(\"{label}\")))
         AnnotationAssertion(rdfs:label :A \"{label}\")"
    );
    workspace.ontology("a.ofn", &axioms);
    workspace.ontology("bad.ofn", &format!("SubClassOf(:A \"{label}\")"));
    workspace.write("label", label);
    workspace.write("rows.tsv", "B\t\u{1b}[2J##[error]\n");
    let reports = ["text", "json", "markdown", "sarif", "junit", "html", "dot"];
    let reports = reports.map(|format| format!("check a.ofn --format {format}"));
    let others = [
        "explain a.ofn A B --steps",
        "explain a.ofn B A",
        "explain a.ofn ::error::aorta B",
        "explain a.ofn --queries rows.tsv",
        "repair a.ofn --unsatisfiable",
        "classify a.ofn",
        "ignored a.ofn",
        "ignored a.ofn --format json",
        "encode a.ofn A B",
        "check bad.ofn",
        "check \"$(cat label)\"",
        "check a.ofn --format \"$(cat label)\"",
        "check a.ofn -o \"no/$(cat label)\"",
    ];
    for command in reports.iter().map(String::as_str).chain(others) {
        let printed = workspace.shell(&format!("elpin {command} 2>&1")).out;
        let acts = |line: &str| {
            line.trim_start().starts_with("::")
                || line.contains("##[")
                || line.contains(['\r', '\u{1b}', '\u{9b}', '\u{2028}', '\u{202e}'])
        };
        assert!(!printed.is_empty() && !printed.split('\n').any(acts), "{command}: {printed:?}");
    }
}
