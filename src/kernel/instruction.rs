//! The bytecode. Operands name registers of the running frame:
//!
//! ```text
//! 0: where to return   1: the mark   2: the procedure   3...: arguments, locals, temporaries
//! ```
//!
//! A call's frame starts at a register of its caller, which receives the value.
//! The mark is a source place that outlives tail calls, for error reports.

use super::value::Value;

pub const RETURN: u32 = 0;
pub const MARK: u32 = 1;
pub const PROCEDURE: u32 = 2;
pub const ARGUMENTS: u32 = 3;

#[derive(Clone, Copy)]
pub struct Instruction {
    pub op: Op,
    /// For a call of a global: set once linking it has been tried.
    pub tried: bool,
    /// For any call: one last argument to move first, as `[to, from]`.
    pub carry: [u8; 2],
    /// As a rule, the register that gets the result, or the instruction to jump to.
    pub target: u32,
    pub left: u32,
    pub right: u32,
}

/// How an inlined primitive uses its operands. The first argument is register
/// `left`; the second is register `right`, or `right` itself in a `Literal` shape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Puts the result in register `target`.
    Value(usize),
    ValueLiteral,
    /// Jumps to `target` if the result is false.
    Test(usize),
    TestLiteral,
    /// Gives no result. A third argument is register `target`.
    Effect(usize),
}

impl Shape {
    pub fn argument_count(self) -> usize {
        match self {
            Self::Value(count) | Self::Test(count) | Self::Effect(count) => count,
            Self::ValueLiteral | Self::TestLiteral => 2,
        }
    }

    pub fn has_literal(self) -> bool {
        matches!(self, Self::ValueLiteral | Self::TestLiteral)
    }

    pub fn is_test(self) -> bool {
        matches!(self, Self::Test(_) | Self::TestLiteral)
    }
}

macro_rules! operations {
    ($($(#[$doc:meta])* $plain:ident,)* ; $($inlined:ident = $name:literal $shape:expr,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        #[repr(u8)]
        pub enum Op { $($(#[$doc])* $plain,)* $($inlined,)* }

        impl Op {
            pub const ALL: &[Op] = &[$(Op::$plain,)* $(Op::$inlined,)*];
        }

        /// The operations that stand for a call of a primitive. Each does the
        /// common case and leaves the rest to the primitive itself.
        pub const INLINED: &[(Op, &str, Shape)] = {
            use Shape::*;
            &[$((Op::$inlined, $name, $shape),)*]
        };
    };
}

operations! {
    /// target = left
    Move,
    /// target = slot left
    Constant,
    /// target = cell right, which must be bound
    Global,
    /// cell right = left
    Define,
    /// cell right = left; the cell must be bound
    SetGlobal,
    /// target = the running closure's variable number left
    Free,
    /// target = a new box that holds target
    MakeBox,
    /// target = what box left holds; right is the slot of the variable's name
    Unbox,
    /// box target = left
    SetBox,
    /// target = function left, closed over what the next right instructions would load
    Closure,
    /// go to target
    Jump,
    /// go to target if left is false
    JumpUnless,
    /// take the jump for left's hash, among the right that follow
    Switch,
    /// call the frame at target, which has left arguments
    Call,
    /// the same, with the procedure in cell right
    CallGlobal,
    /// the same, once that is known to be the closure whose entry is left
    CallLinked,
    /// reuse this frame, with left arguments, for right; target is the slot of its mark, or 0
    TailCall,
    /// the same, with the procedure in cell right
    TailCallGlobal,
    /// the same, once that is known to be the closure whose entry is left
    TailCallLinked,
    /// the same, for the running procedure itself
    Loop,
    /// return left
    Return,
    /// return into frames that were moved to the heap
    Underflow,
    ;
    Car = "car" Value(1),
    Cdr = "cdr" Value(1),
    Cadr = "cadr" Value(1),
    Cddr = "cddr" Value(1),
    Cons = "cons" Value(2),
    Assq = "assq" Value(2),
    AddLiteral = "+" ValueLiteral,
    Add = "+" Value(2),
    SubtractLiteral = "-" ValueLiteral,
    Subtract = "-" Value(2),
    Multiply = "*" Value(2),
    Quotient = "quotient" Value(2),
    Remainder = "remainder" Value(2),
    Modulo = "modulo" Value(2),
    Divide = "/" Value(2),
    CharacterCode = "char->integer" Value(1),
    StringLength = "string-length" Value(1),
    VectorLength = "vector-length" Value(1),
    VectorRef = "vector-ref" Value(2),
    StringRef = "string-ref" Value(2),
    RecordRef = "record-ref" Value(2),
    TableRef = "table-ref" Value(2),
    CellRef = "cell-ref" ValueLiteral,
    IsPair = "pair?" Test(1),
    IsNull = "null?" Test(1),
    IsSymbol = "symbol?" Test(1),
    IsCharacter = "char?" Test(1),
    IsInteger = "exact-integer?" Test(1),
    IsString = "string?" Test(1),
    IsVector = "vector?" Test(1),
    IsRecordOf = "record-of?" Test(2),
    IsEqLiteral = "eq?" TestLiteral,
    IsEqvLiteral = "eqv?" TestLiteral,
    IsEq = "eq?" Test(2),
    EqualLiteral = "=" TestLiteral,
    Equal = "=" Test(2),
    LessLiteral = "<" TestLiteral,
    Less = "<" Test(2),
    Greater = ">" Test(2),
    AtMost = "<=" Test(2),
    AtLeast = ">=" Test(2),
    SetCar = "set-car!" Effect(2),
    SetCdr = "set-cdr!" Effect(2),
    VectorSet = "vector-set!" Effect(3),
    MarkPlace = "mark-place!" Effect(1),
}

impl Op {
    pub fn with(self, target: u32, left: u32, right: u32) -> Instruction {
        Instruction { op: self, tried: false, carry: [0, 0], target, left, right }
    }

    /// The primitive that this operation stands for.
    pub fn inlines(self) -> Option<(&'static str, Shape)> {
        INLINED.iter().find(|entry| entry.0 == self).map(|&(_, name, shape)| (name, shape))
    }
}

/// Which of a switch's `size` jumps is for this value. Symbols and characters
/// differ above their low byte, and small integers below.
#[inline(always)]
pub fn switch_hash(value: Value, size: u32) -> u32 {
    ((value.0 >> 8) ^ (value.0 >> 2)) as u32 & (size - 1)
}
