use std::fmt;

/// A set of symbols, kept in code point order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet {
    symbols: Vec<char>,
}

impl Alphabet {
    /// The alphabet of these symbols. Order and repeats do not matter.
    pub fn new(symbols: impl IntoIterator<Item = char>) -> Self {
        // An automaton brings millions of repeats: drop most of them before sorting.
        let mut recent = [None; 256];
        let is_new = |&symbol: &char| recent[symbol as usize % 256].replace(symbol) != Some(symbol);
        let mut symbols: Vec<char> = symbols.into_iter().filter(is_new).collect();
        symbols.sort_unstable();
        symbols.dedup();
        Self { symbols }
    }

    /// The symbols, in code point order.
    pub fn symbols(&self) -> &[char] {
        &self.symbols
    }

    /// Whether `symbol` belongs to the alphabet.
    pub fn contains(&self, symbol: char) -> bool {
        self.column(symbol).is_some()
    }

    pub(crate) fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Whether it has so many symbols that people think of them in classes.
    pub(crate) fn is_wide(&self) -> bool {
        self.len() > 26
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = char> + Clone + '_ {
        self.symbols.iter().copied()
    }

    /// The symbol's position, which is its column in a DFA's table.
    #[inline]
    pub(crate) fn column(&self, symbol: char) -> Option<usize> {
        // Most alphabets have no gaps.
        let guess = (symbol as usize).wrapping_sub(*self.symbols.first()? as usize);
        match self.symbols.get(guess) {
            Some(&there) if there == symbol => Some(guess),
            _ => self.symbols.binary_search(&symbol).ok(),
        }
    }

    pub(crate) fn spells(&self, word: &str) -> bool {
        word.chars().all(|symbol| self.contains(symbol))
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::new(self.iter().chain(other.iter()))
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        Self::new(self.iter().filter(|&symbol| !other.contains(symbol)))
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols: Vec<String> = self.iter().map(String::from).collect();
        write!(f, "{{{}}}", symbols.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_are_sorted_once_each_and_spell_words() {
        let alphabet = Alphabet::new("béabé".chars());
        assert_eq!(alphabet.to_string(), "{a, b, é}");
        assert!(alphabet.spells("éa") && alphabet.spells("") && !alphabet.spells("ac"));
        assert_eq!(alphabet.without(&Alphabet::new("bc".chars())).symbols(), ['a', 'é']);
    }
}
