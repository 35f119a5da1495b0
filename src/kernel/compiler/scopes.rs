//! What is kept track of while a form is analysed: which variables are in scope, which
//! procedures must capture them, and how much memory the work has taken.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nested;
use super::tree::{Body, Lambda, LambdaId, Node, NodeId, Tree, Variable, VariableId};
use crate::kernel::failure::{Failure, Fallible, Stop};
use crate::kernel::program::TAKES_REST;
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

/// Only circular code is deeper than this. In WebAssembly, return addresses are on a small stack
/// of the browser's, which nothing can grow.
const DEEPEST: usize = if cfg!(target_family = "wasm") { 1_000 } else { 250_000 };

/// Roughly what a part of a form comes to take, as a node and then as code.
const BYTES_PER_PART: usize = 128;
/// Roughly what a level of nesting takes of the Rust stack.
const BYTES_PER_LEVEL: usize = 1536;

pub struct Analyzer<'a> {
    pub runtime: &'a mut Runtime,
    pub tree: Tree,
    /// For each name, the variables that have it, innermost last.
    scope: FxHashMap<Value, Vec<VariableId>>,
    /// The lambda, the place and the depth of the form at hand.
    lambda: LambdaId,
    place: Value,
    depth: usize,
    /// A part that is shared counts each time that it is met, since it is compiled each time.
    parts_met: usize,
}

pub struct LambdaParts {
    parameter_list: Value,
    parameters: Vec<Value>,
    pub arity: u32,
    forms: Vec<Value>,
}

pub fn analyze(runtime: &mut Runtime, form: Value, place: Value) -> Fallible<Tree> {
    let outermost = Lambda { parameter_list: Value::NIL, place, ..Lambda::default() };
    let tree = Tree { lambdas: vec![outermost], ..Tree::default() };
    let scope = FxHashMap::default();
    let mut analyzer = Analyzer { runtime, tree, scope, lambda: 0, place, depth: 0, parts_met: 0 };
    analyzer.tree.lambdas[0].body.forms = vec![analyzer.statement(form)?];
    Ok(analyzer.tree)
}

pub fn is_variable(form: Value) -> bool {
    form.is_symbol() || form.as_cell().is_some()
}

impl Analyzer<'_> {
    pub fn malformed<T>(&self, expected: &str, form: Value) -> Fallible<T> {
        // The first irritant of a syntax failure is its place.
        Err(Failure::new("syntax", format!("expected {expected}, but got"), &[self.place, form]))
    }

    /// The elements of a form; none if it is no proper list. The limits are checked here.
    pub fn parts(&mut self, form: Value) -> Fallible<Vec<Value>> {
        if self.depth > DEEPEST {
            return Err(Stop::TooLarge(format!("a form nested over {DEEPEST} deep")).into());
        }
        let parts = self.runtime.heap.items(form).unwrap_or_default();
        self.parts_met += parts.len();
        let bytes = self.parts_met * BYTES_PER_PART + self.depth * BYTES_PER_LEVEL;
        self.runtime.check_limits_holding(bytes)?;
        Ok(parts)
    }

    /// Adds the node that `analyze` makes of `form`, at that form's place.
    pub fn add_node(
        &mut self,
        form: Value,
        analyze: impl FnOnce(&mut Self) -> Fallible<Node>,
    ) -> Fallible<NodeId> {
        let outer_place = self.place;
        self.place = self.runtime.heap.place(form).unwrap_or(outer_place);
        self.depth += 1;
        let node = nested(|| analyze(self))?;
        self.tree.nodes.push((node, self.place));
        self.depth -= 1;
        self.place = outer_place;
        Ok(self.tree.nodes.len() - 1)
    }

    fn statement(&mut self, form: Value) -> Fallible<NodeId> {
        self.add_node(form, |this| this.meaning(form, true))
    }

    pub fn expression(&mut self, form: Value) -> Fallible<NodeId> {
        self.add_node(form, |this| this.meaning(form, false))
    }

    pub fn expressions(&mut self, forms: &[Value]) -> Fallible<Vec<NodeId>> {
        forms.iter().map(|&form| self.expression(form)).collect()
    }

    pub fn local(&self, name: Value) -> Option<VariableId> {
        self.scope.get(&name)?.last().copied()
    }

    pub fn cell(&mut self, name: Value) -> u32 {
        name.as_cell().unwrap_or_else(|| self.runtime.global_cell(name))
    }

    /// The name at the head of `form`, unless a variable hides it.
    pub fn keyword(&self, form: Value) -> Option<&str> {
        let head = self.runtime.heap.car(form).filter(|&head| self.local(head).is_none())?;
        self.runtime.symbol_name(head)
    }

    /// Notes a use of a variable, making it free in each lambda between here and its owner.
    pub fn mention(&mut self, id: VariableId) -> VariableId {
        let variable = &mut self.tree.variables[id];
        let mut lambda = self.lambda;
        variable.boxed |= !variable.ready || variable.computed && lambda != variable.owner;
        while lambda != variable.owner && self.tree.lambdas[lambda].free.insert(id) {
            self.parts_met += 1;
            lambda = self.tree.lambdas[lambda].parent;
        }
        id
    }

    fn declare(&mut self, name: Value, ready: bool) -> VariableId {
        let id = self.tree.variables.len();
        let variable = Variable { name, owner: self.lambda, ready, ..Variable::default() };
        self.tree.variables.push(variable);
        self.scope.entry(name).or_default().push(id);
        self.parts_met += 1;
        id
    }

    pub fn lambda_parts(&mut self, form: Value) -> Fallible<LambdaParts> {
        if let [_, parameter_list, ref forms @ ..] = self.parts(form)?[..]
            && let Some((mut parameters, rest)) = self.runtime.heap.elements(parameter_list)
        {
            let mut arity = parameters.len() as u32;
            if rest != Value::NIL {
                parameters.push(rest);
                arity |= TAKES_REST;
            }
            let mut seen = FxHashSet::default();
            let are_names = parameters.iter().all(|&name| name.is_symbol() && seen.insert(name));
            if are_names && !forms.is_empty() {
                let forms = forms.to_vec();
                return Ok(LambdaParts { parameter_list, parameters, arity, forms });
            }
        }
        self.malformed("(lambda (name ...) body ...)", form)
    }

    /// Analyses a lambda's body as a procedure of its own.
    pub fn procedure(&mut self, name: Value, parts: &LambdaParts) -> Fallible<LambdaId> {
        let (parent, id) = (self.lambda, self.tree.lambdas.len());
        self.tree.lambdas.push(Lambda {
            parent,
            name,
            parameter_list: parts.parameter_list,
            place: self.place,
            arity: parts.arity,
            ..Lambda::default()
        });
        self.lambda = id;
        self.tree.lambdas[id].body = self.body(parts)?;
        self.lambda = parent;
        Ok(id)
    }

    /// A body's definitions are in scope throughout it.
    pub fn body(&mut self, parts: &LambdaParts) -> Fallible<Body> {
        let parameters = parts.parameters.iter().map(|&name| self.declare(name, true)).collect();
        let mut body = Body { parameters, ..Body::default() };
        let first_defined = self.tree.variables.len();
        for &form in &parts.forms {
            if self.keyword(form) == Some("define")
                && let Some(name) = self.runtime.heap.path(form, "ad")
                && self.local(name).is_none_or(|variable| variable < first_defined)
            {
                body.defined.push(self.declare(name, false));
            }
        }
        for &form in &parts.forms {
            body.forms.push(self.statement(form)?);
        }
        for &variable in body.parameters.iter().chain(&body.defined) {
            self.scope.get_mut(&self.tree.variables[variable].name).and_then(Vec::pop);
        }
        Ok(body)
    }
}
