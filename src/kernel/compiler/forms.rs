//! The kernel's whole language. Besides variables, constants and calls, it has five forms:
//! `quote`, `if`, `lambda`, `define` and `set!`. The prelude builds every other from these.

use super::scopes::{Analyzer, is_variable};
use super::tree::{Node, NodeId};
use crate::kernel::failure::Fallible;
use crate::kernel::value::Value;

impl Analyzer<'_> {
    /// What `form` means. It may be a definition only at top level or directly in a body.
    pub fn meaning(&mut self, form: Value, may_define: bool) -> Fallible<Node> {
        if is_variable(form) {
            return Ok(match self.local(form) {
                Some(variable) => Node::Local(self.mention(variable)),
                None => Node::Global(self.cell(form)),
            });
        }
        if !form.is_pair() && form != Value::NIL {
            return Ok(Node::Constant(form));
        }
        let parts = self.parts(form)?;
        match (self.keyword(form), &parts[..]) {
            (Some("quote"), &[_, datum]) => Ok(Node::Constant(datum)),
            (Some("quote"), _) => self.malformed("(quote datum)", form),

            (Some("if"), &[_, test, yes]) => self.conditional(test, yes, Value::UNSPECIFIED),
            (Some("if"), &[_, test, yes, no]) => self.conditional(test, yes, no),
            (Some("if"), _) => self.malformed("(if test consequent [alternative])", form),

            (Some("lambda"), _) => self.lambda(form, Value::FALSE),

            (Some("define"), &[_, name, value]) if is_variable(name) => match may_define {
                true => self.definition(name, value),
                false => self.malformed("an expression, not a definition", form),
            },
            (Some("define"), _) => self.malformed("(define name value)", form),

            (Some("set!"), &[_, name, value]) if is_variable(name) => self.assignment(name, value),
            (Some("set!"), _) => self.malformed("(set! name value)", form),

            (_, [operator, operands @ ..]) => self.call(*operator, operands),
            (_, []) => self.malformed("(procedure argument ...)", form),
        }
    }

    fn conditional(&mut self, test: Value, yes: Value, no: Value) -> Fallible<Node> {
        Ok(Node::If(self.expression(test)?, self.expression(yes)?, self.expression(no)?))
    }

    fn lambda(&mut self, form: Value, name: Value) -> Fallible<Node> {
        let parts = self.lambda_parts(form)?;
        Ok(Node::Lambda(self.procedure(name, &parts)?))
    }

    fn definition(&mut self, name: Value, value: Value) -> Fallible<Node> {
        let Some(variable) = self.local(name) else {
            let cell = self.cell(name);
            return Ok(Node::DefineGlobal(cell, self.named(self.runtime.cell_name(cell), value)?));
        };
        let is_lambda = self.keyword(value) == Some("lambda");
        let next_lambda = self.tree.lambdas.len();
        let defined = &mut self.tree.variables[variable];
        defined.boxed |= defined.ready;
        if is_lambda {
            // A procedure may mention itself: it finds itself in its own frame.
            defined.ready = true;
            defined.procedure = Some(next_lambda);
        }
        let node = self.named(name, value)?;
        let defined = &mut self.tree.variables[variable];
        defined.ready = true;
        defined.computed = !is_lambda && value.is_pair();
        Ok(Node::DefineLocal(variable, node))
    }

    /// The value in a definition, which takes the name if it is a `lambda`.
    fn named(&mut self, name: Value, value: Value) -> Fallible<NodeId> {
        match self.keyword(value) {
            Some("lambda") => self.add_node(value, |this| this.lambda(value, name)),
            _ => self.expression(value),
        }
    }

    fn assignment(&mut self, name: Value, value: Value) -> Fallible<Node> {
        let value = self.expression(value)?;
        let Some(variable) = self.local(name) else {
            return Ok(Node::SetGlobal(self.cell(name), value));
        };
        let assigned = &mut self.tree.variables[variable];
        assigned.boxed = true;
        assigned.set_early |= !assigned.ready;
        Ok(Node::SetLocal(self.mention(variable), value))
    }

    /// Every `let` and `begin` arrives as a call of a `lambda`, so that case is done in place.
    fn call(&mut self, operator: Value, operands: &[Value]) -> Fallible<Node> {
        if self.keyword(operator) == Some("lambda") {
            let parts = self.lambda_parts(operator)?;
            if parts.arity as usize == operands.len() {
                let operands = self.expressions(operands)?;
                return Ok(Node::Bind(Box::new(self.body(&parts)?), operands));
            }
        }
        Ok(Node::Call(self.expression(operator)?, self.expressions(operands)?))
    }
}
