-- `eatf audit verify` reads this file, and compares each view in the database with its text here.
-- A view may use only the trail's tables, the other views and what is built into PostgreSQL, and holds no semicolon.

-- As before, but for the position. A session record of release 0.1.0 misreads most shapes, so it counts only until the
-- call's messages have been decoded.
CREATE OR REPLACE VIEW report.calls AS
SELECT s.call_id, s.node, s.imei, s.caller, s.service, s.cell, s.icid, s.at AS started_at,
       min(l.at) FILTER (WHERE l.stage = 'answered') AS answered_at,
       max(l.at) FILTER (WHERE l.outcome IS NOT NULL) AS ended_at,
       (array_agg(l.outcome ORDER BY l.at DESC) FILTER (WHERE l.outcome IS NOT NULL))[1] AS outcome,
       count(DISTINCT l.transfer_id) FILTER (WHERE l.result = 'completed') AS transfers,
       (array_agg(l.ended_by ORDER BY l.at DESC) FILTER (WHERE l.outcome IS NOT NULL))[1] AS ended_by,
       (array_agg(l.reason ORDER BY l.at DESC) FILTER (WHERE l.outcome IS NOT NULL))[1] AS end_reason,
       (array_agg(l.psap ORDER BY l.at) FILTER (WHERE l.stage = 'answered'))[1] AS psap,
       (array_agg(l.icid ORDER BY l.at DESC) FILTER (WHERE l.stage = 'requested'))[coalesce(array_position(
           array_agg(l.transfer_id ORDER BY l.at DESC) FILTER (WHERE l.stage = 'requested'),
           (array_agg(l.transfer_id ORDER BY l.at DESC) FILTER (WHERE l.result = 'completed'))[1]), 1)] AS target_icid,
       s.instance_id, s.geolocation,
       CASE WHEN bool_or(l.n IS NOT NULL) THEN (array_agg(l.latitude ORDER BY l.at, l.n) FILTER (WHERE l.latitude IS NOT NULL))[1]
            ELSE s.latitude END AS latitude,
       CASE WHEN bool_or(l.n IS NOT NULL) THEN (array_agg(l.longitude ORDER BY l.at, l.n) FILTER (WHERE l.latitude IS NOT NULL))[1]
            ELSE s.longitude END AS longitude,
       CASE WHEN bool_or(l.n IS NOT NULL) THEN (array_agg(l.radius_m ORDER BY l.at, l.n) FILTER (WHERE l.latitude IS NOT NULL))[1]
            ELSE s.radius_m END AS radius_m,
       coalesce((array_agg(l.reason ORDER BY l.at, l.n) FILTER (WHERE l.stage = 'pidf' AND l.reason IS NOT NULL))[1],
                s.civic_address) AS civic_address,
       regexp_replace(substring(s.caller FROM '^(?:tel:|sips?:)?([-+0-9(). ]+)(?:[@\x3b]|$)'), '[^0-9]', '', 'g')
           AS caller_digits
FROM trail.session s
LEFT JOIN (SELECT call_id, at, stage, icid, reason, psap, outcome, ended_by, NULL::uuid AS transfer_id, NULL::text AS result,
                  NULL::integer AS n, latitude, longitude, radius_m
           FROM trail.session
           UNION ALL
           SELECT call_id, at, stage, icid, reason, NULL::text, NULL::text, NULL::text, transfer_id, result,
                  NULL::integer, NULL::double precision, NULL::double precision, NULL::double precision
           FROM trail.transfer
           UNION ALL
           SELECT call_id, at, kind, NULL::text COLLATE "C", value, NULL::text, NULL::text, NULL::text, NULL::uuid, NULL::text,
                  n, CASE WHEN asserted IS NOT FALSE THEN latitude END, longitude, radius_m
           FROM trail.decoded) l
       ON l.call_id = s.call_id AND l.call_id IS NOT DISTINCT FROM s.call_id
          AND l.stage IN ('answered', 'requested', 'ended', 'pidf', 'msd', 'undecodable')
WHERE s.stage = 'started'
GROUP BY s.at, s.call_id, s.node, s.imei, s.caller, s.service, s.cell, s.icid,
         s.instance_id, s.geolocation, s.latitude, s.longitude, s.radius_m, s.civic_address;

-- The same rows, for a list of call_ids: each partition is searched once for all of them, and not once for each.
-- Any other condition would have it read the whole trail.
CREATE OR REPLACE VIEW report.calls_by_id AS
SELECT call_id, min(node) FILTER (WHERE stage = 'started') AS node, min(imei) FILTER (WHERE stage = 'started') AS imei,
       min(caller) FILTER (WHERE stage = 'started') AS caller, min(service) AS service, min(cell) AS cell,
       min(icid) FILTER (WHERE stage = 'started') AS icid, min(at) FILTER (WHERE stage = 'started') AS started_at,
       min(at) FILTER (WHERE stage = 'answered') AS answered_at,
       max(at) FILTER (WHERE outcome IS NOT NULL) AS ended_at,
       (array_agg(outcome ORDER BY at DESC) FILTER (WHERE outcome IS NOT NULL))[1] AS outcome,
       count(DISTINCT transfer_id) FILTER (WHERE result = 'completed') AS transfers,
       (array_agg(ended_by ORDER BY at DESC) FILTER (WHERE outcome IS NOT NULL))[1] AS ended_by,
       (array_agg(reason ORDER BY at DESC) FILTER (WHERE outcome IS NOT NULL))[1] AS end_reason,
       (array_agg(psap ORDER BY at) FILTER (WHERE stage = 'answered'))[1] AS psap,
       (array_agg(icid ORDER BY at DESC) FILTER (WHERE stage = 'requested'))[coalesce(array_position(
           array_agg(transfer_id ORDER BY at DESC) FILTER (WHERE stage = 'requested'),
           (array_agg(transfer_id ORDER BY at DESC) FILTER (WHERE result = 'completed'))[1]), 1)] AS target_icid,
       min(instance_id) AS instance_id, min(geolocation) AS geolocation,
       CASE WHEN count(n) > 0 THEN (array_agg(latitude ORDER BY at, n) FILTER (WHERE n >= 0 AND latitude IS NOT NULL))[1]
            ELSE min(latitude) END AS latitude,
       CASE WHEN count(n) > 0 THEN (array_agg(longitude ORDER BY at, n) FILTER (WHERE n >= 0 AND latitude IS NOT NULL))[1]
            ELSE min(longitude) END AS longitude,
       CASE WHEN count(n) > 0 THEN (array_agg(radius_m ORDER BY at, n) FILTER (WHERE n >= 0 AND latitude IS NOT NULL))[1]
            ELSE min(radius_m) END AS radius_m,
       coalesce((array_agg(reason ORDER BY at, n) FILTER (WHERE stage = 'pidf' AND reason IS NOT NULL))[1],
                min(civic_address)) AS civic_address,
       regexp_replace(substring(min(caller) FILTER (WHERE stage = 'started')
                                FROM '^(?:tel:|sips?:)?([-+0-9(). ]+)(?:[@\x3b]|$)'), '[^0-9]', '', 'g') AS caller_digits
FROM (SELECT call_id, at, stage, icid, reason, psap, outcome, ended_by, NULL::uuid AS transfer_id, NULL::text AS result,
             NULL::integer AS n, latitude, longitude, radius_m,
             node, imei, caller, service, cell, instance_id, geolocation, civic_address
      FROM trail.session
      UNION ALL
      SELECT call_id, at, stage, icid, reason, NULL::text, NULL::text, NULL::text, transfer_id, result,
             NULL::integer, NULL::double precision, NULL::double precision, NULL::double precision,
             NULL::text, NULL::text COLLATE "C", NULL::text, NULL::text, NULL::text, NULL::text, NULL::text, NULL::text
      FROM trail.transfer
      UNION ALL
      SELECT call_id, at, kind, NULL::text COLLATE "C", value, NULL::text, NULL::text, NULL::text, NULL::uuid, NULL::text,
             n, CASE WHEN asserted IS NOT FALSE THEN latitude END, longitude, radius_m,
             NULL::text, NULL::text COLLATE "C", NULL::text, NULL::text, NULL::text, NULL::text, NULL::text, NULL::text
      FROM trail.decoded) l
WHERE stage IN ('started', 'answered', 'requested', 'ended', 'pidf', 'msd', 'undecodable')
GROUP BY call_id
HAVING bool_or(stage = 'started');

CREATE OR REPLACE VIEW report.legs AS
SELECT call_id, leg, key AS sip_call_id, (array_agg(value ORDER BY at))[1] AS peer, min(at) AS opened_at
FROM trail.decoded
WHERE kind = 'leg'
GROUP BY call_id, leg, key;

CREATE OR REPLACE VIEW report.identities AS
SELECT call_id, kind, value, bool_or(asserted) AS asserted
FROM trail.decoded
WHERE kind IN ('number', 'imsi', 'uri')
GROUP BY call_id, kind, value;

-- A retransmission has the CSeq of its original. A cell is in most messages, so it is listed where it changes.
CREATE OR REPLACE VIEW report.locations AS
SELECT call_id, min(at) AS at, kind AS origin, shape, latitude, longitude, radius_m, NULL::text AS cell,
       CASE kind WHEN 'pidf' THEN value END AS civic_address, leg,
       CAST(rank() OVER (PARTITION BY call_id, leg, cseq, kind ORDER BY n) AS integer) AS rank,
       coalesce(asserted, true) AS trusted
FROM trail.decoded
WHERE kind = 'pidf' OR (kind = 'msd' AND latitude IS NOT NULL)
GROUP BY call_id, leg, cseq, n, kind, shape, latitude, longitude, radius_m, value, asserted
UNION ALL
SELECT call_id, at, 'cell', NULL, NULL, NULL, NULL, value, NULL, leg, 1, true
FROM (SELECT call_id, at, leg, value, key, lag(key) OVER (PARTITION BY call_id, leg ORDER BY at, seq) AS before
      FROM trail.decoded WHERE kind = 'cell') cells
WHERE key IS DISTINCT FROM before;

CREATE OR REPLACE VIEW report.ecalls AS
SELECT call_id, min(at) AS at, version, automatic, test, value AS vin, latitude, longitude, occupants,
       asserted AS position_trusted
FROM trail.decoded
WHERE kind = 'msd'
GROUP BY call_id, leg, cseq, version, automatic, test, value, latitude, longitude, occupants, asserted;

CREATE OR REPLACE VIEW report.undecodable AS
SELECT call_id, min(at) AS at, leg, value AS problem
FROM trail.decoded
WHERE kind = 'undecodable'
GROUP BY call_id, leg, cseq, value;

CREATE OR REPLACE VIEW report.decoding_backlog AS
SELECT e.chain, CAST(e.seq - coalesce(sum(least(r.through_seq, e.seq) - r.after_seq), 0) AS bigint) AS records
FROM trail.chain_end e
LEFT JOIN trail.decoded_range r ON r.chain = e.chain AND r.after_seq < e.seq
WHERE e.chain LIKE 'node.%'
GROUP BY e.chain, e.seq
HAVING e.seq > coalesce(sum(least(r.through_seq, e.seq) - r.after_seq), 0);

-- The next two are for searches, which they let use an index without putting any call together.
CREATE OR REPLACE VIEW report.search_keys AS
SELECT call_id, at, kind, key,
       substr(key, CASE WHEN key ~ '^[17]' THEN 2 WHEN key ~ '^(2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58])' THEN 3 ELSE 4 END)
           AS national
FROM trail.decoded
WHERE key IS NOT NULL;

CREATE OR REPLACE VIEW report.stages AS
SELECT call_id, at, stage, caller, icid, psap, outcome,
       regexp_replace(substring(caller FROM '^(?:tel:|sips?:)?([-+0-9(). ]+)(?:[@\x3b]|$)'), '[^0-9]', '', 'g') AS caller_digits
FROM trail.session;

-- A call that was not answered is repeated if the caller's network sent its INVITE again.
CREATE OR REPLACE VIEW report.call_requests AS
SELECT call_id, node, imei, service, cell, started_at, answered_at, ended_at, outcome, ended_by, end_reason,
       (SELECT d.key FROM trail.decoded d WHERE d.call_id = c.call_id AND d.kind = 'psap'
        ORDER BY d.status / 100 = 2 DESC, d.status > 0 DESC, d.at LIMIT 1) AS psap_host,
       test,
       CASE WHEN answered_at IS NOT NULL THEN false ELSE EXISTS (
           SELECT FROM trail.decoded d JOIN trail.session o ON o.call_id = d.call_id
           WHERE d.key = (SELECT min(own.key) FROM trail.decoded own
                          WHERE own.call_id = c.call_id AND own.kind = 'leg' AND own.leg = 'source')
             AND d.kind = 'leg' AND d.leg = 'source' AND d.call_id <> c.call_id
             AND d.at BETWEEN c.started_at - INTERVAL '32 s' AND coalesce(c.ended_at, c.started_at) + INTERVAL '32 s'
             AND (o.stage = 'answered' OR (o.stage = 'started' AND (o.at, o.call_id) > (c.started_at, c.call_id)))) END AS repeated
FROM (SELECT s.call_id, s.node, s.imei, s.service, s.cell, s.at AS started_at,
             min(l.at) FILTER (WHERE l.stage = 'answered') AS answered_at,
             max(l.at) FILTER (WHERE l.stage = 'ended') AS ended_at,
             (array_agg(l.outcome ORDER BY l.at DESC) FILTER (WHERE l.stage = 'ended'))[1] AS outcome,
             (array_agg(l.ended_by ORDER BY l.at DESC) FILTER (WHERE l.stage = 'ended'))[1] AS ended_by,
             (array_agg(l.reason ORDER BY l.at DESC) FILTER (WHERE l.stage = 'ended'))[1] AS end_reason,
             coalesce(s.imei LIKE '00101000%' OR s.service ILIKE 'urn:service:test.%', false) AS test
      FROM trail.session s
      LEFT JOIN trail.session l
             ON l.call_id = s.call_id AND l.call_id IS NOT DISTINCT FROM s.call_id AND l.stage IN ('answered', 'ended')
      WHERE s.stage = 'started'
      GROUP BY s.at, s.call_id, s.node, s.imei, s.service, s.cell) c;

CREATE OR REPLACE VIEW report.attempts AS
SELECT call_id, node, imei, service, cell, started_at, answered_at, ended_at, outcome, ended_by, end_reason, psap_host, test
FROM report.call_requests
WHERE NOT repeated;

-- A request that failed is repeated if the MSC mended it, or a dispatcher took it to another node.
CREATE OR REPLACE VIEW report.transfer_requests AS
SELECT t.transfer_id, t.call_id, t.node, t.imei, t.caller, t.caller_digits, t.icid, t.requested_at, t.responded_at,
       t.status, t.result, t.reason, t.phase,
       CASE WHEN t.result = 'completed' THEN false ELSE EXISTS (
           SELECT FROM trail.transfer l
           WHERE l.stage = 'requested' AND l.at >= t.requested_at
             AND l.at <= coalesce(t.responded_at, t.requested_at) + INTERVAL '5 s'
             AND (l.at, l.transfer_id) > (t.requested_at, t.transfer_id)
             AND coalesce(l.imei, l.caller, l.icid) = coalesce(t.imei, t.caller, t.icid)
             AND (t.status IN (415, 420, 421, 422, 488, 491) OR l.icid IS NOT DISTINCT FROM t.icid)) END AS repeated,
       coalesce(t.imei LIKE '00101000%' OR t.call_id IN (
           SELECT s.call_id FROM trail.session s
           WHERE s.stage = 'started' AND (s.imei LIKE '00101000%' OR s.service ILIKE 'urn:service:test.%')), false) AS test
FROM report.transfers t;

CREATE OR REPLACE VIEW report.handovers AS
SELECT t.transfer_id, t.call_id, t.node, t.imei, t.caller, t.caller_digits, t.icid, t.requested_at, t.responded_at,
       t.status, t.result, t.reason,
       (SELECT d.value FROM trail.decoded d
        WHERE d.kind = 'msc' AND d.key = coalesce(t.imei, t.caller, t.icid, '') COLLATE "C"
          AND d.at BETWEEN t.requested_at - INTERVAL '32 s' AND t.requested_at + INTERVAL '1 s'
        ORDER BY abs(extract(epoch FROM d.at - t.requested_at)), d.value LIMIT 1) AS msc,
       CASE WHEN t.result = 'completed' AND t.phase = 'answered' THEN least(
           (SELECT min(e.at) FROM trail.event e
            WHERE e.call_id = t.call_id AND e.kind = 'bearer_loss_wait' AND e.at <= t.responded_at),
           (SELECT min(r.at) FROM trail.transfer r
            WHERE r.call_id = t.call_id AND r.stage = 'requested' AND r.at >= t.requested_at - INTERVAL '5 s'
              AND NOT EXISTS (SELECT FROM trail.transfer e WHERE e.call_id = t.call_id AND e.result = 'completed'
                                                             AND e.at >= r.at AND e.at < t.requested_at)))
           END AS interrupted_at,
       CASE WHEN t.result = 'completed' THEN EXISTS (
           SELECT FROM trail.event e WHERE e.call_id = t.call_id AND e.kind = 'bearer_loss_wait' AND e.at <= t.responded_at)
           ELSE false END AS rescued,
       CASE WHEN t.result = 'completed' THEN EXISTS (
           SELECT FROM trail.event e WHERE e.call_id = t.call_id AND e.kind = 'returned' AND e.at >= t.requested_at
             AND NOT EXISTS (SELECT FROM trail.transfer l WHERE l.call_id = t.call_id AND l.result = 'completed'
                               AND l.responded_at > t.responded_at AND l.responded_at < e.at))
           ELSE false END AS returned,
       t.test
FROM report.transfer_requests t
WHERE NOT t.repeated;

-- A node counts from its first record that is still kept.
CREATE OR REPLACE VIEW report.uptime AS
SELECT n.node, lower(up) AS up_from, upper(up) AS up_until
FROM (SELECT node, min(at) AS first_at
      FROM (SELECT node, at FROM trail.event WHERE call_id IS NULL AND chain LIKE 'node.%'
            UNION ALL
            SELECT node, at FROM trail.session WHERE stage = 'started' AND month > DATE '0001-01-01') signs
      GROUP BY node) n
CROSS JOIN LATERAL unnest(tstzmultirange(tstzrange(n.first_at, NULL)) - coalesce(
    (SELECT range_agg(tstzrange(o.down_from, o.down_until)) FROM report.outages o
     WHERE o.node = n.node AND (o.down_until IS NULL OR o.down_until > o.down_from)), '{}')) AS up;

-- One row for each attempt and each handover, with what the figures are grouped by.
CREATE OR REPLACE VIEW report.kpi_items AS
SELECT a.call_id, a.imei, a.started_at AS at, a.test, a.psap_host AS psap, a.cell,
       (SELECT d.value FROM trail.decoded d WHERE d.call_id = a.call_id AND d.kind = 'msc' ORDER BY d.at DESC LIMIT 1) AS msc,
       a.service, a.node,
       CASE WHEN a.repeated THEN 'rerouted'
            WHEN a.answered_at IS NOT NULL AND (a.ended_by = 'eatf' OR (a.outcome = 'completed' AND a.end_reason ~
                '(SIP cause 503|RELEASE_CAUSE cause 3|FAILURE_CAUSE cause [12]|Q.850 cause (27|34|38|41|42|44|47|102))\M'))
                THEN 'dropped'
            WHEN a.answered_at IS NOT NULL THEN 'answered'
            WHEN a.outcome = 'cancelled' THEN 'abandoned'
            WHEN a.end_reason LIKE 'the source leg was lost%' AND EXISTS (
                SELECT FROM trail.event e WHERE e.call_id = a.call_id AND e.kind = 'handover_cancelled'
                  AND e.detail IN ('the MSC cancelled its INVITE', 'BYE from the MSC before the answer')) THEN 'abandoned'
            WHEN a.outcome IS NOT NULL THEN 'refused'
            ELSE 'ringing' END AS attempt,
       CAST(extract(epoch FROM a.answered_at - a.started_at) AS double precision) AS answer_s,
       NULL::text AS handover, NULL::double precision AS interruption_ms, false AS returned, false AS rescued
FROM report.call_requests a
WHERE a.ended_by = 'psap' OR NOT a.repeated
UNION ALL
SELECT h.call_id, h.imei, h.requested_at, h.test,
       (SELECT d.key FROM trail.decoded d WHERE d.call_id = h.call_id AND d.kind = 'psap'
        ORDER BY d.status / 100 = 2 DESC, d.status > 0 DESC, d.at LIMIT 1),
       (SELECT min(s.cell) FROM trail.session s WHERE s.call_id = h.call_id AND s.stage = 'started'),
       h.msc,
       (SELECT min(s.service) FROM trail.session s WHERE s.call_id = h.call_id AND s.stage = 'started'),
       h.node, NULL, NULL,
       CASE h.result WHEN 'completed' THEN 'completed' ELSE 'failed' END,
       CAST(1000 * extract(epoch FROM h.responded_at - h.interrupted_at) AS double precision), h.returned, h.rescued
FROM report.handovers h
WHERE h.result <> 'redirected';

-- Shares are rounded down, so that 100% means all.
CREATE OR REPLACE VIEW report.kpi AS
WITH uptime AS MATERIALIZED (SELECT * FROM report.uptime)
SELECT f.*,
       (SELECT trunc(100 * coalesce(sum(extract(epoch FROM upper(up) - lower(up))), 0)
                     / nullif(extract(epoch FROM upper(known.span) - lower(known.span)), 0), 4)
        FROM (SELECT tstzrange(min(u.up_from), greatest(min(u.up_from), now()))
                         * tstzrange(f.month::timestamp AT TIME ZONE 'UTC', (f.month + INTERVAL '1 month') AT TIME ZONE 'UTC') AS span,
                     range_agg(tstzrange(u.up_from, u.up_until)) AS served
              FROM uptime u
              WHERE f.grouped_by = 'all' OR (f.grouped_by = 'node' AND u.node = f.name)
              HAVING count(*) > 0) known
        LEFT JOIN LATERAL unnest(known.served * tstzmultirange(known.span)) AS up ON true
        GROUP BY known.span) AS availability_percent
FROM (SELECT CAST(date_trunc('month', i.at AT TIME ZONE 'UTC') AS date) AS month, g.grouped_by, g.name,
             count(*) FILTER (WHERE attempt <> 'rerouted') AS calls,
             count(answer_s) AS answered,
             trunc(100.0 * count(answer_s) / nullif(count(*) FILTER (WHERE attempt NOT IN ('ringing', 'rerouted')), 0), 3) AS answer_percent,
             round(CAST(percentile_disc(0.5) WITHIN GROUP (ORDER BY answer_s) AS numeric), 1) AS answer_s_p50,
             round(CAST(percentile_disc(0.95) WITHIN GROUP (ORDER BY answer_s) AS numeric), 1) AS answer_s_p95,
             count(*) FILTER (WHERE attempt = 'abandoned') AS abandoned,
             count(*) FILTER (WHERE attempt = 'refused') AS refused,
             count(*) FILTER (WHERE attempt = 'rerouted') AS rerouted,
             count(*) FILTER (WHERE attempt = 'dropped') AS dropped,
             count(handover) AS transfers_attempted,
             count(*) FILTER (WHERE handover = 'completed') AS transfers_completed,
             trunc(100.0 * count(*) FILTER (WHERE handover = 'completed') / nullif(count(handover), 0), 3) AS transfer_percent,
             count(*) FILTER (WHERE returned) AS returns,
             round(CAST(percentile_disc(0.5) WITHIN GROUP (ORDER BY interruption_ms) AS numeric), 1) AS interruption_ms_p50,
             round(CAST(percentile_disc(0.95) WITHIN GROUP (ORDER BY interruption_ms) AS numeric), 1) AS interruption_ms_p95,
             count(*) FILTER (WHERE rescued) AS rescued
      FROM report.kpi_items i
      CROSS JOIN LATERAL (VALUES ('all', NULL), ('psap', i.psap), ('cell', i.cell), ('msc', i.msc),
                                 ('service', i.service), ('node', i.node)) AS g (grouped_by, name)
      WHERE NOT i.test
      GROUP BY 1, 2, 3) f;

-- Only auditors, verifiers and writers may use the schema, so this reaches them all, those admitted earlier too.
GRANT SELECT ON report.calls_by_id, report.legs, report.identities, report.locations, report.ecalls, report.undecodable,
    report.decoding_backlog, report.search_keys, report.stages, report.call_requests, report.attempts, report.transfer_requests,
    report.handovers, report.uptime, report.kpi_items, report.kpi TO PUBLIC;
