//! The table of every page's keys, from their declarations.

use crate::link::AnyKey;
use crate::pages::PAGES;

const TITLE: &str =
    "# Keys\n\nEvery page's keys with their version 1 defaults, as `churnlab keys` prints them.\n";
const HEADER: &str = "| key | default | allowed | meaning |\n|---|---|---|---|\n";

fn row(key: &AnyKey) -> String {
    let AnyKey {
        name, label, help, ..
    } = key;
    let default = if key.is_optional() {
        "not set".into()
    } else {
        format!("`{}`", key.default)
    };
    format!(
        "| `{name}` | {default} | {} | {label}. {help} |\n",
        key.allowed()
    )
}

/// Every page's keys, as the tables of `docs/keys.md`.
pub fn markdown() -> String {
    let mut text = String::from(TITLE);
    for page in PAGES {
        let (route, name) = (page.route.name, page.prose.name);
        text += &format!("\n## `{route}`\n\nIn the navigation: {name}.\n\n{HEADER}");
        text.extend(page.route.keys.iter().map(row));
    }
    text
}
