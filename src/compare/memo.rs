use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

/// Bounds memory. Later results are computed each time they are asked for.
const MOST_RESULTS: usize = 50_000;

/// Remembers the results of a pure function, for all threads.
///
/// No thread waits for another's result: under rayon the waiting thread may be the one that has
/// the work further down its own stack. So two threads that ask at the same moment both compute.
pub(crate) struct Memo<K, V> {
    results: Mutex<HashMap<K, V, rustc_hash::FxBuildHasher>>,
    most: usize,
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self { results: Mutex::default(), most: MOST_RESULTS }
    }
}

impl<K: Clone + Eq + Hash, V: Clone> Memo<K, V> {
    pub(crate) fn of_at_most(most: usize) -> Self {
        Self { most, ..Self::default() }
    }

    /// It keeps what it has, and remembers nothing more.
    pub(crate) fn close(&mut self) {
        self.most = 0;
    }

    pub(crate) fn get_or_compute(&self, key: &K, compute: impl FnOnce() -> V) -> V {
        let results = || self.results.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = results().get(key) {
            return known.clone();
        }
        let (key, value) = (key.clone(), compute());
        let mut results = results();
        if results.len() < self.most { results.entry(key).or_insert(value).clone() } else { value }
    }
}
