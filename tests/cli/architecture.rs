//! The rules of `docs/architecture.md` hold in the source.

use crate::scratch::{files_below, repository};

/// Each file's path below `src/`, and its code without comments or tests.
fn sources() -> Vec<(String, String)> {
    let files = files_below(&repository().join("src")).into_iter();
    let code = |bytes| {
        let text = String::from_utf8(bytes).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
    };
    files
        .filter(|(name, _)| name.ends_with(".rs") && !name.ends_with("/tests.rs"))
        .map(|(name, bytes)| (name, code(bytes)))
        .collect()
}

#[test]
fn a_module_uses_only_those_above_it_in_the_manual() {
    let page = std::fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let layers: Vec<&str> = page
        .lines()
        .skip_while(|line| !line.starts_with("|---"))
        .skip(1)
        .map_while(|line| line.strip_prefix("| `")?.split(['/', '.']).next())
        .collect();
    let layer = |module: &str| layers.iter().position(|&known| known == module);
    let uses = regex::Regex::new(r"crate::(\w+|\{[^}]*\})").unwrap();
    for (name, code) in sources() {
        let module = name.split(['/', '.']).next().unwrap();
        if ["lib", "main"].contains(&module) {
            continue;
        }
        let own = layer(module).unwrap_or_else(|| panic!("the manual lacks {module}"));
        for found in uses.captures_iter(&code) {
            for used in found[1].split(['{', '}', ',', ' ']).filter_map(layer) {
                assert!(used <= own, "{name} uses {}", layers[used]);
            }
        }
    }
}

#[test]
fn only_the_source_the_writer_and_the_commands_touch_the_disk() {
    let touches = regex::Regex::new(r"\bfs::|\.(exists|canonicalize|metadata)\(\)").unwrap();
    for (name, code) in sources() {
        let may =
            ["intake/source/", "report/writer/", "cli/"].iter().any(|at| name.starts_with(at));
        assert!(may || !touches.is_match(&code), "{name} touches the disk");
    }
}
