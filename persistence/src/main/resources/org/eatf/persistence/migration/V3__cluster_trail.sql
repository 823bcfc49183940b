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
