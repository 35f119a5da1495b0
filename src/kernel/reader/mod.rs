//! The reader: text to data. `tokens` draws on the grammar, `atoms` and
//! `numerals` give tokens their values, and this file nests them.

mod atoms;
pub(super) mod numerals;
mod tokens;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use atoms::{CHARACTER_NAMES, STRING_ESCAPES, fold_case};
pub use tokens::{Rule, is_plain_symbol, scan};

use super::failure::Stop;
use super::heap::{Heap, Kind};
use super::runtime::Runtime;
use super::value::{Place, Value};
use tokens::{Token, Tokens};

/// Source nested deeper than this is refused. Data that `read` returns has no limit.
const DEEPEST_SOURCE: usize = 20_000;

pub struct Request {
    /// A string on the heap, and the index to start at.
    pub text: Value,
    pub start: usize,
    /// For source: the place of the whole text, whose lists then get places too.
    pub origin: Option<Place>,
    pub fold_case: bool,
    /// Values, in order, for the numerals that an earlier attempt asked about.
    pub numbers: Vec<Value>,
}

pub enum Reading {
    Datum {
        value: Value,
        start: usize,
        end: usize,
        fold_case: bool,
    },
    End {
        fold_case: bool,
    },
    /// The datum has numbers that the kernel cannot make: these are their recipes.
    Numerals(Vec<Value>),
    Fault(Fault),
    Stopped(Stop),
}

pub struct Fault {
    pub message: String,
    pub start: usize,
    pub end: usize,
    /// Whether more text could put it right.
    pub unfinished: bool,
}

impl Fault {
    fn at(token: &Token, message: impl Into<String>) -> Self {
        Self { message: message.into(), start: token.start, end: token.end, unfinished: false }
    }
}

/// A datum, and where its text starts.
type Started = (Value, usize);

/// A token that awaits data, and those that it has so far.
struct Open {
    token: Token,
    items: Vec<Value>,
    /// How many items came before a dot.
    dot: Option<usize>,
}

struct Reader<'a> {
    runtime: &'a mut Runtime,
    request: Request,
    open: Vec<Open>,
    recipes: Vec<Value>,
    /// What each datum label stands for: a placeholder until its datum is complete.
    labels: FxHashMap<String, Value>,
    placeholders: FxHashMap<Value, Value>,
}

pub fn read(runtime: &mut Runtime, request: Request) -> Reading {
    let mut reader = Reader {
        runtime,
        request,
        open: Vec::new(),
        recipes: Vec::new(),
        labels: FxHashMap::default(),
        placeholders: FxHashMap::default(),
    };
    reader.datum().unwrap_or_else(Reading::Fault)
}

/// Where the brackets balance again after a fault, in the datum that starts at `start`.
pub fn end_of_faulty(heap: &Heap, text: Value, start: usize, fault: &Fault) -> Option<usize> {
    let mut tokens = Tokens::new(text, start);
    let mut depth = 0;
    loop {
        let token = tokens.next(heap);
        depth += isize::from(opens_sequence(&token)) - isize::from(token.rule == Rule::close);
        if token.end >= fault.end && depth <= 0 {
            return Some(token.end);
        } else if token.rule == Rule::end || fault.unfinished {
            return None;
        }
    }
}

impl Reader<'_> {
    fn datum(&mut self) -> Result<Reading, Fault> {
        let mut tokens = Tokens::new(self.request.text, self.request.start);
        for count in 1_usize.. {
            // The lists that are open take memory too, though not on the heap.
            if count % 4096 == 0
                && let Err(stop) = self.runtime.check_limits_holding(4 * size_of_val(&*self.open))
            {
                return Ok(Reading::Stopped(stop));
            }
            let token = tokens.next(&self.runtime.heap);
            let (start, end) = (token.start, token.end);
            let datum = match token.rule {
                Rule::end if self.open.is_empty() => break,
                Rule::end => return Err(self.unfinished()),
                Rule::directive => {
                    self.request.fold_case = token.text.eq_ignore_ascii_case("#!fold-case");
                    continue;
                }
                Rule::open
                | Rule::open_vector
                | Rule::open_bytevector
                | Rule::abbreviation
                | Rule::datum_comment
                | Rule::label => {
                    self.begin(token)?;
                    continue;
                }
                Rule::dot => {
                    self.dot(&token)?;
                    continue;
                }
                Rule::close => self.close(&token)?,
                _ => (self.atom(&token)?, start),
            };
            if let Some((value, start)) = self.complete(datum, end) {
                if self.recipes.len() > self.request.numbers.len() {
                    return Ok(Reading::Numerals(std::mem::take(&mut self.recipes)));
                }
                self.fill_placeholders(value);
                return Ok(Reading::Datum { value, start, end, fold_case: self.request.fold_case });
            }
        }
        Ok(Reading::End { fold_case: self.request.fold_case })
    }

    fn begin(&mut self, token: Token) -> Result<(), Fault> {
        if self.request.origin.is_some() && self.open.len() >= DEEPEST_SOURCE {
            let message = format!("source may be nested at most {DEEPEST_SOURCE} deep");
            return Err(Fault::at(&token, message));
        }
        let mut items = Vec::new();
        if token.rule == Rule::label {
            items.push(self.runtime.heap.cons(Value::FALSE, Value::FALSE));
            self.labels.insert(label_number(&token), items[0]);
        }
        self.open.push(Open { token, items, dot: None });
        Ok(())
    }

    fn dot(&mut self, token: &Token) -> Result<(), Fault> {
        match self.open.last_mut() {
            Some(Open { token: Token { rule: Rule::open, .. }, items, dot: dot @ None })
                if !items.is_empty() =>
            {
                *dot = Some(items.len());
                Ok(())
            }
            _ => Err(Fault::at(token, "a dot belongs before the last element of a list")),
        }
    }

    fn atom(&mut self, token: &Token) -> Result<Value, Fault> {
        if token.rule == Rule::reference {
            let value = self.labels.get(&label_number(token));
            let is_itself =
                self.open.iter().rev().take_while(|open| open.token.rule == Rule::label);
            let value =
                value.filter(|value| is_itself.clone().all(|open| open.items[0] != **value));
            return value.copied().ok_or_else(|| Fault::at(token, "this label has no datum yet"));
        }
        let value = atoms::value(self.runtime, token, self.request.fold_case)?;
        if token.rule != Rule::number || !value.is_pair() {
            return Ok(value);
        }
        self.recipes.push(value);
        match self.request.numbers.get(self.recipes.len() - 1) {
            Some(&Value::FALSE) => Err(Fault::at(token, format!("{} is not a number", token.text))),
            number => Ok(number.copied().unwrap_or(Value::ZERO)),
        }
    }

    /// The list or vector that `token` ends.
    fn close(&mut self, token: &Token) -> Result<Started, Fault> {
        let Some(Open { token: opener, mut items, dot }) = self.open.pop() else {
            return Err(Fault::at(token, format!("this {} has nothing to close", token.text)));
        };
        if !opens_sequence(&opener) {
            return Err(Fault::at(&opener, format!("expected a datum after {}", opener.text)));
        }
        if (opener.text == "[") != (token.text == "]") {
            let message = format!("this {} cannot close a {}", token.text, opener.text);
            return Err(Fault::at(token, message));
        }
        let whole = |message: &str| Fault { end: token.end, ..Fault::at(&opener, message) };
        let value = match opener.rule {
            Rule::open_vector => self.runtime.heap.object(Kind::Vector, &items),
            Rule::open_bytevector => {
                let bytes = items.iter().map(|item| u8::try_from(item.as_fixnum()?).ok());
                let bytes = bytes.collect::<Option<Vec<_>>>();
                let bytes =
                    bytes.ok_or_else(|| whole("a bytevector holds integers from 0 to 255"))?;
                self.runtime.heap.bytevector(&bytes)
            }
            _ if dot.is_some_and(|dot| dot + 1 != items.len()) => {
                return Err(whole("exactly one datum must follow the dot in this list"));
            }
            _ => {
                let tail = dot.and_then(|_| items.pop()).unwrap_or(Value::NIL);
                self.list(&items, tail, opener.start, token.end)
            }
        };
        Ok((value, opener.start))
    }

    fn list(&mut self, items: &[Value], tail: Value, start: usize, end: usize) -> Value {
        let heap = &mut self.runtime.heap;
        let Some((&first, rest)) = items.split_first() else { return tail };
        let rest = rest.iter().rfold(tail, |rest, &item| heap.cons(item, rest));
        match self.request.origin {
            Some(origin) => heap.cons_at(origin.within(start, end).pack(), first, rest),
            None => heap.cons(first, rest),
        }
    }

    /// Hands a finished datum to whatever awaits it; gives it back if nothing does.
    fn complete(&mut self, (mut value, mut start): Started, end: usize) -> Option<Started> {
        while let Some(Open { token, items, .. }) =
            self.open.pop_if(|open| !opens_sequence(&open.token))
        {
            start = token.start;
            match token.rule {
                Rule::datum_comment => return None,
                Rule::label => {
                    self.placeholders.insert(items[0], value);
                    self.labels.insert(label_number(&token), value);
                }
                _ => {
                    let keyword = self.runtime.intern(match token.text.as_str() {
                        "'" => "quote",
                        "`" => "quasiquote",
                        "," => "unquote",
                        _ => "unquote-splicing",
                    });
                    value = self.list(&[keyword, value], Value::NIL, start, end);
                }
            }
        }
        let Some(open) = self.open.last_mut() else { return Some((value, start)) };
        open.items.push(value);
        None
    }

    /// Blames the innermost list that is still open, or else the last prefix.
    fn unfinished(&self) -> Fault {
        let mut tokens = self.open.iter().rev().map(|open| &open.token);
        let fault = match tokens.find(|token| opens_sequence(token)) {
            Some(token) => Fault::at(token, format!("this {} is never closed", token.text)),
            None => {
                let token = &self.open[self.open.len() - 1].token;
                Fault::at(token, format!("expected a datum after {}", token.text))
            }
        };
        Fault { unfinished: true, ..fault }
    }

    fn fill_placeholders(&mut self, datum: Value) {
        if self.placeholders.is_empty() {
            return;
        }
        let heap = &mut self.runtime.heap;
        let (mut pending, mut seen) = (vec![datum], FxHashSet::default());
        while let Some(value) = pending.pop() {
            for index in heap.children(value).filter(|_| seen.insert(value)).into_iter().flatten() {
                while let Some(&labelled) = self.placeholders.get(&heap.word(value, index)) {
                    heap.set_word(value, index, labelled);
                }
                pending.push(heap.word(value, index));
            }
        }
    }
}

fn opens_sequence(token: &Token) -> bool {
    matches!(token.rule, Rule::open | Rule::open_vector | Rule::open_bytevector)
}

fn label_number(token: &Token) -> String {
    token.text.trim_matches(['#', '=']).trim_start_matches('0').to_owned()
}
