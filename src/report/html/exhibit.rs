//! One of a student's files on a page. It is shown by what its bytes are, and never as markup of
//! its own, so nothing in it can run or fetch.

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};

use super::Pages;
use super::diagrams::Figure;
use super::passage::PassageView;
use crate::formats::{self, Description, Format};
use crate::intake::HandedIn;
use crate::limits;
use crate::text::{Document, Excerpt, foreign};

#[derive(Template)]
#[template(path = "exhibit.html")]
pub(super) struct Exhibit<'a> {
    name: &'a str,
    content: Content,
    /// The file itself if it is a picture, or else those in it. Each is a `data:` address.
    pictures: Vec<String>,
}

enum Content {
    OnlyPictures,
    Text(PassageView),
    /// With its table, which can be copied into an override.
    Automaton(Figure, String),
    /// In Base64.
    Pdf(String),
    Download(String),
    Absent(String),
}

/// How many more bytes of files a page may hold.
pub(super) struct Room(pub(super) usize);

impl Room {
    fn take(&mut self, bytes: &[u8]) -> Option<String> {
        self.0 = self.0.checked_sub(bytes.len())?;
        Some(BASE64_STANDARD.encode(bytes))
    }

    fn take_picture(&mut self, bytes: &[u8]) -> Option<String> {
        Some(format!("data:{};base64,{}", picture_type(bytes)?, self.take(bytes)?))
    }
}

/// In an `<img>`, an SVG file runs no script and fetches nothing.
fn picture_type(bytes: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1_000)]);
    let mut tags = start.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!']));
    let is_svg =
        start.trim_start().starts_with('<') && tags.next().is_some_and(|it| it.starts_with("svg"));
    foreign::picture_type(bytes).or(is_svg.then_some("image/svg+xml"))
}

impl<'a> Exhibit<'a> {
    pub(super) fn of(file: &'a HandedIn, pages: &Pages, room: &mut Room) -> Self {
        let exhibit = |content, pictures| Self { name: &file.name, content, pictures };
        let bytes = match file.read(room.0.max(limits::ANSWER_BYTES)) {
            Ok(bytes) => bytes,
            Err(refusal) => return exhibit(Content::Absent(refusal.to_string()), Vec::new()),
        };
        if let Some(picture) = room.take_picture(&bytes) {
            return exhibit(Content::OnlyPictures, vec![picture]);
        }
        let inner = foreign::pictures_in(&bytes, room.0);
        let pictures = inner.iter().filter_map(|picture| room.take_picture(picture)).collect();
        let is_small = bytes.len() <= limits::ANSWER_BYTES;
        let document = is_small.then(|| Document::decode(&file.name, &bytes).ok()).flatten();
        let content = match document {
            Some(it) if it.text.trim().is_empty() => Content::Absent("it is empty".into()),
            Some(it) => automaton(&it.text, pages)
                .unwrap_or_else(|| Content::Text(PassageView::of(&Excerpt::whole(it.into()), &[]))),
            None => match room.take(&bytes) {
                Some(data) if foreign::is_pdf(&bytes) => Content::Pdf(data),
                Some(data) => Content::Download(data),
                None => Content::Absent(format!(
                    "it is too large for this page; open {} in the download",
                    file.path
                )),
            },
        };
        exhibit(content, pictures)
    }

    /// `None` unless the file is a picture that there is room for.
    pub(super) fn of_picture(file: &'a HandedIn, room: &mut Room) -> Option<Self> {
        let pictures = vec![room.take_picture(&file.read(room.0).ok()?)?];
        Some(Self { name: &file.name, content: Content::OnlyPictures, pictures })
    }

    fn file_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }
}

/// Nobody reads a JFLAP file as text.
fn automaton(text: &str, pages: &Pages) -> Option<Content> {
    let notation = &pages.set.problems().first().filter(|_| formats::is_data(text))?.notation;
    let Description::Automaton(machine) =
        formats::read(text.as_bytes(), notation).ok()?.description
    else {
        return None;
    };
    let figure = Figure::of(&pages.diagrams.draw(&machine, None)?);
    Some(Content::Automaton(figure, formats::write(&machine, Format::Table)))
}
