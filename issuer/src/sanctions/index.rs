//! Finding a name among many, whatever the order of its words.
//!
//! Each word of the query is compared once with each distinct word of the lists. Only names that
//! share a like word are then scored. A word weighs by its length and its rarity in the list, so
//! a common given name neither makes up for another surname nor, misspelled, hides the right one.

use std::collections::{HashMap, HashSet};

use super::{
    Entry,
    names::{Word, telling_words},
};

/// The lowest score that is reported.
const THRESHOLD: f32 = 0.82;
/// How alike two words must be to count at all: two edits in five letters pass.
const WORD_FLOOR: f32 = 0.59;
/// The same for a word against two that are written together, where chance has more room.
const JOINED_FLOOR: f32 = 0.85;
/// The same when one word is all that two names have in common.
const LONE_WORD_FLOOR: f32 = 0.94;
/// Middle names come and go, so a few words left over on one side cost little.
const SPARE_WORD_COST: f32 = 0.03;
const COSTED_SPARE_WORDS: u32 = 3;

/// The entries of a list, arranged for search.
pub struct Index {
    entries: Vec<Entry>,
    names: Vec<Name>,
    terms: Vec<Term>,
    census: Census,
}

/// A listed name that resembles the query.
#[derive(Debug)]
pub struct Hit<'a> {
    /// Whom the name belongs to.
    pub entry: &'a Entry,
    /// The entry's name or alias that is most like the query.
    pub name: &'a str,
    /// 1 when the words are the same.
    pub score: f32,
}

struct Name {
    entry: usize,
    alias: usize,
    whole: Span,
}

/// A distinct word, or pair of neighbours written together, and the names that have it.
struct Term {
    word: Word,
    joined: bool,
    places: Vec<(usize, Span)>,
}

/// Some of the words of a name.
#[derive(Clone, Copy, Default)]
struct Span {
    words: u128,
    weight: f32,
}

/// How many entries bear each word.
struct Census {
    entries: usize,
    bearers: HashMap<String, usize>,
}

struct Link {
    likeness: f32,
    asked: Span,
    listed: Span,
}

impl Index {
    /// Arranges `entries`, with all their aliases.
    pub fn new(entries: Vec<Entry>) -> Self {
        let census = Census::new(&entries);
        let mut names = Vec::new();
        let mut places: HashMap<(String, bool), Vec<(usize, Span)>> = HashMap::new();
        for (entry, listed) in entries.iter().enumerate() {
            for (alias, name) in listed.names.iter().enumerate() {
                let (whole, pieces) = split(name, &census);
                for (text, span) in pieces {
                    places.entry((text, span.is_joined())).or_default().push((names.len(), span));
                }
                names.push(Name { entry, alias, whole });
            }
        }
        let terms = places
            .into_iter()
            .map(|((text, joined), places)| Term { word: Word::new(&text), joined, places })
            .collect();
        Self { entries, names, terms, census }
    }

    /// Every entry with a name like `name`, best first.
    pub fn search(&self, name: &str) -> Vec<Hit<'_>> {
        let (whole, pieces) = split(name, &self.census);
        let mut found: Vec<(f32, &Name)> = self
            .link(&pieces)
            .into_iter()
            .map(|(name, links)| {
                let name = &self.names[name];
                let vehicle = matches!(&*self.entries[name.entry].kind, "vessel" | "aircraft");
                (score(links, whole, name.whole, vehicle), name)
            })
            .filter(|(score, _)| *score >= THRESHOLD)
            .collect();
        found.sort_by(|(a, x), (b, y)| {
            x.entry.cmp(&y.entry).then(b.total_cmp(a)).then(x.alias.cmp(&y.alias))
        });
        found.dedup_by_key(|(_, name)| name.entry);
        found.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        found
            .into_iter()
            .map(|(score, name)| {
                let entry = &self.entries[name.entry];
                Hit { entry, name: &entry.names[name.alias], score }
            })
            .collect()
    }

    fn link(&self, pieces: &[(String, Span)]) -> HashMap<usize, Vec<Link>> {
        let pieces: Vec<_> = pieces.iter().map(|(text, span)| (Word::new(text), *span)).collect();
        let mut links: HashMap<usize, Vec<Link>> = HashMap::new();
        for term in &self.terms {
            for &(ref word, asked) in &pieces {
                let floor = match (term.joined, asked.is_joined()) {
                    (true, true) => continue,
                    (false, false) => WORD_FLOOR,
                    _ => JOINED_FLOOR,
                };
                let Some(likeness) = word.likeness(&term.word, floor) else { continue };
                for &(name, listed) in &term.places {
                    links.entry(name).or_default().push(Link { likeness, asked, listed });
                }
            }
        }
        links
    }
}

impl Census {
    fn new(entries: &[Entry]) -> Self {
        let mut bearers = HashMap::new();
        for entry in entries {
            // Once for each entry, or many aliases would make their own surname look common.
            let words: HashSet<_> =
                entry.names.iter().flat_map(|name| telling_words(name)).collect();
            for word in words {
                *bearers.entry(word).or_default() += 1;
            }
        }
        Self { entries: entries.len(), bearers }
    }

    /// Length times inverse document frequency. A word that no entry bears counts as the rarest.
    fn weight(&self, word: &str) -> f32 {
        let bearers = self.bearers.get(word).copied().unwrap_or(1);
        word.len() as f32 * (self.entries as f32 / bearers as f32).ln_1p()
    }
}

impl Span {
    fn is_joined(self) -> bool {
        self.words.count_ones() > 1
    }

    fn and(self, other: Self, worth: f32) -> Self {
        Self { words: self.words | other.words, weight: self.weight + other.weight * worth }
    }
}

/// The whole name, and its pieces: each word, and each pair of neighbours written together, since
/// Abdul Rahman is also Abdulrahman.
fn split(name: &str, census: &Census) -> (Span, Vec<(String, Span)>) {
    let mut pieces: Vec<(String, Span)> = Vec::new();
    for (position, word) in telling_words(name).into_iter().enumerate() {
        let span = Span { words: 1 << position, weight: census.weight(&word) };
        pieces.push((word, span));
    }
    let whole = pieces.iter().fold(Span::default(), |whole, (_, span)| whole.and(*span, 1.0));
    let pairs: Vec<_> = pieces
        .windows(2)
        .map(|pair| (pair[0].0.clone() + &pair[1].0, pair[0].1.and(pair[1].1, 1.0)))
        .collect();
    pieces.extend(pairs);
    (whole, pieces)
}

/// Pairs off the most alike pieces first, then asks how much of either name is accounted for.
fn score(mut links: Vec<Link>, asked: Span, listed: Span, vehicle: bool) -> f32 {
    let order = |link: &Link| (link.asked.words, link.listed.words);
    links.sort_by(|a, b| b.likeness.total_cmp(&a.likeness).then(order(b).cmp(&order(a))));
    let (mut of_asked, mut of_listed) = (Span::default(), Span::default());
    for link in &links {
        if of_asked.words & link.asked.words == 0 && of_listed.words & link.listed.words == 0 {
            of_asked = of_asked.and(link.asked, link.likeness);
            of_listed = of_listed.and(link.listed, link.likeness);
        }
    }
    let side = |matched: Span, whole: Span, spare: u128| {
        let share = matched.weight / whole.weight;
        if !matched.is_joined() && spare != 0 && share < LONE_WORD_FLOOR {
            return 0.0;
        }
        share - SPARE_WORD_COST * spare.count_ones().min(COSTED_SPARE_WORDS) as f32
    };
    let asked_within_listed = side(of_asked, asked, listed.words & !of_listed.words);
    // Ships bear first names, and not everyone called Maria should be a match.
    if vehicle && !listed.is_joined() {
        return asked_within_listed;
    }
    asked_within_listed.max(side(of_listed, listed, asked.words & !of_asked.words))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn index() -> Index {
        let entry = |id: &str, kind: &str, names: &[&str]| Entry {
            id: id.into(),
            kind: kind.into(),
            names: names.iter().map(|&name| name.into()).collect(),
            ..Entry::default()
        };
        Index::new(vec![
            entry("1", "individual", &["MÜLLERHOFF, Jürgen Peter"]),
            entry("2", "individual", &["AL-TAMRAZI, Muhammad Abdul Rahman", "Abu Qarnas"]),
            entry("3", "individual", &["ZARKOVSKIY, Yuriy Petrovich"]),
            entry("4", "vessel", &["MARIA"]),
            entry("5", "individual", &["O'DRANNELL, Łukasz"]),
        ])
    }

    #[test]
    fn a_name_is_found_across_accents_order_script_and_spelling() {
        let index = index();
        for (query, id) in [
            ("jurgen peter mullerhoff", "1"),
            ("Juergen MUELLERHOFF", "1"),
            ("Ju\u{308}rgen P. Mu\u{308}ller\u{200b}hoff", "1"),
            ("Jürgen Müllerhfof", "1"),
            ("Mullerhoff", "1"),
            ("Mohamed Abdulrahman Altamrazi", "2"),
            ("Abou Karnas", "2"),
            ("Юрий Зарковский", "3"),
            ("Jurij Sarkowski", "3"),
            ("Maria", "4"),
            ("Lukasz ODrannell", "5"),
            ("Lukasz Jan Maria O’Drannell", "5"),
        ] {
            let ids: Vec<_> = index.search(query).iter().map(|hit| &*hit.entry.id).collect();
            assert_eq!(ids, [id], "{query}");
        }
    }

    #[test]
    fn sharing_a_first_name_is_not_a_match() {
        let index = index();
        for query in
            ["Jürgen Peter Schneider", "Muhammad Khan", "Maria Rossi", "Yuriy Gagarin", "", "-"]
        {
            assert!(index.search(query).is_empty(), "{query}");
        }
    }

    /// One person among 200 who share their given names.
    fn crowd_with(names: &[&str]) -> Index {
        let others = (0..200).map(|number| vec![format!("Aleksandr Juan {number:03}")]);
        let person = names.iter().map(|&name| name.into()).collect();
        Index::new(
            others.chain([person]).map(|names| Entry { names, ..Entry::default() }).collect(),
        )
    }

    #[test]
    fn a_common_given_name_does_not_make_up_for_another_surname() {
        let index = crowd_with(&["Aleksandr Kudova"]);
        assert!(index.search("Aleksandr Lumova").is_empty());
        assert_eq!(index.search("Aleksandr Kudowa").len(), 1);
    }

    #[test]
    fn a_misspelled_given_name_does_not_hide_a_rare_surname_however_many_aliases_repeat_it() {
        for aliases in [1, 200] {
            let index = crowd_with(&vec!["Juan Gugar"; aliases]);
            let names: Vec<_> = index.search("Zhuan Gugar").iter().map(|hit| hit.name).collect();
            assert_eq!(names, ["Juan Gugar"], "{aliases}");
        }
    }

    #[test]
    fn the_same_words_score_one_and_the_alias_is_named() {
        let index = index();
        let hits = index.search("qarnas, abu");
        assert_eq!((hits[0].name, hits[0].score), ("Abu Qarnas", 1.0));
    }
}
