//! Flags that take one of a few names. The core's enums stay free of the argument parser.

use clap::builder::{PossibleValuesParser, TypedValueParser};

pub(super) fn named<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    let names = PossibleValuesParser::new(choices.iter().map(|&(name, _)| name));
    names.try_map(move |typed| {
        choices
            .iter()
            .find(|(name, _)| *name == typed)
            .map(|&(_, value)| value)
            .ok_or("not a possible value")
    })
}
