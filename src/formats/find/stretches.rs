//! The pieces of a text that may be regexes. A block or a line is taken whole if it can be read so,
//! and is cut up if not.

use std::ops::Range;

use super::cutting::{Cutter, goes_on, spells_words, standing};
use super::names::{self, Definition, Names};
use super::{Search, Standing, programmers};
use crate::formats::{ReadError, Reading, regex_text};
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::excerpt::{blanked, says_something};
use crate::text::latex::without_layout;
use crate::text::layout::{Element, Kind};
use crate::text::range_in;
use crate::text::words::{has_operator, is_wordy};

/// A piece of text that may be a regex.
pub(super) struct Stretch {
    /// Without the dollar signs and the layout of a formula.
    pub(super) text: String,
    /// With its name, if it has one.
    pub(super) range: Range<usize>,
    /// The block or the code span that it is in.
    pub(super) kind: Option<Kind>,
    pub(super) standing: Standing,
    pub(super) name: Option<String>,
    /// The line that it was cut from, if that may be one regex after all.
    pub(super) line: Option<String>,
    /// Its text stands in its own column, so that messages can give its place.
    pub(super) is_in_column: bool,
}

/// The stretches of one search, and the names that they define.
pub(super) struct Finder<'a> {
    pub(super) search: &'a Search<'a>,
    pub(super) names: Names,
    pub(super) stretches: Vec<Stretch>,
}

impl<'a> Finder<'a> {
    pub(super) fn new(search: &'a Search<'a>) -> Self {
        let mut finder = Self { search, names: Names::default(), stretches: Vec::new() };
        finder.learn_names_from_above();
        finder.cut_up();
        finder
    }

    /// Of another problem's names, only capitals and the names of signs reach this far.
    fn learn_names_from_above(&mut self) {
        let Search { excerpt, notation, .. } = *self.search;
        let text = &excerpt.document.text;
        let start =
            text.floor_char_boundary(excerpt.range.start.saturating_sub(limits::NAME_REACH_BYTES));
        let defines = |line: &&str| {
            line.match_indices('=')
                .any(|(at, _)| names::before_equals(&line[..=at], notation).is_some())
        };
        let lines = text[start..excerpt.range.start].lines().rev().filter(|_| !notation.is_key);
        let nearest = lines.filter(defines).take(limits::DEFINITIONS_ABOVE);
        let Some(start) = nearest.last().map(|line| range_in(text, line).start) else { return };
        // A formula's block begins above its first definition.
        let block = excerpt.document.layout().block_around(start);
        let start = block
            .map_or(start, |it| it.whole.start.max(start.saturating_sub(limits::NAME_REACH_BYTES)));
        let lines = excerpt.document.lines_in(start..excerpt.range.start);
        let others = lines.filter(|line| !defines(&&text[line.clone()]));
        let above = excerpt.part(start..excerpt.range.start);
        let mut search = Search::new(&above, notation, self.search.meter);
        search.blank(others);
        let mut finder = Finder { search: &search, names: Names::default(), stretches: Vec::new() };
        finder.cut_up();
        self.names = finder.names;
        self.names.keep(|name, regex| name.contains(char::is_uppercase) || regex.len() == 2);
    }

    fn cut_up(&mut self) {
        let Search { excerpt, notation, text, .. } = self.search;
        let may_define = |line: &&str| !notation.is_key && !line.trim().is_empty();
        let lines = || text.lines().filter(may_define).take(limits::SEARCHED_STRETCHES);
        lines()
            .flat_map(|line| names::defined_in(line, notation))
            .for_each(|it| self.names.declare(it));
        let (mut at, blocks) = (excerpt.range.start, self.search.blocks_in(&excerpt.range));
        let may_be_one = blocks.is_empty() || !text.trim().contains('\n');
        if may_be_one && self.add_whole(self.search, excerpt.range.clone(), None) {
            return;
        }
        let (mut own, mut signs) = (self.search.without(&[]), Vec::new());
        for (name, regex, whole) in lines().flat_map(|line| names::of_signs(line, notation)) {
            let range = signs.push_mut(self.search.range_of(whole)).clone();
            self.names.define(name, Definition { regex, range });
        }
        own.blank(signs);
        for block in blocks {
            self.add_lines(&own, at..block.whole.start, None);
            let (content, kind) = (block.content.clone(), Some(block.kind));
            match block.kind {
                _ if self.add_whole(&own, content.clone(), kind) => {}
                // Where a block is no one regex, what it names may be only a part.
                Kind::Code => {
                    let known = self.stretches.len();
                    self.add_lines(&own, content, kind);
                    let named = self.stretches[known..].iter_mut().filter(|it| it.name.is_some());
                    named.for_each(|it| it.standing = it.standing.max(Standing::Closing));
                }
                Kind::Display | Kind::Boxed => self.add_cut(&own, content, kind),
                _ => {}
            }
            at = block.whole.end;
        }
        self.add_lines(&own, at..excerpt.range.end, None);

        for Stretch { text, range, name, .. } in &self.stretches {
            let Some(name) = name.as_ref().filter(|it| !self.uses(text, it)) else { continue };
            let regex = names::as_regex(text, notation);
            self.names.define(name, Definition { regex, range: range.clone() });
        }
    }

    fn add_lines(&mut self, own: &Search, range: Range<usize>, kind: Option<Kind>) {
        let is_searched = |line: &&str| {
            (says_something(line) || has_operator(line))
                && line.len() <= limits::SEARCHED_LINE_BYTES
                && (!line.contains("-->") || line.contains("<!--"))
        };
        let lines = own.at(range).lines().filter(is_searched).enumerate();
        let lines = lines.take_while(|(before, _)| own.meter.has_room_after(*before));
        let lines =
            Vec::from_iter(lines.map(|(_, line)| (own.range_of(line), self.has_words(line))));
        let is_one_regex = |one: &(Range<usize>, bool), next: &(Range<usize>, bool)| {
            !one.1 && !next.1 && goes_on(own.at(one.0.clone()), own.at(next.0.clone()))
        };
        for run in lines.chunk_by(is_one_regex) {
            if let [(first, _), .., (last, _)] = run
                && self.add_whole(own, first.start..last.end, kind)
            {
                continue;
            }
            for (line, _) in run {
                if own.meter.has_room_after(self.stretches.len())
                    && !self.add_whole(own, line.clone(), kind)
                {
                    self.add_cut(own, line.clone(), kind);
                }
            }
        }
    }

    /// Returns whether the range is one regex, with no word in it and no name but its own parts'.
    fn add_whole(&mut self, own: &Search, range: Range<usize>, kind: Option<Kind>) -> bool {
        let (typed, notation) = (own.at(range.clone()), own.notation);
        let is_formula = matches!(kind, Some(Kind::Display | Kind::Boxed));
        let text = match is_formula {
            true => formula(typed, notation).replace('\n', " "),
            false => own.in_column(range.clone()),
        };
        let code = Vec::from_iter(typed.lines().map(|line| without_comment(line, notation)));
        let has_words = match spells_anything(notation) {
            // A verbose regex has comments of its own.
            _ if typed.trim_start().starts_with("(?x") && programmers::core(typed).is_none() => {
                false
            }
            true if kind == Some(Kind::Code) => false,
            true => code.iter().any(|it| programmers::has_remark(it) || is_wordy(it, notation)),
            // A word would be read as symbols outside the alphabet.
            false if notation.dialect != Dialect::Perl && !spells_words(notation) => false,
            false => code.iter().any(|it| self.has_words(it)),
        };
        let is_whole = !typed.trim().is_empty()
            && (notation.is_key
                || !has_words
                    && self.has_only_own_names(&code.join("\n"), range == own.excerpt.range))
            && self.read(&text, kind).is_ok_and(|it| !regex_text::is_suspect(&it, notation));
        if is_whole {
            let standing =
                if kind == Some(Kind::Boxed) { Standing::Boxed } else { Standing::Apart };
            let (name, line, is_in_column) = (None, None, !is_formula);
            self.stretches.push(Stretch { text, range, kind, standing, name, line, is_in_column });
        }
        is_whole
    }

    /// A caption, a name and a program's statement are read with the regex.
    fn has_words(&self, line: &str) -> bool {
        let cutter = Cutter { notation: self.search.notation, names: &self.names };
        let is_caption = |word: &&str| word.strip_suffix(':').is_some_and(crate::regex::is_caption);
        !cutter.words(line).iter().all(is_caption)
    }

    /// The regex's reader takes parts that are each defined above their use. One line with a name
    /// may be a part of something else.
    fn has_only_own_names(&self, text: &str, is_all: bool) -> bool {
        let statements = Vec::from_iter(text.split(['\n', ';']).filter(|it| says_something(it)));
        let mut defined = Vec::new();
        for statement in &statements {
            let at = statement.find('=').map_or(0, |at| at + 1);
            let name = names::before_equals(&statement[..at], self.search.notation);
            let mut used = self.names.used_in(&statement[name.map_or(0, |_| at)..]);
            if used.any(|it| !defined.contains(&it)) || defined.len() > limits::NAMED_PARTS {
                return defined.len() > limits::NAMED_PARTS;
            }
            defined.extend(name);
        }
        defined.is_empty() || is_all || statements.len() > 1
    }

    fn add_cut(&mut self, own: &Search, range: Range<usize>, kind: Option<Kind>) {
        let (typed, notation) = (own.at(range.clone()), own.notation);
        let local = |it: &Range<usize>| it.start - range.start..it.end - range.start;
        let inlines = own.excerpt.document.layout().inlines_in(&range).iter();
        let (code, formulas): (Vec<_>, Vec<_>) = inlines
            .filter(|it| matches!(it.kind, Kind::CodeSpan | Kind::Formula))
            .filter(|it| {
                !own.at(it.whole.clone()).starts_with(|it| it == '\\' && notation.declares('('))
            })
            .partition(|it| it.kind == Kind::CodeSpan);
        let signs = |it: &&Element| {
            [it.whole.start..it.content.start, it.content.end..it.whole.end].map(|it| local(&it))
        };
        let is_formula = matches!(kind, Some(Kind::Display | Kind::Boxed));
        let line = match kind {
            _ if is_formula => formula_in_rows(typed, notation),
            _ if spells_anything(notation) => typed.into(),
            _ => without_layout(&blanked(typed, formulas.iter().flat_map(signs))),
        };
        let pieces = match spells_anything(notation) {
            true if code.is_empty() => vec![programmers::core(&line).unwrap_or(&line)],
            true => Vec::from_iter(code.iter().map(|it| &line[local(&it.content)])),
            false => {
                let mut stops = Vec::from_iter(code.iter().flat_map(signs));
                // In "a $b^*$", the `a` is no part of the formula.
                let follows_letter = |&at: &usize| {
                    typed[..at].strip_suffix(' ').is_some_and(|it| it == "a" || it.ends_with(" a"))
                };
                let starts = formulas.iter().map(|it| local(&it.whole).start);
                stops.extend(starts.filter(follows_letter).map(|at| at..at));
                Cutter { notation, names: &self.names }.stretches(&line, &stops)
            }
        };
        // With no word or name to part them, the pieces of a line may belong together.
        let is_split = pieces.len() > 1
            && kind.is_none()
            && code.len() + formulas.len() == 0
            && !line.contains(['=', ':'])
            && !self.has_words(&line);
        let mut chain = None;
        for piece in pieces {
            if !own.meter.has_room_after(self.stretches.len()) {
                break;
            }
            let place = range_in(&line, piece);
            let (before, after) = (&line[..place.start], &line[place.end..]);
            let named = names::at_the_end(before, notation);
            let named =
                named.map(|it| (it.to_string(), range_in(&line, it).start)).or(chain.take());
            // Of `R = x = y`, only the last side counts.
            if after
                .trim_start_matches(|it: char| it.is_whitespace() || "`:\\".contains(it))
                .starts_with('=')
            {
                chain = named;
                continue;
            }
            let (name, start) = named.map_or((None, place.start), |(name, at)| (Some(name), at));
            let is_code = code.iter().any(|it| local(&it.content).contains(&place.start));
            // The words after a regex may only lead to what its names stand for.
            let leads_on = self.names.used_in(piece).any(|it| self.uses(after, it));
            let standing = match standing(&line[..start], piece, after) {
                Standing::Apart if kind == Some(Kind::Boxed) => Standing::Boxed,
                _ if is_split => Standing::Amid,
                Standing::Amid if leads_on => Standing::Closing,
                standing => standing,
            };
            self.stretches.push(Stretch {
                text: if is_formula {
                    piece.replace("\\\\", "  ").replace('\n', " ")
                } else {
                    piece.into()
                },
                range: range.start + start..range.start + place.end,
                kind: if is_code { Some(Kind::CodeSpan) } else { kind },
                standing,
                name,
                line: (kind.is_none() && self.stretches.is_empty()).then(|| typed.into()),
                is_in_column: false,
            });
        }
    }

    pub(super) fn uses(&self, text: &str, name: &str) -> bool {
        self.names.used_in(text).any(|used| used == name)
    }

    pub(super) fn read(&self, text: &str, kind: Option<Kind>) -> Result<Reading, ReadError> {
        let is_verbatim = matches!(kind, Some(Kind::Code | Kind::CodeSpan));
        match self.search.notation.dialect {
            Dialect::Perl if !is_verbatim && !self.search.notation.is_key => {
                programmers::read(self.search, text)
            }
            _ => self.search.read_regex(text),
        }
    }
}

/// Whether any line is a regex, with its words and blanks as symbols.
pub(super) fn spells_anything(notation: &Notation) -> bool {
    notation.dialect == Dialect::Perl && notation.declares(' ')
}

pub(super) fn without_comment<'t>(line: &'t str, notation: &Notation) -> &'t str {
    let signs = [("//", '/'), ("#", '#')].into_iter().filter(|(_, it)| !notation.declares(*it));
    let starts =
        signs.filter_map(|(sign, _)| line.find(sign)).filter(|&at| !line[..at].ends_with('&'));
    &line[..starts.min().filter(|_| notation.dialect != Dialect::Perl).unwrap_or(line.len())]
}

/// A formula with blanks in place of its layout. Rows still end in `\\`.
fn formula_in_rows(typed: &str, notation: &Notation) -> String {
    let text = without_layout(typed).replace(|it| "&$".contains(it) && !notation.declares(it), " ");
    // LaTeX prints nothing for `{}`, though in plain text it is the empty set.
    if typed.contains(['\\', '&', '^']) { text.replace("{}", "  ") } else { text }
}

fn formula(typed: &str, notation: &Notation) -> String {
    match notation.dialect {
        Dialect::Perl if notation.is_key => typed.trim().into(),
        Dialect::Perl => format!("\\boxed{{{}}}", typed.trim()),
        _ => {
            let text = formula_in_rows(typed, notation).replace("\\\\", "  ");
            let is_stop =
                |it: char| it.is_whitespace() || ",;".contains(it) && !notation.declares(it);
            text.trim_end_matches(is_stop).into()
        }
    }
}
