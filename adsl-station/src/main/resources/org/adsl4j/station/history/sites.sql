-- The table reach, kept apart by where the antenna stood. A writer adds this to a file of version 1 that lacks it,
-- and a release that does not know it can still use the file.

CREATE TABLE IF NOT EXISTS site_reach (
  hour INTEGER NOT NULL,
  lat_e3 INTEGER NOT NULL, -- the antenna's, in thousandths of a degree; one that moves has no rows
  lon_e3 INTEGER NOT NULL,
  sector INTEGER NOT NULL,
  range_m INTEGER NOT NULL,
  PRIMARY KEY (hour, lat_e3, lon_e3, sector)
) WITHOUT ROWID;
