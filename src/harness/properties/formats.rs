use super::{Checked, ensure, granted, same_language};
use crate::automata::{Alphabet, Budget};
use crate::formats::{self, Description, Format, Machine, att};
use crate::regex::Notation;

/// The formats that are both written and read.
pub(in crate::harness) const READ_BACK: [Format; 8] = [
    Format::Table,
    Format::Toml,
    Format::Json,
    Format::Jff,
    Format::Att,
    Format::Mermaid,
    Format::Dot,
    Format::Tikz,
];

/// Beyond this the oracle, or the layout of a picture, would take most of the fuzzer's time.
const MOST_STATES: usize = 8;

pub(in crate::harness) fn check(bytes: &[u8]) -> Checked {
    check_file(bytes)
        .map_err(|fault| format!("{fault}\nThe file:\n{}", String::from_utf8_lossy(bytes)))
}

fn check_file(bytes: &[u8]) -> Checked {
    if let Ok(text) = std::str::from_utf8(bytes) {
        let [whole, in_parts] = [text.len(), 5].map(|size| {
            att::read_in_parts(text, size)
                .map(|reading| reading.description.into_nfa(&mut Budget::default()))
        });
        ensure!(whole == in_parts, "AT&T text reads differently in parts");
    }
    for notation in
        [Notation::default(), Notation::default().with_alphabet(Alphabet::new("ab".chars()))]
    {
        match formats::read(bytes, &notation) {
            Err(error) => {
                ensure!(!error.to_string().trim().is_empty(), "it is refused without a reason")
            }
            Ok(reading) => match reading.description {
                Description::Automaton(machine)
                    if machine.nfa().state_count() <= MOST_STATES
                        && notation.alphabet.is_none() =>
                {
                    check_writers(&machine)?
                }
                _ => {}
            },
        }
    }
    Ok(())
}

fn check_writers(machine: &Machine) -> Checked {
    let nfa = machine.nfa();
    for (name, format) in Format::NAMED {
        let text = formats::write(machine, format);
        if format == Format::Svg {
            granted(roxmltree::Document::parse(&text))?;
            ensure!(!text.contains("\"NaN"), "the picture has a coordinate that is no number");
        }
        let has_plain_names = nfa
            .states()
            .all(|state| machine.name(state).chars().all(|c| c.is_ascii_graphic() || c == ' '));
        if !(READ_BACK.contains(&format) && has_plain_names) {
            continue;
        }
        let again = formats::read(text.as_bytes(), &Notation::default())
            .map_err(|error| format!("its {name} is refused: {error}\n{text}"))?;
        // Where nothing accepts, a state called `final` is taken to.
        if again.guess.is_some() && nfa.accepting().count() == 0 {
            continue;
        }
        ensure!(
            matches!(again.description, Description::Automaton(_)),
            "its {name} reads as a regex:\n{text}"
        );
        let again = granted(again.description.into_nfa(&mut Budget::default()))?;
        same_language(&format!("{text}\nThat {name}"), &again, nfa)?;
        let keeps_states = format != Format::Att && nfa.starts().len() == 1;
        ensure!(
            !keeps_states || again.transitions() == nfa.transitions(),
            "its {name} has other transitions:\n{text}"
        );
    }
    Ok(())
}
