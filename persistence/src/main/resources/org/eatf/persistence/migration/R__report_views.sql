-- `eatf audit verify` reads this file, and compares each view in the database with its text here.
-- A view may use only the four record tables and what is built into PostgreSQL, and holds no semicolon.

-- One join to the call's later records, and no subquery per column: that would probe every partition for every call.
-- The join says its condition twice, because PostgreSQL has no statistics for a UNION: told once, it expects a call
-- to match one record in 200, and starts parallel workers for a single look-up.
-- After a split of the cluster two nodes may each have ended a call or a transfer; the later end counts.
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
       s.instance_id, s.geolocation, s.latitude, s.longitude, s.radius_m, s.civic_address,
       regexp_replace(substring(s.caller FROM '^(?:tel:|sips?:)?([-+0-9(). ]+)(?:[@\x3b]|$)'), '[^0-9]', '', 'g')
           AS caller_digits
FROM trail.session s
LEFT JOIN (SELECT call_id, at, stage, icid, reason, psap, outcome, ended_by,
                  NULL::uuid AS transfer_id, NULL::text AS result
           FROM trail.session
           UNION ALL
           SELECT call_id, at, stage, icid, reason, NULL::text, NULL::text, NULL::text, transfer_id, result
           FROM trail.transfer) l
       ON l.call_id = s.call_id AND l.call_id IS NOT DISTINCT FROM s.call_id AND l.stage <> 'started'
WHERE s.stage = 'started'
GROUP BY s.at, s.call_id, s.node, s.imei, s.caller, s.service, s.cell, s.icid,
         s.instance_id, s.geolocation, s.latitude, s.longitude, s.radius_m, s.civic_address;

CREATE OR REPLACE VIEW report.transfers AS
SELECT r.call_id, r.imei, r.at AS requested_at,
       CASE WHEN e.result = 'completed' THEN e.at END AS completed_at,
       e.status, e.result, e.reason,
       r.transfer_id, r.node, r.caller, r.icid, e.responded_at, e.phase, e.ecall,
       regexp_replace(substring(r.caller FROM '^(?:tel:|sips?:)?([-+0-9(). ]+)(?:[@\x3b]|$)'), '[^0-9]', '', 'g')
           AS caller_digits
FROM trail.transfer r
LEFT JOIN trail.transfer e ON e.transfer_id = r.transfer_id AND e.stage = 'ended'
    AND NOT EXISTS (SELECT FROM trail.transfer l
                    WHERE l.transfer_id = e.transfer_id AND l.stage = 'ended' AND (l.at, l.hash) > (e.at, e.hash))
WHERE r.stage = 'requested';

CREATE OR REPLACE VIEW report.events AS
SELECT call_id, at, kind, detail, actor, node, chain, seq
FROM trail.event
UNION ALL
SELECT call_id, at, 'call_' || stage,
       CASE stage WHEN 'started' THEN concat('INVITE to ', service)
                  WHEN 'answered' THEN concat('answered by ', coalesce(psap, 'the PSAP'))
                  ELSE concat(outcome, ' (', ended_by, '): ', reason) END,
       NULL, node, chain, seq
FROM trail.session
UNION ALL
SELECT call_id, at, 'transfer_' || coalesce(result, stage),
       CASE stage WHEN 'requested' THEN 'INVITE to the E-STN-SR' ELSE reason END,
       NULL, node, chain, seq
FROM trail.transfer;

CREATE OR REPLACE VIEW report.messages AS
SELECT call_id, at, leg, direction, peer, first_line, raw, transport, local, node, chain, seq
FROM trail.message;

CREATE OR REPLACE VIEW report.outages AS
SELECT node, since AS down_from, at AS down_until,
       CASE kind WHEN 'service_recovered' THEN 'crashed' ELSE 'stopped' END AS cause
FROM trail.event
WHERE call_id IS NULL AND kind IN ('service_started', 'service_recovered') AND since IS NOT NULL
UNION ALL
SELECT s.node, s.at, NULL, 'stopped'
FROM trail.event s
WHERE s.call_id IS NULL AND s.kind = 'service_stopped'
  AND NOT EXISTS (SELECT FROM trail.event l
                  WHERE l.call_id IS NULL AND l.kind IN ('service_started', 'service_recovered')
                    AND l.node = s.node AND l.at > s.at);

CREATE OR REPLACE VIEW report.gaps AS
SELECT node, since AS gap_from, at AS gap_until, detail
FROM trail.event
WHERE call_id IS NULL AND kind = 'gap';

CREATE OR REPLACE VIEW report.holds AS
SELECT h.call_id, h.at AS placed_at, h.actor AS placed_by, h.detail AS reason
FROM trail.event h
WHERE h.month = DATE '0001-01-01' AND h.kind = 'hold_placed'
  AND NOT EXISTS (SELECT FROM trail.event l
                  WHERE l.call_id = h.call_id AND l.kind = 'hold_released' AND l.at > h.at);
