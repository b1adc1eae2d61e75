//! A picture as DOT or as Mermaid. Every text is escaped here, and nowhere else.

use std::io::{self, Write};

use super::picture::{Line, Picture, Shape};

/// Prints `picture` in the language of Graphviz.
pub fn write_dot(picture: &Picture, out: &mut impl Write) -> io::Result<()> {
    // Graphviz reads HTML entities even in a plain string.
    let escape = |text: &String| {
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    };
    let text = |lines: &[String]| lines.iter().map(escape).collect::<Vec<_>>().join("\\n");
    writeln!(out, "digraph \"{}\" {{", escape(&picture.name))?;
    writeln!(
        out,
        "  graph [rankdir=LR, nodesep=0.12, fontname=\"Helvetica\"];"
    )?;
    writeln!(
        out,
        "  node [shape=circle, height=0.3, margin=0.04, fontsize=11, fontname=\"Helvetica\"];"
    )?;
    writeln!(
        out,
        "  edge [arrowsize=0.6, fontsize=11, fontname=\"Courier\"];"
    )?;
    if !picture.legend.is_empty() {
        writeln!(
            out,
            "  graph [labelloc=t, label=\"{}\"];",
            text(&picture.legend)
        )?;
    }
    for (id, node) in &picture.nodes {
        let shape = match node.shape {
            Shape::Entry => ", shape=plaintext",
            Shape::Plain => "",
            Shape::Prefix => ", style=dashed",
            Shape::Accepting => ", shape=box, style=rounded, peripheries=2",
        };
        writeln!(out, "  s{id} [label=\"{}\"{shape}];", text(&node.lines))?;
    }
    for edge in &picture.edges {
        let style = match edge.line {
            Line::Solid => "",
            Line::Dashed => ", style=dashed",
            Line::Dotted => ", style=dotted",
        };
        let label = text(&[edge.label.to_string()]);
        writeln!(
            out,
            "  s{} -> s{} [label=\"{label}\"{style}];",
            edge.from, edge.to
        )?;
    }
    writeln!(out, "}}")
}

/// Prints `picture` as a Mermaid flowchart.
pub fn write_mermaid(picture: &Picture, out: &mut impl Write) -> io::Result<()> {
    // Mermaid reads HTML and Markdown in a string, so all but harmless characters become entities.
    let escape = |text: &String| -> String {
        let one = |c: char| match c.is_alphanumeric() || " '[]-,.=+/…".contains(c) {
            true => c.to_string(),
            false => format!("#{};", u32::from(c)),
        };
        // Only this colon is safe: Mermaid takes others for the start of a style or an icon.
        let parts = text
            .split(": ")
            .map(|part| part.chars().map(one).collect::<String>());
        parts.collect::<Vec<_>>().join(": ")
    };
    let text = |lines: &[String]| lines.iter().map(escape).collect::<Vec<_>>().join("<br>");
    writeln!(out, "flowchart LR")?;
    if !picture.legend.is_empty() {
        writeln!(out, "  legend[\"{}\"]", text(&picture.legend))?;
    }
    for (id, node) in &picture.nodes {
        let (open, close) = match node.shape {
            Shape::Entry => (">", "]"),
            Shape::Plain | Shape::Prefix => ("((", "))"),
            Shape::Accepting => ("([", "])"),
        };
        writeln!(out, "  s{id}{open}\"{}\"{close}", text(&node.lines))?;
    }
    for edge in &picture.edges {
        let arrow = match edge.line {
            Line::Solid => "-->",
            Line::Dashed => "-.->",
            Line::Dotted => "--o",
        };
        let label = Some(text(&[edge.label.to_string()])).filter(|label| !label.is_empty());
        let label = label
            .map(|label| format!("|\"{label}\"|"))
            .unwrap_or_default();
        writeln!(out, "  s{} {arrow}{label} s{}", edge.from, edge.to)?;
    }
    Ok(())
}
