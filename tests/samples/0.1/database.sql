
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE SCHEMA access;

CREATE SCHEMA attestor;

CREATE SCHEMA election;

CREATE SCHEMA indexer;

CREATE SCHEMA issuer;

CREATE SCHEMA sender;

CREATE FUNCTION indexer.facts(policy bigint, wallet bytea, bound bigint) RETURNS TABLE(current_policy_epoch bigint, current_registry_epoch bigint, country_kind text, place bigint, nullifier numeric, statement_id bytea, ciphertext numeric[], age_proved boolean, country_proved boolean, proved_at bigint, expires_at bigint, policy_epoch bigint, registry_epoch bigint, revoked boolean, age_override text, age_override_epoch bigint, country_override text, country_override_epoch bigint)
    LANGUAGE sql STABLE
    AS $$
    SELECT
        (SELECT epoch FROM policy_epochs e
         WHERE e.policy_id = policy AND e.place <= bound ORDER BY e.place DESC LIMIT 1),
        (SELECT epoch FROM registry_epochs e WHERE e.place <= bound ORDER BY e.place DESC LIMIT 1),
        (SELECT country_kind FROM issuers WHERE issuer_id = (
            SELECT issuer_id FROM policy_terms t
            WHERE t.policy_id = policy AND t.place <= bound ORDER BY t.place DESC LIMIT 1)),
        pass.place, pass.nullifier, pass.statement_id, pass.ciphertext,
        pass.age_proved, pass.country_proved, pass.proved_at, pass.expires_at,
        pass.policy_epoch, pass.registry_epoch, coalesce(ban.revoked, false),
        age.value, age.policy_epoch, country.value, country.policy_epoch
    FROM (SELECT) one_row
    LEFT JOIN LATERAL (
        SELECT * FROM passes p WHERE p.policy_id = policy AND p.account = wallet AND p.place <= bound
        ORDER BY p.place DESC LIMIT 1
    ) pass ON pass.change = 'enrolled'
    LEFT JOIN LATERAL (
        SELECT b.revoked FROM bans b
        WHERE b.policy_id = policy AND b.nullifier = pass.nullifier AND b.place <= bound
        ORDER BY b.place DESC LIMIT 1
    ) ban ON true
    LEFT JOIN LATERAL (
        SELECT o.value, o.policy_epoch FROM overrides o
        WHERE o.policy_id = policy AND o.nullifier = pass.nullifier AND o.flag = 'age' AND o.place <= bound
        ORDER BY o.place DESC LIMIT 1
    ) age ON true
    LEFT JOIN LATERAL (
        SELECT o.value, o.policy_epoch FROM overrides o
        WHERE o.policy_id = policy AND o.nullifier = pass.nullifier AND o.flag = 'country' AND o.place <= bound
        ORDER BY o.place DESC LIMIT 1
    ) country ON true
$$;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE indexer.strikes (
    place bigint NOT NULL,
    statement_id bytea NOT NULL,
    struck boolean NOT NULL
);

CREATE FUNCTION indexer.is_struck(statement bytea) RETURNS boolean
    LANGUAGE sql STABLE
    RETURN COALESCE((SELECT strikes.struck FROM indexer.strikes WHERE (strikes.statement_id = is_struck.statement) ORDER BY strikes.place DESC LIMIT 1), false);

CREATE FUNCTION indexer.later(anyelement, anyelement) RETURNS anyelement
    LANGUAGE sql IMMUTABLE STRICT
    AS $_$SELECT $2$_$;

CREATE FUNCTION indexer.unless_zero(address bytea) RETURNS bytea
    LANGUAGE sql IMMUTABLE
    RETURN NULLIF(address, decode(repeat('00'::text, 20), 'hex'::text));

CREATE FUNCTION sender.announce() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    NEW.changed := TG_OP = 'UPDATE';
    PERFORM pg_notify(TG_ARGV[0], encode(NEW.account, 'hex'));
    RETURN NEW;
END
$$;

CREATE AGGREGATE indexer.latest(anyelement) (
    SFUNC = indexer.later,
    STYPE = anyelement
);

CREATE TABLE access._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);

CREATE TABLE access.api_keys (
    id bigint NOT NULL,
    name text NOT NULL,
    hash bytea NOT NULL,
    scopes text[] NOT NULL,
    requests_per_second bigint,
    gas_per_day bigint,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    revoked_at timestamp with time zone,
    CONSTRAINT api_keys_gas_per_day_check CHECK ((gas_per_day >= 0)),
    CONSTRAINT api_keys_requests_per_second_check CHECK ((requests_per_second > 0))
);

ALTER TABLE access.api_keys ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME access.api_keys_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE access.gas_charges (
    key_id bigint NOT NULL,
    day date NOT NULL,
    gas bigint NOT NULL
);

CREATE TABLE attestor._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);

CREATE TABLE attestor.allowances (
    subject bytea NOT NULL,
    used integer NOT NULL,
    resets_at timestamp with time zone NOT NULL
);

CREATE TABLE attestor.batches (
    id bigint NOT NULL,
    route text NOT NULL,
    epoch bigint NOT NULL,
    epoch_unsure boolean DEFAULT false NOT NULL,
    batch_id bytea,
    job_id bigint,
    account bytea NOT NULL,
    stage text DEFAULT 'queued'::text NOT NULL,
    tx_hash bytea,
    block_number bigint,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT batches_route_check CHECK ((route = ANY (ARRAY['stored'::text, 'rooted'::text, 'proved'::text]))),
    CONSTRAINT batches_stage_check CHECK ((stage = ANY (ARRAY['queued'::text, 'posted'::text, 'confirmed'::text, 'finalized'::text])))
);

ALTER TABLE attestor.batches ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME attestor.batches_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE attestor.circuits (
    circuit_id bytea NOT NULL,
    source text NOT NULL,
    state text NOT NULL,
    job_id bigint,
    job_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT circuits_state_check CHECK ((state = ANY (ARRAY['unsure'::text, 'open'::text, 'retired'::text])))
);

CREATE TABLE attestor.deployment (
    only_row boolean DEFAULT true NOT NULL,
    chain_id bigint NOT NULL,
    registry bytea NOT NULL,
    next_block bigint NOT NULL,
    CONSTRAINT deployment_only_row_check CHECK (only_row)
);

CREATE TABLE attestor.enrollments (
    statement_id bytea NOT NULL,
    route text,
    calldata bytea NOT NULL,
    job_id bigint,
    stage text DEFAULT 'queued'::text NOT NULL,
    tx_hash bytea,
    block_number bigint,
    failure_code text,
    failure_message text,
    attempts integer DEFAULT 0 NOT NULL,
    not_before timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT enrollments_stage_check CHECK ((stage = ANY (ARRAY['queued'::text, 'posted'::text, 'confirmed'::text, 'finalized'::text])))
);

CREATE TABLE attestor.notices (
    kind text NOT NULL,
    subject bytea NOT NULL,
    quiet_since bigint,
    job_id bigint,
    CONSTRAINT notices_kind_check CHECK ((kind = ANY (ARRAY['challenge'::text, 'strike'::text, 'retirement'::text])))
);

CREATE TABLE attestor.postings (
    id bigint NOT NULL,
    statement_id bytea NOT NULL,
    circuit_id bytea NOT NULL,
    inputs_hash bytea NOT NULL,
    route text NOT NULL,
    seen_epoch bigint NOT NULL,
    input_count integer NOT NULL,
    proof_bytes integer NOT NULL,
    batch bigint,
    "position" integer,
    attempts integer DEFAULT 0 NOT NULL,
    not_before timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT postings_route_check CHECK ((route = ANY (ARRAY['stored'::text, 'rooted'::text, 'proved'::text])))
);

ALTER TABLE attestor.postings ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME attestor.postings_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE attestor.problems (
    route text NOT NULL,
    problem text NOT NULL
);

CREATE TABLE attestor.statements (
    statement_id bytea NOT NULL,
    circuit_id bytea NOT NULL,
    inputs bytea NOT NULL,
    proof text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE attestor.strikes (
    statement_id bytea NOT NULL
);

CREATE TABLE attestor.verdict_generations (
    circuit_id bytea NOT NULL,
    generation bigint NOT NULL
);

CREATE TABLE election._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);

CREATE TABLE election.leases (
    name text NOT NULL,
    term bigint NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE indexer._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);

CREATE TABLE indexer.bans (
    place bigint NOT NULL,
    policy_id bigint NOT NULL,
    nullifier numeric NOT NULL,
    revoked boolean NOT NULL
);

CREATE TABLE indexer.batches (
    place bigint NOT NULL,
    batch_id bytea NOT NULL,
    epoch bigint NOT NULL,
    committee bigint NOT NULL,
    route text NOT NULL,
    root bytea NOT NULL,
    posted_at bigint NOT NULL,
    signers bytea[] NOT NULL,
    statement_count bigint NOT NULL
);

CREATE TABLE indexer.blocks (
    number bigint NOT NULL,
    hash bytea NOT NULL,
    "time" bigint NOT NULL
);

CREATE TABLE indexer.challenges (
    place bigint NOT NULL,
    challenge_id bytea NOT NULL,
    batch_id bytea NOT NULL,
    statement_id bytea NOT NULL,
    circuit_id bytea NOT NULL,
    inputs_hash bytea NOT NULL,
    challenger bytea NOT NULL,
    bond numeric NOT NULL,
    deadline bigint NOT NULL
);

CREATE TABLE indexer.circuits (
    place bigint NOT NULL,
    circuit_id bytea NOT NULL,
    system text NOT NULL,
    key_hash bytea NOT NULL,
    input_count bigint
);

CREATE TABLE indexer.events (
    id bigint NOT NULL,
    retracts bigint,
    live boolean DEFAULT false NOT NULL,
    place bigint,
    block_hash bytea,
    tx_hash bytea,
    contract text,
    topics bytea,
    data bytea
);

CREATE TABLE indexer.issuer_changes (
    place bigint NOT NULL,
    issuer_id bigint NOT NULL,
    owner bytea,
    pending_owner bytea,
    key jsonb,
    key_version bigint,
    revocation_root numeric,
    serials_added bigint
);

CREATE TABLE indexer.issuers (
    place bigint NOT NULL,
    issuer_id bigint NOT NULL,
    country_kind text NOT NULL
);

CREATE TABLE indexer.member_changes (
    place bigint NOT NULL,
    member bytea NOT NULL,
    active boolean,
    slashed boolean,
    stake numeric,
    joinable_at bigint,
    releasable_at bigint
);

CREATE TABLE indexer.mirror (
    only_row boolean DEFAULT true NOT NULL,
    chain_id bigint NOT NULL,
    registry bytea NOT NULL,
    eligibility bytea NOT NULL,
    anchor bigint,
    latest bigint,
    latest_hash bytea,
    latest_time bigint,
    finalized bigint,
    finalized_hash bytea,
    finalized_time bigint,
    head bigint,
    confirmed_at timestamp with time zone,
    problem_code text,
    problem text,
    CONSTRAINT mirror_only_row_check CHECK (only_row)
);

CREATE TABLE indexer.overrides (
    place bigint NOT NULL,
    policy_id bigint NOT NULL,
    nullifier numeric NOT NULL,
    flag text NOT NULL,
    value text,
    policy_epoch bigint NOT NULL
);

CREATE TABLE indexer.panel_approvals (
    place bigint NOT NULL,
    issuer_id bigint NOT NULL,
    panel jsonb NOT NULL,
    approved boolean NOT NULL
);

CREATE TABLE indexer.passes (
    place bigint NOT NULL,
    policy_id bigint NOT NULL,
    account bytea NOT NULL,
    change text NOT NULL,
    nullifier numeric NOT NULL,
    statement_id bytea,
    age_proved boolean,
    country_proved boolean,
    proved_at bigint,
    expires_at bigint,
    policy_epoch bigint,
    registry_epoch bigint,
    ciphertext numeric[]
);

CREATE TABLE indexer.payments (
    place bigint NOT NULL,
    account bytea NOT NULL,
    credited numeric NOT NULL,
    withdrawn numeric NOT NULL
);

CREATE TABLE indexer.policy_changes (
    place bigint NOT NULL,
    policy_id bigint NOT NULL,
    owner bytea,
    pending_owner bytea
);

CREATE TABLE indexer.policy_epochs (
    place bigint NOT NULL,
    policy_id bigint NOT NULL,
    epoch bigint NOT NULL,
    key_version bigint NOT NULL
);

CREATE TABLE indexer.policy_terms (
    place bigint NOT NULL,
    policy_id bigint NOT NULL,
    issuer_id bigint NOT NULL,
    min_age bigint NOT NULL,
    deny_list boolean NOT NULL,
    countries text[] NOT NULL,
    proved_only boolean NOT NULL,
    lifetime bigint NOT NULL,
    panel jsonb
);

CREATE TABLE indexer.postings (
    place bigint NOT NULL,
    ordinal bigint NOT NULL,
    statement_id bytea NOT NULL,
    circuit_id bytea NOT NULL,
    inputs_hash bytea NOT NULL,
    route text NOT NULL,
    epoch bigint NOT NULL,
    posted_at bigint NOT NULL
);

CREATE TABLE indexer.registry_changes (
    place bigint NOT NULL,
    owner bytea,
    pending_owner bytea,
    committee bigint,
    threshold bigint,
    proposed_threshold bigint,
    threshold_applicable_at bigint,
    burnt_added numeric
);

CREATE TABLE indexer.registry_epochs (
    place bigint NOT NULL,
    epoch bigint NOT NULL
);

CREATE TABLE indexer.registry_terms (
    place bigint NOT NULL,
    committee_delay bigint NOT NULL,
    challenge_period bigint NOT NULL,
    answer_period bigint NOT NULL,
    unbonding_period bigint NOT NULL,
    stake numeric NOT NULL,
    bond numeric NOT NULL
);

CREATE TABLE indexer.retirements (
    place bigint NOT NULL,
    circuit_id bytea NOT NULL
);

CREATE TABLE indexer.revoked_serials (
    place bigint NOT NULL,
    issuer_id bigint NOT NULL,
    ordinal bigint NOT NULL,
    serial numeric NOT NULL
);

CREATE TABLE indexer.rulings (
    place bigint NOT NULL,
    challenge_id bytea NOT NULL,
    status text NOT NULL,
    answerer bytea,
    reward numeric NOT NULL
);

CREATE VIEW indexer.standing AS
 SELECT mirror.only_row,
    mirror.chain_id,
    mirror.registry,
    mirror.eligibility,
    mirror.anchor,
    mirror.latest,
    mirror.latest_hash,
    mirror.latest_time,
    mirror.finalized,
    mirror.finalized_hash,
    mirror.finalized_time,
    mirror.head,
    mirror.confirmed_at,
    mirror.problem_code,
    mirror.problem,
    (EXTRACT(epoch FROM (clock_timestamp() - mirror.confirmed_at)))::double precision AS silence_secs
   FROM indexer.mirror;

CREATE TABLE issuer._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);

CREATE TABLE issuer.audit_entries (
    trail text NOT NULL,
    sequence bigint NOT NULL,
    at timestamp with time zone NOT NULL,
    actor text NOT NULL,
    action text NOT NULL,
    metadata text NOT NULL,
    restricted boolean NOT NULL,
    sealed bytea NOT NULL,
    previous_hash bytea NOT NULL,
    hash bytea NOT NULL
);

CREATE TABLE issuer.cases (
    id text NOT NULL,
    number bigint NOT NULL,
    status text NOT NULL,
    version bigint NOT NULL,
    evidence_version bigint NOT NULL,
    created_by text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    wrapped_key bytea,
    sealed bytea,
    CONSTRAINT cases_check CHECK (((status = 'ERASED'::text) = (wrapped_key IS NULL)))
);

ALTER TABLE issuer.cases ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME issuer.cases_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE issuer.credentials (
    serial text NOT NULL,
    case_id text NOT NULL,
    person_id uuid NOT NULL,
    expires date NOT NULL,
    issued_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone,
    revocation_reason text,
    posted boolean DEFAULT false NOT NULL,
    CONSTRAINT credentials_check CHECK (((revoked_at IS NULL) = (revocation_reason IS NULL)))
);

CREATE TABLE issuer.disclosures (
    id uuid NOT NULL,
    number bigint NOT NULL,
    sealed bytea NOT NULL
);

ALTER TABLE issuer.disclosures ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME issuer.disclosures_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE issuer.event_counter (
    last_id bigint NOT NULL
);

CREATE TABLE issuer.events (
    id bigint NOT NULL,
    trail text NOT NULL,
    "timestamp" timestamp with time zone NOT NULL,
    level text NOT NULL,
    stage text NOT NULL,
    message text NOT NULL,
    metadata jsonb NOT NULL,
    restricted boolean NOT NULL
);

CREATE TABLE issuer.fingerprints (
    fingerprint bytea NOT NULL,
    person_id uuid NOT NULL
);

CREATE TABLE issuer.information_requests (
    id uuid NOT NULL,
    case_id text NOT NULL
);

CREATE TABLE issuer.keyring (
    only_row boolean DEFAULT true NOT NULL,
    wrapped_root bytea NOT NULL,
    CONSTRAINT keyring_only_row_check CHECK (only_row)
);

CREATE TABLE issuer.operation_runs (
    id uuid NOT NULL,
    number bigint NOT NULL,
    case_id text NOT NULL,
    kind text NOT NULL,
    status text NOT NULL,
    outcome text NOT NULL,
    ran_at timestamp with time zone NOT NULL
);

ALTER TABLE issuer.operation_runs ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME issuer.operation_runs_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE issuer.people (
    id uuid NOT NULL,
    holder_fingerprint bytea NOT NULL,
    revoked_for_cause_at timestamp with time zone
);

CREATE TABLE issuer.readings (
    case_id text NOT NULL,
    actor text NOT NULL,
    version bigint NOT NULL,
    read_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE issuer.reports (
    id uuid NOT NULL,
    case_id text NOT NULL,
    view text NOT NULL,
    fingerprint bytea NOT NULL,
    generated_at timestamp with time zone NOT NULL,
    requested_at timestamp with time zone NOT NULL,
    sealed bytea NOT NULL
);

CREATE TABLE issuer.resume_tokens (
    case_id text NOT NULL,
    token_hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE issuer.revocation_job (
    only_row boolean DEFAULT true NOT NULL,
    job_id bigint NOT NULL,
    CONSTRAINT revocation_job_only_row_check CHECK (only_row)
);

CREATE TABLE issuer.sanctions_lists (
    name text NOT NULL,
    format integer DEFAULT 1 NOT NULL,
    version text NOT NULL,
    complete boolean NOT NULL,
    entry_count integer NOT NULL,
    imported_at timestamp with time zone NOT NULL,
    entries json NOT NULL
);

CREATE TABLE issuer.sessions (
    token_hash bytea NOT NULL,
    session_id uuid NOT NULL,
    case_id text NOT NULL,
    challenge text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE issuer.trails (
    name text NOT NULL,
    length bigint NOT NULL,
    head bytea NOT NULL,
    head_fingerprint bytea NOT NULL
);

CREATE TABLE sender._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);

CREATE TABLE sender.accounts (
    address bytea NOT NULL,
    chain_id bigint NOT NULL,
    genesis_hash bytea,
    problems jsonb DEFAULT '[]'::jsonb NOT NULL,
    reported_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE sender.attempts (
    job_id bigint NOT NULL,
    hash bytea NOT NULL,
    raw bytea NOT NULL,
    gas_limit bigint NOT NULL,
    max_fee numeric(39,0) NOT NULL,
    tip numeric(39,0)
);

CREATE TABLE sender.jobs (
    id bigint NOT NULL,
    account bytea NOT NULL,
    queue text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    target bytea,
    data bytea NOT NULL,
    value numeric(78,0) NOT NULL,
    gas_ceiling bigint,
    urgent boolean NOT NULL,
    state text DEFAULT 'waiting'::text NOT NULL,
    changed boolean DEFAULT false NOT NULL,
    nonce bigint,
    searched_to bigint,
    tx_hash bytea,
    fee numeric(78,0),
    charged_at timestamp with time zone,
    block_number bigint,
    block_hash bytea,
    gas_used bigint,
    success boolean,
    refusal_name text,
    refusal_reason text,
    refusal_data bytea,
    CONSTRAINT jobs_check CHECK (((nonce IS NULL) = (state = ANY (ARRAY['waiting'::text, 'refused'::text])))),
    CONSTRAINT jobs_check1 CHECK (((block_hash IS NOT NULL) = (state = ANY (ARRAY['mined'::text, 'confirmed'::text, 'finalized'::text])))),
    CONSTRAINT jobs_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'pending'::text, 'mined'::text, 'confirmed'::text, 'finalized'::text, 'refused'::text])))
);

ALTER TABLE sender.jobs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME sender.jobs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

INSERT INTO access._sqlx_migrations VALUES (1, 'api keys', '2026-12-20 03:14:22.615608+00', true, '\x363a86931b4ff099c8120b058cf400904ca0be302b1977aaa45fafc1adb5c669f38524b5b21e674084c71c37b7953ab5', 44017643);

INSERT INTO access.api_keys OVERRIDING SYSTEM VALUE VALUES (1, 'dev', '\xb24fd2e8b95e5fc70566d781d38e74e703b0e197dc428f850b924b8329892618', '{circuits,proofs,verify,sign,sessions,admin}', NULL, NULL, '2026-12-20 03:14:25.767912+00', NULL);

INSERT INTO attestor._sqlx_migrations VALUES (1, 'attestor', '2026-12-20 03:14:25.890674+00', true, '\xd9f8cbc55e00ccf1ad9a5463e6456277beda1304d4b145bb5596d64feee6ce43cf2a2f53261f709385928adc13b1b677', 131129016);

INSERT INTO attestor.allowances VALUES ('\xe3938d3a98611c57bc384a730a0870ba1df85d8d8544f243da7ba349c439c40b', 1, '2026-12-20 04:14:39.523743+00');
INSERT INTO attestor.allowances VALUES ('\x3dc6c97f5853118b1c7b6d575944c263a56783c7de5c4ea983b64cc52b6742ff', 1, '2026-12-21 03:14:40.143908+00');

INSERT INTO attestor.batches OVERRIDING SYSTEM VALUE VALUES (1, 'stored', 1, false, '\xc8f42288abf7ca3ff5fc23502b9a0e27d7685fea0b47c987acc621a45a3bb544', 1, '\xa0ee7a142d267c1f36714e4a8f75612f20a79720', 'finalized', '\xadb2cd54d039ac71d82058df82378715b18fae714db43c58d4d4a03b3cbee80a', 17, '2026-12-20 03:14:40.441813+00');

INSERT INTO attestor.circuits VALUES ('\xcab39304fc531e12ef88de2cc3805643b5354c4ac8a5a47d046d5f980f5f4008', '{"key":{"protocol":"groth16","curve":"bn128","nPublic":20,"vk_alpha_1":["8474053041485977532297961725102248531718738232136766958523074929891009195667","16424151791671566889880072197122142068495111759567055102705668591567093386597","1"],"vk_beta_2":[["4051005681232905283072046042430984395324705800627192084220924979760893424391","4394779832535283302365057915340509533689276881166196568516655496604180883617"],["15307330719130665424409786095903613623475204218374057477153703649116680647434","1052921012572574174685211358562693793742606060179917067731370430716692567346"],["1","0"]],"vk_gamma_2":[["10857046999023057135944570762232829481370756359578518086990519993285655852781","11559732032986387107991004021392285783925812861821192530917403151452391805634"],["8495653923123431417604973247489272438418190587263600148770280649306958101930","4082367875863433681332203403145435568316851327593401208105741076214120093531"],["1","0"]],"vk_delta_2":[["13890466646849140581386688173498861906259792823596443199670950015321420660177","16607084673789606079553668606037399253325425068625824282261953594040338332840"],["20379861256712595352969061297759337114997382621198088701781386627595053603007","18878441629390858865090014824398479670794053856060101225897477993470189175302"],["1","0"]],"IC":[["5329882345329596755676162283356362373588407133359430200052021478109790307990","4360318118300860990649626150617694453929549622565795829107284428732809674732","1"],["14186308848185426211798235931423108837498049190197925228351941584008888595392","15838901122211240244768989396673454370862228552249695815759672953522776141736","1"],["7787355973654620026434956872283657090128085745841956765166723659308388251355","11483461192377161286472416386250248142942582883245463986354608001274382640759","1"],["18294167263246987236652823971610506510553001017892635145050562748228382474442","18366819358611448082589391567240171408147719873946284024778492916596417524403","1"],["2327686870063569936361842853650027495956129441357707810783272077657983288098","8511349174728672997804717972377220776868624415298842352644983771400050860931","1"],["16267726243851961060858433394587111662608211409165013492475389385186511916911","16136810492563507810189554169974367837875406801025287730192339690724435208049","1"],["14279811700287715285887781668331427588045056187516047136338012184948127961506","10228757474814909155614896151805238051005336522764179200887294998533728990536","1"],["10394889321231586399443162077987649553864694300909070894755017337094413159146","21391092445973482420334069453088435466537033493731290783681105623041504480541","1"],["10780644226879664028599975673333515920792590975742509097438140743885646948142","13842393586234879651009192540941242285274567808839641950172872980048213910004","1"],["10314796316511112578741643076104641379609524261138514055252416053079467578416","11619407142002184353215306955622303908279940761770395011277064464367779202160","1"],["8080964804583735981556618903496854397812631139552325521438157997559055293108","18390889839240565982799682273431187969983911052637364084866550551416147027158","1"],["20406536827089802583714490782342102417768901578086000388571881307951542398387","5622497367361601027176960811241704572559560740057878088133716706404066033901","1"],["17996602445222626630499500890616050254353999961734943951668325464446287955776","21362767882795422090164108342898783539571898701716971778317839582208355471773","1"],["8986081640250469683054708797842576803125443053088720472990677302741388101173","12674815172499090453859859399092126439953761288525616151005134606139971700411","1"],["21445992919863041605544944011560379042473188633637448222057469561912604915785","8778261383498662176690654947806456060559037448186917174214842032342998430371","1"],["5161982756419474598263672906965580168494436424180887300005223570365393682342","2665769764334669357380727512461817335504753183877716004761107874981073614930","1"],["15903745079759055181925746436086298256693151109651379978329869604650692972689","12462048804762591125250996557623088643521344971699067156692755671261494217319","1"],["11923299999140671809585373482746627907000122677141389962072417677485677145097","2651070391149393464293098688048831031721841243447706304075343988875794708790","1"],["6901264990497767409476532406136745596990627711345891652147152062420534453165","10285363697029745664438668481607661793232587191950204311674728532924865672054","1"],["18981641091748690302581561445098974764282218278095297827941755892521854692755","2498509507532408125790839487638159583533185370789042715439426588248574979864","1"],["8921530912196730114261127372028490513843478331454747851299684225671841017039","1150730995837168224197151037318872843149198519735469680889632841755266917037","1"]]},"format":"snarkjs","common":null,"commitment_hash":null,"transcript":null}', 'open', NULL, NULL, '2026-12-20 03:14:39.828542+00');

INSERT INTO attestor.deployment VALUES (true, 31337, '\x5fbdb2315678afecb367f032d93f642f64180aa3', 19);

INSERT INTO attestor.enrollments VALUES ('\xc0cf9a2ea4ba9068c33448fb33ffe5b2dbd8701c065f3528639664d442e9eefb', 'stored', '\x589ba96e000000000000000000000000000000000000000000000000000000000000000117151c413db5990ea461a4bd8bae12aa6acdb395fe7bd5bc4939ff1cd0146e4e206f9d0ac89cd6db8a30af540fa3fc7341983057b5787555a824bdee07eeeff128588862df343f26c8f6b776cc26e8b42c8ddb52dd42e53b548b7f8bea447c3013ab7af9ec913cc7f13c1889d4c47dc0090bb1c112fb935914b4a678a87ca264207438e211cf4c04462e20c99c6bc22f3f94a381babf6d6de263534cba7f7fbb288183ab5602e4fbb5661ec46a7b97f8984ed2cd48387ae7553d79e407af283b0cf3a00819c201eda9492e9ae77653e964a424bd6a67c1f3db316be1c5304955001465f4789c3f9b9578f6a7e848da669ff41063151d5be1e4161f39ec200f3100000000000000000000000070997970c51812dc3a010c7d01b50e0d17dc79c80000000000000000000000000000000000000000000000000000000000000002000000000000000000000000000000000000000000000000000000006b2748170000000000000000000000000000000000000000000000000000000001326a4400000000001004800000200000080400040010000104300000000001400800000000000000000000008080000000000008000200000380000000000000000002000000000000000000000000000000000000000000000000000000000510001000000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000001000000000000000000000000000000000000000000000000000000006b4ed51720f82f90bab2cec82cd58f8621812005886df8b1355af7ca9136b5a9a702a7aa19b36bdf69e14f2bdc188f8b5b332f2b6344e54972f7cdf56b1d17c640f11003000000000000000000000000000000000000000000000000000000006b27562f00000000000000000000000000000000000000000000000000000000000002e00000000000000000000000000000000000000000000000000000000000000041ebdab6ff8868b7084dc031d8292c2b49dcb3c0fce605e51158f6201cf294cc986f19f54363446c7e9f29e7f40e1269f0708a2a31c281caef6cb00b36853685a41b00000000000000000000000000000000000000000000000000000000000000', 2, 'finalized', '\xbc0373eaef6a5ada6ef547c560ce42a615360ee5420c0bfd9bff4627a23874d8', 18, NULL, NULL, 0, '-infinity', '2026-12-20 03:14:40.143908+00');

INSERT INTO attestor.postings OVERRIDING SYSTEM VALUE VALUES (1, '\xc0cf9a2ea4ba9068c33448fb33ffe5b2dbd8701c065f3528639664d442e9eefb', '\xcab39304fc531e12ef88de2cc3805643b5354c4ac8a5a47d046d5f980f5f4008', '\x707d462f6c743c9517ca27cabb447f43b52756dd1268d0d7d8c0cf9c980d582a', 'stored', 1, 20, 1780, 1, 0, 0, '-infinity', '2026-12-20 03:14:40.143908+00');

INSERT INTO attestor.statements VALUES ('\xc0cf9a2ea4ba9068c33448fb33ffe5b2dbd8701c065f3528639664d442e9eefb', '\xcab39304fc531e12ef88de2cc3805643b5354c4ac8a5a47d046d5f980f5f4008', '\x17151c413db5990ea461a4bd8bae12aa6acdb395fe7bd5bc4939ff1cd0146e4e206f9d0ac89cd6db8a30af540fa3fc7341983057b5787555a824bdee07eeeff128588862df343f26c8f6b776cc26e8b42c8ddb52dd42e53b548b7f8bea447c3013ab7af9ec913cc7f13c1889d4c47dc0090bb1c112fb935914b4a678a87ca264207438e211cf4c04462e20c99c6bc22f3f94a381babf6d6de263534cba7f7fbb288183ab5602e4fbb5661ec46a7b97f8984ed2cd48387ae7553d79e407af283b0cf3a00819c201eda9492e9ae77653e964a424bd6a67c1f3db316be1c5304955001465f4789c3f9b9578f6a7e848da669ff41063151d5be1e4161f39ec200f3100000000000000000000000070997970c51812dc3a010c7d01b50e0d17dc79c80000000000000000000000000000000000000000000000000000000000000002000000000000000000000000000000000000000000000000000000006b2748170000000000000000000000000000000000000000000000000000000001326a4400000000001004800000200000080400040010000104300000000001400800000000000000000000008080000000000008000200000380000000000000000002000000000000000000000000000000000000000000000000000000000510001000000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000001000000000000000000000000000000000000000000000000000000006b4ed51720f82f90bab2cec82cd58f8621812005886df8b1355af7ca9136b5a9a702a7aa19b36bdf69e14f2bdc188f8b5b332f2b6344e54972f7cdf56b1d17c640f11003', '{"proof":{"pi_a":["20149798160531672472863512524358148790215110892913941102064728910345501632337","16034140760156707472761633689356031161360886291053148251539985930541690918699","1"],"pi_b":[["75884289511463011290720412697763130708274841272838507068945511043247015644","4337616311077252031489241784239488075383263408377842303917027215837785130607"],["9165258566086165961381956790223010728692803957269777922604414777921934138379","3878468865987972121673856623644390563645128676674444913175510419534455329626"],["1","0"]],"pi_c":["20707777199492074297396865408307386405198527047718800073042369059120968940359","4769657292273970846187439354973754433096414766445195348029456735959244938999","1"],"protocol":"groth16","curve":"bn128"},"public_inputs":["10440494313568471330516929331470805225654104252170473722561853563888609816142","14671215043757816152813273439821945495509729225485771164021324444659977482225","18248937788115224335261786656865631665111579254544268918804899955880159902768","8896923722153641714066628334408912419751584710881883962335143953181043368548","14679358006797770031122153986325687305581859869429437148977252413820651929531","18321345962667424557713864173978022462217023782442098654424213179577987442747","5858202517548021241485780229805456283009601576949608023987046955417129208149","36040608605332209965308870730483968848623324792021582134765280559408090929","642829559307850963015472508762062935916233390536","2","1797736471","20081220","6589249450495962246451584732400070365918646713315553174146777088","12307854812579169904324339092903686157877954153893855234","84934672","1","1","1800328471","14912517510701826456782397502209293508532352984496559832789914926273519593386","11624831349254681349211874265501493766568636170446309997333289016129576046595"]}', '2026-12-20 03:14:40.143908+00');

INSERT INTO election._sqlx_migrations VALUES (1, 'leases', '2026-12-20 03:14:22.479509+00', true, '\x6655880c48824c5439e2ca3a955163d4cafacdaaf8586b215870ff7a855e30451d3b3d7c0f71a11ddb978dc6d23cdd53', 18701997);

INSERT INTO election.leases VALUES ('sender 0xa0Ee7A142d267C1f36714E4a8F75612F20a79720', 1, '2026-12-20 03:14:54.664798+00');
INSERT INTO election.leases VALUES ('indexer', 1, '2026-12-20 03:14:55.093581+00');
INSERT INTO election.leases VALUES ('issuer revocations', 1, '2026-12-20 03:14:55.095472+00');
INSERT INTO election.leases VALUES ('attestor', 1, '2026-12-20 03:14:55.100004+00');
INSERT INTO election.leases VALUES ('sender 0x23618e81E3f5cdF7f54C3d65f7FBc0aBf5B21E8f', 1, '2026-12-20 03:14:55.100744+00');

INSERT INTO indexer._sqlx_migrations VALUES (1, 'mirror', '2026-12-20 03:14:26.819712+00', true, '\x199e93da6f445b8693d3cd6d20e53042446cc5cf593c80027858007e1738cea491328469b607e710c07f838a4ad3e17f', 237681243);

INSERT INTO indexer.batches VALUES (285212672, '\xc8f42288abf7ca3ff5fc23502b9a0e27d7685fea0b47c987acc621a45a3bb544', 1, 2, 'stored', '\x05481cdca6577de90facba1321dca9710b5369760c7e79665be80a300508db5f', 1797736480, '{"\\xa0ee7a142d267c1f36714e4a8f75612f20a79720"}', 1);

INSERT INTO indexer.blocks VALUES (0, '\xeda87b78121149dad15a2091113aab00ab4d2c958b0394366fdfdb63bd502d9f', 1797736462);
INSERT INTO indexer.blocks VALUES (1, '\xc9d90d94bd283b0c73f8e7b346ba582b0fe017dd83c4dffb57a8ca165daefcac', 1797736463);
INSERT INTO indexer.blocks VALUES (2, '\xabc3cec2a1bc2bb068bc9583bdecc580a4ee53dca0a9342abfdd16d7e56c18d6', 1797736464);
INSERT INTO indexer.blocks VALUES (3, '\xaac70b6fc49d59d4349370deabd21f8bfd5a12d85b8c267aec802a7ce0edfef1', 1797736464);
INSERT INTO indexer.blocks VALUES (4, '\x83b56a25c55e8073ba53d44180135fd58ecc8de53015b93d5f3c1ca0eb3c3e14', 1797736465);
INSERT INTO indexer.blocks VALUES (5, '\xe844e7ffe30962a33f6481139782ff3269ef064a8baac3b688a4c1eefee62216', 1797736465);
INSERT INTO indexer.blocks VALUES (6, '\xfeabefae08d358338dcbc8a1278d9f466e2a7da0caeb3b33bc85596677f52100', 1797736465);
INSERT INTO indexer.blocks VALUES (7, '\xdb01071c3032819c0239f4de15a0451747f36dfa5f95a5d4b4d15a403a835acb', 1797736466);
INSERT INTO indexer.blocks VALUES (8, '\x969e92fd0e94b1d10c90fe2a0a3500be352e2d0881abd69a353ede34b3c52071', 1797736468);
INSERT INTO indexer.blocks VALUES (9, '\x3e197253af77649fcc89b3b99f05104dcc1771e61a14ea4e9d893d2f80e1e407', 1797736470);
INSERT INTO indexer.blocks VALUES (10, '\x4109acd0a04fa77a6a0fc47e3342e4ccbcc0a40db32edbb2f06ed1650a1209ab', 1797736470);
INSERT INTO indexer.blocks VALUES (11, '\x8565461b5c8a2d8665ecf89663e5ba1987db00d8b2eeca91ac48ef4bf25d2a9d', 1797736470);
INSERT INTO indexer.blocks VALUES (12, '\x57d0ff29dfdb99699614905c7c7c6df50e71486fa39c9cd0408bc824c43a5c9f', 1797736472);
INSERT INTO indexer.blocks VALUES (13, '\x1b299eb5f27ebfeabc92de1bbdb91840cea4124c0cb0dee505d5eee046de44a8', 1797736474);
INSERT INTO indexer.blocks VALUES (14, '\xfa341ed067d6ea9da9dde4dd571517246e3bf37a5881a4fd68525e3cddfcf3d4', 1797736476);
INSERT INTO indexer.blocks VALUES (15, '\xa08544fcf86376b9474c224cfa81f06d888db2fa4c5c7cfcf8f811c4fbca9ed0', 1797736478);
INSERT INTO indexer.blocks VALUES (16, '\xc7472a6b44637d358de53e6963af9d9fa686976e0c3eee90b3e3bd965a2ba664', 1797736480);
INSERT INTO indexer.blocks VALUES (17, '\x5de424086c3c37a17c46cb6aae82f6acfb2e5a29232ddb488873401d05e820e9', 1797736480);
INSERT INTO indexer.blocks VALUES (18, '\xac9cf4ab62e2b4e85403814bc6b6ee6525ba67e585d15f24b80f5bf726aed6ed', 1797736481);
INSERT INTO indexer.blocks VALUES (19, '\x7e0268f3983cbd094755f09fca41d915d37664bce75f45354a010ebc10dd8b8a', 1797736482);
INSERT INTO indexer.blocks VALUES (20, '\x73e11ea68a6cbab094e6db6788752732a4e69c04babfe13a11d9084fb018bc1a', 1797736484);
INSERT INTO indexer.blocks VALUES (21, '\x0a5737fdbdbaec2ee2fa694e8784cf69d6a2d4f8150c33853d4af309485255c2', 1797736486);
INSERT INTO indexer.blocks VALUES (22, '\x818e11d55d2180ab8974a1f9b89b89d11f329a7ecc32a492b3ff91a6c3d9d4ae', 1797736488);

INSERT INTO indexer.circuits VALUES (50331648, '\xcab39304fc531e12ef88de2cc3805643b5354c4ac8a5a47d046d5f980f5f4008', 'groth16-bn254', '\x5bcd84d2d556e1a94d4ecb04c9d06abcc18431c6c6001788217f91003841e403', 20);

INSERT INTO indexer.events VALUES (1, NULL, true, 16777216, '\xc9d90d94bd283b0c73f8e7b346ba582b0fe017dd83c4dffb57a8ca165daefcac', '\xc2b6c84d13dc7f45963f158290c227590d4db74a772443ca0ff0f2e0d13296e3', 'registry', '\x8be0079c531659141344cd1fd0a4f28419497f9722a3daafe3b4186f6b6457e00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000f39fd6e51aad88f6f4ce6ab8827279cfffb92266', '\x');
INSERT INTO indexer.events VALUES (2, NULL, true, 16777217, '\xc9d90d94bd283b0c73f8e7b346ba582b0fe017dd83c4dffb57a8ca165daefcac', '\xc2b6c84d13dc7f45963f158290c227590d4db74a772443ca0ff0f2e0d13296e3', 'registry', '\xd0c01808800ad95fd67a888b2d8a7050623d503642c43ab9e0ef571a5ba93e75', '\x000000000000000000000000000000000000000000000000000000000000003c0000000000000000000000000000000000000000000000000000000000000e1000000000000000000000000000000000000000000000000000000000000002580000000000000000000000000000000000000000000000000000000000001c200000000000000000000000000000000000000000000000000de0b6b3a7640000000000000000000000000000000000000000000000000000002386f26fc10000');
INSERT INTO indexer.events VALUES (3, NULL, true, 16777218, '\xc9d90d94bd283b0c73f8e7b346ba582b0fe017dd83c4dffb57a8ca165daefcac', '\xc2b6c84d13dc7f45963f158290c227590d4db74a772443ca0ff0f2e0d13296e3', 'registry', '\x20c11c4252ff51f7176eb0025a02a7e2e3dc268f4b71239c10a2b3ccdc7bdc82', '\x0000000000000000000000000000000000000000000000000000000000000001');
INSERT INTO indexer.events VALUES (4, NULL, true, 16777219, '\xc9d90d94bd283b0c73f8e7b346ba582b0fe017dd83c4dffb57a8ca165daefcac', '\xc2b6c84d13dc7f45963f158290c227590d4db74a772443ca0ff0f2e0d13296e3', 'registry', '\xb235dce209634cff211fa3bc127e886f2edef654d7bfc7f4e738d6f6bfb22242000000000000000000000000a0ee7a142d267c1f36714e4a8f75612f20a79720', '\x00000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000de0b6b3a7640000');
INSERT INTO indexer.events VALUES (5, NULL, true, 16777220, '\xc9d90d94bd283b0c73f8e7b346ba582b0fe017dd83c4dffb57a8ca165daefcac', '\xc2b6c84d13dc7f45963f158290c227590d4db74a772443ca0ff0f2e0d13296e3', 'registry', '\xec0f9b57b50d4b8b450ffc8dea5a1e6262c3e41dbea29105a2d15281ad52f2ab', '\x00000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000002');
INSERT INTO indexer.events VALUES (6, NULL, true, 50331648, '\xaac70b6fc49d59d4349370deabd21f8bfd5a12d85b8c267aec802a7ce0edfef1', '\xe03a149072a7fa8f5ae0bf179dfbb7f511ef962f60cf4db07e861b143640f803', 'registry', '\xbe8262690e0d7052682a1c11aebf63347ab6062406721b197c7adfbbada85e2bcab39304fc531e12ef88de2cc3805643b5354c4ac8a5a47d046d5f980f5f4008', '\x67726f746831362d626e323534000000000000000000000000000000000000005bcd84d2d556e1a94d4ecb04c9d06abcc18431c6c6001788217f91003841e4030000000000000000000000000000000000000000000000000000000000000060000000000000000000000000000000000000000000000000000000000000003812bc24e0a0978b58c3952f477afd3de48db6d68099031d02c22d48b5d2b56e93244fbd907475a46c6760fae612ea72bdeb709db3dcae15f003fcdcd0c5904d6509b75b73db89a5c8b1f2576d3952b748b428f2b3af802c7963dd99bf903d28a108f4c9b7e49ad92c05d2c0db07a4efcac4a20e986c3debaa4fe01938f6ea73070253eea2f5d11f3c60e75cacdea11f5108f45e31976aa0f8a290a3c95dc6953221d7a4648a415accdda26f4b351c55adfebc0c106e24007b2ba5efb9e228730a198e9393920d483a7260bfb731fb5d25f1aa493335a9e71297e485b7aef312c21800deef121f1e76426a00665e5c4479674322d4f75edadd46debd5cd992f6ed090689d0585ff075ec9e99ad690c3395bc4b313370b38ef355acdadcd122975b12c85ea5db8c6deb4aab71808dcb408fe3d1e7690c43d37b4ce6cc0166fa7daa24b746de2b89d9561b58bb02f7020af7668b3e2b4d27eaca7b7c790eb77fbca81eb5b9bb395f7a976345ea8104ef3fbafdd96894997e64e3cbb7331c658cfdd129bcd1be1240be0996b626e852a368e2a85e2278d7a1e3b43a6e71ec689902062d0e97bb3c4cc4d1c2f49406830edae423791a96b4f09b4e3ec1e9ec1fbc98bf0bc89b43c7019d6b5456a6d4843a8b951d6b716a9aeea55c37aedab513cf869609a3da43d563c44d301794c1658e282c00aad95d7d13aa8644a24ece54f4ffec1f5d2a905a376453916a1fa99f5604366530cf29ca5a34deb5af661a659a33c023048016a059050aa62d6a697223c85d14de293af97777ff8993767ea3476fa811377cbec02f48b24382ca0283af56d4768806b632b94127fd54d29901daf6db196368a0dc055bccf8f3c6a1f8590e36fc8ec40d63a526bb4ec95a1ff217e677287221b9586c43433838801d9b8a0e08f69d46a2c87e89b92ab68680ffdfc0ca289b405955d3d9b5d1d02b39c96a745bfb2c703481dfc4a134dc755a2a4472b305256c908d9aadcac14e21268770ff86b9a8de5e746ab8ffc7174fc50786032212d140bf1873ef37227f0d7e5870e1441bd78e73e7d1eb734f6794bad5c8638323f734ee69f88bdb0fe734efab650ee668dee6343ab3b922f97dbc3401e38f6f23ad1c6f509fd473fdfff3eeb4b991bd338cd68a90142385c130883cc9b4a7711f921645e4c681e4fc8f6a72a936ac01d987a89280e62e13865672f786ce11a2169d4585650d4935ac2b3b80f5f2c36d4432668cce02ca29a441e22bd7a9754816fb4c820f6dfb89123283e5f0057d10c88d51fb02ec292d747bd631c69b0aea2f4aede4b48d4802b1a5e91dcb5724d79a15c81c80a26c34351f88c70b5c8d1d17d5a0debf452691013f8c8778c82105d142041ad60b55ddad0a4be28903672e1e9a84624d90718acf90c43cda8cd92993bdba69bfc528607e5338739bbb21f416cdf7c36725183900601f58667b104cc8422ccc399f791a7abd233b762f543019b059f462726dc51cb87703465b08c299083d3bbafb5f6bc9e8623e693a447011dda9fb91068472555f496aba9d41ae908b3a024210bc787a9f151c3c969ab428a8dff1155077d89affc49879c82dcb0f26ff31e631e792cb32e6cb16d024d62d1db0c721f932e3928a24eb9c96a5890fc08e96642db67a2dcf4391d3f56db30c6e38822c236122bae6c3d1f96c66c387662ad8176fe539f0ef6586b28e80ed27c9b74cd01e2e9d30014641e83033ffdc022a650da322b0d6b12d6cd05347402f3ae5ec44068ac0f04d9b0a2f7b3df32f0699d185ae6853f9726ebe9cd8119d13ddf124e7ed3a101599ce7ee56f63f0e72aaa21b04c07673dc6ae36d58e06351c05b0eff7730436bdee404ff998fc0ca767668d03e38146fb3fd9cffaed86bb2f6a007875a4fe5c80cc8a1ad9cae97a8b851445ea65bbe7d13d1430f4e27849136851e328ffa9be292129df951b3134e96151267b3843955c158e63e927b2a30b699425e60667e38b257d25fbb9e8755950935eade1dde846563181330c3fa605e4c5b00fd686448ad896fef6c658b9f23ff121a2c4f0b946b484002dcf785223293362b0256c34d7cb70adfb30e442186ba375a217ae80e8e0dc43bd5910911b8d4508c4968e7dc471a8c4fb8ff7ee38853c00c8849fca67b8b1b5b3258a671a5c5940eedba5d88dd8521e2d656a86986e43b58c37c126f29400ec2ad6ec0905dc73e201efded70a10c6599017afc42cd6b50eba787f7c7776861d9eb9f9360f41fa4180b63f5a98c558511a62f99702818db80a0db9c2f6f08f2d209063ad16bd4f3edeeca63e9d58a16fe796fcd9888dce47b252f299cb05034af773737629f73a66e065ce1f05fcebe1081129290bffe1a11f70ef49a391b7a23ff9ed9305861b345432ed4ee6600c8e6708dbfea3cef05cabdd8e0de72938c74506ef1813b9685554a77df2f5567c3675512519739e3d536da92c9f9186f05c1ef56ccf028b4a68e01e125f2d15481441671ed50de10ef40c251fa1ac58835aa5fc22ad');
INSERT INTO indexer.events VALUES (7, NULL, true, 67108864, '\x83b56a25c55e8073ba53d44180135fd58ecc8de53015b93d5f3c1ca0eb3c3e14', '\xabf28223cc0f08d07be528ae4ef0bfeaa47ca74fab6231b557269e314f1828d6', 'eligibility', '\x1cb8dc9fb801507be56f80e9cf81c299d07d04c36d7bf219a0af692cf69de013', '\x0000000000000000000000005fbdb2315678afecb367f032d93f642f64180aa3cab39304fc531e12ef88de2cc3805643b5354c4ac8a5a47d046d5f980f5f4008');
INSERT INTO indexer.events VALUES (8, NULL, true, 83886080, '\xe844e7ffe30962a33f6481139782ff3269ef064a8baac3b688a4c1eefee62216', '\xb77ea3b81987dad572bc10802f817521655c1f7033156c82d5fedde1d584ba29', 'eligibility', '\x188d1aff7c05f59ec6a2bd7532dbd21c67313a9ef4dae2bb35485b5a1b18eeef000000000000000000000000000000000000000000000000000000000000000100000000000000000000000023618e81e3f5cdf7f54c3d65f7fbc0abf5b21e8f', '\x207438e211cf4c04462e20c99c6bc22f3f94a381babf6d6de263534cba7f7fbb288183ab5602e4fbb5661ec46a7b97f8984ed2cd48387ae7553d79e407af283b00000000000000000000000000000000000000000000000000000000000000000cf3a00819c201eda9492e9ae77653e964a424bd6a67c1f3db316be1c5304955');
INSERT INTO indexer.events VALUES (9, NULL, true, 100663296, '\xfeabefae08d358338dcbc8a1278d9f466e2a7da0caeb3b33bc85596677f52100', '\x1deed460667229eec674e743cbf033477ed83c370fbad59b90c2490f5fb7d3d0', 'eligibility', '\x692975d6d42aec50e0f6ff672acde3bf011e71355ed86dd49de0a1f533950cba0000000000000000000000000000000000000000000000000000000000000001000000000000000000000000f39fd6e51aad88f6f4ce6ab8827279cfffb92266', '\x');
INSERT INTO indexer.events VALUES (10, NULL, true, 100663297, '\xfeabefae08d358338dcbc8a1278d9f466e2a7da0caeb3b33bc85596677f52100', '\x1deed460667229eec674e743cbf033477ed83c370fbad59b90c2490f5fb7d3d0', 'eligibility', '\x8f8d4d8d74d04b2efa1a1ea6fd59f813b64ef25b46db2f14d5b96ecc38027fd20000000000000000000000000000000000000000000000000000000000000001', '\x00000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000012000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000278d0000000000001004800000200000080400040010000104300000000001400800000000000000000000008080000000000008000200000380000000000000000002000000000000000000000000000000000000000000000000000000000510001000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000');
INSERT INTO indexer.events VALUES (11, NULL, true, 100663298, '\xfeabefae08d358338dcbc8a1278d9f466e2a7da0caeb3b33bc85596677f52100', '\x1deed460667229eec674e743cbf033477ed83c370fbad59b90c2490f5fb7d3d0', 'eligibility', '\xe2c33ae8b44c779e20ee8da7bc87bb0cf6cbc951a2e2f46db04284ceb1825c410000000000000000000000000000000000000000000000000000000000000001', '\x00000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000001');
INSERT INTO indexer.events VALUES (12, NULL, true, 150994944, '\x3e197253af77649fcc89b3b99f05104dcc1771e61a14ea4e9d893d2f80e1e407', '\x97f04fc1d00f2971630725f8f7b78b5d36bf68a4487691a0482b1acacb74f510', 'eligibility', '\x9e3741bf3ccc78481bbe914a363bb006f7978bf844af9ef9ca13578ac86e07080000000000000000000000000000000000000000000000000000000000000001', '\x20f82f90bab2cec82cd58f8621812005886df8b1355af7ca9136b5a9a702a7aa19b36bdf69e14f2bdc188f8b5b332f2b6344e54972f7cdf56b1d17c640f110030000000000000000000000000000000000000000000000000000000000000001');
INSERT INTO indexer.events VALUES (13, NULL, true, 184549376, '\x8565461b5c8a2d8665ecf89663e5ba1987db00d8b2eeca91ac48ef4bf25d2a9d', '\x9d96a878d59d73ce1e8cfe97905af2cef5ee689e6290a59a6c55e244083af035', 'eligibility', '\x8f8d4d8d74d04b2efa1a1ea6fd59f813b64ef25b46db2f14d5b96ecc38027fd20000000000000000000000000000000000000000000000000000000000000001', '\x00000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000012000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000278d0000000000001004800000200000080400040010000104300000000001400800000000000000000000008080000000000008000200000380000000000000000002000000000000000000000000000000000000000000000000000000000510001020f82f90bab2cec82cd58f8621812005886df8b1355af7ca9136b5a9a702a7aa19b36bdf69e14f2bdc188f8b5b332f2b6344e54972f7cdf56b1d17c640f11003');
INSERT INTO indexer.events VALUES (14, NULL, true, 184549377, '\x8565461b5c8a2d8665ecf89663e5ba1987db00d8b2eeca91ac48ef4bf25d2a9d', '\x9d96a878d59d73ce1e8cfe97905af2cef5ee689e6290a59a6c55e244083af035', 'eligibility', '\xe2c33ae8b44c779e20ee8da7bc87bb0cf6cbc951a2e2f46db04284ceb1825c410000000000000000000000000000000000000000000000000000000000000001', '\x00000000000000000000000000000000000000000000000000000000000000020000000000000000000000000000000000000000000000000000000000000001');
INSERT INTO indexer.events VALUES (15, NULL, true, 285212672, '\x5de424086c3c37a17c46cb6aae82f6acfb2e5a29232ddb488873401d05e820e9', '\xadb2cd54d039ac71d82058df82378715b18fae714db43c58d4d4a03b3cbee80a', 'registry', '\xf959f8f8183aeb095f2d8ed78c5cf47ae96e89c8b317702c5854a3753200d721c8f42288abf7ca3ff5fc23502b9a0e27d7685fea0b47c987acc621a45a3bb544', '\x00000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000002000000000000000000000000000000000000000000000000000000000000000005481cdca6577de90facba1321dca9710b5369760c7e79665be80a300508db5f000000000000000000000000000000000000000000000000000000006b27482000000000000000000000000000000000000000000000000000000000000000e000000000000000000000000000000000000000000000000000000000000001200000000000000000000000000000000000000000000000000000000000000001000000000000000000000000a0ee7a142d267c1f36714e4a8f75612f20a7972000000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000020cab39304fc531e12ef88de2cc3805643b5354c4ac8a5a47d046d5f980f5f400800000000000000000000000000000000000000000000000000000000000000400000000000000000000000000000000000000000000000000000000000000001707d462f6c743c9517ca27cabb447f43b52756dd1268d0d7d8c0cf9c980d582a');
INSERT INTO indexer.events VALUES (16, NULL, true, 301989890, '\xac9cf4ab62e2b4e85403814bc6b6ee6525ba67e585d15f24b80f5bf726aed6ed', '\xbc0373eaef6a5ada6ef547c560ce42a615360ee5420c0bfd9bff4627a23874d8', 'eligibility', '\x59a6ce66155fba852288474a357b1067e03b206264e1fd83095d19bfed8c7731000000000000000000000000000000000000000000000000000000000000000100000000000000000000000070997970c51812dc3a010c7d01b50e0d17dc79c8c0cf9a2ea4ba9068c33448fb33ffe5b2dbd8701c065f3528639664d442e9eefb', '\x17151c413db5990ea461a4bd8bae12aa6acdb395fe7bd5bc4939ff1cd0146e4e00000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000001000000000000000000000000000000000000000000000000000000006b274817000000000000000000000000000000000000000000000000000000006b4ed51700000000000000000000000000000000000000000000000000000000000000020000000000000000000000000000000000000000000000000000000000000001206f9d0ac89cd6db8a30af540fa3fc7341983057b5787555a824bdee07eeeff128588862df343f26c8f6b776cc26e8b42c8ddb52dd42e53b548b7f8bea447c3013ab7af9ec913cc7f13c1889d4c47dc0090bb1c112fb935914b4a678a87ca264');

INSERT INTO indexer.issuer_changes VALUES (83886080, 1, '\x23618e81e3f5cdf7f54c3d65f7fbc0abf5b21e8f', NULL, '{"x": "14679358006797770031122153986325687305581859869429437148977252413820651929531", "y": "18321345962667424557713864173978022462217023782442098654424213179577987442747"}', 1, 5858202517548021241485780229805456283009601576949608023987046955417129208149, NULL);

INSERT INTO indexer.issuers VALUES (83886080, 1, 'nationality');

INSERT INTO indexer.member_changes VALUES (16777219, '\xa0ee7a142d267c1f36714e4a8f75612f20a79720', true, NULL, 1000000000000000000, 0, 0);

INSERT INTO indexer.mirror VALUES (true, 31337, '\x5fbdb2315678afecb367f032d93f642f64180aa3', '\x9fe46736679d2d9a65f0992f2272de9f3c7fa6e0', 0, 22, '\x818e11d55d2180ab8974a1f9b89b89d11f329a7ecc32a492b3ff91a6c3d9d4ae', 1797736488, 18, '\xac9cf4ab62e2b4e85403814bc6b6ee6525ba67e585d15f24b80f5bf726aed6ed', 1797736481, 22, '2026-12-20 03:14:49.876182+00', NULL, NULL);

INSERT INTO indexer.panel_approvals VALUES (150994944, 1, '{"x": "14912517510701826456782397502209293508532352984496559832789914926273519593386", "y": "11624831349254681349211874265501493766568636170446309997333289016129576046595"}', true);

INSERT INTO indexer.passes VALUES (301989890, 1, '\x70997970c51812dc3a010c7d01b50e0d17dc79c8', 'enrolled', 10440494313568471330516929331470805225654104252170473722561853563888609816142, '\xc0cf9a2ea4ba9068c33448fb33ffe5b2dbd8701c065f3528639664d442e9eefb', true, true, 1797736471, 1800328471, 2, 1, '{14671215043757816152813273439821945495509729225485771164021324444659977482225,18248937788115224335261786656865631665111579254544268918804899955880159902768,8896923722153641714066628334408912419751584710881883962335143953181043368548}');

INSERT INTO indexer.policy_changes VALUES (100663296, 1, '\xf39fd6e51aad88f6f4ce6ab8827279cfffb92266', '\x0000000000000000000000000000000000000000');

INSERT INTO indexer.policy_epochs VALUES (100663298, 1, 1, 1);
INSERT INTO indexer.policy_epochs VALUES (184549377, 1, 2, 1);

INSERT INTO indexer.policy_terms VALUES (100663297, 1, 1, 18, false, '{AT,BE,BG,CY,CZ,DE,DK,EE,ES,FI,FR,GR,HR,HU,IE,IT,LT,LU,LV,MT,NL,PL,PT,RO,SE,SI,SK}', false, 2592000, NULL);
INSERT INTO indexer.policy_terms VALUES (184549376, 1, 1, 18, false, '{AT,BE,BG,CY,CZ,DE,DK,EE,ES,FI,FR,GR,HR,HU,IE,IT,LT,LU,LV,MT,NL,PL,PT,RO,SE,SI,SK}', false, 2592000, '{"x": "14912517510701826456782397502209293508532352984496559832789914926273519593386", "y": "11624831349254681349211874265501493766568636170446309997333289016129576046595"}');

INSERT INTO indexer.postings VALUES (285212672, 0, '\xc0cf9a2ea4ba9068c33448fb33ffe5b2dbd8701c065f3528639664d442e9eefb', '\xcab39304fc531e12ef88de2cc3805643b5354c4ac8a5a47d046d5f980f5f4008', '\x707d462f6c743c9517ca27cabb447f43b52756dd1268d0d7d8c0cf9c980d582a', 'stored', 1, 1797736480);

INSERT INTO indexer.registry_changes VALUES (16777216, '\xf39fd6e51aad88f6f4ce6ab8827279cfffb92266', '\x0000000000000000000000000000000000000000', NULL, NULL, NULL, NULL, NULL);
INSERT INTO indexer.registry_changes VALUES (16777219, NULL, NULL, 1, NULL, NULL, NULL, NULL);
INSERT INTO indexer.registry_changes VALUES (16777220, NULL, NULL, 2, 1, 0, 0, NULL);

INSERT INTO indexer.registry_epochs VALUES (16777218, 1);

INSERT INTO indexer.registry_terms VALUES (16777217, 60, 3600, 600, 7200, 1000000000000000000, 10000000000000000);

INSERT INTO issuer._sqlx_migrations VALUES (1, 'issuer', '2026-12-20 03:14:27.375686+00', true, '\x07161bf1689190da94e713cff4a90e3c02d26461b0d189077749d835763ac6182a34c00e4acc549401075eaa94a78acb', 160929531);

INSERT INTO issuer.audit_entries VALUES ('case/b7a6767a-70c0-48fc-a12e-bf775a91d513', 1, '2026-12-20 03:14:43.391901+00', 'backend:dev', 'case_opened', '{"status":"DRAFT"}', false, '\x', '\x0000000000000000000000000000000000000000000000000000000000000000', '\x8a50411026d73988a024181e0dd83afd4925912131185cbbf9668e5ec427c146');
INSERT INTO issuer.audit_entries VALUES ('case/b7a6767a-70c0-48fc-a12e-bf775a91d513', 2, '2026-12-20 03:14:43.391901+00', 'backend:dev', 'session_opened', '{"session_id":"d1052630-da7c-40f2-8a89-2cc37131ea84"}', false, '\x', '\x8a50411026d73988a024181e0dd83afd4925912131185cbbf9668e5ec427c146', '\x6ac7607f36a4408f206448a15dbadd398410ba67c18c417cc98e387ab7d93330');
INSERT INTO issuer.audit_entries VALUES ('case/b7a6767a-70c0-48fc-a12e-bf775a91d513', 3, '2026-12-20 03:14:45.651699+00', 'applicant:d1052630-da7c-40f2-8a89-2cc37131ea84', 'document_added', '{"document_id":"9fd7c6d1-3c6d-4af9-b903-75630e3688fa","format":"TD3"}', false, '\x', '\x6ac7607f36a4408f206448a15dbadd398410ba67c18c417cc98e387ab7d93330', '\x045413956013599bb91abe7ef6ff1ba045b80f12fa64bbc329d5f3fa8a500b1e');
INSERT INTO issuer.audit_entries VALUES ('case/b7a6767a-70c0-48fc-a12e-bf775a91d513', 4, '2026-12-20 03:14:45.651699+00', 'applicant:d1052630-da7c-40f2-8a89-2cc37131ea84', 'section_updated', '{"section":"end_user_identity","version":1}', false, '\x01bdab4e2f648217aeb5ab30307daf8a340115776fce7f86720c6d7deb00f72b159add70e5ae75ae0afd286c667e51b12e48c79b038cfe6c52bcf1323ab7c294a8ed14c1a6f16794a9dc20fd8cda3bcf157f5ed931079cfa4381d7976b959546f793c5b95356ec507476aab4f6167ce58fc643a2e68824b5faceb581cb3b19c0a2fcc3b7bae046bcc13d87830a4c8f7898f652cca2f568756a66faf21bc64687f6433ef27aa34b6feab481ae', '\x045413956013599bb91abe7ef6ff1ba045b80f12fa64bbc329d5f3fa8a500b1e', '\x4f3a71c55bf9c45b949997182b5be0c7fca1fa8e8b5b2405a9fe72ea24c2898c');
INSERT INTO issuer.audit_entries VALUES ('case/b7a6767a-70c0-48fc-a12e-bf775a91d513', 5, '2026-12-20 03:14:45.651699+00', 'applicant:d1052630-da7c-40f2-8a89-2cc37131ea84', 'status_changed', '{"from":"DRAFT","to":"DOCUMENTS_SUBMITTED"}', false, '\x', '\x4f3a71c55bf9c45b949997182b5be0c7fca1fa8e8b5b2405a9fe72ea24c2898c', '\x0ad8a7ebd927f243a18b5caf46705e2444ad46db39bb815f573e2ed02a5dd19e');

INSERT INTO issuer.cases OVERRIDING SYSTEM VALUE VALUES ('b7a6767a-70c0-48fc-a12e-bf775a91d513', 1, 'DOCUMENTS_SUBMITTED', 2, 2, 'backend:dev', '2026-12-20 03:14:43.391901+00', '2026-12-20 03:14:45.651699+00', '\x015be3239c4d24e7c038fc3c02235c9c7f0d560c61fbcf67d5935a3ecb2e367a4a84779911b10a1683724dcf4dcf0f8b45a3548f3cdf1efac09fe037ad2260ddde7b98caefa468ea36', '\x0171299d38bdc8ea368f1aa759a339c176a4fdde9928062843d3b6b4d3e1f6fbddb4a679a5436c602b031aabbb5db9d243a4c476eb5a7d245a4624c9972b9372ae31632425948fbb57a0151e49fbdffe0383a2037baef1b7032425e7644312d576191b83ede2dda893f14fbc4028e58d8d831adbdcd2fd0eda8731388826a16fdc3a99ba962dd3d6484533c95c71fc99680d1596e0ba5bd4fd97ab2f83ab0615e9f157b64acc99cf892fb8b23853db49d1e69b16b7bb8f7485711ba3be741e9fdc6ed7b097ffd612f06b1d9c27eac7f93f0f481d726d77219feb43fcd58a659af959308da250bee52728fe1700b8d3388e0b691feb4c5ba69d72b8f769687e3c74a0d1b06c78ef5899165e819c2476b405fd843347f16b5ad7a457cc59ca67ad01783e05549670e84da413b0c75790515e5a031e2be30fa4419d91930baf1cb3b166e5ed4fbd32a4851dcf6c92819477463d1d229eabd7dd0c085713ff7c21ac600edfb7791e4496e261faca9f19f3bba59b1730e87e1a2de7315a18ff82f1655a2ccdc0e2b389da9a4f1e1a6d505d93bb34cf3ca9ab62f1b2c1b87c63cbe7f9130ed54f81829f0c084a6efbe02038d5cbe6c04a9347fe911d7f9e8660efeeca0c2ecde02e6d84ea1438796e28747e33c8eb860e461d775f18995619a4d0573376010eac9381b6f01fd9456600247b49ccbbad3bd500a3bcf72b1d5cf3ac3600f310fdf3bf7a9508346b208c987353880ba00da4cd4d122a66b1dfa71600775f702d8f24f034f71ac9621d7127813c286dcc39d65954522294ba820abff6bb73f83d202e8c18eb855cfde75e063209a9774f3471740e0460e97097b13f2f5e9558a34a36a1e79520a85a3440e62b474d4d0b7ba02f8e6fc0ba3960fd6301a46a83c630eafd025167bf0af35b0b4ff55eb1dcfc746afc2686bc8ff5254d2c0af733bbaa76d6d6d2c8e1ed206453d8486a0f9fa16c1fe5c421ac0fa87c463eb710eebec38402daee409d1349b60f52ead006c5d108ddf2ad364d76ceec945742d13438211ad565cf0ba9ff05f4d5c1421289747ace6572976cc94babe024d3bc48a83c9d9c7aeed59942f32cb15074e1e5ba50460da6de336ad2c7719826d4e13e9a34ed026f90b05e8fb54c09eae13c510507a585389068e8508a74a436869ae24553b85acc21f4acd0fbb13d76056f3bcf0f51b461347fddadb1bba522937041a330c8f6cf5b7e4d3fca4896b2b5feeab99114d25c1e52df569567ba88056ae1a09649c4ed198569bc65f29f353a86a8f7fe67b4195436f55bcba0ab878ea97dbbdab8af42c6b0eac64aaaa1fa8a62e1e3243268be053d3f3d2946091acf2963c2e7b19a9d8e97065148186907dd46002a4be9ad09d1f53a5222c2164aea35a6484eb79c84e403a30c34531967ba3d50469740529ffdad40987a3bef538e511dd6f4436aa02392feda8e0d2785877338c1ab2efcab647a6dfdd874b1f4881a5c5c6c446e4231748353');

INSERT INTO issuer.event_counter VALUES (5);

INSERT INTO issuer.events VALUES (1, 'case/b7a6767a-70c0-48fc-a12e-bf775a91d513', '2026-12-20 03:14:43.391901+00', 'info', 'case', 'Case opened', '{"action": "case_opened", "status": "DRAFT", "kyc_case_id": "b7a6767a-70c0-48fc-a12e-bf775a91d513"}', false);
INSERT INTO issuer.events VALUES (2, 'case/b7a6767a-70c0-48fc-a12e-bf775a91d513', '2026-12-20 03:14:43.391901+00', 'info', 'case', 'Session opened', '{"action": "session_opened", "session_id": "d1052630-da7c-40f2-8a89-2cc37131ea84", "kyc_case_id": "b7a6767a-70c0-48fc-a12e-bf775a91d513"}', false);
INSERT INTO issuer.events VALUES (3, 'case/b7a6767a-70c0-48fc-a12e-bf775a91d513', '2026-12-20 03:14:45.651699+00', 'info', 'evidence', 'Document added', '{"action": "document_added", "format": "TD3", "document_id": "9fd7c6d1-3c6d-4af9-b903-75630e3688fa", "kyc_case_id": "b7a6767a-70c0-48fc-a12e-bf775a91d513"}', false);
INSERT INTO issuer.events VALUES (4, 'case/b7a6767a-70c0-48fc-a12e-bf775a91d513', '2026-12-20 03:14:45.651699+00', 'info', 'case', 'Section updated', '{"action": "section_updated", "section": "end_user_identity", "version": 1, "kyc_case_id": "b7a6767a-70c0-48fc-a12e-bf775a91d513"}', false);
INSERT INTO issuer.events VALUES (5, 'case/b7a6767a-70c0-48fc-a12e-bf775a91d513', '2026-12-20 03:14:45.651699+00', 'info', 'case', 'Status changed', '{"to": "DOCUMENTS_SUBMITTED", "from": "DRAFT", "action": "status_changed", "kyc_case_id": "b7a6767a-70c0-48fc-a12e-bf775a91d513"}', false);

INSERT INTO issuer.keyring VALUES (true, '\x011fdce2232b943127c09e95f6a7a8cac50a33185f56ae9dff770110a3a15ff31d8ebef1ab6375852098ae67a21d50a900357127107d7c6229d281b2a18a5add9e371b1e0052f197b9');

INSERT INTO issuer.operation_runs OVERRIDING SYSTEM VALUE VALUES ('86cb78cd-9036-4a2b-9879-12b2f36f7dba', 1, 'b7a6767a-70c0-48fc-a12e-bf775a91d513', 'extraction', 'succeeded', 'read', '2026-12-20 03:14:45.651699+00');

INSERT INTO issuer.sessions VALUES ('\x776089d87d7186239a73f9b1e4b88a0f5101f7d2645c244d514f6b56992d5742', 'd1052630-da7c-40f2-8a89-2cc37131ea84', 'b7a6767a-70c0-48fc-a12e-bf775a91d513', '0x205df330938e1c9bdc8b4fd6bdf2e9bab9be5e2a4ce121dacddaab64ef553fec', '2026-12-20 03:44:43.391901+00');

INSERT INTO issuer.trails VALUES ('case/b7a6767a-70c0-48fc-a12e-bf775a91d513', 5, '\x0ad8a7ebd927f243a18b5caf46705e2444ad46db39bb815f573e2ed02a5dd19e', '\xac21ba4e08074b8b6d2a89a332d61220477e94338f8a1fa11bbb32d64365e7d1');

INSERT INTO sender._sqlx_migrations VALUES (1, 'sender', '2026-12-20 03:14:26.358454+00', true, '\x0f47a5db69779abbaa1ebccedb64eba297265a3aeaad70cca85ebac35518e1204e3db17d2e4730a3e7dee833817dd25d', 85148900);

INSERT INTO sender.accounts VALUES ('\xa0ee7a142d267c1f36714e4a8f75612f20a79720', 31337, '\xeda87b78121149dad15a2091113aab00ab4d2c958b0394366fdfdb63bd502d9f', '[]', '2026-12-20 03:14:26.702621+00');
INSERT INTO sender.accounts VALUES ('\x23618e81e3f5cdf7f54c3d65f7fbc0abf5b21e8f', 31337, '\xeda87b78121149dad15a2091113aab00ab4d2c958b0394366fdfdb63bd502d9f', '[]', '2026-12-20 03:14:28.146921+00');

INSERT INTO sender.jobs OVERRIDING SYSTEM VALUE VALUES (1, '\xa0ee7a142d267c1f36714e4a8f75612f20a79720', 'attestor-batches', '2026-12-20 03:14:40.441813+00', '\x5fbdb2315678afecb367f032d93f642f64180aa3', '\x', 0, NULL, false, 'finalized', false, 0, 12, '\xadb2cd54d039ac71d82058df82378715b18fae714db43c58d4d4a03b3cbee80a', 116389013662380, '2026-12-20 03:14:41.035593+00', 17, '\x5de424086c3c37a17c46cb6aae82f6acfb2e5a29232ddb488873401d05e820e9', 102660, true, NULL, NULL, NULL);
INSERT INTO sender.jobs OVERRIDING SYSTEM VALUE VALUES (2, '\xa0ee7a142d267c1f36714e4a8f75612f20a79720', 'attestor-enrollments', '2026-12-20 03:14:41.222708+00', '\x9fe46736679d2d9a65f0992f2272de9f3c7fa6e0', '\x', 0, 600000, false, 'finalized', false, 1, 13, '\xbc0373eaef6a5ada6ef547c560ce42a615360ee5420c0bfd9bff4627a23874d8', 176402749075829, '2026-12-20 03:14:41.71364+00', 18, '\xac9cf4ab62e2b4e85403814bc6b6ee6525ba67e585d15f24b80f5bf726aed6ed', 157907, true, NULL, NULL, NULL);

SELECT pg_catalog.setval('access.api_keys_id_seq', 1, true);

SELECT pg_catalog.setval('attestor.batches_id_seq', 1, true);

SELECT pg_catalog.setval('attestor.postings_id_seq', 1, true);

SELECT pg_catalog.setval('issuer.cases_number_seq', 1, true);

SELECT pg_catalog.setval('issuer.disclosures_number_seq', 1, false);

SELECT pg_catalog.setval('issuer.operation_runs_number_seq', 1, true);

SELECT pg_catalog.setval('sender.jobs_id_seq', 2, true);

ALTER TABLE ONLY access._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY access.api_keys
    ADD CONSTRAINT api_keys_hash_key UNIQUE (hash);

ALTER TABLE ONLY access.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY access.gas_charges
    ADD CONSTRAINT gas_charges_pkey PRIMARY KEY (key_id, day);

ALTER TABLE ONLY attestor._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY attestor.allowances
    ADD CONSTRAINT allowances_pkey PRIMARY KEY (subject);

ALTER TABLE ONLY attestor.batches
    ADD CONSTRAINT batches_job_id_key UNIQUE (job_id);

ALTER TABLE ONLY attestor.batches
    ADD CONSTRAINT batches_pkey PRIMARY KEY (id);

ALTER TABLE ONLY attestor.circuits
    ADD CONSTRAINT circuits_pkey PRIMARY KEY (circuit_id);

ALTER TABLE ONLY attestor.deployment
    ADD CONSTRAINT deployment_pkey PRIMARY KEY (only_row);

ALTER TABLE ONLY attestor.enrollments
    ADD CONSTRAINT enrollments_job_id_key UNIQUE (job_id);

ALTER TABLE ONLY attestor.enrollments
    ADD CONSTRAINT enrollments_pkey PRIMARY KEY (statement_id);

ALTER TABLE ONLY attestor.notices
    ADD CONSTRAINT notices_pkey PRIMARY KEY (kind, subject);

ALTER TABLE ONLY attestor.postings
    ADD CONSTRAINT postings_pkey PRIMARY KEY (id);

ALTER TABLE ONLY attestor.problems
    ADD CONSTRAINT problems_pkey PRIMARY KEY (route);

ALTER TABLE ONLY attestor.statements
    ADD CONSTRAINT statements_pkey PRIMARY KEY (statement_id);

ALTER TABLE ONLY attestor.strikes
    ADD CONSTRAINT strikes_pkey PRIMARY KEY (statement_id);

ALTER TABLE ONLY attestor.verdict_generations
    ADD CONSTRAINT verdict_generations_pkey PRIMARY KEY (circuit_id);

ALTER TABLE ONLY election._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY election.leases
    ADD CONSTRAINT leases_name_term_key UNIQUE (name, term);

ALTER TABLE ONLY election.leases
    ADD CONSTRAINT leases_pkey PRIMARY KEY (name);

ALTER TABLE ONLY indexer._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY indexer.bans
    ADD CONSTRAINT bans_pkey PRIMARY KEY (policy_id, nullifier, place);

ALTER TABLE ONLY indexer.batches
    ADD CONSTRAINT batches_batch_id_key UNIQUE (batch_id);

ALTER TABLE ONLY indexer.batches
    ADD CONSTRAINT batches_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.blocks
    ADD CONSTRAINT blocks_pkey PRIMARY KEY (number);

ALTER TABLE ONLY indexer.challenges
    ADD CONSTRAINT challenges_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.circuits
    ADD CONSTRAINT circuits_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);

ALTER TABLE ONLY indexer.issuer_changes
    ADD CONSTRAINT issuer_changes_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.issuers
    ADD CONSTRAINT issuers_pkey PRIMARY KEY (issuer_id);

ALTER TABLE ONLY indexer.member_changes
    ADD CONSTRAINT member_changes_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.mirror
    ADD CONSTRAINT mirror_pkey PRIMARY KEY (only_row);

ALTER TABLE ONLY indexer.overrides
    ADD CONSTRAINT overrides_pkey PRIMARY KEY (policy_id, nullifier, flag, place);

ALTER TABLE ONLY indexer.panel_approvals
    ADD CONSTRAINT panel_approvals_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.policy_changes
    ADD CONSTRAINT policy_changes_pkey PRIMARY KEY (policy_id, place);

ALTER TABLE ONLY indexer.policy_epochs
    ADD CONSTRAINT policy_epochs_pkey PRIMARY KEY (policy_id, place);

ALTER TABLE ONLY indexer.policy_terms
    ADD CONSTRAINT policy_terms_pkey PRIMARY KEY (policy_id, place);

ALTER TABLE ONLY indexer.postings
    ADD CONSTRAINT postings_pkey PRIMARY KEY (place, ordinal);

ALTER TABLE ONLY indexer.registry_changes
    ADD CONSTRAINT registry_changes_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.registry_epochs
    ADD CONSTRAINT registry_epochs_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.registry_terms
    ADD CONSTRAINT registry_terms_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.retirements
    ADD CONSTRAINT retirements_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.revoked_serials
    ADD CONSTRAINT revoked_serials_pkey PRIMARY KEY (issuer_id, place, ordinal);

ALTER TABLE ONLY indexer.rulings
    ADD CONSTRAINT rulings_challenge_id_key UNIQUE (challenge_id);

ALTER TABLE ONLY indexer.rulings
    ADD CONSTRAINT rulings_pkey PRIMARY KEY (place);

ALTER TABLE ONLY indexer.strikes
    ADD CONSTRAINT strikes_pkey PRIMARY KEY (place);

ALTER TABLE ONLY issuer._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY issuer.audit_entries
    ADD CONSTRAINT audit_entries_pkey PRIMARY KEY (trail, sequence);

ALTER TABLE ONLY issuer.cases
    ADD CONSTRAINT cases_number_key UNIQUE (number);

ALTER TABLE ONLY issuer.cases
    ADD CONSTRAINT cases_pkey PRIMARY KEY (id);

ALTER TABLE ONLY issuer.credentials
    ADD CONSTRAINT credentials_pkey PRIMARY KEY (serial);

ALTER TABLE ONLY issuer.disclosures
    ADD CONSTRAINT disclosures_number_key UNIQUE (number);

ALTER TABLE ONLY issuer.disclosures
    ADD CONSTRAINT disclosures_pkey PRIMARY KEY (id);

ALTER TABLE ONLY issuer.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);

ALTER TABLE ONLY issuer.fingerprints
    ADD CONSTRAINT fingerprints_pkey PRIMARY KEY (fingerprint);

ALTER TABLE ONLY issuer.information_requests
    ADD CONSTRAINT information_requests_pkey PRIMARY KEY (id);

ALTER TABLE ONLY issuer.keyring
    ADD CONSTRAINT keyring_pkey PRIMARY KEY (only_row);

ALTER TABLE ONLY issuer.operation_runs
    ADD CONSTRAINT operation_runs_pkey PRIMARY KEY (id);

ALTER TABLE ONLY issuer.people
    ADD CONSTRAINT people_holder_fingerprint_key UNIQUE (holder_fingerprint);

ALTER TABLE ONLY issuer.people
    ADD CONSTRAINT people_pkey PRIMARY KEY (id);

ALTER TABLE ONLY issuer.readings
    ADD CONSTRAINT readings_pkey PRIMARY KEY (case_id, actor);

ALTER TABLE ONLY issuer.reports
    ADD CONSTRAINT reports_case_id_view_fingerprint_key UNIQUE (case_id, view, fingerprint);

ALTER TABLE ONLY issuer.reports
    ADD CONSTRAINT reports_pkey PRIMARY KEY (id);

ALTER TABLE ONLY issuer.resume_tokens
    ADD CONSTRAINT resume_tokens_pkey PRIMARY KEY (case_id);

ALTER TABLE ONLY issuer.resume_tokens
    ADD CONSTRAINT resume_tokens_token_hash_key UNIQUE (token_hash);

ALTER TABLE ONLY issuer.revocation_job
    ADD CONSTRAINT revocation_job_pkey PRIMARY KEY (only_row);

ALTER TABLE ONLY issuer.sanctions_lists
    ADD CONSTRAINT sanctions_lists_pkey PRIMARY KEY (name);

ALTER TABLE ONLY issuer.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (token_hash);

ALTER TABLE ONLY issuer.trails
    ADD CONSTRAINT trails_pkey PRIMARY KEY (name);

ALTER TABLE ONLY sender._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY sender.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (address);

ALTER TABLE ONLY sender.attempts
    ADD CONSTRAINT attempts_pkey PRIMARY KEY (job_id, hash);

ALTER TABLE ONLY sender.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);

CREATE INDEX allowances_by_end ON attestor.allowances USING btree (resets_at);

CREATE INDEX batches_adopted ON attestor.batches USING btree (id) WHERE ((job_id IS NULL) AND (stage <> 'finalized'::text));

CREATE INDEX batches_epoch_unsure ON attestor.batches USING btree (id) WHERE epoch_unsure;

CREATE INDEX batches_in_flight ON attestor.batches USING btree (route) WHERE (stage = 'queued'::text);

CREATE INDEX circuits_unsure ON attestor.circuits USING btree (created_at) WHERE (state = 'unsure'::text);

CREATE INDEX enrollments_waiting ON attestor.enrollments USING btree (created_at) WHERE ((job_id IS NULL) AND (failure_code IS NULL));

CREATE INDEX postings_batched ON attestor.postings USING btree (statement_id) WHERE (batch IS NOT NULL);

CREATE INDEX postings_of_batch ON attestor.postings USING btree (batch, "position") WHERE (batch IS NOT NULL);

CREATE INDEX postings_waiting ON attestor.postings USING btree (route, id) WHERE (batch IS NULL);

CREATE UNIQUE INDEX postings_waiting_once ON attestor.postings USING btree (statement_id, route) WHERE (batch IS NULL);

CREATE INDEX bans_place_idx ON indexer.bans USING brin (place) WITH (autosummarize='true');

CREATE INDEX batches_posted_at_idx ON indexer.batches USING btree (posted_at);

CREATE INDEX challenges_statement_id_idx ON indexer.challenges USING btree (statement_id);

CREATE UNIQUE INDEX events_place_idx ON indexer.events USING btree (place) WHERE live;

CREATE INDEX issuer_changes_issuer_id_key_version_idx ON indexer.issuer_changes USING btree (issuer_id, key_version);

CREATE INDEX issuers_place_idx ON indexer.issuers USING brin (place) WITH (autosummarize='true');

CREATE INDEX overrides_place_idx ON indexer.overrides USING brin (place) WITH (autosummarize='true');

CREATE INDEX panel_approvals_issuer_id_panel_place_idx ON indexer.panel_approvals USING btree (issuer_id, panel, place);

CREATE INDEX passes_account_idx ON indexer.passes USING btree (account);

CREATE INDEX passes_place_idx ON indexer.passes USING brin (place) WITH (autosummarize='true');

CREATE UNIQUE INDEX passes_policy_id_account_place_idx ON indexer.passes USING btree (policy_id, account, place DESC);

CREATE INDEX payments_account_idx ON indexer.payments USING btree (account);

CREATE INDEX policy_changes_place_idx ON indexer.policy_changes USING brin (place) WITH (autosummarize='true');

CREATE INDEX policy_epochs_place_idx ON indexer.policy_epochs USING brin (place) WITH (autosummarize='true');

CREATE INDEX policy_terms_place_idx ON indexer.policy_terms USING brin (place) WITH (autosummarize='true');

CREATE INDEX postings_circuit_id_place_ordinal_idx ON indexer.postings USING btree (circuit_id, place, ordinal);

CREATE INDEX postings_posted_at_idx ON indexer.postings USING btree (posted_at) WHERE (route = 'proved'::text);

CREATE INDEX postings_statement_id_idx ON indexer.postings USING btree (statement_id);

CREATE INDEX retirements_circuit_id_idx ON indexer.retirements USING btree (circuit_id);

CREATE INDEX revoked_serials_place_idx ON indexer.revoked_serials USING brin (place) WITH (autosummarize='true');

CREATE INDEX strikes_statement_id_place_idx ON indexer.strikes USING btree (statement_id, place);

CREATE INDEX cases_status_number_idx ON issuer.cases USING btree (status, number);

CREATE INDEX credentials_case_id_idx ON issuer.credentials USING btree (case_id);

CREATE INDEX credentials_person_id_idx ON issuer.credentials USING btree (person_id);

CREATE INDEX credentials_revoked_at_idx ON issuer.credentials USING btree (revoked_at) WHERE ((revoked_at IS NOT NULL) AND (NOT posted));

CREATE INDEX events_trail_id_idx ON issuer.events USING btree (trail, id);

CREATE UNIQUE INDEX one_live_credential_a_person ON issuer.credentials USING btree (person_id) WHERE (revoked_at IS NULL);

CREATE INDEX operation_runs_case_id_number_idx ON issuer.operation_runs USING btree (case_id, number);

CREATE INDEX sessions_expires_at_idx ON issuer.sessions USING btree (expires_at);

CREATE UNIQUE INDEX jobs_by_nonce ON sender.jobs USING btree (account, nonce) WHERE (nonce IS NOT NULL);

CREATE INDEX jobs_changed ON sender.jobs USING btree (queue, id) WHERE changed;

CREATE INDEX jobs_charged ON sender.jobs USING btree (account, charged_at) WHERE (charged_at IS NOT NULL);

CREATE INDEX jobs_in_blocks ON sender.jobs USING btree (account, block_number) WHERE (state = ANY (ARRAY['mined'::text, 'confirmed'::text]));

CREATE INDEX jobs_pending ON sender.jobs USING btree (account, nonce) WHERE (state = 'pending'::text);

CREATE INDEX jobs_waiting ON sender.jobs USING btree (account, urgent DESC, id) WHERE (state = 'waiting'::text);

CREATE TRIGGER changed BEFORE UPDATE ON sender.jobs FOR EACH ROW WHEN ((((old.state IS DISTINCT FROM new.state) OR (old.tx_hash IS DISTINCT FROM new.tx_hash)) OR (old.block_hash IS DISTINCT FROM new.block_hash))) EXECUTE FUNCTION sender.announce('sender_changed');

CREATE TRIGGER enqueued BEFORE INSERT ON sender.jobs FOR EACH ROW EXECUTE FUNCTION sender.announce('sender_enqueued');

ALTER TABLE ONLY access.gas_charges
    ADD CONSTRAINT gas_charges_key_id_fkey FOREIGN KEY (key_id) REFERENCES access.api_keys(id);

ALTER TABLE ONLY issuer.credentials
    ADD CONSTRAINT credentials_case_id_fkey FOREIGN KEY (case_id) REFERENCES issuer.cases(id);

ALTER TABLE ONLY issuer.credentials
    ADD CONSTRAINT credentials_person_id_fkey FOREIGN KEY (person_id) REFERENCES issuer.people(id);

ALTER TABLE ONLY issuer.fingerprints
    ADD CONSTRAINT fingerprints_person_id_fkey FOREIGN KEY (person_id) REFERENCES issuer.people(id);

ALTER TABLE ONLY issuer.information_requests
    ADD CONSTRAINT information_requests_case_id_fkey FOREIGN KEY (case_id) REFERENCES issuer.cases(id);

ALTER TABLE ONLY issuer.operation_runs
    ADD CONSTRAINT operation_runs_case_id_fkey FOREIGN KEY (case_id) REFERENCES issuer.cases(id);

ALTER TABLE ONLY issuer.readings
    ADD CONSTRAINT readings_case_id_fkey FOREIGN KEY (case_id) REFERENCES issuer.cases(id);

ALTER TABLE ONLY issuer.reports
    ADD CONSTRAINT reports_case_id_fkey FOREIGN KEY (case_id) REFERENCES issuer.cases(id);

ALTER TABLE ONLY issuer.resume_tokens
    ADD CONSTRAINT resume_tokens_case_id_fkey FOREIGN KEY (case_id) REFERENCES issuer.cases(id);

ALTER TABLE ONLY issuer.sessions
    ADD CONSTRAINT sessions_case_id_fkey FOREIGN KEY (case_id) REFERENCES issuer.cases(id);

ALTER TABLE ONLY sender.attempts
    ADD CONSTRAINT attempts_job_id_fkey FOREIGN KEY (job_id) REFERENCES sender.jobs(id) ON DELETE CASCADE;

