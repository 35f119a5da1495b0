//! The kernel's whole language: `quote`, `if`, `lambda`, `define`, `set!` and
//! calls. Turns a form into a tree whose variables are resolved.

use rustc_hash::FxHashMap;

use super::nested;
use crate::kernel::failure::{Failure, Fallible};
use crate::kernel::program::TAKES_REST;
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

/// Only circular code is deeper than this. In WebAssembly, return addresses are on a small stack
/// of the browser's, which nothing can grow.
const DEEPEST: usize = if cfg!(target_family = "wasm") { 1_000 } else { 250_000 };

pub type NodeId = usize;
pub type VariableId = usize;
pub type LambdaId = usize;

pub enum Node {
    Constant(Value),
    Local(VariableId),
    Global(u32),
    If(NodeId, NodeId, NodeId),
    Lambda(LambdaId),
    DefineLocal(VariableId, NodeId),
    DefineGlobal(u32, NodeId),
    SetLocal(VariableId, NodeId),
    SetGlobal(u32, NodeId),
    Call(NodeId, Vec<NodeId>),
    /// `((lambda (variable ...) body) operand ...)`, which needs no closure.
    Bind(Vec<VariableId>, Vec<NodeId>, Body),
}

#[derive(Default)]
pub struct Body {
    pub defined: Vec<VariableId>,
    pub forms: Vec<NodeId>,
}

pub struct Variable {
    pub name: Value,
    owner: LambdaId,
    /// False until its definition has been passed.
    ready: bool,
    /// The `lambda` that its definition gives it.
    pub procedure: Option<LambdaId>,
    /// Closures and continuations copy variables, so one that changes lives in a box.
    pub boxed: bool,
    /// Set if a `set!` may come before its definition.
    pub set_early: bool,
    /// Set if a continuation could run its definition again.
    computed: bool,
}

pub struct Lambda {
    parent: LambdaId,
    pub name: Value,
    pub parameter_list: Value,
    pub place: Value,
    pub arity: u32,
    pub parameters: Vec<VariableId>,
    pub free: Vec<VariableId>,
    pub body: Body,
}

/// Lambda 0 is the form itself. Each node has the place of the nearest form that has one.
#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<(Node, Value)>,
    pub variables: Vec<Variable>,
    pub lambdas: Vec<Lambda>,
}

struct Analyzer<'a> {
    runtime: &'a mut Runtime,
    tree: Tree,
    scope: FxHashMap<Value, Vec<VariableId>>,
    lambda: LambdaId,
    place: Value,
    depth: usize,
}

pub fn analyze(runtime: &mut Runtime, form: Value, place: Value) -> Fallible<Tree> {
    let (tree, scope) = Default::default();
    let mut analyzer = Analyzer { runtime, tree, scope, lambda: 0, place, depth: 0 };
    analyzer.new_lambda(Value::FALSE, Value::NIL);
    analyzer.tree.lambdas[0].body.forms = vec![analyzer.form(form, true)?];
    Ok(analyzer.tree)
}

impl Analyzer<'_> {
    fn malformed(&mut self, message: &str, form: Value) -> Failure {
        // The first irritant of a syntax failure is its place.
        Failure::new("syntax", message, &[self.place, form])
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.tree.nodes.push((node, self.place));
        self.tree.nodes.len() - 1
    }

    fn local(&self, name: Value) -> Option<VariableId> {
        self.scope.get(&name)?.last().copied()
    }

    /// The name at the head of `form`, unless a variable hides it.
    fn keyword(&self, form: Value) -> Option<&str> {
        let head = self.runtime.heap.car(form).filter(|&head| self.local(head).is_none())?;
        self.runtime.symbol_name(head)
    }

    fn expression(&mut self, form: Value) -> Fallible<NodeId> {
        self.form(form, false)
    }

    fn expressions(&mut self, forms: &[Value]) -> Fallible<Vec<NodeId>> {
        forms.iter().map(|&form| self.expression(form)).collect()
    }

    fn form(&mut self, form: Value, may_define: bool) -> Fallible<NodeId> {
        self.within(form, |this| this.node(form, may_define))
    }

    fn within(
        &mut self,
        form: Value,
        analyze: impl FnOnce(&mut Self) -> Fallible<Node>,
    ) -> Fallible<NodeId> {
        let outer = self.place;
        self.place = self.runtime.heap.place(form).unwrap_or(outer);
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self.malformed("this form is circular or nested too deeply:", form));
        }
        if self.tree.nodes.len() % 4096 == 4095 {
            self.runtime.check_limits()?;
        }
        let node = nested(|| analyze(self))?;
        let node = self.add(node);
        (self.place, self.depth) = (outer, self.depth - 1);
        Ok(node)
    }

    fn node(&mut self, form: Value, may_define: bool) -> Fallible<Node> {
        if is_variable(form) {
            return Ok(match self.local(form) {
                Some(variable) => Node::Local(self.mention(variable)),
                None => Node::Global(self.cell(form)),
            });
        }
        if !form.is_pair() && form != Value::NIL {
            return Ok(Node::Constant(form));
        }
        let parts = self.runtime.heap.items(form).unwrap_or_default();
        let shape = match (self.keyword(form), &parts[..]) {
            (Some("quote"), &[_, datum]) => return Ok(Node::Constant(datum)),
            (Some("quote"), _) => "(quote datum)",
            (Some("if"), &[_, test, consequent, ref rest @ ..]) if rest.len() < 2 => {
                let (test, consequent) = (self.expression(test)?, self.expression(consequent)?);
                let alternative = rest.first().copied().unwrap_or(Value::UNSPECIFIED);
                return Ok(Node::If(test, consequent, self.expression(alternative)?));
            }
            (Some("if"), _) => "(if test consequent [alternative])",
            (Some("lambda"), _) => return self.lambda(form, Value::FALSE),
            (Some("define"), &[_, name, value]) if is_variable(name) => {
                if may_define {
                    return self.definition(name, value);
                }
                "an expression, not a definition"
            }
            (Some("define"), _) => "(define name value)",
            (Some("set!"), &[_, name, value]) if is_variable(name) => {
                let value = self.expression(value)?;
                let Some(variable) = self.local(name) else {
                    return Ok(Node::SetGlobal(self.cell(name), value));
                };
                let assigned = &mut self.tree.variables[variable];
                (assigned.boxed, assigned.set_early) =
                    (true, assigned.set_early || !assigned.ready);
                return Ok(Node::SetLocal(self.mention(variable), value));
            }
            (Some("set!"), _) => "(set! name value)",
            (_, &[operator, ref operands @ ..]) => return self.call(operator, operands),
            (_, []) => "(procedure argument ...)",
        };
        Err(self.malformed(&format!("expected {shape}, but got"), form))
    }

    fn cell(&mut self, name: Value) -> u32 {
        name.as_cell().unwrap_or_else(|| self.runtime.global_cell(name))
    }

    /// Notes a use of `variable`, making it free in each lambda between here and its owner.
    fn mention(&mut self, id: VariableId) -> VariableId {
        let variable = &mut self.tree.variables[id];
        let mut lambda = self.lambda;
        variable.boxed |= !variable.ready || variable.computed && lambda != variable.owner;
        while lambda != variable.owner && !self.tree.lambdas[lambda].free.contains(&id) {
            self.tree.lambdas[lambda].free.push(id);
            lambda = self.tree.lambdas[lambda].parent;
        }
        id
    }

    fn declare(&mut self, name: Value, ready: bool) -> VariableId {
        let (id, owner) = (self.tree.variables.len(), self.lambda);
        let (procedure, boxed, set_early, computed) = Default::default();
        self.tree.variables.push(Variable {
            name,
            owner,
            ready,
            procedure,
            boxed,
            set_early,
            computed,
        });
        self.scope.entry(name).or_default().push(id);
        id
    }

    fn definition(&mut self, name: Value, value: Value) -> Fallible<Node> {
        let is_lambda = self.keyword(value) == Some("lambda");
        let named = |this: &mut Self, name| match is_lambda {
            true => this.within(value, |this| this.lambda(value, name)),
            false => this.expression(value),
        };
        let Some(id) = self.local(name) else {
            let cell = self.cell(name);
            return Ok(Node::DefineGlobal(cell, named(self, self.runtime.cell_name(cell))?));
        };
        let variable = &mut self.tree.variables[id];
        variable.boxed |= variable.ready;
        if is_lambda {
            // A procedure may mention itself: it finds itself in its own frame.
            (variable.ready, variable.procedure) = (true, Some(self.tree.lambdas.len()));
        }
        let node = named(self, name)?;
        let variable = &mut self.tree.variables[id];
        (variable.ready, variable.computed) = (true, !is_lambda && value.is_pair());
        Ok(Node::DefineLocal(id, node))
    }

    /// A lambda's parameter list, the names in it, its arity and its body.
    fn lambda_parts(&mut self, form: Value) -> Fallible<(Value, Vec<Value>, u32, Vec<Value>)> {
        if let Some([_, list, body @ ..]) = self.runtime.heap.items(form).as_deref()
            && let Some((mut names, rest)) = self.runtime.heap.elements(*list)
        {
            let mut arity = names.len() as u32;
            if rest != Value::NIL {
                names.push(rest);
                arity |= TAKES_REST;
            }
            let mut seen = rustc_hash::FxHashSet::default();
            if !body.is_empty() && names.iter().all(|&name| name.is_symbol() && seen.insert(name)) {
                return Ok((*list, names, arity, body.to_vec()));
            }
        }
        Err(self.malformed("expected (lambda (name ...) body ...), but got", form))
    }

    fn new_lambda(&mut self, name: Value, parameter_list: Value) -> LambdaId {
        let (parent, place) = (self.lambda, self.place);
        let (arity, parameters, free, body) = Default::default();
        let lambda = Lambda { parent, name, parameter_list, place, arity, parameters, free, body };
        self.tree.lambdas.push(lambda);
        self.tree.lambdas.len() - 1
    }

    fn lambda(&mut self, form: Value, name: Value) -> Fallible<Node> {
        let (list, names, arity, forms) = self.lambda_parts(form)?;
        let id = self.new_lambda(name, list);
        self.lambda = id;
        let (parameters, body) = self.body(&names, &forms)?;
        let lambda = &mut self.tree.lambdas[id];
        (lambda.arity, lambda.parameters, lambda.body) = (arity, parameters, body);
        self.lambda = lambda.parent;
        Ok(Node::Lambda(id))
    }

    /// A body's definitions are in scope throughout it.
    fn body(&mut self, names: &[Value], forms: &[Value]) -> Fallible<(Vec<VariableId>, Body)> {
        let parameters: Vec<_> = names.iter().map(|&name| self.declare(name, true)).collect();
        let mut body = Body::default();
        let first_defined = self.tree.variables.len();
        for &form in forms {
            let heap = &self.runtime.heap;
            if self.keyword(form) == Some("define")
                && let Some(name) = heap.cdr(form).and_then(|rest| heap.car(rest))
                && self.local(name).is_none_or(|variable| variable < first_defined)
            {
                body.defined.push(self.declare(name, false));
            }
        }
        body.forms = forms.iter().map(|&form| self.form(form, true)).collect::<Fallible<_>>()?;
        for &variable in parameters.iter().chain(&body.defined) {
            self.scope.get_mut(&self.tree.variables[variable].name).and_then(Vec::pop);
        }
        Ok((parameters, body))
    }

    fn call(&mut self, operator: Value, operands: &[Value]) -> Fallible<Node> {
        if self.keyword(operator) == Some("lambda") {
            let (_, names, arity, forms) = self.lambda_parts(operator)?;
            if arity as usize == operands.len() {
                let operands = self.expressions(operands)?;
                let (variables, body) = self.body(&names, &forms)?;
                return Ok(Node::Bind(variables, operands, body));
            }
        }
        Ok(Node::Call(self.expression(operator)?, self.expressions(operands)?))
    }
}

fn is_variable(form: Value) -> bool {
    form.is_symbol() || form.as_cell().is_some()
}
