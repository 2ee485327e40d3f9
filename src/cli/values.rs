//! Parses the values of options.

use std::path::PathBuf;
use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use elpin::report::Format::{self, Dot, Github, Html, Json, Junit, Markdown, Patch, Sarif, Text};

pub const EXPLAIN_FORMATS: &[Format] = &[Text, Json, Markdown, Html, Dot];
pub const CHECK_FORMATS: &[Format] = &[Text, Json, Markdown, Github, Sarif, Junit, Html, Dot];
pub const DIFF_FORMATS: &[Format] = &[Text, Json, Markdown, Html];
pub const REPAIR_FORMATS: &[Format] = &[Text, Json, Markdown, Html, Patch];

pub fn formats(allowed: &'static [Format]) -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(allowed.iter().filter_map(ValueEnum::to_possible_value))
        .try_map(|name| Format::from_str(&name, false))
}

pub fn reports(allowed: &'static [Format]) -> impl TypedValueParser<Value = (Format, PathBuf)> {
    move |text: &str| report(text, allowed)
}

fn report(text: &str, allowed: &[Format]) -> Result<(Format, PathBuf), String> {
    let parsed = text
        .split_once('=')
        .and_then(|(format, file)| Some((Format::from_str(format, false).ok()?, file)));
    parsed
        .filter(|(format, file)| allowed.contains(format) && !file.is_empty())
        .map(|(format, file)| (format, file.into()))
        .ok_or_else(|| {
            let names: Vec<String> = allowed
                .iter()
                .filter_map(|it| Some(it.to_possible_value()?.get_name().to_owned()))
                .collect();
            format!("expected FORMAT=FILE, where FORMAT is one of {}", names.join(", "))
        })
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    number.ok_or("expected a number of seconds, such as 2.5")
}

/// A size with a binary unit. A bare number is megabytes, since a limit of so many bytes is never meant.
pub fn bytes(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_lowercase().trim_end_matches("ib").trim_end_matches('b') {
        "k" => Some(10),
        "m" => Some(20),
        "" if unit.is_empty() => Some(20),
        "g" => Some(30),
        "t" => Some(40),
        _ => None,
    };
    let size = number.trim().parse::<f64>().ok().filter(|&number| number > 0.0).zip(shift);
    size.map(|(number, shift)| (number * (1u64 << shift) as f64) as usize)
        .ok_or("expected a size such as 500M or 8G")
}
