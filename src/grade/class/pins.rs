//! What each override first met: which answer, and which key. A decision is about those, and is
//! questioned when either changes. The pins are kept beside the reports, and outlive a run without
//! their overrides.

use std::collections::BTreeMap;
use std::fmt;

/// After a pin whose override the last run did not have.
const IDLE: &str = " idle";

#[derive(Clone)]
pub(super) struct Pin {
    /// The answer's fingerprint.
    pub(super) answer: String,
    /// A stored pin may lack it.
    pub(super) key: Option<String>,
}

/// By the hash of the override, and with whether that was in use.
#[derive(Default)]
pub(crate) struct Pins(BTreeMap<String, (Pin, bool)>);

impl Pins {
    /// A line that is no pin is passed over.
    pub(crate) fn parse(text: &str) -> Self {
        let pin = |line: &str| {
            let mut words = line.trim_end_matches(IDLE).split(' ').map(String::from);
            let (hash, answer, key) = (words.next()?, words.next()?, words.next());
            Some((hash, (Pin { answer, key }, !line.ends_with(IDLE))))
        };
        Self(text.lines().filter_map(pin).collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn get(&self, hash: &str) -> Option<&Pin> {
        self.0.get(hash).map(|(pin, _)| pin)
    }

    pub(super) fn count_in_use(&self) -> usize {
        self.0.values().filter(|(_, is_in_use)| *is_in_use).count()
    }

    /// With these in use, and all others idle.
    pub(super) fn renewed(&self, in_use: impl Iterator<Item = (String, Pin)>) -> Self {
        let idle = self.0.iter().map(|(hash, (pin, _))| (hash.clone(), (pin.clone(), false)));
        Self(idle.chain(in_use.map(|(hash, pin)| (hash, (pin, true)))).collect())
    }
}

impl fmt::Display for Pins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(hash, (Pin { answer, key }, is_in_use))| {
            let key = key.as_ref().map(|key| format!(" {key}")).unwrap_or_default();
            writeln!(f, "{hash} {answer}{key}{}", if *is_in_use { "" } else { IDLE })
        })
    }
}
