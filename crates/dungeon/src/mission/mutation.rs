//! The six mutations of the paper's Table II, and the repair that keeps the boss last.

use upbeat_evolve::Dice;

use super::{Category, Mission, Node};

/// The paper gives no rates, only that adding is favoured. Insert, add, change, delete, add edge, delete edge.
const ODDS: [f64; 6] = [0.26, 0.16, 0.24, 0.12, 0.08, 0.14];
/// Evolution grows a mission no further than this.
const LARGEST: usize = 70;

impl Mission {
    /// One mutation, and with some chance more. `fights` is how much likelier an enemy is than any other type.
    pub(crate) fn mutate(&mut self, fights: f64, dice: &mut Dice) {
        loop {
            self.mutate_once(dice.weighted(&ODDS), fights, dice);
            if dice.chance(0.6) {
                return;
            }
        }
    }

    fn mutate_once(&mut self, operator: usize, fights: f64, dice: &mut Dice) {
        let (edge, node) = (dice.index(self.edges.len()), dice.index(self.nodes.len()));
        let is_free = self.nodes[node].category() != Category::Neutral;
        match operator {
            0 | 1 if self.nodes.len() < LARGEST => {
                let (a, b) = if operator == 0 { self.edges.swap_remove(edge) } else { self.edges[edge] };
                self.nodes.push(self.random_type(None, fights, dice));
                [a, b].into_iter().for_each(|end| self.join(end, self.nodes.len() - 1));
            }
            2 if is_free => self.nodes[node] = self.random_type(Some(self.nodes[node]), fights, dice),
            3 if is_free => self.delete(node),
            4 if self.edges.len() < 2 * LARGEST => self.join(node, dice.index(self.nodes.len())),
            5 => {
                // The paper spares only a node's last edge, which can still cut the graph in two.
                let (a, b) = self.edges.swap_remove(edge);
                if self.cut_off().is_some() {
                    self.join(a, b);
                }
            }
            _ => {}
        }
    }

    fn random_type(&self, other_than: Option<Node>, fights: f64, dice: &mut Dice) -> Node {
        let odds = Node::ALL.map(|node| match node {
            _ if node.category() == Category::Neutral || Some(node) == other_than => 0.0,
            Node::Boss | Node::Altar if self.nodes.contains(&node) => 0.0,
            Node::Enemy => fights,
            _ => 1.0,
        });
        Node::ALL[dice.weighted(&odds)]
    }

    fn neighbours(&self, node: usize) -> Vec<usize> {
        self.edges.iter().filter_map(|&(a, b)| (a == node).then_some(b).or((b == node).then_some(a))).collect()
    }

    /// Takes out a node of one or two edges, and joins its neighbours.
    fn delete(&mut self, node: usize) {
        match self.neighbours(node)[..] {
            [a, b] => self.join(a, b),
            [_] => {}
            _ => return,
        }
        self.nodes.remove(node);
        self.edges.retain(|&(a, b)| a != node && b != node);
        let renumber = |end: usize| end - usize::from(end > node);
        self.edges.iter_mut().for_each(|edge| *edge = (renumber(edge.0), renumber(edge.1)));
    }

    /// Makes a boss the only way to the end, with the least change: the boss takes over the end's edges.
    pub(crate) fn put_boss_last(&mut self) {
        let (end, boss) = (self.end(), self.find(Node::Boss));
        if boss.is_some_and(|boss| self.neighbours(end) == [boss]) {
            return;
        }
        if let Some(boss) = boss {
            self.nodes[boss] = Node::Enemy;
        }
        match self.neighbours(end)[..] {
            [last] if last != 0 => self.nodes[last] = Node::Boss,
            _ => {
                self.nodes[end] = Node::Boss;
                self.nodes.push(Node::End);
                self.join(end, self.nodes.len() - 1);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mutation_keeps_a_mission_sound_and_places_every_type() {
        let (mut dice, mut mission, mut seen) =
            (Dice::new(1, "test"), Mission::bare(), std::collections::BTreeSet::new());
        for _ in 0..3000 {
            mission.mutate(1.0, &mut dice);
            assert_eq!(Mission::new(mission.nodes.clone(), mission.edges.clone()).as_ref(), Ok(&mission));
            assert!(
                [Node::Boss, Node::Altar]
                    .iter()
                    .all(|one| mission.nodes.iter().filter(|&node| node == one).count() <= 1)
            );
            seen.extend(mission.nodes.clone());
            let mut mended = mission.clone();
            mended.put_boss_last();
            assert_eq!(mended.neighbours(mended.end()), [mended.find(Node::Boss).unwrap()]);
        }
        assert_eq!(seen.len(), 13);
    }

    #[test]
    fn each_operator_does_what_table_two_says() {
        let line =
            Mission::new(vec![Node::Start, Node::Enemy, Node::Treasure, Node::End], vec![(0, 1), (1, 2), (2, 3)])
                .unwrap();
        let ring = Mission::new(line.nodes.clone(), vec![(0, 1), (1, 2), (2, 3), (0, 3)]).unwrap();
        let mut dice = Dice::new(1, "test");
        for (operator, from, size) in [
            (0, &line, (5, 4)),
            (1, &line, (5, 5)),
            (2, &line, (4, 3)),
            (3, &line, (3, 2)),
            (4, &line, (4, 4)),
            (5, &ring, (4, 3)),
        ] {
            let mut mission = from.clone();
            while mission == *from {
                mission.mutate_once(operator, 1.0, &mut dice);
            }
            assert_eq!((mission.nodes.len(), mission.edges.len()), size, "operator {operator}");
        }
    }
}
