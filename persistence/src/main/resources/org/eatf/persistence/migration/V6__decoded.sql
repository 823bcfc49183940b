-- What has been decoded from each message: its n-th finding is the row (chain, seq, n). These rows are in no chain.
-- Verification decodes the messages again, and compares.
CREATE TABLE trail.decoded (
    chain     text COLLATE "C" NOT NULL,
    seq       bigint NOT NULL,
    month     date NOT NULL,
    n         integer NOT NULL,
    at        timestamptz NOT NULL,
    call_id   uuid,
    leg       text,
    cseq      bigint NOT NULL,
    kind      text NOT NULL,
    key       text COLLATE "C",
    value     text,
    shape     text,
    latitude  double precision,
    longitude double precision,
    radius_m  double precision,
    status    integer,
    version   integer,
    occupants integer,
    asserted  boolean,
    automatic boolean,
    test      boolean
) PARTITION BY LIST (month);
CREATE INDEX ON trail.decoded (call_id);
CREATE INDEX ON trail.decoded (key, at) WHERE key IS NOT NULL;
CREATE INDEX ON trail.decoded (reverse(key)) WHERE kind = 'number';
-- What follows the country code of E.164.
CREATE INDEX ON trail.decoded
    (substr(key, CASE WHEN key ~ '^[17]' THEN 2 WHEN key ~ '^(2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58])' THEN 3 ELSE 4 END))
    WHERE kind = 'number';
-- The few rows of a call that report.calls reads. The list is the views' own, or the planner would not use the index.
CREATE INDEX ON trail.decoded (call_id)
    WHERE kind IN ('started', 'answered', 'requested', 'ended', 'pidf', 'msd', 'undecodable');
CREATE TABLE trail.decoded_kept PARTITION OF trail.decoded FOR VALUES IN (DATE '0001-01-01');

-- The stretches of each chain that have been decoded. A node of release 0.1.0 stores records, and decodes none.
CREATE TABLE trail.decoded_range (
    chain       text COLLATE "C" NOT NULL,
    after_seq   bigint NOT NULL,
    through_seq bigint NOT NULL,
    version     integer NOT NULL,
    PRIMARY KEY (chain, after_seq)
);

CREATE INDEX ON trail.session (at) INCLUDE (call_id, outcome) WHERE stage = 'ended';
CREATE INDEX ON trail.session (lower(caller)) WHERE stage = 'started' AND caller !~ '^[+]?[0-9]+$';
CREATE INDEX ON trail.session (lower(left(psap, 512)), at) WHERE stage = 'answered';
CREATE INDEX ON trail.session (call_id) WHERE stage = 'started' AND (imei LIKE '00101000%' OR service ILIKE 'urn:service:test.%');

-- Adds all that a stretch of a chain holds, unless some of it has been decoded already.
CREATE FUNCTION trail.add_decoded(of_chain text, from_seq bigint, to_seq bigint, decoder integer, findings text[])
RETURNS boolean LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    given     CONSTANT trail.decoded[] := findings;
    first_day date;
    part      text;
BEGIN
    IF NOT EXISTS (SELECT FROM pg_roles r WHERE pg_has_role(session_user, r.oid, 'MEMBER')
                   AND has_table_privilege(r.oid, 'trail.event', 'INSERT')) THEN
        RAISE EXCEPTION 'permission denied for function add_decoded' USING ERRCODE = 'insufficient_privilege';
    END IF;
    IF to_seq > coalesce((SELECT e.seq FROM trail.end_of(of_chain) e), 0) OR EXISTS (
            SELECT FROM trail.decoded_range r WHERE r.chain = of_chain AND r.after_seq < to_seq AND r.through_seq > from_seq) THEN
        RETURN false;
    END IF;
    FOR first_day IN SELECT DISTINCT month FROM unnest(given) LOOP
        part := trail.partition_name('decoded', first_day);
        CONTINUE WHEN to_regclass('trail.' || part) IS NOT NULL;
        PERFORM pg_advisory_xact_lock(hashtext('eatf.add_month'));
        CONTINUE WHEN EXISTS (SELECT FROM pg_tables WHERE schemaname = 'trail' AND tablename = part);
        EXECUTE format('CREATE TABLE trail.%I (LIKE trail.decoded)', part);
        EXECUTE format('ALTER TABLE trail.decoded ATTACH PARTITION trail.%I FOR VALUES IN (%L)', part, first_day);
    END LOOP;
    INSERT INTO trail.decoded SELECT * FROM unnest(given);
    IF EXISTS (SELECT FROM trail.decoded_range r WHERE r.chain = of_chain AND r.through_seq = from_seq AND r.version = decoder) THEN
        UPDATE trail.decoded_range SET through_seq = to_seq WHERE chain = of_chain AND through_seq = from_seq;
    ELSE
        INSERT INTO trail.decoded_range VALUES (of_chain, from_seq, to_seq, decoder);
    END IF;
    RETURN true;
END $$;

-- For a purge, once it has moved the messages that it spares: what was decoded goes with its message.
CREATE FUNCTION trail.purge_decoded(first_day date) RETURNS void
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    part text;
BEGIN
    DELETE FROM trail.decoded_kept d WHERE NOT EXISTS (SELECT FROM trail.message_kept m WHERE (m.chain, m.seq) = (d.chain, d.seq));
    UPDATE trail.decoded d SET month = DATE '0001-01-01' FROM trail.message_kept m
    WHERE (m.call_id, m.chain, m.seq) = (d.call_id, d.chain, d.seq) AND d.month > DATE '0001-01-01' AND d.month < first_day;
    FOR part IN SELECT c.relname FROM pg_inherits i JOIN pg_class c ON c.oid = i.inhrelid
                WHERE i.inhparent = 'trail.decoded'::regclass AND c.relname ~ '_[0-9]{6}$'
                  AND right(c.relname, 6) < to_char(first_day, 'YYYYMM') LOOP
        EXECUTE format('DROP TABLE trail.%I', part);
    END LOOP;
END $$;

-- Only verifiers and writers may use the schema, so this reaches them all, those admitted earlier too.
GRANT SELECT ON trail.decoded, trail.decoded_range TO PUBLIC;
REVOKE ALL ON FUNCTION trail.purge_decoded FROM PUBLIC;
