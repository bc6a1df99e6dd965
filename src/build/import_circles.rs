//! Tests that read the sources and see that imports point one way.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Such as `["build", "joint"]`. That of the crate's root is empty.
type ModulePath = Vec<String>;
/// What each module imports.
type Graph = BTreeMap<String, BTreeSet<String>>;

/// The code of a module and of those within it, without comments and tests.
fn sources(module: &[String]) -> BTreeMap<ModulePath, String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module.join("/"));
    let files = [folder.join("lib.rs"), folder.join("mod.rs"), folder.with_extension("rs")];
    let text = files.iter().find_map(|file| std::fs::read_to_string(file).ok()).expect("a module has a file");
    let code = without_comments_and_tests(&text);
    let mut found = BTreeMap::new();
    for line in code.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        if let [.., "mod", name] = words[..]
            && let Some(name) = name.strip_suffix(';')
        {
            found.extend(sources(&[module, &[name.to_owned()]].concat()));
        }
    }
    found.insert(module.to_vec(), code);
    found
}

fn without_comments_and_tests(text: &str) -> String {
    let mut code = String::new();
    let mut lines = text.lines();
    while let Some(line) = lines.next() {
        if line == "#[cfg(test)]" {
            let opens_a_block = lines.next().is_some_and(|item| item.ends_with('{'));
            if opens_a_block {
                lines.find(|line| *line == "}");
            }
        } else if !line.trim_start().starts_with("//") {
            code += line;
            code += "\n";
        }
    }
    code
}

/// Every path in `code` that starts with `crate` or `super`, from the crate's root and with its braces spread out.
fn paths_in(code: &str, module: &[String]) -> Vec<ModulePath> {
    let mut paths = Vec::new();
    for start in ["crate::", "super::"] {
        for (at, _) in code.match_indices(start) {
            if !code[..at].ends_with("::") {
                read_path(&code[at..], module.to_vec(), &mut paths);
            }
        }
    }
    paths
}

/// Adds the paths that `text` starts with, each continuing `path`, and returns the text after them.
fn read_path<'t>(text: &'t str, mut path: ModulePath, paths: &mut Vec<ModulePath>) -> &'t str {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        while !rest.starts_with('}') {
            rest = read_path(rest, path.clone(), paths);
            rest = rest[rest.find([',', '}']).expect("braces close")..].trim_start_matches(',').trim_start();
        }
        return &rest[1..];
    }
    let end = text.find(|character: char| !character.is_alphanumeric() && character != '_').unwrap_or(text.len());
    let (word, rest) = text.split_at(end);
    match word {
        "crate" => path.clear(),
        "super" => _ = path.pop(),
        _ => path.push(word.to_owned()),
    }
    match rest.strip_prefix("::") {
        Some(rest) => read_path(rest, path, paths),
        None => {
            paths.push(path);
            rest
        }
    }
}

/// The imports between groups of modules. `group` names the group of a module, or leaves it out.
fn graph(group: impl Fn(&[String]) -> Option<String>) -> Graph {
    let sources = sources(&[]);
    let exported = paths_in(&sources[&Vec::new()].replace("use ", "use crate::"), &[]);
    let mut graph = Graph::new();
    let mut add = |from: &[String], to: &[String]| {
        if let (Some(from), Some(to)) = (group(from), group(to))
            && from != to
        {
            graph.entry(from).or_default().insert(to);
        }
    };
    for (module, code) in &sources {
        if let Some((_, parent)) = module.split_last() {
            add(parent, module);
        }
        for mut path in paths_in(code, module) {
            // What the crate's root exports belongs to the module that it comes from.
            let is_of_root = !path.is_empty() && !sources.contains_key(&path[..1]);
            if is_of_root && let Some(origin) = exported.iter().find(|origin| origin.last() == path.first()) {
                path = origin.clone();
            }
            while !sources.contains_key(&path) {
                path.pop();
            }
            add(module, &path);
        }
    }
    graph
}

/// The modules that lie on a circle or between two, with their imports of one another.
fn circles(mut graph: Graph) -> Graph {
    loop {
        let remaining: BTreeSet<String> = graph.keys().cloned().collect();
        for imports in graph.values_mut() {
            imports.retain(|import| remaining.contains(import));
        }
        let imported: BTreeSet<String> = graph.values().flatten().cloned().collect();
        graph.retain(|module, imports| imported.contains(module) && !imports.is_empty());
        if graph.len() == remaining.len() {
            return graph;
        }
    }
}

fn top_level() -> Graph {
    graph(|module| module.first().cloned())
}

#[test]
fn top_level_modules_import_in_no_circle() {
    assert_eq!(circles(top_level()), Graph::new());
}

#[test]
fn the_files_of_input_and_build_import_in_no_circle() {
    let graph = graph(|module| ["input", "build"].contains(&module.first()?.as_str()).then(|| module.join("::")));
    assert!(graph["build::joint::geometry"].contains("build::joint::design"));
    assert_eq!(circles(graph), Graph::new());
}

#[test]
fn input_knows_no_solver() {
    let graph = top_level();
    for layer in ["solve", "study", "job", "build"] {
        assert!(!graph["input"].contains(layer), "input imports {layer}");
    }
}

#[test]
fn a_circle_is_found() {
    let mut graph = top_level();
    graph.entry("input".into()).or_default().insert("scenario".into());
    assert!(circles(graph)["build"].contains("input"));
}
