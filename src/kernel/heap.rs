//! The heap: one vector of words, a nursery followed by the old generation.
//!
//! Allocation never collects. When the nursery is full, objects go to the old
//! generation and the machine collects at its next call, so Rust code may hold
//! values freely in between.

use rustc_hash::FxHashMap;

use super::raw;
use super::value::{CLOSURE, HEADER, OBJECT, PAIR, PLACED_PAIR, Value};

pub const NURSERY_WORDS: usize = 1 << 18;

/// What an object with a header is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Vector,
    /// A type, then fields.
    Record,
    /// A record that is also a procedure: a call goes to its type, with the
    /// record and the list of arguments.
    Callable,
    Closure,
    /// Frames moved off the stack, and a point in them to return to.
    Segment,
    Continuation,
    // The rest hold raw bits, which the collector skips.
    String,
    Bytevector,
    Bignum,
    Float,
}

impl Kind {
    const ALL: [Self; 10] = [
        Self::Vector,
        Self::Record,
        Self::Callable,
        Self::Closure,
        Self::Segment,
        Self::Continuation,
        Self::String,
        Self::Bytevector,
        Self::Bignum,
        Self::Float,
    ];

    pub(super) fn of_header(header: u64) -> (Self, usize) {
        (Self::ALL[(header >> 8) as u8 as usize], (header >> 16) as usize)
    }

    fn header(self, length: usize) -> u64 {
        Value::immediate(HEADER, (length as u64) << 8 | self as u64).0
    }

    pub(super) fn is_raw(self) -> bool {
        self as u8 >= Self::String as u8
    }

    /// The words that `length` elements take, without the header.
    pub(super) fn words(self, length: usize) -> usize {
        match self {
            Self::String | Self::Bignum => length.div_ceil(2),
            Self::Bytevector => length.div_ceil(8),
            _ => length,
        }
    }
}

pub struct Heap {
    pub(super) words: Vec<u64>,
    /// The nursery's first free word.
    pub(super) next: usize,
    /// Where the old generation ended at the last collection.
    pub(super) settled: usize,
    /// Global variables and the constants of compiled code. They never move.
    pub(super) slots: Vec<Value>,
    /// Old words and slots that were given a pointer into the nursery.
    pub(super) changed_words: Vec<usize>,
    pub(super) changed_slots: Vec<u32>,
    /// Serial numbers given out by `identity`, to young objects and to old.
    pub(super) identities: [FxHashMap<Value, usize>; 2],
    pub(super) identities_given: usize,
    /// Calls left before the machine looks up from its work.
    pub(super) fuel: i32,
}

impl Heap {
    /// A heap whose old generation is a copy of `old`.
    pub(super) fn new(old: &[u8]) -> Self {
        let mut words = vec![0; NURSERY_WORDS + old.len() / 8];
        bytemuck::cast_slice_mut(&mut words[NURSERY_WORDS..]).copy_from_slice(old);
        Self {
            next: 0,
            settled: words.len(),
            words,
            // Slot 0 stands for "no place".
            slots: vec![Value::FALSE],
            changed_words: Vec::new(),
            changed_slots: Vec::new(),
            identities: Default::default(),
            identities_given: 0,
            fuel: 0,
        }
    }

    #[inline(always)]
    fn allocate(&mut self, size: usize) -> usize {
        let address = self.next;
        if address + size > NURSERY_WORDS {
            return self.allocate_old(size);
        }
        self.next = address + size;
        address
    }

    #[cold]
    #[inline(never)]
    fn allocate_old(&mut self, size: usize) -> usize {
        let address = self.words.len();
        if self.words.capacity() < address + size {
            // Doubling would overshoot a cap on the process's address space.
            self.words.reserve_exact(size + address / 8);
        }
        self.words.resize(address + size, 0);
        self.fuel = 0;
        address
    }

    /// Word `index` of the object that `pointer` addresses; a header is word 0.
    #[inline(always)]
    pub(super) fn word(&self, pointer: Value, index: usize) -> Value {
        Value(raw::get(&self.words, pointer.address() + index))
    }

    /// Fills a word of an object made since the last collection.
    #[inline(always)]
    pub(super) fn initialize(&mut self, pointer: Value, index: usize, value: Value) {
        raw::set(&mut self.words, pointer.address() + index, value.0);
    }

    #[inline(always)]
    pub(super) fn set_word(&mut self, pointer: Value, index: usize, value: Value) {
        let address = pointer.address() + index;
        if address >= NURSERY_WORDS && is_young(value) && !is_young(self.word(pointer, index)) {
            self.changed_words.push(address);
        }
        raw::set(&mut self.words, address, value.0);
    }

    #[inline(always)]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        let pair = Value::pointer(PAIR, self.allocate(2));
        self.initialize(pair, 0, car);
        self.initialize(pair, 1, cdr);
        pair
    }

    /// A pair like any other, with a third word that says where it came from.
    pub(super) fn cons_at(&mut self, place: Value, car: Value, cdr: Value) -> Value {
        let pair = Value::pointer(PLACED_PAIR, self.allocate(3));
        self.initialize(pair, 0, car);
        self.initialize(pair, 1, cdr);
        self.initialize(pair, 2, place);
        pair
    }

    #[inline(always)]
    pub fn car(&self, pair: Value) -> Option<Value> {
        pair.is_pair().then(|| self.word(pair, 0))
    }

    #[inline(always)]
    pub fn cdr(&self, pair: Value) -> Option<Value> {
        pair.is_pair().then(|| self.word(pair, 1))
    }

    #[inline(always)]
    pub fn pair(&self, pair: Value) -> Option<(Value, Value)> {
        pair.is_pair().then(|| (self.word(pair, 0), self.word(pair, 1)))
    }

    /// Follows the letters between the `c` and the `r` of a name such as `cadr`.
    #[inline(always)]
    pub(super) fn path(&self, start: Value, letters: &str) -> Option<Value> {
        let step = |pair, letter| if letter == b'a' { self.car(pair) } else { self.cdr(pair) };
        letters.bytes().try_rfold(start, step)
    }

    #[inline(always)]
    pub(super) fn place(&self, value: Value) -> Option<Value> {
        (value.tag() == PLACED_PAIR).then(|| self.word(value, 2))
    }

    pub fn list(&mut self, items: &[Value]) -> Value {
        items.iter().rfold(Value::NIL, |rest, &item| self.cons(item, rest))
    }

    /// The elements of a list and what ends it, or `None` if it is circular.
    pub fn elements(&self, mut list: Value) -> Option<(Vec<Value>, Value)> {
        let mut items = Vec::new();
        let mut landmark = Value::NIL;
        while let Some((item, rest)) = self.pair(list) {
            if list == landmark {
                return None;
            }
            items.push(item);
            if items.len().is_power_of_two() {
                landmark = list;
            }
            list = rest;
        }
        Some((items, list))
    }

    /// The elements of a proper list.
    pub fn items(&self, list: Value) -> Option<Vec<Value>> {
        let (items, end) = self.elements(list)?;
        (end == Value::NIL).then_some(items)
    }

    /// An object whose contents the caller must fill at once.
    #[inline(always)]
    pub(super) fn blank(&mut self, kind: Kind, length: usize) -> Value {
        let tag = if kind == Kind::Closure { CLOSURE } else { OBJECT };
        let object = Value::pointer(tag, self.allocate(1 + kind.words(length)));
        self.initialize(object, 0, Value(kind.header(length)));
        object
    }

    #[inline]
    pub(super) fn object(&mut self, kind: Kind, fields: &[Value]) -> Value {
        let object = self.blank(kind, fields.len());
        for (index, &field) in fields.iter().enumerate() {
            self.initialize(object, 1 + index, field);
        }
        object
    }

    pub fn kind(&self, value: Value) -> Option<Kind> {
        (value.tag() == OBJECT).then(|| Kind::of_header(self.word(value, 0).0).0)
    }

    /// The number of elements in `value`, if it is of this kind.
    #[inline(always)]
    pub(super) fn length(&self, kind: Kind, value: Value) -> Option<usize> {
        let header = (value.tag() == OBJECT).then(|| self.word(value, 0).0)?;
        (header as u16 == kind.header(0) as u16).then_some((header >> 16) as usize)
    }

    /// The number of words in a record or callable, counting its type.
    #[inline(always)]
    pub(super) fn record_length(&self, value: Value) -> Option<usize> {
        self.length(Kind::Record, value).or_else(|| self.length(Kind::Callable, value))
    }

    #[inline(always)]
    pub(super) fn is_record_of(&self, value: Value, record_type: Value) -> bool {
        self.record_length(value).is_some() && self.word(value, 1) == record_type
    }

    pub(super) fn is_procedure(&self, value: Value) -> bool {
        value.is_closure()
            || value.as_primitive().is_some()
            || matches!(self.kind(value), Some(Kind::Callable | Kind::Continuation))
    }

    /// Which words of a pair or vector hold its elements.
    pub(super) fn children(&self, value: Value) -> Option<std::ops::Range<usize>> {
        if value.is_pair() { Some(0..2) } else { Some(1..1 + self.length(Kind::Vector, value)?) }
    }

    /// The elements of an object, as words, characters, digits or bytes.
    #[inline(always)]
    pub(super) fn contents<T: bytemuck::Pod>(&self, object: Value) -> &[T] {
        let (kind, length) = Kind::of_header(self.word(object, 0).0);
        &bytemuck::cast_slice(&self.words[object.address() + 1..][..kind.words(length)])[..length]
    }

    #[inline(always)]
    pub(super) fn contents_mut<T: bytemuck::Pod>(&mut self, object: Value) -> &mut [T] {
        let (kind, length) = Kind::of_header(self.word(object, 0).0);
        let words = &mut self.words[object.address() + 1..][..kind.words(length)];
        &mut bytemuck::cast_slice_mut(words)[..length]
    }

    pub fn string(&mut self, text: &str) -> Value {
        let string = self.blank(Kind::String, text.chars().count());
        for (element, character) in self.contents_mut::<u32>(string).iter_mut().zip(text.chars()) {
            *element = character as u32;
        }
        string
    }

    /// `index` must be within the string.
    #[inline(always)]
    pub(super) fn character_at(&self, string: Value, index: usize) -> Value {
        let two: [u32; 2] = bytemuck::cast(self.word(string, 1 + index / 2).0);
        Value::from_character_code(two[index % 2])
    }

    pub fn text(&self, string: Value) -> Option<String> {
        self.length(Kind::String, string)?;
        Some(decode(self.contents(string)).collect())
    }

    pub fn bytevector(&mut self, bytes: &[u8]) -> Value {
        let bytevector = self.blank(Kind::Bytevector, bytes.len());
        self.contents_mut(bytevector).copy_from_slice(bytes);
        bytevector
    }

    pub fn bytes(&self, bytevector: Value) -> Option<&[u8]> {
        self.length(Kind::Bytevector, bytevector).map(|_| self.contents(bytevector))
    }

    pub fn float(&mut self, number: f64) -> Value {
        Value::small_float(number)
            .unwrap_or_else(|| self.object(Kind::Float, &[Value(number.to_bits())]))
    }

    pub fn as_float(&self, value: Value) -> Option<f64> {
        let boxed = || self.length(Kind::Float, value).map(|_| self.word(value, 1).0);
        value.as_small_float().or_else(|| boxed().map(f64::from_bits))
    }

    #[inline(always)]
    pub(super) fn slot(&self, slot: u32) -> Value {
        raw::get(&self.slots, slot as usize)
    }

    pub(super) fn set_slot(&mut self, slot: u32, value: Value) {
        if is_young(value) && !is_young(self.slot(slot)) {
            self.changed_slots.push(slot);
        }
        self.slots[slot as usize] = value;
    }

    pub(super) fn new_slot(&mut self, value: Value) -> u32 {
        let slot = self.slots.len() as u32;
        self.slots.push(Value::FALSE);
        self.set_slot(slot, value);
        slot
    }

    /// A number that stays with this object when it moves.
    pub(super) fn identity(&mut self, pointer: Value) -> usize {
        *self.identities[usize::from(!is_young(pointer))].entry(pointer).or_insert_with(|| {
            self.identities_given += 1;
            self.identities_given
        })
    }
}

#[inline(always)]
pub(super) fn is_young(value: Value) -> bool {
    value.is_pointer() && value.address() < NURSERY_WORDS
}

/// The characters of a string's contents.
pub(super) fn decode(codes: &[u32]) -> impl Iterator<Item = char> {
    codes.iter().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
}
