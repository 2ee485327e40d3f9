//! How much of each list a report shows. Wherever a list is cut, the report says by how much.
//!
//! A report for people should fit on a few screens of 50 lines, whatever goes wrong in the ontology.
//! JSON has everything. The limits that a consumer sets stand with its format.

/// Causes of one kind that are explained. The first is mostly the one that is mended first, and the
/// others then change.
pub const EXPLAINED_CAUSES: usize = 3;
/// Things that are only named, a line each: further causes, unwanted entailments, losses, axioms that
/// were left out. So many show the pattern.
pub const EXAMPLES: usize = 5;
/// All the axioms of a typical MinA, which tie when there is one cause.
pub const SUSPECTS: usize = 6;
/// The smallest conflicts show why a repair is as it is; the others repeat that.
pub const CONFLICTS: usize = 3;
/// Lines of one cause, conflict or repair: half a screen. Real MinAs seldom fold to more.
pub const AXIOMS: usize = 25;
/// Axioms of each repair that a check suggests. A larger one is for `elpin repair` to make.
pub const SUGGESTED_AXIOMS: usize = 10;
/// Names or line numbers within a sentence: about two lines of a terminal.
pub const INLINE: usize = 8;
/// A shorter run of subclass steps is as quick to read as its summary.
pub const SHORTEST_RUN: usize = 3;
/// Entries of `left_out` in JSON. A batch repeats them in every row.
pub const LEFT_OUT_IN_JSON: usize = 20;

/// How much of a diff is shown.
#[derive(Clone, Copy)]
pub struct DiffLengths {
    /// Causes that are explained.
    pub groups: usize,
    /// Changes of each that are shown, with their MinAs.
    pub examples: usize,
    /// Further causes, and stated changes, that get a line.
    pub named: usize,
}

/// A pull request seldom has more than ten edits that move anything.
pub const DIFF: DiffLengths = DiffLengths { groups: 10, examples: 3, named: 10 };
/// A page is searched and not read through. With these it stays within some megabytes.
pub const DIFF_PAGE: DiffLengths = DiffLengths { groups: 200, examples: 20, named: 2000 };
