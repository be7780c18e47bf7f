//! Names reduced to words that can be compared across accents, scripts and spellings.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The words of a name are tracked in the bits of a `u128`.
const MAX_WORDS: usize = 128;
/// What a match is worth when it holds only after [`fold`].
const FOLDED_WORTH: f32 = 0.95;
/// Groups of letters that romanisations use for one sound.
const SOUNDS: [(&str, &str); 17] = [
    ("tsch", "ch"),
    ("sch", "ch"),
    ("tch", "ch"),
    ("sh", "ch"),
    ("dzh", "j"),
    ("dj", "j"),
    ("kh", "h"),
    ("gh", "g"),
    ("dh", "d"),
    ("th", "t"),
    ("ph", "f"),
    ("x", "ks"),
    ("ou", "u"),
    ("ee", "i"),
    ("ue", "u"),
    ("oe", "o"),
    ("ae", "a"),
];

/// Lower-case ASCII words, in the order written. Apostrophes join, and other punctuation splits.
pub(crate) fn words(name: &str) -> Vec<String> {
    // Soft hyphens and zero-width characters are invisible, so they must not split a word.
    let invisible =
        |c: char| matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let visible: String = name.nfkc().filter(|&c| !is_combining_mark(c) && !invisible(c)).collect();
    deunicode::deunicode_with_tofu(&visible, " ")
        .to_ascii_lowercase()
        .replace(['\'', '`', '"'], "")
        .split(|next: char| !next.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(MAX_WORDS)
        .map(String::from)
        .collect()
}

/// [`words`] without initials, unless there is nothing else.
pub(super) fn telling_words(name: &str) -> Vec<String> {
    let mut words = words(name);
    if words.iter().any(|word| word.len() > 1) {
        words.retain(|word| word.len() > 1);
    }
    words
}

/// Whether finding nothing means anything. Scripts that omit vowels, or that have several
/// readings, do not romanise to what a list prints.
pub(super) fn is_comparable(name: &str) -> bool {
    let latin_greek_or_cyrillic = |c: char| matches!(c, '\0'..='\u{52f}' | '\u{1e00}'..='\u{1fff}');
    !words(name).is_empty()
        && name.nfkc().filter(|c| c.is_alphabetic()).all(latin_greek_or_cyrillic)
}

/// One spelling for the many of a sound: Mohammed and Muhamad fold to the same.
fn fold(word: &str) -> String {
    let word = SOUNDS.iter().fold(word.to_owned(), |word, (from, to)| word.replace(from, to));
    let mut letters: Vec<char> = word
        .chars()
        .map(|letter| match letter {
            'c' | 'q' => 'k',
            'y' | 'j' => 'i',
            'w' | 'f' => 'v',
            'z' => 's',
            'o' => 'u',
            'e' => 'a',
            other => other,
        })
        .collect();
    letters.dedup();
    letters.into_iter().collect()
}

/// A word as it is spelled and as it sounds.
pub(super) struct Word {
    spelled: Spelling,
    folded: Spelling,
}

impl Word {
    pub(super) fn new(word: &str) -> Self {
        Self { spelled: Spelling::new(word.to_owned()), folded: Spelling::new(fold(word)) }
    }

    /// From `floor` to 1, or `None` when the words are less alike than that.
    pub(super) fn likeness(&self, other: &Self, floor: f32) -> Option<f32> {
        let spelled = self.spelled.likeness(&other.spelled, floor);
        let folded = self.folded.likeness(&other.folded, floor / FOLDED_WORTH);
        spelled.into_iter().chain(folded.map(|likeness| likeness * FOLDED_WORTH)).reduce(f32::max)
    }
}

struct Spelling {
    text: String,
    /// A bit for each character that occurs.
    letters: u64,
}

impl Spelling {
    fn new(text: String) -> Self {
        let letters = text.bytes().fold(0, |set, letter| set | 1 << (letter % 64));
        Self { text, letters }
    }

    fn likeness(&self, other: &Self, floor: f32) -> Option<f32> {
        let length = self.text.len().max(other.text.len()) as f32;
        let after = |edits: usize| Some(1.0 - edits as f32 / length).filter(|&left| left >= floor);
        // Each letter that only one side has costs an edit, which rules out nearly every pair
        // before the distance is computed.
        let unshared = (self.letters & !other.letters)
            .count_ones()
            .max((other.letters & !self.letters).count_ones());
        after(self.text.len().abs_diff(other.text.len()).max(unshared as usize))?;
        after(strsim::osa_distance(&self.text, &other.text))
    }
}
