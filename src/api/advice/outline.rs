//! Source text as a tree, made without running or expanding anything and whatever its mistakes.
//! It knows the standard binding forms by sight, which is good enough for advice.

use std::ops::Range;

use crate::kernel::reader::{Rule, scan};

/// Nodes are in the order of the text. The first stands for the whole of it.
pub struct Outline<'a> {
    pub text: &'a str,
    nodes: Vec<Node>,
    /// The offsets of closing brackets that had nothing to close.
    pub strays: Vec<usize>,
}

struct Node {
    rule: Rule,
    bytes: Range<usize>,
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

impl<'a> Outline<'a> {
    pub fn new(text: &'a str) -> Self {
        let (parent, depth, children, is_quoted, is_closed) = Default::default();
        let (rule, bytes) = (Rule::end, 0..text.len());
        let root = Node { rule, bytes, parent, depth, children, is_quoted, is_closed };
        let (mut nodes, mut strays, mut open) = (vec![root], Vec::new(), 0);
        let (mut quoting, mut is_comment) = (None, false);
        for (rule, bytes) in scan(text) {
            match rule {
                Rule::abbreviation => quoting = Some(!text[bytes].starts_with(',')),
                Rule::datum_comment => (quoting, is_comment) = (Some(true), true),
                Rule::label | Rule::directive => {}
                Rule::close if open == 0 => strays.push(bytes.start),
                Rule::close => {
                    (nodes[open].bytes.end, nodes[open].is_closed) = (bytes.end, true);
                    open = nodes[open].parent;
                }
                _ => {
                    let opens =
                        matches!(rule, Rule::open | Rule::open_vector | Rule::open_bytevector);
                    let index = nodes.len();
                    nodes.push(Node {
                        rule,
                        bytes: bytes.start..if opens { text.len() } else { bytes.end },
                        parent: open,
                        depth: nodes[open].depth + 1,
                        children: Vec::new(),
                        is_quoted: quoting.take().unwrap_or(nodes[open].is_quoted),
                        is_closed: !opens,
                    });
                    if !std::mem::take(&mut is_comment) {
                        nodes[open].children.push(index);
                    }
                    open = if opens { index } else { open };
                }
            }
            // All that follows is inside it.
            if matches!(
                rule,
                Rule::unclosed_string | Rule::unclosed_symbol | Rule::unclosed_comment
            ) {
                break;
            }
        }
        Self { text, nodes, strays }
    }

    /// The form whose parts are the text's top-level forms.
    pub fn root(&self) -> Form<'_> {
        Form { outline: self, index: 0 }
    }

    pub fn starting_at(&self, offset: usize) -> Option<Form<'_>> {
        let found = self.nodes[1..].binary_search_by_key(&offset, |node| node.bytes.start);
        Some(Form { outline: self, index: 1 + found.ok()? })
    }

    /// The likeliest use of a variable: one that is evaluated, and the least deeply nested.
    pub fn find_use(&self, name: &str) -> Option<Form<'_>> {
        let mentions = self.root().symbols().filter(|form| form.text().eq_ignore_ascii_case(name));
        mentions.take(100).min_by_key(|form| {
            (form.text() != name, form.is_quoted(), form.is_binder(), form.node().depth)
        })
    }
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

    /// The names that this form binds for its own body.
    pub fn binders(self) -> Vec<Self> {
        let symbols = |form: Option<Self>| form.into_iter().flat_map(Self::symbols);
        let firsts = |list: Option<Self>| {
            list.into_iter().flat_map(Self::parts).flat_map(move |binding| symbols(binding.part(0)))
        };
        let second = self.part(1);
        match self.head().unwrap_or_default() {
            "lambda" | "named-lambda" | "receive" => symbols(second).collect(),
            "define" | "define-macro" => symbols(second).skip(1).collect(),
            "guard" => symbols(second).take(1).collect(),
            "let" if second.is_some_and(|name| !name.is_list()) => {
                symbols(second).chain(firsts(self.part(2))).collect()
            }
            "let" | "let*" | "letrec" | "letrec*" | "let-values" | "let*-values" | "do" => {
                firsts(second).collect()
            }
            _ if self.ancestors().next().and_then(Self::head) == Some("case-lambda") => {
                symbols(self.part(0)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The names that this form defines in the body around it.
    pub fn definitions(self) -> Vec<Self> {
        let target = self.part(1).into_iter().flat_map(Self::symbols);
        match self.head().unwrap_or_default() {
            "define" | "define-syntax" | "define-macro" => target.take(1).collect(),
            "define-values" => target.collect(),
            "define-record-type" => {
                let makers = self.parts().skip(2).take(2).filter_map(|part| part.symbols().next());
                makers.chain(self.parts().skip(4).flat_map(|field| field.parts().skip(1))).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether `name` is where this form binds or defines a variable.
    pub fn binds(self, name: Self) -> bool {
        self.binders().contains(&name) || self.definitions() == [name]
    }

    fn is_binder(self) -> bool {
        self.ancestors().take(4).any(|form| form.binds(self))
    }

    /// The names that the forms around this one bind or define, nearest first.
    pub fn names_in_scope(self) -> Vec<Self> {
        let names =
            |form: Self| form.binders().into_iter().chain(form.parts().flat_map(Self::definitions));
        self.ancestors().flat_map(names).collect()
    }
}
