//! The modules of `src/` import one another in the order that the architecture page states, and never in a
//! circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path from the crate root.
type Module = Vec<String>;

/// The code of each file under `folder`, without comments, unit tests and public re-exports.
fn sources(folder: &Path, module: &Module, files: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let child = [module.clone(), vec![name.to_owned()]].concat();
        if path.is_dir() {
            sources(&path, &child, files);
        } else if !["lib", "main", "tests"].contains(&name) {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().map(str::trim).take_while(|&line| line != "mod tests {");
            let code = lines.filter(|line| !line.starts_with("//") && !line.starts_with("pub use crate::"));
            files.insert(
                if name == "mod" { module.clone() } else { child },
                code.collect::<Vec<_>>().join(" "),
            );
        }
    }
}

/// Each module, with each module that one of its `crate::` or `super::` paths leads to.
fn imports() -> BTreeSet<(Module, Module)> {
    let mut files = BTreeMap::new();
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Module::new(), &mut files);
    let mut imports = BTreeSet::new();
    for (module, code) in &files {
        let paths = code.split(|character: char| !character.is_alphanumeric() && !"_:".contains(character));
        for path in paths.filter(|path| path.starts_with("crate::") || path.starts_with("super::")) {
            let mut target = module.clone();
            for segment in path.split("::") {
                match segment {
                    "crate" => target.clear(),
                    "super" => _ = target.pop(),
                    _ => target.push(segment.to_owned()),
                }
            }
            while !target.is_empty() && !files.contains_key(&target) {
                target.pop();
            }
            imports.insert((module.clone(), target));
        }
    }
    imports
}

#[test]
fn top_level_imports_follow_the_architecture_page() {
    let page = include_str!("../../docs/internals/architecture.md");
    let order: Vec<&str> =
        page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    let row = |name: &String| {
        order.iter().position(|row| row == name).unwrap_or_else(|| panic!("no row for {name}"))
    };
    let imports = imports();
    assert!(imports.len() > 500, "only {} imports were found", imports.len());
    for (module, target) in &imports {
        assert!(!target.is_empty(), "{module:?} imports through the crate root, which hides the order");
        assert!(row(&module[0]) <= row(&target[0]), "{module:?} imports {target:?}");
    }
}

/// A child may use its parent's types, so only imports between siblings count.
#[test]
fn siblings_import_each_other_in_no_circle() {
    let between_siblings = |(module, target): (Module, Module)| {
        let fork = module.iter().zip(&target).position(|(own, other)| own != other)?;
        Some([module[..=fork].join("::"), target[..=fork].join("::")])
    };
    let mut edges: BTreeSet<[String; 2]> = imports().into_iter().filter_map(between_siblings).collect();
    // Removing the edges into modules that import nothing leaves only the circles, and what leads into them.
    loop {
        let importers: BTreeSet<String> = edges.iter().map(|[importer, _]| importer.clone()).collect();
        let count = edges.len();
        edges.retain(|[_, imported]| importers.contains(imported));
        if edges.len() == count {
            break;
        }
    }
    assert!(edges.is_empty(), "{edges:#?}");
}
