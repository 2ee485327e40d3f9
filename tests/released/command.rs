//! Command lines, with the exit status and the JSON fields that the release gave for each.

use std::collections::BTreeSet;
use std::fs;
use std::process::{Command, Output};

use serde_json::Value;

use crate::SAMPLES;

fn elpin<'a>(arguments: impl Iterator<Item = &'a str>) -> Output {
    Command::new(env!("CARGO_BIN_EXE_elpin")).args(arguments).current_dir(SAMPLES).output().unwrap()
}

/// Each field that is not null, as its path and type.
fn collect(value: &Value, path: &str, fields: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Null => return,
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(all) => {
            return all.iter().for_each(|it| collect(it, &format!("{path}[]"), fields));
        }
        Value::Object(all) => {
            return all.iter().for_each(|(key, it)| collect(it, &format!("{path}.{key}"), fields));
        }
    };
    fields.insert(format!("{path}:{kind}"));
}

/// A paragraph of `commands.txt` has the arguments, in which `~` is a space, the status and the fields.
#[test]
fn statuses_and_json_fields_stay() {
    let text = fs::read_to_string(format!("{SAMPLES}/commands.txt")).unwrap();
    for paragraph in text.split("\n\n") {
        let (line, rest) = paragraph.split_once('\n').unwrap();
        let arguments: Vec<String> = line.split(' ').map(|it| it.replace('~', " ")).collect();
        let (output, mut expected) =
            (elpin(arguments.iter().map(String::as_str)), rest.split_whitespace());
        assert_eq!(
            output.status.code(),
            expected.next().unwrap().parse().ok(),
            "{line}: {output:?}"
        );
        let mut fields = BTreeSet::new();
        for object in
            str::from_utf8(&output.stdout).unwrap().lines().filter(|_| line.contains("json"))
        {
            collect(&serde_json::from_str(object).unwrap(), "", &mut fields);
        }
        let lost: Vec<&str> = expected.filter(|it| !fields.contains(*it)).collect();
        assert!(lost.is_empty(), "{line} has lost {lost:?}");
    }
}

#[test]
fn flags_stay() {
    for line in fs::read_to_string(format!("{SAMPLES}/flags.txt")).unwrap().lines() {
        let (command, flags) = line.split_once(' ').unwrap();
        let help = String::from_utf8(elpin([command, "--help"].into_iter()).stdout).unwrap();
        let offered: Vec<&str> = help.split([' ', ',', '\n']).collect();
        let lost: Vec<&str> = flags.split(' ').filter(|it| !offered.contains(it)).collect();
        assert!(lost.is_empty(), "{command} has lost {lost:?}");
    }
}
