//! Why a language is wrong, the most telling reason first.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::misreading;
use crate::automata::{Machine, StateId};
use crate::grade::ProblemSet;
use crate::grade::assess::reasons::{Bound, Clash, Prefix, Property, Separation, Side, States};
use crate::grade::assess::{Diagnosis, Likeness, Shape};
use crate::text::excerpt;
use crate::text::wording::{counted, sentence, visible, word, words};

/// The values of `explained_by`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    OtherDialect,
    NoWord,
    EveryWord,
    EmptyWord,
    FinitelyMany,
    Complement,
    Reverse,
    Letters,
    OtherProblem,
    OtherQuestion,
    Clash,
    AcceptMarks,
    Prefix,
    Property,
    Distinction,
}

pub(crate) struct Explanation<'a> {
    pub(super) kind: Kind,
    pub(crate) sentence: String,
    /// The words that it shows to be in the language.
    pub(super) members: Vec<String>,
    pub(super) clash: Option<&'a Clash>,
}

/// A wrong language, and how to speak of it.
#[derive(Clone, Copy)]
pub(crate) struct Explainer<'a> {
    pub(crate) diagnosis: &'a Diagnosis,
    pub(crate) set: &'a ProblemSet,
    /// "your answer" for a student, "it" for the teacher.
    pub(crate) subject: &'a str,
    /// So near a miss is no mix-up of files.
    pub(crate) is_one_edit_off: bool,
}

impl<'a> Explainer<'a> {
    /// `states` is what is known of the student's own automaton.
    pub(crate) fn all(self, states: Option<(&'a States, &Machine)>) -> Vec<Explanation<'a>> {
        let whole = self.of_the_whole();
        // These leave nothing to say of single words.
        let says_it_all = whole.as_ref().is_some_and(|it| it.kind != Kind::OtherProblem);
        let of_states = states.map(|(states, machine)| self.of_states(states, machine));
        let is_clash_told = of_states.is_some();
        let mut all = Vec::from_iter(whole.into_iter().chain(of_states));
        if !says_it_all {
            all.extend(self.of_words());
            let clash = self.diagnosis.reasons.clash.as_ref().filter(|_| !is_clash_told);
            // Without states to point at it is hard to follow, and in a sink it says little.
            let has_room =
                |(_, clash): &&(Side, Clash)| all.len() < if clash.is_in_sink { 1 } else { 2 };
            all.extend(clash.filter(has_room).map(|(side, it)| self.of_clash(*side, it)));
        }
        all
    }

    fn of_the_whole(self) -> Option<Explanation<'a>> {
        let Self { diagnosis, subject, .. } = self;
        let plain = |kind, text: &str| Explanation::new(kind, &format!("{subject} {text}"));
        let other_problem = |likeness: &Likeness| matches!(likeness, Likeness::OtherProblem(_));
        let likeness = diagnosis.likeness.filter(|it| !(self.is_one_edit_off && other_problem(it)));
        let by_likeness = likeness.map(|likeness| match likeness {
            Likeness::Complement => plain(
                Kind::Complement,
                "has it the wrong way round: it accepts exactly the words that it should reject",
            ),
            Likeness::Reverse => {
                plain(Kind::Reverse, "accepts exactly the right words written backwards")
            }
            Likeness::Swapped(one, other) => plain(
                Kind::Letters,
                &format!("has the roles of {} and {} swapped", visible(one), visible(other)),
            ),
            Likeness::OtherLetters => {
                plain(Kind::Letters, "would be right if it used the letters of the alphabet")
            }
            Likeness::ExtraLetters => {
                plain(Kind::Letters, "is wrong only on words with a symbol outside the alphabet")
            }
            Likeness::OtherProblem(other) => {
                let id = self.set.problems[other.0].id();
                let text = format!(
                    "has the language of problem {id}: perhaps the wrong file was handed in"
                );
                plain(Kind::OtherProblem, &text)
            }
        });
        let misread = diagnosis.misreading.as_ref();
        let by_key = misread.map(|it| plain(Kind::OtherQuestion, &misreading::predicate(it)));
        match diagnosis.dfa.state_count() {
            1 if diagnosis.dfa.accepts("") => Some(plain(Kind::EveryWord, "accepts every word")),
            1 => Some(plain(Kind::NoWord, "accepts no word at all")),
            _ if diagnosis.shape == Some(Shape::OnlyEmptyWord) => self.of_finitely_many(),
            _ if likeness.as_ref().is_some_and(other_problem) => by_key.or(by_likeness),
            _ => by_likeness.or(by_key).or_else(|| self.of_finitely_many()),
        }
    }

    fn of_finitely_many(self) -> Option<Explanation<'a>> {
        let (kind, text, wrong): (_, String, &[String]) = match self.diagnosis.shape.as_ref()? {
            Shape::OnlyEmptyWord => (
                Kind::EmptyWord,
                "only the empty word is wrong; every other word is right".into(),
                &[],
            ),
            Shape::FinitelyMany(Some(all)) => {
                (Kind::FinitelyMany, format!("every word is right except for {}", words(all)), all)
            }
            Shape::FinitelyMany(None) => {
                let text = "only finitely many words are wrong; all long enough words are right";
                (Kind::FinitelyMany, text.into(), &[])
            }
            Shape::TooStrict | Shape::TooLax => return None,
        };
        let missed = wrong.iter().filter(|word| !self.diagnosis.dfa.accepts(word));
        Some(Explanation { members: missed.cloned().collect(), ..Explanation::new(kind, &text) })
    }

    /// One for each word that shows it, the simplest first. A property says more than a prefix.
    fn of_words(self) -> Vec<Explanation<'a>> {
        let reasons = &self.diagnosis.reasons;
        let properties = reasons.properties.iter();
        let properties =
            properties.map(|it| (&it.witness, it.property.size(), self.of_property(it)));
        let prefixes = reasons.prefixes.iter();
        let prefixes =
            prefixes.map(|it| (&it.witness, it.prefix.chars().count(), self.of_prefix(it)));
        let mut all = Vec::from_iter(properties.chain(prefixes));
        all.sort_by_key(|&(witness, size, _)| (size, witness.len()));
        let mut shown = FxHashSet::default();
        all.retain(|&(witness, ..)| shown.insert(witness));
        all.into_iter().map(|(.., explanation)| explanation).collect()
    }

    fn of_prefix(self, Prefix { side, has_all, prefix, witness }: &Prefix) -> Explanation<'a> {
        let (subject, prefix) = (self.subject, word(prefix));
        let rule = match (side, has_all) {
            (Side::Answer, false) => {
                format!("{subject} rejects every word that starts with {prefix}")
            }
            (Side::Answer, true) => {
                format!("{subject} accepts every word that starts with {prefix}")
            }
            (Side::Reference, false) => {
                format!("no word that starts with {prefix} is in the language")
            }
            (Side::Reference, true) => {
                format!("every word that starts with {prefix} is in the language")
            }
        };
        self.against(Kind::Prefix, &rule, *side, witness)
    }

    fn of_property(self, Separation { side, property, witness }: &Separation) -> Explanation<'a> {
        let words = match side {
            Side::Answer => format!("word that {} accepts", self.subject),
            Side::Reference => "word in the language".into(),
        };
        let rule = match property {
            Property::Ends(part) => format!("every {words} ends in {}", word(part)),
            Property::NeverEnds(part) => format!("no {words} ends in {}", word(part)),
            Property::Contains(part) => format!("every {words} contains {}", word(part)),
            Property::Lacks(part) => format!("no {words} contains {}", word(part)),
            Property::Number(of, bound) => format!("every {words} has {}", amount(*of, *bound)),
        };
        self.against(Kind::Property, &rule, *side, witness)
    }

    /// A rule of one side, and the word on which the other side breaks it.
    fn against(self, kind: Kind, rule: &str, side: Side, witness: &str) -> Explanation<'a> {
        let (is_member, shown) = (!self.diagnosis.dfa.accepts(witness), word(witness));
        let breach = match (side, is_member) {
            (Side::Answer, true) => format!("{shown} is in the language"),
            (Side::Answer, false) => format!("{shown} is not in the language"),
            (Side::Reference, true) => format!("{} rejects {shown}", self.subject),
            (Side::Reference, false) => format!("{} accepts {shown}", self.subject),
        };
        let members = Vec::from_iter(is_member.then(|| witness.into()));
        Explanation { members, ..Explanation::new(kind, &format!("{rule}, but {breach}")) }
    }

    fn of_states(self, states: &'a States, machine: &Machine) -> Explanation<'a> {
        let States::Clash(clash, reached) = states else {
            let text = "the states tell apart all the words that they need to; what is wrong is \
                which of them accept";
            return Explanation::new(Kind::AcceptMarks, text);
        };
        let (both, place) = (words(&clash.words), excerpt(&place(machine, reached)));
        let text = format!(
            "{both} both lead to {place}, but {}. They need different states",
            only_one(clash)
        );
        Explanation::of_clash(clash, &text)
    }

    fn of_clash(self, side: Side, clash: &'a Clash) -> Explanation<'a> {
        let (subject, both) = (self.subject, words(&clash.words));
        let [accepted, rejected] = clash.words.each_ref().map(|it| format!("{it}{}", clash.suffix));
        match side {
            Side::Answer => {
                let text = format!(
                    "{subject} treats {both} alike, whatever follows them, but {}",
                    only_one(clash)
                );
                Explanation::of_clash(clash, &text)
            }
            Side::Reference => {
                let text = format!(
                    "the language treats {both} alike, whatever follows them, but {subject} \
                     accepts {} and rejects {}",
                    word(&accepted),
                    word(&rejected)
                );
                Explanation::new(Kind::Distinction, &text)
            }
        }
    }
}

impl<'a> Explanation<'a> {
    fn new(kind: Kind, text: &str) -> Self {
        Self { kind, sentence: sentence(text), members: Vec::new(), clash: None }
    }

    fn of_clash(clash: &'a Clash, text: &str) -> Self {
        let members = vec![format!("{}{}", clash.words[0], clash.suffix)];
        Self { members, clash: Some(clash), ..Self::new(Kind::Clash, text) }
    }
}

fn place(machine: &Machine, reached: &[StateId]) -> String {
    match reached {
        [only] => format!("state {}", machine.name(*only)),
        several => format!("the states {}", machine.set_name(several)),
    }
}

fn only_one(Clash { words: [member, other], suffix, .. }: &Clash) -> String {
    if suffix.is_empty() {
        return format!("only {} is in the language", word(member));
    }
    let [member, other] = [member, other].map(|start| word(&format!("{start}{suffix}")));
    format!("with {} after them, {member} is in the language and {other} is not", word(suffix))
}

fn amount(of: Option<char>, bound: Bound) -> String {
    let many = of.map_or("symbols".into(), |symbol| format!("{}'s", visible(symbol)));
    let so_many = |number| match of {
        Some(symbol) if number == 1 => format!("one {}", visible(symbol)),
        Some(_) => format!("{number} {many}"),
        None => counted(number as usize, "symbol"),
    };
    match bound {
        Bound::AtLeast(least) => format!("at least {}", so_many(least)),
        Bound::AtMost(most) => format!("at most {}", so_many(most)),
        Bound::Parity(0) => format!("an even number of {many}"),
        Bound::Parity(_) => format!("an odd number of {many}"),
    }
}
