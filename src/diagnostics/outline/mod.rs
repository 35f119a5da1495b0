//! Source text as a tree, made without running or expanding anything and whatever its mistakes.
//! Advice, documentation, the book and the line editor all see source through it.

mod bindings;
mod definitions;

use std::ops::Range;

use crate::kernel::reader::{Rule, scan};
pub use definitions::Definition;

/// Nodes are in the order of the text. The first stands for the whole of it.
pub struct Outline<'a> {
    pub text: &'a str,
    nodes: Vec<Node>,
    /// The offsets of closing brackets that had nothing to close.
    pub strays: Vec<usize>,
    /// Whether the text ends with `'` or the like, and nothing for it to quote.
    pub ends_with_prefix: bool,
}

struct Node {
    rule: Rule,
    bytes: Range<usize>,
    /// Where the `'` or the like before it starts, if there is one.
    prefix_start: Option<usize>,
    parent: usize,
    depth: usize,
    children: Vec<usize>,
    is_quoted: bool,
    is_closed: bool,
}

/// A list or an atom in an outline.
#[derive(Clone, Copy)]
pub struct Form<'a> {
    outline: &'a Outline<'a>,
    index: usize,
}

/// What the marks before a datum say about it.
#[derive(Default)]
struct Prefix {
    start: Option<usize>,
    /// Whether it quotes or unquotes, if it does either.
    quotes: Option<bool>,
    is_comment: bool,
}

impl<'a> Outline<'a> {
    pub fn new(text: &'a str) -> Self {
        let root = Node {
            rule: Rule::end,
            bytes: 0..text.len(),
            prefix_start: None,
            parent: 0,
            depth: 0,
            children: Vec::new(),
            is_quoted: false,
            is_closed: false,
        };
        let mut outline =
            Self { text, nodes: vec![root], strays: Vec::new(), ends_with_prefix: false };
        let mut open = 0;
        let mut prefix = Prefix::default();
        for (rule, bytes) in scan(text) {
            match rule {
                Rule::abbreviation | Rule::datum_comment | Rule::label => {
                    prefix.start.get_or_insert(bytes.start);
                    prefix.is_comment |= rule == Rule::datum_comment;
                    if rule != Rule::label {
                        prefix.quotes = Some(!text[bytes].starts_with(','));
                    }
                }
                Rule::directive => {}
                Rule::close => {
                    prefix = Prefix::default();
                    open = outline.close(open, bytes);
                }
                _ => open = outline.add(open, rule, bytes, std::mem::take(&mut prefix)),
            }
            // All that follows is inside it.
            if is_unclosed_text(rule) {
                break;
            }
        }
        outline.ends_with_prefix = prefix.start.is_some();
        outline
    }

    /// Adds a form to the list `open`, and gives the list that is open afterwards.
    fn add(&mut self, open: usize, rule: Rule, bytes: Range<usize>, prefix: Prefix) -> usize {
        let index = self.nodes.len();
        self.nodes.push(Node {
            rule,
            bytes: if is_opener(rule) { bytes.start..self.text.len() } else { bytes },
            prefix_start: prefix.start,
            parent: open,
            depth: self.nodes[open].depth + 1,
            children: Vec::new(),
            is_quoted: prefix.quotes.unwrap_or(self.nodes[open].is_quoted),
            is_closed: !is_opener(rule),
        });
        if !prefix.is_comment {
            self.nodes[open].children.push(index);
        }
        if is_opener(rule) { index } else { open }
    }

    /// Ends the list `open` with a bracket, and gives the list around it.
    fn close(&mut self, open: usize, bracket: Range<usize>) -> usize {
        if open == 0 {
            self.strays.push(bracket.start);
            return open;
        }
        let list = &mut self.nodes[open];
        list.bytes.end = bracket.end;
        list.is_closed = true;
        list.parent
    }

    /// Whether the text ends inside a string, a `|name|` or a block comment.
    pub fn ends_in_text(&self) -> bool {
        self.nodes.last().is_some_and(|node| is_unclosed_text(node.rule))
    }

    /// The top-level forms.
    pub fn forms(&self) -> impl DoubleEndedIterator<Item = Form<'_>> {
        self.root().parts()
    }

    /// The form whose parts are the text's top-level forms.
    pub fn root(&self) -> Form<'_> {
        Form { outline: self, index: 0 }
    }

    pub fn starting_at(&self, offset: usize) -> Option<Form<'_>> {
        let found = self.nodes[1..].binary_search_by_key(&offset, |node| node.bytes.start);
        Some(Form { outline: self, index: 1 + found.ok()? })
    }
}

fn is_opener(rule: Rule) -> bool {
    matches!(rule, Rule::open | Rule::open_vector | Rule::open_bytevector)
}

fn is_unclosed_text(rule: Rule) -> bool {
    matches!(rule, Rule::unclosed_string | Rule::unclosed_symbol | Rule::unclosed_comment)
}

impl PartialEq for Form<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<'a> Form<'a> {
    fn node(self) -> &'a Node {
        &self.outline.nodes[self.index]
    }

    fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    pub fn rule(self) -> Rule {
        self.node().rule
    }

    pub fn bytes(self) -> Range<usize> {
        self.node().bytes.clone()
    }

    pub fn text(self) -> &'a str {
        &self.outline.text[self.bytes()]
    }

    /// Its bytes, with any `'` or the like before it.
    pub fn written_bytes(self) -> Range<usize> {
        self.node().prefix_start.unwrap_or(self.bytes().start)..self.bytes().end
    }

    pub fn written(self) -> &'a str {
        &self.outline.text[self.written_bytes()]
    }

    /// The offset of its opening bracket, if it is a list, a vector or a bytevector.
    pub fn opening_bracket(self) -> Option<usize> {
        let offset = self.text().find(['(', '[']).filter(|_| is_opener(self.rule()))?;
        Some(self.bytes().start + offset)
    }

    pub fn is_list(self) -> bool {
        self.rule() == Rule::open
    }

    pub fn is_quoted(self) -> bool {
        self.node().is_quoted
    }

    pub fn is_closed(self) -> bool {
        self.node().is_closed
    }

    pub fn parts(self) -> impl DoubleEndedIterator<Item = Self> {
        self.node().children.iter().map(move |&index| self.at(index))
    }

    pub fn part(self, position: usize) -> Option<Self> {
        self.node().children.get(position).map(|&index| self.at(index))
    }

    /// The symbol that a list starts with.
    pub fn head(self) -> Option<&'a str> {
        self.part(0).filter(|first| self.is_list() && first.rule() == Rule::symbol).map(Self::text)
    }

    /// The forms around this one, innermost first, ending with the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        let parent = |form: &Self| (form.index > 0).then(|| form.at(form.node().parent));
        std::iter::successors(parent(&self), parent)
    }

    /// The top-level form that this one is, or is in.
    pub fn outermost(self) -> Self {
        self.ancestors().take_while(|form| form.index > 0).last().unwrap_or(self)
    }

    /// This form and all that is in it, in the order of the text.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let later = (self.index + 1..self.outline.nodes.len()).map(move |index| self.at(index));
        let depth = self.node().depth;
        std::iter::once(self).chain(later.take_while(move |form| form.node().depth > depth))
    }

    fn symbols(self) -> impl Iterator<Item = Self> {
        self.descendants().filter(|form| form.rule() == Rule::symbol)
    }
}
