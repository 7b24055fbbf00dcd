//! The whole of DOT's grammar, read as Graphviz reads it; `graphviz.rs` holds it to that. It also lets pass what
//! Graphviz would only refuse, such as a stray comma. It stops at a mission's limits, so that no file can exhaust the
//! stack or memory.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::drawing::is_for_drawing;
use super::tokens::{Token, Tokens, Word};
use crate::mission::{MAX_EDGES, MAX_NODES};

const MAX_NESTING: usize = 32;
const MAX_SUBGRAPHS: usize = 10_000;
const MAX_GRAPHS: usize = 1_000;
/// The longest name or label of a node or an edge, in bytes.
const LONGEST_LABEL: usize = 4_000;
/// In a strict graph an edge may be named again and again, but only so often in all.
const MAX_MENTIONS: usize = 20_000;
/// Different attributes in a graph, and attributes in all on a file's nodes and edges; those for drawing aside.
const MAX_NAMES: usize = 64;
const MAX_ATTRIBUTES: usize = 1_000_000;
/// These are kept whole. Of any other attribute, only so many characters are.
const LABELS: [&str; 8] = ["label", "xlabel", "type", "kind", "lock", "dir", "key", "upbeat_version"];
const LONGEST_VALUE: usize = 100;

pub(in crate::blueprint) type Attributes = BTreeMap<Rc<str>, Rc<Word>>;

#[derive(Debug, Default)]
pub(in crate::blueprint) struct Graph {
    pub name: String,
    pub attributes: Attributes,
    /// In order of first mention.
    pub nodes: Vec<(String, Attributes)>,
    /// The nodes that were given a label of their own, and not by a default.
    pub labelled: BTreeSet<usize>,
    pub edges: Vec<Edge>,
}

#[derive(Debug)]
pub(in crate::blueprint) struct Edge {
    pub ends: [usize; 2],
    /// Whether it is an arrow in a digraph.
    pub is_directed: bool,
    pub attributes: Attributes,
}

/// The graph or a subgraph. One with a name can be opened again.
#[derive(Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    members: BTreeSet<usize>,
    named: BTreeMap<String, usize>,
}

/// One end of an edge. A subgraph's members are those that it has when the statement is over.
enum End {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

struct Parser<'a, 'b> {
    tokens: &'a mut Tokens<'b>,
    graph: Graph,
    is_strict: bool,
    is_directed: bool,
    numbers: BTreeMap<String, usize>,
    scopes: Vec<Scope>,
    /// The scopes that it is in, the innermost last.
    within: Vec<usize>,
    mentions: usize,
    attribute_names: BTreeSet<Rc<str>>,
}

/// Every graph of a file. There is at least one.
pub(in crate::blueprint) fn parse(text: &str) -> Result<Vec<Graph>, String> {
    let (mut tokens, mut graphs, mut attributes) = (Tokens::new(text), Vec::new(), 0);
    while graphs.is_empty() || *tokens.peek()? != Token::End {
        let is_strict = tokens.skips(&Token::Keyword("strict"))?;
        let Token::Keyword(kind @ ("graph" | "digraph")) = tokens.next()? else {
            return Err(match graphs.is_empty() {
                true => "this is not DOT, which begins with graph or digraph".to_owned(),
                false => tokens.fault("there is more after the graph, and it is not another graph"),
            });
        };
        if graphs.len() == MAX_GRAPHS {
            return Err(tokens.fault(format!("a file has at most {MAX_GRAPHS} graphs")));
        }
        let mut graph = Graph::default();
        while !tokens.skips(&Token::Mark('{'))? {
            graph.name = tokens.word()?.text;
        }
        let (is_directed, scopes, within) = (kind == "digraph", vec![Scope::default()], vec![0]);
        let mut parser = Parser {
            tokens: &mut tokens,
            graph,
            is_strict,
            is_directed,
            numbers: BTreeMap::new(),
            scopes,
            within,
            mentions: 0,
            attribute_names: BTreeSet::new(),
        };
        parser.statements()?;
        let Parser { graph, .. } = parser;
        attributes += graph.nodes.iter().map(|node| node.1.len()).sum::<usize>();
        attributes += graph.edges.iter().map(|edge| edge.attributes.len()).sum::<usize>();
        if attributes > MAX_ATTRIBUTES {
            return Err(tokens.fault(format!("a file's nodes and edges have at most {MAX_ATTRIBUTES} attributes")));
        }
        graphs.push(graph);
        while tokens.skips(&Token::Mark(';'))? {}
    }
    Ok(graphs)
}

impl Parser<'_, '_> {
    /// Up to and with the closing brace.
    fn statements(&mut self) -> Result<(), String> {
        loop {
            match *self.tokens.peek()? {
                Token::Mark('}') => return self.tokens.next().map(drop),
                Token::Mark(';' | ',') => _ = self.tokens.next()?,
                Token::Keyword(kind @ ("graph" | "node" | "edge")) => {
                    self.tokens.next()?;
                    let attributes = self.attributes(kind != "graph")?;
                    let scope = &mut self.scopes[self.within[self.within.len() - 1]];
                    match kind {
                        "node" => scope.node_defaults.extend(attributes),
                        "edge" => scope.edge_defaults.extend(attributes),
                        _ => self.set_for_the_graph(attributes),
                    }
                }
                _ => self.nodes_or_edges()?,
            }
        }
    }

    fn set_for_the_graph(&mut self, attributes: impl IntoIterator<Item = (Rc<str>, Rc<Word>)>) {
        if self.within.len() == 1 {
            self.graph.attributes.extend(attributes);
        }
    }

    fn nodes_or_edges(&mut self) -> Result<(), String> {
        let (mut ends, mut arrows) = (vec![self.end()?], Vec::new());
        while let Token::Edge(is_arrow) = *self.tokens.peek()? {
            self.tokens.next()?;
            self.count_a_mention()?;
            ends.push(self.end()?);
            arrows.push(is_arrow);
        }
        let attributes = self.attributes(true)?;
        if let [End::Nodes(nodes)] = &ends[..] {
            nodes.iter().for_each(|&node| self.graph.nodes[node].1.extend(attributes.clone()));
            self.graph.labelled.extend(nodes.iter().filter(|_| attributes.contains_key("label")));
        }
        for (pair, is_arrow) in ends.windows(2).zip(arrows) {
            let [tails, heads] = [&pair[0], &pair[1]].map(|end| match end {
                End::Nodes(nodes) => nodes.clone(),
                End::Subgraph(scope) => self.scopes[*scope].members.iter().copied().collect(),
            });
            for ends in tails.into_iter().flat_map(|tail| heads.iter().map(move |&head| [tail, head])) {
                self.add_edge(ends, is_arrow, &attributes)?;
            }
        }
        Ok(())
    }

    /// A subgraph, or a list of nodes. `name=value` is read here too, and lists no node.
    fn end(&mut self) -> Result<End, String> {
        if matches!(self.tokens.peek()?, Token::Mark('{') | Token::Keyword("subgraph")) {
            return self.subgraph().map(End::Subgraph);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.tokens.word()?.text;
            if self.tokens.skips(&Token::Mark('='))? {
                let value = Rc::new(self.tokens.word()?);
                self.set_for_the_graph(LABELS.contains(&&*name).then(|| (name.into(), value)));
                return Ok(End::Nodes(nodes));
            }
            // A port says only where a drawn edge attaches.
            while self.tokens.skips(&Token::Mark(':'))? {
                self.tokens.word()?;
            }
            nodes.push(self.node(name)?);
            if !self.tokens.skips(&Token::Mark(','))? || !matches!(self.tokens.peek()?, Token::Word(_)) {
                return Ok(End::Nodes(nodes));
            }
        }
    }

    fn subgraph(&mut self) -> Result<usize, String> {
        let is_named = self.tokens.skips(&Token::Keyword("subgraph"))? && *self.tokens.peek()? != Token::Mark('{');
        let (fresh, parent) = (self.scopes.len(), self.within[self.within.len() - 1]);
        let scope =
            if is_named { *self.scopes[parent].named.entry(self.tokens.word()?.text).or_insert(fresh) } else { fresh };
        self.scopes.extend((scope == fresh).then(Scope::default));
        if self.within.len() == MAX_NESTING {
            return Err(self.tokens.fault(format!("subgraphs nest deeper than the limit of {MAX_NESTING}")));
        } else if self.scopes.len() > MAX_SUBGRAPHS {
            return Err(self.tokens.fault(format!("a graph has at most {MAX_SUBGRAPHS} subgraphs")));
        } else if self.tokens.skips(&Token::Mark('{'))? {
            self.within.push(scope);
            self.statements()?;
            self.within.pop();
        }
        Ok(scope)
    }

    /// Any lists of attributes that follow.
    fn attributes(&mut self, are_limited: bool) -> Result<Attributes, String> {
        let mut attributes = Attributes::new();
        while self.tokens.skips(&Token::Mark('['))? {
            while !self.tokens.skips(&Token::Mark(']'))? {
                if self.tokens.skips(&Token::Mark(','))? || self.tokens.skips(&Token::Mark(';'))? {
                    continue;
                }
                let name = self.tokens.word()?.text;
                let mut value =
                    if self.tokens.skips(&Token::Mark('='))? { self.tokens.word()? } else { Word::default() };
                if !LABELS.contains(&&*name) {
                    if is_for_drawing(&name) || name.len() > LONGEST_VALUE {
                        continue;
                    }
                    value.text = value.text.chars().take(LONGEST_VALUE).collect();
                } else if are_limited && value.text.len() > LONGEST_LABEL {
                    return Err(self.tokens.fault(format!("a {name} is longer than {LONGEST_LABEL} bytes")));
                }
                let name = self.attribute_names.get(&*name).cloned().unwrap_or_else(|| name.into());
                if self.attribute_names.insert(name.clone()) && self.attribute_names.len() > MAX_NAMES {
                    return Err(self.tokens.fault(format!("a graph has at most {MAX_NAMES} attributes of its own")));
                }
                attributes.insert(name, Rc::new(value));
            }
        }
        Ok(attributes)
    }

    /// What the scopes that it is in give to a node or an edge that is made now.
    fn defaults(&self, of: fn(&Scope) -> &Attributes) -> Attributes {
        self.within.iter().flat_map(|&scope| of(&self.scopes[scope]).clone()).collect()
    }

    fn node(&mut self, name: String) -> Result<usize, String> {
        let number = self.numbers.get(&name).copied().unwrap_or(self.graph.nodes.len());
        if number == MAX_NODES {
            return Err(self.tokens.fault(format!("a mission has at most {MAX_NODES} nodes")));
        } else if number == self.graph.nodes.len() {
            self.graph.nodes.push((name.clone(), self.defaults(|scope| &scope.node_defaults)));
            self.numbers.insert(name, number);
        }
        for &scope in self.within.iter().rev() {
            if !self.scopes[scope].members.insert(number) {
                break;
            }
        }
        Ok(number)
    }

    fn count_a_mention(&mut self) -> Result<(), String> {
        self.mentions += 1;
        if self.mentions > MAX_MENTIONS || self.graph.edges.len() > 2 * MAX_EDGES {
            return Err(self.tokens.fault(format!("a mission has at most {MAX_EDGES} edges")));
        }
        Ok(())
    }

    /// An edge is one that is there already if the graph is strict, or if both have the same key.
    fn add_edge(&mut self, ends: [usize; 2], is_arrow: bool, attributes: &Attributes) -> Result<(), String> {
        let (key, is_strict, is_directed) = (attributes.get("key"), self.is_strict, self.is_directed);
        let is_same = |edge: &&mut Edge| {
            (edge.ends == ends || (!is_directed && edge.ends == [ends[1], ends[0]]))
                && (is_strict || edge.attributes.get("key") == key)
        };
        let known = if is_strict || key.is_some() { self.graph.edges.iter_mut().find(is_same) } else { None };
        match known {
            Some(edge) => edge.attributes.extend(attributes.clone()),
            None => {
                let mut edge = Edge {
                    ends,
                    is_directed: is_directed && is_arrow,
                    attributes: self.defaults(|scope| &scope.edge_defaults),
                };
                edge.attributes.remove("key");
                edge.attributes.extend(attributes.clone());
                self.graph.edges.push(edge);
            }
        }
        self.count_a_mention()
    }
}
