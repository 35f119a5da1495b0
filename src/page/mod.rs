//! What a web page gives the WebAssembly build, in place of an operating system.
//! web/workbench/engine/instance.js is the other side.
//!
//! A text from the page crosses in two steps: the page says how long it is, and then copies it to
//! where there is room.
#![allow(unsafe_code, reason = "every call out of WebAssembly is foreign")]

mod clock;

use std::cell::RefCell;

use serde_json::{Value as Json, json};

pub use clock::Instant;

mod imports {
    #[link(wasm_import_module = "page")]
    unsafe extern "C" {
        /// Writes at most `size` bytes at `address`.
        pub fn take(address: *mut u8, size: usize);
        /// These three read `size` bytes at `address`.
        pub fn tell(address: *const u8, size: usize);
        pub fn reply(address: *const u8, size: usize);
        pub fn fail(address: *const u8, size: usize);
        /// The size of the line, 0 at the end of the input, or -1 if the user pressed Stop.
        pub safe fn await_line() -> isize;
        pub safe fn pause() -> bool;
        pub safe fn now() -> f64;
        pub safe fn seed() -> u32;
    }
}

/// Seconds since 1970, and a random number.
pub use imports::{now, seed};

/// Output is held back until there is this much, or something else to tell, or a pause.
const HELD_BYTES: usize = 1 << 13;

thread_local! {
    static HELD_OUTPUT: RefCell<Vec<u8>> = RefCell::default();
}

/// The text of this size that the page has ready.
pub fn take(size: usize) -> Vec<u8> {
    let mut bytes = vec![0; size];
    // SAFETY: the vector has `size` bytes.
    unsafe { imports::take(bytes.as_mut_ptr(), size) };
    bytes
}

fn send(receiver: unsafe extern "C" fn(*const u8, usize), text: &str) {
    // SAFETY: the receivers only read the text, and keep no address.
    unsafe { receiver(text.as_ptr(), text.len()) }
}

pub fn print(bytes: &[u8]) {
    HELD_OUTPUT.with_borrow_mut(|held| held.extend(bytes));
    if HELD_OUTPUT.with_borrow(Vec::len) >= HELD_BYTES {
        release_output();
    }
}

fn release_output() {
    let held = HELD_OUTPUT.take();
    if !held.is_empty() {
        let event = json!({ "type": "output", "text": String::from_utf8_lossy(&held) });
        send(imports::tell, &event.to_string());
    }
}

/// Has the page show something, after the output so far.
pub fn tell(event: &Json) {
    release_output();
    send(imports::tell, &event.to_string());
}

pub fn reply(answer: &Json) {
    release_output();
    send(imports::reply, &answer.to_string());
}

/// Has the page give up this instance.
pub fn fail(reason: &str) {
    send(imports::fail, reason);
}

/// Waits for a line of input, which is empty at the end. `None` if the user pressed Stop.
pub fn await_line() -> Option<Vec<u8>> {
    release_output();
    usize::try_from(imports::await_line()).ok().map(take)
}

/// Lets the page catch up, and says whether the user has pressed Stop.
pub fn pause() -> bool {
    release_output();
    imports::pause()
}
