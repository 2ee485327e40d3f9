//! The `elpin` command: arguments, progress and exit status around the library.

#![forbid(unsafe_code)]

mod args;
mod benchmark;
mod debug;
mod explain;
mod input;
mod mus;
mod output;
mod session;
mod values;

use std::io::{self, Write};
use std::path::Path;

use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use elpin::Stop;

/// Of the statuses of a batch, the greatest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Answered = 0,
    Negative = 1,
    BadInput = 2,
    Stopped = 3,
}

impl Status {
    fn of(stopped: Option<Stop>, is_negative: bool) -> Self {
        match stopped {
            None | Some(Stop::Limit) if is_negative => Status::Negative,
            None | Some(Stop::Limit) => Status::Answered,
            Some(_) => Status::Stopped,
        }
    }
}

type Error = Box<dyn std::error::Error + Send + Sync>;
type Result<T> = std::result::Result<T, Error>;

fn main() {
    let status = run(Cli::parse_from(mus::respelled()).command).unwrap_or_else(|error| {
        if error
            .downcast_ref::<io::Error>()
            .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        {
            return Status::Answered;
        }
        session::say(format_args!("error: {error}"));
        if error.is::<Stop>() { Status::Stopped } else { Status::BadInput }
    });
    session::exit(status)
}

fn run(command: Command) -> Result<Status> {
    match command {
        Command::Explain(args) => explain::explain(&args),
        Command::Check(args) => debug::check(&args),
        Command::Repair(args) => debug::repair(&args),
        Command::Classify(args) => explain::classify(&args),
        Command::Ignored(args) => explain::ignored(&args),
        Command::Encode(args) => benchmark::encode(&args),
        Command::Mus(args) => mus::mus(&args),
        Command::Sample(args) => benchmark::sample(&args),
        Command::Chains(args) => benchmark::chains(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "elpin", &mut script);
            io::stdout().write_all(&script)?;
            Ok(Status::Answered)
        }
        Command::Man { folder } => man(folder.as_deref()).map(|()| Status::Answered),
    }
}

fn man(folder: Option<&Path>) -> Result<()> {
    let Some(folder) = folder else {
        return Ok(clap_mangen::Man::new(Cli::command()).render(&mut io::stdout())?);
    };
    let written = std::fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), folder));
    Ok(written.map_err(|error| output::cannot_write(folder, &error))?)
}
