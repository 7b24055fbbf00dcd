//! From a graph's nodes to rooms.

use super::labels::{self, Mark};
use super::reading::{shortened, shown};
use super::{Chamber, Find, Need, Notes};
use crate::Node;
use crate::mission::dot::grammar::{Attributes, Graph};

/// A label's letters are read in runs of up to so many. A name's are read only if the graph has no start or no end
/// without them: first single letters, and then runs too.
const MOST_LETTERS: usize = 3;
const LETTERS_IN_A_NAME: [usize; 3] = [0, 1, MOST_LETTERS];
/// Programs that keep data on a graph write a node's type in one of these.
const TYPE_ATTRIBUTES: [&str; 2] = ["type", "kind"];
const MOST_FINDS: usize = 12;

/// What the file says of one node.
pub(super) struct Written {
    pub name: String,
    pub marks: Vec<Mark>,
    /// Whether that is in the corpus's letters.
    pub is_lettered: bool,
}

impl Written {
    pub(super) fn is(&self, node: Node) -> bool {
        self.marks.contains(&Mark::Type(node))
    }
}

/// One of them is a start, and one an end.
pub(super) fn all_in(graph: &Graph) -> Result<(Vec<Written>, Notes), String> {
    rooms(&graph.nodes).or_else(|fault| rooms_without_default_labels(graph).map_err(|_| fault))
}

/// A default label may be only for looks, as in `node [label=""]`, with the types in the names.
fn rooms_without_default_labels(graph: &Graph) -> Result<(Vec<Written>, Notes), String> {
    let mut nodes = graph.nodes.clone();
    (0..nodes.len()).filter(|node| !graph.labelled.contains(node)).for_each(|node| _ = nodes[node].1.remove("label"));
    let (rooms, mut notes) = rooms(&nodes)?;
    notes.add("the default label makes no dungeon, so names are read instead");
    Ok((rooms, notes))
}

fn rooms(nodes: &[(String, Attributes)]) -> Result<(Vec<Written>, Notes), String> {
    let has = |rooms: &[Written], node| rooms.iter().any(|room| room.is(node));
    let mut read = (Vec::new(), Notes::default());
    for letters in LETTERS_IN_A_NAME {
        read.1 = Notes::default();
        read.0 = nodes.iter().map(|node| room(node, letters, &mut read.1)).collect::<Result<_, _>>()?;
        if has(&read.0, Node::Start) && has(&read.0, Node::End) {
            return Ok(read);
        }
    }
    let (rooms, notes) = &mut read;
    if !has(rooms, Node::Start) {
        return Err("no node is the start; label one s or Start".to_owned());
    }
    let last = rooms.iter_mut().rfind(|room| room.is(Node::Boss)).ok_or("no node is the end; label one t or End")?;
    last.marks.push(Mark::Type(Node::End));
    notes.add("no node is the end, so the boss's room is");
    Ok(read)
}

fn room(
    (name, attributes): &(String, Attributes),
    letters_in_a_name: usize,
    notes: &mut Notes,
) -> Result<Written, String> {
    let name = shortened(name);
    let is_its_name = |label: &String| *label == name && attributes["label"].text.contains("\\N");
    let label = shown(attributes, "label", &name).filter(|label| !is_its_name(label));
    let typed = TYPE_ATTRIBUTES.into_iter().find_map(|it| shown(attributes, it, &name));
    let label = typed.filter(|typed| !labels::of_node(typed, MOST_LETTERS).0.is_empty()).or(label);
    let (text, letters) = label.as_ref().map_or((&name, letters_in_a_name), |label| (label, MOST_LETTERS));
    let (mut marks, unknown) = labels::of_node(text, letters);
    let is_lettered = marks != labels::of_node(text, 0).0;
    // A longer word, alone in a label, is a misspelt type.
    match unknown.iter().find(|word| word.chars().count() > MOST_LETTERS && marks.is_empty() && *text != name) {
        Some(word) => {
            return Err(format!(
                "node {name:?}: {:?} is not a type of node; docs/formats.md lists them",
                shortened(word)
            ));
        }
        None if *text == name && !unknown.is_empty() => notes.add("a node whose name is no type is an empty room"),
        None => unknown
            .iter()
            .for_each(|word| notes.add(format!("{:?} in a node's label means nothing here", shortened(word)))),
    }
    // Our own files show what a room holds beside its type.
    let beside = shown(attributes, "xlabel", &name).map_or(Vec::new(), |xlabel| labels::of_node(&xlabel, 0).0);
    marks.extend(beside.into_iter().filter(|mark| matches!(mark, Mark::Holds(_))));
    Ok(Written { name, marks, is_lettered })
}

/// The rooms, and the mission's type for each.
pub(super) fn chambers(rooms: &[Written], notes: &mut Notes) -> (Vec<Chamber>, Vec<Node>) {
    let (mut chambers, mut nodes) = (Vec::<Chamber>::new(), Vec::new());
    for (index, room) in rooms.iter().enumerate() {
        let held = |mark: &Mark| if let Mark::Holds(find) = mark { Some(*find) } else { None };
        let mut finds: Vec<_> = room.marks.iter().filter_map(held).collect();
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
            Find::Opener(Need::Key) => Node::Treasure,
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
fn contents(room: &Written, index: usize, has_a_boss: bool, notes: &mut Notes) -> Vec<Node> {
    let node = |mark: &Mark| match mark {
        Mark::Type(Node::Start | Node::End | Node::Empty) | Mark::Holds(_) | Mark::Lock => None,
        Mark::Type(Node::Boss) | Mark::LesserBoss if has_a_boss || *mark == Mark::LesserBoss => {
            notes.add("a lesser or further boss is a fight");
            Some(Node::Enemy)
        }
        Mark::Type(node) => Some(*node),
        Mark::LesserBoss | Mark::Puzzle => Some([Node::ChestPuzzle, Node::BridgePuzzle, Node::FloorTrap][index % 3]),
    };
    let mut contents: Vec<_> = room.marks.iter().filter_map(node).collect();
    contents.sort_by_key(|&node| (node != Node::Boss, std::cmp::Reverse(node)));
    contents.dedup();
    contents
}
