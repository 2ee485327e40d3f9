//! The commands that the README, the docs and `--help` show.
//!
//! In a `console` block each `$` line is run and must print what follows it, where a line of `...`
//! stands for any lines. Elsewhere the files are the reader's own, so only the arguments are tested.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::Workspace;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|it| it.unwrap().path());
    let paths = docs.chain([Path::new(ROOT).join("README.md")]);
    paths
        .filter(|path| path.extension().is_some_and(|it| it == "md"))
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

fn blocks(language: &str) -> Vec<String> {
    let mut blocks = Vec::new();
    for (_, page) in pages() {
        for pair in Parser::new(&page).collect::<Vec<Event>>().windows(2) {
            if let [Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(name))), Event::Text(text)] =
                pair
                && name.as_ref() == language
            {
                blocks.push(text.to_string());
            }
        }
    }
    blocks
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => {
            (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..]))
        }
        ([first, rest @ ..], [line, others @ ..]) => first == line && matches(rest, others),
        _ => shown.is_empty() && printed.is_empty(),
    }
}

#[test]
fn each_example_prints_what_the_manual_shows() {
    let mut examples = 0;
    for block in blocks("console") {
        let workspace = Workspace::new();
        workspace.shell("mkdir ontologies && mv heart* ontologies").ends_with(0);
        for example in format!("\n{block}").split("\n$ ").skip(1) {
            let mut lines = example.lines();
            let command = lines.next().unwrap();
            let printed = workspace.shell(&format!("exec 2>&1; {command}")).out;
            let printed_lines: Vec<&str> = printed.lines().map(str::trim_end).collect();
            assert!(
                matches(&lines.collect::<Vec<_>>(), &printed_lines),
                "$ {example}\nprints\n{printed}"
            );
            examples += 1;
        }
    }
    assert!(examples > 20, "{examples}");
}

#[test]
fn the_arguments_of_every_other_example_are_valid() {
    let workspace = Workspace::new();
    let help = workspace.shell("elpin --help").out;
    let listed =
        help.lines().skip_while(|&it| it != "Commands:").skip(1).take_while(|it| !it.is_empty());
    let mut texts = blocks("sh");
    for command in listed.filter_map(|it| it.split_whitespace().next()).filter(|&it| it != "help") {
        texts.push(workspace.shell(&format!("elpin {command} --help")).prints("Example").out);
    }
    texts.push(help);
    let lines = texts.iter().flat_map(|text| text.lines()).map(str::trim);
    let examples: Vec<&str> =
        lines.filter(|it| it.starts_with("elpin ") && !it.contains('[')).collect();
    assert!(examples.len() > 20);
    for example in examples {
        let run = workspace.shell(example.split(['|', '>']).next().unwrap());
        assert!(
            run.status < 2 || run.errors.starts_with("error: cannot read "),
            "{example}: {run:#?}"
        );
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, page) in pages() {
        for event in Parser::new(&page) {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
                && !dest_url.contains("://")
            {
                let file = dest_url.split('#').next().unwrap();
                assert!(path.with_file_name(file).exists(), "{}: {dest_url}", path.display());
            }
        }
    }
}

#[test]
fn completions_and_man_pages_know_the_options() {
    let workspace = Workspace::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        workspace.shell(&format!("elpin completions {shell}")).ends_with(0).prints("trust-imports");
    }
    workspace.shell("elpin man").ends_with(0).prints(".TH elpin 1");
    workspace.shell("elpin man pages && cat pages/elpin-explain.1").ends_with(0).prints("smallest");
}
