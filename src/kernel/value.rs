//! Every Scheme value is one word, told apart by its low bits.
//!
//! ```text
//!        00  small integer, 62 bits
//!        10  float, rotated so that two exponent bits are the tag
//!      0001  pair                  1001  pair with a source place
//!      0011  object with a header  0101  closure
//!  xxxxx111  symbol, character, constant, primitive or global cell
//! ```
//!
//! The last four rows hold a word index into the heap or a table, so a heap
//! can be saved and loaded without relocation.

/// One Scheme value. Equality is `eq?`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(transparent)]
pub struct Value(pub(super) u64);

pub(super) const PAIR: u64 = 0b0001;
pub(super) const PLACED_PAIR: u64 = 0b1001;
pub(super) const OBJECT: u64 = 0b0011;
pub(super) const CLOSURE: u64 = 0b0101;

const SYMBOL: u8 = 0x07;
const CHARACTER: u8 = 0x0F;
const CONSTANT: u8 = 0x17;
const PRIMITIVE: u8 = 0x1F;
const CELL: u8 = 0x27;
/// Words that only the heap holds: an object's header, and a moved object's new address.
pub(super) const HEADER: u8 = 0x2F;
pub(super) const FORWARD: u8 = 0x37;

/// Moves the commonest exponents to where the tag bits are `10`: zero, the
/// infinities and about 1e-38 to 1e38. Other floats go on the heap. The idea
/// is Melançon, Feeley and Serrano's "float self-tagging".
const FLOAT_BIAS: u64 = 0b101 << 59;

impl Default for Value {
    fn default() -> Self {
        Self::FALSE
    }
}

impl Value {
    pub const FALSE: Self = Self::immediate(CONSTANT, 0);
    pub const TRUE: Self = Self::immediate(CONSTANT, 1);
    pub const NIL: Self = Self::immediate(CONSTANT, 2);
    pub const UNSPECIFIED: Self = Self::immediate(CONSTANT, 3);
    pub const EOF: Self = Self::immediate(CONSTANT, 4);
    /// Fills a variable that has no value yet. Programs never hold it.
    pub(super) const UNBOUND: Self = Self::immediate(CONSTANT, 5);
    pub(super) const ZERO: Self = Self(0);

    pub(super) const fn immediate(tag: u8, payload: u64) -> Self {
        Self(payload << 8 | tag as u64)
    }

    pub(super) fn payload(self, tag: u8) -> Option<usize> {
        (self.0 as u8 == tag).then_some((self.0 >> 8) as usize)
    }

    pub(super) fn pointer(tag: u64, address: usize) -> Self {
        Self((address as u64) << 4 | tag)
    }

    pub(super) fn address(self) -> usize {
        (self.0 >> 4) as usize
    }

    pub(super) fn tag(self) -> u64 {
        self.0 & 0b1111
    }

    pub(super) fn is_pointer(self) -> bool {
        self.0 & 1 == 1 && self.0 & 0b111 != 0b111
    }

    pub fn is_pair(self) -> bool {
        self.0 & 0b111 == PAIR
    }

    pub(super) fn is_closure(self) -> bool {
        self.0 & 0b111 == CLOSURE
    }

    pub fn is_true(self) -> bool {
        self != Self::FALSE
    }

    pub(super) fn if_bound(self) -> Option<Self> {
        (self != Self::UNBOUND).then_some(self)
    }

    pub fn boolean(truth: bool) -> Self {
        Self::immediate(CONSTANT, truth as u64)
    }

    /// A small integer, or `None` if `number` needs more than 62 bits.
    pub fn fixnum(number: i64) -> Option<Self> {
        number.checked_mul(4).map(|bits| Self(bits as u64))
    }

    /// A length or an index, which always fits.
    pub fn count(number: usize) -> Self {
        Self((number as u64) << 2)
    }

    pub fn as_fixnum(self) -> Option<i64> {
        (self.0 & 0b11 == 0).then_some(self.0 as i64 >> 2)
    }

    pub fn as_count(self) -> Option<usize> {
        usize::try_from(self.as_fixnum()?).ok()
    }

    pub(super) fn small_float(number: f64) -> Option<Self> {
        let bits = number.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(4);
        (bits & 0b11 == 0b10).then_some(Self(bits))
    }

    pub(super) fn as_small_float(self) -> Option<f64> {
        let bits = self.0.rotate_right(4).wrapping_sub(FLOAT_BIAS);
        (self.0 & 0b11 == 0b10).then_some(f64::from_bits(bits))
    }

    pub(super) fn symbol(index: usize) -> Self {
        Self::immediate(SYMBOL, index as u64)
    }

    pub(super) fn as_symbol(self) -> Option<usize> {
        self.payload(SYMBOL)
    }

    pub fn is_symbol(self) -> bool {
        self.as_symbol().is_some()
    }

    pub fn character(character: char) -> Self {
        Self::from_character_code(character.into())
    }

    pub(super) fn from_character_code(code: u32) -> Self {
        Self::immediate(CHARACTER, code.into())
    }

    pub(super) fn character_code(self) -> Option<usize> {
        self.payload(CHARACTER)
    }

    pub fn as_character(self) -> Option<char> {
        char::from_u32(self.character_code()? as u32)
    }

    pub(super) const fn primitive(index: usize) -> Self {
        Self::immediate(PRIMITIVE, index as u64)
    }

    pub(super) fn as_primitive(self) -> Option<usize> {
        self.payload(PRIMITIVE)
    }

    pub(super) fn cell(slot: u32) -> Self {
        Self::immediate(CELL, slot as u64)
    }

    pub(super) fn as_cell(self) -> Option<u32> {
        self.payload(CELL).map(|slot| slot as u32)
    }

    /// The word as an instruction's operand, if it is no pointer and fits.
    pub(super) fn as_operand(self) -> Option<u32> {
        (!self.is_pointer() && Self::from_operand(self.0 as u32) == self).then_some(self.0 as u32)
    }

    pub(super) fn from_operand(operand: u32) -> Self {
        Self(operand as i32 as u64)
    }

    /// Whether errors should be reported at this place. The kernel treats a
    /// place as any value; `#f` is none and a negative integer is hidden.
    pub(super) fn is_visible_place(self) -> bool {
        self.is_true() && self.as_fixnum().is_none_or(|place| place >= 0)
    }
}

/// A stretch of source text, which the reader packs into a small integer.
/// Offsets count characters; callers give each source a range of its own.
#[derive(Clone, Copy)]
pub struct Place {
    pub start: usize,
    pub length: usize,
    pub hidden: bool,
}

impl Place {
    const LENGTH_BITS: u32 = 24;
    const LONGEST: usize = (1 << Self::LENGTH_BITS) - 1;

    /// The place of these characters of a text that starts here.
    pub fn within(self, start: usize, end: usize) -> Self {
        Self { start: self.start.saturating_add(start), length: end - start, ..self }
    }

    pub fn pack(self) -> Value {
        let packed = (self.start as u64) << Self::LENGTH_BITS;
        let bits = (packed | self.length.min(Self::LONGEST) as u64) << 2;
        Value(if self.hidden { bits.wrapping_neg() } else { bits })
    }

    pub fn unpack(value: Value) -> Option<Self> {
        let packed = value.as_fixnum()?;
        let magnitude = packed.unsigned_abs();
        Some(Self {
            start: usize::try_from(magnitude >> Self::LENGTH_BITS).ok()?,
            length: magnitude as usize & Self::LONGEST,
            hidden: packed < 0,
        })
    }
}
