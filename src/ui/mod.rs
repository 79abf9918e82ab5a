//! The page: a shell, and one set of components that shows any study from its declaration and its
//! report.

mod address;
mod address_bar;
mod browser;
mod chart_card;
mod chosen;
mod cluster_box;
mod comparison;
mod diagram;
mod embed;
mod exercise;
mod field;
mod file_drop;
mod files;
mod form;
mod front;
mod handout;
mod intake;
mod kind_cards;
mod law_editor;
mod learn;
mod living;
mod log;
mod menu;
mod network;
mod notice;
mod papers;
mod picture;
mod player;
mod plot;
mod pool;
mod results;
mod row_table;
mod scroll;
mod shell;
mod solving;
mod soon;
mod study_page;
mod sweep;
mod table;
mod toolbar;
mod turns;

/// Mounts the site.
pub fn main() {
    let root = gloo::utils::document()
        .get_element_by_id("site")
        .expect("index.html has the site's element");
    root.set_text_content(None);
    yew::Renderer::<shell::Shell>::with_root(root).render();
}
