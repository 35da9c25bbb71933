//! What a definition says besides its moves: `F = {q}`, `Start state: p`, "q is accepting", or a
//! five-tuple. Tables, pictures and grammars take their marks from here too.

use super::tokens::{Token, components, lines, tokens};
use crate::formats::marks::{speaks_of_accepting, speaks_of_start};

const LINKING_WORDS: [&str; 8] = ["is", "are", "be", "being", "-", "–", "—", "es"];
const FILLERS: [&str; 12] =
    ["the", "a", "an", "only", "just", "set", "of", "state", "states", "its", "our", "my"];

/// The value that stands for every state.
pub(in crate::formats) const ALL: &str = "Q";

/// Only so much of a line is searched for states that its statements leave out.
const MOST_TOKENS: usize = 200;

/// A heading is a few words. More are a sentence that happens to speak of accepting.
const LONGEST_HEADING: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::formats) enum Topic {
    States,
    Alphabet,
    Start,
    Accepting,
}

/// The plainest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::formats) enum Wording {
    /// `Start state: p`
    Heading,
    Tuple,
    /// `F = {q}`
    Letter,
    /// "q is accepting"
    Sentence,
    /// "q is where we end up accepting"
    Hint,
}

#[derive(Debug)]
pub(in crate::formats) struct Fact {
    pub(in crate::formats) topic: Topic,
    pub(in crate::formats) wording: Wording,
    /// Names and sets.
    pub(in crate::formats) values: Vec<String>,
    /// Those that are taken out again.
    pub(in crate::formats) excepted: Vec<String>,
    pub(in crate::formats) line: usize,
}

impl Fact {
    fn new(topic: Topic, wording: Wording, values: Vec<String>, line: usize) -> Self {
        Self { topic, wording, values, excepted: Vec::new(), line }
    }
}

#[derive(Default)]
pub(in crate::formats) struct Parts {
    pub(in crate::formats) facts: Vec<Fact>,
    /// The words and sets that no fact has made use of, on the lines that have one.
    pub(in crate::formats) unused: Vec<(usize, String)>,
    /// Every `name = value`, for a tuple to refer to.
    named: Vec<(String, Vec<String>)>,
    /// The components of each tuple, and its line.
    tuples: Vec<(Vec<String>, usize)>,
    /// A heading whose value is on the lines below it.
    heading: Option<Topic>,
}

impl Parts {
    pub(in crate::formats) fn of(text: &str) -> Self {
        let mut parts = Self::default();
        for (number, line) in lines(text) {
            parts.add_line(&tokens(&line), number);
        }
        parts.resolved()
    }

    /// Whether the line is such a statement, and so no row of a table.
    pub(in crate::formats) fn is_statement(line: &str) -> bool {
        let has_sign = line.contains(['=', ':']) || line.contains(" is ") || line.contains(" are ");
        let opens_with_arrow = line.trim_start().starts_with("=>");
        has_sign && !opens_with_arrow && !line.contains('"') && !Self::of(line).facts.is_empty()
    }

    /// Returns whether the line says anything.
    pub(super) fn add_line(&mut self, line: &[Token], number: usize) -> bool {
        let known = self.facts.len() + self.tuples.len();
        let heading = self.heading.take();
        for sentence in line.split(|token| *token == Token::Stop) {
            self.add_sentence(sentence, number);
        }
        if let Some(topic) = heading.filter(|_| self.heading.is_none()) {
            // An item may go on to describe its state.
            let (values, length) =
                list(line.split(|it| *it == Token::Colon).next().unwrap_or(line));
            let is_item = match line.get(length) {
                None | Some(Token::Stop | Token::Group(_) | Token::Word("-" | "–" | "—")) => {
                    true
                }
                Some(Token::Colon) => {
                    topics_of(&words(&line[..length])).is_empty() && line.len() > 2
                }
                Some(_) => false,
            };
            if is_item && !values.is_empty() {
                self.facts.push(Fact::new(topic, Wording::Heading, values, number));
                self.heading = heading;
            }
        }
        let facts = &self.facts[self.facts.partition_point(|fact| fact.line < number)..];
        let is_used = |name: &str| {
            facts.iter().flat_map(|it| it.values.iter().chain(&it.excepted)).any(|it| it == name)
        };
        for (at, token) in
            line.iter().enumerate().take(if facts.is_empty() { 0 } else { MOST_TOKENS })
        {
            if let Token::Word(name) | Token::Group(name) = *token
                && !(name.starts_with('(')
                    || is_used(name)
                    || is_filler(token)
                    || line.get(at + 1).is_some_and(is_link))
            {
                self.unused.push((number, name.into()));
            }
        }
        self.facts.len() + self.tuples.len() > known
    }

    fn add_sentence(&mut self, sentence: &[Token], line: usize) {
        let mut head_start = 0;
        for (at, token) in sentence.iter().enumerate() {
            let head =
                &sentence[head_start.max(at.saturating_sub(4 * LONGEST_HEADING)).min(at)..at];
            match *token {
                Token::Group(group) if group.starts_with(['(', '⟨']) => {
                    let parts = components(group);
                    if matches!(parts.len(), 4 | 5)
                        && matches!(
                            head.last(),
                            None | Some(Token::Equals | Token::Word(_) | Token::Colon)
                        )
                    {
                        self.tuples.push((parts.into_iter().map(String::from).collect(), line));
                    } else if let Some(Token::Word(state)) = sentence[..at].last() {
                        self.add_described(&[Token::Word(state)], group, line);
                    }
                }
                _ if is_link(token) && at >= head_start => {
                    head_start = at + 1 + self.add_statement(head, &sentence[at + 1..], line);
                }
                _ => {}
            }
        }
        if head_start == 0 {
            self.add_unlinked(sentence, line);
        }
    }

    /// Returns how many tokens of the tail it took.
    fn add_statement(&mut self, head: &[Token], tail: &[Token], line: usize) -> usize {
        // In `Start state: s = p`, the letter is only a second heading.
        let skipped = match tail {
            [Token::Word(_), Token::Equals, ..] if !topics_of(&words(head)).is_empty() => 2,
            _ => tail
                .iter()
                .zip(&tail[tail.len().min(1)..])
                .take_while(|it| {
                    is_filler(it.0) && matches!(it.1, Token::Word(_) | Token::Group(_))
                })
                .count(),
        };
        let (values, length) = list(&tail[skipped..]);
        let after = tail[skipped + length..]
            .iter()
            .position(|it| !is_filler(it))
            .map_or(&[][..], |at| &tail[skipped + length + at..]);
        let excepted = after
            .split_first()
            .filter(|it| is_exception(it.0))
            .map(|it| list(it.1).0)
            .unwrap_or_default();
        let letter = match (head.last(), tail) {
            (_, [Token::Word(letter), Token::Equals, ..]) if skipped == 2 => Some(*letter),
            (Some(Token::Word(letter)), _) => Some(*letter),
            _ => None,
        };
        self.named.extend(letter.map(|letter| (letter.replace('_', ""), values.clone())));
        let heading = head
            .rsplit(|it| matches!(it, Token::Word("and" | "with" | "where")))
            .next()
            .unwrap_or(head);
        let heading = if words(head).contains(" and ") && head.len() <= LONGEST_HEADING {
            head
        } else {
            heading
        };
        let topics = topics_of(&words(heading));
        let wording =
            if heading.len() <= LONGEST_HEADING { Wording::Heading } else { Wording::Hint };
        if tail.is_empty() {
            self.heading = topics.first().copied().or_else(|| topic_of_letter(letter?));
            return 0;
        }
        let next_link = tail.iter().take(4 * LONGEST_HEADING).position(is_link);
        let description = &tail[..next_link.unwrap_or(tail.len().min(4 * LONGEST_HEADING))];
        let end =
            description.iter().rposition(|it| matches!(it, Token::Comma | Token::Word("and")));
        let description =
            &description[..end.filter(|_| next_link.is_some()).unwrap_or(description.len())];
        let is_marking = topics.iter().any(|it| matches!(it, Topic::Start | Topic::Accepting));
        if !is_marking && self.add_described(head, &words(description), line) {
            return description.len();
        }
        let by_letter = letter.and_then(topic_of_letter).filter(|_| topics.is_empty());
        let facts = topics
            .into_iter()
            .map(|it| (it, wording))
            .chain(by_letter.map(|it| (it, Wording::Letter)));
        self.facts.extend(facts.map(|(topic, wording)| Fact {
            topic,
            wording,
            values: values.clone(),
            excepted: excepted.clone(),
            line,
        }));
        skipped + length
    }

    /// `start p`, `-> p`, or a heading alone.
    fn add_unlinked(&mut self, sentence: &[Token], line: usize) {
        let is_heading =
            |token: &&Token| is_filler(token) || !topics_of(&words(&[**token])).is_empty();
        let (heading, rest) = sentence.split_at(sentence.iter().take_while(is_heading).count());
        let (topic, rest) = match (topics_of(&words(heading)).first(), rest) {
            (None | Some(Topic::Start), [Token::Arrow, _]) => (Topic::Start, &rest[1..]),
            (Some(&topic), _) => (topic, rest),
            _ => {
                // `p initial, q final`
                for clause in sentence.split(|token| *token == Token::Comma) {
                    if let [Token::Word(state), description @ ..] = clause
                        && (1..3).contains(&description.len())
                    {
                        self.add_described(&[Token::Word(state)], &words(description), line);
                    }
                }
                return;
            }
        };
        match list(rest) {
            _ if rest.is_empty() => self.heading = Some(topic),
            (values, length) if length == rest.len() => {
                self.facts.push(Fact::new(topic, Wording::Heading, values, line));
            }
            _ => {}
        }
    }

    /// Returns whether the description marks the states.
    fn add_described(&mut self, head: &[Token], description: &str, line: usize) -> bool {
        let (states, excepted) = match head.iter().rposition(is_exception) {
            Some(at) => (vec![ALL.into()], subjects(&head[at + 1..])),
            None if matches!(head, [Token::Word("All" | "all" | "Every" | "every"), ..]) => {
                (vec![ALL.into()], Vec::new())
            }
            None => (subjects(head), Vec::new()),
        };
        let mut topics = topics_of(description);
        topics.retain(|it| matches!(it, Topic::Start | Topic::Accepting));
        let phrase =
            description.trim_start_matches('(').split(['(', ')']).next().unwrap_or_default();
        let is_plain = |word: &str| {
            is_filler(&Token::Word(word))
                || ["", "and", "both", "also"].contains(&word)
                || !topics_of(word).is_empty()
        };
        let wording =
            if phrase.split([' ', ',']).all(is_plain) { Wording::Sentence } else { Wording::Hint };
        let fact = |&topic| Fact {
            excepted: excepted.to_vec(),
            ..Fact::new(topic, wording, states.clone(), line)
        };
        self.facts.extend(topics.iter().map(fact));
        !topics.is_empty()
    }

    /// Books order a tuple differently, but all put the start before the accepting states.
    pub(super) fn resolved(mut self) -> Self {
        for (tuple, line) in std::mem::take(&mut self.tuples) {
            let is_moves = |part: &String| {
                part.starts_with(['δ', 'Δ']) || part.contains(['→', '>']) || part == "delta"
            };
            // Beside a δ, such a letter is a state.
            let may_be_moves = |part: &String| ["d", "T", "P", "R"].contains(&part.as_str());
            let moves = tuple.iter().position(is_moves);
            let moves = moves.or_else(|| tuple.iter().position(may_be_moves)).unwrap_or(2);
            let topics = match tuple.len() {
                5 if tuple[0].starts_with(['Σ', '∑']) => {
                    &[Topic::Alphabet, Topic::States, Topic::Start, Topic::Accepting][..]
                }
                5 => &[Topic::States, Topic::Alphabet, Topic::Start, Topic::Accepting],
                _ => &[Topic::States, Topic::Alphabet, Topic::Start],
            };
            let others = tuple.iter().enumerate().filter(|(at, _)| *at != moves);
            for ((_, part), &topic) in others.zip(topics) {
                // `From q0:` opens a list of moves, and gives q0 no value.
                let meant = self.named.iter().find(|(name, values)| {
                    *name == part.replace('_', "") && (topic != Topic::Start || !values.is_empty())
                });
                let is_value = topic == Topic::Start
                    || part.contains(['{', '∅'])
                    || part.contains(char::is_numeric);
                let values = meant.map(|it| it.1.clone()).or(is_value.then(|| vec![part.clone()]));
                self.facts
                    .extend(values.map(|values| Fact::new(topic, Wording::Tuple, values, line)));
            }
        }
        self
    }

    pub(in crate::formats) fn about(&self, topic: Topic) -> impl Iterator<Item = &Fact> {
        self.facts.iter().filter(move |fact| fact.topic == topic)
    }
}

fn is_link(token: &Token) -> bool {
    matches!(token, Token::Equals | Token::Colon)
        || matches!(token, Token::Word(word) if LINKING_WORDS.contains(word))
}

fn is_exception(token: &Token) -> bool {
    matches!(token, Token::Word("except" | "but" | "minus" | "besides" | "∖" | "\\" | "−" | "-"))
}

fn is_filler(token: &Token) -> bool {
    matches!(token, Token::Word(word) if *word != "A" && FILLERS.contains(&&*word.to_lowercase()))
}

fn words(tokens: &[Token]) -> String {
    let word =
        |token: &Token| if let Token::Word(word) = token { Some(word.to_string()) } else { None };
    tokens.iter().filter_map(word).collect::<Vec<_>>().join(" ")
}

fn topics_of(words: &str) -> Vec<Topic> {
    let lower = words.to_lowercase();
    // "Accepted words" and "ends in" are about the language.
    let is_about_words =
        ["string", "word", "language", "accepted", "starts with", "end in", "end with"]
            .iter()
            .any(|it| lower.contains(it));
    let has = |names: &[&str]| lower.split([' ', '_']).any(|word| names.contains(&word));
    let marks =
        [(Topic::Start, speaks_of_start(words)), (Topic::Accepting, speaks_of_accepting(words))];
    let marks: Vec<Topic> = marks.iter().filter(|it| it.1).map(|it| it.0).collect();
    match () {
        _ if is_about_words
            || has(&["non", "not", "dead", "trap", "rejecting", "transition", "transitions"])
            || lower.contains("non-") =>
        {
            Vec::new()
        }
        _ if !marks.is_empty() => marks,
        _ if has(&["alphabet", "symbols", "inputs", "alfabeto"]) => vec![Topic::Alphabet],
        _ => Vec::from_iter(has(&["states", "estados"]).then_some(Topic::States)),
    }
}

fn topic_of_letter(letter: &str) -> Option<Topic> {
    let stem = letter.trim_end_matches(['\'', '′']);
    Some(match &*stem.replace('_', "") {
        "Q" | "K" => Topic::States,
        "Σ" | "∑" | "Sigma" | "sigma" => Topic::Alphabet,
        "s" | "S" | "I" | "q0" | "q₀" | "s0" | "s₀" | "Q0" => Topic::Start,
        "F" | "f" | "Qf" | "QF" => Topic::Accepting,
        _ => return None,
    })
}

/// The names and sets that the tokens begin with, and how many tokens they take.
fn list(tokens: &[Token]) -> (Vec<String>, usize) {
    let is_bare = tokens
        .iter()
        .all(|it| matches!(it, Token::Word(word) if word.len() <= 3 && *word != "and"))
        && !tokens.iter().any(is_exception);
    let (mut values, mut length) = (Vec::new(), 0);
    loop {
        let gap = tokens[length..]
            .iter()
            .take_while(|it| matches!(it, Token::Comma | Token::Word("and" | "&" | "∪")))
            .count();
        match tokens[length + gap..] {
            // A remark on the state before it.
            [Token::Group(remark), ..] if gap == 0 && length > 0 && remark.starts_with('(') => {}
            _ if gap == 0 && length > 0 && !is_bare => break,
            [Token::Word(_), ref next, ..]
                if length > 0
                    && (is_link(next)
                        || !is_bare && matches!(next, Token::Word(word) if *word != "and")) =>
            {
                break;
            }
            [Token::Word(value) | Token::Group(value), ..] => values.push(value.to_string()),
            _ => break,
        }
        length += gap + 1;
    }
    (values, length)
}

/// The names and sets that the tokens end in, before any `∈ Q`.
fn subjects(head: &[Token]) -> Vec<String> {
    let end = head.iter().position(|it| matches!(it, Token::Word("∈" | "⊆"))).unwrap_or(head.len());
    let (mut names, mut is_joined) = (Vec::new(), true);
    for token in head[..end].iter().rev() {
        match *token {
            Token::Comma | Token::Word("and") => is_joined = true,
            Token::Word(name) | Token::Group(name) if std::mem::take(&mut is_joined) => {
                names.push(name.into())
            }
            _ => break,
        }
    }
    names
}
