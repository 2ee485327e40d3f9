//! The arguments of the command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, ColorChoice, Parser, Subcommand, ValueEnum};
use elpin::report::Format::{self, Json, Text, Tsv};
use elpin::{AllowedEquivalences, Engine, Extractor, Logic, Reduction, Syntax};

use crate::values::{
    CHECK_FORMATS, DIFF_FORMATS, EXPLAIN_FORMATS, REPAIR_FORMATS, bytes, formats, reports, seconds,
};

const EXIT_STATUSES: &str = "\
Examples:
  elpin explain go.obo GO:0160125 'transmembrane transporter activity'
  elpin check edit.owl --report sarif=elpin.sarif
  elpin diff edit.owl --baseline HEAD
  elpin repair edit.owl --unsatisfiable --trust-imports --format patch | git apply

Exit status:
  0  answered; the check passed
  1  not entailed; the check failed; no repair exists; diff --fail-on found a change
  2  bad input or usage
  3  stopped by time, memory, Ctrl-C or SIGTERM; what was found has been printed;
     with check --require-exact, also a pass that is not exact";

/// Tells why an OWL 2 EL ontology entails something, and how to fix it.
#[derive(Parser)]
#[command(name = "elpin", version, after_help = EXIT_STATUSES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

// Building the arguments of every command takes longer than a small query does.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Show the minimal sets of axioms (MinAs) behind an entailment
    #[command(override_usage = "elpin explain [OPTIONS] <FILE> <SUB> <SUPER>
       elpin explain [OPTIONS] <FILE> <--axiom <AXIOM>|--inconsistency|--queries <TSV>>")]
    #[command(after_help = "Examples:
  elpin explain heart.ofn endocarditis 'heart disease' --steps
  elpin explain go.obo GO:0002702 GO:0050789 --count
  elpin explain cl.owl --axiom 'neuron SubClassOf capable_of some signaling' --smallest
  elpin explain go.obo --queries queries.tsv --all --format json")]
    Explain(Explain),
    /// Fail on inconsistency, unsatisfiable classes or broken rules, and name the causes
    #[command(after_help = "Examples:
  elpin check edit.owl
  elpin check edit.owl --expect rules.txt --equivalent-classes-allowed asserted-only
  elpin check edit.owl --baseline origin/main --only-new --diff --report markdown=comment.md")]
    Check(Check),
    /// Show the subsumptions gained and lost since an earlier version, and the edits behind them
    #[command(after_help = "Examples:
  elpin diff edit.owl --baseline HEAD
  elpin diff edit.owl --baseline origin/main --fail-on lost --format markdown")]
    Diff(Diff),
    /// Find minimal sets of axioms whose removal ends unwanted entailments
    #[command(after_help = "Examples:
  elpin repair mappings.ofn --unsatisfiable --trust-imports --smallest
  elpin repair edit.obo --unwanted 'cell SubClassOf organ' --format patch | git apply")]
    Repair(Repair),
    /// Compute the class hierarchy
    #[command(after_help = "Example:\n  elpin classify go.obo --format tsv --output closure.tsv")]
    Classify(Classify),
    /// List the axioms that are ignored or only partly used, and the input that was not read
    #[command(after_help = "Example:\n  elpin ignored edit.owl")]
    Ignored(Ignored),
    /// Write a query as WCNF that HgMUS reads, with the map back to axioms
    #[command(
        after_help = "Example:\n  elpin encode go.obo GO:0002702 GO:0050789 --output query.wcnf"
    )]
    Encode(Encode),
    /// Enumerate the group MUSes and MCSes of a Horn formula in WCNF or GCNF
    #[command(
        after_help = "HgMUS's flags -T -st -nw -wmcs -rcpu -nmus -nmcs are taken as they are.

Example:\n  elpin mus -wmcs query.wcnf"
    )]
    Mus(Mus),
    /// Draw random and sorted queries for a benchmark
    #[command(after_help = "Example:\n  elpin sample go.obo --seed 7 --output queries.tsv")]
    Sample(Sample),
    /// Write the formula of chains that tests diagnosis of many observations
    #[command(
        after_help = "Example:\n  elpin chains --observations 500 --chains 2000 | elpin mus -"
    )]
    Chains(Chains),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  elpin completions bash > ~/.local/share/bash-completion/completions/elpin"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page, or write one for each command to a folder
    #[command(after_help = "Example:\n  elpin man | man -l -")]
    Man {
        /// The folder
        folder: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Input {
    /// The ontology, in any syntax, plain or gzipped; - is standard input
    pub file: PathBuf,
    /// The syntax of FILE [default: by its content]
    #[arg(long, value_name = "SYNTAX", help_heading = "Input",
          value_parser = PossibleValuesParser::new(Syntax::NAMES).try_map(|name| name.parse::<Syntax>()))]
    pub input_format: Option<Syntax>,
    /// The XML catalog that maps imports to files [default: catalog-v001.xml beside FILE]
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub catalog: Option<PathBuf>,
    /// Read this file too, as a part of the ontology, such as an extension of SNOMED CT; may be repeated
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub with: Vec<PathBuf>,
    /// Go on without the imports that cannot be found
    #[arg(long, help_heading = "Input")]
    pub ignore_missing_imports: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Running")]
pub struct Common {
    /// Write the result to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The time limit, from the end of loading; each query of a table has its own; 0 lifts it
    #[arg(short = 'T', long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub timeout: Duration,
    /// The memory limit, such as 500M or 8G [default: half of what there is, up to 4G]
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<usize>,
    /// The number of threads [default: that of the cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// When text is in colour; auto is on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Report sizes and times
    #[arg(long)]
    pub stats: bool,
}

#[derive(Args)]
pub struct Reasoning {
    /// How much of OWL 2 is reasoned with: el is the fastest, and dl sees nearly all
    #[arg(long, default_value = "el", help_heading = "Input")]
    pub logic: Logic,
}

#[derive(Args)]
#[group(skip)]
pub struct Baseline {
    /// An earlier version: a file, or else a revision of git
    #[arg(long, value_name = "FILE|REVISION")]
    pub baseline: Option<PathBuf>,
    /// The XML catalog of a baseline file [default: the one that lies to it as the ontology's does to FILE]
    #[arg(long, value_name = "FILE", requires = "baseline")]
    pub baseline_catalog: Option<PathBuf>,
}

#[derive(Args)]
pub struct Trust {
    /// Take the axioms of this file, or of the ontology's files in this folder, as correct; may be repeated
    #[arg(long, value_name = "FILE|FOLDER")]
    pub trust: Vec<PathBuf>,
    /// Take the axioms of all imports as correct
    #[arg(long)]
    pub trust_imports: bool,
}

#[derive(Args)]
#[command(group = ArgGroup::new("question").required(true).args(["sub", "axiom", "inconsistency", "queries"]))]
pub struct Explain {
    #[command(flatten)]
    pub input: Input,
    /// The subclass: an IRI, CURIE, local name or label
    #[arg(requires = "sup")]
    pub sub: Option<String>,
    /// The superclass; owl:Nothing asks why SUB is unsatisfiable
    #[arg(value_name = "SUPER")]
    pub sup: Option<String>,
    /// Explain this axiom, in Manchester syntax
    #[arg(long)]
    pub axiom: Option<String>,
    /// Explain why the ontology is inconsistent
    #[arg(long)]
    pub inconsistency: bool,
    /// Explain each row of a table, with SUB and SUPER in its first two columns
    #[arg(long, value_name = "TSV")]
    pub queries: Option<PathBuf>,
    /// Show at most N MinAs [default: 5; 1 with --smallest or --steps; 2000 in HTML]
    #[arg(long, value_name = "N", conflicts_with_all = ["all", "count"])]
    pub limit: Option<NonZeroUsize>,
    /// Stream every MinA
    #[arg(long, conflicts_with = "count")]
    pub all: bool,
    /// Only count the MinAs
    #[arg(long, conflicts_with_all = ["smallest", "steps"])]
    pub count: bool,
    /// Insist on the provably smallest, or cheapest, even if that takes long
    #[arg(long)]
    pub smallest: bool,
    /// Rank by these weights: a table of axioms and positive numbers
    #[arg(long, value_name = "TSV")]
    pub weights: Option<PathBuf>,
    /// Break the first MinA into steps
    #[arg(long)]
    pub steps: bool,
    /// Show only the parts of each axiom that are needed
    #[arg(long, conflicts_with = "count")]
    pub laconic: bool,
    /// Write the axioms of the MinAs as an ontology, in the syntax of the file's extension
    #[arg(long, value_name = "FILE", conflicts_with = "count")]
    pub extract: Option<PathBuf>,
    /// Only MinAs with this axiom; may be repeated
    #[arg(long, value_name = "AXIOM")]
    pub must_use: Vec<String>,
    /// Only MinAs without this axiom; may be repeated
    #[arg(long, value_name = "AXIOM")]
    pub avoid: Vec<String>,
    /// Only MinAs with exactly one of the axioms given by repeats of this option
    #[arg(long, value_name = "AXIOM")]
    pub exactly_one_of: Vec<String>,
    #[command(flatten)]
    pub trust: Trust,
    /// How to write the result
    #[arg(long, default_value = "text", value_parser = formats(EXPLAIN_FORMATS))]
    pub format: Format,
    #[command(flatten)]
    pub method: Method,
    /// Which clauses are encoded; the formula is then simplified, unless --no-simplify is given
    #[arg(long, default_value = "coi", help_heading = "Algorithms")]
    pub reduction: Reduction,
    #[command(flatten)]
    pub reasoning: Reasoning,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Method {
    /// The algorithm that enumerates
    #[arg(long, default_value = "auto", help_heading = "Algorithms")]
    pub engine: Engine,
    /// How one proof is shrunk to a minimal set
    #[arg(long, default_value = "insertion", help_heading = "Algorithms")]
    pub extractor: Extractor,
    /// Give the engine the formula as it is, as the papers do, without simplifying it first
    #[arg(long, help_heading = "Algorithms")]
    pub no_simplify: bool,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub input: Input,
    /// A file of axioms that must, or must not, follow; may be repeated
    #[arg(long, value_name = "RULES")]
    pub expect: Vec<PathBuf>,
    #[command(flatten)]
    pub baseline: Baseline,
    /// Also report what the edits since the baseline change in the hierarchy
    #[arg(long, requires = "baseline")]
    pub diff: bool,
    /// Exit with 3, not 0, if nothing fails but something that was left out could
    #[arg(long)]
    pub require_exact: bool,
    /// Fail only on what did not fail in the baseline
    #[arg(long, requires = "baseline")]
    pub only_new: bool,
    /// Which equivalences between named classes pass
    #[arg(long, value_name = "WHICH", default_value = "all")]
    pub equivalent_classes_allowed: AllowedEquivalences,
    /// Write the axioms of the causes as an ontology, in the syntax of the file's extension
    #[arg(long, value_name = "FILE")]
    pub extract: Option<PathBuf>,
    /// Explain the leading causes step by step
    #[arg(long)]
    pub steps: bool,
    #[command(flatten)]
    pub trust: Trust,
    /// How to write the result
    #[arg(long, default_value = "text", value_parser = formats(CHECK_FORMATS))]
    pub format: Format,
    /// Write a further report to a file; may be repeated
    #[arg(long, value_name = "FORMAT=FILE", value_parser = reports(CHECK_FORMATS))]
    pub report: Vec<(Format, PathBuf)>,
    #[command(flatten)]
    pub reasoning: Reasoning,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(mut_arg("baseline", |it| it.required(true)))]
pub struct Diff {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub baseline: Baseline,
    /// Exit with 1 if a subsumption changes in this way
    #[arg(long, value_name = "CHANGE")]
    pub fail_on: Option<FailOn>,
    /// How to write the result
    #[arg(long, default_value = "text", value_parser = formats(DIFF_FORMATS))]
    pub format: Format,
    /// Write a further report to a file; may be repeated
    #[arg(long, value_name = "FORMAT=FILE", value_parser = reports(DIFF_FORMATS))]
    pub report: Vec<(Format, PathBuf)>,
    #[command(flatten)]
    pub reasoning: Reasoning,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum FailOn {
    Gained,
    Lost,
    Any,
}

#[derive(Args)]
#[command(group = ArgGroup::new("goal").required(true).multiple(true).args(["unwanted", "unsatisfiable", "expect", "equivalent_classes_allowed"]))]
pub struct Repair {
    #[command(flatten)]
    pub input: Input,
    /// An axiom that must no longer follow, in Manchester syntax; may be repeated
    #[arg(long, value_name = "AXIOM")]
    pub unwanted: Vec<String>,
    /// End all inconsistency and unsatisfiability
    #[arg(long)]
    pub unsatisfiable: bool,
    /// End the equivalences between named classes that this does not allow [default: all]
    #[arg(long, value_name = "WHICH")]
    pub equivalent_classes_allowed: Option<AllowedEquivalences>,
    #[command(flatten)]
    pub baseline: Baseline,
    /// An axiom that must still follow; may be repeated
    #[arg(long, value_name = "AXIOM")]
    pub keep: Vec<String>,
    /// A file of axioms that must, or must not, follow; may be repeated
    #[arg(long, value_name = "RULES")]
    pub expect: Vec<PathBuf>,
    #[command(flatten)]
    pub trust: Trust,
    /// Show at most N repairs
    #[arg(long, value_name = "N", default_value = "5", conflicts_with = "all")]
    pub limit: NonZeroUsize,
    /// Show every repair
    #[arg(long)]
    pub all: bool,
    /// Only the repairs of least size, or of least weight
    #[arg(long)]
    pub smallest: bool,
    /// Rank by these weights: a table of axioms and positive numbers
    #[arg(long, value_name = "TSV")]
    pub weights: Option<PathBuf>,
    /// Take from each axiom only its guilty parts, and keep the rest
    #[arg(long)]
    pub weaken: bool,
    /// Do not work out which other subsumptions each repair loses
    #[arg(long)]
    pub no_losses: bool,
    /// Write the repaired ontology to this new file
    #[arg(long, value_name = "FILE")]
    pub write: Option<PathBuf>,
    /// The repair that --write and --format patch make
    #[arg(long, value_name = "N", default_value = "1")]
    pub pick: NonZeroUsize,
    /// How to write the result
    #[arg(long, default_value = "text", value_parser = formats(REPAIR_FORMATS))]
    pub format: Format,
    #[command(flatten)]
    pub reasoning: Reasoning,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Classify {
    #[command(flatten)]
    pub input: Input,
    /// Direct superclasses as text or JSON, or every subsumption as TSV
    #[arg(long, default_value = "text", value_parser = formats(&[Text, Json, Tsv]))]
    pub format: Format,
    #[command(flatten)]
    pub reasoning: Reasoning,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Ignored {
    #[command(flatten)]
    pub input: Input,
    /// How to write the result
    #[arg(long, default_value = "text", value_parser = formats(&[Text, Json]))]
    pub format: Format,
    #[command(flatten)]
    pub reasoning: Reasoning,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Encode {
    #[command(flatten)]
    pub input: Input,
    /// The subclass: an IRI, CURIE, local name or label
    #[arg(requires = "sup", required_unless_present = "queries")]
    pub sub: Option<String>,
    /// The superclass
    #[arg(value_name = "SUPER")]
    pub sup: Option<String>,
    /// Encode each row of a table, as 001.wcnf and so on in the folder given by --output
    #[arg(long, value_name = "TSV", requires = "output", conflicts_with = "sub")]
    pub queries: Option<PathBuf>,
    /// Write the axiom of each selector here [default: beside --output as NAME.map.tsv, or else to
    /// standard error]
    #[arg(long, value_name = "FILE", conflicts_with = "queries")]
    pub map: Option<PathBuf>,
    /// Which clauses are written; they are never simplified
    #[arg(long, default_value = "coi")]
    pub reduction: Reduction,
    /// How to write the result
    #[arg(long, default_value = "wcnf", value_parser = ["wcnf", "text"], hide = true)]
    pub format: String,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Mus {
    /// The formula, plain or gzipped; - is standard input
    pub file: PathBuf,
    /// Count the MUSes without writing them (-nw)
    #[arg(long)]
    pub no_muses: bool,
    /// Write the MCSes too (-wmcs)
    #[arg(long)]
    pub mcses: bool,
    /// Give the CPU time with each set (-rcpu)
    #[arg(long)]
    pub cpu_times: bool,
    /// Stop after N MUSes; 0 is all (-nmus)
    #[arg(long, value_name = "N", default_value = "0")]
    pub max_muses: usize,
    /// Stop after N MCSes; 0 is all (-nmcs)
    #[arg(long, value_name = "N", default_value = "0")]
    pub max_mcses: usize,
    /// With observations: give the diagnoses by rising size
    #[arg(long)]
    pub smallest: bool,
    /// How to write the result
    #[arg(long, default_value = "text", value_parser = formats(&[Text, Json]))]
    pub format: Format,
    #[command(flatten)]
    pub method: Method,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub input: Input,
    /// How many entailed subsumptions to draw at random
    #[arg(long, value_name = "N", default_value = "50")]
    pub random: usize,
    /// How many with the most MinAs to take from the pool
    #[arg(long, value_name = "N", default_value = "50")]
    pub sorted: usize,
    /// How many further subsumptions make the pool
    #[arg(long, value_name = "N", default_value = "2000")]
    pub pool: usize,
    /// The same seed draws the same queries
    #[arg(long, default_value = "1")]
    pub seed: u64,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Chains {
    /// The number of observations, r
    #[arg(long, value_name = "R", default_value = "500", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub observations: u32,
    /// The number of chains, k
    #[arg(long, value_name = "K", default_value = "2000", value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    pub chains: u32,
    #[command(flatten)]
    pub common: Common,
}
