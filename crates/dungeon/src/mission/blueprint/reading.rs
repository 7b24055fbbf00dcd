//! From a graph's nodes and edges to a blueprint's rooms and passages. docs/formats.md gives each rule.

use std::collections::BTreeMap;

use super::labels::{self, Bar, Mark};
use super::{Blueprint, Chamber, Find, Need, Needs, Notes, Passage, flood};
use crate::mission::dot::VERSION;
use crate::mission::dot::grammar::{Attributes, Graph};
use crate::{Mission, Node, Tool};

/// A label's letters are read in runs of up to so many. A name's are read only if the graph has no start or no end
/// without them: first single letters, and then runs too.
const MOST_LETTERS: usize = 3;
const LETTERS_IN_A_NAME: [usize; 3] = [0, 1, MOST_LETTERS];
/// Programs that keep data on a graph write it in the later ones of these.
const EDGE_ATTRIBUTES: [&str; 5] = ["label", "xlabel", "lock", "type", "kind"];
const TYPE_ATTRIBUTES: [&str; 2] = ["type", "kind"];
const MOST_FINDS: usize = 12;
/// So much of a name is shown in a message.
const LONGEST_NAME: usize = 40;

/// What the file says of one node.
struct Written {
    name: String,
    marks: Vec<Mark>,
    /// Whether that is in the corpus's letters.
    is_lettered: bool,
}

impl Written {
    fn is(&self, node: Node) -> bool {
        self.marks.contains(&Mark::Type(node))
    }
}

fn shown(attributes: &Attributes, attribute: &str, name: &str) -> Option<String> {
    attributes.get(attribute).map(|word| word.shown(name))
}

fn shortened(name: &str) -> String {
    name.chars().take(LONGEST_NAME).collect()
}

pub(super) fn read(graph: &Graph) -> Result<Blueprint, String> {
    if let Some(version) = shown(&graph.attributes, "upbeat_version", "").filter(|version| version != VERSION) {
        return Err(format!(
            "the file has format version {version}, and this Upbeat reads up to {VERSION}; update Upbeat"
        ));
    }
    let (mut rooms, mut notes) =
        rooms(&graph.nodes).or_else(|fault| rooms_without_default_labels(graph).map_err(|_| fault))?;
    let start = rooms.iter().position(|room| room.is(Node::Start)).unwrap_or(0);
    if rooms[start].is(Node::End) && rooms.iter().filter(|room| room.is(Node::End)).count() == 1 {
        return Err(format!("node {:?} is both the start and the only end", rooms[start].name));
    }
    let mut passages = passages(graph, rooms.iter().any(|room| room.is_lettered), &mut notes);
    rooms.swap(0, start);
    let swapped = |room: usize| {
        if room == start {
            0
        } else if room == 0 {
            start
        } else {
            room
        }
    };
    passages.iter_mut().for_each(|passage| passage.ends = passage.ends.map(swapped));
    for entrance in (1..rooms.len()).filter(|&room| rooms[room].is(Node::Start)) {
        notes.add("a further start is joined to the first by a door");
        passages.push(Passage::open([0, entrance]));
    }
    drop_what_is_apart(&mut rooms, &mut passages, &mut notes)?;
    lock_the_lock_nodes(&rooms, &mut passages);
    let (mut chambers, nodes) = chambers(&rooms, &mut notes);
    Need::settle(&mut chambers, &mut passages, &mut notes);
    let mission =
        Mission::new(nodes, passages.iter().map(|passage| passage.ends.into()).collect()).map_err(|it| it.0)?;
    let title = shown(&graph.attributes, "label", &shortened(&graph.name)).filter(|title| !title.is_empty());
    let mut blueprint = Blueprint { chambers, passages, mission, title, notes };
    blueprint.even_out();
    Ok(blueprint)
}

/// A default label may be only for looks, as in `node [label=""]`, with the types in the names.
fn rooms_without_default_labels(graph: &Graph) -> Result<(Vec<Written>, Notes), String> {
    let mut nodes = graph.nodes.clone();
    (0..nodes.len()).filter(|node| !graph.labelled.contains(node)).for_each(|node| _ = nodes[node].1.remove("label"));
    let (rooms, mut notes) = rooms(&nodes)?;
    notes.add("the default label makes no dungeon, so names are read instead");
    Ok((rooms, notes))
}

/// One of them is a start, and one an end.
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

/// Pairs the edges that join the same two nodes.
fn passages(graph: &Graph, is_lettered: bool, notes: &mut Notes) -> Vec<Passage> {
    let edges = || graph.edges.iter().filter(|edge| edge.ends[0] != edge.ends[1]);
    let has_reverse = |[a, b]: [usize; 2]| edges().any(|edge| edge.ends == [b, a]);
    let is_a_flow_chart = !is_lettered && !edges().any(|edge| has_reverse(edge.ends));
    // For each two nodes, in order of first mention, what each edge from either needs.
    let (mut order, mut between) = (Vec::new(), BTreeMap::<_, [Vec<Needs>; 2]>::new());
    for edge in edges() {
        let said = EDGE_ATTRIBUTES.into_iter().filter_map(|it| shown(&edge.attributes, it, ""));
        let label = said.collect::<Vec<_>>().join(",");
        let (bars, unknown) = labels::of_edge(&label);
        if labels::numbers_a_key(&label) {
            notes.add("keys are all alike, so a numbered lock takes any one, and uses it up");
        }
        unknown.iter().for_each(|word| {
            notes.add(format!("{:?} on an edge is no lock that is known, and lets the hero pass", shortened(word)))
        });
        let needs: Needs =
            bars.iter().filter_map(|bar| if let Bar::Needs(need) = bar { Some(*need) } else { None }).collect();
        let dir = shown(&edge.attributes, "dir", "");
        let goes = match dir.as_deref() {
            Some("forward") => [true, false],
            Some("back") => [false, true],
            Some("both" | "none") => [true, true],
            _ => [true, !edge.is_directed],
        };
        let is_a_step = is_a_flow_chart && goes[0] != goes[1] && dir.is_none();
        let is_latched = (bars.contains(&Bar::Latch) || is_a_step) && !bars.contains(&Bar::OneWay);
        if is_a_step && is_latched {
            notes.add("no arrow has one back, so each is a door that opens from its tail and then stays open");
        }
        let key = [edge.ends[0].min(edge.ends[1]), edge.ends[0].max(edge.ends[1])];
        order.extend((!between.contains_key(&key)).then_some(key));
        let ways = between.entry(key).or_default();
        for end in (0..2).filter(|_| !bars.contains(&Bar::Impassable)) {
            let needs = if goes[end] { Some(needs.clone()) } else { is_latched.then(|| Needs::from([Need::Opened])) };
            let from = &mut ways[usize::from(edge.ends[end] != key[0])];
            from.extend(needs.filter(|needs| !from.contains(needs)));
        }
    }
    order.into_iter().flat_map(|ends| paired(ends, between.remove(&ends).unwrap_or_default())).collect()
}

/// Directions that need the same make one passage, and so do any that are left.
fn paired(ends: [usize; 2], [mut there, mut back]: [Vec<Needs>; 2]) -> Vec<Passage> {
    let same: Vec<_> = there.extract_if(.., |needs| back.contains(needs)).collect();
    back.retain(|needs| !same.contains(needs));
    let left = there.len().max(back.len()).max(usize::from(same.is_empty()));
    let others = (0..left).map(|index| [there.get(index).cloned(), back.get(index).cloned()]);
    let all = same.into_iter().map(|needs| [Some(needs.clone()), Some(needs)]).chain(others);
    all.map(|needs| Passage { ends, needs }).collect()
}

/// Leaves out the rooms that no edge joins to the start, and each impassable edge that no room hangs on.
fn drop_what_is_apart(rooms: &mut Vec<Written>, passages: &mut Vec<Passage>, notes: &mut Notes) -> Result<(), String> {
    let joined = flood(rooms.len(), passages, |_, _| true);
    let is_joined = |room: usize| joined.to(room).is_some();
    let mut ends = (0..rooms.len()).filter(|&room| rooms[room].is(Node::End));
    if let Some(end) = ends.clone().next().filter(|_| !ends.any(is_joined)) {
        return Err(format!(
            "the end, node {:?}, cannot be reached from the start: no edges join them",
            rooms[end].name
        ));
    }
    let numbers: Vec<_> =
        (0..rooms.len()).map(|room| (0..room).filter(|&earlier| is_joined(earlier)).count()).collect();
    (0..rooms.len())
        .filter(|&room| !is_joined(room))
        .for_each(|_| notes.add("a node that no edge joins to the start is left out"));
    *rooms = (0..).zip(rooms.drain(..)).filter(|(room, _)| is_joined(*room)).map(|(_, room)| room).collect();
    passages.retain(|passage| is_joined(passage.ends[0]));
    passages.iter_mut().for_each(|passage| passage.ends = passage.ends.map(|end| numbers[end]));
    for index in (0..passages.len()).rev() {
        if passages[index].is_impassable() {
            let without = flood(rooms.len(), passages, |other, _| other != index);
            if passages[index].ends.iter().all(|&end| without.to(end).is_some()) {
                passages.remove(index);
                notes.add("an edge that can be seen through but not passed is a wall");
            }
        }
    }
    Ok(())
}

/// A lock node takes a key to come into, from wherever the hero can get to without passing it. On a loop one such
/// way is left open, or going through would take two.
fn lock_the_lock_nodes(rooms: &[Written], passages: &mut [Passage]) {
    for lock in (1..rooms.len()).filter(|&room| rooms[room].marks.contains(&Mark::Lock)) {
        let own: Vec<_> = (0..passages.len()).filter(|&index| passages[index].ends.contains(&lock)).collect();
        let outside = flood(rooms.len(), passages, |index, _| !own.contains(&index));
        let depth = |index: usize| passages[index].ends.into_iter().find_map(|end| outside.to(end));
        let mut ways_in: Vec<_> = own.iter().filter_map(|&index| Some((depth(index)?, index))).collect();
        ways_in.sort_unstable();
        if ways_in.len() == own.len() && own.len() > 1 {
            ways_in.pop();
        }
        for (_, index) in ways_in {
            passages[index].needs.iter_mut().flatten().for_each(|needs| _ = needs.insert(Need::Key));
        }
    }
}

/// The rooms, and the mission's type for each.
fn chambers(rooms: &[Written], notes: &mut Notes) -> (Vec<Chamber>, Vec<Node>) {
    let (mut chambers, mut nodes) = (Vec::<Chamber>::new(), Vec::new());
    for (index, room) in rooms.iter().enumerate() {
        let held = |mark: &Mark| if let Mark::Holds(find) = mark { Some(*find) } else { None };
        let mut finds: Vec<_> = room.marks.iter().filter_map(held).collect();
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

impl Need {
    /// A dungeon has one tool. Bombs that no room gives are at hand from the start, the key item is the tool if there
    /// is no other, and any further tool is a switch.
    fn settle(chambers: &mut [Chamber], passages: &mut [Passage], notes: &mut Notes) {
        let needed = |passages: &[Passage]| {
            passages.iter().flat_map(|it| it.needs.iter().flatten().flatten()).copied().collect::<Needs>()
        };
        let found = |chambers: &[Chamber]| {
            let opener = |find: &Find| if let Find::Opener(need) = find { Some(*need) } else { None };
            chambers.iter().flat_map(|chamber| &chamber.finds).filter_map(opener).collect::<Needs>()
        };
        let (bombs, needed_at_first) = (Self::Tool(Tool::Bombs), needed(passages));
        if needed_at_first.contains(&bombs) && !found(chambers).contains(&bombs) {
            notes.add("no room gives bombs, so they lie in the first");
            chambers[0].finds.push(Find::Opener(bombs));
        }
        let all = &needed_at_first | &found(chambers);
        let tools: Vec<_> =
            all.iter().filter(|need| matches!(need, Self::Tool(_))).chain(all.get(&Self::Item)).collect();
        let mut spare_switches = (0..=u8::MAX).rev().map(Self::Switch).filter(|switch| !all.contains(switch));
        for (index, &&old) in tools.iter().enumerate() {
            let new = match (index, old) {
                (0, Self::Item) => Some(Self::Tool(Tool::Grapple)),
                (0, _) => continue,
                _ => spare_switches.next().filter(|_| needed_at_first.contains(&old)),
            };
            notes.add(match new {
                Some(Self::Tool(_)) => "the key item is the grapple",
                Some(_) => "a dungeon has one tool, so a further key item is a switch that opens the same doors",
                None => "a dungeon has one tool, so a further key item that opens nothing is a card",
            });
            let finds = chambers.iter_mut().flat_map(|chamber| &mut chamber.finds);
            finds
                .filter(|find| **find == Find::Opener(old))
                .for_each(|find| *find = new.map_or(Find::Card, Find::Opener));
            for needs in passages.iter_mut().flat_map(|passage| passage.needs.iter_mut().flatten()) {
                if needs.remove(&old) {
                    needs.extend(new);
                }
            }
        }
        for need in needed(passages)
            .difference(&found(chambers))
            .filter(|need| !matches!(need, Self::Opened | Self::Sun | Self::Moon))
        {
            notes.add(format!("an edge needs {}, which no room has", need.words()));
        }
    }
}

impl Blueprint {
    /// Gives a passage the same needs both ways wherever that changes nothing, since it is then a single door. Each
    /// is turned so that its first end is the nearer to the start.
    fn even_out(&mut self) {
        let (rooms, bombs) = (self.chambers.len(), Need::Tool(Tool::Bombs));
        let depths = flood(rooms, &self.passages, |_, _| true);
        for passage in &mut self.passages {
            if depths.to(passage.ends[1]) < depths.to(passage.ends[0]) {
                passage.turn_round();
            }
        }
        for index in 0..self.passages.len() {
            let passages = &self.passages;
            let without = flood(rooms, passages, |other, end| other != index && passages[other].needs[end].is_some());
            let passage = &mut self.passages[index];
            let [Some(there), Some(back)] = &mut passage.needs else { continue };
            let is_latched = there.contains(&Need::Opened) || back.contains(&Need::Opened);
            if self.chambers[0].finds.contains(&Find::Opener(bombs))
                && !is_latched
                && (there.contains(&bombs) || back.contains(&bombs))
            {
                there.insert(bombs);
                back.insert(bombs);
            }
            for end in (0..2).filter(|&end| without.to(passage.ends[1 - end]).is_none()) {
                let [Some(there), Some(back)] = [passage.needs[end].clone(), passage.needs[1 - end].clone()] else {
                    continue;
                };
                let stays_open = there.iter().all(|need| !matches!(need, Need::Sun | Need::Moon | Need::Opened));
                if stays_open && back.iter().all(|need| *need == Need::Opened || there.contains(need)) {
                    passage.needs[1 - end] = Some(there);
                }
            }
        }
    }
}
