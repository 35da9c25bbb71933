//! CSV as spreadsheets save it: any encoding, and commas, semicolons or tabs.

use super::{ReadError, decode};

pub(crate) struct Spreadsheet {
    /// Without the rows that are wholly empty.
    pub(crate) rows: Vec<Vec<String>>,
    pub(crate) warning: Option<String>,
}

impl Spreadsheet {
    pub(crate) fn read(bytes: &[u8]) -> Result<Self, ReadError> {
        let decoded = decode(bytes).map_err(|error| match error {
            ReadError::OtherKind(kind) => {
                ReadError::malformed(format!("this is {kind}; save it as CSV"))
            }
            other => other,
        })?;
        let text = decoded
            .text
            .strip_prefix("sep=")
            .and_then(|rest| rest.split_once('\n'))
            .map_or(&*decoded.text, |(_, rest)| rest);
        // A comma can be part of a name or a number, so another separator wins a tie.
        let lines_with = |sign: u8| {
            text.lines()
                .take(50)
                .filter(|line| {
                    line.split('"').step_by(2).any(|unquoted| unquoted.contains(char::from(sign)))
                })
                .count()
        };
        let separator =
            [b',', b';', b'\t'].into_iter().max_by_key(|&sign| lines_with(sign)).unwrap_or(b',');

        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(separator)
            .from_reader(text.as_bytes());
        let mut rows = Vec::new();
        for record in reader.records() {
            let record = record.map_err(|error| {
                ReadError::malformed(format!("this is not CSV ({error}); save it again"))
            })?;
            if record.iter().any(|cell| !cell.trim().is_empty()) {
                rows.push(record.iter().map(String::from).collect());
            }
        }
        Ok(Self { rows, warning: decoded.warning })
    }
}
