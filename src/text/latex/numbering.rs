//! LaTeX's counters, which give items and sections the numbers that the page shows.

use rustc_hash::FxHashMap;

use crate::text::numeral::Numeral;

const LIST_COUNTERS: [&str; 4] = ["enumi", "enumii", "enumiii", "enumiv"];

#[derive(Default)]
pub(super) struct Numbering {
    values: FxHashMap<String, u32>,
    numerals: FxHashMap<String, Numeral>,
    /// The open lists. One with bullets has no numeral.
    lists: Vec<Option<Numeral>>,
    numbered_lists: usize,
}

impl Numbering {
    pub(super) fn value(&self, counter: &str) -> u32 {
        self.values.get(counter).copied().unwrap_or(0)
    }

    pub(super) fn set(&mut self, counter: &str, value: u32) {
        self.values.insert(counter.into(), value);
    }

    pub(super) fn add(&mut self, counter: &str, amount: i32) -> u32 {
        self.set(counter, self.value(counter).saturating_add_signed(amount));
        self.value(counter)
    }

    pub(super) fn shown(&self, counter: &str) -> String {
        self.numerals.get(counter).unwrap_or(&Numeral::Arabic).text(self.value(counter))
    }

    pub(super) fn restyle(&mut self, counter: &str, pattern: &str) {
        self.numerals.extend(numeral_in(pattern).map(|numeral| (counter.into(), numeral)));
    }

    /// `options` are enumitem's, or a sample such as `(a)`.
    pub(super) fn open_numbered_list(&mut self, options: &str) {
        self.numbered_lists += 1;
        let counter = self.list_counter();
        let usual = match self.numbered_lists {
            1 => Numeral::Arabic,
            3 => Numeral::Roman,
            _ => Numeral::Letter,
        };
        let numeral = numeral_in(options).or(self.numerals.get(counter).copied());
        self.lists.push(numeral.or(Some(usual)));
        let first = options.split(',').find_map(|option| {
            option.trim().strip_prefix("start")?.trim_matches([' ', '=']).parse::<u32>().ok()
        });
        if !options.contains("resume") {
            self.set(counter, first.unwrap_or(1).saturating_sub(1));
        }
    }

    pub(super) fn open_bulleted_list(&mut self) {
        self.lists.push(None);
    }

    pub(super) fn close_list(&mut self) {
        self.numbered_lists -= usize::from(self.lists.pop().flatten().is_some());
    }

    pub(super) fn next_item(&mut self) -> String {
        match self.lists.last() {
            Some(&Some(numeral)) => {
                numeral.label(self.add(self.list_counter(), 1), self.numbered_lists > 1)
            }
            _ => "- ".into(),
        }
    }

    fn list_counter(&self) -> &'static str {
        LIST_COUNTERS[self.numbered_lists.clamp(1, LIST_COUNTERS.len()) - 1]
    }
}

/// The numeral of the last counter in `\arabic{enumi}.\alph*`, or of a sample such as `(a)`.
pub(super) fn numeral_in(pattern: &str) -> Option<Numeral> {
    let pattern = pattern.to_lowercase();
    let kinds = [
        ("\\arabic", "1", Numeral::Arabic),
        ("\\alph", "a", Numeral::Letter),
        ("\\roman", "i", Numeral::Roman),
    ];
    let by_command = kinds.iter().filter_map(|kind| Some((pattern.rfind(kind.0)?, kind.2)));
    let sample = pattern.split(',').next()?.trim_matches(|it: char| !it.is_alphanumeric());
    let by_sample = || kinds.iter().find(|kind| kind.1 == sample).map(|kind| kind.2);
    by_command.max_by_key(|(at, _)| *at).map(|(_, numeral)| numeral).or_else(by_sample)
}
