//! As much of DOT's grammar as a mission needs. It does not recurse, and stops at a mission's limits, so that no
//! file can exhaust the stack or memory.

use std::collections::BTreeMap;
use std::iter::Peekable;
use std::str::Chars;

use super::{MAX_EDGES, MAX_NODES};

const MAX_NESTING: usize = 32;

#[derive(Default)]
pub(super) struct Graph {
    pub attributes: BTreeMap<String, String>,
    /// Each node's name and label, in order of first mention.
    pub nodes: Vec<(String, Option<String>)>,
    pub edges: Vec<(usize, usize, String)>,
    /// Each name's place in `nodes`.
    numbers: BTreeMap<String, usize>,
}

#[derive(Clone, Debug, PartialEq)]
enum Token {
    /// A bare word, and whether it was quoted.
    Word(String, bool),
    Edge,
    Mark(char),
}

struct Reader<'a> {
    characters: Peekable<Chars<'a>>,
    line: usize,
    ahead: Option<Token>,
}

/// Text as a DOT string, in which it can only ever be text.
pub(super) fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n").replace(char::is_control, " ")
    )
}

impl Reader<'_> {
    fn character(&mut self) -> Result<char, String> {
        let next = self.characters.next().ok_or("the graph is cut off before its closing brace")?;
        self.line += usize::from(next == '\n');
        Ok(next)
    }

    fn next(&mut self) -> Result<Token, String> {
        if let Some(token) = self.ahead.take() {
            return Ok(token);
        }
        let is_wordy = |character: &char| character.is_alphanumeric() || "_.".contains(*character);
        loop {
            match (self.character()?, self.characters.peek().copied()) {
                ('#', _) | ('/', Some('/')) => while self.character()? != '\n' {},
                ('/', Some('*')) => while self.character()? != '*' || self.characters.next_if_eq(&'/').is_none() {},
                ('-', Some('-' | '>')) => return self.character().map(|_| Token::Edge),
                ('"', _) => return self.string(),
                (first, _) if is_wordy(&first) || first == '-' => {
                    return Ok(Token::Word(
                        [first].into_iter().chain(std::iter::from_fn(|| self.characters.next_if(is_wordy))).collect(),
                        false,
                    ));
                }
                (mark, _) if !mark.is_whitespace() && !";,".contains(mark) => return Ok(Token::Mark(mark)),
                _ => {}
            }
        }
    }

    fn string(&mut self) -> Result<Token, String> {
        let mut text = String::new();
        loop {
            match self.character()? {
                '"' => return Ok(Token::Word(text, true)),
                '\\' => text.extend(match self.character()? {
                    'n' | 'l' | 'r' => Some('\n'),
                    other => Some(other).filter(|&other| other != '\n'),
                }),
                other => text.push(other),
            }
        }
    }

    fn skips(&mut self, wanted: &Token) -> Result<bool, String> {
        self.ahead = Some(self.next()?).filter(|token| token != wanted);
        Ok(self.ahead.is_none())
    }

    fn word(&mut self) -> Result<String, String> {
        match self.next()? {
            Token::Word(word, _) => Ok(word),
            Token::Edge => Err(format!("line {}: an edge where a name should be", self.line)),
            Token::Mark(mark) => Err(format!("line {}: {mark:?} where a name should be", self.line)),
        }
    }

    /// Any lists of attributes that follow. Only those that a mission uses are kept.
    fn attributes(&mut self) -> Result<BTreeMap<String, String>, String> {
        let mut attributes = BTreeMap::new();
        while self.skips(&Token::Mark('['))? {
            while !self.skips(&Token::Mark(']'))? {
                let name = self.word()?;
                let value = if self.skips(&Token::Mark('='))? { self.word()? } else { String::new() };
                attributes.extend(is_used(&name).then_some((name, value)));
            }
        }
        Ok(attributes)
    }
}

fn is_used(attribute: &str) -> bool {
    ["label", "upbeat_version"].contains(&attribute)
}

impl Graph {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (mut reader, mut graph) =
            (Reader { characters: text.chars().peekable(), line: 1, ahead: None }, Self::default());
        if !reader.word().is_ok_and(|word| ["strict", "graph", "digraph"].contains(&&*word.to_lowercase())) {
            return Err("this is not DOT, which begins with graph or digraph".to_owned());
        }
        while !reader.skips(&Token::Mark('{'))? {
            reader.word()?;
        }
        let mut depth = 1;
        while depth > 0 {
            match reader.next()? {
                Token::Mark('{') if depth < MAX_NESTING => depth += 1,
                Token::Mark('{') => {
                    return Err(format!("line {}: subgraphs nest deeper than the limit of {MAX_NESTING}", reader.line));
                }
                Token::Mark('}') => depth -= 1,
                Token::Word(word, false) if word.eq_ignore_ascii_case("subgraph") => {
                    reader.ahead = Some(reader.next()?).filter(|token| !matches!(token, Token::Word(..)))
                }
                Token::Word(word, false) if ["graph", "node", "edge"].contains(&&*word.to_lowercase()) => {
                    graph.attributes.extend(
                        reader.attributes()?.into_iter().filter(|_| depth == 1 && word.eq_ignore_ascii_case("graph")),
                    );
                }
                Token::Word(name, _) if reader.skips(&Token::Mark('='))? => {
                    let value = reader.word()?;
                    graph.attributes.extend((depth == 1 && is_used(&name)).then_some((name, value)));
                }
                Token::Word(name, _) => graph.statement(name, &mut reader)?,
                other => {
                    reader.ahead = Some(other);
                    reader.word()?;
                }
            }
        }
        if reader.next().is_ok() {
            Err(format!("line {}: there is more after the graph; keep one to a file", reader.line))
        } else {
            Ok(graph)
        }
    }

    /// A node, or a chain of edges, each link of which may be a list in braces.
    fn statement(&mut self, first: String, reader: &mut Reader) -> Result<(), String> {
        let (mut tails, known) = (vec![self.node(first, reader)?], self.edges.len());
        while reader.skips(&Token::Edge)? {
            let (is_list, mut heads) = (reader.skips(&Token::Mark('{'))?, Vec::new());
            while if is_list { !reader.skips(&Token::Mark('}'))? } else { heads.is_empty() } {
                let head = self.node(reader.word()?, reader)?;
                heads.push(head);
                self.edges.extend(tails.iter().map(|&tail| (tail, head, String::new())));
                if self.edges.len() > 2 * MAX_EDGES {
                    return Err(format!("line {}: a mission has at most {MAX_EDGES} edges", reader.line));
                }
            }
            tails = heads;
        }
        match (reader.attributes()?.remove("label"), &mut self.edges[known..]) {
            (Some(label), _) if label.len() > 200 => {
                return Err(format!("line {}: a label is longer than 200 bytes", reader.line));
            }
            (Some(label), []) => tails.iter().for_each(|&node| self.nodes[node].1 = Some(label.clone())),
            (Some(label), edges) => edges.iter_mut().for_each(|edge| edge.2.clone_from(&label)),
            (None, _) => {}
        }
        Ok(())
    }

    fn node(&mut self, name: String, reader: &mut Reader) -> Result<usize, String> {
        // A port says only where a drawn edge attaches.
        while reader.skips(&Token::Mark(':'))? {
            reader.word()?;
        }
        if let Some(&known) = self.numbers.get(&name) {
            return Ok(known);
        } else if self.nodes.len() == MAX_NODES {
            return Err(format!("line {}: a mission has at most {MAX_NODES} nodes", reader.line));
        }
        self.numbers.insert(name.clone(), self.nodes.len());
        self.nodes.push((name, None));
        Ok(self.nodes.len() - 1)
    }
}
