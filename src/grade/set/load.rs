//! From the text of a problem set to its problems, with a line number for every fault.

use std::collections::BTreeSet;

use toml::Spanned;

use super::file::{FORMAT, MistakeEntry, ProblemEntry, RemarkEntry, SetFile, Version};
use super::policy::Policy;
use super::problem::{Mistake, OnLine, Problem, Remark, Source};
use super::question::Question;
use crate::intake::Matcher;
use crate::key::Key;
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::{self, ReadError, toml_text};

/// The file without its problems, the problems, and warnings.
pub(super) fn load(text: &str) -> Result<(SetFile, Vec<Problem>, Vec<String>), ReadError> {
    let mut loader = Loader { text, warnings: Vec::new() };
    match toml_text::parse::<Version>(text)?.format {
        Some(format) if *format.get_ref() == FORMAT => {}
        Some(format) => {
            return Err(loader.error(
                &format,
                format!(
                    "this nerode reads `format = {FORMAT}`; for a later format, upgrade nerode"
                ),
            ));
        }
        None => {
            return Err(ReadError::on_line(
                1,
                format!("a problem set begins with the line `format = {FORMAT}`"),
            ));
        }
    }
    let mut file: SetFile = toml_text::parse(text)?;
    let entries = std::mem::take(&mut file.problem);
    let problems = entries
        .into_iter()
        .map(|entry| loader.problem(entry, &file))
        .collect::<Result<Vec<_>, _>>()?;
    if problems.is_empty() {
        return Err(ReadError::malformed(
            "the set has no problems; add a [[problem]] with an id, points and a reference",
        ));
    }
    check_ids(&problems)?;
    if let Some(share) = &file.late_penalty {
        loader.up_to(share, 1.0, "late_penalty")?;
    }
    Ok((file, problems, loader.warnings))
}

struct Loader<'a> {
    text: &'a str,
    warnings: Vec<String>,
}

impl Loader<'_> {
    fn problem(&mut self, entry: ProblemEntry, file: &SetFile) -> Result<Problem, ReadError> {
        let mut notation = Notation::new(entry.dialect.or(file.dialect).unwrap_or_default());
        if let Some(symbols) = entry.alphabet.as_ref().or(file.alphabet.as_ref()) {
            let read = symbols.get_ref().read(notation.dialect);
            let (alphabet, warning) =
                read.map_err(|error| self.error(symbols, error.to_string()))?;
            notation = notation.with_alphabet(alphabet);
            warning.into_iter().for_each(|warning| self.warn(symbols, &warning));
        }
        for text in
            entry.reference.iter().chain(&entry.given).filter(|_| notation.dialect == Dialect::Perl)
        {
            let is_one_line = !self.text[text.span()].contains('\n');
            if is_one_line
                && text.get_ref().matches('\n').count() == 1
                && text.get_ref().ends_with('\n')
            {
                self.warn(
                    text,
                    "the newline at the end of the regex was dropped; to keep it, put the regex in \
                     single quotes",
                );
            }
        }
        let points = self.up_to(&entry.points, limits::POINTS, "points")?;
        let mut owners = entry.mistake.iter().filter_map(|mistake| mistake.problem.as_ref());
        if let Some(owner) = owners.find(|owner| owner.get_ref() != entry.id.get_ref()) {
            return Err(self.error(
                owner,
                format!(
                    "this mistake stands under {}; move it to the end of problem {owner}",
                    entry.id
                ),
            ));
        }
        let question = Question::of(&entry)
            .map_err(|message| self.error(&entry.id, format!("{}: {message}", entry.id)))?;
        let policy = self.policy(&entry, file)?;

        let inline = [entry.reference, entry.given]
            .into_iter()
            .flatten()
            .map(|text| self.on_line(text, Source::Inline));
        let files = [entry.reference_file, entry.given_file]
            .into_iter()
            .flatten()
            .map(|path| self.on_line(path, Source::File));
        let key =
            entry.language.map(|text| self.key(text, entry.id.get_ref(), &notation)).transpose()?;
        let mut sources = inline.chain(files).chain(key);
        let reference = sources.next();
        if let Some(second) = sources.next() {
            return Err(ReadError::on_line(
                second.line,
                "a problem has one language; keep one of `language`, `reference`, \
                 `reference_file`, `given` and `given_file`",
            ));
        }
        let words = |list: Vec<Spanned<String>>| {
            list.into_iter().map(|word| self.on_line(word, String::from)).collect()
        };
        let mistakes =
            entry.mistake.into_iter().map(|it| self.mistake(it, &entry.id, points, &notation));
        Ok(Problem {
            mistakes: mistakes.collect::<Result<_, _>>()?,
            rubric: self.rubric(entry.rubric, points)?,
            id: self.on_line(entry.id, String::from),
            prompt: entry.prompt,
            question,
            points,
            notation,
            policy,
            reference,
            accepts: words(entry.accepts),
            rejects: words(entry.rejects),
        })
    }

    fn policy(&self, entry: &ProblemEntry, file: &SetFile) -> Result<Policy, ReadError> {
        let credit = entry.credit.or(file.credit).unwrap_or_default();
        let share = entry.wrong_form_share.as_ref().or(file.wrong_form_share.as_ref());
        Ok(Policy {
            credit,
            feedback: entry.feedback.or(file.feedback),
            wrong_form_share: share.map_or(Ok(credit.default_wrong_form_share()), |share| {
                self.up_to(share, 1.0, "wrong_form_share")
            })?,
            accepts_other_dialect: entry
                .accept_other_dialect
                .or(file.accept_other_dialect)
                .unwrap_or(false),
        })
    }

    fn key(
        &self,
        text: Spanned<String>,
        id: &str,
        notation: &Notation,
    ) -> Result<OnLine<Source>, ReadError> {
        let key = Key::parse(text.get_ref(), notation)
            .map_err(|error| self.error(&text, format!("{id}: in this key, {error}")))?;
        Ok(self.on_line(text, |_| Source::Key(key)))
    }

    fn mistake(
        &self,
        entry: MistakeEntry,
        id: &Spanned<String>,
        most_points: f64,
        notation: &Notation,
    ) -> Result<Mistake, ReadError> {
        let like = match (entry.like, entry.language) {
            (Some(like), None) => self.on_line(like, Source::Inline),
            (None, Some(text)) => self.key(text, id.get_ref(), notation)?,
            (like, _) => {
                return Err(self.error(
                    like.as_ref().unwrap_or(id),
                    format!(
                        "{id}: a mistake has one language; give it either `like` or `language`"
                    ),
                ));
            }
        };
        Ok(Mistake {
            points: entry
                .points
                .map(|points| self.up_to(&points, most_points, "points"))
                .transpose()?,
            comment: entry.comment.filter(|comment| !comment.trim().is_empty()),
            like,
        })
    }

    fn rubric(&self, entries: Vec<RemarkEntry>, most: f64) -> Result<Vec<Remark>, ReadError> {
        let mut ids = BTreeSet::new();
        let remark = |RemarkEntry { id, points, comment }| {
            if !ids.insert(id.get_ref().to_lowercase()) {
                let message = format!("this rubric already has a remark `{id}`; rename one");
                return Err(self.error(&id, message));
            } else if !(-most..=most).contains(points.get_ref()) {
                let message = format!("`points` must be a number from -{most} to {most}");
                return Err(self.error(&points, message));
            }
            let comment = comment.filter(|comment: &String| !comment.trim().is_empty());
            Ok(Remark { id: id.into_inner(), points: points.into_inner(), comment })
        };
        entries.into_iter().map(remark).collect()
    }

    fn up_to(&self, number: &Spanned<f64>, most: f64, key: &str) -> Result<f64, ReadError> {
        let value = Some(*number.get_ref()).filter(|value| (0.0..=most).contains(value));
        value
            .ok_or_else(|| self.error(number, format!("`{key}` must be a number from 0 to {most}")))
    }

    fn on_line<T>(&self, spanned: Spanned<String>, wrap: impl FnOnce(String) -> T) -> OnLine<T> {
        OnLine {
            line: text::line_of(self.text, spanned.span().start),
            value: wrap(spanned.into_inner()),
        }
    }

    fn warn<T>(&mut self, place: &Spanned<T>, message: &str) {
        let warning = self.error(place, message).to_string();
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn error<T>(&self, place: &Spanned<T>, message: impl Into<String>) -> ReadError {
        ReadError::on_line(text::line_of(self.text, place.span().start), message)
    }
}

/// A file named after a problem must be matched to that problem, and to no other.
fn check_ids(problems: &[Problem]) -> Result<(), ReadError> {
    let matcher = Matcher::of_ids(problems.iter().map(Problem::id));
    for problem in problems.iter().rev() {
        if let Err(outcome) = matcher.find(problem.id()) {
            let reason = matcher.explain(&outcome);
            let message = format!(
                "a file named `{}` could not be graded, as {reason}; ids must differ in their \
                 letters or numbers",
                problem.id()
            );
            return Err(ReadError::on_line(problem.id.line, message));
        }
    }
    Ok(())
}
