//! Time limits, memory limits and Ctrl-C: status 3, and a whole document with what was found.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

use crate::Workspace;

fn assert_stopped(answer: &Value, reason: &str) {
    assert_eq!((&answer["stopped"], &answer["complete"]), (&reason.into(), &false.into()));
}

fn start(workspace: &Workspace, line: &str) -> Child {
    let mut elpin = Command::new(env!("CARGO_BIN_EXE_elpin"));
    elpin.args(line.split(' ')).current_dir(workspace.path());
    elpin.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn interrupt(workspace: &Workspace, child: &Child) {
    workspace.shell(&format!("kill -INT {}", child.id())).ends_with(0);
}

#[test]
fn every_engine_stops_at_the_time_limit() {
    let workspace = Workspace::new();
    workspace.clique();
    for engine in ["auto", "hgmus", "daa", "resolution", "zdd", "ocus"] {
        let line = format!(
            "elpin explain clique.ofn C0 C1 --count --engine {engine} -T 0.3 --format json"
        );
        assert_stopped(&workspace.shell(&line).ends_with(3).json(), "timeout");
    }
    let line = "elpin repair clique.ofn --unwanted 'C0 SubClassOf C1' --all -T 0.3 --format json";
    assert_stopped(&workspace.shell(line).ends_with(3).json(), "timeout");
}

/// Under `auto` an engine that leaves may free enough for the others, so its unit test has that case.
#[test]
fn an_explosive_query_stops_at_the_memory_limit_and_within_a_cap_of_the_system() {
    let workspace = Workspace::new();
    workspace.clique();
    let query = "elpin explain clique.ofn C0 C1 --count --format json --threads 2 --engine";
    for line in [
        format!("{query} zdd --max-memory 60M"),
        format!("{query} resolution --max-memory 60M"),
        format!("ulimit -v 500000 && {query} resolution"),
    ] {
        assert_stopped(&workspace.shell(&line).ends_with(3).json(), "memory");
    }
}

#[test]
fn each_command_names_the_option_that_lifts_the_limit() {
    let workspace = Workspace::new();
    workspace.clique();
    for command in [
        "explain heart.ofn heart organ",
        "check heart.ofn",
        "classify heart.ofn",
        "diff heart.ofn --baseline clique.ofn",
        "repair heart.ofn --unwanted 'heart SubClassOf organ'",
    ] {
        workspace.shell(&format!("elpin {command} -T 1e-9")).ends_with(3).says("--timeout 0 lifts");
    }
    for line in [
        "elpin explain clique.ofn C0 C1 --count --engine zdd --max-memory 60M",
        // While loading.
        "yes '(implies A B)' | elpin check - --max-memory 60M",
    ] {
        workspace.shell(line).ends_with(3).says("hint: --max-memory SIZE");
    }
}

#[test]
fn an_unfinished_count_is_a_lower_bound_beside_what_is_sure() {
    let workspace = Workspace::new();
    workspace.clique();
    workspace.ontology("entry.ofn", "SubClassOf(:A :C0)");
    let count = "elpin explain clique.ofn --with entry.ofn A C1 --count --max-memory 60M";
    workspace
        .shell(&format!("{count} --engine resolution"))
        .ends_with(3)
        .prints("A smallest MinA (2 axioms)")
        .prints("In every MinA (1 axiom)\n  A SubClassOf C0  [entry.ofn:2]")
        .prints("That count is a lower bound.");
}

#[test]
fn ctrl_c_keeps_the_minas_that_were_found() {
    let workspace = Workspace::new();
    workspace.clique();
    let mut child = start(&workspace, "explain clique.ofn C0 C1 --all --format json");
    let mut first = [0];
    child.stdout.as_mut().unwrap().read_exact(&mut first).unwrap();
    interrupt(&workspace, &child);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    let answer: Value = serde_json::from_slice(&[&first[..], &output.stdout].concat()).unwrap();
    assert_stopped(&answer, "interrupt");
    let listed = answer["minas"].as_array().unwrap().len();
    assert!(listed > 0 && answer["count"] == listed);
}

#[test]
fn ctrl_c_while_loading_is_no_pass() {
    let workspace = Workspace::new();
    let before = workspace.file_names();
    let mut child = start(&workspace, "check - --output report.txt");
    // More than a pipe holds, so elpin is reading by the time that this returns.
    let mut input = child.stdin.take().unwrap();
    input.write_all("(implies A B)\n".repeat(100_000).as_bytes()).unwrap();
    interrupt(&workspace, &child);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert_eq!(String::from_utf8_lossy(&output.stderr), "error: interrupted\n");
    assert_eq!(workspace.file_names(), before);
}

#[test]
fn a_check_without_time_does_not_pass() {
    let run = Workspace::new().shell("elpin check heart.ofn --timeout 1e-9 --format json");
    let report = run.ends_with(3).json();
    assert_stopped(&report, "timeout");
    assert_eq!(report["passed"], false);
}

#[test]
fn a_signal_ends_a_batch_and_keeps_its_answers() {
    let workspace = Workspace::new();
    workspace.write("rows.tsv", &"heart\torgan\n".repeat(20_000));
    for signal in ["INT", "TERM"] {
        let mut child = start(&workspace, "explain heart.ofn --queries rows.tsv --format json");
        // The pipe is full long before the last row, so elpin waits there for the signal.
        let mut first = [0];
        child.stdout.as_mut().unwrap().read_exact(&mut first).unwrap();
        workspace.shell(&format!("kill -{signal} {}", child.id())).ends_with(0);
        let output = child.wait_with_output().unwrap();
        let answers = String::from_utf8([&first[..], &output.stdout].concat()).unwrap();
        let answers: Vec<Value> =
            answers.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
        assert_eq!(output.status.code(), Some(3));
        assert!(answers.len() < 20_000 && answers[0]["complete"] == true);
        assert_stopped(answers.last().unwrap(), "interrupt");
        let unanswered = format!("the last {} of 20000 rows", 20_000 - answers.len());
        assert!(String::from_utf8_lossy(&output.stderr).contains(&unanswered));
    }
}

#[test]
fn a_cancelled_job_has_its_file_and_no_temporary_one() {
    let workspace = Workspace::new();
    workspace.clique();
    let mut expected = workspace.file_names();
    let mut child = start(&workspace, "explain clique.ofn C0 C1 --all --format json -o result");
    let has_begun = |name: &String| {
        name.starts_with(".elpin-") && workspace.path().join(name).metadata().unwrap().len() > 0
    };
    while !workspace.file_names().iter().any(has_begun) {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    workspace.shell(&format!("kill -TERM {}", child.id())).ends_with(0);
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert_stopped(&serde_json::from_str(&workspace.read("result")).unwrap(), "interrupt");
    expected.push("result".into());
    assert_eq!(workspace.file_names(), expected);
}

#[test]
fn a_sample_has_one_time_limit_for_all_its_queries() {
    let workspace = Workspace::new();
    workspace.clique();
    let run = workspace.shell("elpin sample clique.ofn --random 7 --timeout 1").ends_with(3);
    assert_eq!(run.says("the time limit was reached").out.matches("\trandom\n").count(), 7);
}
