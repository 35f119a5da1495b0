//! A form whose syntax has been checked and whose variables are resolved.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::kernel::value::Value;

pub type NodeId = usize;
pub type VariableId = usize;
pub type LambdaId = usize;

/// Lambda 0 is the form itself. Each node has the place of the nearest form that has one.
#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<(Node, Value)>,
    pub variables: Vec<Variable>,
    pub lambdas: Vec<Lambda>,
}

/// A global variable is known by its cell.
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
    /// `((lambda (parameter ...) body) operand ...)`, which needs no closure.
    Bind(Box<Body>, Vec<NodeId>),
}

#[derive(Default)]
pub struct Body {
    pub parameters: Vec<VariableId>,
    pub defined: Vec<VariableId>,
    pub forms: Vec<NodeId>,
}

#[derive(Default)]
pub struct Variable {
    pub name: Value,
    pub owner: LambdaId,
    /// False until its definition has been passed.
    pub ready: bool,
    /// The `lambda` that its definition gives it.
    pub procedure: Option<LambdaId>,
    /// Closures and continuations copy variables, so one that changes lives in a box.
    pub boxed: bool,
    /// Set if a `set!` may come before its definition.
    pub set_early: bool,
    /// Set if a continuation could run its definition again.
    pub computed: bool,
}

#[derive(Default)]
pub struct Lambda {
    pub parent: LambdaId,
    pub name: Value,
    pub parameter_list: Value,
    pub place: Value,
    pub arity: u32,
    pub free: IndexSet<VariableId, FxBuildHasher>,
    pub body: Body,
}
