//! Fitting what a graph needs to what a dungeon of ours can have, without changing where the hero can go.

use super::{Blueprint, Chamber, Find, Gates, Need, Needs, Notes, OwnLock, Passage, flood};
use crate::Tool;

/// Leaves only needs that a dungeon has, and notes those that nothing meets.
pub(super) fn settle(
    chambers: &mut [Chamber],
    passages: &mut [Passage],
    own_locks: Vec<OwnLock>,
    notes: &mut Notes,
) -> Result<Gates, String> {
    let mut gates = settle_tools(chambers, passages, notes);
    gates.extend(settle_own_locks(chambers, passages, own_locks, notes)?);
    for need in needed(passages).difference(&found(chambers)) {
        match need {
            Need::Opened | Need::Sun | Need::Moon => {}
            Need::Switch(number) if let Some(lock) = gates.get(number).filter(|lock| lock.is_doubtful) => {
                notes.add(format!("{:?} may be a lock, but it is not understood, so its door is shut", lock.written));
            }
            _ => notes.add(format!("an edge needs {}, which no room has", need.words(&gates))),
        }
    }
    Ok(gates)
}

fn needed(passages: &[Passage]) -> Needs {
    passages.iter().flat_map(|it| it.needs.iter().flatten().flatten()).copied().collect()
}

fn found(chambers: &[Chamber]) -> Needs {
    let opener = |find: &Find| if let Find::Opener(need) = find { Some(*need) } else { None };
    chambers.iter().flat_map(|chamber| &chamber.finds).filter_map(opener).collect()
}

/// With no new need, what met the old one is a card.
fn replace(chambers: &mut [Chamber], passages: &mut [Passage], old: Need, new: Option<Need>) {
    let finds = chambers.iter_mut().flat_map(|chamber| &mut chamber.finds);
    finds.filter(|find| **find == Find::Opener(old)).for_each(|find| *find = new.map_or(Find::Card, Find::Opener));
    for needs in passages.iter_mut().flat_map(|passage| passage.needs.iter_mut().flatten()) {
        if needs.remove(&old) {
            needs.extend(new);
        }
    }
}

/// A dungeon has one tool. Bombs that no room gives are at hand from the start, the key item is the tool if there
/// is no other, and any further tool is a switch.
fn settle_tools(chambers: &mut [Chamber], passages: &mut [Passage], notes: &mut Notes) -> Gates {
    let (bombs, needed_at_first, mut gates) = (Need::Tool(Tool::Bombs), needed(passages), Gates::new());
    if needed_at_first.contains(&bombs) && !found(chambers).contains(&bombs) {
        notes.add("no room gives bombs, so they lie in the first");
        chambers[0].finds.push(Find::Opener(bombs));
    }
    let all = &needed_at_first | &found(chambers);
    let tools = all.iter().filter(|need| matches!(need, Need::Tool(_))).chain(all.get(&Need::Item));
    let mut spare_switches = (0..=u8::MAX).rev().map(Need::Switch).filter(|switch| !all.contains(switch));
    for (index, &old) in tools.enumerate() {
        let new = match (index, old) {
            (0, Need::Item) => Some(Need::Tool(Tool::Grapple)),
            (0, _) => continue,
            _ => spare_switches.next().filter(|_| needed_at_first.contains(&old)),
        };
        notes.add(match new {
            Some(Need::Tool(_)) => "the key item is the grapple",
            Some(_) => "a dungeon has one tool, so a further key item is a switch that opens the same doors",
            None => "a dungeon has one tool, so a further key item that opens nothing is a card",
        });
        replace(chambers, passages, old, new);
        if let Some(Need::Switch(number)) = new {
            let opener = old.words(&gates);
            gates.insert(number, OwnLock { written: opener.clone(), opener, is_doubtful: false });
        }
    }
    gates
}

/// A dungeon's keys are all alike, so each key with a name is a switch, and its locks are that switch's gates.
fn settle_own_locks(
    chambers: &mut [Chamber],
    passages: &mut [Passage],
    own_locks: Vec<OwnLock>,
    notes: &mut Notes,
) -> Result<Gates, String> {
    let (at_hand, mut gates) = (found(chambers), Gates::new());
    let taken = &needed(passages) | &at_hand;
    let mut spare_numbers = (0..=u8::MAX).filter(|&number| !taken.contains(&Need::Switch(number)));
    for (index, lock) in own_locks.into_iter().enumerate() {
        let number = spare_numbers.next().ok_or("the graph has more than the limit of 256 kinds of lock and switch")?;
        if at_hand.contains(&Need::Own(index)) {
            notes.add(format!("the key to {:?} is a switch, which opens only that lock", lock.written));
        }
        replace(chambers, passages, Need::Own(index), Some(Need::Switch(number)));
        gates.insert(number, lock);
    }
    Ok(gates)
}

impl Blueprint {
    /// Gives a passage the same needs both ways wherever that changes nothing, since it is then a single door. Each
    /// is turned so that its first end is the nearer to the start.
    pub(super) fn even_out(&mut self) {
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
