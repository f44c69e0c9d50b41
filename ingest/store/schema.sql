-- The newest format.

-- Kept tables: the truth, and all that a backup holds. They are listed in database.py, and a change to one of them
-- needs its statements in a step of migrations.py.

CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- A replaced record gets a new number, so a number never stands for two versions.
CREATE TABLE record (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    catalogue TEXT NOT NULL,
    id TEXT NOT NULL,
    kind TEXT NOT NULL,      -- see record_kinds.py
    modified TEXT NOT NULL,
    digest BLOB NOT NULL,
    title TEXT NOT NULL,
    position TEXT NOT NULL,  -- file and place that it was loaded from
    fingerprint BLOB,        -- of the bytes that it came as
    keys BLOB NOT NULL,      -- its rows of `key`, so that they can be removed without a second index
    source BLOB NOT NULL,
    UNIQUE (id, catalogue, kind)
);

CREATE INDEX record_by_fingerprint ON record (fingerprint) WHERE fingerprint IS NOT NULL;

-- The OAI-PMH identifiers under which records came: a deletion gives nothing else.
CREATE TABLE envelope (
    identifier TEXT NOT NULL,
    catalogue TEXT NOT NULL,
    id TEXT NOT NULL,
    kind TEXT NOT NULL,
    PRIMARY KEY (identifier, catalogue, id, kind)
) WITHOUT ROWID;

CREATE TABLE deleted (
    catalogue TEXT NOT NULL,
    id TEXT NOT NULL,
    kind TEXT NOT NULL,      -- empty if the deletion did not tell
    modified TEXT NOT NULL,
    successor TEXT NOT NULL,
    PRIMARY KEY (id, catalogue, kind)
) WITHOUT ROWID;

CREATE TABLE rejected (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    digest BLOB NOT NULL UNIQUE,
    position TEXT NOT NULL,
    id TEXT NOT NULL,
    awaits TEXT,             -- the id whose arrival shows that it was corrected
    cause TEXT NOT NULL,
    raw BLOB NOT NULL,
    isil TEXT                -- the catalogue that the user gave for records that name none
);

-- IRIs that the graph once had, without the base, each with the one that took its place or with none.
CREATE TABLE former_iri (path TEXT PRIMARY KEY, successor TEXT NOT NULL) WITHOUT ROWID;

-- Derived tables: each rebuild drops them and makes them as they stand here, so a migration need not know them.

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
    cluster_size INTEGER NOT NULL,
    institution_place TEXT,
    original_year INTEGER,   -- its own year, unless it is a reproduction
    filed_title TEXT,
    status TEXT,             -- digitised, online, reproduced or none
    elsewhere TEXT,          -- probable or edition: only a probable match or another edition is digitised
    match_name TEXT,         -- the same for the records of one match
    certainty TEXT           -- Stated, Inferred or Doubtful
);

-- Finds a list's title by its year and first letters, where a typing error hides it from the search index.
CREATE INDEX outline_by_year ON outline (original_year, filed_title);

CREATE TABLE triples (number INTEGER PRIMARY KEY, shared BLOB NOT NULL, own BLOB NOT NULL);

CREATE TABLE shared_triple (line TEXT PRIMARY KEY, users INTEGER NOT NULL) WITHOUT ROWID;

CREATE VIRTUAL TABLE search USING fts5(title, other, imprint, tokenize = 'unicode61 remove_diacritics 0');
