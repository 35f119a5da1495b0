//! How much memory the operating system will let this process have. Going past that would end
//! the process with no report, so the interpreter's own limit is kept below it.

use std::fs::read_to_string;

/// Address space for the binary, its stacks and the allocator's reserves.
const OVERHEAD: usize = 200 << 20;
/// Below this there is no room for the prelude and the collector.
pub const LEAST_MEMORY: usize = 16 << 20;

/// The highest limit that is safe under `ulimit -v`, `ulimit -d` or a container's cap, on Linux.
pub fn safe_limit() -> Option<usize> {
    let limits = read_to_string("/proc/self/limits").unwrap_or_default();
    let container = read_to_string("/sys/fs/cgroup/memory.max").unwrap_or_default();
    let soft_limit = |name| limits.lines().find_map(|line| line.strip_prefix(name));
    let caps = [soft_limit("Max address space"), soft_limit("Max data size"), Some(&container)];
    let number = |text: &str| text.split_whitespace().next()?.parse::<usize>().ok();
    let cap = caps.into_iter().flatten().filter_map(number).min()?;
    Some((cap.saturating_sub(OVERHEAD) / 3 * 2).max(cap / 4).max(LEAST_MEMORY))
}
