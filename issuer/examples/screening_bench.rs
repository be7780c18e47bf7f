//! Time, recall and false alarms of screening against 20,000 generated names.
//!
//! `cargo run --release -p proofmark-issuer --example screening_bench`
//!
//! Given names come from a small pool, so that many listed people share them, and surnames from
//! syllables. Real lists cluster more, so expect more false alarms on them.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use proofmark_issuer::sanctions::{Entry, Index};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

const LISTED: usize = 20_000;
const QUERIES_PER_KIND: usize = 200;
const UNLISTED_QUERIES: usize = 1_000;

const GIVEN: &str = "abdul ahmed aleksandr alexei ali amina ana andrei anna antonio boris carlos chen \
    dmitry elena emre fatima francisco hamid hassan hussein ibrahim igor irina ivan jamal jorge jose \
    juan karim khalid kim luis mahmoud manuel maria mehmet miguel mikhail mohammed mustafa nasser \
    natalia nikolai olga omar oleg pavel pedro rafael rahman reza roberto said salim sergey sofia \
    tariq viktor vladimir wei yelena youssef yuri zainab";
const ONSETS: &str = "b ch d f g h j k kh l m n p q r s sh t v w y z br dr gr kr st tr";
const VOWELS: &str = "a a e i o u ou ei";
const ENDINGS: &str = "ov ova enko sky ez ani i yan oglu man son escu ic ar el in ad un";
/// Spellings of one sound in different romanisations. Not all are known to the matcher.
const ROMANISATIONS: [(&str, &str); 18] = [
    ("kh", "h"),
    ("kh", "ch"),
    ("ou", "u"),
    ("ov", "off"),
    ("sky", "skiy"),
    ("q", "k"),
    ("y", "j"),
    ("v", "w"),
    ("sh", "sch"),
    ("ch", "tch"),
    ("ss", "s"),
    ("mm", "m"),
    ("ei", "ay"),
    ("x", "ks"),
    ("j", "zh"),
    ("ic", "ich"),
    ("ez", "es"),
    ("i", "ee"),
];

type Name = Vec<String>;
type Change = fn(&mut Name, &mut StdRng);

const KINDS: [(&str, &[Change]); 9] = [
    ("unchanged", &[]),
    ("accents", &[add_accents]),
    ("word order", &[reorder]),
    ("middle name left out", &[drop_middle]),
    ("words written together", &[join]),
    ("romanisation", &[romanise]),
    ("one typing error", &[mistype]),
    ("two typing errors", &[mistype, mistype]),
    ("romanisation, typing error and order", &[romanise, mistype, reorder]),
];

fn pick(pool: &'static str, rng: &mut StdRng) -> &'static str {
    pool.split(' ').collect::<Vec<_>>().choose(rng).copied().unwrap_or_default()
}

fn person(rng: &mut StdRng) -> Name {
    let mut name: Name = (0..rng.gen_range(1..=2)).map(|_| pick(GIVEN, rng).to_owned()).collect();
    let mut surname: String =
        (0..rng.gen_range(1..=2)).flat_map(|_| [pick(ONSETS, rng), pick(VOWELS, rng)]).collect();
    surname.extend([pick(ONSETS, rng), pick(ENDINGS, rng)]);
    name.push(surname);
    name
}

fn add_accents(name: &mut Name, _: &mut StdRng) {
    for word in name {
        *word = word
            .replacen('e', "é", 1)
            .replacen('u', "ü", 1)
            .replacen('s', "š", 1)
            .replacen('l', "ł", 1);
    }
}

fn reorder(name: &mut Name, _: &mut StdRng) {
    name.rotate_right(1);
}

fn drop_middle(name: &mut Name, _: &mut StdRng) {
    name.drain(1..name.len() - 1);
}

fn join(name: &mut Name, _: &mut StdRng) {
    let second = name.remove(1);
    name[0] += &second;
}

fn romanise(name: &mut Name, rng: &mut StdRng) {
    for word in name {
        let possible: Vec<_> =
            ROMANISATIONS.iter().filter(|(from, _)| word.contains(from)).collect();
        if let Some((from, to)) = possible.choose(rng) {
            *word = word.replacen(from, to, 1);
        }
    }
}

fn mistype(name: &mut Name, rng: &mut StdRng) {
    let Some(word) = name.choose_mut(rng).filter(|word| word.len() > 1) else { return };
    let (at, letter) = (rng.gen_range(0..word.len() - 1), rng.gen_range('a'..='z'));
    let removed = word.remove(at);
    match rng.gen_range(0..4) {
        0 => {}
        1 => word.insert(at, letter),
        2 => word.insert(at + 1, removed),
        _ => word.insert_str(at, &format!("{letter}{removed}")),
    }
}

fn percent(part: usize, whole: usize) -> String {
    format!("{:.1}% ({part} of {whole})", 100.0 * part as f64 / whole as f64)
}

fn main() {
    let rng = &mut StdRng::seed_from_u64(20_000);
    let mut seen = HashSet::new();
    let people: Vec<Name> = std::iter::repeat_with(|| person(rng))
        .filter(|name| seen.insert(name.clone()))
        .take(LISTED + UNLISTED_QUERIES)
        .collect();
    let (listed, unlisted) = people.split_at(LISTED);
    let entries = listed.iter().enumerate().map(|(id, name)| Entry {
        id: id.to_string(),
        names: vec![name.join(" ")],
        ..Entry::default()
    });
    let started = Instant::now();
    let index = Index::new(entries.collect());
    println!("indexed {LISTED} names in {:.0?}\n\nrecall", started.elapsed());

    let mut times: Vec<Duration> = Vec::new();
    let mut search = |name: &Name| {
        let started = Instant::now();
        let hits = index.search(&name.join(" "));
        times.push(started.elapsed());
        hits
    };
    let mut found_in_all = 0;
    for (kind, changes) in KINDS {
        let (mut asked, mut found) = (0, 0);
        while asked < QUERIES_PER_KIND {
            let id = rng.gen_range(0..LISTED);
            let mut name = listed[id].clone();
            changes.iter().for_each(|change| change(&mut name, rng));
            // A change that did not apply to this name would flatter the figure.
            if changes.is_empty() || name != listed[id] {
                asked += 1;
                found +=
                    usize::from(search(&name).iter().any(|hit| hit.entry.id == id.to_string()));
            }
        }
        println!("  {kind:38}{}", percent(found, asked));
        found_in_all += found;
    }
    println!("  {:38}{}", "all", percent(found_in_all, KINDS.len() * QUERIES_PER_KIND));

    let alarms = unlisted.iter().filter(|name| !search(name).is_empty()).count();
    println!("\nunlisted people with a false alarm: {}", percent(alarms, unlisted.len()));
    times.sort();
    let at = |percentile: usize| times[(times.len() - 1) * percentile / 100];
    println!(
        "time per query: median {:.1?}, 99th percentile {:.1?}, slowest {:.1?}",
        at(50),
        at(99),
        at(100)
    );
}
