//! Which names a form binds. The standard binding forms are known by sight, which is good enough
//! for advice.

use super::{Form, Outline};

impl Outline<'_> {
    /// The likeliest use of a variable: one that is evaluated, and the least deeply nested.
    pub fn find_use(&self, name: &str) -> Option<Form<'_>> {
        let mentions = self.root().symbols().filter(|form| form.text().eq_ignore_ascii_case(name));
        mentions.take(100).min_by_key(|form| {
            (form.text() != name, form.is_quoted(), form.is_binder(), form.node().depth)
        })
    }
}

impl Form<'_> {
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
