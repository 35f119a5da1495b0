//! The book's pages: one for each chapter, one for each prelude file, and a list of those.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd, html};

use super::SIGNATURE;
use super::chapters::{CHAPTERS, Chapter};
use super::excerpts::{Excerpt, Quotation};
use super::figures::{EDIT_HEADING, steppers};
use super::highlight::{escape, highlight};
use super::names::{Names, Target};
use crate::Error;
use crate::host::prelude::{EVALUATOR_FILES, FILES};

const TEMPLATE: &str = include_str!("../../../web/book/page.html");
const STYLE: &str = include_str!("../../../web/book/book.css");
const PRELUDE_INDEX: &str = "prelude/index.html";

/// Each file's path within the book, and its text. Each chapter loads `script`, if there is one.
pub fn all(script: Option<&str>) -> Result<Vec<(String, String)>, Error> {
    let script =
        script.map(|address| format!("<script defer src=\"{}\"></script>\n", escape(address)));
    let script = script.unwrap_or_default();
    let names = Names::of_prelude();
    let mut files = vec![("book.css".to_owned(), format!("/* {SIGNATURE} */\n{STYLE}"))];
    let mut add = |path: String, title: &str, content: &dyn Fn(&Page) -> String| {
        let page = Page { root: "../".repeat(path.matches('/').count()), names: &names };
        let text = page.frame(&path, title, &content(&page));
        files.push((path, text));
    };
    for &chapter in CHAPTERS {
        add(html_path(chapter.file), chapter.title(), &|page| page.chapter(chapter) + &script);
    }
    add(PRELUDE_INDEX.to_owned(), "The prelude", &|page| page.prelude_index());
    for (file, text) in FILES {
        add(source_path(file), file, &|page| page.source(file, text));
    }
    for chapter in CHAPTERS {
        files.extend(steppers(chapter.text)?);
    }
    Ok(files)
}

/// Where a link in the Markdown leads in the HTML.
fn html_path(link: &str) -> String {
    match link.strip_prefix("../../prelude") {
        Some("" | "/") => PRELUDE_INDEX.to_owned(),
        Some(file) => source_path(file.trim_start_matches('/')),
        None => link.replace("README.md", "index.md").replace(".md", ".html"),
    }
}

fn source_path(file: &str) -> String {
    format!("prelude/{file}.html")
}

/// A heading's anchor, as repository browsers make it.
fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && c != '-', "")
}

struct Page<'a> {
    /// The way from this page up to the book's folder.
    root: String,
    names: &'a Names,
}

impl Page<'_> {
    fn frame(&self, path: &str, title: &str, content: &str) -> String {
        let entries = CHAPTERS.iter().map(|chapter| (html_path(chapter.file), chapter.title()));
        let entries = entries.chain([(PRELUDE_INDEX.to_owned(), "The prelude")]);
        let entry = |(target, title): (String, &str)| {
            let current = if target == path { " aria-current=\"page\"" } else { "" };
            format!("<li><a href=\"{}{target}\"{current}>{}</a></li>\n", self.root, escape(title))
        };
        TEMPLATE
            .replace("{signature}", SIGNATURE)
            .replace("{root}", &self.root)
            .replace("{title}", &escape(title))
            .replace("{contents}", &entries.map(entry).collect::<String>())
            .replace("{content}", content)
    }

    fn address(&self, Target { file, line }: Target) -> String {
        format!("{}{}#L{line}", self.root, source_path(file))
    }

    /// The lines of some code from a prelude file.
    fn prelude_code(&self, file: &str, code: &str) -> Vec<String> {
        highlight(code, |name| Some(self.address(self.names.resolve(name, file)?)))
    }

    fn source(&self, file: &str, text: &str) -> String {
        let line = |(html, number)| {
            format!("<span id=\"L{number}\"><a href=\"#L{number}\">{number}</a>{html}\n</span>")
        };
        let lines: String = self.prelude_code(file, text).into_iter().zip(1..).map(line).collect();
        format!("<h1>{file}</h1>\n<pre class=\"source\"><code>{lines}</code></pre>\n")
    }

    /// Each folder's files, with the sentence that each opens with.
    fn prelude_index(&self) -> String {
        let folder = |file: &'static str| file.split_once('/').map_or("", |(folder, _)| folder);
        let mut files = FILES.to_vec();
        files.sort_by_key(|(file, _)| folder(file));
        let mut html = "<h1>The prelude</h1>\n".to_owned();
        for group in files.chunk_by(|one, other| folder(one.0) == folder(other.0)) {
            html += &format!("<h2>prelude/{}</h2>\n<table>\n", folder(group[0].0));
            for (file, text) in group {
                let lines = text.lines().map_while(|line| line.strip_prefix(";;; "));
                let opening = lines.collect::<Vec<_>>().join(" ");
                let mut purpose = String::new();
                html::push_html(&mut purpose, Parser::new(&opening.replace('<', "&lt;")));
                let link = format!("<a href=\"{}{}\">{file}</a>", self.root, source_path(file));
                html += &format!("<tr><th scope=\"row\">{link}</th><td>{purpose}</td></tr>\n");
            }
            html += "</table>\n";
        }
        html
    }

    fn chapter(&self, Chapter { text, .. }: Chapter) -> String {
        // In prose, only the names of files under discussion are linked.
        let quoted = text.lines().filter_map(Excerpt::from_heading).map(|excerpt| excerpt.file);
        let files: Vec<_> = EVALUATOR_FILES.into_iter().chain(quoted).collect();
        let mut parser =
            Parser::new_ext(text, Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION)
                .into_offset_iter();
        let mut events = Vec::new();
        let mut in_link = false;
        while let Some((mut event, bytes)) = parser.next() {
            match &mut event {
                Event::Start(Tag::Heading { id, attrs, .. }) => {
                    let heading = text[bytes.clone()].trim_start_matches('#').trim();
                    *id = Some(anchor(heading).into());
                    // An exercise opens with how hard it is, in bold.
                    if text[bytes.end..].trim_start().starts_with("**") {
                        attrs.push(("data-exercise".into(), Some(heading.into())));
                    }
                }
                Event::Start(Tag::Image { dest_url, title, .. }) => {
                    let inside = parser.by_ref().map(|(event, _)| event);
                    let caption = inside.take_while(|event| *event != Event::End(TagEnd::Image));
                    event = Event::InlineHtml(live_figure(dest_url, title, caption).into());
                }
                Event::Start(Tag::Link { dest_url, .. }) => {
                    *dest_url = html_path(dest_url).into();
                    in_link = true;
                }
                Event::End(TagEnd::Link) => in_link = false,
                Event::Code(name) if !in_link => {
                    if let Some(target) = self.names.within(name, &files) {
                        let (address, name) = (self.address(target), escape(name));
                        let link = format!("<code><a href=\"{address}\">{name}</a></code>");
                        event = Event::InlineHtml(link.into());
                    }
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language)))
                    if **language == *"scheme" =>
                {
                    let pieces = parser.by_ref().map_while(|(event, _)| match event {
                        Event::Text(piece) => Some(piece.into_string()),
                        _ => None,
                    });
                    event = Event::Html(self.block(&pieces.collect::<String>()).into());
                }
                _ => {}
            }
            events.push(event);
        }
        let mut html = String::new();
        html::push_html(&mut html, events.into_iter());
        html
    }

    /// An excerpt, taken afresh from the prelude, or an example. The first line says which.
    fn block(&self, text: &str) -> String {
        let (heading, code) = text.split_once('\n').unwrap_or((text, ""));
        let excerpt = Excerpt::from_heading(heading).and_then(|it| Some((it.file, it.quote()?)));
        let Some((file, Quotation { line, text })) = excerpt else {
            let caption = escape(heading.trim_start_matches(";;; "));
            let attributes = match heading {
                EDIT_HEADING => "class=\"example\" data-file=\"eval.scm\"".to_owned(),
                _ => format!("class=\"example\" data-command=\"{caption}\""),
            };
            return listing(&attributes, &caption, &highlight(code, |_| None));
        };
        let link = format!("<a href=\"{}#L{line}\">prelude/{file}</a>", source_path(file));
        listing("class=\"excerpt\"", &link, &self.prelude_code(file, &text))
    }
}

fn listing(attributes: &str, caption: &str, lines: &[String]) -> String {
    let code = lines.join("\n");
    format!(
        "<figure {attributes}><figcaption>{caption}</figcaption>\
         <pre><code>{code}</code></pre></figure>\n"
    )
}

/// A picture stands within a paragraph, so what replaces it is made of spans.
fn live_figure<'a>(picture: &str, start: &str, caption: impl Iterator<Item = Event<'a>>) -> String {
    let address = escape(&format!("{}#{start}", picture.replace(".svg", ".html")));
    let mut words = String::new();
    html::push_html(&mut words, caption);
    format!(
        "<span class=\"live\">\
         <iframe src=\"{address}\" title=\"The stepper\" loading=\"lazy\"></iframe>\
         <span>{words} <a href=\"{address}\">Open it in the whole window.</a></span></span>"
    )
}
