-- What a network of stations has found out about aircraft. A writer adds this to a file of version 1 that lacks it,
-- and a release that does not know it can still use the file.

CREATE TABLE IF NOT EXISTS finding (
  second INTEGER NOT NULL,
  aircraft INTEGER NOT NULL,
  contradicted INTEGER NOT NULL, -- 1 if the aircraft was not where it said
  lat_e6 INTEGER,                -- where its packets came from, by their arrival times; never its own word
  lon_e6 INTEGER,
  error_m INTEGER,               -- it was within this distance, 19 times in 20
  stations INTEGER,              -- how many took part
  PRIMARY KEY (second, aircraft)
) WITHOUT ROWID;

CREATE INDEX IF NOT EXISTS finding_of_aircraft ON finding (aircraft, second);

-- So that an earlier release, too, erases them with their aircraft, whose id may be given out again.
CREATE TRIGGER IF NOT EXISTS finding_goes_with_aircraft AFTER DELETE ON aircraft BEGIN
  DELETE FROM finding WHERE aircraft = old.id;
END;
