/// The words of a breadth-first search, each stored as an earlier word plus one symbol.
#[derive(Default)]
pub(super) struct WordTree {
    extensions: Vec<(WordId, char)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct WordId(u32);

impl WordId {
    pub(super) const EMPTY: Self = Self(0);
}

impl WordTree {
    pub(super) fn extend(&mut self, word: WordId, symbol: char) -> WordId {
        self.extensions.push((word, symbol));
        WordId(self.extensions.len() as u32)
    }

    pub(super) fn spell(&self, mut word: WordId) -> String {
        let mut backwards = Vec::new();
        while word != WordId::EMPTY {
            let (shorter, symbol) = self.extensions[word.0 as usize - 1];
            backwards.push(symbol);
            word = shorter;
        }
        backwards.iter().rev().collect()
    }
}
