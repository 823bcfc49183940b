-- What ties a held call to the index of a stretch, and so to its time stamp, after a purge has dropped the records
-- around it. It holds hashes only, and counts only if it leads to the signed index. A purge adds and deletes the rows.
CREATE TABLE trail.kept_proof (
    call_id     uuid NOT NULL,
    chain       text COLLATE "C" NOT NULL,
    through_seq bigint NOT NULL,
    previous    text NOT NULL,
    path        text NOT NULL,
    other       text,
    PRIMARY KEY (call_id, chain, through_seq)
);

-- Only verifiers and writers may use the schema.
GRANT SELECT ON trail.kept_proof TO PUBLIC;
