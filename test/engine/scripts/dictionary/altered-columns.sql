-- SQL Language Reference, ALTER TABLE: an index stays valid when its column is renamed, and a dropped column takes its
-- comment with it, so a new column of that name has none.
CREATE TABLE t (a NUMBER, b NUMBER, "lower" NUMBER);
CREATE INDEX t_i ON t (a, "lower");
COMMENT ON COLUMN t.b IS 'the old one';
ALTER TABLE t RENAME COLUMN a TO renamed;
SELECT column_name FROM user_ind_columns ORDER BY column_position;
--> RENAMED
--> lower
ALTER TABLE t DROP COLUMN b;
ALTER TABLE t ADD b DATE;
SELECT comments FROM user_col_comments WHERE column_name = 'B';
--> NULL
