-- Format 1. `record`, `deleted`, `rejected` and `setting` are the truth; the rest can be rebuilt from them.

CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- A replaced record gets a new number, so a number never stands for two versions.
CREATE TABLE record (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    catalogue TEXT NOT NULL,
    id TEXT NOT NULL,
    kind TEXT NOT NULL,      -- title, authority or holdings
    modified TEXT NOT NULL,
    digest BLOB NOT NULL,
    title TEXT NOT NULL,
    position TEXT NOT NULL,  -- file and place that it was loaded from
    keys BLOB NOT NULL,      -- its rows of `key`, so that they can be removed without a second index
    source BLOB NOT NULL,
    UNIQUE (id, catalogue)
);

CREATE TABLE deleted (
    catalogue TEXT NOT NULL,
    id TEXT NOT NULL,
    modified TEXT NOT NULL,
    successor TEXT NOT NULL,
    PRIMARY KEY (id, catalogue)
) WITHOUT ROWID;

CREATE TABLE rejected (
    digest BLOB PRIMARY KEY,
    position TEXT NOT NULL,
    id TEXT NOT NULL,
    cause TEXT NOT NULL,
    raw BLOB NOT NULL
);

CREATE TABLE key (
    key TEXT NOT NULL,
    role INTEGER NOT NULL,
    number INTEGER NOT NULL,
    PRIMARY KEY (key, role, number)
) WITHOUT ROWID;

CREATE TABLE outline (
    number INTEGER PRIMARY KEY,
    practice TEXT,
    form TEXT,
    year INTEGER,
    institution TEXT,
    cited INTEGER NOT NULL,
    resolved INTEGER NOT NULL,
    cluster_size INTEGER NOT NULL
);

CREATE TABLE triples (number INTEGER PRIMARY KEY, shared BLOB NOT NULL, own BLOB NOT NULL);

CREATE TABLE shared_triple (line TEXT PRIMARY KEY, users INTEGER NOT NULL) WITHOUT ROWID;

CREATE VIRTUAL TABLE search USING fts5(title, other, tokenize = 'unicode61 remove_diacritics 0');
