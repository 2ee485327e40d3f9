//! The default limit on memory: a share of the least that the machine, the control groups and
//! `ulimit -v` allow.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// Several times what the largest ontologies need. A query that wants more is explosive, and would
/// take all of a larger machine too.
const LARGEST_DEFAULT: u64 = 4 << 30;

pub(super) fn default_limit() -> usize {
    static LIMIT: OnceLock<usize> = OnceLock::new();
    *LIMIT.get_or_init(|| {
        let limit = limit(|path| std::fs::read_to_string(path).ok(), usize::MAX as u64);
        usize::try_from(limit).unwrap_or(usize::MAX)
    })
}

/// Half of the lowest ceiling, so that a table can still double between two looks at the limit.
fn limit(read: impl Fn(&Path) -> Option<String>, largest_address: u64) -> u64 {
    let text = |path: &str| read(Path::new(path)).unwrap_or_default();
    let number = |text: &str, heading: &str| -> Option<u64> {
        let rest = text.lines().find_map(|line| line.strip_prefix(heading))?;
        rest.split_whitespace().next()?.parse().ok()
    };
    let machine = number(&text("/proc/meminfo"), "MemTotal:").map(|kib| kib.saturating_mul(1024));
    let addresses = number(&text("/proc/self/limits"), "Max address space").unwrap_or(u64::MAX);
    let files = cgroup_files(&text("/proc/self/cgroup"), &text("/proc/self/mountinfo"));
    let groups = files.iter().filter_map(|file| number(&read(file)?, ""));
    // Address space fills sooner than memory: vectors reserve twice what they use.
    let ceilings = groups.chain(machine).chain([addresses.min(largest_address) / 2]);
    ceilings.map(|bytes| bytes / 2).fold(LARGEST_DEFAULT, u64::min)
}

/// The files with the limits of the process's control group and of each above it, since all apply.
/// The formats are those of cgroups(7) and proc_pid_mountinfo(5).
fn cgroup_files(memberships: &str, mounts: &str) -> Vec<PathBuf> {
    let has_memory = |list: &str| list.split(',').any(|name| name == "memory");
    let of_mount = |mount: &str| {
        let (place, system) = mount.split_once(" - ")?;
        let mut place = place.split(' ').skip(3);
        let (root, mount_point) = (place.next()?, Path::new(place.next()?));
        let (is_unified, file) = match system.split(' ').collect::<Vec<_>>()[..] {
            ["cgroup2", ..] => (true, "memory.max"),
            ["cgroup", _, options] if has_memory(options) => (false, "memory.limit_in_bytes"),
            _ => return None,
        };
        let group = memberships.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            if is_unified { controllers.is_empty() } else { has_memory(controllers) }
                .then_some(group)
        })?;
        // A container may have only its own part of the hierarchy mounted.
        let group = Path::new(group).strip_prefix(root).unwrap_or(Path::new(""));
        Some(group.ancestors().map(|it| mount_point.join(it).join(file)).collect::<Vec<_>>())
    };
    mounts.lines().filter_map(of_mount).flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNIFIED: &str = "30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw";

    fn limit_with(files: &[(&str, &str)]) -> u64 {
        let read = |path: &Path| Some(files.iter().find(|it| Path::new(it.0) == path)?.1.into());
        limit(read, u64::MAX)
    }

    #[test]
    fn the_lowest_limit_of_the_nested_groups_counts() {
        let limit = limit_with(&[
            ("/proc/meminfo", "MemTotal:       16000000 kB"),
            ("/proc/self/mountinfo", UNIFIED),
            ("/proc/self/cgroup", "0::/jobs/job7/step"),
            ("/sys/fs/cgroup/jobs/memory.max", "9000\n"),
            ("/sys/fs/cgroup/jobs/job7/memory.max", "1000\n"),
            ("/sys/fs/cgroup/jobs/job7/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/jobs/job8/memory.max", "10\n"),
        ]);
        assert_eq!(limit, 500);
    }

    #[test]
    fn a_container_of_the_first_version_has_its_own_group_as_the_root() {
        let limit = limit_with(&[
            (
                "/proc/self/mountinfo",
                "9 8 0:3 /docker/c /sys/fs/cgroup/memory ro - cgroup x rw,memory",
            ),
            ("/proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/docker/c/inner"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("/sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "600\n"),
        ]);
        assert_eq!(limit, 300);
    }

    #[test]
    fn the_machine_and_the_address_space_are_ceilings() {
        assert_eq!(limit_with(&[]), 4 << 30);
        assert_eq!(limit_with(&[("/proc/meminfo", "MemTotal: 2048 kB")]), 1 << 20);
        assert_eq!(limit_with(&[("/proc/self/limits", "Max address space  400  800  bytes")]), 100);
        assert_eq!(limit(|_| None, u32::MAX.into()), (1 << 30) - 1);
    }
}
