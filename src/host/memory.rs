//! How much memory the operating system will let this process have. Going past that would end
//! the process with no report, so the interpreter's own limit is kept below it.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// Address space for the binary, its stacks and the allocator's reserves.
const OVERHEAD: usize = 200 << 20;
/// Below this there is no room for the prelude and the collector.
pub const LEAST_MEMORY: usize = 16 << 20;

/// The highest limit that is safe under `ulimit -v`, `ulimit -d` or a container's cap, on Linux.
pub fn safe_limit() -> Option<usize> {
    static LIMIT: OnceLock<Option<usize>> = OnceLock::new();
    *LIMIT.get_or_init(find_safe_limit)
}

fn find_safe_limit() -> Option<usize> {
    let limits = read_to_string("/proc/self/limits").unwrap_or_default();
    let soft_limit = |name| limits.lines().find_map(|line| number_in(line.strip_prefix(name)?));
    let process_caps = ["Max address space", "Max data size"].into_iter().filter_map(soft_limit);
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group_caps =
        cap_files(&groups).into_iter().filter_map(|file| number_in(&read_to_string(file).ok()?));
    let cap = process_caps.chain(group_caps).min()?;
    Some((cap.saturating_sub(OVERHEAD) / 3 * 2).max(cap / 4).max(LEAST_MEMORY))
}

/// The number that a text starts with; `None` for "unlimited" or "max".
fn number_in(text: &str) -> Option<usize> {
    text.split_whitespace().next()?.parse().ok()
}

/// The files that may cap a process in these control groups: each group's, and its ancestors'.
/// A line is `number:controllers:path`, with no controllers in version 2.
fn cap_files(groups: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for line in groups.lines() {
        let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
        let (root, file) = if controllers.is_empty() {
            ("/sys/fs/cgroup", "memory.max")
        } else if controllers.split(',').any(|controller| controller == "memory") {
            ("/sys/fs/cgroup/memory", "memory.limit_in_bytes")
        } else {
            continue;
        };
        let ancestors = Path::new(group.trim_start_matches('/')).ancestors();
        files.extend(ancestors.map(|group| Path::new(root).join(group).join(file)));
    }
    files
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cap_may_be_on_any_group_around_the_process_in_either_version() {
        let expected = [
            "/sys/fs/cgroup/memory/job/memory.limit_in_bytes",
            "/sys/fs/cgroup/memory/memory.limit_in_bytes",
            "/sys/fs/cgroup/class/grading/memory.max",
            "/sys/fs/cgroup/class/memory.max",
            "/sys/fs/cgroup/memory.max",
        ];
        let groups = "5:cpu,cpuacct:/other\n4:blkio,memory:/job\n0::/class/grading\n";
        assert_eq!(cap_files(groups), expected.map(PathBuf::from));
    }
}
