//! Splits text into words. A word is a run of anything but white space, and a blank is any one
//! character of white space. The splitter and both parsers share these definitions.

use crate::input::short_number;
use crate::kernel::Kernel;

/// Longer words are refused, so that an endless one is not collected.
pub(super) const MAX_WORD_BYTES: usize = 4096;

#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    pub start: usize,
    pub end: usize,
    /// This is `None` unless the word is all digits and its value fits 64 bits.
    pub value: Option<u64>,
}

/// An iterator over the words of `text` from the offset `at`.
pub(super) struct Words<'a> {
    pub text: &'a [u8],
    pub at: usize,
}

impl<'a> Words<'a> {
    #[inline(always)]
    pub fn new(text: &'a [u8], at: usize) -> Self {
        Self { text, at }
    }

    /// The slow path, for Unicode white space and for any word but a number of up to 19 digits.
    #[cold]
    fn unusual(&mut self) -> Option<Word> {
        self.skip_while(true);
        let start = self.at;
        self.skip_while(false);
        let bytes = &self.text[start..self.at];
        let append = |value: u64, &byte: &u8| {
            value.checked_mul(10)?.checked_add(char::from(byte).to_digit(10)?.into())
        };
        let value = bytes.iter().try_fold(0, append).filter(|_| bytes.len() <= MAX_WORD_BYTES);
        (start < self.at).then_some(Word { start, end: self.at, value })
    }

    fn skip_while(&mut self, blank: bool) {
        while let Some((is_blank, width)) = first_character(&self.text[self.at..])
            && is_blank == blank
        {
            self.at += width;
        }
    }
}

impl Iterator for Words<'_> {
    type Item = Word;

    #[inline(always)]
    fn next(&mut self) -> Option<Word> {
        let mut start = self.at;
        while self.text.get(start).is_some_and(|&byte| is_ascii_blank(byte)) {
            start += 1;
        }
        let (mut value, mut end) = short_number(self.text, start).unwrap_or((0, start));
        while let Some(digit @ ..10) = self.text.get(end).map(|byte| byte.wrapping_sub(b'0')) {
            (end, value) = (end + 1, value.wrapping_mul(10).wrapping_add(digit.into()));
        }
        if (1..20).contains(&(end - start)) && self.text.get(end).is_none_or(|&byte| is_ascii_blank(byte)) {
            self.at = end;
            return Some(Word { start, end, value: Some(value) });
        }
        self.at = start;
        self.unusual()
    }
}

#[inline(always)]
fn is_ascii_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Whether the first character is white space, and its width in bytes.
fn first_character(text: &[u8]) -> Option<(bool, usize)> {
    const LATIN_1_NO_BREAK_SPACE: u8 = 0xa0;
    let chunk = text[..text.len().min(4)].utf8_chunks().next()?;
    Some(match chunk.valid().chars().next() {
        Some(character) => (character.is_whitespace() || character == '\u{feff}', character.len_utf8()),
        None => (chunk.invalid() == [LATIN_1_NO_BREAK_SPACE], chunk.invalid().len()),
    })
}

/// Skips a given number of words. It can stop at the end of the text, and resume when there is more.
#[derive(Clone, Copy, Debug)]
pub(super) struct WordSkip {
    /// The offset that has been reached. No word that ends after it has been counted.
    pub at: usize,
    pub left: u64,
}

impl WordSkip {
    /// Skips as many words as `text` holds. Returns whether none are left, in which case `at` is the
    /// end of the last.
    #[inline(always)]
    pub fn advance<K: Kernel>(&mut self, kernel: K, text: &[u8], text_is_whole: bool) -> bool {
        while self.left > 0 {
            if self.advance_by_blocks(kernel, text) {
                break;
            }
            let mut words = Words::new(text, self.at);
            let past_block = self.at + 64;
            while self.left > 0 && self.at <= past_block {
                match words.next() {
                    Some(word) if word.end < text.len() || text_is_whole => {
                        (self.at, self.left) = (word.end, self.left - 1);
                    }
                    unfinished => {
                        self.at = unfinished.map_or(text.len(), |word| word.start);
                        return false;
                    }
                }
            }
        }
        true
    }

    /// Counts the ends of words 64 bytes at a time, as long as the bytes are ASCII. Returns whether no
    /// words are left.
    #[inline(always)]
    fn advance_by_blocks<K: Kernel>(&mut self, kernel: K, text: &[u8]) -> bool {
        let Self { mut at, mut left } = *self;
        let mut in_word = 0;
        for block in text[at..].as_chunks::<64>().0 {
            let classes = kernel.classify(block);
            if classes.non_ascii != 0 {
                break;
            }
            let ends = classes.blanks & (!classes.blanks << 1 | in_word);
            let count = u64::from(ends.count_ones());
            if count >= left {
                *self = Self { at: at + kernel.nth_bit(ends, left as u32 - 1) as usize, left: 0 };
                return true;
            }
            (at, left, in_word) = (at + 64, left - count, !classes.blanks >> 63);
        }
        *self = Self { at: at - in_word as usize, left };
        false
    }
}

/// Whether `text` stops inside a word that is too long already.
pub(super) fn ends_in_endless_word(text: &[u8]) -> bool {
    // A few bytes at either edge may be part of a blank that was cut in two.
    const TAIL: usize = MAX_WORD_BYTES + 8;
    let Some(start) = text.len().checked_sub(TAIL) else { return false };
    Words::new(text, start).next().is_some_and(|word| word.start == start && word.end == text.len())
}
