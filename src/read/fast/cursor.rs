//! A position in a text, and the steps that the fast readers share.

/// Which bytes belong to a token.
pub(super) type ByteSet = [bool; 256];

/// The ASCII letters and digits, and these marks.
pub(super) const fn alphanumeric_and(marks: &[u8]) -> ByteSet {
    let (mut set, mut at) = ([false; 256], 0);
    while at < 128 {
        set[at] = (at as u8).is_ascii_alphanumeric();
        at += 1;
    }
    at = 0;
    while at < marks.len() {
        set[marks[at] as usize] = true;
        at += 1;
    }
    set
}

/// As [`alphanumeric_and`], with every character beyond ASCII.
pub(super) const fn wide_alphanumeric_and(marks: &[u8]) -> ByteSet {
    let (mut set, mut at) = (alphanumeric_and(marks), 128);
    while at < 256 {
        set[at] = true;
        at += 1;
    }
    set
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub position: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    pub fn is_at_end(&self) -> bool {
        self.position == self.text.len()
    }

    /// Takes `mark` if it comes next.
    #[inline]
    pub fn take(&mut self, mark: &str) -> bool {
        let found = self.rest().starts_with(mark.as_bytes());
        self.position += if found { mark.len() } else { 0 };
        found
    }

    #[inline]
    pub fn expect(&mut self, mark: &str) -> Option<()> {
        self.take(mark).then_some(())
    }

    #[inline]
    pub fn advance(&mut self, length: usize) -> &'a str {
        self.position += length;
        &self.text[self.position - length..self.position]
    }

    #[inline]
    pub fn take_all(&mut self, set: &ByteSet) -> &'a str {
        let rest = self.rest();
        self.advance(rest.iter().position(|&byte| !set[byte as usize]).unwrap_or(rest.len()))
    }

    /// Eight bytes at a time: indentation is a third of what the OWL API writes in Turtle.
    #[inline]
    pub fn skip_spaces(&mut self) {
        while let Some(&word) = self.rest().first_chunk() {
            let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([b' '; 8]);
            self.position += others.trailing_zeros() as usize / 8;
            if others != 0 {
                return;
            }
        }
        while self.take(" ") {}
    }

    #[inline]
    pub fn skip_blanks(&mut self) {
        loop {
            self.skip_spaces();
            if !matches!(self.peek(), Some(b'\n' | b'\r' | b'\t')) {
                return;
            }
            self.position += 1;
        }
    }
}
