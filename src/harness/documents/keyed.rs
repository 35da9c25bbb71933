//! TOML, as a student types it and as the answer page writes it.

use super::Author;
use super::answers::Counter;
use super::items::Item;

impl Author<'_, '_> {
    pub(super) fn toml(&mut self) -> String {
        let is_nested = self.flips();
        let text = self.keys(if is_nested { "answers." } else { "" }, false);
        if is_nested { format!("format = 1\n[answers]\n{text}") } else { text }
    }

    pub(super) fn page_sheet(&mut self) -> String {
        format!(
            "format = 1\nanswer_sheet = \"Homework\"\n\n[answers]\n{}",
            self.keys("answers.", true)
        )
    }

    /// The page keeps a key for a problem with no answer.
    fn keys(&mut self, parent: &str, is_from_page: bool) -> String {
        // TOML has its plain keys before its tables.
        let (mut strings, mut tables) = (String::new(), String::new());
        for problem in &self.homework.problems {
            let id = self.homework.id(problem);
            match problem.items.first() {
                Some(Item::Line(_, formula, _)) => {
                    let regex = self.typed(formula);
                    let forms = ["\"@\"", "'@' # mine", "\"\"\"\n@\n\"\"\"", "{ regex = '@' }"];
                    let forms = if is_from_page { &forms[..1] } else { &forms };
                    strings += &format!("{id} = {}\n", self.put(forms, &regex));
                }
                Some(Item::Automaton(counter)) => {
                    tables += &table(&format!("{parent}{id}"), *counter)
                }
                _ if is_from_page && self.flips() => strings += &format!("{id} = \"\"\n"),
                _ => {}
            }
        }
        strings + &tables
    }
}

fn table(key: &str, counter: Counter) -> String {
    let line = |(from, symbol, to)| format!("q{from}.{symbol} = [\"q{to}\"]\n");
    format!(
        "\n[{key}]\nstart = [\"q0\"]\naccept = [\"q{}\"]\n\n[{key}.transitions]\n{}",
        counter.accepting,
        String::from_iter(counter.moves().into_iter().map(line))
    )
}
