//! What each letter of an encoded regex stands for: one symbol, or in the perl dialect one class.

use indexmap::{IndexMap, IndexSet};

use crate::automata::{Alphabet, Dfa};
use crate::limits;
use crate::regex::{Dialect, Kind, Notation, Regex, Span};

/// The last stands for ∅: no word holds it.
pub(super) const CODES: &[u8] = b"abcdfghijkmnopqrstuvwxyzABCDFGHIJKMNOPQRSTUVWXYZ0123456789";
pub(super) const NOTHING: u8 = CODES[CODES.len() - 1];

// Σ and ∅ take a code each.
const _: () = assert!(limits::REPAIRED_LETTERS + 1 < CODES.len());

#[derive(Clone)]
pub(super) struct Letters {
    /// The symbols of each code, in the order of `CODES`.
    sets: IndexSet<Alphabet>,
    pub(super) has_classes: bool,
    /// The reference's and the answer's.
    pub(super) alphabet: Alphabet,
    /// One of each group of symbols that nothing tells apart. Searches run on these alone.
    pub(super) columns: Alphabet,
    /// For each symbol of the alphabet.
    column_of: Vec<usize>,
    /// The codes that an edit may write.
    pub(super) writable: Vec<u8>,
    /// The code of Σ.
    pub(super) any: u8,
    has_added_any: bool,
}

impl Letters {
    /// `None` if there are too many.
    pub(super) fn of(regex: &Regex, reference: &Dfa, dialect: Dialect) -> Option<Self> {
        let alphabet = reference.alphabet().union(&regex.used_symbols());
        let has_classes = dialect == Dialect::Perl;
        let mut sets: IndexSet<Alphabet> = match has_classes {
            true => classes_in(regex).into_iter().collect(),
            false => alphabet.iter().map(|symbol| Alphabet::new([symbol])).collect(),
        };
        if sets.len() > limits::REPAIRED_LETTERS {
            return None;
        }
        if has_classes {
            let wanted = likely_classes(&sets, reference);
            sets.extend(wanted.into_iter().filter(|class| class.len() > 0));
            sets.truncate(limits::REPAIRED_LETTERS);
        }
        let (any, is_added) = sets.insert_full(reference.alphabet().clone());
        let groups = grouped(&alphabet, |symbol| {
            let targets = Vec::from_iter(reference.states().map(|it| reference.next(it, symbol)));
            (targets, Vec::from_iter(sets.iter().map(|set| set.contains(symbol))))
        });
        let column_of =
            |symbol| groups.iter().position(|group| group.contains(symbol)).unwrap_or(0);
        let is_writable =
            |(set, _): &(&Alphabet, &u8)| set.without(reference.alphabet()).len() == 0;
        Some(Self {
            columns: Alphabet::new(groups.iter().filter_map(|group| group.iter().next())),
            column_of: alphabet.iter().map(column_of).collect(),
            writable: sets.iter().zip(CODES).filter(is_writable).map(|(_, &code)| code).collect(),
            any: CODES[any],
            has_added_any: is_added,
            sets,
            has_classes,
            alphabet,
        })
    }

    /// The code of a part that is one letter.
    pub(super) fn code_of(&self, part: &Regex) -> Option<u8> {
        let is_letter = self.has_classes || matches!(part.kind, Kind::Symbol(_));
        let symbols = Alphabet::new(is_letter.then(|| part.as_class())??);
        Some(self.sets.get_index_of(&symbols).map_or(NOTHING, |at| CODES[at]))
    }

    /// The codes that an edit may write, but for a Σ that is none of the answer's own letters.
    pub(super) fn writable_symbols(&self) -> &[u8] {
        &self.writable[..self.writable.len() - usize::from(self.has_added_any)]
    }

    /// A letter that reads this column, and as little else as can be.
    pub(super) fn code_for(&self, column: usize) -> u8 {
        let symbol = self.columns.symbols()[column];
        let reading = self.sets.iter().zip(CODES).filter(|(set, _)| set.contains(symbol));
        reading.min_by_key(|(set, _)| set.len()).map_or(NOTHING, |(_, &code)| code)
    }

    pub(super) fn column(&self, symbol: char) -> usize {
        self.alphabet.column(symbol).map_or(0, |at| self.column_of[at])
    }

    /// For each code, the columns that it reads.
    pub(super) fn columns_by_code(&self) -> Vec<(u8, Vec<usize>)> {
        let columns =
            |set: &Alphabet| set.iter().filter_map(|it| self.columns.column(it)).collect();
        self.sets.iter().zip(CODES).map(|(set, &code)| (code, columns(set))).collect()
    }

    /// Reads back all that `text_of` writes.
    pub(super) fn notation(&self, dialect: Dialect) -> Notation {
        let notation = Notation::new(dialect);
        if self.has_classes { notation.with_alphabet(self.alphabet.clone()) } else { notation }
    }

    /// `None` if the byte is an operator.
    pub(super) fn text_of(&self, byte: u8, notation: &Notation) -> Option<String> {
        let regex = match byte {
            b'!' => Regex::new(Kind::Epsilon),
            NOTHING => Regex::new(Kind::Nothing),
            _ => {
                let set = self.sets.get_index(CODES.iter().position(|&code| code == byte)?)?;
                Regex::any_of(set.symbols(), Span::default())
            }
        };
        let text = regex.to_text(notation);
        let is_union = !self.has_classes && matches!(regex.kind, Kind::Union(_));
        Some(if is_union { format!("({text})") } else { text })
    }
}

fn classes_in(regex: &Regex) -> Vec<Alphabet> {
    match regex.as_class() {
        Some(symbols) => vec![Alphabet::new(symbols)],
        None => regex.parts().iter().flat_map(classes_in).collect(),
    }
}

/// What a student may have meant, the likeliest first: the symbols that take the reference from one
/// state to another, and the student's own classes with one group of symbols more or less.
fn likely_classes(own: &IndexSet<Alphabet>, reference: &Dfa) -> Vec<Alphabet> {
    let alphabet = reference.alphabet();
    let edges = reference.states().take(limits::REPAIRED_LETTERS).flat_map(|state| {
        let target = move |symbol| reference.next(state, symbol);
        let is_live = move |class: &Alphabet| {
            !class.iter().next().and_then(target).is_some_and(|it| reference.is_trap(it))
        };
        grouped(alphabet, target).into_iter().filter(is_live)
    });
    let groups = grouped(alphabet, |symbol| {
        Vec::from_iter(reference.states().map(|it| reference.next(it, symbol)))
    });
    let toggled = own.iter().filter(|class| class.len() > 1).flat_map(|class| {
        groups.iter().map(|group| match group.without(class).len() {
            0 => class.without(group),
            _ => class.union(group),
        })
    });
    edges.chain(toggled).collect()
}

/// In the order of their least symbols.
fn grouped<K: Eq + std::hash::Hash>(alphabet: &Alphabet, key: impl Fn(char) -> K) -> Vec<Alphabet> {
    let mut groups: IndexMap<K, Vec<char>> = IndexMap::new();
    alphabet.iter().for_each(|symbol| groups.entry(key(symbol)).or_default().push(symbol));
    groups.into_values().map(Alphabet::new).collect()
}
