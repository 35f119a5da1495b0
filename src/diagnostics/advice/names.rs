//! Guesses at what was meant by a name that has no value.

use crate::diagnostics::outline::Form;

/// How many equally likely names are offered.
const MOST_SUGGESTIONS: usize = 3;

/// Characters that books and word processors put in place of plain ones.
const LOOKALIKES: [(&str, &str); 7] =
    [("‐‑‒–—−", "-"), ("∗×", "*"), ("’‘", "'"), ("ﬁ", "fi"), ("ﬂ", "fl"), ("≤", "<="), ("≥", ">=")];

/// Procedures whose arguments are often symbols, or lists of them.
const DATA_PROCEDURES: [&str; 19] = [
    "list",
    "cons",
    "append",
    "car",
    "cdr",
    "cadr",
    "length",
    "reverse",
    "vector",
    "eq?",
    "eqv?",
    "equal?",
    "memq",
    "member",
    "assq",
    "assoc",
    "put",
    "get",
    "symbol->string",
];

/// Forms and procedures whose operands are seldom meant for symbols.
const NO_PLACE_FOR_SYMBOLS: [&str; 15] = [
    "+", "-", "*", "/", "=", "<", ">", "<=", ">=", "set!", "if", "define", "lambda", "let", "begin",
];

/// What is known about the use of an unbound name.
pub struct Unbound<'a> {
    pub name: &'a str,
    /// The use itself, unless a macro made it.
    pub mention: Option<Form<'a>>,
    /// The expression that was running, or the mention itself.
    pub place: Option<Form<'a>>,
    /// The global names that have a meaning, likeliest first.
    pub globals: &'a [String],
    /// Puts a form's position into words.
    pub locate: &'a dyn Fn(Form) -> String,
}

impl Unbound<'_> {
    pub fn advice(&self) -> Vec<String> {
        let in_scope = self.mention.map(Form::names_in_scope).unwrap_or_default();
        let reason = self.hidden_from_eval().or_else(|| self.not_bound_yet(&in_scope));
        if let Some(reason) = reason.or_else(|| self.lookalike()) {
            return vec![reason];
        }
        let own: Vec<_> = in_scope.iter().map(|form| form.text()).collect();
        let guess = self.joined_operator(&own).or_else(|| self.arithmetic(&own));
        let guess = guess.or_else(|| self.misspelling(&own));
        let elsewhere = self.bound_elsewhere();
        let quote = self.missing_quote(guess.is_some());
        [guess, elsewhere, quote, self.assignment()].into_iter().flatten().collect()
    }

    /// Quoted code runs only if `eval` is given it.
    fn hidden_from_eval(&self) -> Option<String> {
        let place = self.place?;
        let is_in_macro =
            matches!(place.outermost().head(), Some("define-macro" | "define-syntax"));
        let is_evaluated = place.is_quoted() && !is_in_macro || place.head() == Some("eval");
        let binder = self.nearest_binder(place).filter(|_| is_evaluated)?;
        let is_global = binder.outermost().definitions().contains(&binder);
        let (name, place) = (self.name, (self.locate)(binder));
        (!is_global).then(|| {
            format!(
                "eval sees only global variables, and the {name} at {place} is local; \
                 a ` form can put its value in the code, as ',{name}"
            )
        })
    }

    /// `(list a b)` and `(car (a b))`. With another guess to offer, only the likeliest cases count.
    fn missing_quote(&self, has_other_guess: bool) -> Option<String> {
        let mention = self.mention.filter(|mention| !mention.is_quoted())?;
        let takes_data =
            |call: Form| call.head().is_some_and(|head| DATA_PROCEDURES.contains(&head));
        let mut around = mention.ancestors();
        let call = around.next().filter(|call| call.is_list())?;
        if call.part(0) == Some(mention) {
            let is_flat = call.parts().all(|part| !part.is_list()) && call.text().len() < 50;
            let is_data = is_flat && !has_other_guess && takes_data(around.next()?);
            return is_data
                .then(|| format!("if this is a list of symbols, quote it: '{}", call.text()));
        }
        let may_take_symbols =
            call.head().is_some_and(|head| !NO_PLACE_FOR_SYMBOLS.contains(&head));
        (takes_data(call) || may_take_symbols && !has_other_guess)
            .then(|| format!("if the symbol itself is meant, a quote is missing: '{}", self.name))
    }

    /// The name is spelt rightly, and used too soon.
    fn not_bound_yet(&self, in_scope: &[Form]) -> Option<String> {
        let (name, mention) = (self.name, self.mention?);
        let defines =
            |binder: &Form| binder.ancestors().any(|form| form.definitions() == [*binder]);
        let binders = || in_scope.iter().copied().filter(|form| form.text() == name);
        let binder = binders().find(defines).or_else(|| binders().next())?;
        let place = (self.locate)(binder);
        Some(match binder.ancestors().find(|form| form.binds(binder)).and_then(Form::head) {
            Some("let") => "let computes all its values before it binds any name; \
                            let* lets each use those before it, and letrec lets one call itself"
                .to_owned(),
            Some("let*" | "let-values" | "let*-values" | "do") => {
                format!("{name} is bound at {place}, but only after this value is computed")
            }
            Some("define-syntax" | "define-macro") => {
                format!("the macro {name} is defined at {place}; it must come before its uses")
            }
            Some("lambda" | "define") if !defines(&binder) => {
                format!("{name} is a parameter at {place}, of a call that cannot be seen from here")
            }
            _ if mention.outermost().head() == Some("define-library") => return None,
            _ => format!("{name} is defined at {place}, but that definition has not been run yet"),
        })
    }

    fn lookalike(&self) -> Option<String> {
        self.name.chars().find_map(|odd| {
            let (_, plain) = LOOKALIKES.iter().find(|(odd_ones, _)| odd_ones.contains(odd))?;
            Some(format!("{odd} (U+{:04X}) is not a plain {plain}; type it again", odd as u32))
        })
    }

    /// `(-n 1)`.
    fn joined_operator(&self, own: &[&str]) -> Option<String> {
        let operand = self.name.trim_start_matches(['+', '-', '*', '/', '=', '<', '>']);
        let operator = self.name.strip_suffix(operand)?;
        let is_operator = self.mention?.ancestors().next()?.part(0) == self.mention;
        (is_operator && is_operand(operand, own) && !operator.is_empty())
            .then(|| format!("{} is one name; did you mean ({operator} {operand} ...)?", self.name))
    }

    /// `n-1` and `-x`.
    fn arithmetic(&self, own: &[&str]) -> Option<String> {
        self.name.match_indices(['+', '-', '*', '/']).find_map(|(at, operator)| {
            let (left, right) = (&self.name[..at], &self.name[at + 1..]);
            let call = match left {
                "" if operator == "-" => format!("(- {right})"),
                _ if is_operand(left, own) => format!("({operator} {left} {right})"),
                _ => return None,
            };
            is_operand(right, own)
                .then(|| format!("{} is one name; did you mean {call}?", self.name))
        })
    }

    fn misspelling(&self, own: &[&str]) -> Option<String> {
        let (name, size) = (self.name.to_lowercase(), self.name.chars().count());
        let globals = self.globals.iter().map(String::as_str);
        let candidates = own.iter().copied().chain(globals).enumerate();
        let mut near: Vec<_> = candidates
            .filter(|(_, other)| *other != self.name && other.len().abs_diff(name.len()) <= 4)
            .filter_map(|(rank, other)| {
                let is_own = rank < own.len();
                // A short name is near to too many others.
                let most = match size {
                    0..=1 | 101.. => 0,
                    2 => usize::from(is_own && other.len() > 1),
                    3..=5 => 1,
                    _ => 2,
                };
                let distance = match most {
                    0 => usize::from(name != other.to_lowercase()),
                    _ => strsim::osa_distance(&name, &other.to_lowercase()),
                };
                (distance <= most).then_some(((distance, !is_own), other))
            })
            .collect();
        near.sort_by_key(|&(likelihood, _)| likelihood);
        let &(best, first) = near.first()?;
        if best.0 == 0 {
            return Some(format!(
                "did you mean {first}? Case matters, unless --fold-case is given"
            ));
        }
        let likeliest = near.iter().filter(|entry| entry.0 == best).map(|entry| entry.1);
        let names: indexmap::IndexSet<_> = likeliest.collect();
        let names: Vec<_> = names.into_iter().take(MOST_SUGGESTIONS).collect();
        Some(format!("did you mean {}?", names.join(" or ")))
    }

    /// The binding of the name that is nearest in the text, whatever its scope.
    fn nearest_binder<'a>(&self, place: Form<'a>) -> Option<Form<'a>> {
        let code = place.ancestors().last()?.descendants().filter(|form| !form.is_quoted());
        let binders = code.flat_map(|form| [form.binders(), form.definitions()].concat());
        binders
            .filter(|binder| binder.text() == self.name)
            .min_by_key(|binder| binder.bytes().start.abs_diff(place.bytes().start))
    }

    fn bound_elsewhere(&self) -> Option<String> {
        let mention = self.mention?;
        let binder = self.nearest_binder(mention)?;
        let (name, place) = (self.name, (self.locate)(binder));
        Some(match binder.outermost().head() {
            Some("define-library") if binder.outermost() != mention.outermost() => {
                format!("the {name} at {place} is in a library; is it exported, and imported here?")
            }
            _ => format!("the {name} at {place} cannot be seen from here"),
        })
    }

    fn assignment(&self) -> Option<String> {
        let form = self.mention?.ancestors().next()?;
        (form.head() == Some("set!") && form.part(1) == self.mention)
            .then(|| "set! changes a variable that exists; define makes a new one".to_owned())
    }
}

fn is_operand(text: &str, own: &[&str]) -> bool {
    own.contains(&text) || text.parse::<u64>().is_ok()
}
