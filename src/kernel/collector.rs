//! A generational copying collector, after Cheney: the copies are the work
//! queue, so nothing recurses. A minor collection empties the nursery into the
//! old generation; a major one copies everything that is alive to a new heap.

use super::heap::{Heap, Kind, NURSERY_WORDS, is_young};
use super::raw;
use super::value::{FORWARD, HEADER, PAIR, PLACED_PAIR, Value};

/// Copies objects to the end of `to`: out of `from` in a major collection,
/// and out of `to`'s own nursery in a minor one.
struct Copier<const MAJOR: bool> {
    from: Vec<u64>,
    to: Vec<u64>,
}

impl<const MAJOR: bool> Copier<MAJOR> {
    #[inline(always)]
    fn source(&mut self) -> &mut [u64] {
        if MAJOR { &mut self.from } else { &mut self.to }
    }

    /// Where an object has moved to, if it has been reached.
    #[inline(always)]
    fn moved(&mut self, pointer: Value) -> Option<Value> {
        let first = Value(raw::get(self.source(), pointer.address()));
        first.payload(FORWARD).map(|address| Value::pointer(pointer.tag(), address))
    }

    #[inline(always)]
    fn forward(&mut self, value: Value) -> Value {
        if !(if MAJOR { value.is_pointer() } else { is_young(value) }) {
            return value;
        }
        if let Some(copy) = self.moved(value) {
            return copy;
        }
        let (address, copy) = (value.address(), self.to.len());
        let first = raw::get(self.source(), address);
        if value.tag() == PAIR {
            let cdr = raw::get(self.source(), address + 1);
            self.to.extend([first, cdr]);
        } else {
            let size = if value.tag() == PLACED_PAIR { 3 } else { object_size(first) };
            if MAJOR {
                self.to.extend_from_slice(&self.from[address..address + size]);
            } else {
                self.to.extend_from_within(address..address + size);
            }
        }
        raw::set(self.source(), address, Value::immediate(FORWARD, copy as u64).0);
        Value::pointer(value.tag(), copy)
    }

    fn forward_all(&mut self, values: &mut [Value]) {
        for value in values {
            *value = self.forward(*value);
        }
    }

    #[inline(always)]
    fn forward_word(&mut self, address: usize) {
        let copy = self.forward(Value(raw::get(&self.to, address)));
        raw::set(&mut self.to, address, copy.0);
    }

    /// Forwards every word from `address` on, including those that this adds.
    fn scan(&mut self, mut address: usize) {
        while address < self.to.len() {
            let word = raw::get(&self.to, address);
            if word as u8 == HEADER && Kind::of_header(word).0.is_raw() {
                address += object_size(word);
            } else {
                self.forward_word(address);
                address += 1;
            }
        }
    }

    /// Moves the serial numbers of survivors to the old table and drops the rest.
    fn finish(mut self, heap: &mut Heap) {
        let generations = if MAJOR { 0..2 } else { 0..1 };
        let tables = generations.map(|age| std::mem::take(&mut heap.identities[age]));
        for (pointer, serial) in tables.collect::<Vec<_>>().into_iter().flatten() {
            heap.identities[1].extend(self.moved(pointer).map(|copy| (copy, serial)));
        }
        heap.changed_words.clear();
        heap.changed_slots.clear();
        heap.words = self.to;
        heap.settled = heap.words.len();
        if cfg!(debug_assertions) {
            // A pointer that was wrongly kept now fails loudly.
            heap.words[..heap.next].fill(u64::MAX << 4 | PAIR);
        }
        heap.next = 0;
    }
}

fn object_size(header: u64) -> usize {
    let (kind, length) = Kind::of_header(header);
    1 + kind.words(length)
}

impl Heap {
    pub(super) fn collect_young(&mut self, roots: [&mut [Value]; 2]) {
        if self.words.capacity() < self.words.len() + self.next {
            self.words.reserve_exact(self.next + self.words.len() / 8);
        }
        let mut copier = Copier::<false> { from: Vec::new(), to: std::mem::take(&mut self.words) };
        roots.into_iter().for_each(|values| copier.forward_all(values));
        for &slot in &self.changed_slots {
            copier.forward_all(&mut self.slots[slot as usize..=slot as usize]);
        }
        for &address in &self.changed_words {
            copier.forward_word(address);
        }
        // Objects that overflowed the nursery lie past `settled`, and are scanned with the copies.
        copier.scan(self.settled);
        copier.finish(self);
    }

    pub(super) fn collect_all(&mut self, roots: [&mut [Value]; 2]) {
        let mut to = vec![0; self.words.len() + self.next];
        to.truncate(NURSERY_WORDS);
        let mut copier = Copier::<true> { from: std::mem::take(&mut self.words), to };
        roots.into_iter().for_each(|values| copier.forward_all(values));
        copier.forward_all(&mut self.slots);
        copier.scan(NURSERY_WORDS);
        copier.finish(self);
    }

    /// Whether the nursery, or the record of pointers into it, has overflowed.
    pub(super) fn wants_collection(&self) -> bool {
        self.words.len() > self.settled
            || self.changed_words.len() + self.changed_slots.len() > NURSERY_WORDS
    }

    pub(super) fn bytes_used(&self) -> usize {
        let identities = self.identities[0].capacity() + self.identities[1].capacity();
        (self.words.len() + self.slots.len() + 2 * identities) * size_of::<Value>()
    }
}
