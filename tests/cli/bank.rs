//! Each reference of the problem bank, against a plain predicate.

use nerode::automata::{Alphabet, Budget};
use nerode::formats;
use nerode::regex::Notation;

use crate::scratch::{Scratch, repository};

fn is_in_language(id: &str, word: &str) -> bool {
    let count = |letter| word.matches(letter).count();
    let occurrences =
        |part: &str| (0..word.len()).filter(|&at| word[at..].starts_with(part)).count();
    let from_the_end = |place: usize| word.chars().rev().nth(place - 1) == Some('a');
    let value = || word.bytes().fold(0, |value, digit| 2 * value + u32::from(digit - b'0'));
    match id {
        "ends-in-ab" => word.ends_with("ab"),
        "starts-with-ab" => word.starts_with("ab"),
        "contains-aba" => word.contains("aba"),
        "avoids-aa" => !word.contains("aa"),
        "avoids-abb" => !word.contains("abb"),
        "has-aa-and-bb" => word.contains("aa") && word.contains("bb"),
        "subsequence-aba" => {
            let mut letters = word.chars();
            "aba".chars().all(|wanted| letters.any(|letter| letter == wanted))
        }
        "not-ending-in-ab" => !word.ends_with("ab"),
        "all-but-aba" => word != "aba",
        "even-length" => word.len().is_multiple_of(2),
        "length-mod-three" => word.len() % 3 == 2,
        "at-most-four-letters" => word.len() <= 4,
        "even-as" => count('a') % 2 == 0,
        "odd-bs" => count('b') % 2 == 1,
        "even-even" => count('a') % 2 == 0 && count('b') % 2 == 0,
        "as-divisible-by-three" => count('a') % 3 == 0,
        "exactly-two-as" => count('a') == 2,
        "at-least-three-bs" => count('b') >= 3,
        "at-most-one-b" => count('b') <= 1,
        "same-first-and-last" => word.chars().next().is_some_and(|first| word.ends_with(first)),
        "alternating" => !word.contains("aa") && !word.contains("bb"),
        "a-then-b" => occurrences("ab") == count('a'),
        "a-at-odd-places" => word.chars().step_by(2).all(|letter| letter == 'a'),
        "even-runs-of-a" => word.split('b').all(|run| run.len() % 2 == 0),
        "ab-as-often-as-ba" => occurrences("ab") == occurrences("ba"),
        "second-from-the-end" => from_the_end(2),
        "fourth-from-the-end" => from_the_end(4),
        "sorted-letters" => word.as_bytes().is_sorted(),
        "a-letter-is-missing" => "abc".chars().any(|letter| count(letter) == 0),
        "binary-div-three" => value() % 3 == 0,
        "binary-div-four" => value() % 4 == 0,
        "binary-div-five" => value() % 5 == 0,
        "no-leading-zeros" => word == "0" || word.starts_with('1'),
        _ => panic!("{id} has no predicate"),
    }
}

#[test]
fn every_reference_is_its_predicate_on_the_first_four_thousand_words() {
    let path = repository().join("problem-sets/bank/problems.toml");
    Scratch::new().run(&["check", path.to_str().unwrap()]).exits(0);
    let bank: toml::Table = std::fs::read_to_string(path).unwrap().parse().unwrap();
    for problem in bank["problem"].as_array().unwrap() {
        let [id, alphabet] = ["id", "alphabet"].map(|key| problem[key].as_str().unwrap());
        let operand = match (problem.get("language"), problem.get("reference")) {
            (Some(key), _) => format!("lang:{}", key.as_str().unwrap()),
            (_, regex) => regex.unwrap().as_str().unwrap().into(),
        };
        let arguments = ["convert", &operand, "--alphabet", alphabet, "--to", "min-dfa"];
        let reference = Scratch::new().run(&arguments).exits(0).stdout;
        assert!(
            ["accepts", "rejects"].iter().all(|&key| problem[key].get(0).is_some()),
            "{id} lacks examples"
        );
        let notation = Notation::default().with_alphabet(Alphabet::new(alphabet.chars()));
        let nfa = formats::read(reference.as_bytes(), &notation)
            .unwrap()
            .description
            .into_nfa(&mut Budget::default())
            .unwrap();
        let mut words = vec![String::new()];
        for at in 0..4_000 {
            let word = words[at].clone();
            assert_eq!(nfa.accepts(&word), is_in_language(id, &word), "{id} on {word:?}");
            words.extend(alphabet.chars().map(|letter| format!("{word}{letter}")));
        }
    }
}
