//! The few words that a piece repeats on every line, such as its tags and its predicates.

use foldhash::fast::FixedState;

use super::cursor::Cursor;

/// It bounds the search for the end of a word, in a file that has other marks between its words.
const LONGEST_WORD: usize = 128;

/// What each word was found to mean. One that comes again needs no check, nor a look at each byte.
pub(super) struct Words<'a, T> {
    positions: std::collections::HashMap<&'a [u8], usize, FixedState>,
    entries: Vec<Entry<'a, T>>,
    last_taken: usize,
}

struct Entry<'a, T> {
    word: &'a [u8],
    meaning: T,
    /// The one that was taken after it last time. Tools write them in one order, so it is tried first.
    follower: Option<usize>,
}

impl<T> Default for Words<'_, T> {
    fn default() -> Self {
        Self { positions: <_>::default(), entries: Vec::new(), last_taken: 0 }
    }
}

impl<'a, T: Copy> Words<'a, T> {
    pub fn insert(&mut self, word: &'a str, meaning: T) {
        self.positions.entry(word.as_bytes()).or_insert_with(|| {
            self.entries.push(Entry { word: word.as_bytes(), meaning, follower: None });
            self.entries.len() - 1
        });
    }

    #[inline]
    pub fn get(&self, word: &str) -> Option<T> {
        self.positions.get(word.as_bytes()).map(|&at| self.entries[at].meaning)
    }

    /// Takes the text before the next of two marks, if it is a known word. The marks are always the same.
    #[inline]
    pub fn take(&mut self, cursor: &mut Cursor, mark: u8, other_mark: u8) -> Option<T> {
        let rest = cursor.rest();
        let is_next = |&at: &usize| {
            let word = self.entries[at].word;
            rest.get(word.len()).is_some_and(|&end| end == mark || end == other_mark)
                && rest.starts_with(word)
        };
        let at = self.entries.get(self.last_taken)?.follower.filter(is_next).or_else(|| {
            let length = memchr::memchr2(mark, other_mark, &rest[..rest.len().min(LONGEST_WORD)])?;
            self.positions.get(&rest[..length]).copied()
        })?;
        self.entries[std::mem::replace(&mut self.last_taken, at)].follower = Some(at);
        cursor.position += self.entries[at].word.len();
        Some(self.entries[at].meaning)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_word_that_is_expected_is_not_taken_from_a_longer_one() {
        let (mut words, mut cursor) = (Words::default(), Cursor::new("a a a ab a abc "));
        [("a", 1), ("ab", 2)].into_iter().for_each(|(word, meaning)| words.insert(word, meaning));
        let next = || words.take(&mut cursor, b' ', b' ').inspect(|_| cursor.position += 1);
        assert!(std::iter::from_fn(next).eq([1, 1, 1, 2, 1]));
    }
}
