//! The script of the GitHub Action, in the environment that a runner gives it.
//!
//! `python/tests/test_action.py` runs the whole action against a mock of GitHub.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::workspace::Workspace;

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/action.sh");

/// The exit status, the log, the job summary and the outputs.
fn run(workspace: &Workspace, inputs: &[(&str, &str)]) -> (i32, [String; 3]) {
    let folder = Path::new(env!("CARGO_BIN_EXE_elpin")).parent().unwrap();
    let files = ["summary", "outputs"].map(|name| workspace.path().join(name));
    files.iter().for_each(|file| fs::write(file, "").unwrap());
    let output = Command::new("bash")
        .arg(SCRIPT)
        .current_dir(workspace.path())
        .env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()))
        .envs([("GITHUB_STEP_SUMMARY", &files[0]), ("GITHUB_OUTPUT", &files[1])])
        .envs(inputs.iter().copied())
        .output()
        .unwrap();
    let [summary, outputs] = files.map(|file| fs::read_to_string(file).unwrap());
    (output.status.code().unwrap(), [String::from_utf8(output.stdout).unwrap(), summary, outputs])
}

#[test]
fn it_reports_and_keeps_the_status() {
    let workspace = Workspace::new();
    let mut inputs = vec![
        ("INPUT_FILE", "heart-broken.ofn"),
        ("INPUT_EXPECT", "heart.rules\n"),
        ("INPUT_BASELINE", "heart-broken.ofn"),
    ];
    let (status, [log, summary, outputs]) = run(&workspace, &inputs);
    assert_eq!(status, 1);
    assert!(log.contains("\n::error file=heart-broken.ofn,line="), "{log}");
    assert!(summary.starts_with("## elpin check FAILED"));
    let sarif = outputs.lines().find_map(|line| line.strip_prefix("sarif=")).unwrap();
    assert!(workspace.path().join(sarif).is_file());

    inputs.push(("INPUT_ONLY_NEW", "true"));
    assert_eq!(run(&workspace, &inputs).0, 0);

    // The reports of the run that passed are still there.
    let (status, [_, summary, outputs]) = run(&workspace, &[("INPUT_FILE", "$(touch run).ofn")]);
    assert_eq!((status, &*outputs), (2, "status=2\n"));
    assert!(summary.contains("no report") && !workspace.path().join("run").exists());
}

#[test]
fn every_input_reaches_the_script() {
    let action = include_str!("../../action.yml");
    let script =
        fs::read_to_string(SCRIPT).unwrap() + include_str!("../../scripts/action-github.sh");
    let declared =
        action.lines().skip_while(|&line| line != "inputs:").take_while(|it| !it.is_empty());
    let names: Vec<&str> =
        declared.filter_map(|line| line.strip_prefix("  ")?.strip_suffix(':')).collect();
    assert_eq!(names.len(), action.matches("${{ inputs.").count());
    for name in names {
        let variable = format!("INPUT_{}", name.to_uppercase().replace('-', "_"));
        assert!(action.contains(&format!("{variable}: ${{{{ inputs.{name} }}}}")), "{name}");
        assert!(script.contains(&format!("${{{variable}:-")), "{name}");
    }
}
