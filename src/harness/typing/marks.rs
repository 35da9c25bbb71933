//! Statements that give the start and the accepting states, in a five-tuple or beside a table.

use super::Typist;

/// `@0` is all states, `@1` the start, and `@2` the accepting states.
const TOGETHER: [&str; 6] = [
    "M = (Q, Σ, δ, @1, F) with Q = {@0}, F = {@2}\n",
    "M = ({@0}, Σ, δ, @1, {@2})\n",
    "M = (Σ, {@0}, @1, δ, {@2})\n",
    "M = (Q, Σ, δ, I, F)\nI = @1\nF = {@2}\n",
    "- **States:** {@0}\n- **Initial state:** @1\n- **Final states:** {@2}\n",
    "The start state is @1, and F = {@2}.\n",
];

const ONE_START: [&str; 5] = [
    "Start state: @0\n",
    "start = @0\n",
    "@0 is the start state.\n",
    "Initial state: I = @0\n",
    "I = {@0}\n",
];

impl Typist<'_, '_> {
    pub(super) fn marks(&mut self) -> String {
        let it = self.specimen;
        let starts = it.listed(it.starts.clone(), "@0");
        let (states, accepting) =
            (it.listed(it.states(), "@0"), it.listed(it.accepting.clone(), "@0"));
        let start = match it.starts.len() {
            0 => String::new(),
            1 if self.flips() => return self.fill(&TOGETHER, &[&states, &starts, &accepting]),
            1 => self.fill(&ONE_START, &[&starts]),
            _ => self.fill(&["Start states: @0\n", "Initial states: {@0}\n"], &[&starts]),
        };
        start + &self.accepting_states()
    }

    fn accepting_states(&mut self) -> String {
        let it = self.specimen;
        let listed = it.listed(it.accepting.clone(), "@0");
        let others = it.listed(it.states().filter(|&state| !it.accepts(state)), "@0");
        let said = it.listed(it.accepting.clone(), "@0 is accepting.\n").replace("\n, ", "\n");
        let by_the_others: &[&str] = match others.is_empty() {
            true => &["F = Q\n", "All states are accepting.\n"],
            false => &["F = Q - {@1}\n", "All states except @1 are accepting.\n"],
        };
        let usual = [
            "Accepting states: @0\n",
            "F = {@0}\n",
            "accept = {@0}\n",
            "@2",
            "The final states are @3.\n",
            "@3 are accepting.\n",
        ];
        let forms = [&usual, by_the_others].concat();
        self.fill(&forms, &[&listed, &others, &said, &listed.replacen(", ", " and ", 1)])
    }
}
