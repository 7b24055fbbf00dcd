//! From a graph's nodes to rooms.

use super::attributes::{self, AttributeUse};
use super::dialect::{self, Colours, Dialect};
use super::display::{shortened, shown};
use super::labels::{self, LabelPart, NodeLabel, PLAIN_KEY};
use super::names::{Family, Name, NameRole};
use super::{Chamber, Find, Need, Notes};
use crate::Node;
use crate::blueprint::dot::grammar::{Attributes, Graph};

/// A label's letters are read in runs of up to so many. A name's are read only if the graph has no start or no end
/// without them: first single letters, and then runs too.
const MOST_LETTERS: usize = 3;
const LETTERS_IN_A_NAME: [usize; 3] = [0, 1, MOST_LETTERS];
const MOST_FINDS: usize = 12;

/// What the file says of one node.
pub(super) struct WrittenNode {
    pub name: String,
    pub entries: Vec<LabelPart>,
    /// Whether that is in the corpus's letters.
    pub is_lettered: bool,
    /// Whether it has more to go by than its name.
    pub is_labelled: bool,
    /// Whether the name that it has as a lock is surely meant to pick a key.
    pub is_surely_named: bool,
    /// Its attributes that say something in words, and are not read.
    pub unread: Vec<String>,
}

impl WrittenNode {
    pub(super) fn marks(&self) -> impl Iterator<Item = NodeLabel> {
        marks(&self.entries)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &Name> {
        self.entries.iter().filter_map(|entry| entry.name.as_ref())
    }

    pub(super) fn is(&self, node: Node) -> bool {
        self.marks().any(|mark| mark == NodeLabel::Type(node))
    }

    pub(super) fn is_a_lock(&self) -> bool {
        self.marks().any(|mark| mark == NodeLabel::Lock)
    }
}

fn marks(entries: &[LabelPart]) -> impl Iterator<Item = NodeLabel> {
    entries.iter().flat_map(|entry| entry.marks.iter().copied())
}

fn plain(marks: Vec<NodeLabel>, name: Option<Name>) -> LabelPart {
    LabelPart { marks, unknown: Vec::new(), name, is_a_type: false }
}

/// One of them is a start, and one an end.
pub(super) fn all_in(graph: &Graph, dialect: Dialect) -> Result<(Vec<WrittenNode>, Notes), String> {
    rooms(&graph.nodes, dialect).or_else(|fault| rooms_without_default_labels(graph, dialect).map_err(|_| fault))
}

/// A default label may be only for looks, as in `node [label=""]`, with the types in the names.
fn rooms_without_default_labels(graph: &Graph, dialect: Dialect) -> Result<(Vec<WrittenNode>, Notes), String> {
    let mut nodes = graph.nodes.clone();
    (0..nodes.len()).filter(|node| !graph.labelled.contains(node)).for_each(|node| _ = nodes[node].1.remove("label"));
    let (rooms, mut notes) = rooms(&nodes, dialect)?;
    notes.add("the default label makes no dungeon, so names are read instead");
    Ok((rooms, notes))
}

fn rooms(nodes: &[(String, Attributes)], dialect: Dialect) -> Result<(Vec<WrittenNode>, Notes), String> {
    let has = |rooms: &[WrittenNode], node| rooms.iter().any(|room| room.is(node));
    let (mut rooms, mut notes) = (Vec::new(), Notes::default());
    for letters in LETTERS_IN_A_NAME {
        rooms = nodes.iter().map(|node| room(node, letters, dialect)).collect();
        if has(&rooms, Node::Start) && has(&rooms, Node::End) {
            return Ok((rooms, notes));
        }
    }
    if !has(&rooms, Node::Start) {
        return Err("no node is the start; label one s or Start".to_owned());
    }
    let last = rooms.iter_mut().rfind(|room| room.is(Node::Boss)).ok_or("no node is the end; label one t or End")?;
    last.entries.push(plain(vec![NodeLabel::Type(Node::End)], None));
    notes.add("no node is the end, so the boss's room is");
    Ok((rooms, notes))
}

fn room((name, attributes): &(String, Attributes), letters_in_a_name: usize, dialect: Dialect) -> WrittenNode {
    let name = shortened(name);
    let is_its_name = |label: &String| *label == name && attributes["label"].text.contains("\\N");
    let label = shown(attributes, "label", &name).filter(|label| !is_its_name(label));
    let says_something = |caption: &String| marks(&labels::of_node(caption, 0)).next().is_some();
    let label = label.or_else(|| shown(attributes, "name", &name).filter(says_something));
    let (text, letters) = label.as_ref().map_or((&name, letters_in_a_name), |label| (label, MOST_LETTERS));
    let typed = dialect::types(attributes, &name);
    let read = |letters_in_a_type, letters| {
        let types =
            labels::of_node(&typed, letters_in_a_type).into_iter().map(|it| LabelPart { is_a_type: true, ..it });
        let (mut entries, said) = (types.collect::<Vec<_>>(), labels::of_node(text, letters));
        // Beside a type that is known, a label can only name a key or a lock.
        let is_typed = marks(&entries).next().is_some();
        entries.extend(said.into_iter().map(|entry| if is_typed { plain(Vec::new(), entry.name) } else { entry }));
        entries
    };
    let mut entries = read(MOST_LETTERS, letters);
    let is_lettered = !marks(&entries).eq(marks(&read(0, 0)));
    if dialect.letters_are_keys {
        for letter in text.split(',').map(str::trim).filter(|part| ["b", "e", "i"].contains(part)) {
            let meaning = labels::of_node(letter, 1).remove(0).marks;
            let entry = entries.iter_mut().find(|entry| entry.marks == meaning && entry.name.is_none());
            entry.into_iter().for_each(|entry| entry.name = Some(Name::of(letter)));
        }
    }
    let unread = add_other_attributes(&mut entries, attributes, &name, dialect);
    let is_labelled = label.is_some_and(|label| label != name);
    let is_a_key_or_lock = |mark| [NodeLabel::Lock, PLAIN_KEY].contains(&mark);
    if entries.iter().any(|entry| entry.name.is_none() && entry.marks.iter().copied().any(is_a_key_or_lock)) {
        let is_telling = |own: &Name| own.role >= NameRole::Lock && own.family().is_some_and(|it| it != Family::Number);
        let own = Some(Name::of(&name)).filter(|own| is_labelled && is_telling(own));
        entries.extend(own.or(dialect.colour(attributes)).map(|name| plain(Vec::new(), Some(name))));
    }
    // Nodes must differ in name, so a number there may only tell two plain locks apart.
    let is_only_numbered = !is_labelled && Name::of(&name).family() == Some(Family::Number);
    let is_surely_named = !is_only_numbered && dialect.colours != Colours::MayBeNames;
    WrittenNode { name, entries, is_lettered, is_labelled, is_surely_named, unread }
}

/// Adds what a node holds, and what it takes to come in. Returns the attributes that are not read.
fn add_other_attributes(
    entries: &mut Vec<LabelPart>,
    attributes: &Attributes,
    node: &str,
    dialect: Dialect,
) -> Vec<String> {
    let (has_a_key, mut unread) = (marks(entries).any(|mark| mark == PLAIN_KEY), Vec::new());
    let held = |text: Option<String>, adds_to_the_room: bool| {
        labels::of_node(&text.unwrap_or_default(), 0).into_iter().map(move |mut entry| {
            entry.marks.retain(|mark| adds_to_the_room && matches!(mark, NodeLabel::Holds(_)));
            plain(entry.marks, entry.name.filter(|name| matches!(name.role, NameRole::Unsaid | NameRole::Key)))
        })
    };
    for attribute in attributes::all_of(attributes, node) {
        match attribute.purpose {
            AttributeUse::Type | AttributeUse::Caption => {}
            AttributeUse::Key => entries.extend(held(attribute.as_keys(dialect.keys.are_numbered), !has_a_key)),
            AttributeUse::Find => entries.extend(held(Some(attribute.value), true)),
            AttributeUse::Lock => {
                entries.extend(attribute.as_a_lock(dialect.keys.are_numbered).map(|text| lock(&text)))
            }
            AttributeUse::Other if attribute.has_words() => {
                unread.push(attribute.name.to_owned());
                entries.extend(held(Some(attribute.value), false));
            }
            AttributeUse::Other => {}
        }
    }
    unread
}

/// What is neither a key nor a lock, such as a tool, is asked for as a door asks: it may not be understood.
fn lock(text: &str) -> LabelPart {
    match Name::of(text) {
        name if name.words.is_empty() => plain(vec![NodeLabel::Lock], None),
        name if name.role >= NameRole::Lock => {
            plain(vec![NodeLabel::Lock], Some(Name { role: NameRole::Lock, ..name }))
        }
        name => plain(Vec::new(), Some(Name { role: NameRole::Door, ..name })),
    }
}

/// The rooms, and the mission's type for each.
pub(super) fn chambers(rooms: &[WrittenNode], notes: &mut Notes) -> (Vec<Chamber>, Vec<Node>) {
    let (mut chambers, mut nodes) = (Vec::<Chamber>::new(), Vec::new());
    for (index, room) in rooms.iter().enumerate() {
        let held = |mark: NodeLabel| if let NodeLabel::Holds(find) = mark { Some(find) } else { None };
        let mut finds: Vec<_> = room.marks().filter_map(held).collect();
        if let Some(first) = finds.iter().position(|&find| find == Find::Crystal) {
            let others = finds.extract_if(first + 1.., |find| *find == Find::Crystal);
            others.for_each(|_| notes.add("a room needs only one crystal; any other is left out"));
        }
        finds
            .drain(finds.len().min(MOST_FINDS)..)
            .for_each(|_| notes.add(format!("a room has at most {MOST_FINDS} finds; any other is left out")));
        let has_a_boss = chambers.iter().any(|chamber| chamber.purpose == Node::Boss);
        let mut contents = contents(room, index, has_a_boss, notes);
        let is_end = room.is(Node::End);
        let by_find = |find: &Find| match find {
            Find::Opener(Need::Key | Need::Own(_)) => Node::Treasure,
            Find::Opener(Need::BossKey) => Node::HealthPotion,
            Find::Opener(Need::Switch(_)) | Find::Crystal => Node::DoorPuzzle,
            Find::Card => Node::BattleCard,
            _ => Node::RandomItem,
        };
        let purpose = match contents.is_empty() {
            _ if index == 0 => Node::Start,
            false => contents.remove(0),
            true if is_end && !nodes.contains(&Node::End) => Node::End,
            true => finds.first().filter(|_| !room.is(Node::Empty)).map_or(Node::Empty, by_find),
        };
        contents
            .iter()
            .for_each(|_| notes.add("a room has one fight or puzzle, and the first has none; any other is left out"));
        finds.retain(|&find| find != Find::Card || purpose != Node::BattleCard);
        finds.extend(is_end.then_some(Find::Exit));
        nodes.push(if is_end && index > 0 && !nodes.contains(&Node::End) { Node::End } else { purpose });
        chambers.push(Chamber { name: room.name.clone(), purpose, finds });
    }
    (chambers, nodes)
}

/// What a room could be built as, the most telling first.
fn contents(room: &WrittenNode, index: usize, has_a_boss: bool, notes: &mut Notes) -> Vec<Node> {
    let node = |mark: NodeLabel| match mark {
        NodeLabel::Type(Node::Start | Node::End | Node::Empty) | NodeLabel::Holds(_) | NodeLabel::Lock => None,
        NodeLabel::Type(Node::Boss) | NodeLabel::LesserBoss if has_a_boss || mark == NodeLabel::LesserBoss => {
            notes.add("a lesser or further boss is a fight");
            Some(Node::Enemy)
        }
        NodeLabel::Type(node) => Some(node),
        NodeLabel::LesserBoss | NodeLabel::Puzzle => {
            Some([Node::ChestPuzzle, Node::BridgePuzzle, Node::FloorTrap][index % 3])
        }
    };
    let mut contents: Vec<_> = room.marks().filter_map(node).collect();
    contents.sort_by_key(|&node| (node != Node::Boss, std::cmp::Reverse(node)));
    contents.dedup();
    contents
}
