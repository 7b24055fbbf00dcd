//! DOT's words and marks.

use std::iter::Peekable;
use std::str::Chars;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const CUT_OFF: &str = "the graph is cut off before its closing brace";

/// A name or a value, as Graphviz holds it: escapes such as `\n` are still in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::blueprint) struct Word {
    pub text: String,
    pub is_html: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Word(Word),
    Keyword(&'static str),
    /// Whether it is an arrow.
    Edge(bool),
    Mark(char),
    End,
}

pub(super) struct Tokens<'a> {
    characters: Peekable<Chars<'a>>,
    line: usize,
    ahead: Option<Token>,
}

/// Whether text begins as a graph does, after any comments.
pub(in crate::blueprint) fn begins_a_graph(text: &str) -> bool {
    matches!(Tokens::new(text).next(), Ok(Token::Keyword("strict" | "graph" | "digraph"))) && text.contains('{')
}

/// Text as a DOT string, in which it can only ever be text.
pub(super) fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n").replace(char::is_control, " ")
    )
}

fn is_wordy(character: &char) -> bool {
    character.is_alphanumeric() || "_.".contains(*character) || !(character.is_ascii() || character.is_whitespace())
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { characters: text.trim_start_matches('\u{feff}').chars().peekable(), line: 1, ahead: None }
    }

    /// A fault at the line that it has come to.
    pub(super) fn fault(&self, problem: impl std::fmt::Display) -> String {
        format!("line {}: {problem}", self.line)
    }

    pub(super) fn peek(&mut self) -> Result<&Token, String> {
        let token = self.next()?;
        Ok(self.ahead.insert(token))
    }

    /// Takes the next token if it is this one, and says whether it was.
    pub(super) fn skips(&mut self, wanted: &Token) -> Result<bool, String> {
        self.ahead = Some(self.next()?).filter(|token| token != wanted);
        Ok(self.ahead.is_none())
    }

    /// A keyword serves too, where nothing but a word can stand. Strings with `+` between them are one.
    pub(super) fn word(&mut self) -> Result<Word, String> {
        let mut word = self.plain_word()?;
        while self.skips(&Token::Mark('+'))? {
            word = Word { text: word.text + &self.plain_word()?.text, is_html: false };
        }
        Ok(word)
    }

    fn plain_word(&mut self) -> Result<Word, String> {
        match self.next()? {
            Token::Word(word) => Ok(word),
            Token::Keyword(keyword) => Ok(Word { text: keyword.to_owned(), is_html: false }),
            Token::Edge(_) => Err(self.fault("an edge where a name should be")),
            Token::Mark(mark) => Err(self.fault(format!("{mark:?} where a name should be"))),
            Token::End => Err(CUT_OFF.to_owned()),
        }
    }

    pub(super) fn next(&mut self) -> Result<Token, String> {
        if let Some(token) = self.ahead.take() {
            return Ok(token);
        }
        while let Ok(first) = self.character() {
            match (first, self.characters.peek().copied()) {
                ('#', _) | ('/', Some('/')) => {
                    while self.character().is_ok_and(|character| !"\r\n".contains(character)) {}
                }
                ('/', Some('*')) => {
                    self.character()?;
                    while self.character()? != '*' || self.characters.next_if_eq(&'/').is_none() {}
                }
                ('-', Some('-' | '>')) => return self.character().map(|second| Token::Edge(second == '>')),
                ('"', _) => return self.string(),
                ('<', _) => return self.html(),
                _ if is_wordy(&first) || first == '-' => return Ok(self.bare_word(first)),
                _ if !first.is_whitespace() => return Ok(Token::Mark(first)),
                _ => {}
            }
        }
        Ok(Token::End)
    }

    fn character(&mut self) -> Result<char, String> {
        let next = self.characters.next().ok_or(CUT_OFF)?;
        self.line += usize::from(next == '\n');
        Ok(next)
    }

    fn bare_word(&mut self, first: char) -> Token {
        let text: String =
            [first].into_iter().chain(std::iter::from_fn(|| self.characters.next_if(is_wordy))).collect();
        let keyword = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(&text));
        keyword.map_or(Token::Word(Word { text, is_html: false }), Token::Keyword)
    }

    fn string(&mut self) -> Result<Token, String> {
        let mut text = String::new();
        loop {
            match self.character()? {
                '"' => return Ok(Token::Word(Word { text, is_html: false })),
                '\\' => match self.character()? {
                    '"' => text.push('"'),
                    '\r' if self.characters.peek() == Some(&'\n') => _ = self.character(),
                    '\n' => {}
                    other => text.extend(['\\', other]),
                },
                other => text.push(other),
            }
        }
    }

    fn html(&mut self) -> Result<Token, String> {
        let (mut text, mut depth) = (String::new(), 1_usize);
        loop {
            let character = self.character()?;
            depth = depth + usize::from(character == '<') - usize::from(character == '>');
            if depth == 0 {
                return Ok(Token::Word(Word { text, is_html: true }));
            }
            text.push(character);
        }
    }
}

impl Word {
    /// What Graphviz would show for it as the label of something with this name.
    pub(in crate::blueprint) fn shown(&self, name: &str) -> String {
        if self.is_html {
            return without_tags(&self.text).replace("\\N", name);
        }
        let (mut shown, mut characters) = (String::new(), self.text.chars());
        while let Some(character) = characters.next() {
            match (character == '\\').then(|| characters.next()).flatten() {
                Some('n' | 'l' | 'r') => shown.push('\n'),
                Some('N' | 'G') => shown.push_str(name),
                escaped => shown.push(escaped.unwrap_or(character)),
            }
        }
        shown
    }
}

/// A break or a cell begins a new line, and other tags only style the text.
fn without_tags(html: &str) -> String {
    let mut parts = html.split('<');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (tag, after) in parts.map(|part| part.split_once('>').unwrap_or((part, ""))) {
        let name = tag.split(|character: char| !character.is_alphabetic()).find(|name| !name.is_empty());
        text.extend(name.filter(|name| ["br", "td"].contains(&&*name.to_lowercase())).map(|_| '\n'));
        text.push_str(after);
    }
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&nbsp;", " "), ("&amp;", "&")];
    entities.into_iter().fold(text.trim().to_owned(), |text, (entity, plain)| text.replace(entity, plain))
}
