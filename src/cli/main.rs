//! The `elpin` command: arguments, progress and exit status around the library.

#![forbid(unsafe_code)]

mod args;
mod baseline;
mod benchmark;
mod check;
mod classify;
mod console;
mod diff;
mod explain;
mod extract;
mod input;
mod limits;
mod mus;
mod output;
mod repair;
mod session;
mod status;
mod table;
mod values;

use std::io::Write;
use std::path::Path;

use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use elpin::Stop;
use output::Output;
use status::Status;

type Error = Box<dyn std::error::Error + Send + Sync>;
type Result<T> = std::result::Result<T, Error>;

fn main() {
    let status = run(arguments().command).unwrap_or_else(|error| {
        console::say(format_args!("error: {error}"));
        let stop = error.downcast_ref::<Stop>().inspect(|&&stop| limits::note(stop));
        if stop.is_some() { Status::Stopped } else { Status::BadInput }
    });
    limits::advise();
    session::exit(status)
}

fn arguments() -> Cli {
    let arguments = mus::respelled();
    Cli::try_parse_from(&arguments).unwrap_or_else(|error| {
        // An error quotes the argument at fault, which may be anybody's label.
        let is_plain = |text: &str| elpin::report::inert(text) == text;
        if !error.use_stderr() || arguments.iter().all(|it| is_plain(&it.to_string_lossy())) {
            error.exit()
        }
        console::say(error.render());
        session::exit(Status::BadInput)
    })
}

fn run(command: Command) -> Result<Status> {
    match command {
        Command::Explain(args) => explain::explain(&args),
        Command::Check(args) => check::check(&args),
        Command::Diff(args) => diff::diff(&args),
        Command::Repair(args) => repair::repair(&args),
        Command::Classify(args) => classify::classify(&args),
        Command::Ignored(args) => classify::ignored(&args),
        Command::Encode(args) => benchmark::encode(&args),
        Command::Mus(args) => mus::mus(&args),
        Command::Sample(args) => benchmark::sample(&args),
        Command::Chains(args) => benchmark::chains(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut whole_command(), "elpin", &mut script);
            print(&script).map(|()| Status::Answered)
        }
        Command::Man { folder } => man(folder.as_deref()).map(|()| Status::Answered),
    }
}

/// With the arguments of every command, which parsing builds only for the chosen one.
fn whole_command() -> clap::Command {
    let mut command = Cli::command();
    command.build();
    command
}

fn print(text: &[u8]) -> Result<()> {
    let mut out = Output::open(None, &[])?;
    Ok(out.write_all(text).and_then(|()| out.finish())?)
}

fn man(folder: Option<&Path>) -> Result<()> {
    let Some(folder) = folder else {
        let mut page = Vec::new();
        clap_mangen::Man::new(whole_command()).render(&mut page)?;
        return print(&page);
    };
    let written = std::fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), folder));
    Ok(written.map_err(|error| output::cannot_write(folder, &error))?)
}
