-- The four record tables are append-only. Each row is one link of a hash chain: (chain, seq) numbers the rows across
-- all four tables, and hash covers every column but month, which only says where the row is kept.
-- They have no CHECK or foreign key, because a record must never be refused.

CREATE SCHEMA report;

CREATE TABLE trail.session (
    chain         text COLLATE "C" NOT NULL,
    seq           bigint NOT NULL,
    month          date NOT NULL,
    node          text NOT NULL,
    at            timestamptz NOT NULL,
    call_id       uuid,
    stage         text NOT NULL,
    instance_id   text,
    imei          text COLLATE "C",
    caller        text,
    service       text,
    cell          text,
    icid          text COLLATE "C",
    geolocation   text,
    latitude      double precision,
    longitude     double precision,
    radius_m      double precision,
    civic_address text,
    psap          text,
    outcome       text,
    ended_by      text,
    reason        text,
    hash          bytea NOT NULL,
    PRIMARY KEY (chain, seq, month)
) PARTITION BY LIST (month);
CREATE INDEX ON trail.session (call_id);
CREATE INDEX ON trail.session (at) WHERE stage = 'started';
CREATE INDEX ON trail.session (imei) WHERE stage = 'started';
CREATE INDEX ON trail.session (icid) WHERE stage = 'started';
CREATE INDEX ON trail.session
    ((regexp_replace(substring(caller FROM '^(?:tel:|sips?:)?([-+0-9(). ]+)(?:[@\x3b]|$)'), '[^0-9]', '', 'g')))
    WHERE stage = 'started';

CREATE TABLE trail.transfer (
    chain        text COLLATE "C" NOT NULL,
    seq          bigint NOT NULL,
    month         date NOT NULL,
    node         text NOT NULL,
    at           timestamptz NOT NULL,
    call_id      uuid,
    transfer_id  uuid NOT NULL,
    stage        text NOT NULL,
    imei         text COLLATE "C",
    caller       text,
    icid         text COLLATE "C",
    responded_at timestamptz,
    status       integer,
    result       text,
    reason       text,
    phase        text,
    ecall        boolean,
    hash         bytea NOT NULL,
    PRIMARY KEY (chain, seq, month)
) PARTITION BY LIST (month);
CREATE INDEX ON trail.transfer (call_id);
CREATE INDEX ON trail.transfer (transfer_id);
CREATE INDEX ON trail.transfer (at) WHERE stage = 'requested';
CREATE INDEX ON trail.transfer (imei) WHERE stage = 'requested';
CREATE INDEX ON trail.transfer (icid) WHERE stage = 'requested';
CREATE INDEX ON trail.transfer
    ((regexp_replace(substring(caller FROM '^(?:tel:|sips?:)?([-+0-9(). ]+)(?:[@\x3b]|$)'), '[^0-9]', '', 'g')))
    WHERE stage = 'requested';

CREATE TABLE trail.event (
    chain   text COLLATE "C" NOT NULL,
    seq     bigint NOT NULL,
    month    date NOT NULL,
    node    text NOT NULL,
    at      timestamptz NOT NULL,
    call_id uuid,
    kind    text NOT NULL,
    detail  text NOT NULL,
    actor   text,
    since   timestamptz,
    data    bytea,
    hash    bytea NOT NULL,
    PRIMARY KEY (chain, seq, month)
) PARTITION BY LIST (month);
CREATE INDEX ON trail.event (call_id);
CREATE INDEX ON trail.event (kind, at) WHERE call_id IS NULL;

CREATE TABLE trail.message (
    chain      text COLLATE "C" NOT NULL,
    seq        bigint NOT NULL,
    month       date NOT NULL,
    node       text NOT NULL,
    at         timestamptz NOT NULL,
    call_id    uuid,
    leg        text,
    direction  text NOT NULL,
    transport  text NOT NULL,
    local      text NOT NULL,
    peer       text NOT NULL,
    first_line text NOT NULL,
    raw        bytea NOT NULL,
    hash       bytea NOT NULL,
    PRIMARY KEY (chain, seq, month)
) PARTITION BY LIST (month);
CREATE INDEX ON trail.message (call_id);
CREATE INDEX ON trail.message USING brin (at);

CREATE VIEW trail.record AS
    SELECT chain, seq, month, node, at, call_id, hash FROM trail.session
    UNION ALL SELECT chain, seq, month, node, at, call_id, hash FROM trail.transfer
    UNION ALL SELECT chain, seq, month, node, at, call_id, hash FROM trail.event
    UNION ALL SELECT chain, seq, month, node, at, call_id, hash FROM trail.message;

-- How far each chain has been stored. It moves in the transaction that stores a batch, which makes storing
-- exactly-once. It is no evidence: verification does not read it.
CREATE TABLE trail.chain_end (
    chain text PRIMARY KEY,
    seq   bigint NOT NULL,
    hash  bytea NOT NULL
);

-- The month 0001-01-01 holds what retention has spared, and the records of holds and purges.
CREATE FUNCTION trail.partition_name(parent text, first_day date) RETURNS text
LANGUAGE sql STABLE SET search_path = pg_catalog, pg_temp
RETURN parent || '_' || CASE WHEN first_day = DATE '0001-01-01' THEN 'kept' ELSE to_char(first_day, 'YYYYMM') END;

CREATE FUNCTION trail.add_month(first_day date) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    parent text;
    part   text;
BEGIN
    FOREACH parent IN ARRAY ARRAY['session', 'transfer', 'event', 'message'] LOOP
        part := trail.partition_name(parent, first_day);
        CONTINUE WHEN to_regclass('trail.' || part) IS NOT NULL;
        PERFORM pg_advisory_xact_lock(hashtext('eatf.add_month'));
        CONTINUE WHEN EXISTS (SELECT FROM pg_tables WHERE schemaname = 'trail' AND tablename = part);
        -- Attaching, unlike PARTITION OF, does not wait for auditors' queries. The high tuple target spares the cost
        -- of compressing ordinary messages.
        EXECUTE format('CREATE TABLE trail.%I (LIKE trail.%I) WITH (toast_tuple_target = 8160)', part, parent);
        EXECUTE format('ALTER TABLE trail.%I ATTACH PARTITION trail.%I FOR VALUES IN (%L)', parent, part, first_day);
        EXECUTE format('REVOKE UPDATE, DELETE, TRUNCATE ON trail.%I FROM CURRENT_USER', part);
    END LOOP;
END $$;

-- Waits for a batch of this chain that is still being committed, so that the answer is final.
CREATE FUNCTION trail.end_of(of_chain text) RETURNS TABLE (seq bigint, hash bytea)
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('eatf.chain'), hashtext(of_chain));
    RETURN QUERY SELECT e.seq, e.hash FROM trail.chain_end e WHERE e.chain = of_chain;
END $$;

-- Opens a batch: fails unless the chain ends where the writer believes.
CREATE FUNCTION trail.advance(of_chain text, from_seq bigint, to_seq bigint, to_hash bytea) RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF coalesce((SELECT e.seq FROM trail.end_of(of_chain) e), 0) <> from_seq THEN
        RAISE EXCEPTION 'chain % does not end at record %', of_chain, from_seq USING ERRCODE = 'serialization_failure';
    END IF;
    -- The journal is freed after the commit, so the commit must be durable; and a writer that vanishes must not keep
    -- its lock.
    IF current_setting('synchronous_commit') = 'off' THEN
        PERFORM set_config('synchronous_commit', 'on', true);
    END IF;
    PERFORM set_config('idle_in_transaction_session_timeout', '60s', true);
    INSERT INTO trail.chain_end VALUES (of_chain, to_seq, to_hash)
        ON CONFLICT (chain) DO UPDATE SET seq = to_seq, hash = to_hash;
    RETURN to_seq;
END $$;

-- Gives a role what its job needs: an auditor reads the views, a verifier the trail too, and a writer adds to it.
CREATE FUNCTION trail.grant_access(role_name text, job text) RETURNS void
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    tables CONSTANT text := 'trail.session, trail.transfer, trail.event, trail.message';
BEGIN
    IF job NOT IN ('auditor', 'verifier', 'writer') THEN
        RAISE EXCEPTION 'the job "%" is none of auditor, verifier and writer', job;
    END IF;
    -- Nodes that start together would otherwise collide in the catalogue.
    PERFORM pg_advisory_xact_lock(hashtext('eatf.grant_access'));
    EXECUTE format('GRANT USAGE ON SCHEMA report TO %I', role_name);
    EXECUTE format('GRANT SELECT ON ALL TABLES IN SCHEMA report TO %I', role_name);
    IF job <> 'auditor' THEN
        EXECUTE format('GRANT USAGE ON SCHEMA trail TO %I', role_name);
        EXECUTE format('GRANT SELECT ON %s, trail.record, trail.flyway_schema_history TO %I', tables, role_name);
    END IF;
    IF job = 'writer' THEN
        EXECUTE format('GRANT INSERT ON %s TO %I', tables, role_name);
        EXECUTE format('GRANT EXECUTE ON FUNCTION trail.add_month, trail.end_of, trail.advance TO %I', role_name);
    END IF;
END $$;

REVOKE ALL ON ALL FUNCTIONS IN SCHEMA trail FROM PUBLIC;
REVOKE UPDATE, DELETE, TRUNCATE ON trail.session, trail.transfer, trail.event, trail.message FROM CURRENT_USER;
SELECT trail.add_month(DATE '0001-01-01');
