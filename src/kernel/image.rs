//! Saves a runtime as bytes and loads it again. An image is only ever read by
//! the build that wrote it, so it has no version and is trusted. That build may be
//! for a target with shorter addresses, so nothing in it is a `usize`.

use std::borrow::Cow;

use super::heap::{Heap, NURSERY_WORDS};
use super::instruction::{Instruction, Op};
use super::machine::Machine;
use super::program::Function;
use super::runtime::Runtime;
use super::system::System;
use super::value::Value;

fn write_section<T: bytemuck::Pod>(image: &mut Vec<u8>, items: impl IntoIterator<Item = T>) {
    let items: Vec<T> = items.into_iter().collect();
    image.extend((size_of_val(&items[..]) as u64).to_le_bytes());
    image.extend(bytemuck::cast_slice(&items));
}

fn read_section<'a>(image: &mut &'a [u8]) -> &'a [u8] {
    let (length, rest) = image.split_at(size_of::<u64>());
    let (section, rest) = rest.split_at(bytemuck::pod_read_unaligned::<u64>(length) as usize);
    *image = rest;
    section
}

fn read_items<'a, T: bytemuck::Pod>(image: &mut &'a [u8]) -> impl Iterator<Item = T> + use<'a, T> {
    read_section(image).chunks_exact(size_of::<T>()).map(bytemuck::pod_read_unaligned)
}

fn save_instruction(instruction: &Instruction) -> [u32; 4] {
    let Instruction { op, carry: [to, from], target, left, right, .. } = *instruction;
    [u32::from_le_bytes([op as u8, 0, to, from]), target, left, right]
}

fn load_instruction([head, target, left, right]: [u32; 4]) -> Instruction {
    let [op, _, to, from] = head.to_le_bytes();
    Instruction { carry: [to, from], ..Op::ALL[op as usize].with(target, left, right) }
}

fn save_function(function: &Function) -> [u32; 6] {
    let Function { entry, arity, frame_size, name, parameters, place } = *function;
    [entry, arity, frame_size, name, parameters, place]
}

fn load_function([entry, arity, frame_size, name, parameters, place]: [u32; 6]) -> Function {
    Function { entry, arity, frame_size, name, parameters, place }
}

impl Machine {
    /// Saves a machine that is at rest and sealed.
    pub fn save(&mut self) -> Vec<u8> {
        self.collect(0, true);
        let Runtime { heap, program, symbols, globals, .. } = &self.runtime;
        let mut image = Vec::new();
        write_section(&mut image, heap.words[NURSERY_WORDS..].iter().copied());
        write_section(&mut image, heap.slots.iter().map(|value| value.0));
        let identities = heap.identities[1].iter();
        write_section(&mut image, identities.map(|(key, &serial)| [key.0, serial as u64]));
        write_section(&mut image, program.code.iter().map(save_instruction));
        write_section(&mut image, program.places.iter().copied());
        write_section(&mut image, program.functions.iter().map(save_function));
        write_section(&mut image, symbols.iter().flat_map(|name| name.bytes()));
        write_section(&mut image, symbols.iter().map(|name| name.len() as u32));
        write_section(&mut image, globals.iter().map(|(name, &cell)| [name.0, u64::from(cell)]));
        image
    }
}

impl Runtime {
    /// `keep` is given each symbol's name, and need not copy it if the image lasts for ever.
    pub fn load<'a>(
        mut image: &'a [u8],
        keep: fn(&'a str) -> Cow<'static, str>,
        system: Box<dyn System>,
    ) -> Self {
        let image = &mut image;
        let mut runtime = Self::empty(Heap::new(read_section(image)), system);
        let Self { heap, program, symbols, globals, .. } = &mut runtime;
        heap.slots = read_items(image).map(Value).collect();
        heap.identities[1]
            .extend(read_items(image).map(|[key, serial]: [u64; 2]| (Value(key), serial as usize)));
        heap.identities_given = heap.identities[1].values().copied().max().unwrap_or(0);
        program.code = read_items(image).map(load_instruction).collect();
        program.places = read_items(image).collect();
        program.functions = read_items(image).map(load_function).collect();
        let frame_sizes = program.functions.iter().map(|function| function.frame_size);
        program.largest_frame = frame_sizes.max().unwrap_or(0);
        let mut names = str::from_utf8(read_section(image)).expect("symbols were saved as UTF-8");
        symbols.extend(read_items(image).map(|length: u32| {
            let (name, rest) = names.split_at(length as usize);
            names = rest;
            keep(name)
        }));
        globals.extend(read_items(image).map(|[name, cell]: [u64; 2]| (Value(name), cell as u32)));
        runtime
    }
}
