-- The signed checkpoint of a chain's last batch. Another node's copy of the checkpoints always lags, so this covers the
-- end; it counts only if a trusted key has signed it. A node of release 0.1.0 leaves it null.
ALTER TABLE trail.chain_end ADD COLUMN checkpoint text;

CREATE FUNCTION trail.sign_end(of_chain text, signed text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF NOT EXISTS (SELECT FROM pg_roles r WHERE pg_has_role(session_user, r.oid, 'MEMBER')
                   AND has_table_privilege(r.oid, 'trail.event', 'INSERT')) THEN
        RAISE EXCEPTION 'permission denied for function sign_end' USING ERRCODE = 'insufficient_privilege';
    END IF;
    UPDATE trail.chain_end SET checkpoint = signed WHERE chain = of_chain;
END $$;

-- Only verifiers and writers may use the schema, so this reaches them all, those admitted earlier too.
GRANT SELECT ON trail.chain_end TO PUBLIC;
GRANT EXECUTE ON FUNCTION trail.sign_end TO PUBLIC;

-- A node's life is ordered by seq within a chain, and only its chains by the time of day. A cluster_changed event holds a
-- token, the node's address and those of the missing nodes. A member_left event holds the last token of the node that left.
-- 1. A node that kept its disk says itself since when it was down.
-- 2. One that stopped is down until a start follows. If that start knows of no earlier run, the node was replaced.
-- 3. One that ended without a word is down until its replacement starts. Before that it is down if its last token was the
--    last that a member heard, or if a node that started later misses it.
CREATE OR REPLACE VIEW report.outages AS
WITH life AS (
    SELECT node, chain, seq, at, kind, since, string_to_array(encode(data, 'escape'), ' ') AS words,
           first_value(at) OVER (PARTITION BY chain ORDER BY seq) AS chain_at
    FROM trail.event
    WHERE call_id IS NULL AND kind IN ('service_started', 'service_recovered', 'service_stopped', 'cluster_changed')),
run_end AS (
    SELECT node, chain, at, kind, words, next_at
    FROM (SELECT node, chain, at, kind, words, lead(at) OVER w AS next_at, lead(kind) OVER w AS next_kind,
                 lead(since) OVER w AS next_since
          FROM life
          WINDOW w AS (PARTITION BY node ORDER BY chain_at, chain, seq)) step
    WHERE next_kind IS NULL OR (next_kind = 'service_started' AND next_since IS NULL)),
last_view AS (
    SELECT DISTINCT ON (node) node, words[3:] AS missing
    FROM life
    WHERE kind = 'cluster_changed'
    ORDER BY node, chain_at DESC, chain DESC, seq DESC)
SELECT node, since AS down_from, at AS down_until,
       CASE kind WHEN 'service_recovered' THEN 'crashed' ELSE 'stopped' END AS cause
FROM life
WHERE kind IN ('service_started', 'service_recovered') AND since IS NOT NULL
UNION ALL
SELECT node, least(at, next_at), next_at, 'stopped'
FROM run_end
WHERE kind = 'service_stopped'
UNION ALL
SELECT r.node,
       least(r.next_at, greatest(
           heard.at,
           (SELECT e.at FROM trail.event e WHERE e.chain = r.chain ORDER BY e.seq DESC LIMIT 1),
           (SELECT m.at FROM trail.message m WHERE m.chain = r.chain ORDER BY m.seq DESC LIMIT 1))),
       r.next_at, 'crashed'
FROM run_end r,
     LATERAL (SELECT max(l.since) AS at FROM trail.event l
              WHERE l.call_id IS NULL AND l.kind = 'member_left' AND encode(l.data, 'escape') = r.words[1]) heard
WHERE r.kind <> 'service_stopped'
  AND (r.next_at IS NOT NULL OR heard.at IS NOT NULL
       OR EXISTS (SELECT FROM last_view v JOIN life s ON s.node = v.node
                  WHERE r.words[2] = ANY (v.missing) AND s.kind IN ('service_started', 'service_recovered')
                    AND s.at > r.at));
