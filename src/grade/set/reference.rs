//! A problem's reference: read, checked against the teacher's own examples, and made ready.

use super::languages::{Languages, Stated, fault};
use super::problem::{Mistake, OnLine};
use super::{Problem, ProblemSet, solvable};
use crate::automata::{Alphabet, Budget, BudgetExceeded, Dfa, Nfa, Work};
use crate::compare::operations::{is_finite, least_words, without_idle_symbols};
use crate::compare::{Judge, Language, Undecided};
use crate::formats::word_list::Side;
use crate::formats::{Description, ReadError};
use crate::key::{Definition, Operand};
use crate::limits;
use crate::regex::Dialect;
use crate::text::fingerprint;
use crate::text::wording::{symbol_set, word};

pub(crate) struct Reference {
    /// The declared alphabet, or else the reference's own.
    pub(crate) alphabet: Alphabet,
    pub(crate) description: Description,
    /// If it was stated in the key language.
    pub(crate) definition: Option<Definition>,
    pub(crate) language: Language,
    /// How many words it has, if they are so few that counterexamples could spell it out.
    pub(crate) few_words: Option<usize>,
    /// The minimal DFA of each known mistake.
    pub(crate) mistakes: Vec<Dfa>,
    /// Each automaton that ε-removal, or a method for a regex, may rightly make of it.
    pub(crate) constructed: Vec<Nfa>,
    /// All that its key and its mistakes' keys refer to.
    pub(crate) operands: Vec<(Operand, Nfa)>,
    pub(crate) warnings: Vec<String>,
}

impl Reference {
    /// One for each problem, and `None` for one that a person scores.
    pub(crate) fn prepare_all(
        set: &ProblemSet,
        judge: &Judge,
    ) -> Result<Vec<Option<Self>>, ReadError> {
        let (languages, stated) = Languages::of(set)?;
        let prepare = |(problem, stated): (_, Option<Stated>)| {
            stated.map(|it| Self::prepare(problem, it, &languages, judge)).transpose()
        };
        set.problems.iter().zip(stated).map(prepare).collect()
    }

    /// Changes with the language, however that is written. It is stored, so its form must stay.
    pub(crate) fn fingerprint(&self, problem: &Problem) -> u64 {
        let Some(dfa) = self.language.minimal() else {
            let source = problem.reference.as_ref().map_or("", |it| it.value.text());
            return fingerprint(source.as_bytes());
        };
        let mut bytes = String::from_iter(dfa.alphabet().iter()).into_bytes();
        for state in dfa.states() {
            bytes.push(dfa.is_accepting(state).into());
            bytes.extend(dfa.row(state).iter().flat_map(|it| (it.index() as u32).to_le_bytes()));
        }
        fingerprint(&bytes)
    }

    /// Whether the word is in the language. For a key, the evaluator must say the same.
    pub(crate) fn has(&self, word: &str) -> Result<bool, Undecided> {
        let is_member = self.language.accepts(word);
        if self.language.minimal().is_some_and(|dfa| dfa.accepts(word) != is_member) {
            return Err(Undecided::RoadsDisagree);
        }
        self.definition.iter().try_for_each(|it| it.confirm(word, is_member)).map(|()| is_member)
    }

    pub(crate) fn minimal(&self) -> Result<&Dfa, BudgetExceeded> {
        self.language
            .minimal()
            .ok_or(BudgetExceeded { work: Work::Subsets, limit: limits::VERDICT_STEPS })
    }

    /// The least members, or the least words outside the language.
    pub(crate) fn least_words(&self, side: Side, most: usize) -> Result<Vec<String>, Undecided> {
        let (dfa, budget) = (self.minimal()?, &mut Budget::new(limits::LAZY_STEPS));
        let words = match side {
            Side::Members => least_words(dfa, most, budget)?,
            Side::Others => least_words(&dfa.complement(), most, budget)?,
        };
        words.iter().try_for_each(|word| self.has(word).map(drop)).map(|()| words)
    }

    fn prepare(
        problem: &Problem,
        stated: Stated,
        languages: &Languages,
        judge: &Judge,
    ) -> Result<Self, ReadError> {
        let fault = |line, message: String| fault(problem, line, message);
        let line = problem.reference.as_ref().map_or(problem.id.line, |it| it.line);
        let Stated { description, definition, mut warnings, .. } = stated;

        let used = description.used_symbols();
        let alphabet = problem.notation.alphabet.clone().unwrap_or_else(|| used.clone());
        if let Some(symbol) = used.without(&alphabet).iter().next() {
            let message = format!(
                "the reference uses `{symbol}`, which is not in the alphabet {}; correct one of \
                 them",
                symbol_set(&alphabet)
            );
            return Err(fault(line, message));
        }
        let language = description
            .language(&alphabet, judge)
            .map_err(|error| fault(line, format!("the reference cannot be used, as {error}")))?;

        for (examples, key, is_accepted) in
            [(&problem.accepts, "accepts", true), (&problem.rejects, "rejects", false)]
        {
            for OnLine { value, line } in examples {
                let example = if crate::regex::names_empty_word(value) && !alphabet.spells(value) {
                    ""
                } else {
                    value
                };
                if problem.notation.alphabet.is_some() && !alphabet.spells(example) {
                    return Err(fault(
                        *line,
                        format!(
                            "{} in `{key}` is not a word over {}; correct it",
                            word(example),
                            symbol_set(&alphabet)
                        ),
                    ));
                }
                if language.accepts(example) != is_accepted {
                    let verb = if is_accepted { "rejects" } else { "accepts" };
                    let message = format!(
                        "the reference {verb} {}, which is listed in `{key}`; correct one of them",
                        word(example)
                    );
                    return Err(fault(*line, message));
                }
            }
        }
        let is_empty = language.minimal().is_some_and(|dfa| dfa.to_nfa().accepting().count() == 0);
        if is_empty && problem.notation.dialect == Dialect::Perl {
            warnings.push("it accepts no word at all; look at its anchors and classes".into());
        }
        let operands = definition.iter().flat_map(operands_of).collect();
        let (mistakes, constructed) = Default::default();
        let few_words = language.minimal().and_then(count_if_few);
        let mut reference = Self {
            few_words,
            alphabet,
            description,
            definition,
            language,
            mistakes,
            constructed,
            operands,
            warnings,
        };
        reference.constructed = solvable::check(&problem.question, &reference)
            .map_err(|message| fault(problem.id.line, message))?;
        for Mistake { like, .. } in &problem.mistakes {
            let stated = languages.read(like, problem)?;
            reference
                .add_mistake(stated, like.line, problem, judge)
                .map_err(|message| fault(like.line, message))?;
        }
        Ok(reference)
    }

    fn add_mistake(
        &mut self,
        stated: Stated,
        line: usize,
        problem: &Problem,
        judge: &Judge,
    ) -> Result<(), String> {
        let doubts = stated.warnings.iter().filter(|_| stated.has_other_readings);
        self.warnings
            .extend(doubts.map(|warning| format!("in its mistake on line {line}: {warning}")));
        self.operands.extend(stated.definition.iter().flat_map(operands_of));
        let language = stated.description.language(&self.alphabet, judge).ok();
        let (dfa, own) = language
            .as_ref()
            .and_then(Language::minimal)
            .zip(self.language.minimal())
            .ok_or("the languages are too large for a mistake to be recognised; remove it")?;
        let dfa = without_idle_symbols(dfa, &self.alphabet);
        if *own == dfa {
            return Err("this mistake has the reference's own language; correct one of them".into());
        }
        if let Some(earlier) = self.mistakes.iter().position(|other| *other == dfa) {
            let line = problem.mistakes[earlier].like.line;
            return Err(format!("the mistake on line {line} has this same language; keep one"));
        }
        self.mistakes.push(dfa);
        Ok(())
    }
}

fn count_if_few(minimal: &Dfa) -> Option<usize> {
    const FEW: usize = 10;
    let budget = &mut Budget::new(limits::EXPLANATION_STEPS);
    let words = is_finite(minimal).then(|| least_words(minimal, FEW + 1, budget))?.ok()?;
    (words.len() <= FEW).then_some(words.len())
}

fn operands_of(definition: &Definition) -> impl Iterator<Item = (Operand, Nfa)> {
    definition.key.operands.iter().cloned().zip(definition.operands.iter().cloned())
}
