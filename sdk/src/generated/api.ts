// Made by sdk/scripts/generate.js. Do not edit.

export interface paths {
    "/api/v1/accounts/{address}/passes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A wallet's passes, by policy */
        get: operations["list_account_passes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/batches": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Batches, newest first */
        get: operations["list_batches"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/batches/{batch_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A batch, and who signed it */
        get: operations["get_batch"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/batches/{batch_id}/statements/{statement_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The evidence that a batch carried a statement, for a challenge */
        get: operations["get_batch_evidence"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/challenges": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Challenges, newest first */
        get: operations["list_challenges"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/circuits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Circuits, in order of registration */
        get: operations["list_circuits"];
        put?: never;
        /** Registers a verification key, here and in the registry. It may be repeated. */
        post: operations["register_circuit"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/circuits/{circuit_id}/key": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The key as it was registered, so that anyone can check a proof against it. */
        get: operations["get_circuit_key"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/committee": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The registry's epoch, owner, terms and members */
        get: operations["get_committee"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/committee/circuits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Gives a member the key of a circuit that the registry knows only by its hash. */
        post: operations["share_circuit"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/committee/signatures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Verifies every proof of a batch, keeps them, and signs it. */
        post: operations["sign_batch"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/deployment": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The chain, contracts, services and proving files of this deployment */
        get: operations["get_deployment"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/disclosures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List disclosures, newest first */
        get: operations["list_disclosures"];
        put?: never;
        /** Open a disclosure of one pass, whose ciphertext and panel key are read from the chain */
        post: operations["open_disclosure"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/disclosures/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a disclosure */
        get: operations["get_disclosure"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/disclosures/{id}/audit-trail": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read and verify a disclosure's audit trail (compliance) */
        get: operations["get_disclosure_audit_trail"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/disclosures/{id}/identifications": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Combine enough partials into the serial, and find its case */
        post: operations["identify_disclosure"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/disclosures/{id}/partials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Check and keep one member's partial decryption */
        post: operations["add_disclosure_partial"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/disclosures/{id}/revocations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Revoke the present credential of the person who was identified
         * @description The pass itself runs until it expires, unless its policy's owner revokes it.
         */
        post: operations["revoke_disclosed_credential"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/enrollments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Attests an eligibility proof and enrols its wallet, at the operator's expense.
         * @description It waits up to 30 seconds for the pass, unless `wait` says otherwise, and may be repeated.
         */
        post: operations["submit_enrollment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/enrollments/{statement_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What became of a relayed enrolment. */
        get: operations["get_enrollment"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Both contracts' events, in order
         * @description A reorg appears as `retracted` events, newest first, and then the events of the new blocks.
         */
        get: operations["list_chain_events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/information-request-drafts/{id}/approvals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Approve a draft (reviewer) */
        post: operations["approve_information_request"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/information-request-drafts/{id}/send": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Show an approved draft to the applicant (staff) */
        post: operations["send_information_request"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/information-requests/{id}/answers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Answer a request (the applicant) */
        post: operations["answer_information_request"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/issuer": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What a client must know before anyone signs in */
        get: operations["get_issuer"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/issuers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Issuers, by id */
        get: operations["list_issuers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/issuers/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** An issuer's key, owner and revocation root */
        get: operations["get_registered_issuer"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/issuers/{id}/panels": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The disclosure panels that an issuer approves */
        get: operations["list_issuer_panels"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/issuers/{id}/revocations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The serials that an issuer has revoked
         * @description The list can grow between pages: read to the end, and use the last page's root.
         */
        get: operations["list_issuer_revocations"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List cases, newest first (staff) */
        get: operations["list_kyc_cases"];
        put?: never;
        /** Open a case (staff) */
        post: operations["create_kyc_case"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a case (its applicant, or staff) */
        get: operations["get_kyc_case"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/audit-trail": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read and verify a case's audit trail (staff) */
        get: operations["get_kyc_audit_trail"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/consent-requests": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Get the presentation to sign (the applicant) */
        post: operations["request_kyc_consent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/consents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Consent with a signed presentation (the applicant) */
        post: operations["give_kyc_consent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/credential": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Fetch the credential of an approved case (the applicant) */
        post: operations["release_credential"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/decision-proposals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Recommend an outcome; this decides nothing (staff) */
        post: operations["propose_decision"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/documents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Read a passport or identity card, and fill in the identity (its applicant, or staff) */
        post: operations["add_kyc_document"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/erasures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Erase a case for good (compliance)
         * @description Destroys its key and revokes its credential. Its audit trail still verifies.
         */
        post: operations["erase_kyc_case"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/holder-replacements": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Move a person who lost their secret to the one in this approved case (compliance)
         * @description The old credential is revoked now. The new one can be fetched after the waiting time.
         */
        post: operations["replace_holder"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/information-request-drafts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Draft a request for more information (staff) */
        post: operations["draft_information_request"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/namesake-rulings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Rule that the applicant is not the known person of the same name and birth date (compliance) */
        post: operations["rule_namesake"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/operation-runs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a case's screenings, extractions and issuances (staff) */
        get: operations["list_operation_runs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/reports/end-user-v1": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make a report, or get the snapshot that already says the same
         * @description `user_safe` is open to the applicant, `provider_export` to staff, and `compliance` to that role.
         */
        post: operations["generate_kyc_report"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/reports/latest": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The snapshot of a view that was last asked for */
        get: operations["get_latest_kyc_report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/reports/{snapshot_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** One snapshot */
        get: operations["get_kyc_report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/review-decisions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Decide a case (reviewer)
         * @description An approval is refused with 409 if the evidence has changed since the reviewer read the case, or
         *     if screening now finds a match that the case did not show. A rejection revokes the case's credential.
         */
        post: operations["decide_kyc_case"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/revocations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Revoke the person's credential, and suspend the case (compliance) */
        post: operations["revoke_credential"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/screenings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Screen a case's names, and keep the result in it (staff) */
        post: operations["screen_kyc_case"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-cases/{id}/sections/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Edit a section
         * @description The applicant may edit `end_user_identity`. `decision` needs the reviewer role, and
         *     `restricted_compliance_notes` the compliance role. A change of identity ends an approval.
         */
        patch: operations["patch_kyc_section"];
        trace?: never;
    };
    "/api/v1/kyc-report-schemas/end-user-kyc-report/v1.0.0": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The JSON Schema of a report */
        get: operations["get_kyc_report_schema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-report-schemas/end-user-kyc-report/v1.0.0/allowed-values": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The values that a report's enumerations take, and the sections of each view */
        get: operations["get_kyc_report_allowed_values"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc-sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Open an applicant's session
         * @description Needs an API key with the `sessions` scope, unless the issuer allows public sessions.
         */
        post: operations["open_kyc_session"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/kyc/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Screen a name against the sanctions lists (staff) */
        get: operations["search_sanctions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/policies": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Policies, by id */
        get: operations["list_policies"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/policies/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A policy's terms, owner and epoch */
        get: operations["get_policy"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/policies/{id}/eligibility": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Whether each of up to 1,000 wallets is eligible, at one block */
        post: operations["get_eligibility_of_many"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/policies/{id}/eligibility/{address}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Whether a wallet is eligible under a policy
         * @description Equals the contract's answer at `block`, but that expiry is judged at the later of that block's
         *     time and the clock. A wallet with no pass is a 200.
         */
        get: operations["get_eligibility"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/policies/{id}/passes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A policy's passes, by address */
        get: operations["list_policy_passes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/policies/{id}/passes/{address}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A wallet's pass under a policy */
        get: operations["get_pass"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/policies/{id}/passes/{address}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A wallet's enrolments and endings under a policy, newest first
         * @description It outlives the pass, so a panel finds a ciphertext here after a burn or a move.
         */
        get: operations["get_pass_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/proofs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Verifies a proof, and queues its statement for the registry. */
        post: operations["submit_proof"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/proofs/batch": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Submits up to 1,000 proofs. Each is accepted or refused by itself. */
        post: operations["submit_proofs"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/proofs/{statement_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The status of a submitted statement, with its proof. */
        get: operations["get_proof"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/proofs/{statement_id}/evidence": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The proof of any statement that this member accepted or signed. */
        get: operations["get_proof_evidence"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/provider-webhooks/{provider}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Receive an outside provider's result
         * @description Signed as Standard Webhooks specifies. A repeated `webhook-id` is acknowledged and ignored.
         */
        post: operations["receive_provider_result"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sponsorship": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The policies whose enrolments this attestor pays for. */
        get: operations["get_sponsorship"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/staff/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whose staff token this is, and its roles */
        get: operations["get_staff_member"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/statements": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Statements, newest first, each as often as it was posted */
        get: operations["list_statements"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/statements/{statement_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What the registry says of a statement, and its Merkle path if it is rooted */
        get: operations["get_statement"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/stats/daily": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Statements a day by route, oldest first */
        get: operations["get_daily_stats"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The mirror's block and lag, also while the other routes answer 503 */
        get: operations["get_indexer_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/verify": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Verifies a proof, and keeps and posts nothing. */
        post: operations["verify_proof"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/workflow/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Follow what happens to cases (staff) */
        get: operations["list_workflow_events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/healthz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether the process runs. */
        get: operations["get_liveness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Metrics in Prometheus's text format. */
        get: operations["get_metrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/readyz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether every role can do its work. A 503 names what is wrong, and lists `details.checks`. */
        get: operations["get_readiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        Address: string;
        ApprovedPanelPage: {
            next_cursor?: string | null;
            panels: components["schemas"]["IndexedPoint"][];
        };
        /** @description One link of a trail. */
        AuditEntry: {
            action: string;
            actor: string;
            /** @description Null when there are none, when the caller may not see them, and after erasure. */
            details?: {
                [key: string]: unknown;
            } | null;
            /** @description SHA-256 of the encrypted details. */
            details_hash: string;
            hash: string;
            metadata: {
                [key: string]: unknown;
            };
            previous_hash: string;
            /** @description Whether it is for compliance alone. Others see only its place in the chain. */
            restricted: boolean;
            /**
             * Format: int64
             * @description Counts from 1 without a gap.
             */
            sequence: number;
            /** Format: date-time */
            timestamp: string;
        };
        /** @description A page of a trail, and the verdict on all of it. */
        AuditTrail: {
            entries: components["schemas"]["AuditEntry"][];
            head: string;
            /** Format: int64 */
            length: number;
            /** @description The name that every hash includes. */
            trail: string;
            /** @description Every link fits the one before it, and the last is the one that the issuer's key vouches for. */
            verified: boolean;
        };
        BatchPage: {
            batches: components["schemas"]["IndexedBatch"][];
            next_cursor?: string | null;
        };
        BatchSignature: {
            /** @description 65 bytes as 0x hex: r, s and v. */
            signature: string;
            /** @description The member's address. */
            signer: string;
        };
        /** @description 32 bytes as 0x hex. */
        Bytes32: string;
        /** @enum {string} */
        CasePriority: "LOW" | "NORMAL" | "HIGH" | "URGENT";
        /** @enum {string} */
        CaseStatus: "DRAFT" | "DOCUMENTS_SUBMITTED" | "EXTRACTION_IN_PROGRESS" | "EXTRACTION_FAILED" | "PENDING" | "PENDING_REVIEW" | "WAITING_FOR_CUSTOMER" | "ESCALATED" | "SUSPENDED" | "APPROVED" | "REJECTED" | "ERASED";
        ChainEventPage: {
            events: components["schemas"]["IndexedEvent"][];
            /** Format: int64 */
            next_after_id: number;
        };
        /** @description What the registry's `challenge` takes. */
        ChallengeEvidence: {
            circuit_id: components["schemas"]["IndexedHash"];
            /** Format: int64 */
            epoch: number;
            inputs_hash: components["schemas"]["IndexedHash"];
            path: components["schemas"]["IndexedHash"][];
            route: components["schemas"]["IndexedRoute"];
            signers: components["schemas"]["IndexedAddress"][];
        };
        ChallengePage: {
            challenges: components["schemas"]["IndexedChallenge"][];
            next_cursor?: string | null;
        };
        /** @description A verification key, with what its file does not record. */
        CircuitKey: {
            /** @description How gnark hashes commitments: default, keccak256 or sha256. */
            commitment_hash?: string | null;
            /** @description Plonky2's common circuit data, as a file. */
            common?: unknown;
            /** @description Overrides detection: snarkjs, gnark-json, gnark-bin, arkworks, sp1, risc0, halo2-kzg or plonky2. */
            format?: string | null;
            /** @description The key file: JSON as it is, or a binary file as a 0x hex string. */
            key: unknown;
            /** @description The transcript's hash: keccak or poseidon. */
            transcript?: string | null;
        };
        CircuitPage: {
            circuits: components["schemas"]["IndexedCircuit"][];
            next_cursor?: string | null;
        };
        /** @description A verifiable presentation that carries no credential, only the applicant's consent. */
        ConsentPresentation: {
            "@context": string[];
            /** @description The DID that signs. */
            holder: string;
            holderCommitment: string;
            proof: components["schemas"]["ConsentProof"];
            statement: string;
            type: string[];
        };
        /** @description Binds a presentation to a session (`challenge`) and to the issuer (`domain`). */
        ConsentProof: {
            "@context"?: string[] | null;
            challenge: string;
            created: string;
            cryptosuite?: string | null;
            domain: string;
            proofPurpose: string;
            /** @description The signature: 0x hex for did:pkh, `z` and base58btc for did:key. */
            proofValue?: string | null;
            type: string;
            verificationMethod: string;
        };
        /** @description A presentation that lacks only its signature, and what to sign. */
        ConsentToSign: {
            /** @description Show this to the applicant. */
            advice: string;
            presentation: components["schemas"]["ConsentPresentation"];
            /** @description For did:key: the bytes to sign with Ed25519, as 0x hex. */
            signing_input?: string | null;
            /** @description For did:pkh: the argument of `eth_signTypedData_v4`. */
            typed_data?: {
                [key: string]: unknown;
            } | null;
        };
        /** @description What the issuer remembers of a credential. */
        CredentialRecord: {
            /** Format: date */
            expires: string;
            /** Format: date-time */
            issued_at: string;
            revocation?: components["schemas"]["CredentialRevocation"] | null;
            serial: string;
            status: components["schemas"]["CredentialStatus"];
        };
        CredentialRevocation: {
            reason?: components["schemas"]["RevocationReason"] | null;
            /** Format: date-time */
            requested_at: string;
            status: components["schemas"]["RevocationStatus"];
        };
        /** @enum {string} */
        CredentialStatus: "live" | "expired" | "revoked";
        DailyStats: {
            days: components["schemas"]["IndexedDay"][];
        };
        DecisionProposal: {
            concerns: components["schemas"]["ReviewConcern"][];
            /** Format: uuid */
            proposal_id: string;
            /** Format: date-time */
            proposed_at: string;
            proposed_by: string;
            rationale: string;
            recommended_outcome: components["schemas"]["ReviewOutcome"];
        };
        /** @description A deployment. URLs may be relative to this listener; an empty one is the listener itself. */
        Deployment: {
            attestor_url?: string | null;
            /** Format: int64 */
            chain_id: number;
            circuit: components["schemas"]["ProvingFiles"];
            /** @description The eligibility circuit. */
            circuit_id: string;
            /** @description Whether this is a throw-away stack. */
            development: boolean;
            eligibility: components["schemas"]["Address"];
            indexer_url?: string | null;
            issuer_url?: string | null;
            /**
             * Format: int64
             * @description The policy to offer first.
             */
            policy_id?: number | null;
            registry: components["schemas"]["Address"];
            /** @description A node that anyone may use. */
            rpc_url?: string | null;
            /**
             * Format: int64
             * @description The block in which the contracts were deployed.
             */
            start_block: number;
        };
        Disclosure: {
            account: components["schemas"]["Address"];
            /** @description The ephemeral point and the masked serial, as the chain logged them. */
            ciphertext: string[];
            /** Format: uuid */
            id: string;
            /** @description Null until identified, and afterwards if the credential was issued outside this service. */
            kyc_case_id?: string | null;
            legal_basis: components["schemas"]["KycProse"];
            /** Format: int32 */
            members: number;
            members_answered: number[];
            panel_fingerprint: string;
            /** Format: int64 */
            policy_id: number;
            /** Format: date-time */
            requested_at: string;
            requested_by: string;
            serial?: string | null;
            statement_id: string;
            status: components["schemas"]["DisclosureStatus"];
            /** Format: int32 */
            threshold: number;
            tx_hash: string;
        };
        DisclosurePage: {
            disclosures: components["schemas"]["Disclosure"][];
            next_cursor?: string | null;
        };
        /** @enum {string} */
        DisclosureStatus: "collecting" | "ready" | "identified" | "revoked";
        EndUserReport: {
            case: components["schemas"]["KycCase"];
            schema_name: string;
            schema_version: string;
            view: components["schemas"]["ReportView"];
        };
        /** @description The pass as this enrolment made it. Whether it holds now is for the contract or the indexer to say. */
        EnrolledPass: {
            age_proved: boolean;
            country_proved: boolean;
            /** Format: date-time */
            expires_at?: string | null;
            /** Format: int64 */
            policy_epoch: number;
            token_id: string;
        };
        EnrollmentFailure: {
            /** @description The name of the contract's error. */
            code: string;
            message: string;
        };
        EnrollmentReport: {
            /** Format: int64 */
            block_number?: number | null;
            failure?: components["schemas"]["EnrollmentFailure"] | null;
            pass?: components["schemas"]["EnrolledPass"] | null;
            policy_id: string;
            statement_id: components["schemas"]["Bytes32"];
            status: components["schemas"]["EnrollmentStatus"];
            tx_hash?: components["schemas"]["Bytes32"] | null;
            wallet: string;
        };
        EnrollmentRequest: {
            /** @description The deadline of the wallet's consent as it was signed, in Unix seconds. */
            deadline: components["schemas"]["Uint256"];
            policy_id: components["schemas"]["Uint256"];
            proof: unknown;
            public_inputs?: unknown;
            /** @description The wallet's EIP-712 consent, as 0x hex. */
            signature: string;
        };
        /** @enum {string} */
        EnrollmentStatus: "queued" | "posted" | "confirmed" | "finalized" | "failed";
        /** @description An error as clients see it. */
        ErrorBody: {
            /**
             * @description `validation`, `authentication`, `authorization`, `not_found`, `conflict`, `rate_limit`,
             *     `unavailable` or `internal`.
             */
            category: string;
            /** @description A stable name for the cause, such as `invalid_proof`. */
            code: string;
            /** @description `field` names the part of the request at fault, where there is one. */
            details: {
                [key: string]: unknown;
            };
            /** @description The cause or the fix, for whoever wrote the request. */
            developer_message: string;
            /** Format: int32 */
            http_status: number;
            /** @description The cause, fit to show to a person. */
            message: string;
            /** @description Finds this request in the service's logs. */
            request_id: string;
            /** @description Whether the same request may succeed later. */
            retryable: boolean;
            /** @description From the `traceparent` header, or made for this request. */
            trace_id: string;
        };
        /** @description The body of every reply that is an error. */
        ErrorEnvelope: {
            error: components["schemas"]["ErrorBody"];
        };
        /** @description Compliance's leave to move a person to a new holder secret. */
        HolderReplacement: {
            /**
             * Format: date-time
             * @description The credential for the new secret can be fetched from then on.
             */
            effective_at: string;
            /** Format: date-time */
            started_at: string;
        };
        /** @description An address with its EIP-55 checksum. */
        IndexedAddress: string;
        IndexedAddressList: {
            addresses: components["schemas"]["Address"][];
        };
        /** @description Statements that the committee signed together. */
        IndexedBatch: {
            batch_id: components["schemas"]["IndexedHash"];
            /** Format: int64 */
            block_number: number;
            challengeable_until: components["schemas"]["IndexedTime"];
            /** Format: int64 */
            committee: number;
            /** Format: int64 */
            epoch: number;
            posted_at: components["schemas"]["IndexedTime"];
            root: components["schemas"]["IndexedHash"];
            route: components["schemas"]["IndexedRoute"];
            signers: components["schemas"]["IndexedAddress"][];
            /** Format: int64 */
            statement_count: number;
            tx_hash: components["schemas"]["IndexedHash"];
        };
        /** @description The block at which an answer holds. */
        IndexedBlock: {
            hash: components["schemas"]["IndexedHash"];
            /** Format: int64 */
            number: number;
            timestamp: components["schemas"]["IndexedTime"];
        };
        /** @description A demand for the proof of one statement of one batch. */
        IndexedChallenge: {
            answerer?: components["schemas"]["IndexedAddress"] | null;
            batch_id: components["schemas"]["IndexedHash"];
            /** Format: int64 */
            block_number: number;
            bond: string;
            challenge_id: components["schemas"]["IndexedHash"];
            challenger: components["schemas"]["IndexedAddress"];
            circuit_id: components["schemas"]["IndexedHash"];
            deadline: components["schemas"]["IndexedTime"];
            inputs_hash: components["schemas"]["IndexedHash"];
            reward?: string | null;
            statement_id: components["schemas"]["IndexedHash"];
            /** @description It stays open past its deadline until someone calls `resolve`. */
            status: components["schemas"]["IndexedChallengeStatus"];
        };
        /**
         * @description A challenge is dismissed by a proof, and upheld for want of one.
         * @enum {string}
         */
        IndexedChallengeStatus: "open" | "dismissed" | "upheld";
        /** @description A registered verification key. */
        IndexedCircuit: {
            /** Format: int64 */
            block_number: number;
            circuit_id: components["schemas"]["IndexedHash"];
            /**
             * Format: int64
             * @description Set exactly if the registry holds the key, and so can check and challenge its proofs.
             */
            input_count?: number | null;
            key_hash: components["schemas"]["IndexedHash"];
            retired: boolean;
            system: string;
        };
        /** @description Who signs for the registry, and on what terms. Amounts are in wei. */
        IndexedCommittee: {
            /** Format: int64 */
            answer_period_seconds: number;
            bond: string;
            burnt: string;
            /** Format: int64 */
            challenge_period_seconds: number;
            /**
             * Format: int64
             * @description Rises with every change of members or threshold.
             */
            committee: number;
            /** Format: int64 */
            committee_delay_seconds: number;
            /**
             * Format: int64
             * @description The registry's epoch.
             */
            epoch: number;
            /** @description Present, proposed and former. */
            members: components["schemas"]["IndexedMember"][];
            owner?: components["schemas"]["IndexedAddress"] | null;
            pending_owner?: components["schemas"]["IndexedAddress"] | null;
            /** Format: int64 */
            proposed_threshold?: number | null;
            stake: string;
            /** Format: int64 */
            threshold: number;
            threshold_applicable_at?: components["schemas"]["IndexedTime"] | null;
            /** Format: int64 */
            unbonding_period_seconds: number;
        };
        /**
         * @description What the country in the issuer's credentials means.
         * @enum {string}
         */
        IndexedCountryKind: "nationality" | "residence";
        /** @description How many statements took each route on one UTC day. */
        IndexedDay: {
            /**
             * Format: int64
             * @description How many batches carried the stored and rooted ones.
             */
            batches: number;
            /** Format: date */
            date: string;
            /** Format: int64 */
            proved: number;
            /** Format: int64 */
            rooted: number;
            /** Format: int64 */
            stored: number;
        };
        IndexedEligibility: components["schemas"]["IndexedWalletVerdict"] & components["schemas"]["IndexedVerdictContext"];
        IndexedEligibilityList: components["schemas"]["IndexedVerdictContext"] & {
            /** @description In the order asked. */
            results: components["schemas"]["IndexedWalletVerdict"][];
        };
        /** @description What a wallet's latest enrolment recorded. */
        IndexedEnrollment: {
            address: components["schemas"]["IndexedAddress"];
            /** @description What the proof showed, whatever the policy's owner says. */
            age_proved: boolean;
            /** Format: int64 */
            block_number: number;
            /** @description The ephemeral point and the masked serial, for the policy's panel. */
            ciphertext: string[];
            country_kind: components["schemas"]["IndexedCountryKind"];
            country_proved: boolean;
            nullifier: string;
            /** Format: int64 */
            policy_epoch: number;
            /** Format: int64 */
            policy_id: number;
            proved_at: components["schemas"]["IndexedTime"];
            /** Format: int64 */
            registry_epoch: number;
            statement_id: components["schemas"]["IndexedHash"];
        };
        /**
         * @description The fields that place it on the chain are null for a `reset`, and for a `retracted` are those of
         *     the event retracted.
         */
        IndexedEvent: {
            block_hash?: components["schemas"]["IndexedHash"] | null;
            /** Format: int64 */
            block_number?: number | null;
            /** @description `registry` or `eligibility`. */
            contract?: string | null;
            /** @description The event's fields. For a `retracted`, the `type` and `data` of the event retracted. */
            data: {
                [key: string]: unknown;
            };
            /**
             * Format: int64
             * @description One more than the last.
             */
            id: number;
            /** Format: int64 */
            log_index?: number | null;
            /**
             * Format: int64
             * @description The id of the event that a reorg has undone.
             */
            retracts?: number | null;
            tx_hash?: components["schemas"]["IndexedHash"] | null;
            /** @description The contract's event in snake case; `retracted`; or `reset`, which retracts all before it. */
            type: string;
        };
        /** @description 32 bytes as 0x hex. */
        IndexedHash: string;
        /** @description A signer of credentials. */
        IndexedIssuer: {
            country_kind: components["schemas"]["IndexedCountryKind"];
            /** Format: int64 */
            issuer_id: number;
            key: components["schemas"]["IndexedPoint"];
            /**
             * Format: int64
             * @description Starts at 1, and rises with each replacement of the key.
             */
            key_version: number;
            owner: components["schemas"]["IndexedAddress"];
            pending_owner?: components["schemas"]["IndexedAddress"] | null;
            revocation_root: string;
            /** Format: int64 */
            revoked_count: number;
        };
        /** @description An attestor's key. */
        IndexedMember: {
            active: boolean;
            address: components["schemas"]["IndexedAddress"];
            /** @description What it can withdraw. */
            credit: string;
            joinable_at?: components["schemas"]["IndexedTime"] | null;
            releasable_at?: components["schemas"]["IndexedTime"] | null;
            slashed: boolean;
            stake: string;
        };
        /**
         * @description What the policy's owner says of a flag. It is the owner's word, and no proof backs it.
         * @enum {string}
         */
        IndexedOverride: "granted" | "denied";
        /** @description The overrides in force. */
        IndexedOwnerOverrides: {
            age?: components["schemas"]["IndexedOverride"] | null;
            country?: components["schemas"]["IndexedOverride"] | null;
        };
        /** @description A pass and the verdict on it. */
        IndexedPass: components["schemas"]["IndexedEnrollment"] & components["schemas"]["IndexedVerdict"] & {
            /** @description Its ERC-721 id. */
            token_id: string;
        };
        /** @description An enrolment of a wallet, or the end of its pass. */
        IndexedPassChange: {
            /** Format: int64 */
            block_number: number;
            change: components["schemas"]["IndexedPassChangeKind"];
            ciphertext?: string[] | null;
            /**
             * Format: int64
             * @description The issuer that the policy had at the time.
             */
            issuer_id: number;
            nullifier: string;
            panel?: components["schemas"]["IndexedPoint"] | null;
            statement_id?: components["schemas"]["IndexedHash"] | null;
            tx_hash: components["schemas"]["IndexedHash"];
        };
        /**
         * @description What happened to a wallet's pass.
         * @enum {string}
         */
        IndexedPassChangeKind: "enrolled" | "burned" | "moved" | "replaced" | "struck";
        /** @description A Baby Jubjub point, in decimal. */
        IndexedPoint: {
            x: string;
            y: string;
        };
        /** @description What must hold of a credential for a pass. */
        IndexedPolicy: {
            /** @description ISO 3166-1 alpha-2, and XK. */
            countries: string[];
            country_kind: components["schemas"]["IndexedCountryKind"];
            /** @description Whether `countries` are the denied ones rather than the allowed. */
            deny_list: boolean;
            /** Format: int64 */
            epoch: number;
            /** Format: int64 */
            issuer_id: number;
            /** @description Whether the issuer has replaced its key in this epoch, which lets anyone raise the epoch. */
            issuer_key_replaced: boolean;
            /** Format: int64 */
            lifetime_seconds: number;
            /** Format: int64 */
            min_age: number;
            owner: components["schemas"]["IndexedAddress"];
            panel?: components["schemas"]["IndexedPoint"] | null;
            pending_owner?: components["schemas"]["IndexedAddress"] | null;
            /** Format: int64 */
            policy_id: number;
            /** @description Whether the registry itself must have checked the proof. */
            proved_only: boolean;
        };
        /** @description One time that a statement reached the registry. */
        IndexedPosting: {
            batch_id?: components["schemas"]["IndexedHash"] | null;
            /** Format: int64 */
            block_number: number;
            circuit_id: components["schemas"]["IndexedHash"];
            /** Format: int64 */
            epoch: number;
            inputs_hash: components["schemas"]["IndexedHash"];
            posted_at: components["schemas"]["IndexedTime"];
            route: components["schemas"]["IndexedRoute"];
            statement_id: components["schemas"]["IndexedHash"];
            struck: boolean;
            tx_hash: components["schemas"]["IndexedHash"];
            /** @description Whether its epoch has ended. */
            void: boolean;
        };
        /**
         * @description Why a wallet is not eligible, in the order of the contract's bits.
         * @enum {string}
         */
        IndexedReason: "no_pass" | "expired" | "revoked" | "stale_epoch" | "age_not_proved" | "country_not_proved" | "age_denied" | "country_denied";
        /**
         * @description How a statement reached the registry.
         * @enum {string}
         */
        IndexedRoute: "stored" | "rooted" | "proved";
        /** @description What the registry says of a statement now. */
        IndexedStatementState: {
            circuit_id: components["schemas"]["IndexedHash"];
            /**
             * Format: int64
             * @description The registry's epoch.
             */
            epoch: number;
            /** @description `isIncluded`, given the path. */
            included: boolean;
            inputs_hash: components["schemas"]["IndexedHash"];
            /** @description `isProved`. */
            proved: boolean;
            statement_id: components["schemas"]["IndexedHash"];
            struck: boolean;
            /** @description `isVerified`. */
            verified: boolean;
        };
        /**
         * Format: date-time
         * @description A time on the chain, to the second.
         */
        IndexedTime: string;
        /** @description What the contract says of one wallet. */
        IndexedVerdict: {
            /** @description `isOfAge`. */
            age_ok: boolean;
            /** @description `isInCountry`. */
            country_ok: boolean;
            /** @description `isEligible`. */
            eligible: boolean;
            expires_at?: components["schemas"]["IndexedTime"] | null;
            owner_overrides: components["schemas"]["IndexedOwnerOverrides"];
            /** @description Empty exactly if the wallet is eligible. */
            reasons: components["schemas"]["IndexedReason"][];
        };
        /** @description What the wallets of one answer share. */
        IndexedVerdictContext: {
            block: components["schemas"]["IndexedBlock"];
            country_kind?: components["schemas"]["IndexedCountryKind"] | null;
            /**
             * Format: int64
             * @description The policy's epoch; 0 at a finalized block that is older than the policy.
             */
            epoch: number;
            /** Format: int64 */
            policy_id: number;
        };
        IndexedWalletVerdict: components["schemas"]["IndexedVerdict"] & {
            address: components["schemas"]["IndexedAddress"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_ApprovedPanelPage: {
            next_cursor?: string | null;
            panels: components["schemas"]["IndexedPoint"][];
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_BatchPage: {
            batches: components["schemas"]["IndexedBatch"][];
            next_cursor?: string | null;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_ChainEventPage: {
            events: components["schemas"]["IndexedEvent"][];
            /** Format: int64 */
            next_after_id: number;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_ChallengeEvidence: {
            circuit_id: components["schemas"]["IndexedHash"];
            /** Format: int64 */
            epoch: number;
            inputs_hash: components["schemas"]["IndexedHash"];
            path: components["schemas"]["IndexedHash"][];
            route: components["schemas"]["IndexedRoute"];
            signers: components["schemas"]["IndexedAddress"][];
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_ChallengePage: {
            challenges: components["schemas"]["IndexedChallenge"][];
            next_cursor?: string | null;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_CircuitPage: {
            circuits: components["schemas"]["IndexedCircuit"][];
            next_cursor?: string | null;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_DailyStats: {
            days: components["schemas"]["IndexedDay"][];
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_IndexedBatch: {
            batch_id: components["schemas"]["IndexedHash"];
            /** Format: int64 */
            block_number: number;
            challengeable_until: components["schemas"]["IndexedTime"];
            /** Format: int64 */
            committee: number;
            /** Format: int64 */
            epoch: number;
            posted_at: components["schemas"]["IndexedTime"];
            root: components["schemas"]["IndexedHash"];
            route: components["schemas"]["IndexedRoute"];
            signers: components["schemas"]["IndexedAddress"][];
            /** Format: int64 */
            statement_count: number;
            tx_hash: components["schemas"]["IndexedHash"];
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_IndexedCommittee: {
            /** Format: int64 */
            answer_period_seconds: number;
            bond: string;
            burnt: string;
            /** Format: int64 */
            challenge_period_seconds: number;
            /**
             * Format: int64
             * @description Rises with every change of members or threshold.
             */
            committee: number;
            /** Format: int64 */
            committee_delay_seconds: number;
            /**
             * Format: int64
             * @description The registry's epoch.
             */
            epoch: number;
            /** @description Present, proposed and former. */
            members: components["schemas"]["IndexedMember"][];
            owner?: components["schemas"]["IndexedAddress"] | null;
            pending_owner?: components["schemas"]["IndexedAddress"] | null;
            /** Format: int64 */
            proposed_threshold?: number | null;
            stake: string;
            /** Format: int64 */
            threshold: number;
            threshold_applicable_at?: components["schemas"]["IndexedTime"] | null;
            /** Format: int64 */
            unbonding_period_seconds: number;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_IndexedIssuer: {
            country_kind: components["schemas"]["IndexedCountryKind"];
            /** Format: int64 */
            issuer_id: number;
            key: components["schemas"]["IndexedPoint"];
            /**
             * Format: int64
             * @description Starts at 1, and rises with each replacement of the key.
             */
            key_version: number;
            owner: components["schemas"]["IndexedAddress"];
            pending_owner?: components["schemas"]["IndexedAddress"] | null;
            revocation_root: string;
            /** Format: int64 */
            revoked_count: number;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_IndexedPass: (components["schemas"]["IndexedEnrollment"] & components["schemas"]["IndexedVerdict"] & {
            /** @description Its ERC-721 id. */
            token_id: string;
        }) & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_IndexedPolicy: {
            /** @description ISO 3166-1 alpha-2, and XK. */
            countries: string[];
            country_kind: components["schemas"]["IndexedCountryKind"];
            /** @description Whether `countries` are the denied ones rather than the allowed. */
            deny_list: boolean;
            /** Format: int64 */
            epoch: number;
            /** Format: int64 */
            issuer_id: number;
            /** @description Whether the issuer has replaced its key in this epoch, which lets anyone raise the epoch. */
            issuer_key_replaced: boolean;
            /** Format: int64 */
            lifetime_seconds: number;
            /** Format: int64 */
            min_age: number;
            owner: components["schemas"]["IndexedAddress"];
            panel?: components["schemas"]["IndexedPoint"] | null;
            pending_owner?: components["schemas"]["IndexedAddress"] | null;
            /** Format: int64 */
            policy_id: number;
            /** @description Whether the registry itself must have checked the proof. */
            proved_only: boolean;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_IssuerPage: {
            issuers: components["schemas"]["IndexedIssuer"][];
            next_cursor?: string | null;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_PassHistoryPage: {
            changes: components["schemas"]["IndexedPassChange"][];
            next_cursor?: string | null;
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_PassPage: {
            next_cursor?: string | null;
            passes: components["schemas"]["IndexedPass"][];
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_PolicyPage: {
            next_cursor?: string | null;
            policies: components["schemas"]["IndexedPolicy"][];
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_RevokedSerialPage: {
            /**
             * Format: int64
             * @description The length of the whole list.
             */
            count: number;
            /** Format: int64 */
            issuer_id: number;
            next_cursor?: string | null;
            /** @description The issuer's word for the root of the whole list. Recompute it. */
            root: string;
            /** @description In decimal, in the order of logging. */
            serials: string[];
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_StatementPage: {
            next_cursor?: string | null;
            statements: components["schemas"]["IndexedPosting"][];
        } & {
            block: components["schemas"]["IndexedBlock"];
        };
        /** @description An answer, with the block at which it holds. */
        Indexed_StatementWithPath: (components["schemas"]["IndexedStatementState"] & {
            /** @description What `isIncluded` takes. Set exactly if `included`. */
            path?: components["schemas"]["IndexedHash"][] | null;
            /** @description The newest 100. */
            postings: components["schemas"]["IndexedPosting"][];
            root?: components["schemas"]["IndexedHash"] | null;
        }) & {
            block: components["schemas"]["IndexedBlock"];
        };
        IndexerProblem: {
            code: string;
            message: string;
        };
        IndexerStatus: {
            block?: components["schemas"]["IndexedBlock"] | null;
            /** Format: int64 */
            chain_id: number;
            /**
             * Format: double
             * @description Since `block` was last seen to be the node's newest.
             */
            checked_seconds_ago?: number | null;
            eligibility: components["schemas"]["IndexedAddress"];
            finalized?: components["schemas"]["IndexedBlock"] | null;
            /**
             * Format: int64
             * @description The first block indexed. With `block` and `head` it gives a backfill's progress.
             */
            first_block?: number | null;
            /**
             * Format: int64
             * @description The node's newest block.
             */
            head?: number | null;
            /**
             * Format: int64
             * @description In blocks.
             */
            lag?: number | null;
            problem?: components["schemas"]["IndexerProblem"] | null;
            /** @description Whether the other routes answer. */
            ready: boolean;
            registry: components["schemas"]["IndexedAddress"];
        };
        InformationAnswer: {
            answer: components["schemas"]["KycProse"];
        };
        InformationRequest: {
            answer?: components["schemas"]["KycProse"] | null;
            /** Format: date-time */
            drafted_at: string;
            /** Format: uuid */
            id: string;
            message: components["schemas"]["KycProse"];
            requested_items: components["schemas"]["KycLine"][];
            status: components["schemas"]["InformationRequestStatus"];
            /** Format: date-time */
            updated_at: string;
        };
        /** @enum {string} */
        InformationRequestStatus: "draft" | "approved" | "sent" | "answered";
        /**
         * @description What the country in an issuer's credentials means.
         * @enum {string}
         */
        IssuerCountryKind: "nationality" | "residence";
        /** @description For the authorization code flow with PKCE. The endpoints are in the provider's discovery document. */
        IssuerOidcSettings: {
            audience: string;
            client_id: string;
            issuer: string;
            scope: string;
        };
        IssuerPage: {
            issuers: components["schemas"]["IndexedIssuer"][];
            next_cursor?: string | null;
        };
        IssuerPublicKey: {
            x: string;
            y: string;
        };
        IssuerSettings: {
            consent_domain: string;
            country_kind: components["schemas"]["IssuerCountryKind"];
            /** Format: int64 */
            issuer_id: number;
            oidc?: components["schemas"]["IssuerOidcSettings"] | null;
            public_key: components["schemas"]["IssuerPublicKey"];
            /** @description Whether a session can be opened without an API key. */
            public_sessions: boolean;
        };
        /** @description A case. What the caller may not see is empty or null. */
        KycCase: components["schemas"]["KycCaseSummary"] & {
            consent?: components["schemas"]["KycConsent"] | null;
            /** @description Approved, with consent: the applicant can ask for the credential. */
            credential_ready: boolean;
            credentials: components["schemas"]["CredentialRecord"][];
            decision_proposals: components["schemas"]["DecisionProposal"][];
            documents: components["schemas"]["KycDocument"][];
            holder_replacement?: components["schemas"]["HolderReplacement"] | null;
            information_requests: components["schemas"]["InformationRequest"][];
            provider_results: components["schemas"]["ProviderResult"][];
            review_decisions: components["schemas"]["ReviewDecision"][];
            screening?: components["schemas"]["ScreeningReport"] | null;
            /** @description Those that have been written, by name. */
            sections: {
                [key: string]: components["schemas"]["KycSection"];
            };
        };
        /** @description 1 to 64 letters, digits or ._:- starting with a letter or digit */
        KycCaseId: string;
        KycCasePage: {
            cases: components["schemas"]["KycCaseSummary"][];
            next_cursor?: string | null;
        };
        KycCaseSummary: components["schemas"]["KycIntake"] & {
            /** Format: date-time */
            created_at: string;
            current_status: components["schemas"]["CaseStatus"];
            kyc_case_id: string;
            legal_first_name?: string | null;
            legal_last_name?: string | null;
            /**
             * Format: int64
             * @description Rises with each change. Null for the applicant, as is `updated_at`: they would show that
             *     staff are at work on what the applicant may not see.
             */
            row_version?: number | null;
            /** Format: date-time */
            updated_at?: string | null;
        };
        /** @description A consent whose signature was checked. */
        KycConsent: {
            did: string;
            /** Format: date-time */
            given_at: string;
            holder_commitment: string;
        };
        KycConsentRequest: {
            /** @description `did:pkh:eip155:CHAIN:ADDRESS`, or an Ed25519 `did:key`. Use a fresh key. */
            did: string;
            holder_commitment: string;
        };
        /** @description What a machine-readable zone says. It does not show that the document is genuine. */
        KycDocument: {
            /** Format: date-time */
            added_at: string;
            /** Format: date */
            date_of_birth?: string | null;
            document_code: string;
            /** Format: uuid */
            document_id: string;
            document_number: string;
            /** Format: date */
            expires_on: string;
            format: components["schemas"]["MrzFormat"];
            given_names: string;
            /** @description As printed: three letters, or `D`. */
            issuing_state: string;
            /** @description An alpha-2 code; null when the document names no known country. */
            nationality?: string | null;
            surname: string;
            /** @description Any of `expired`, `birth_date_unknown`, `nationality_unknown` and `name_may_be_cut`. */
            warnings: string[];
        };
        /** @description How a case is filed. Null where a session opened it, after erasure, and for the applicant. */
        KycIntake: {
            agency_name?: components["schemas"]["KycLine"] | null;
            assigned_analyst_email?: components["schemas"]["KycLine"] | null;
            assigned_analyst_name?: components["schemas"]["KycLine"] | null;
            assigned_team?: components["schemas"]["KycLine"] | null;
            case_priority?: components["schemas"]["CasePriority"] | null;
            country_of_onboarding?: string | null;
            programme_name?: components["schemas"]["KycLine"] | null;
            regulated_provider_name?: components["schemas"]["KycLine"] | null;
            relationship_type?: components["schemas"]["RelationshipType"] | null;
            user_internal_id?: components["schemas"]["KycLine"] | null;
            user_type?: components["schemas"]["UserType"] | null;
        };
        /** @description 1 to 200 characters on one line */
        KycLine: string;
        /** @description 1 to 4000 characters, not all blank */
        KycProse: string;
        /** @description Why a member of staff does something grave. */
        KycRationale: {
            rationale: components["schemas"]["KycProse"];
        };
        KycSection: {
            name: components["schemas"]["KycSectionName"];
            payload: {
                [key: string]: unknown;
            };
            /** Format: date-time */
            updated_at: string;
            /**
             * Format: int32
             * @description Counts this section's changes.
             */
            version: number;
        };
        /** @enum {string} */
        KycSectionName: "service_context" | "end_user_identity" | "contact_verification" | "identity_document_verification" | "address_verification" | "screening" | "risk_assessment" | "decision" | "user_facing_summary" | "restricted_compliance_notes";
        KycSectionPatch: {
            /**
             * Format: int32
             * @description The section's `version` as last read, or 0 if it was absent. If it has moved on, the answer is 409.
             */
            expected_version?: number | null;
            /** @description A JSON merge patch (RFC 7396): members that it does not name stay, and null removes one. */
            payload: {
                [key: string]: unknown;
            };
        };
        KycSession: {
            /** @description The applicant's bearer token, good for this one case. */
            applicant_token: string;
            /** @description Consent is bound to this and to `domain`. */
            challenge: string;
            domain: string;
            /** Format: date-time */
            expires_at: string;
            kyc_case_id: string;
            /** @description Only without an API key. It opens later sessions for this case, so keep it as a secret. */
            resume_token?: string | null;
            /** Format: uuid */
            session_id: string;
        };
        Liveness: {
            alive: boolean;
            version: string;
        };
        /**
         * @description The layout of the zone: 3 lines of 30, 2 of 36 or 2 of 44 characters.
         * @enum {string}
         */
        MrzFormat: "TD1" | "TD2" | "TD3";
        /** @description Leave both out for the issuer's own recommendation. */
        NewDecisionProposal: {
            outcome?: components["schemas"]["ReviewOutcome"] | null;
            rationale?: components["schemas"]["KycProse"] | null;
        };
        NewDisclosure: {
            account: components["schemas"]["Address"];
            /** @description The order or the law that calls for it. */
            legal_basis: components["schemas"]["KycProse"];
            /** @description The panel's public file. Its key must be the one on chain. */
            panel: {
                [key: string]: unknown;
            };
            /** Format: int64 */
            policy_id: number;
            /** @description Names an earlier enrolment of the wallet. By default, its latest. */
            statement_id?: string | null;
        };
        NewDisclosurePartial: {
            /** @description The file that `proofmark panel decrypt` wrote. */
            partial: {
                [key: string]: unknown;
            };
        };
        NewInformationRequest: {
            /** @description What the applicant will read. */
            message: components["schemas"]["KycProse"];
            requested_items?: components["schemas"]["KycLine"][];
        };
        /** @description A case as staff open it. */
        NewKycCase: {
            agency_name: components["schemas"]["KycLine"];
            assigned_analyst_email?: components["schemas"]["KycLine"] | null;
            assigned_analyst_name?: components["schemas"]["KycLine"] | null;
            assigned_team: components["schemas"]["KycLine"];
            case_priority: components["schemas"]["CasePriority"];
            /**
             * @description Any spelling of a country; it comes back as an alpha-2 code.
             * @example DE
             */
            country_of_onboarding: string;
            /** @description Any but APPROVED, REJECTED and ERASED. */
            current_status: components["schemas"]["CaseStatus"];
            kyc_case_id?: components["schemas"]["KycCaseId"] | null;
            legal_first_name: components["schemas"]["KycLine"];
            legal_last_name: components["schemas"]["KycLine"];
            programme_name: components["schemas"]["KycLine"];
            regulated_provider_name: components["schemas"]["KycLine"];
            relationship_type: components["schemas"]["RelationshipType"];
            user_internal_id: components["schemas"]["KycLine"];
            user_type: components["schemas"]["UserType"];
        };
        NewKycConsent: {
            presentation: components["schemas"]["ConsentPresentation"];
        };
        NewKycDocument: {
            /**
             * @description The machine-readable zone, with or without line breaks.
             * @example P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<
             *     L898902C36UTO7408122F1204159ZE184226B<<<<<10
             */
            mrz: string;
        };
        /** @description Without `kyc_case_id` and `resume_token`, the session gets a new case. */
        NewKycSession: {
            kyc_case_id?: components["schemas"]["KycCaseId"] | null;
            legal_first_name?: components["schemas"]["KycLine"] | null;
            legal_last_name?: components["schemas"]["KycLine"] | null;
            /** @description Without an API key: what the case's first session returned. */
            resume_token?: string | null;
            user_internal_id?: components["schemas"]["KycLine"] | null;
        };
        NewReport: {
            generated_by?: components["schemas"]["KycLine"] | null;
            view: components["schemas"]["ReportView"];
        };
        NewReviewDecision: {
            /**
             * Format: int64
             * @description The case's `row_version` as the reviewer saw it. By default, the one that they last fetched.
             */
            expected_version?: number | null;
            outcome: components["schemas"]["ReviewOutcome"];
            rationale: components["schemas"]["KycProse"];
        };
        /** @enum {string} */
        OperationKind: "screening" | "extraction" | "issuance";
        OperationRun: {
            /** Format: uuid */
            id: string;
            kind: components["schemas"]["OperationKind"];
            /** @description What it found, or the code of the error that stopped it. */
            outcome: string;
            /** Format: date-time */
            ran_at: string;
            status: components["schemas"]["OperationStatus"];
        };
        OperationRuns: {
            /** @description The latest thousand, oldest first. */
            operation_runs: components["schemas"]["OperationRun"][];
        };
        /** @enum {string} */
        OperationStatus: "succeeded" | "failed";
        PassHistoryPage: {
            changes: components["schemas"]["IndexedPassChange"][];
            next_cursor?: string | null;
        };
        PassPage: {
            next_cursor?: string | null;
            passes: components["schemas"]["IndexedPass"][];
        };
        PolicyPage: {
            next_cursor?: string | null;
            policies: components["schemas"]["IndexedPolicy"][];
        };
        ProofAcceptance: {
            inputs_hash: components["schemas"]["Bytes32"];
            statement_id: components["schemas"]["Bytes32"];
            status: components["schemas"]["ProofStatus"];
        };
        ProofBatch: {
            /** @description Parsed one by one, so that a malformed one fails alone. */
            proofs: components["schemas"]["ProofSubmission"][];
        };
        ProofBatchResult: components["schemas"]["ProofAcceptance"] | {
            error: components["schemas"]["ErrorBody"];
        };
        ProofBatchResults: {
            /** @description In the order of the request. */
            results: components["schemas"]["ProofBatchResult"][];
        };
        ProofEvidence: {
            circuit_id: components["schemas"]["Bytes32"];
            inputs_hash: components["schemas"]["Bytes32"];
            /** @description A proof file with its inputs inside it. */
            proof: unknown;
            /** @description The words that `inputs_hash` is the hash of, in decimal. */
            public_inputs: string[];
            statement_id: components["schemas"]["Bytes32"];
        };
        /** @description The proofs of one circuit, each with its inputs inside it. */
        ProofGroup: {
            circuit_id: string;
            proofs: unknown[];
        };
        ProofReport: components["schemas"]["ProofEvidence"] & {
            batch_id?: components["schemas"]["Bytes32"] | null;
            /** Format: int64 */
            block_number?: number | null;
            /**
             * Format: int64
             * @description The epoch that it was posted in. This and what follows are null until it is in a block.
             */
            epoch?: number | null;
            /** @description What `isIncluded` takes, on the rooted route. */
            path?: components["schemas"]["Bytes32"][] | null;
            reason?: components["schemas"]["VoidReason"] | null;
            route: components["schemas"]["ProofRoute"];
            status: components["schemas"]["ProofStatus"];
            tx_hash?: components["schemas"]["Bytes32"] | null;
        };
        /**
         * @description How a statement reaches the registry.
         * @enum {string}
         */
        ProofRoute: "stored" | "rooted" | "proved";
        /**
         * @description Where a statement stands. It follows the chain, so a reorg can move it back.
         * @enum {string}
         */
        ProofStatus: "queued" | "posted" | "confirmed" | "finalized" | "voided";
        ProofSubmission: {
            circuit_id: components["schemas"]["Bytes32"];
            /** @description The proof file: JSON as it is, or a binary file as a 0x hex string. */
            proof: unknown;
            /** @description The inputs file, in the same way. Leave it out if the inputs are inside the proof file. */
            public_inputs?: unknown;
            route?: components["schemas"]["ProofRoute"] | null;
        };
        ProofVerdict: {
            valid: boolean;
            /** @description Flaws of the key, under which a valid proof shows nothing. Absent if there are none. */
            warnings?: string[];
        };
        /** @enum {string} */
        ProviderCheck: "document" | "face_match";
        /** @description The body of a provider's webhook. */
        ProviderDelivery: {
            check: components["schemas"]["ProviderCheck"];
            details?: {
                [key: string]: unknown;
            } | null;
            kyc_case_id: components["schemas"]["KycCaseId"];
            reference?: components["schemas"]["KycLine"] | null;
            result: components["schemas"]["ProviderVerdict"];
        };
        ProviderReceipt: {
            webhook_id: string;
        };
        /** @description A provider's word. The issuer has checked who said it, and not whether it is true. */
        ProviderResult: {
            asserted_by: string;
            check: components["schemas"]["ProviderCheck"];
            delivery_id: string;
            details: {
                [key: string]: unknown;
            };
            /** Format: date-time */
            received_at: string;
            reference?: components["schemas"]["KycLine"] | null;
            result: components["schemas"]["ProviderVerdict"];
        };
        /** @enum {string} */
        ProviderVerdict: "passed" | "failed" | "inconclusive";
        ProvingFile: {
            bytes: number;
            /** @description In hex, with no prefix. */
            sha256: string;
            url: string;
        };
        /** @description What a holder proves with. */
        ProvingFiles: {
            wasm: components["schemas"]["ProvingFile"];
            zkey: components["schemas"]["ProvingFile"];
        };
        Readiness: {
            checks: components["schemas"]["ReadinessCheck"][];
            ready: boolean;
        };
        ReadinessCheck: {
            name: string;
            ok: boolean;
            /** @description What is wrong. */
            problem?: string | null;
            role: string;
        };
        RegisteredCircuit: {
            circuit_id: components["schemas"]["Bytes32"];
            input_count: number;
            key_hash: components["schemas"]["Bytes32"];
            /** @description Such as `groth16-bn254`. */
            system: string;
        };
        /** @enum {string} */
        RelationshipType: "NEW_ONBOARDING" | "KYC_REFRESH" | "LIMIT_INCREASE" | "REMEDIATION" | "REACTIVATION";
        ReleasedCredential: {
            /** @description The credential file, as `proofmark enroll` reads it. */
            credential: {
                [key: string]: unknown;
            };
        };
        /** @enum {string} */
        ReportCacheStatus: "HIT" | "MISS";
        ReportSnapshot: {
            cache_status: components["schemas"]["ReportCacheStatus"];
            /** Format: date-time */
            generated_at: string;
            /** @description A keyed hash of all that this view shows. While it stays the same, so does the snapshot. */
            input_fingerprint: string;
            report: components["schemas"]["EndUserReport"];
            /** Format: uuid */
            report_snapshot_id: string;
            /** @description SHA-256 of `report` as compact JSON. */
            snapshot_hash: string;
            view_type: components["schemas"]["ReportView"];
        };
        /** @enum {string} */
        ReportView: "user_safe" | "provider_export" | "compliance";
        /** @description Something in the case that speaks against approval. */
        ReviewConcern: {
            code: string;
            message: string;
            /** @description Whether it calls for escalation, as opposed to more information. */
            serious: boolean;
        };
        ReviewDecision: {
            /** @description Those that stood when the reviewer decided. */
            concerns: components["schemas"]["ReviewConcern"][];
            /** @description The state in which the decision left the case. */
            current_status: components["schemas"]["CaseStatus"];
            /** Format: date-time */
            decided_at: string;
            decided_by: string;
            /** Format: uuid */
            decision_id: string;
            outcome: components["schemas"]["ReviewOutcome"];
            rationale: components["schemas"]["KycProse"];
        };
        /** @enum {string} */
        ReviewOutcome: "approved" | "rejected" | "needs_more_information" | "escalated";
        /** @enum {string} */
        RevocationReason: "for_cause" | "superseded" | "holder_replaced" | "erased";
        /** @enum {string} */
        RevocationStatus: "pending" | "posted";
        RevokedSerialPage: {
            /**
             * Format: int64
             * @description The length of the whole list.
             */
            count: number;
            /** Format: int64 */
            issuer_id: number;
            next_cursor?: string | null;
            /** @description The issuer's word for the root of the whole list. Recompute it. */
            root: string;
            /** @description In decimal, in the order of logging. */
            serials: string[];
        };
        /**
         * @description How a detail of the subject compares with the list's. A difference never hides a match.
         * @enum {string}
         */
        SanctionsAgreement: "AGREES" | "DIFFERS" | "UNKNOWN";
        SanctionsMatch: {
            date_of_birth_agreement: components["schemas"]["SanctionsAgreement"];
            dates_of_birth: string[];
            entry_id: string;
            entry_type: string;
            /** @description The name or alias that resembles the subject's. */
            matched_name: string;
            name: string;
            nationalities: string[];
            nationality_agreement: components["schemas"]["SanctionsAgreement"];
            programs: string[];
            /**
             * Format: double
             * @description Up to 1, for the same words in any order.
             */
            score: number;
            source: string;
        };
        SanctionsScreening: {
            matches: components["schemas"]["SanctionsMatch"][];
            /** @description All that were found; `matches` holds the best of them. */
            matches_count: number;
            source_versions: components["schemas"]["SanctionsSource"][];
            status: components["schemas"]["ScreeningStatus"];
        };
        SanctionsSource: {
            display_name: string;
            /** Format: int32 */
            entries: number;
            /** Format: date-time */
            imported_at?: string | null;
            source: string;
            status: components["schemas"]["SanctionsSourceStatus"];
            version_label?: string | null;
        };
        /** @enum {string} */
        SanctionsSourceStatus: "LOADED" | "PARTIAL" | "STALE" | "NOT_LOADED";
        ScreeningAssessment: {
            risk_level: components["schemas"]["ScreeningRisk"];
            status: components["schemas"]["ScreeningStatus"];
            summary: string;
        };
        /** @description Evidence for a person to weigh; never a decision. */
        ScreeningReport: {
            /** Format: date-time */
            generated_at: string;
            limitations: string[];
            local_sanctions_screening: components["schemas"]["SanctionsScreening"];
            overall_assessment: components["schemas"]["ScreeningAssessment"];
            recommended_next_steps: string[];
            subject: components["schemas"]["ScreeningSubject"];
            web_search_screening: components["schemas"]["WebSearchScreening"];
        };
        /** @enum {string} */
        ScreeningRisk: "HIGH" | "MEDIUM" | "LOW" | "UNKNOWN";
        /** @enum {string} */
        ScreeningStatus: "POTENTIAL_MATCH" | "NO_MATCH" | "INCOMPLETE" | "NOT_LOADED";
        ScreeningSubject: {
            date_of_birth?: string | null;
            date_of_birth_supplied: boolean;
            name: string;
            nationality?: string | null;
            nationality_supplied: boolean;
        };
        /** @description A batch to be signed, with a proof in place of each hash. */
        SignatureRequest: {
            /** Format: int64 */
            chain_id: number;
            /** Format: int64 */
            committee: number;
            /** Format: int64 */
            epoch: number;
            groups: components["schemas"]["ProofGroup"][];
            registry: string;
            route: components["schemas"]["ProofRoute"];
            /** @description The account that will post it. */
            sender: string;
        };
        Sponsorship: {
            /** @description Whether every policy is sponsored. */
            all: boolean;
            policy_ids: string[];
        };
        /** @description A member of staff, with at least one role. */
        StaffMember: {
            name?: string | null;
            roles: components["schemas"]["StaffRole"][];
            subject: string;
        };
        /**
         * @description What a member of staff may do. No role includes another.
         * @enum {string}
         */
        StaffRole: "analyst" | "reviewer" | "compliance";
        StatementPage: {
            next_cursor?: string | null;
            statements: components["schemas"]["IndexedPosting"][];
        };
        StatementWithPath: components["schemas"]["IndexedStatementState"] & {
            /** @description What `isIncluded` takes. Set exactly if `included`. */
            path?: components["schemas"]["IndexedHash"][] | null;
            /** @description The newest 100. */
            postings: components["schemas"]["IndexedPosting"][];
            root?: components["schemas"]["IndexedHash"] | null;
        };
        /** @description A whole number below 2^256, as a decimal or 0x string, or bare. */
        Uint256: string;
        /** @enum {string} */
        UserType: "INDIVIDUAL" | "SOLE_TRADER" | "LEGAL_REPRESENTATIVE" | "BENEFICIAL_OWNER";
        /** @description A proof, with either a registered circuit or a key. */
        VerifyRequest: {
            circuit_id?: components["schemas"]["Bytes32"] | null;
            commitment_hash?: string | null;
            common?: unknown;
            format?: string | null;
            key?: unknown;
            proof: unknown;
            public_inputs?: unknown;
            route?: components["schemas"]["ProofRoute"] | null;
            transcript?: string | null;
        };
        /**
         * @description Why a statement is voided.
         * @enum {string}
         */
        VoidReason: "epoch_raised" | "struck" | "circuit_retired";
        WebSearchQuery: {
            category: string;
            failure_reason?: string | null;
            results: components["schemas"]["WebSearchResult"][];
            status: components["schemas"]["WebSearchStatus"];
        };
        WebSearchResult: {
            title: string;
            url: string;
        };
        WebSearchScreening: {
            queries: components["schemas"]["WebSearchQuery"][];
            status: components["schemas"]["WebSearchStatus"];
            total_results: number;
        };
        /** @enum {string} */
        WebSearchStatus: "NOT_REQUESTED" | "NOT_CONFIGURED" | "COMPLETED" | "FAILED";
        WorkflowEvent: {
            /** Format: int64 */
            id: number;
            /** @description `info` or `warning`. */
            level: string;
            message: string;
            /** @description `action`, `kyc_case_id` or `disclosure_id`, and the step's own ids and codes. */
            metadata: {
                [key: string]: unknown;
            };
            stage: string;
            /** Format: date-time */
            timestamp: string;
        };
        WorkflowEventPage: {
            events: components["schemas"]["WorkflowEvent"][];
            /**
             * Format: int64
             * @description Ask again with this, and no event is missed or repeated.
             */
            next_after_id: number;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    list_account_passes: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path: {
                address: components["schemas"]["Address"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_PassPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_batches: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_BatchPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_batch: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                batch_id: components["schemas"]["IndexedHash"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The batch */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_IndexedBatch"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_batch_evidence: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                batch_id: components["schemas"]["IndexedHash"];
                statement_id: components["schemas"]["IndexedHash"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The evidence */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_ChallengeEvidence"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_challenges: {
        parameters: {
            query?: {
                /** @description Only those in this state. */
                status?: components["schemas"]["IndexedChallengeStatus"];
                /** @description Only those against this statement. */
                statement_id?: components["schemas"]["IndexedHash"];
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_ChallengePage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_circuits: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_CircuitPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    register_circuit: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CircuitKey"];
            };
        };
        responses: {
            /** @description It takes proofs from now on */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RegisteredCircuit"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_circuit_key: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                circuit_id: components["schemas"]["Bytes32"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The key and its options */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CircuitKey"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_committee: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The committee */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_IndexedCommittee"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    share_circuit: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CircuitKey"];
            };
        };
        responses: {
            /** @description The member has the key */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RegisteredCircuit"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    sign_batch: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SignatureRequest"];
            };
        };
        responses: {
            /** @description Every proof is true */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BatchSignature"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_deployment: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The deployment */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Deployment"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_disclosures: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string | null;
                limit?: number | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DisclosurePage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    open_disclosure: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewDisclosure"];
            };
        };
        responses: {
            /** @description The disclosure */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Disclosure"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_disclosure: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The disclosure */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Disclosure"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_disclosure_audit_trail: {
        parameters: {
            query?: {
                after_sequence?: number | null;
                limit?: number | null;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The trail */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditTrail"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    identify_disclosure: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The disclosure */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Disclosure"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    add_disclosure_partial: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewDisclosurePartial"];
            };
        };
        responses: {
            /** @description The disclosure */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Disclosure"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    revoke_disclosed_credential: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["KycRationale"];
            };
        };
        responses: {
            /** @description The disclosure */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Disclosure"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    submit_enrollment: {
        parameters: {
            query?: {
                /** @description Seconds to wait for the enrolment to be in a block. */
                wait?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EnrollmentRequest"];
            };
        };
        responses: {
            /** @description The wallet has its pass */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EnrollmentReport"];
                };
            };
            /** @description Queued, and not yet in a block */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EnrollmentReport"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_enrollment: {
        parameters: {
            query?: {
                /** @description Seconds to wait for the enrolment to be in a block. */
                wait?: number;
            };
            header?: never;
            path: {
                statement_id: components["schemas"]["Bytes32"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Where it stands */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EnrollmentReport"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_chain_events: {
        parameters: {
            query?: {
                /** @description The `next_after_id` of the page before. */
                after_id?: number;
                /** @description The most to return. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_ChainEventPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    approve_information_request: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The request */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InformationRequest"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    send_information_request: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The request */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InformationRequest"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    answer_information_request: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InformationAnswer"];
            };
        };
        responses: {
            /** @description The request */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InformationRequest"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_issuer: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The settings */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuerSettings"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_issuers: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_IssuerPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_registered_issuer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The issuer */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_IndexedIssuer"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_issuer_panels: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path: {
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_ApprovedPanelPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_issuer_revocations: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path: {
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_RevokedSerialPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_kyc_cases: {
        parameters: {
            query?: {
                status?: components["schemas"]["CaseStatus"] | null;
                /** @description The `next_cursor` of the page before. */
                cursor?: string | null;
                limit?: number | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycCasePage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    create_kyc_case: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewKycCase"];
            };
        };
        responses: {
            /** @description The case */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycCase"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_kyc_case: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The case */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycCase"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_kyc_audit_trail: {
        parameters: {
            query?: {
                after_sequence?: number | null;
                limit?: number | null;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The trail */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditTrail"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    request_kyc_consent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["KycConsentRequest"];
            };
        };
        responses: {
            /** @description What to sign; nothing is stored */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConsentToSign"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    give_kyc_consent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewKycConsent"];
            };
        };
        responses: {
            /** @description The consent */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycConsent"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    release_credential: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The one that was signed before */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReleasedCredential"];
                };
            };
            /** @description It has just been signed */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReleasedCredential"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    propose_decision: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["NewDecisionProposal"] | null;
            };
        };
        responses: {
            /** @description The recommendation */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DecisionProposal"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    add_kyc_document: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewKycDocument"];
            };
        };
        responses: {
            /** @description What it says */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycDocument"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    erase_kyc_case: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What is left */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycCase"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    replace_holder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["KycRationale"];
            };
        };
        responses: {
            /** @description When the wait ends */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HolderReplacement"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    draft_information_request: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewInformationRequest"];
            };
        };
        responses: {
            /** @description The draft */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InformationRequest"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    rule_namesake: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["KycRationale"];
            };
        };
        responses: {
            /** @description The case */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycCase"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_operation_runs: {
        parameters: {
            query?: {
                status?: components["schemas"]["OperationStatus"] | null;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The runs */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationRuns"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    generate_kyc_report: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewReport"];
            };
        };
        responses: {
            /** @description The snapshot */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReportSnapshot"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_latest_kyc_report: {
        parameters: {
            query?: {
                /** @description `user_safe` by default. */
                view?: components["schemas"]["ReportView"] | null;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The snapshot */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReportSnapshot"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_kyc_report: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                snapshot_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The snapshot */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReportSnapshot"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    decide_kyc_case: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewReviewDecision"];
            };
        };
        responses: {
            /** @description The decision */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReviewDecision"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    revoke_credential: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["KycRationale"];
            };
        };
        responses: {
            /** @description Revoked here, and on its way to the chain */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CredentialRecord"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    screen_kyc_case: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What was found */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScreeningReport"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    patch_kyc_section: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                name: components["schemas"]["KycSectionName"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["KycSectionPatch"];
            };
        };
        responses: {
            /** @description The section as it now is */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycSection"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_kyc_report_schema: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The schema */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_kyc_report_allowed_values: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The values, by field */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: string[];
                    };
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    open_kyc_session: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewKycSession"];
            };
        };
        responses: {
            /** @description The session */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KycSession"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    search_sanctions: {
        parameters: {
            query: {
                name: components["schemas"]["KycLine"];
                /** @description YYYY-MM-DD. It is compared with each match, and hides none. */
                date_of_birth?: components["schemas"]["KycLine"] | null;
                /** @description Any spelling of a country. It is compared with each match, and hides none. */
                nationality?: components["schemas"]["KycLine"] | null;
                include_web_search?: boolean | null;
                /** @description How many matches to return. */
                limit?: number | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What was found */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScreeningReport"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_policies: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_PolicyPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_policy: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The policy */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_IndexedPolicy"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_eligibility_of_many: {
        parameters: {
            query?: {
                /** @description The block to answer at; `latest` unless given. */
                at?: "latest" | "finalized";
                /** @description Waits a few seconds for that block to be at least this one. */
                min_block?: number;
            };
            header?: never;
            path: {
                id: number;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["IndexedAddressList"];
            };
        };
        responses: {
            /** @description The verdicts */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IndexedEligibilityList"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_eligibility: {
        parameters: {
            query?: {
                /** @description The block to answer at; `latest` unless given. */
                at?: "latest" | "finalized";
                /** @description Waits a few seconds for that block to be at least this one. */
                min_block?: number;
            };
            header?: never;
            path: {
                id: number;
                address: components["schemas"]["Address"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The verdict */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IndexedEligibility"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_policy_passes: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path: {
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_PassPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_pass: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: number;
                address: components["schemas"]["Address"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The pass */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_IndexedPass"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_pass_history: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path: {
                id: number;
                address: components["schemas"]["Address"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_PassHistoryPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    submit_proof: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProofSubmission"];
            };
        };
        responses: {
            /** @description Verified, and durably queued */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProofAcceptance"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    submit_proofs: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProofBatch"];
            };
        };
        responses: {
            /** @description One result for each proof */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProofBatchResults"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_proof: {
        parameters: {
            query?: {
                /** @description Seconds to wait for the statement to be in a block. */
                wait?: number;
                /** @description Without it, the route by which the statement was last submitted. */
                route?: "stored" | "rooted" | "proved";
            };
            header?: never;
            path: {
                statement_id: components["schemas"]["Bytes32"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Where it stands */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProofReport"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_proof_evidence: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                statement_id: components["schemas"]["Bytes32"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The proof and its inputs */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProofEvidence"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    receive_provider_result: {
        parameters: {
            query?: never;
            header: {
                "webhook-id": string;
                /** @description Unix seconds */
                "webhook-timestamp": string;
                /** @description `v1,` and the HMAC-SHA256 of `id.timestamp.body` in base64 */
                "webhook-signature": string;
            };
            path: {
                provider: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProviderDelivery"];
            };
        };
        responses: {
            /** @description It is stored */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProviderReceipt"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_sponsorship: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The sponsored policies */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Sponsorship"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_staff_member: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The caller */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StaffMember"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_statements: {
        parameters: {
            query?: {
                /** @description Only those of this circuit. */
                circuit_id?: components["schemas"]["IndexedHash"];
                /** @description Only those of this batch. */
                batch_id?: components["schemas"]["IndexedHash"];
                /** @description The `next_cursor` of the page before. */
                cursor?: string;
                /** @description How many to return. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_StatementPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_statement: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                statement_id: components["schemas"]["IndexedHash"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The statement */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_StatementWithPath"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_daily_stats: {
        parameters: {
            query?: {
                /** @description How many days, ending with today. */
                days?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The counts */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Indexed_DailyStats"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_indexer_status: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The status */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IndexerStatus"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    verify_proof: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["VerifyRequest"];
            };
        };
        responses: {
            /** @description The verdict, true or false */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProofVerdict"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    list_workflow_events: {
        parameters: {
            query?: {
                after_id?: number | null;
                limit?: number | null;
                /** @description Only this case's events. */
                kyc_case_id?: string | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The next events */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowEventPage"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_liveness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It runs */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Liveness"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_metrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Metrics */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
    get_readiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Ready */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Readiness"];
                };
            };
            /** @description An error */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErrorEnvelope"];
                };
            };
        };
    };
}
