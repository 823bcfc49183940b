-- As a later release would add a column to a view.
CREATE OR REPLACE VIEW report.gaps AS
SELECT node, since AS gap_from, at AS gap_until, detail, chain
FROM trail.event
WHERE call_id IS NULL AND kind = 'gap';
