//! The few words that a piece repeats on every line, such as its tags and its predicates.

use foldhash::fast::FixedState;

use super::cursor::Cursor;

/// It bounds the search for the end of a word, in a file that has other marks between its words.
const LONGEST_WORD: usize = 128;

/// What each word was found to mean. One that comes again needs no check, nor a look at each byte.
pub(super) struct Words<'a, T>(std::collections::HashMap<&'a [u8], T, FixedState>);

impl<T> Default for Words<'_, T> {
    fn default() -> Self {
        Self(<_>::default())
    }
}

impl<'a, T: Copy> Words<'a, T> {
    pub fn insert(&mut self, word: &'a str, meaning: T) {
        self.0.insert(word.as_bytes(), meaning);
    }

    #[inline]
    pub fn get(&self, word: &str) -> Option<T> {
        self.0.get(word.as_bytes()).copied()
    }

    /// Takes the text before the next of two marks, if it is a known word.
    #[inline]
    pub fn take(&self, cursor: &mut Cursor, mark: u8, other_mark: u8) -> Option<T> {
        let rest = cursor.rest();
        let length = memchr::memchr2(mark, other_mark, &rest[..rest.len().min(LONGEST_WORD)])?;
        let meaning = *self.0.get(&rest[..length])?;
        cursor.position += length;
        Some(meaning)
    }
}
