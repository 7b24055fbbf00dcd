//! A database for tests, which keeps the rules that `web/database.js` does.

use std::collections::{BTreeMap, VecDeque};
use std::path::PathBuf;
use std::time::Duration;

use super::{News, PATIENCE, Record, UNREAD, Vault, revision};

#[derive(Default)]
pub struct Database {
    pub records: BTreeMap<PathBuf, Record>,
    /// While there is one, every write is refused for this cause.
    pub refusal: Option<&'static str>,
    /// Each tab's vault, and the news that it has yet to hear.
    tabs: Vec<(Vault, VecDeque<News>)>,
    now: Duration,
}

impl Database {
    /// Tabs are numbered from 0, in the order in which they open.
    pub fn open_tab(&mut self) -> Vault {
        let vault = Vault::new(self.tabs.len().to_string());
        for (path, record) in &self.records {
            let unread = Record { text: String::new(), revision: UNREAD, holder: None };
            let record = if path.starts_with("data/entered") { unread } else { record.clone() };
            vault.hear(News::Found(path.clone(), Some(record)), self.now);
        }
        self.tabs.push((vault.clone(), VecDeque::new()));
        vault
    }

    /// Makes or refuses a tab's writes and fetches. No tab hears of that yet.
    pub fn take_writes(&mut self, tab: usize) {
        for path in self.tabs[tab].0.fetches() {
            let reply = match self.refusal {
                Some(cause) => News::Unreadable(path, cause.to_owned()),
                None => News::Found(path.clone(), self.records.get(&path).cloned()),
            };
            self.tabs[tab].1.push_back(reply);
        }
        for write in self.tabs[tab].0.writes(self.now) {
            let (there, path) = (self.records.get(&write.path).cloned(), write.path);
            let reply = match (self.refusal, &write.record) {
                (Some(cause), _) => News::Refused(path, cause.to_owned()),
                _ if ![revision(&there), Some(UNREAD)].contains(&write.expected) => News::Overtaken(path, there),
                (None, record) => {
                    self.records.remove(&path);
                    self.records.extend(record.clone().map(|record| (path.clone(), record)));
                    let others = self.tabs.iter_mut().enumerate().filter(|(other, _)| *other != tab);
                    others.for_each(|(_, (_, news))| news.push_back(News::Found(path.clone(), record.clone())));
                    News::Kept(path)
                }
            };
            self.tabs[tab].1.push_back(reply);
        }
    }

    /// Lets a tab hear its next piece of news. Says whether there was any.
    pub fn tell(&mut self, tab: usize) -> bool {
        let (vault, news) = &mut self.tabs[tab];
        news.pop_front().map(|news| vault.hear(news, self.now)).is_some()
    }

    /// Lets time pass, and every tab write and hear, for long enough that all that can be kept is.
    pub fn settle(&mut self) {
        for tab in (0..self.tabs.len()).cycle().take(6 * self.tabs.len()) {
            self.now += PATIENCE;
            self.take_writes(tab);
            while self.tell(tab) {}
        }
    }
}
