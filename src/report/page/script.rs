//! The page's modules as one script, so that it is one file and needs no bundler.

/// Each imports only from those before it, on one line, and no two declare one name.
const MODULES: &[&str] = &[
    include_str!("script/dom.js"),
    include_str!("script/problem.js"),
    include_str!("script/machine.js"),
    include_str!("script/labels.js"),
    include_str!("script/notices.js"),
    include_str!("script/toml.js"),
    include_str!("script/work.js"),
    include_str!("script/sheet.js"),
    include_str!("script/storage.js"),
    include_str!("script/geometry.js"),
    include_str!("script/editor.js"),
    include_str!("script/drawing.js"),
    include_str!("script/inspector.js"),
    include_str!("script/pointer.js"),
    include_str!("script/keys.js"),
    include_str!("script/table.js"),
    include_str!("script/stepper.js"),
    include_str!("script/drawn.js"),
    include_str!("script/typed.js"),
    include_str!("script/check.js"),
    include_str!("script/workspace.js"),
    include_str!("script/files.js"),
    include_str!("script/main.js"),
];

pub(super) fn joined() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let code = lines.filter(|line| !line.starts_with("import "));
    code.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}
