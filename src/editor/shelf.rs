//! The designer's library of chunks, as it is stored.

use std::path::PathBuf;

use upbeat_platformer::{Chunk, Library};

use crate::store::Store;

pub struct ChunkShelf {
    /// The designer's own, which begins as the built-in one.
    pub library: Library,
    /// The chunks with devices, which are always there.
    pub stock: Library,
    /// None if the library there could not be read, and so must not be written over.
    store: Option<Store>,
    /// The name for the next chunk.
    pub name: String,
    /// Deleted chunks, to put back. They are a library too, so that they outlast the run.
    pub deleted: Library,
}

fn deleted_chunks(store: &Store) -> PathBuf {
    store.removed_folder().join("chunks").join("library.txt")
}

/// Changes a library as it is stored, which another window may have added to, and saves it. `known` stands in for one
/// that is not stored yet.
fn change_stored(
    (store, path): (&Store, PathBuf),
    known: &Library,
    change: impl FnOnce(&mut Vec<Chunk>),
) -> Result<Library, String> {
    let stored = store.load_with(&path, Library::parse).map_err(|error| error.to_string())?;
    let mut library = stored.unwrap_or_else(|| known.clone());
    change(&mut library.chunks);
    let text = library.to_string();
    let library = Library::parse(&text)?;
    store.storage.write(&path, &text).map_err(|error| error.to_string())?;
    Ok(library)
}

fn remove(chunks: &mut Vec<Chunk>, chunk: &Chunk) {
    if let Some(index) = chunks.iter().position(|other| other == chunk) {
        chunks.remove(index);
    }
}

impl ChunkShelf {
    /// With a word for the designer, if their library could not be read.
    pub fn open(store: Store) -> (Self, Option<String>) {
        let deleted = store.load_with(&deleted_chunks(&store), Library::parse).ok().flatten();
        let deleted = deleted.unwrap_or(Library { chunks: Vec::new() });
        let (library, store, fault) = match store.load_with(&store.chunks(), Library::parse) {
            Ok(library) => (library, Some(store), None),
            Err(error) => (None, None, Some(format!("{error}. The built-in chunks are in use."))),
        };
        let (library, stock) = (library.unwrap_or_else(Library::built_in), Library::with_devices());
        (Self { library, stock, store, name: String::new(), deleted }, fault)
    }

    /// All that the generator builds from.
    pub fn everything(&self) -> Library {
        Library { chunks: [&self.library.chunks[..], &self.stock.chunks].concat() }
    }

    fn store(&self) -> Result<&Store, &'static str> {
        self.store.as_ref().ok_or("The library's file could not be read, so it is not changed.")
    }

    pub fn change(&mut self, change: impl FnOnce(&mut Vec<Chunk>)) -> Result<(), String> {
        let store = self.store()?;
        self.library = change_stored((store, store.chunks()), &self.library, change)?;
        Ok(())
    }

    fn change_deleted(&mut self, change: impl FnOnce(&mut Vec<Chunk>)) -> Result<(), String> {
        let store = self.store()?;
        self.deleted = change_stored((store, deleted_chunks(store)), &self.deleted, change)?;
        Ok(())
    }

    /// Here and in `put_back`, a chunk is added to one library before it leaves the other.
    pub fn delete(&mut self, chunk: &Chunk) -> Result<(), String> {
        self.change_deleted(|chunks| chunks.push(chunk.clone()))?;
        self.change(|chunks| remove(chunks, chunk))
    }

    pub fn put_back(&mut self, chunk: &Chunk) -> Result<(), String> {
        self.change(|chunks| chunks.insert(0, chunk.clone()))?;
        self.change_deleted(|chunks| remove(chunks, chunk))
    }
}
