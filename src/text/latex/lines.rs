//! Text that is made from a source and keeps to its line numbers, so that messages can name them.

#[derive(Default)]
pub(super) struct Lines {
    pub(super) text: String,
    /// How many more line breaks the source has had. A break of our own makes it negative.
    behind: isize,
}

impl Lines {
    /// Notes that this much of the source has been read.
    pub(super) fn pass(&mut self, source: &str) {
        self.behind += count_breaks(source);
    }

    pub(super) fn push(&mut self, text: &str) {
        self.behind -= count_breaks(text);
        self.text += text;
    }

    /// Breaks the line as often as the source has.
    pub(super) fn catch_up(&mut self) {
        self.push(&"\n".repeat(self.behind.try_into().unwrap_or(0)));
    }

    /// A line break of the source. It parts two lines even where we are ahead.
    pub(super) fn end_line(&mut self) {
        self.catch_up();
        self.begin_line();
    }

    pub(super) fn begin_line(&mut self) {
        let filled = self.text.trim_end_matches([' ', '\t']).len();
        self.text.truncate(filled);
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.push("\n");
        }
    }
}

fn count_breaks(text: &str) -> isize {
    text.bytes().filter(|&byte| byte == b'\n').count().cast_signed()
}
