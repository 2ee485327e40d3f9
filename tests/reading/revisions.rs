//! Ontologies as they were at a revision of git.

use std::path::{Path, PathBuf};
use std::process::Command;

use elpin::{Loader, Ontology, Versions};

use crate::{assert_mentions, axioms, content, functional, gzipped, load};

struct Work(tempfile::TempDir);

impl Work {
    fn new() -> Self {
        let work = Self(tempfile::tempdir().unwrap());
        work.git(". init -q -b main");
        work
    }

    /// An edit file that imports `upper` through its catalog, committed.
    fn released() -> Self {
        let work = Self::new();
        work.edit("SubClassOf(:A :B)").catalog("upper.ofn");
        work.write("src/upper.ofn", functional("SubClassOf(:B :C)")).commit(".");
        work
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
        self
    }

    fn edit(&self, axioms: &str) -> &Self {
        let statements = format!("<http://e/edit> Import(<http://e/upper>)\n{axioms}");
        self.write("src/edit.ofn", functional(&statements))
    }

    fn catalog(&self, upper: &str) -> &Self {
        let entry = format!("<catalog><uri name='http://e/upper' uri='{upper}'/></catalog>");
        self.write("src/catalog-v001.xml", entry)
    }

    /// The first word is the folder to run in.
    fn git(&self, words: &str) -> String {
        let mut git = Command::new("git");
        git.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).current_dir(self.0.path());
        git.args(["-c", "user.name=x", "-c", "user.email=x@example.org", "-C"]);
        let output = git.args(words.split(' ')).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn commit(&self, folder: &str) -> &Self {
        self.git(&format!("{folder} add -A"));
        self.git(&format!("{folder} commit -qm change"));
        self
    }

    fn cloned(&self, options: &str) -> Self {
        let clone = Self(tempfile::tempdir().unwrap());
        clone.git(&format!(". clone -q {options} file://{} .", self.0.path().display()));
        clone
    }

    /// Each way to load a version must give the same.
    fn baseline_of(&self, file: &str, revision: &str) -> Ontology {
        let (loader, path) = (Loader::default(), self.path(file));
        let Versions { current, baseline, .. } =
            loader.load_with_revision(&path, revision).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(content(&current), content(&load(&path)));
        assert_eq!(content(&baseline), content(&loader.load_revision(&path, revision).unwrap()));
        baseline
    }

    fn baseline(&self, revision: &str) -> Ontology {
        self.baseline_of("src/edit.ofn", revision)
    }

    fn refusal(&self, revision: &str) -> String {
        let result = Loader::default().load_revision(self.path("src/edit.ofn"), revision);
        result.expect_err("it was read").to_string()
    }
}

#[track_caller]
fn assert_is_released(ontology: &Ontology) {
    let expected = [("A", "B"), ("B", "C")]
        .map(|(sub, sup)| format!("SubClassOf(<http://e/{sub}> <http://e/{sup}>)"));
    assert_eq!(axioms(ontology), expected);
}

#[test]
fn the_file_its_catalog_and_its_imports_are_those_of_the_revision() {
    let work = Work::released();
    work.git(". tag -a -m release v1");
    work.edit("SubClassOf(:A :X)").catalog("new/upper.ofn");
    work.write("src/new/upper.ofn", functional("SubClassOf(:X :Y)"));
    std::fs::remove_file(work.path("src/upper.ofn")).unwrap();
    let status = work.git(". status --porcelain");
    let baseline = work.baseline("HEAD");
    assert_is_released(&baseline);
    assert_eq!(baseline.files()[1], format!("HEAD:{}", work.path("src/upper.ofn").display()));
    assert_eq!(baseline.warnings(), [""; 0]);
    assert_eq!(work.git(". status --porcelain"), status);
    work.commit(".");
    for revision in ["HEAD~1", "main^", "v1", "v1...", "v1:src/edit.ofn"] {
        assert_is_released(&work.baseline(revision));
    }
}

#[test]
fn an_import_that_alone_has_changed_is_read_anew() {
    let work = Work::released();
    work.write("src/upper.ofn", functional("SubClassOf(:B :D)"));
    assert_is_released(&work.baseline("HEAD"));
}

#[test]
fn relative_iris_and_anonymous_individuals_are_no_change() {
    let work = Work::new();
    let turtle = "<#A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <#B> .\n";
    work.write("a.ttl", turtle).write("b.ofn", functional("ClassAssertion(:A _:x)"));
    work.write("edit.ofn", functional("Import(<a.ttl>) Import(<b.ofn>)")).commit(".");
    work.write("a.ttl", format!("{turtle}# a comment\n"));
    work.write("edit.ofn", functional("Import(<b.ofn>) Import(<a.ttl>)"));
    let versions = Loader::default().load_with_revision(work.path("edit.ofn"), "HEAD").unwrap();
    assert_eq!(axioms(&versions.baseline), axioms(&versions.current));
}

#[test]
fn a_renamed_file_is_followed() {
    let work = Work::released();
    work.git(". mv src/edit.ofn src/staged.ofn");
    let baseline = work.baseline_of("src/staged.ofn", "HEAD");
    assert_is_released(&baseline);
    assert_mentions(&baseline.warnings()[0], &["staged.ofn was ", "edit.ofn at HEAD"]);

    std::fs::remove_file(work.path("src/staged.ofn")).unwrap();
    work.write("src/edit.omn", "Ontology: <http://e/edit>\nClass: <http://e/Z>\n");
    assert_is_released(&work.baseline_of("src/edit.omn", "HEAD"));
}

#[test]
fn a_new_file_has_an_empty_baseline_and_an_ignored_one_has_none() {
    let work = Work::released();
    work.write("src/new.ofn", functional("SubClassOf(:N :M)"));
    let baseline = work.baseline_of("src/new.ofn", "HEAD");
    assert_eq!(baseline.axioms().len(), 0);
    assert_mentions(&baseline.warnings()[0], &["new.ofn is new since HEAD", "HEAD:PATH"]);
    assert_is_released(&work.baseline_of("src/new.ofn", "HEAD:src/edit.ofn"));

    work.write(".gitignore", "new.ofn\n");
    let error = Loader::default().load_revision(work.path("src/new.ofn"), "HEAD").unwrap_err();
    assert_mentions(&error.to_string(), &["ignored by git"]);
}

#[test]
fn what_git_does_not_have_is_read_as_it_is_with_a_warning() {
    let elsewhere = crate::folder(&[("upper.ofn", &functional("SubClassOf(:B :C)"))]);
    let outside = elsewhere.path().join("upper.ofn");
    for (upper, why) in [(outside.to_str().unwrap(), "outside"), ("upper.ofn", "not tracked")] {
        let work = Work::new();
        work.edit("SubClassOf(:A :B)").catalog(upper).commit(".");
        work.write("src/upper.ofn", functional("SubClassOf(:B :C)"));
        let baseline = work.baseline("HEAD");
        assert_is_released(&baseline);
        assert!(Path::new(&baseline.files()[1]).is_file());
        assert_mentions(&baseline.warnings()[0], &["upper.ofn", why, "as it is now"]);
    }
}

#[test]
fn an_import_that_was_added_later_was_missing() {
    let work = Work::new();
    work.edit("").catalog("upper.ofn").commit(".");
    work.write("src/upper.ofn", functional("")).commit(".");
    assert_mentions(&work.refusal("HEAD~"), &["as it was at HEAD~", "cannot find the import"]);
    let lenient = Loader::default().ignore_missing_imports(true);
    let versions = lenient.load_with_revision(work.path("src/edit.ofn"), "HEAD~").unwrap();
    assert_eq!([&versions.baseline, &versions.current].map(|it| it.skipped().len()), [1, 0]);
}

#[test]
fn a_named_catalog_and_further_files_are_those_of_the_revision() {
    let work = Work::new();
    let catalog = |to| format!("<catalog><uri name='http://e/upper' uri='{to}'/></catalog>");
    work.edit("").write("ci/catalog.xml", catalog("../old.ofn.gz"));
    work.write("old.ofn.gz", gzipped(functional("SubClassOf(:B :C)").as_bytes()));
    work.write("more.ofn", functional("SubClassOf(:A :B)")).commit(".");
    work.write("ci/catalog.xml", catalog("../more.ofn")).write("more.ofn", functional(""));
    work.write("new.ofn", functional("SubClassOf(:N :M)"));
    let loader = Loader::default().catalog(work.path("ci/catalog.xml"));
    let loader = loader.with(work.path("more.ofn")).with(work.path("new.ofn"));
    let versions = loader.load_with_revision(work.path("src/edit.ofn"), "HEAD").unwrap();
    assert_is_released(&versions.baseline);
}

#[cfg(unix)]
#[test]
fn links_lead_where_they_did() {
    let work = Work::new();
    work.edit("SubClassOf(:A :B)").catalog("imports/upper.ofn");
    work.write("v1/upper.ofn", functional("SubClassOf(:B :C)"));
    work.write("v2/upper.ofn", functional("SubClassOf(:B :D)"));
    let link = |target| {
        drop(std::fs::remove_file(work.path("src/imports")));
        std::os::unix::fs::symlink(target, work.path("src/imports")).unwrap();
    };
    link("imports");
    work.commit(".");
    link("../v1");
    work.commit(".");
    link("../v2");
    assert_is_released(&work.baseline("HEAD"));
    assert_mentions(&work.refusal("HEAD~"), &["form a cycle"]);
}

#[test]
fn a_submodule_is_read_at_its_recorded_commit() {
    let work = Work::new();
    work.write("sub/upper.ofn", functional("SubClassOf(:B :C)")).git("sub init -q");
    work.commit("sub").edit("SubClassOf(:A :B)").catalog("../sub/upper.ofn").commit(".");
    work.write("sub/upper.ofn", functional("SubClassOf(:B :D)")).commit("sub");
    assert_is_released(&work.baseline("HEAD"));
    let clone = work.cloned("--no-tags");
    assert_mentions(&clone.refusal("HEAD"), &["git submodule update --init sub"]);
    clone.git("sub init -q");
    assert_mentions(&clone.refusal("HEAD"), &["the submodule sub lacks", "fetch origin"]);
}

#[test]
fn a_pointer_of_git_lfs_leads_to_the_fetched_file() {
    let (work, hash) = (Work::released(), "ab12".repeat(16));
    let pointer =
        format!("version https://git-lfs.github.com/spec/v1\noid sha256:{hash}\nsize 9\n");
    work.write("src/upper.ofn", pointer).commit(".").write("src/upper.ofn", functional(""));
    assert_mentions(&work.refusal("HEAD"), &["upper.ofn is in Git LFS", "git lfs fetch"]);
    work.write(&format!(".git/lfs/objects/ab/12/{hash}"), functional("SubClassOf(:B :C)"));
    assert_is_released(&work.baseline("HEAD"));
}

#[test]
fn a_shallow_or_partial_clone_fetches_nothing_and_says_how_to() {
    let work = Work::released();
    work.git(". config uploadpack.allowFilter true");
    work.git(". branch base");
    work.edit("SubClassOf(:A :X)").commit(".");
    let follow = |clone: &Work, revision: &str| {
        let message = clone.refusal(revision);
        let advice = message.split("'git ").last().unwrap().split('\'').next().unwrap();
        clone.git(&format!(". {advice}"));
        assert_is_released(&clone.baseline(revision));
    };
    for revision in ["HEAD~1", "origin/base", "base", work.git(". rev-parse base").trim()] {
        follow(&work.cloned("--depth=1"), revision);
    }
    let partial = work.cloned("--filter=blob:none");
    let objects = partial.git(". count-objects -v");
    assert_mentions(&partial.refusal("HEAD~1"), &["partial clone"]);
    assert_eq!(partial.git(". count-objects -v"), objects);
    follow(&partial, "HEAD~1");
}

#[test]
fn what_is_no_revision_is_refused() {
    let work = Work::released();
    for name in ["", "mian", "--all", "--git-dir", "^HEAD", "HEAD..HEAD", "HEAD^{tree}", "old.ofn"]
    {
        assert_mentions(&work.refusal(name), &["neither a file nor a revision"]);
    }
    assert_mentions(&work.refusal("HEAD~5"), &["does not reach that far"]);
    assert_mentions(&work.refusal("HEAD:src/none.ofn"), &["it has no", "none.ofn"]);
    assert_mentions(&Work::new().edit("").refusal("HEAD"), &["no commit yet"]);
    let bare = Work(tempfile::tempdir().unwrap());
    assert_mentions(&bare.edit("").refusal("HEAD"), &["no git repository", "earlier copy"]);
}

#[test]
fn an_earlier_copy_shares_the_imports() {
    let work = Work::released();
    std::fs::copy(work.path("src/edit.ofn"), work.path("src/old.ofn")).unwrap();
    let [new, old] = ["src/edit.ofn", "src/old.ofn"].map(|it| work.edit("").path(it));
    let versions = Loader::default().load_with_baseline(new, old).unwrap();
    assert_is_released(&versions.baseline);
    assert_eq!(versions.current.axioms().len(), 1);
}
