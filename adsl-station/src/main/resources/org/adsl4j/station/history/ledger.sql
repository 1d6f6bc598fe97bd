-- What a history notes about its own dates. A writer adds these tables to a file of version 1 that lacks them,
-- and a release that does not know them can still use the file.

CREATE TABLE IF NOT EXISTS written (
  turn INTEGER PRIMARY KEY,    -- the order in which the hours were last written to
  hour INTEGER NOT NULL UNIQUE -- those of an old log have no row
);

CREATE TABLE IF NOT EXISTS doubted (
  hour INTEGER PRIMARY KEY,   -- it holds rows that may be wrongly dated, or that came from an old log
  since_hour INTEGER NOT NULL -- their age counts from here
);
