//! Holds our reading of DOT against Graphviz's own, as its program `gvpr` prints it. `scripts/test` installs that.

use std::io::Write;
use std::process::{Command, Stdio};

use upbeat_evolve::Dice;

use super::grammar::{Attributes, parse};

/// Prints each graph's label, nodes and edges. A line ends in a bar, since a label may hold a line break.
const PROGRAM: &str = r#"
BEGIN { string of(obj_t it) { if (hasAttr(it, "label")) return aget(it, "label"); return ""; } }
BEG_G { printf("graph %s|\n", of($G)); }
N { printf("node %s = %s|\n", name, of($)); }
E { printf("edge %s > %s = %s|\n", tail.name, head.name, of($)); }
END_G { printf("end|\n"); }
"#;

const SAMPLES: [&str; 14] = [
    "// a\n# b\n/* c */ DiGraph G { a -> b } /* d */",
    "graph { start; end; node [label=Enemy]; a; b; start -- a -- b -- end }",
    "graph { a -- {b c} -- subgraph s { d; e } -- f [label=k] }",
    "digraph { a, b -> c, d [label=k]; e, f [label=x] }",
    "digraph { {a b} -> {c -> d} }",
    r#"digraph { a [label="one" + " two"]; "b" + "c" -> a; d [label="\N"]; "e \"f\" \\" -> "g\
h" }"#,
    "digraph { a [label=<<b>Boss</b><br/>room>]; <b> -> b }",
    "digraph { a:n -> b:port:se; c:\"p q\" [label=x] }",
    "digraph { -1 -> 2.5 -> .5 -> é -> 部屋 -> \"node\" -> \"\" -> _a1 }",
    "strict graph { a -- b [label=x]; b -- a [label=y]; a -- b }",
    "digraph { a -> b [key=1, label=x]; a -> b [key=1, label=y]; a -> b [label=z] }",
    "digraph { edge [label=k]; subgraph s { node [label=e] a -> b; edge [label=\"\"] b -> c } d -> a; subgraph s { f } -> g }",
    "graph { label=top; subgraph { label=inner; graph [label=more] a } graph [rankdir=LR][x=1; y=2] }",
    "graph { a } graph { b -- c }",
];

/// Lines of each graph. Graphviz gives the edges in another order.
fn in_order(lines: impl Iterator<Item = String>) -> Vec<String> {
    let (edges, mut others): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with("edge"));
    let nodes = others.len();
    others.extend(edges);
    others[nodes..].sort();
    others
}

fn ours(text: &str) -> Vec<Vec<String>> {
    let label = |attributes: &Attributes| attributes.get("label").map_or(String::new(), |label| label.text.clone());
    let lines = |graph: &super::grammar::Graph| {
        let nodes = graph.nodes.iter().map(|(name, attributes)| format!("node {name} = {}", label(attributes)));
        let edges = graph.edges.iter().map(|edge| {
            let [tail, head] = edge.ends.map(|end| &graph.nodes[end].0);
            format!("edge {tail} > {head} = {}", label(&edge.attributes))
        });
        in_order([format!("graph {}", label(&graph.attributes))].into_iter().chain(nodes).chain(edges))
    };
    parse(text).unwrap().iter().map(lines).collect()
}

fn theirs(text: &str) -> Vec<Vec<String>> {
    let mut gvpr = Command::new("gvpr");
    let mut gvpr =
        gvpr.arg(PROGRAM).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("Graphviz is installed");
    gvpr.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let printed = String::from_utf8(gvpr.wait_with_output().unwrap().stdout).unwrap().replace("\r\n", "\n");
    printed.split_terminator("end|\n").map(|graph| in_order(graph.split_terminator("|\n").map(str::to_owned))).collect()
}

fn random_end(dice: &mut Dice, arrow: &str, depth: u32) -> String {
    let node = |dice: &mut Dice| dice.pick(&["a", "b", "\"c\"", "d:n", "1", "\"e f\"", "<g>", "\"a\" + \"b\""]);
    match dice.index(if depth < 3 { 6 } else { 4 }) {
        0..=2 => node(dice).to_owned(),
        3 => format!("{}, {}", node(dice), node(dice)),
        _ => {
            let head = dice.pick(&["", "subgraph ", "subgraph s ", "SUBGRAPH t "]);
            format!("{head}{{ {} }}", random_statements(dice, arrow, depth + 1))
        }
    }
}

fn random_statements(dice: &mut Dice, arrow: &str, depth: u32) -> String {
    let statement = |_| {
        let label = format!("[shape=box, label={}]", dice.pick(&["k", "\"e,k\"", "\"\"", "<<i>s</i>>", "\"\\N\""]));
        let body = match dice.index(6) {
            0 => format!("{} {label}", dice.pick(&["node", "edge", "graph"])),
            kind => {
                let ends: Vec<_> = (0..[1, 1, 2, 2, 3][kind - 1]).map(|_| random_end(dice, arrow, depth)).collect();
                ends.join(arrow) + if dice.chance(0.4) { &label } else { "" }
            }
        };
        body + dice.pick(&[";", "\n", " /* - */ ", " // -\n"])
    };
    (0..4_u32.saturating_sub(2 * depth).max(1)).map(statement).collect()
}

#[test]
fn each_part_of_the_grammar_is_read_as_graphviz_reads_it() {
    for text in SAMPLES {
        assert_eq!(ours(text), theirs(text), "{text}");
    }
}

#[test]
fn random_graphs_are_read_as_graphviz_reads_them() {
    let dice = &mut Dice::new(1, "graphviz");
    for _ in 0..300 {
        let (kind, arrow) = dice.pick(&[("graph", " -- "), ("digraph", " -> "), ("strict digraph", "->")]);
        let text = format!("{kind} {{ {} }}", random_statements(dice, arrow, 0));
        assert_eq!(ours(&text), theirs(&text), "{text}");
    }
}
