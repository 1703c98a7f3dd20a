// Generated from openapi.yaml by `npm run generate`. Do not edit.

export interface paths {
    "/api/v1/report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Report an address
         * @description Answers once the report and its score are committed. The report weighs the reporter's `trust_weight`. A repeat inside the reporter's `dedupe_seconds` adds nothing, and is answered with the first report's id. A report past the reporter's `max_new_per_hour` is stored, and held.
         */
        post: operations["createReport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/report/withdraw": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take back your reports of an address
         * @description This reporter's reports so far on the address stop counting, in every category. Other reporters' reports, and later ones, still count. Call it for a ban that was a mistake, not for one that has merely expired.
         */
        post: operations["withdrawReports"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/reports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Report up to 10,000 addresses
         * @description Stores the good items in one transaction, and names each bad one. Against the rate limit it costs one request for each 100 reports, and may overdraw.
         */
        post: operations["createReports"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/blocklist": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Pull the blocklist
         * @description The list of the consumer's policy. Entries are disjoint and sorted, IPv4 first. The body depends only on the entries, the format and the options, so the ETag is the same after a restart and on every replica. HEAD and gzip are supported. Without `format` the answer is text, unless `Accept` ranks `application/json` or `text/csv` above `text/plain`. So a generated client that expects JSON must send that header, or `format=json`.
         */
        get: operations["getBlocklist"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/blocklist/changes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Follow the blocklist
         * @description What changed since a cursor. Apply `removed`, then `added`, and keep the new cursor. With no cursor, or one that this process cannot serve, `added` is the whole list and `reset` is true: replace what you hold. A wait ends with 401 when the token expires or is revoked.
         */
        get: operations["getBlocklistChanges"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Look up one address
         * @description Says whether the list of the consumer's policy holds the address.
         */
        get: operations["checkAddress"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/decisions/stream": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Follow the blocklist as a bouncer
         * @description What this bouncer must delete, and then ban, to hold the list of the consumer's policy. The server keeps a cursor for each token and client address, and sends each change in three answers in a row. A ban with a new end comes again in `new`. Only the firewall bouncer, known by its `User-Agent`, gets it in `deleted` too, since it extends no ban that it holds. HEAD does not move the cursor.
         */
        get: operations["streamDecisions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/decisions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Look up decisions
         * @description The entries of the consumer's list that match. The first of `ip`, `range` and `value` that is given selects them; with none, all match. Bouncers in live mode call it for every visitor, so only the consumer's own `rate_limit_per_second` limits it.
         */
        get: operations["listDecisions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/usage-metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take a bouncer's metrics
         * @description Keeps what the bouncer dropped and how many decisions it holds, for `GET /api/v1/admin/hosts`. A body that cannot be read is accepted too.
         */
        post: operations["sendUsageMetrics"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Report an address as to AbuseIPDB
         * @description Stores one report for each of our categories that the numbers map to. `ip` and `categories` are required, in the body or in the query string.
         */
        post: operations["abuseIpdbReport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/bulk-report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Report a CSV file as to AbuseIPDB
         * @description Stores the good rows in one transaction, and names each bad one. Against the rate limit it costs one request for each 100 reports, and may overdraw.
         */
        post: operations["abuseIpdbBulkReport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Check an address as with AbuseIPDB
         * @description The confidence that the address is abusive, and its recent reports. Consumers never see comments.
         */
        get: operations["abuseIpdbCheck"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/blacklist": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Pull the blocklist as from AbuseIPDB
         * @description The single addresses on the list of the consumer's policy, by confidence and then by their last report. Of a listed network, only the addresses that were reported appear.
         */
        get: operations["abuseIpdbBlacklist"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/reporters": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List reporters
         * @description Active and inactive reporters, oldest first.
         */
        get: operations["listReporters"];
        put?: never;
        /**
         * Create a reporter
         * @description The reporter then needs a token: see `POST /api/v1/admin/tokens`.
         */
        post: operations["createReporter"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/reporters/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a reporter
         * @description Answers one reporter by its id.
         */
        get: operations["getReporter"];
        put?: never;
        post?: never;
        /**
         * Delete a reporter
         * @description Sets `is_active` to false, so that its tokens stop working. With `hard=true` it is removed, with its tokens; that is refused for a reporter that has reports.
         */
        delete: operations["deleteReporter"];
        options?: never;
        head?: never;
        /**
         * Change a reporter
         * @description Changes the fields that are sent. A new `trust_weight` applies to later reports only.
         */
        patch: operations["updateReporter"];
        trace?: never;
    };
    "/api/v1/admin/reporters/{id}/release": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Release a reporter's held reports
         * @description The reports that `max_new_per_hour` held start to count, from their own times. Retracted ones do not. Scores follow in the background, also across a restart.
         */
        post: operations["releaseReports"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/reporters/{id}/retract": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Retract a reporter's reports
         * @description The reports already received from this reporter between `from` and `to` stop counting, everywhere. Held ones are discarded: a release passes them over. Later reports count. Scores follow in the background, also across a restart; `finished` says when they have.
         */
        post: operations["retractReports"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/reporters/{id}/retractions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a reporter's retractions
         * @description Newest first, undone ones included.
         */
        get: operations["listRetractions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/reporters/{id}/retractions/{retraction_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Undo a retraction
         * @description Its reports count again, unless another retraction covers them or their address was forgiven. Those that were held are held again.
         */
        delete: operations["undoRetraction"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/agent/install.sh": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the agent's installer
         * @description A shell script that fetches the agent from this server, enrols the host, and starts a systemd unit.
         */
        get: operations["getInstaller"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/agent/irdb-agent.mjs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the agent
         * @description One file that runs on Node 18.3 or later, with nothing to install.
         */
        get: operations["getAgent"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/enrol": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Enrol a host
         * @description With an enrolment key as the bearer token, makes a reporter and a consumer of this name, and a token for each. The reporter gets `max_new_per_hour: 5000`. A name that a reporter or a consumer has is 409, and does not use the key up. A key that is not `active` is 401.
         */
        post: operations["enrol"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/heartbeat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Tell how a host stands
         * @description Send it each minute. A host that has sent none for three minutes is silent. The counts are added up.
         */
        post: operations["sendHeartbeat"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/hosts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List hosts
         * @description The active consumers that have sent a heartbeat or a bouncer's usage metrics, by name.
         */
        get: operations["listHosts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/enrolment-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List enrolment keys
         * @description Newest first, those that no longer work included.
         */
        get: operations["listEnrolmentKeys"];
        put?: never;
        /**
         * Create an enrolment key
         * @description The caller must also hold `reporters.write` and `consumers.write`, and the key works only while they do. It expires no later than an admin token that makes it. Only this answer holds the key itself.
         */
        post: operations["createEnrolmentKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/enrolment-keys/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke an enrolment key
         * @description The hosts that it enrolled stay. Revoking twice is not an error.
         */
        delete: operations["revokeEnrolmentKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/consumers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List consumers
         * @description Active and inactive consumers, oldest first.
         */
        get: operations["listConsumers"];
        put?: never;
        /**
         * Create a consumer
         * @description The consumer then needs a token: see `POST /api/v1/admin/tokens`.
         */
        post: operations["createConsumer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/consumers/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a consumer
         * @description Answers one consumer by its id.
         */
        get: operations["getConsumer"];
        put?: never;
        post?: never;
        /**
         * Delete a consumer
         * @description Sets `is_active` to false, so that its tokens stop working. With `hard=true` it is removed, with its tokens.
         */
        delete: operations["deleteConsumer"];
        options?: never;
        head?: never;
        /**
         * Change a consumer
         * @description Changes the fields that are sent, and leaves the others.
         */
        patch: operations["updateConsumer"];
        trace?: never;
    };
    "/api/v1/admin/categories": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List categories
         * @description Active and inactive categories, oldest first.
         */
        get: operations["listCategories"];
        put?: never;
        /**
         * Create a category
         * @description A category lists nothing until a policy gives it a threshold.
         */
        post: operations["createCategory"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/categories/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a category
         * @description Answers one category by its id.
         */
        get: operations["getCategory"];
        put?: never;
        post?: never;
        /**
         * Delete a category
         * @description Refused while the category has reports, or a threshold in a policy.
         */
        delete: operations["deleteCategory"];
        options?: never;
        head?: never;
        /**
         * Change a category
         * @description Changes the fields that are sent. A new decay rescores the category; a large one finishes in the background.
         */
        patch: operations["updateCategory"];
        trace?: never;
    };
    "/api/v1/admin/policies": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List policies
         * @description All policies, oldest first.
         */
        get: operations["listPolicies"];
        put?: never;
        /**
         * Create a policy
         * @description Answers once the list of the new policy is built.
         */
        post: operations["createPolicy"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/policies/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a policy
         * @description Answers one policy by its id.
         */
        get: operations["getPolicy"];
        put?: never;
        post?: never;
        /**
         * Delete a policy
         * @description Refused while a consumer, active or not, has this policy.
         */
        delete: operations["deletePolicy"];
        options?: never;
        head?: never;
        /**
         * Change a policy
         * @description Changes the fields that are sent. `thresholds` and `feeds` are replaced as a whole.
         */
        patch: operations["updatePolicy"];
        trace?: never;
    };
    "/api/v1/admin/policies/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Try a policy
         * @description Builds the list of a draft, and compares it with the list of `policy_id`, or with an empty one. Fields that the draft leaves out are taken from that policy. Nothing is stored.
         */
        post: operations["previewPolicy"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/policies/{id}/score-distribution": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * See how scores are spread
         * @description A histogram of the current scores in each category, to choose thresholds by.
         */
        get: operations["getScoreDistribution"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/manual-blocks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List manual blocks
         * @description Newest first. Expired blocks are shown until they are cleaned up.
         */
        get: operations["listManualBlocks"];
        put?: never;
        /**
         * Create a manual block
         * @description Blocks an address or a network under every policy that has `include_manual_blocks`. Anything wider than a /8 of public IPv4, or a /16 of public IPv6, is refused.
         */
        post: operations["createManualBlock"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/manual-blocks/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * See whom a block would lock out
         * @description Says whether the value covers the caller, a reporter, a consumer or a protected address. It stores nothing.
         */
        post: operations["previewManualBlock"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/manual-blocks/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Import manual blocks from a file
         * @description Takes up to 100,000 CIDRs in up to 32 MB. A value that is already there is not added again; if it would end sooner, it gets the new expiry. Entries are committed 500 at a time, so after a failure, send the file again. A file with no entries is 400.
         */
        post: operations["importManualBlocks"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/manual-blocks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a manual block
         * @description Answers one manual block by its id.
         */
        get: operations["getManualBlock"];
        put?: never;
        post?: never;
        /**
         * Delete a manual block
         * @description The address leaves the lists, unless something else holds it there.
         */
        delete: operations["deleteManualBlock"];
        options?: never;
        head?: never;
        /**
         * Change a manual block
         * @description Changes the fields that are sent, and leaves the others.
         */
        patch: operations["updateManualBlock"];
        trace?: never;
    };
    "/api/v1/admin/allowlist": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List allowlist entries
         * @description Newest first. Expired entries are shown until they are cleaned up.
         */
        get: operations["listAllowlistEntries"];
        put?: never;
        /**
         * Create an allowlist entry
         * @description Cuts an address or a network out of every list, wider entries included. Anything wider than a /8 of public IPv4, or a /16 of public IPv6, is refused. It takes a `value` or a `hostname`, not both.
         */
        post: operations["createAllowlistEntry"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/allowlist/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Import allowlist entries from a file
         * @description Takes up to 100,000 CIDRs in up to 32 MB. A value that is already there is not added again; if it would end sooner, it gets the new expiry. Entries are committed 500 at a time, so after a failure, send the file again. A file with no entries is 400.
         */
        post: operations["importAllowlistEntries"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/allowlist/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get an allowlist entry
         * @description Answers one allowlist entry by its id.
         */
        get: operations["getAllowlistEntry"];
        put?: never;
        post?: never;
        /**
         * Delete an allowlist entry
         * @description The address can be listed again.
         */
        delete: operations["deleteAllowlistEntry"];
        options?: never;
        head?: never;
        /**
         * Change an allowlist entry
         * @description Changes the fields that are sent, and leaves the others.
         */
        patch: operations["updateAllowlistEntry"];
        trace?: never;
    };
    "/api/v1/admin/feeds": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List feeds
         * @description All feeds, oldest first, each with the state of its last refresh.
         */
        get: operations["listFeeds"];
        put?: never;
        /**
         * Create a feed
         * @description An active feed with a `url` is fetched within seconds. A block feed lists nothing until a policy names it in `feeds`; an allow feed applies to every policy.
         */
        post: operations["createFeed"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/feeds/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a feed
         * @description Answers one feed by its id.
         */
        get: operations["getFeed"];
        put?: never;
        post?: never;
        /**
         * Delete a feed
         * @description Refused while a policy names the feed; the refusal names the policies that the caller may read. An allow feed needs the global permission.
         */
        delete: operations["deleteFeed"];
        options?: never;
        head?: never;
        /**
         * Change a feed
         * @description Changes the fields that are sent. A new URL, hint or cap makes the feed due at once. Changing anything of an allow feed but its name, description and interval needs the global permission. A feed that a policy names cannot become an allow feed.
         */
        patch: operations["updateFeed"];
        trace?: never;
    };
    "/api/v1/admin/feeds/{id}/entries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Upload a feed's entries
         * @description Replaces all entries at once. A file that is ambiguous, has no entries or covers more than the feed's caps is 400: the feed keeps its entries, and is flagged. A dry run changes and flags nothing. An allow feed needs the global permission.
         */
        put: operations["replaceFeedEntries"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/feeds/{id}/refresh": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Fetch a feed now
         * @description Waits up to a minute for the source, and is never held. A fetch that fails is answered 200 too, with the `outcome` `failed`. A feed without a URL is 409. An allow feed needs the global permission.
         */
        post: operations["refreshFeed"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/feeds/{id}/accept": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept a held copy
         * @description Replaces the entries with the copy that a scheduled refresh held back. 409 if none is held. An allow feed needs the global permission.
         */
        post: operations["acceptHeldFeed"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/jobs/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * See the jobs
         * @description Every job, with its latest runs on any replica.
         */
        get: operations["getJobsStatus"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/jobs/trigger/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Run a job now
         * @description Answers when the run ends, or after 20 seconds with the status `running`. If the job is running already, it waits up to 5 seconds for that run to end, then answers 409.
         */
        post: operations["triggerJob"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/internal/jobs/tick": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Run the jobs that are due
         * @description For an outside scheduler. The token is `INTERNAL_JOB_TOKEN`; while that is unset, the answer is 404. Answers when the runs end, or after 20 seconds.
         */
        post: operations["tickJobs"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/ips": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search addresses
         * @description Searches the addresses that were ever reported; `status=manual` and `status=allowlisted` also find single addresses that were only entered by hand. All filters must hold. Filters and order use stored scores, which the `recompute-scores` job keeps close to the exact ones that are shown.
         */
        get: operations["listIps"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/ips/{ip}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Explain an address
         * @description Its scores at this moment, and for each policy whether it is listed, why, and until when. Answers for any valid address, seen or not.
         */
        get: operations["getIp"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/ips/{ip}/reports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List an address's reports
         * @description Newest first, with those that no longer count.
         */
        get: operations["listIpReports"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/ips/{ip}/forgive": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Forgive an address
         * @description Its reports so far stop counting. New ones count again. Manual blocks and feeds are not touched.
         */
        post: operations["forgiveIp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/stats/dashboard": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * See the state of the installation
         * @description Activity in the last 24 hours, the sizes of the lists, and whatever needs attention.
         */
        get: operations["getDashboard"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List tokens
         * @description Newest first, revoked ones included. All filters must hold. User and app tokens are listed only with `kind` or `user_id`, and service tokens never.
         */
        get: operations["listTokens"];
        put?: never;
        /**
         * Create a token
         * @description A reporter token needs `reporter_id`, a consumer token `consumer_id`, and an admin token `role`. The caller must hold everything that the role does, or write access to the owner (403). An admin token expires no later than the admin token that makes it: see `expires_at` in the answer. Only this answer holds the token itself.
         */
        post: operations["createToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/tokens/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a token
         * @description Answers one token by its id, also a revoked one. A service token is 404.
         */
        get: operations["getToken"];
        put?: never;
        post?: never;
        /**
         * Revoke a token
         * @description Sets `revoked_at`. An admin token's unused password links end with it, and a user token ends with its whole login. Only the host can revoke a service token (403) or the last admin (409).
         */
        delete: operations["revokeToken"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/tokens/{id}/descendants": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what a token made
         * @description What `cascade=true` reaches: the tokens that it made, those that they made, and so on, oldest first. Revoked and expired ones are included. A token counts as one with those that it was rotated from and to, so they are here too.
         */
        get: operations["listTokenDescendants"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/logins": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List everybody's logins
         * @description The logins that can still get user tokens, newest first.
         */
        get: operations["listLogins"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/logins/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke anybody's login
         * @description Its user tokens and its refresh token stop working at once.
         */
        delete: operations["revokeLogin"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List everybody's apps
         * @description The apps that may act for somebody, newest first. `name` is compared with `app_client_id`.
         */
        get: operations["listAllApps"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke anybody's app
         * @description Its tokens and JWTs stop working at once.
         */
        delete: operations["revokeAnyApp"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Ask who you are
         * @description Needs no permission. For an admin token, `user_id` and `email` are null.
         */
        get: operations["getMe"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List people
         * @description Everyone who has signed in or was added, oldest first. `name` is compared with `display_name`.
         */
        get: operations["listUsers"];
        put?: never;
        /**
         * Add a local user
         * @description Answers a link on which the person chooses their password. With a `role`, the caller must also hold `auth.role.assign` and everything that the role does (403).
         */
        post: operations["createUser"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/users/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a person
         * @description Answers one person by their id, with their roles.
         */
        get: operations["getAccount"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Disable or enable a person
         * @description A disabled person gets 403 `user_disabled`, also at login, and so do their admin tokens, logins and apps. Enabling the person revokes those, and ends their browser sessions. Disabling the last admin is 409. To enable a person, the caller must hold everything that they do.
         */
        patch: operations["updateUser"];
        trace?: never;
    };
    "/api/v1/admin/users/{id}/password-link": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make a new password link
         * @description For a local user who has lost their link or their password. It replaces any earlier link, and the old password works until it is used. The link opens the account, so the caller must be able to give the person all their roles (403). 409 for a person who is disabled, or was not added here.
         */
        post: operations["createPasswordLink"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/users/{id}/roles": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give a person a role
         * @description It outlasts what their groups give at a login. The caller must hold everything that the role does, and cannot give a role to itself (403).
         */
        post: operations["assignUserRole"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/users/{id}/roles/{role_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Take a role from a person
         * @description 409 for the last admin, and for a role that comes from the person's login.
         */
        delete: operations["unassignUserRole"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/oidc-role-mappings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List group mappings
         * @description All group mappings, oldest first.
         */
        get: operations["listOidcRoleMappings"];
        put?: never;
        /**
         * Create a group mapping
         * @description At each login, a person gets the highest role that any of their groups maps to.
         */
        post: operations["createOidcRoleMapping"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/oidc-role-mappings/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a group mapping
         * @description Answers one group mapping by its id.
         */
        get: operations["getOidcRoleMapping"];
        put?: never;
        post?: never;
        /**
         * Delete a group mapping
         * @description Members of the group keep their role until their next login.
         */
        delete: operations["deleteOidcRoleMapping"];
        options?: never;
        head?: never;
        /**
         * Change a group mapping
         * @description Changes the fields that are sent, and leaves the others.
         */
        patch: operations["updateOidcRoleMapping"];
        trace?: never;
    };
    "/api/v1/admin/audit-log": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the audit log
         * @description Newest first. A row must match every filter that is given.
         */
        get: operations["listAuditLog"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/audit-log/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download the audit log
         * @description Streams the matching rows, oldest first, and is itself audited. In CSV, text that starts like a formula gets a leading `'`.
         */
        get: operations["exportAuditLog"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Ask what you may do
         * @description Needs no permission. `effective_permissions` is what holds now, after every limit.
         */
        get: operations["getMyAccess"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/permissions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List permissions
         * @description Every permission of this contract.
         */
        get: operations["listPermissions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/roles": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List roles
         * @description The built-in roles, then the others by id.
         */
        get: operations["listRoles"];
        put?: never;
        /**
         * Create a role
         * @description It starts with no permission. Its id is made from its name, and never changes.
         */
        post: operations["createRole"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/roles/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a role
         * @description Answers one role with its permissions.
         */
        get: operations["getRole"];
        /**
         * Rename or describe a role
         * @description Changes the fields that are sent. 409 for a built-in role.
         */
        put: operations["updateRole"];
        post?: never;
        /**
         * Delete a role
         * @description 409 for a built-in role, and for one that a person or a working token holds.
         */
        delete: operations["deleteRole"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/roles/{id}/permissions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Add a permission to a role
         * @description Everywhere, or for one record. The caller must hold it at least as far (403). An unknown permission, or a scope that it cannot have, is 400. 409 for a built-in role.
         */
        post: operations["grantPermission"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/roles/{id}/permissions/{permission}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Take a permission from a role
         * @description Removes the grant with exactly that scope, or answers 404. 409 for a built-in role.
         */
        delete: operations["withdrawPermission"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List admin tokens with their roles
         * @description Those that are neither revoked nor expired, oldest first.
         */
        get: operations["listKeys"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/keys/{id}/roles": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give an admin token a role
         * @description The caller must hold everything that the role does, and cannot give a role to itself (403). The token still does no more than its maker can.
         */
        post: operations["assignKeyRole"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/keys/{id}/roles/{role_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Take a role from an admin token
         * @description The tokens that it made lose as much. 409 if no admin would be left.
         */
        delete: operations["unassignKeyRole"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/bootstrap": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Ask whether the first admin can be made
         * @description True while `IRDB_BOOTSTRAP_TOKEN` is set, and no admin token or admin user has ever been stored.
         */
        get: operations["getBootstrap"];
        put?: never;
        /**
         * Make the first admin
         * @description Trades `IRDB_BOOTSTRAP_TOKEN` for an admin token, once. A wrong token does not use it up. Attempts are throttled.
         */
        post: operations["consumeBootstrap"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oauth/start": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Start a login
         * @description Answers the address at the OIDC provider to open in the person's browser. The login must be finished within 10 minutes.
         */
        post: operations["startLogin"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oauth/callback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Finish a login
         * @description The provider sends the browser here. It creates or updates the user, and redirects to the login's `redirect_uri` with `state` and either a one-time `code`, good for a minute, or an `error`.
         */
        get: operations["finishLogin"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oauth/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get a token
         * @description Trades a login's `code` and `code_verifier` for a user token and a refresh token (RFC 6749, RFC 7636); a code that is used again revokes what it gave. Or trades an approved app's JWT for an app token (RFC 8693); without an approval that is 401. It also takes the `refresh_token` grant.
         */
        post: operations["issueToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oauth/refresh": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Refresh a user token
         * @description Answers a new user token and a new refresh token. Using a refresh token twice revokes every token of its login. A login ends after `OAUTH_LOGIN_SECONDS`, however often it is refreshed.
         */
        post: operations["refreshToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oauth/revoke": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Revoke a token
         * @description A user token or a refresh token ends its whole login, and an app token ends alone. An unknown token is not an error (RFC 7009).
         */
        post: operations["revokeOauthToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/request-access": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask to act for a person
         * @description Makes a draft that lasts 10 minutes. Send the person to `review_url`, and poll the request. It is 404 `oidc_disabled` without OIDC or `OIDC_API_AUDIENCE`.
         */
        post: operations["requestAppAccess"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/access-requests/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Poll an access request
         * @description Another client's request is 404.
         */
        get: operations["getAccessRequest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/access-requests/{id}/review": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Review an access request
         * @description What the app asks for, and what of that the caller can approve. A request that somebody else decided is 409.
         */
        get: operations["reviewAccessRequest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/access-requests/{id}/approve": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Approve an access request
         * @description Lets the app act for the caller, within the choices of the review. It replaces the caller's earlier approval of the same app. A request that is decided or expired is 409.
         */
        post: operations["approveAccessRequest"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/access-requests/{id}/deny": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Deny an access request
         * @description An earlier approval of the same app stays. A request that is decided or expired is 409.
         */
        post: operations["denyAccessRequest"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your apps
         * @description The apps that may act for the caller, newest first.
         */
        get: operations["listApps"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke an app
         * @description Its tokens and JWTs stop working at once. Somebody else's app is 404.
         */
        delete: operations["revokeApp"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/users/upsert-oidc": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Record an OIDC login
         * @description For a web front end that has verified a login. Refreshes the profile, and sets the role to the highest that a group mapping gives, else `OIDC_DEFAULT_ROLE`.
         */
        post: operations["upsertOidcUser"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/users/upsert-local": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Record a local login
         * @description For a web front end that has checked a password. With `account_key`, it records the login of a user whom an admin added. Without, it records that of the one local admin, and renames it; the name of an added user is then 409.
         */
        post: operations["upsertLocalUser"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/users/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a user
         * @description Answers the user's profile and current role.
         */
        get: operations["getUser"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/users/{id}/password-changes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Record a change of password
         * @description For the web front end that holds the passwords, so that the change is audited. 404 for a person who is not local.
         */
        post: operations["recordPasswordChange"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/password-links/check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Check a password link
         * @description Says whose link it is, and does not use it up. One that is unknown, used, replaced or expired is 404, as is one whose maker could not make it now.
         */
        post: operations["checkPasswordLink"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/password-links/redeem": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Use a password link up
         * @description Succeeds once for a link, and is 404 from then on. The web front end then stores the password.
         */
        post: operations["redeemPasswordLink"];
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
        /**
         * Check health
         * @description 200 once the lists are loaded, and while the database answers.
         */
        get: operations["getHealth"];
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
        /**
         * Get metrics for Prometheus
         * @description Takes the token in the setting `METRICS_TOKEN`, and is 404 while that is unset. It answers while the database is down too.
         */
        get: operations["getMetrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/config": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the settings
         * @description Every setting as it is in force in the process that answers. An unset one is null, and a list is joined with commas. A secret, and the password and query of a URL, show as `***`.
         */
        get: operations["getConfig"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/openapi.yaml": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get this contract as YAML
         * @description The file that the server is built from.
         */
        get: operations["getContractYaml"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/openapi.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get this contract as JSON
         * @description The same contract, for tools that read JSON.
         */
        get: operations["getContractJson"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/docs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the reference
         * @description This contract as a web page. It loads nothing from elsewhere.
         */
        get: operations["getReference"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/docs/{file}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a file of the reference
         * @description The scripts and styles of the reference page.
         */
        get: operations["getReferenceFile"];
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
        Error: {
            /** @description A code that names the cause. */
            error: string;
            details?: {
                [key: string]: string;
            };
        };
        /** @example 1 */
        Id: number;
        /**
         * Format: date-time
         * @example 2026-01-30T07:50:59.000Z
         */
        Time: string;
        /**
         * Format: date-time
         * @example 2026-01-30T07:50:59.000Z
         */
        OptionalTime: string | null;
        /**
         * @description An IPv4 or IPv6 address. Leading zeros, short forms, zone ids and host names are refused.
         * @example 192.0.2.7
         */
        Ip: string;
        /**
         * @description Unique. Surrounding spaces are dropped.
         * @example web-1
         */
        Name: string;
        /** @example  */
        Description: string;
        /** @example brute_force */
        Slug: string;
        /** @enum {string} */
        Rank: "viewer" | "operator" | "admin";
        /**
         * @description Requests a second for each of its tokens. Null means `API_RATE_LIMIT_PER_SECOND`.
         * @example 100
         */
        RateLimit: number | null;
        Pagination: {
            /** @example 1 */
            page: number;
            /** @example 50 */
            page_size: number;
            /** @example 1 */
            total: number;
        };
        /** @description For a writer who may not read the record. It also repeats the fields that were sent. */
        WriteReceipt: {
            id: components["schemas"]["Id"];
            /**
             * @description After a refresh.
             * @enum {string}
             */
            outcome?: "updated" | "unchanged" | "failed";
        } & {
            [key: string]: unknown;
        };
        /**
         * @example {
         *       "settings": {
         *         "API_PORT": 8081,
         *         "DB_DRIVER": "sqlite",
         *         "METRICS_TOKEN": "***",
         *         "REDIS_URL": null
         *       }
         *     }
         */
        Config: {
            settings: {
                [key: string]: (string | null) | number | boolean;
            };
        };
        Health: {
            /** @enum {string} */
            status: "ok";
        };
        /**
         * @example {
         *       "ip": "192.0.2.7",
         *       "category": "brute_force",
         *       "metadata": {
         *         "service": "ssh"
         *       }
         *     }
         */
        ReportInput: {
            ip: components["schemas"]["Ip"];
            /** @description The slug of an active category. */
            category: string;
            /** @description Anything you want to keep with it, up to 4,096 bytes as compact JSON. Consumers never see it. */
            metadata?: {
                [key: string]: unknown;
            };
            /**
             * Format: date-time
             * @description When it happened; now by default. A time up to 5 minutes ahead counts as now, and a later one is refused.
             */
            observed_at?: string;
        };
        ReportReceipt: {
            report_id: components["schemas"]["Id"];
            ip: components["schemas"]["Ip"];
            received_at: components["schemas"]["Time"];
            /** @description Present if it counts for nothing until an admin releases it. */
            held?: boolean;
        };
        /**
         * @example {
         *       "ip": "192.0.2.7"
         *     }
         */
        WithdrawalInput: {
            ip: components["schemas"]["Ip"];
        };
        Withdrawal: {
            ip: components["schemas"]["Ip"];
            /** @description How many reports this call took back, which may be 0. */
            withdrawn: number;
        };
        /**
         * @example {
         *       "reports": [
         *         {
         *           "ip": "192.0.2.7",
         *           "category": "brute_force"
         *         },
         *         {
         *           "ip": "2001:db8::1",
         *           "category": "scanner"
         *         }
         *       ]
         *     }
         */
        BatchInput: {
            /** @description Each item is a `ReportInput`. Items are checked one by one, so that a bad one does not sink the rest. */
            reports: unknown[];
        };
        /**
         * @example {
         *       "accepted": 1,
         *       "rejected": [
         *         {
         *           "index": 1,
         *           "details": {
         *             "category": "is unknown"
         *           }
         *         }
         *       ]
         *     }
         */
        BatchReceipt: {
            accepted: number;
            /** @description How many of those wait for a release. Absent if none does. */
            held?: number;
            rejected: {
                /** @description The place in `reports`, counted from 0. */
                index: number;
                details: {
                    [key: string]: string;
                };
            }[];
        };
        /**
         * @default text
         * @enum {string}
         */
        ListFormat: "text" | "json" | "csv" | "nftables" | "ipset" | "nginx" | "nginx-deny" | "haproxy" | "apache" | "postfix" | "rbldnsd" | "mikrotik" | "suricata";
        Blocklist: {
            /** @example strict */
            policy: string;
            /** @example 1 */
            count: number;
            entries: components["schemas"]["BlocklistEntry"][];
        };
        BlocklistEntry: {
            /**
             * @description An address or a CIDR.
             * @example 192.0.2.7
             */
            value: string;
            /**
             * @description Where several hold it, the first of these.
             * @enum {string}
             */
            source: "manual" | "feed" | "score";
            /** @description The categories whose score lists it. */
            categories: components["schemas"]["Slug"][];
            /**
             * Format: date-time
             * @description When it leaves the list if nothing more happens, rounded up to the minute. Null is never.
             */
            expires_at: string | null;
        };
        /**
         * @example {
         *       "cursor": "5f3a9c1e77b0d2a4-42",
         *       "reset": false,
         *       "added": [
         *         "192.0.2.7"
         *       ],
         *       "removed": [
         *         "198.51.100.0/24"
         *       ]
         *     }
         */
        BlocklistChanges: {
            /** @description Opaque. Send it as `since`. */
            cursor: string;
            reset: boolean;
            added: string[];
            removed: string[];
            /** @description With `expiry=true`, when each of `added` ends as things stand. A reset has none. */
            expires_at?: components["schemas"]["OptionalTime"][];
        };
        Check: {
            ip: components["schemas"]["Ip"];
            listed: boolean;
        };
        CrowdSecError: {
            /** @example access forbidden */
            message: string;
        };
        CrowdSecDecision: {
            /**
             * Format: int64
             * @description The same for a value in every answer.
             */
            id: number;
            /** @enum {string} */
            origin: "irdb";
            /**
             * @description Why it is listed.
             * @example irdb/brute_force
             */
            scenario: string;
            /** @enum {string} */
            scope: "Ip" | "Range";
            /** @enum {string} */
            type: "ban";
            /** @example 192.0.2.7 */
            value: string;
            /** @example 3600s */
            duration: string;
        };
        CrowdSecDecisions: components["schemas"]["CrowdSecDecision"][] | null;
        CrowdSecChanges: {
            new: components["schemas"]["CrowdSecDecision"][];
            deleted: components["schemas"]["CrowdSecDecision"][];
        };
        AbuseIpdbErrors: {
            errors: {
                /** @example ip: an IPv4 address has exactly four octets */
                detail: string;
                /** @example 422 */
                status: number;
                source?: {
                    /** @example ip */
                    parameter?: string;
                };
            }[];
        };
        /**
         * Format: date-time
         * @example 2026-01-30T07:50:59+00:00
         */
        AbuseIpdbTime: string;
        /**
         * @description 100 × (1 − 0.5 ^ the highest category score), rounded. It is 100 for a manual block or a feed entry, and 0 for an allowlisted address.
         * @example 75
         */
        AbuseIpdbConfidence: number;
        /**
         * @example {
         *       "ip": "192.0.2.7",
         *       "categories": "18,22",
         *       "comment": "Failed password for root"
         *     }
         */
        AbuseIpdbReport: {
            ip?: components["schemas"]["Ip"];
            /** @description Numbers from 1 to 23. */
            categories?: string | number | (string | number)[];
            /** @description Cut to about 4,000 bytes. Consumers never see it. */
            comment?: string | null;
            /** @description When it happened, in ISO 8601 or Unix seconds; now by default. Without a zone it is UTC. */
            timestamp?: (string | null) | number;
        };
        AbuseIpdbReceipt: {
            data: {
                ipAddress: components["schemas"]["Ip"];
                abuseConfidenceScore: components["schemas"]["AbuseIpdbConfidence"];
            };
        };
        AbuseIpdbBulkReceipt: {
            data: {
                /** @description How many rows were stored. */
                savedReports: number;
                invalidReports: {
                    /** @example Invalid IP */
                    error: string;
                    /** @description The row's IP cell. */
                    input: string;
                    /** @description As a spreadsheet counts: a header is row 1. */
                    rowNumber: number;
                    /** @description What is wrong with it. */
                    detail: string;
                }[];
            };
        };
        AbuseIpdbCheck: {
            data: {
                ipAddress: components["schemas"]["Ip"];
                isPublic: boolean;
                /** @enum {integer} */
                ipVersion: 4 | 6;
                isWhitelisted: boolean;
                abuseConfidenceScore: components["schemas"]["AbuseIpdbConfidence"];
                countryCode: string | null;
                /** @description Always null. */
                usageType: string | null;
                /** @description The organization of its AS. */
                isp: string | null;
                /** @description Always null. */
                domain: string | null;
                /** @description Always empty. */
                hostnames: string[];
                /** @description Always false. */
                isTor: boolean;
                totalReports: number;
                /** @description How many reporters sent them. */
                numDistinctUsers: number;
                /** Format: date-time */
                lastReportedAt: string | null;
                reports?: {
                    reportedAt: components["schemas"]["AbuseIpdbTime"];
                    /** @description Empty for a consumer. */
                    comment: string;
                    categories: number[];
                    reporterId: components["schemas"]["Id"];
                }[];
            };
        };
        AbuseIpdbBlacklist: {
            meta: {
                generatedAt: components["schemas"]["AbuseIpdbTime"];
            };
            data: {
                ipAddress: components["schemas"]["Ip"];
                /** @description ZZ if it is not known. */
                countryCode: string;
                abuseConfidenceScore: components["schemas"]["AbuseIpdbConfidence"];
                lastReportedAt: components["schemas"]["AbuseIpdbTime"];
            }[];
        };
        /**
         * @description What each report weighs. 1 by default.
         * @example 1
         */
        TrustWeight: number;
        /** @description A repeat of an address and category within this time of the first adds nothing. 0, the default, is off. */
        DedupeSeconds: number;
        /**
         * @description How many addresses without a score it may add in any hour. Reports of further ones are held. Null, the default, is no limit.
         * @example 5000
         */
        MaxNewPerHour: number | null;
        Reporter: {
            id: components["schemas"]["Id"];
            name: components["schemas"]["Name"];
            description: components["schemas"]["Description"];
            trust_weight: components["schemas"]["TrustWeight"];
            dedupe_seconds: components["schemas"]["DedupeSeconds"];
            /** @description True by default. */
            is_active: boolean;
            rate_limit_per_second: components["schemas"]["RateLimit"];
            max_new_per_hour: components["schemas"]["MaxNewPerHour"];
            /** @description How many reports wait to be released or retracted. */
            held_reports: number;
            /**
             * Format: date-time
             * @description When the first of them came. Absent if none waits.
             */
            held_since?: string;
            first_report_at: components["schemas"]["OptionalTime"];
            last_report_at: components["schemas"]["OptionalTime"];
            created_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "name": "web-1",
         *       "description": "fail2ban on the web server"
         *     }
         */
        ReporterInput: {
            name: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            trust_weight?: components["schemas"]["TrustWeight"];
            dedupe_seconds?: components["schemas"]["DedupeSeconds"];
            /** @description True by default. */
            is_active?: boolean;
            rate_limit_per_second?: components["schemas"]["RateLimit"];
            max_new_per_hour?: components["schemas"]["MaxNewPerHour"];
        };
        /**
         * @example {
         *       "trust_weight": 0.5
         *     }
         */
        ReporterPatch: {
            name?: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            trust_weight?: components["schemas"]["TrustWeight"];
            dedupe_seconds?: components["schemas"]["DedupeSeconds"];
            /** @description True by default. */
            is_active?: boolean;
            rate_limit_per_second?: components["schemas"]["RateLimit"];
            max_new_per_hour?: components["schemas"]["MaxNewPerHour"];
        };
        ReporterPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Reporter"][];
        };
        Release: {
            /** @description How many reports were held, which may be 0. */
            released: number;
            /** @description Whether all scores have followed. */
            finished: boolean;
        };
        /**
         * @example {
         *       "from": "2026-01-30T00:00:00Z",
         *       "reason": "The token was stolen"
         *     }
         */
        RetractionInput: {
            /**
             * Format: date-time
             * @description The earliest `received_at`, included. Without it, from the start.
             */
            from?: string;
            /**
             * Format: date-time
             * @description The latest `received_at`, included. Without it, until now.
             */
            to?: string;
            reason?: components["schemas"]["Description"];
        };
        Retraction: {
            id: components["schemas"]["Id"];
            reporter_id: components["schemas"]["Id"];
            from: components["schemas"]["OptionalTime"];
            to: components["schemas"]["OptionalTime"];
            reason: components["schemas"]["Description"];
            /** @description Whether all scores have followed. */
            finished: boolean;
            created_at: components["schemas"]["Time"];
            undone_at: components["schemas"]["OptionalTime"];
        };
        RetractionPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Retraction"][];
        };
        Consumer: {
            id: components["schemas"]["Id"];
            name: components["schemas"]["Name"];
            description: components["schemas"]["Description"];
            policy_id: components["schemas"]["Id"];
            /** @description True by default. */
            is_active: boolean;
            rate_limit_per_second: components["schemas"]["RateLimit"];
            first_pulled_at: components["schemas"]["OptionalTime"];
            last_pulled_at: components["schemas"]["OptionalTime"];
            created_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "name": "edge-firewall",
         *       "policy_id": 2
         *     }
         */
        ConsumerInput: {
            name: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            policy_id: components["schemas"]["Id"];
            /** @description True by default. */
            is_active?: boolean;
            rate_limit_per_second?: components["schemas"]["RateLimit"];
        };
        /**
         * @example {
         *       "policy_id": 3
         *     }
         */
        ConsumerPatch: {
            name?: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            policy_id?: components["schemas"]["Id"];
            /** @description True by default. */
            is_active?: boolean;
            rate_limit_per_second?: components["schemas"]["RateLimit"];
        };
        ConsumerPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Consumer"][];
        };
        /**
         * @example {
         *       "policy_id": 1
         *     }
         */
        EnrolmentKeyInput: {
            policy_id: components["schemas"]["Id"];
            /** @description How many hosts it may enrol. 1 by default. */
            max_uses?: number;
            /**
             * Format: date-time
             * @description In an hour by default.
             */
            expires_at?: string;
        };
        EnrolmentKey: {
            id: components["schemas"]["Id"];
            /** @description The key's last four characters. */
            last4: string;
            policy_id: components["schemas"]["Id"];
            max_uses: number;
            uses: number;
            /**
             * @description It is `invalid` if its policy is deleted, or its maker could not make it now.
             * @enum {string}
             */
            status: "active" | "used" | "expired" | "revoked" | "invalid";
            created_at: components["schemas"]["Time"];
            expires_at: components["schemas"]["Time"];
            revoked_at: components["schemas"]["OptionalTime"];
        };
        NewEnrolmentKey: components["schemas"]["EnrolmentKey"] & {
            /** @description `irdb_enr_` and 32 base32 characters. */
            raw_key: string;
        };
        EnrolmentKeyPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["EnrolmentKey"][];
        };
        /**
         * @example {
         *       "name": "web-1"
         *     }
         */
        EnrolInput: {
            name: components["schemas"]["Name"];
        };
        Enrolled: {
            name: components["schemas"]["Name"];
            reporter_id: components["schemas"]["Id"];
            consumer_id: components["schemas"]["Id"];
            reporter_token: string;
            consumer_token: string;
        };
        /**
         * @description In `observe`, a host counts what it would drop, and drops nothing.
         * @enum {string}
         */
        HostMode: "enforce" | "observe";
        /** @enum {string} */
        HostStatus: "in_step" | "behind" | "silent";
        /** Format: int64 */
        PacketCount: number;
        /**
         * @description Other fields are passed over, so that a later agent can talk to this server.
         * @example {
         *       "version": "0.1.0",
         *       "mode": "enforce",
         *       "entries": 1200,
         *       "dropped": 14,
         *       "top": [
         *         {
         *           "ip": "192.0.2.7",
         *           "packets": 9
         *         }
         *       ]
         *     }
         */
        Heartbeat: {
            version: string;
            mode: components["schemas"]["HostMode"];
            /** @description How many entries of the list it holds. */
            entries: number;
            /** @description Whether it holds the server's list. By default, whether there is no `last_error`. */
            in_step?: boolean;
            last_error?: string | null;
            /** @description The packets that matched since its last heartbeat. */
            dropped: components["schemas"]["PacketCount"];
            /** @description Those of them that came from the busiest addresses. */
            top?: {
                ip: components["schemas"]["Ip"];
                packets: components["schemas"]["PacketCount"];
            }[];
        };
        Host: {
            consumer_id: components["schemas"]["Id"];
            name: components["schemas"]["Name"];
            policy_id: components["schemas"]["Id"];
            /** @enum {string} */
            kind: "agent" | "bouncer";
            /** @example irdb-agent */
            program: string;
            version: string;
            mode: components["schemas"]["HostMode"];
            status: components["schemas"]["HostStatus"];
            /** @description Null for a bouncer that does not say. */
            entries: number | null;
            last_error: string | null;
            last_seen_at: components["schemas"]["Time"];
            /**
             * Format: int64
             * @description Packets, or a web server's requests.
             */
            stopped_24h: number;
            /**
             * Format: int64
             * @description What it would have stopped in observe mode.
             */
            observed_24h: number;
            /** Format: int64 */
            stopped_total: number;
            /** Format: int64 */
            observed_total: number;
        };
        HostPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Host"][];
        };
        AddressStop: {
            consumer_id: components["schemas"]["Id"];
            name: components["schemas"]["Name"];
            /** Format: int64 */
            stopped: number;
            /** Format: int64 */
            observed: number;
            last_at: components["schemas"]["Time"];
        };
        /**
         * @description For people to read. The slug by default.
         * @example Brute force
         */
        CategoryName: string;
        /**
         * @description `exponential` by default.
         * @enum {string}
         */
        DecayFunction: "exponential" | "linear";
        /**
         * @description In days: the half-life (exponential), or the time to reach 0 (linear). 14 by default.
         * @example 14
         */
        DecayParam: number;
        /** @description An inactive category takes no new reports; its scores still count. True by default. */
        CategoryIsActive: boolean;
        Category: {
            id: components["schemas"]["Id"];
            slug: components["schemas"]["Slug"];
            name: components["schemas"]["CategoryName"];
            description: components["schemas"]["Description"];
            decay_function: components["schemas"]["DecayFunction"];
            decay_param: components["schemas"]["DecayParam"];
            is_active: components["schemas"]["CategoryIsActive"];
            created_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "slug": "scraping",
         *       "name": "Scraping",
         *       "decay_function": "linear",
         *       "decay_param": 3
         *     }
         */
        CategoryInput: {
            slug: components["schemas"]["Slug"];
            name?: components["schemas"]["CategoryName"];
            description?: components["schemas"]["Description"];
            decay_function?: components["schemas"]["DecayFunction"];
            decay_param?: components["schemas"]["DecayParam"];
            is_active?: components["schemas"]["CategoryIsActive"];
        };
        /**
         * @example {
         *       "decay_param": 7
         *     }
         */
        CategoryPatch: {
            slug?: components["schemas"]["Slug"];
            name?: components["schemas"]["CategoryName"];
            description?: components["schemas"]["Description"];
            decay_function?: components["schemas"]["DecayFunction"];
            decay_param?: components["schemas"]["DecayParam"];
            is_active?: components["schemas"]["CategoryIsActive"];
        };
        CategoryPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Category"][];
        };
        /**
         * @description By category slug, the score from which an address is listed.
         * @example {
         *       "brute_force": 0.75,
         *       "spam": 1.5
         *     }
         */
        Thresholds: {
            [key: string]: number;
        };
        /** @description How many distinct reporters must have reports that still count in the category. 1 by default. */
        MinReporters: number;
        /**
         * @description IPv6 scores add up per prefix of this length, and the prefix is listed. 128 by default. An address whose prefix would take in IPv4 hosts, as behind NAT64 or Teredo, is listed alone.
         * @example 128
         */
        Ipv6Prefix: number;
        /** @description The names of the block feeds that it includes. */
        PolicyFeeds: string[];
        /** @description Whether private ranges can be listed. Loopback and link-local never are. False by default. */
        IncludePrivate: boolean;
        /** @description Whether scores and feeds can list the large public DNS resolvers, the DNS root servers and Cloudflare's proxies, and feeds can list NAT64 and Teredo networks. Manual blocks always can. False by default. */
        IncludeProtected: boolean;
        Policy: {
            id: components["schemas"]["Id"];
            name: components["schemas"]["Name"];
            description: components["schemas"]["Description"];
            thresholds: components["schemas"]["Thresholds"];
            feeds: components["schemas"]["PolicyFeeds"];
            /** @description True by default. */
            include_manual_blocks: boolean;
            include_private: components["schemas"]["IncludePrivate"];
            include_protected: components["schemas"]["IncludeProtected"];
            min_reporters: components["schemas"]["MinReporters"];
            ipv6_prefix: components["schemas"]["Ipv6Prefix"];
            created_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "name": "mail",
         *       "thresholds": {
         *         "spam": 0.75
         *       }
         *     }
         */
        PolicyInput: {
            name: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            thresholds?: components["schemas"]["Thresholds"];
            feeds?: components["schemas"]["PolicyFeeds"];
            /** @description True by default. */
            include_manual_blocks?: boolean;
            include_private?: components["schemas"]["IncludePrivate"];
            include_protected?: components["schemas"]["IncludeProtected"];
            min_reporters?: components["schemas"]["MinReporters"];
            ipv6_prefix?: components["schemas"]["Ipv6Prefix"];
        };
        /**
         * @example {
         *       "min_reporters": 2
         *     }
         */
        PolicyPatch: {
            name?: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            thresholds?: components["schemas"]["Thresholds"];
            feeds?: components["schemas"]["PolicyFeeds"];
            /** @description True by default. */
            include_manual_blocks?: boolean;
            include_private?: components["schemas"]["IncludePrivate"];
            include_protected?: components["schemas"]["IncludeProtected"];
            min_reporters?: components["schemas"]["MinReporters"];
            ipv6_prefix?: components["schemas"]["Ipv6Prefix"];
        };
        PolicyPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Policy"][];
        };
        /**
         * @example {
         *       "policy_id": 2,
         *       "thresholds": {
         *         "brute_force": 1.5
         *       }
         *     }
         */
        PolicyDraft: {
            policy_id?: components["schemas"]["Id"];
            name?: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            thresholds?: components["schemas"]["Thresholds"];
            feeds?: components["schemas"]["PolicyFeeds"];
            /** @description True by default. */
            include_manual_blocks?: boolean;
            include_private?: components["schemas"]["IncludePrivate"];
            include_protected?: components["schemas"]["IncludeProtected"];
            min_reporters?: components["schemas"]["MinReporters"];
            ipv6_prefix?: components["schemas"]["Ipv6Prefix"];
        };
        /**
         * @example {
         *       "count": 12,
         *       "added": 0,
         *       "removed": 1,
         *       "added_sample": [],
         *       "removed_sample": [
         *         "192.0.2.7"
         *       ]
         *     }
         */
        PolicyPreview: {
            /** @description The entries on the draft's list. */
            count: number;
            added: number;
            removed: number;
            /** @description The first 50. */
            added_sample: string[];
            /** @description The first 50. */
            removed_sample: string[];
        };
        ScoreDistribution: {
            /** @example strict */
            policy: string;
            categories: components["schemas"]["ScoreHistogram"][];
        };
        ScoreHistogram: {
            category: components["schemas"]["Slug"];
            /** @example 0.75 */
            threshold: number | null;
            buckets: {
                /**
                 * @description Included.
                 * @example 0.5
                 */
                from: number;
                /**
                 * @description Not included. Null is no end.
                 * @example 0.75
                 */
                to: number | null;
                /**
                 * @description How many addresses score in between.
                 * @example 12
                 */
                count: number;
            }[];
        };
        /**
         * @description An address or a CIDR. Host bits are cleared.
         * @example 198.51.100.0/24
         */
        ListEntryValue: string;
        /**
         * @description Only on the allowlist. It is resolved at once, and refused if it has no address; then every five minutes, in both families. Its last good answer holds through an outage.
         * @example office.example.org
         */
        Hostname: string;
        ListEntry: {
            id: components["schemas"]["Id"];
            value: components["schemas"]["ListEntryValue"];
            reason: components["schemas"]["Description"];
            expires_at: components["schemas"]["OptionalTime"];
            /**
             * @description What was sent, if host bits were cleared.
             * @example 198.51.100.7/24
             */
            normalized_from?: string;
            hostname?: components["schemas"]["Hostname"];
            /** @description With a `hostname`, its last good answer. All of them are allowed, and `value` is the first. */
            addresses?: components["schemas"]["Ip"][];
            resolved_at?: components["schemas"]["Time"];
            /** @description Says so if the entry overlaps a special range, a manual block covers a protected address, or a `hostname` no longer resolves. The answer to a write of a manual block also says if it covers the caller, a reporter or a consumer. */
            warnings: string[];
            created_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "value": "198.51.100.0/24",
         *       "reason": "Ticket 4711"
         *     }
         */
        ListEntryInput: {
            value: components["schemas"]["ListEntryValue"];
            reason?: components["schemas"]["Description"];
            expires_at?: components["schemas"]["OptionalTime"];
        };
        /**
         * @example {
         *       "expires_at": null
         *     }
         */
        ListEntryPatch: {
            value?: components["schemas"]["ListEntryValue"];
            reason?: components["schemas"]["Description"];
            expires_at?: components["schemas"]["OptionalTime"];
        };
        /**
         * @example {
         *       "value": "198.51.100.0/24",
         *       "reason": "The office"
         *     }
         */
        AllowlistEntryInput: {
            value?: components["schemas"]["ListEntryValue"];
            hostname?: components["schemas"]["Hostname"];
            reason?: components["schemas"]["Description"];
            expires_at?: components["schemas"]["OptionalTime"];
        };
        /** @description Whom the blocks would shut out, in words. Reporters and consumers are known for 30 days after a request. */
        Lockouts: string[];
        BlockPreview: {
            lockouts: components["schemas"]["Lockouts"];
        };
        ListEntryPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["ListEntry"][];
        };
        /**
         * Format: binary
         * @description A list of addresses as text, a table, JSON, a workbook or another program's rules, plain, gzipped or alone in a zip. Its form is detected from its content, whatever the `Content-Type`. A log and a multipart form are refused. What the file allows is never blocked, and an allow import of such a file takes the allowed lines.
         * @example 192.0.2.7
         *     198.51.100.0/24 ; a note
         */
        ListFile: string;
        LineError: {
            /** @example 3 */
            line: number;
            /** @example 192.0.2.256 */
            text: string;
            /** @example an IPv4 octet is above 255 */
            reason: string;
        };
        /** @description The optional fields are absent after a failed fetch, and for a feed's copy that 0.1.0 read. */
        ImportResult: {
            /**
             * @description The form of file that was recognised.
             * @example nginx
             */
            form?: string;
            /** @description Valid entries, duplicates included. */
            accepted: number;
            /** @description Those of them that overlap a special range, which lists cut out. */
            special: number;
            /** @description Entries that were left out. */
            rejected: number;
            /** @description The first 100 of those. */
            errors: components["schemas"]["LineError"][];
            /** @description Entries with the opposite verdict. They are not imported, and are cut out of the file's wider entries. */
            excepted?: number;
            /** @description The first 100 of those. */
            exceptions?: string[];
            /** @description The first 100 entries that were read with a doubt, such as a CIDR with host bits set. */
            warnings?: components["schemas"]["LineError"][];
            /** @description The non-special IPv4 addresses that the file covers, less its exceptions. */
            addresses?: number;
            /** @description The same for IPv6, in /48 networks, rounded up. */
            ipv6_networks?: number;
            /** @description The widest entries, up to 10, the widest first. */
            widest?: string[];
        };
        EntryImportResult: components["schemas"]["ImportResult"] & {
            /** @description New entries. */
            added: number;
            /** @description Entries that were there, and now end later. */
            extended: number;
            /** @description Entries that were there, and are unchanged. */
            existing: number;
            lockouts?: components["schemas"]["Lockouts"];
        };
        /**
         * @description `block` by default.
         * @enum {string}
         */
        FeedAction: "block" | "allow";
        /**
         * @description An http or https URL; null for a feed that is uploaded. Answers show `***` for its credentials, its query values and the parts of its path that look like keys. Sending that form back changes nothing.
         * @example https://example.org/blocklist.txt
         */
        FeedUrl: string | null;
        /**
         * @description Seconds between fetches. An hour by default.
         * @example 3600
         */
        FeedInterval: number;
        /**
         * @description Which column of a table, or field of JSON, to read when the file is ambiguous.
         * @example src_ip
         */
        FeedHint: string | null;
        /**
         * @description A copy that covers more non-special IPv4 addresses is refused. 2^27 by default.
         * @example 134217728
         */
        FeedIpv4Cap: number;
        /**
         * @description The same for IPv6, counted in /48 networks. 2^35 by default, which is a /13.
         * @example 34359738368
         */
        FeedIpv6Cap: number;
        FeedSize: {
            /** @description Distinct CIDRs. */
            entries: number;
            /** @description The non-special IPv4 addresses that they cover. */
            addresses: number;
            /** @description The non-special IPv6 that they cover, in /48 networks, rounded up. */
            ipv6_networks: number;
        };
        /** @description An inactive feed is on no list and is not fetched. */
        FeedIsActive: boolean;
        Feed: {
            id: components["schemas"]["Id"];
            name: components["schemas"]["Name"];
            description: components["schemas"]["Description"];
            action: components["schemas"]["FeedAction"];
            url: components["schemas"]["FeedUrl"];
            interval_seconds: components["schemas"]["FeedInterval"];
            is_active: components["schemas"]["FeedIsActive"];
            column: components["schemas"]["FeedHint"];
            field: components["schemas"]["FeedHint"];
            max_addresses: components["schemas"]["FeedIpv4Cap"];
            max_ipv6_networks: components["schemas"]["FeedIpv6Cap"];
            /**
             * @description `empty` until the first refresh or upload.
             * @enum {string}
             */
            status: "empty" | "ok" | "failing" | "held";
            size: components["schemas"]["FeedSize"];
            /** @description The size of the copy that waits to be accepted. Absent when none does. */
            held?: components["schemas"]["FeedSize"];
            /** @description What was read from the copy in use. Absent before the first. */
            last_result?: components["schemas"]["ImportResult"];
            /** @description Why the feed is failing or held. */
            last_error: string | null;
            /** @description Fetches that failed in a row. */
            failures: number;
            last_refresh_at: components["schemas"]["OptionalTime"];
            last_success_at: components["schemas"]["OptionalTime"];
            last_changed_at: components["schemas"]["OptionalTime"];
            next_refresh_at: components["schemas"]["OptionalTime"];
            created_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "name": "example",
         *       "action": "block",
         *       "url": "https://example.org/blocklist.txt"
         *     }
         */
        FeedInput: {
            name: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            action?: components["schemas"]["FeedAction"];
            url?: components["schemas"]["FeedUrl"];
            interval_seconds?: components["schemas"]["FeedInterval"];
            is_active?: components["schemas"]["FeedIsActive"];
            column?: components["schemas"]["FeedHint"];
            field?: components["schemas"]["FeedHint"];
            max_addresses?: components["schemas"]["FeedIpv4Cap"];
            max_ipv6_networks?: components["schemas"]["FeedIpv6Cap"];
        };
        /**
         * @example {
         *       "interval_seconds": 86400
         *     }
         */
        FeedPatch: {
            name?: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
            action?: components["schemas"]["FeedAction"];
            url?: components["schemas"]["FeedUrl"];
            interval_seconds?: components["schemas"]["FeedInterval"];
            is_active?: components["schemas"]["FeedIsActive"];
            column?: components["schemas"]["FeedHint"];
            field?: components["schemas"]["FeedHint"];
            max_addresses?: components["schemas"]["FeedIpv4Cap"];
            max_ipv6_networks?: components["schemas"]["FeedIpv6Cap"];
        };
        FeedPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Feed"][];
        };
        FeedRefresh: components["schemas"]["ImportResult"] & {
            /**
             * @description After `failed` the counts are 0, and `feed.last_error` says why.
             * @enum {string}
             */
            outcome: "updated" | "unchanged" | "failed";
            feed: components["schemas"]["Feed"];
        };
        JobRun: {
            id: components["schemas"]["Id"];
            /** @example cleanup */
            job: string;
            /** @enum {string} */
            triggered_by: "schedule" | "tick" | "manual";
            /**
             * @description `interrupted` means that its process stopped first.
             * @enum {string}
             */
            status: "running" | "succeeded" | "failed" | "interrupted";
            started_at: components["schemas"]["Time"];
            finished_at: components["schemas"]["OptionalTime"];
            /** @description How many addresses, feeds or rows it has handled. */
            items: number;
            error: string | null;
        };
        Job: {
            /** @example cleanup */
            name: string;
            description: string;
            /** @description It runs at least this often. */
            interval_seconds: number;
            running: boolean;
            last_success_at: components["schemas"]["OptionalTime"];
            next_run_at: components["schemas"]["Time"];
            /** @description The last ten, newest first. */
            runs: components["schemas"]["JobRun"][];
        };
        JobsStatus: {
            jobs: components["schemas"]["Job"][];
        };
        JobTick: {
            runs: components["schemas"]["JobRun"][];
        };
        /**
         * @description The first that holds: `allowlisted` (by an entry or an allow feed), `manual` (a manual block covers it), `scored` (it has reports that still count), `clean`.
         * @enum {string}
         */
        IpStatus: "allowlisted" | "manual" | "scored" | "clean";
        Enrichment: {
            /** @example SE */
            country_code: string | null;
            /** @example 64496 */
            asn: number | null;
            /** @example Example Networks */
            as_org: string | null;
        };
        IpSummary: {
            ip: components["schemas"]["Ip"];
            status: components["schemas"]["IpStatus"];
            /**
             * @description Its highest score at this moment.
             * @example 1.8
             */
            score: number;
            /** @description Where it has a score, highest first. */
            categories: components["schemas"]["Slug"][];
            last_report_at: components["schemas"]["OptionalTime"];
            enrichment: components["schemas"]["Enrichment"];
        };
        IpSummaryPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["IpSummary"][];
        };
        IpExplanation: {
            /** @description Up to 100 hosts that have stopped it in the last 30 days, the latest first. */
            stops: components["schemas"]["AddressStop"][];
            ip: components["schemas"]["Ip"];
            status: components["schemas"]["IpStatus"];
            scores: components["schemas"]["IpScore"][];
            enrichment: components["schemas"]["Enrichment"];
            policies: components["schemas"]["Verdict"][];
        };
        IpScore: {
            category: components["schemas"]["Slug"];
            /** @example 1.8 */
            score: number;
            last_report_at: components["schemas"]["Time"];
            /**
             * @description Observed in the last 30 days, and neither retracted nor forgiven.
             * @example 2
             */
            report_count_30d: number;
        };
        Verdict: {
            /** @example strict */
            policy: string;
            listed: boolean;
            /**
             * Format: date-time
             * @description When it leaves the list if nothing more happens. Null if it is not listed, or stays for good.
             */
            until: string | null;
            reasons: components["schemas"]["Reason"][];
        };
        /**
         * @example {
         *       "type": "score",
         *       "effect": "blocks",
         *       "message": "The brute_force score is 1.8; the threshold is 0.75.",
         *       "value": "192.0.2.7",
         *       "category": "brute_force",
         *       "score": 1.8,
         *       "threshold": 0.75
         *     }
         */
        Reason: {
            /** @enum {string} */
            type: "score" | "quorum" | "manual" | "feed" | "allowlist" | "special" | "protected";
            /**
             * @description What it does on its own. `allows` always wins; `none` is a near miss, such as a score below its threshold, or a protection that a manual block overrides.
             * @enum {string}
             */
            effect: "blocks" | "allows" | "none";
            /** @description The reason in words. */
            message: string;
            /** @description The address or CIDR that it is about. */
            value: string;
            until?: components["schemas"]["OptionalTime"];
            category?: components["schemas"]["Slug"];
            score?: number;
            threshold?: number;
            reporters?: number;
            min_reporters?: number;
            /** @description The id of the manual block, allowlist entry or feed. */
            id?: number;
            /** @description The feed's name. */
            feed?: string;
            /**
             * @description What the protected address is.
             * @example Google Public DNS
             */
            protected_as?: string;
            hostname?: components["schemas"]["Hostname"];
            /** @description What was noted with the manual block or allowlist entry. */
            reason?: string;
        };
        Report: {
            id: components["schemas"]["Id"];
            ip: components["schemas"]["Ip"];
            category: components["schemas"]["Slug"];
            reporter_id: components["schemas"]["Id"];
            /** @example web-1 */
            reporter: string;
            /** @example 1 */
            weight: number;
            metadata: {
                [key: string]: unknown;
            } | null;
            observed_at: components["schemas"]["Time"];
            received_at: components["schemas"]["Time"];
            retracted: boolean;
            forgiven: boolean;
            /** @description Its reporter took it back. */
            withdrawn: boolean;
            /** @description It came past its reporter's `max_new_per_hour`, and was not released. */
            held: boolean;
        };
        ReportPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Report"][];
        };
        /**
         * @example {
         *       "reason": "The customer cleaned the machine"
         *     }
         */
        ForgiveInput: {
            reason?: components["schemas"]["Description"];
        };
        AttentionItem: {
            /** @enum {string} */
            kind: "clock_jumped" | "reports_held" | "reporter_surge" | "reporter_behind_cdn" | "reporter_silent" | "consumer_stale" | "host_behind" | "host_silent" | "feed_failing" | "feed_unchanged" | "hostname_unresolved" | "job_failing" | "policy_includes_protected";
            /** @enum {string} */
            level: "warning" | "suggestion";
            /** @enum {string} */
            subject_type: "server" | "reporter" | "consumer" | "feed" | "policy" | "allowlist_entry" | "job";
            /** @description Null for the server and for a job. */
            subject_id: number | null;
            /** @description The subject's name. */
            name: string;
            /**
             * @description What is wrong and what to do, in words that follow the name.
             * @example failed: the database was unavailable
             */
            message: string;
        };
        Dashboard: {
            /** @description Packets that hosts stopped, or would have in observe mode. The last 24 hours, oldest first. */
            stopped_per_hour: {
                hour: components["schemas"]["Time"];
                /** Format: int64 */
                stopped: number;
                /** Format: int64 */
                observed: number;
            }[];
            reports_24h: number;
            /** @description The last 24 hours, oldest first; the last is the current one. */
            reports_per_hour: {
                hour: components["schemas"]["Time"];
                count: number;
            }[];
            /** @description Entries on the list of each policy. */
            list_sizes: {
                policy_id: components["schemas"]["Id"];
                policy: string;
                count: number;
            }[];
            /** @description By reports in the last 24 hours. */
            top_categories: {
                category: components["schemas"]["Slug"];
                count: number;
            }[];
            /** @description By reports in the last 24 hours. */
            top_reporters: {
                reporter_id: components["schemas"]["Id"];
                name: string;
                count: number;
            }[];
            /** @description By addresses ever reported. */
            top_countries: {
                country_code: string;
                count: number;
            }[];
            /** @description By score. */
            top_addresses: components["schemas"]["IpSummary"][];
            /** @description Everything that needs a person, warnings first. The four lists below are parts of it. */
            attention: components["schemas"]["AttentionItem"][];
            /** @description Active reporters that have reported, but not in the last 24 hours. */
            silent_reporters: {
                reporter_id: components["schemas"]["Id"];
                name: string;
                last_report_at: components["schemas"]["Time"];
            }[];
            /** @description Active consumers that have pulled, but not in the last 24 hours. */
            stale_consumers: {
                consumer_id: components["schemas"]["Id"];
                name: string;
                last_pulled_at: components["schemas"]["Time"];
            }[];
            /** @description Active feeds whose last refresh failed or is held. */
            failing_feeds: {
                feed_id: components["schemas"]["Id"];
                name: string;
                error: string;
            }[];
            /** @description Jobs whose last run failed. */
            failing_jobs: {
                name: string;
                error: string;
            }[];
        };
        /** @enum {string} */
        TokenKind: "reporter" | "consumer" | "admin";
        /** @enum {string} */
        ListedTokenKind: "reporter" | "consumer" | "admin" | "user" | "app";
        Token: {
            id: components["schemas"]["Id"];
            kind: components["schemas"]["ListedTokenKind"];
            /**
             * @description Its first 8 characters.
             * @example irdb_rep
             */
            prefix: string;
            /**
             * @description Its last 4 characters.
             * @example Q7ZA
             */
            last4: string;
            name: string | null;
            reporter_id: number | null;
            consumer_id: number | null;
            role: string | null;
            /**
             * @description `system` is the host's CLI or the bootstrap. `unknown` is a token of release 0.1.0 whose audit row is gone. A successor has the maker of the token that it replaces.
             * @enum {string}
             */
            maker_kind: "admin-token" | "user" | "system" | "unknown";
            /** @description The admin token that made it or, once that is rotated, its successor. */
            maker_token_id: number | null;
            /** @description The person who made it, for whom it acts, or with whom its line of makers began. */
            user_id: number | null;
            /** @description The token that it was rotated to. */
            successor_id: number | null;
            created_at: components["schemas"]["Time"];
            expires_at: components["schemas"]["OptionalTime"];
            revoked_at: components["schemas"]["OptionalTime"];
            last_used_at: components["schemas"]["OptionalTime"];
        };
        NewToken: components["schemas"]["Token"] & {
            /** @description The token itself. It is never shown again. */
            raw_token: string;
        };
        /**
         * @example {
         *       "kind": "reporter",
         *       "reporter_id": 1
         *     }
         */
        TokenInput: {
            kind: components["schemas"]["TokenKind"];
            reporter_id?: components["schemas"]["Id"];
            consumer_id?: components["schemas"]["Id"];
            /** @description The id of a role, such as `viewer`, `operator` or `admin`. */
            role?: string;
            name?: string | null;
            expires_at?: components["schemas"]["OptionalTime"];
        };
        TokenPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Token"][];
        };
        /** @enum {string} */
        UserRole: "none" | "viewer" | "operator" | "admin";
        /** @example user@example.org */
        UserEmail: string | null;
        User: {
            user_id: components["schemas"]["Id"];
            role: components["schemas"]["UserRole"];
            email: components["schemas"]["UserEmail"];
            /** @example admin */
            display_name: string;
            is_local: boolean;
            /** @description Only with `with_identity=true`. After a restore an id can be somebody else's, so a front end ends a session that began with other values. The local admin has neither field. */
            identity?: {
                /** @description Of a user of single sign-on. */
                subject?: string;
                account_key?: components["schemas"]["AccountKey"];
            };
        };
        Me: {
            user_id: number | null;
            role: components["schemas"]["UserRole"];
            email: components["schemas"]["UserEmail"];
            /** @example admin */
            display_name: string;
            is_local: boolean;
            /** @enum {string} */
            source: "oidc" | "local" | "admin-token";
            /** @description Absent until the person has been disabled and enabled again, and higher each time. A front end ends a session that began with another value. */
            session_epoch?: number;
        };
        /** @description A `User` as administrators see it. `id` and `user_id` are the same. */
        Account: {
            id: components["schemas"]["Id"];
            user_id: components["schemas"]["Id"];
            /**
             * @description What the last login gave. For a user whom an admin added, the highest of these in `role_ids`.
             * @enum {string}
             */
            role: "none" | "viewer" | "operator" | "admin";
            /** @description Only a user whom an admin added has one. */
            username: string | null;
            /** @description The roles given by hand. */
            role_ids: components["schemas"]["RoleId"][];
            email: components["schemas"]["UserEmail"];
            /** @example admin */
            display_name: string;
            is_local: boolean;
            disabled: boolean;
            /** @description While it is false, `last_login_at` is `created_at`. */
            has_signed_in: boolean;
            last_login_at: components["schemas"]["Time"];
            created_at: components["schemas"]["Time"];
        };
        /**
         * @description What the person signs in with. It is stored in lower case, and holds no spaces.
         * @example ada
         */
        Username: string;
        /**
         * @example {
         *       "username": "ada",
         *       "role": "operator"
         *     }
         */
        AccountInput: {
            username: components["schemas"]["Username"];
            /** @description The user name by default. */
            display_name?: string;
            /** @description Nothing is sent to it. */
            email?: string | null;
            role?: components["schemas"]["RoleId"];
        };
        AccountWithLink: components["schemas"]["Account"] & {
            /** @description A page of the web UI. It is a secret, is never shown again, and works once. It expires in three days, or with the admin token that made it if that is sooner. */
            password_url: string;
            password_url_expires_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "token": "irdb_pwd_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
         *     }
         */
        PasswordLinkToken: {
            /** @description The `token` in the query of a `password_url`. */
            token: string;
        };
        /** @description Keep it with the password, and send it at each login. It tells the user from a namesake in a database that was restored or replaced, for whom the login is 404. */
        AccountKey: string;
        LocalAccount: {
            user_id: components["schemas"]["Id"];
            username: components["schemas"]["Username"];
            account_key: components["schemas"]["AccountKey"];
        };
        /** @description One sign-in of a person's own program, with all its user tokens. */
        Login: {
            id: components["schemas"]["Id"];
            user_id: components["schemas"]["Id"];
            created_at: components["schemas"]["Time"];
            expires_at: components["schemas"]["Time"];
        };
        LoginPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Login"][];
        };
        /**
         * @example {
         *       "disabled": true
         *     }
         */
        AccountPatch: {
            disabled?: boolean;
        };
        AccountPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["Account"][];
        };
        /** @example viewer */
        RoleId: string;
        /** @enum {string} */
        ScopeType: "global" | "reporter" | "consumer" | "policy" | "feed";
        Grant: {
            /** @example reporters.read */
            permission: string;
            scope_type: components["schemas"]["ScopeType"];
            scope_id?: components["schemas"]["Id"];
        };
        /**
         * @description The scope is global unless `scope_type` says otherwise.
         * @example {
         *       "permission": "reporters.read",
         *       "scope_type": "reporter",
         *       "scope_id": 1
         *     }
         */
        GrantInput: {
            permission: string;
            scope_type?: components["schemas"]["ScopeType"];
            scope_id?: components["schemas"]["Id"];
        };
        MyAccess: {
            actor_id: components["schemas"]["Id"];
            /** @enum {string} */
            actor_type: "user" | "admin-token" | "app";
            /** @description Whether the built-in `admin` role is in effect. */
            admin: boolean;
            roles: components["schemas"]["RoleId"][];
            effective_permissions: components["schemas"]["Grant"][];
        };
        PermissionInfo: {
            /** @example reporters.read */
            name: string;
            /** @example reporters */
            namespace: string;
            description: string;
            /** @description The scopes that it can have. */
            scope_types: components["schemas"]["ScopeType"][];
        };
        PermissionList: {
            permissions: components["schemas"]["PermissionInfo"][];
        };
        Role: {
            id: components["schemas"]["RoleId"];
            name: components["schemas"]["Name"];
            description: components["schemas"]["Description"];
            built_in: boolean;
            created_at: components["schemas"]["Time"];
            /** @description When its name, description or permissions were last edited. */
            updated_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "name": "Mail team",
         *       "description": "Looks after the mail servers."
         *     }
         */
        RoleInput: {
            name: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
        };
        /**
         * @example {
         *       "name": "Mail and DNS team"
         *     }
         */
        RolePatch: {
            name?: components["schemas"]["Name"];
            description?: components["schemas"]["Description"];
        };
        RoleList: {
            roles: components["schemas"]["Role"][];
        };
        RoleDetail: {
            role: components["schemas"]["Role"];
            permissions: components["schemas"]["Grant"][];
        };
        /**
         * @example {
         *       "role_id": "auditor"
         *     }
         */
        RoleAssignment: {
            role_id: components["schemas"]["RoleId"];
        };
        /** @description An admin token. `actor_id` is the token's id. */
        Key: {
            actor_id: components["schemas"]["Id"];
            /** @enum {string} */
            actor_type: "admin-token";
            name: string | null;
            role_ids: components["schemas"]["RoleId"][];
            /** @description The person on whose authority it was made. */
            user_id: number | null;
            /** @description The admin token that made it. */
            maker_token_id: number | null;
            expires_at: components["schemas"]["OptionalTime"];
            last_used_at: components["schemas"]["OptionalTime"];
        };
        KeyList: {
            keys: components["schemas"]["Key"][];
        };
        BootstrapStatus: {
            available: boolean;
        };
        /**
         * @example {
         *       "token": "the-value-of-the-setting",
         *       "actor_name": "first-admin"
         *     }
         */
        BootstrapInput: {
            /** @description The value of `IRDB_BOOTSTRAP_TOKEN`. */
            token: string;
            /** @description A name for the new token. */
            actor_name: string;
        };
        /** @description Both ids are the new token's. */
        BootstrapKey: {
            actor_id: components["schemas"]["Id"];
            api_key_id: components["schemas"]["Id"];
            /** @description The admin token. */
            key_value: string;
        };
        /** @enum {string} */
        EventCategory: "auth" | "config" | "reputation";
        /** @enum {string} */
        ActorKind: "user" | "admin-token" | "reporter" | "consumer" | "app" | "system";
        AuditRow: {
            id: components["schemas"]["Id"];
            created_at: components["schemas"]["Time"];
            event_category: components["schemas"]["EventCategory"];
            /** @example token.revoked */
            action: string;
            actor_kind: components["schemas"]["ActorKind"];
            actor_id: number | null;
            /** @description As it was at the time. */
            actor_name: string | null;
            /** @example token */
            subject_type: string;
            /** @example 1 */
            subject_id: string | null;
            /** @description An edit has `before` and `after`. */
            details: {
                [key: string]: unknown;
            };
        };
        AuditRowPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["AuditRow"][];
        };
        OauthError: {
            /** @example invalid_grant */
            error: string;
            error_description?: string;
        };
        /**
         * @example {
         *       "redirect_uri": "http://127.0.0.1:49152/callback",
         *       "code_challenge": "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM",
         *       "state": "7d1c0f52"
         *     }
         */
        LoginStart: {
            /** @description Loopback, or listed in `OAUTH_REDIRECT_URIS`. */
            redirect_uri: string;
            /** @description The SHA-256 of the verifier, in base64url. */
            code_challenge: string;
            /** @enum {string} */
            code_challenge_method?: "S256";
            /** @description Comes back unchanged. */
            state: string;
        };
        LoginStarted: {
            /** @example https://id.example.org/auth?client_id=irdb */
            authorization_url: string;
        };
        /**
         * @example {
         *       "grant_type": "authorization_code",
         *       "code": "Zk3v0cQ1",
         *       "code_verifier": "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk"
         *     }
         */
        TokenGrant: {
            /** @description `authorization_code` (the default), `refresh_token` or `urn:ietf:params:oauth:grant-type:token-exchange`. */
            grant_type?: string;
            code?: string;
            code_verifier?: string;
            /** @description If sent, it must be the login's. */
            redirect_uri?: string;
            refresh_token?: string;
            /** @description The app's JWT. */
            subject_token?: string;
            /** @description `urn:ietf:params:oauth:token-type:` and `access_token` or `jwt`. */
            subject_token_type?: string;
            /** @description If sent, `urn:ietf:params:oauth:token-type:access_token`. */
            requested_token_type?: string;
            /** @description Not supported. */
            actor_token?: string;
            /** @description If sent in an exchange, it must be the JWT's client. */
            client_id?: string;
        };
        /**
         * @example {
         *       "refresh_token": "irdb_ref_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
         *     }
         */
        RefreshGrant: {
            /** @enum {string} */
            grant_type?: "refresh_token";
            refresh_token: string;
        };
        /**
         * @example {
         *       "token": "irdb_ref_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
         *     }
         */
        TokenRevocation: {
            token: string;
            /** @description Not needed: a token shows its kind. */
            token_type_hint?: string;
        };
        IssuedTokens: {
            /** @example irdb_usr_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA */
            access_token: string;
            /** @enum {string} */
            token_type: "Bearer";
            /**
             * @description Seconds.
             * @example 900
             */
            expires_in: number;
            /** @description Not in an exchange. */
            refresh_token?: string;
            /** @description Only in an exchange. */
            issued_token_type?: string;
        };
        /** @enum {string} */
        AppRole: "viewer" | "operator";
        /** @enum {string} */
        AppList: "manual_blocks" | "allowlist";
        /** @description A record's id, or its name. */
        AppRecordName: components["schemas"]["Id"] | string;
        AppRecord: {
            id: components["schemas"]["Id"];
            name: components["schemas"]["Name"];
        };
        AppRecords: {
            policies: components["schemas"]["AppRecord"][];
            reporters: components["schemas"]["AppRecord"][];
            consumers: components["schemas"]["AppRecord"][];
            feeds: components["schemas"]["AppRecord"][];
            lists: components["schemas"]["AppList"][];
        };
        /** @description The person can approve only the records that are named or, where a type is left out, any of that type. A list must be named. */
        RequestedRecords: {
            policies?: components["schemas"]["AppRecordName"][];
            reporters?: components["schemas"]["AppRecordName"][];
            consumers?: components["schemas"]["AppRecordName"][];
            feeds?: components["schemas"]["AppRecordName"][];
            /** @description The lists to write to, as permissions or paths spell them. */
            lists?: ("manual_blocks" | "manual-blocks" | "allowlist")[];
        };
        /**
         * @example {
         *       "app_client_id": "soc-console",
         *       "requested_role": "operator",
         *       "requested": {
         *         "policies": [
         *           "strict"
         *         ],
         *         "lists": [
         *           "manual_blocks"
         *         ]
         *       }
         *     }
         */
        AccessRequestInput: {
            /** @description The app's client id at the provider. */
            app_client_id: string;
            requested_role: components["schemas"]["AppRole"];
            requested?: components["schemas"]["RequestedRecords"];
            /** @description An http or https page for the person to return to. */
            redirect_url?: string;
        };
        /** @enum {string} */
        AccessStatus: "draft" | "approved" | "denied" | "expired" | "revoked" | "replaced";
        /** @description A draft has `expires_at`, and an approved request has `role` and `approved`. */
        AccessRequest: {
            /** @example 3f9c2b7e5d1a48c6b0e4f7a2c9d8e1b5 */
            id: string;
            status: components["schemas"]["AccessStatus"];
            review_url: string;
            expires_at: components["schemas"]["OptionalTime"];
            role?: components["schemas"]["AppRole"];
            approved?: components["schemas"]["AppRecords"];
        };
        /** @description `roles` and `choices` are what the caller can approve. */
        AccessReview: {
            status: components["schemas"]["AccessStatus"];
            app_client_id: string;
            requested_role: components["schemas"]["AppRole"];
            requested: components["schemas"]["RequestedRecords"];
            /** @description `redirect_url`, with the request's `id` and `status`. */
            return_url: string | null;
            /** @description Whether the caller has approved this app before. */
            replaces: boolean;
            roles: components["schemas"]["AppRole"][];
            choices: components["schemas"]["AppRecords"];
        };
        /**
         * @example {
         *       "role": "operator",
         *       "policies": [
         *         2
         *       ],
         *       "lists": [
         *         "manual_blocks"
         *       ]
         *     }
         */
        AccessApproval: {
            role: components["schemas"]["AppRole"];
            policies?: components["schemas"]["Id"][];
            reporters?: components["schemas"]["Id"][];
            consumers?: components["schemas"]["Id"][];
            feeds?: components["schemas"]["Id"][];
            lists?: components["schemas"]["AppList"][];
        };
        App: {
            id: components["schemas"]["Id"];
            user_id: components["schemas"]["Id"];
            /** @example soc-console */
            app_client_id: string;
            role: components["schemas"]["AppRole"];
            approved: components["schemas"]["AppRecords"];
            approved_at: components["schemas"]["Time"];
            last_used_at: components["schemas"]["OptionalTime"];
        };
        AppPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["App"][];
        };
        /**
         * @example {
         *       "subject": "248289761001",
         *       "email": "user@example.org",
         *       "display_name": "Example User",
         *       "groups": [
         *         "noc"
         *       ]
         *     }
         */
        OidcLogin: {
            /** @description The `sub` claim. It is compared exactly. */
            subject: string;
            email?: string | null;
            /** @description The claim of that name. With `OIDC_ALLOWED_EMAIL_DOMAINS`, a login without a verified `email` in one of those domains gets 403 `email_not_allowed`. */
            email_verified?: boolean;
            display_name?: string | null;
            groups?: string[];
        };
        /**
         * @example {
         *       "username": "admin"
         *     }
         */
        LocalLogin: {
            username: string;
            account_key?: components["schemas"]["AccountKey"];
        };
        /**
         * @description As the provider sends it. It is compared exactly.
         * @example noc
         */
        OidcGroupId: string;
        OidcRoleMapping: {
            id: components["schemas"]["Id"];
            group_id: components["schemas"]["OidcGroupId"];
            role: components["schemas"]["Rank"];
            created_at: components["schemas"]["Time"];
        };
        /**
         * @example {
         *       "group_id": "noc",
         *       "role": "operator"
         *     }
         */
        OidcRoleMappingInput: {
            group_id: components["schemas"]["OidcGroupId"];
            role: components["schemas"]["Rank"];
        };
        /**
         * @example {
         *       "role": "viewer"
         *     }
         */
        OidcRoleMappingPatch: {
            group_id?: components["schemas"]["OidcGroupId"];
            role?: components["schemas"]["Rank"];
        };
        OidcRoleMappingPage: components["schemas"]["Pagination"] & {
            items: components["schemas"]["OidcRoleMapping"][];
        };
    };
    responses: {
        /** @description What was read, and what became of it. */
        EntriesImported: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["EntryImportResult"];
            };
        };
        /** @description An error in CrowdSec's shape. A bad or missing key gets 403. */
        CrowdSecError: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["CrowdSecError"];
            };
        };
        /** @description An error in AbuseIPDB's shape. A bad key gets 401, and bad input 422. */
        AbuseIpdbError: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["AbuseIpdbErrors"];
            };
        };
        /** @description The input is wrong. `details` gives the reason for each field. */
        BadRequest: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "validation_failed",
                 *       "details": {
                 *         "ip": "an IPv4 address has exactly four octets"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The token is missing, malformed, unknown, expired, revoked, of the wrong kind, or of an inactive owner. */
        Unauthorized: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "unauthorized"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The caller is known, and may not do this. */
        Forbidden: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "forbidden"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description There is no such record. */
        NotFound: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "not_found"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The request clashes with what is stored, such as a name that is taken or a record in use. */
        Conflict: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "duplicate",
                 *       "details": {
                 *         "name": "is already taken"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The list would grow past 2^27 non-special IPv4 addresses, or 2^35 IPv6 /48 networks, in all. Nothing is stored. */
        TooWide: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "too_wide",
                 *       "details": {
                 *         "value": "would make the manual blocks cover too much"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description An error in the shape of RFC 6749. With OIDC off it is 404 `oidc_disabled`. */
        OauthRefusal: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["OauthError"];
            };
        };
        /** @description The body is over its limit. */
        TooLarge: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "payload_too_large",
                 *       "details": {
                 *         "body": "is over 65536 bytes"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The operation does not take this `Content-Type`. */
        UnsupportedMediaType: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "unsupported_media_type",
                 *       "details": {
                 *         "content-type": "must be application/json"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The token has used up its rate. */
        RateLimited: {
            headers: {
                "Retry-After": components["headers"]["RetryAfter"];
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "rate_limited"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The database is down, or a queue is full. Keep what you have, and try again. */
        Unavailable: {
            headers: {
                "Retry-After": components["headers"]["RetryAfter"];
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": "unavailable"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
    };
    parameters: {
        /** @description The record's id. */
        PathId: components["schemas"]["Id"];
        /** @description An IPv4 or IPv6 address. */
        PathIp: components["schemas"]["Ip"];
        /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
        ActingUserId: components["schemas"]["Id"];
        /** @description Only records with exactly this name. */
        NameFilter: string;
        /** @description Only those with this `user_id`. */
        UserFilter: components["schemas"]["Id"];
        /** @description The page, counted from 1. */
        Page: number;
        /** @description The access request's id. */
        AccessRequestId: string;
        /** @description How many items a page holds. */
        PageSize: number;
        /** @description The role's id. */
        PathRoleId: components["schemas"]["RoleId"];
        /** @description The role's id. */
        HeldRoleId: components["schemas"]["RoleId"];
        /** @description Only this `event_category`. */
        AuditCategory: components["schemas"]["EventCategory"];
        /** @description Only actors of this kind. */
        AuditActorKind: components["schemas"]["ActorKind"];
        /** @description Only actors with this id. Each kind counts its own ids. */
        AuditActorId: components["schemas"]["Id"];
        /** @description Only this action. */
        AuditAction: string;
        /** @description Only subjects of this type. */
        AuditSubjectType: string;
        /** @description Only subjects with this id. */
        AuditSubjectId: string;
        /** @description Only rows of this time or later. */
        AuditFrom: components["schemas"]["Time"];
        /** @description Only rows of this time or earlier. */
        AuditTo: components["schemas"]["Time"];
        /** @description False leaves out `reports.received` and `blocklist.pulled`, which are most of the log. */
        AuditRoutine: boolean;
        /** @description Remove the record and its tokens, instead of deactivating it. */
        Hard: boolean;
        /** @description For an ambiguous table, the name or number of the column to read, a range's two as `start-end`, or several as `1,2`. */
        Column: string;
        /** @description For ambiguous JSON, the key or path to read; commas separate several. For a workbook, the sheet. */
        Field: string;
        /** @description Only entries that overlap this address or CIDR. */
        EntrySearch: string;
        /** @description The reason of every new entry. */
        ImportReason: components["schemas"]["Description"];
        /** @description When the entries end. Without it they stay. */
        ImportExpiry: components["schemas"]["Time"];
        /** @description Store it even if the list then covers too much. That needs the built-in admin role; others get 403. */
        Force: boolean;
        /** @description For a front end, the address of the person for whom it acts. It is used for warnings alone. */
        ClientIp: components["schemas"]["Ip"];
        /** @description Answer as usual, and store nothing. */
        DryRun: boolean;
        /** @description Only these scopes, of `ip` and `range`, separated by commas. */
        Scopes: string;
        /** @description Only these origins, separated by commas. Ours is `irdb`. */
        Origins: string;
        /** @description Only scenarios that contain one of these words, separated by commas. */
        ScenariosContaining: string;
        /** @description Only scenarios that contain none of these words, separated by commas. */
        ScenariosNotContaining: string;
        /** @description Makes a retry safe: for 24 hours, the same key with the same body gets the first answer and counts once. The same key with another body gets 409. Keys belong to one reporter. */
        IdempotencyKey: string;
    };
    requestBodies: never;
    headers: {
        /** @description Seconds to wait. */
        RetryAfter: number;
        /** @description How many requests the token may make in one burst. */
        RateLimitLimit: number;
        /** @description How many of those are left. */
        RateLimitRemaining: number;
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    createReport: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a retry safe: for 24 hours, the same key with the same body gets the first answer and counts once. The same key with another body gets 409. Keys belong to one reporter. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ReportInput"];
            };
        };
        responses: {
            /** @description The report is stored. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReportReceipt"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    withdrawReports: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WithdrawalInput"];
            };
        };
        responses: {
            /** @description The reports no longer count. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Withdrawal"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    createReports: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a retry safe: for 24 hours, the same key with the same body gets the first answer and counts once. The same key with another body gets 409. Keys belong to one reporter. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BatchInput"];
            };
        };
        responses: {
            /** @description The accepted reports are stored. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BatchReceipt"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    getBlocklist: {
        parameters: {
            query?: {
                /** @description The program that will read the list. It wins over `Accept`. */
                format?: components["schemas"]["ListFormat"];
                /** @description Only IPv4, or only IPv6. */
                family?: 4 | 6;
                /** @description Merge neighbours into the fewest CIDRs. */
                aggregate?: boolean;
                /** @description The name of the set, in formats that have one. `irdb` by default. */
                name?: string;
                /** @description At most this many entries. Manual blocks are kept first, then what stays listed longest. */
                limit?: number;
            };
            header?: {
                /** @description The ETag of the list you hold. */
                "If-None-Match"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The list. In the text format, an entry a line; an empty list is one `#` line. */
            200: {
                headers: {
                    /** @description Send it back as `If-None-Match`. */
                    ETag?: string;
                    /** @description How many entries the body holds. */
                    "X-Blocklist-Count"?: number;
                    /** @description How many entries `limit` left out. Absent when it left out none. */
                    "X-Blocklist-Truncated"?: number;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example 192.0.2.7
                     *     198.51.100.0/24
                     *     2001:db8::1
                     */
                    "text/plain": string;
                    /**
                     * @example value,source,categories,expires_at
                     *     198.51.100.0/24,manual,,
                     */
                    "text/csv": string;
                    "application/json": components["schemas"]["Blocklist"];
                };
            };
            /** @description The list has not changed. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    getBlocklistChanges: {
        parameters: {
            query?: {
                /** @description The cursor of the last answer. */
                since?: string;
                /** @description If nothing has changed, wait up to this many seconds for a change. */
                wait?: number;
                /** @description Also answer `expires_at`. */
                expiry?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The changes. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BlocklistChanges"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    checkAddress: {
        parameters: {
            query: {
                /** @description An IPv4 or IPv6 address. */
                ip: components["schemas"]["Ip"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The answer. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Check"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    streamDecisions: {
        parameters: {
            query?: {
                /** @description With `true`, `new` is the whole list. */
                startup?: string;
                /** @description Only these scopes, of `ip` and `range`, separated by commas. */
                scopes?: components["parameters"]["Scopes"];
                /** @description Only these origins, separated by commas. Ours is `irdb`. */
                origins?: components["parameters"]["Origins"];
                /** @description Only scenarios that contain one of these words, separated by commas. */
                scenarios_containing?: components["parameters"]["ScenariosContaining"];
                /** @description Only scenarios that contain none of these words, separated by commas. */
                scenarios_not_containing?: components["parameters"]["ScenariosNotContaining"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The changes. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CrowdSecChanges"];
                };
            };
            400: components["responses"]["CrowdSecError"];
            403: components["responses"]["CrowdSecError"];
            429: components["responses"]["CrowdSecError"];
            503: components["responses"]["CrowdSecError"];
        };
    };
    listDecisions: {
        parameters: {
            query?: {
                /** @description The decision that covers this address. */
                ip?: string;
                /** @description The decision that covers this network. */
                range?: string;
                /** @description With `false`, the decisions inside `range` instead. */
                contains?: boolean;
                /** @description The decision on exactly this address or network. */
                value?: string;
                /** @description The same as `scopes`. */
                scope?: string;
                /** @description Only decisions of this type. All are `ban`. */
                type?: string;
                /** @description Only these scopes, of `ip` and `range`, separated by commas. */
                scopes?: components["parameters"]["Scopes"];
                /** @description Only these origins, separated by commas. Ours is `irdb`. */
                origins?: components["parameters"]["Origins"];
                /** @description Only scenarios that contain one of these words, separated by commas. */
                scenarios_containing?: components["parameters"]["ScenariosContaining"];
                /** @description Only scenarios that contain none of these words, separated by commas. */
                scenarios_not_containing?: components["parameters"]["ScenariosNotContaining"];
                /** @description At most this many. */
                limit?: number;
                /** @description Skip this many. */
                offset?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The decisions, or null if there are none. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CrowdSecDecisions"];
                };
            };
            400: components["responses"]["CrowdSecError"];
            403: components["responses"]["CrowdSecError"];
            429: components["responses"]["CrowdSecError"];
            503: components["responses"]["CrowdSecError"];
        };
    };
    sendUsageMetrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "*/*": string;
            };
        };
        responses: {
            /** @description Accepted. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            403: components["responses"]["CrowdSecError"];
            413: components["responses"]["CrowdSecError"];
            429: components["responses"]["CrowdSecError"];
            503: components["responses"]["CrowdSecError"];
        };
    };
    abuseIpdbReport: {
        parameters: {
            query?: {
                /** @description An IPv4 or IPv6 address. */
                ip?: string;
                /** @description Numbers from 1 to 23, such as `18,22`. */
                categories?: string[];
                /** @description What happened. Consumers never see it. */
                comment?: string;
                /** @description When it happened; now by default. */
                timestamp?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/x-www-form-urlencoded": components["schemas"]["AbuseIpdbReport"];
                "application/json": components["schemas"]["AbuseIpdbReport"];
                "multipart/form-data": components["schemas"]["AbuseIpdbReport"];
            };
        };
        responses: {
            /** @description The report is stored. */
            200: {
                headers: {
                    "X-RateLimit-Limit": components["headers"]["RateLimitLimit"];
                    "X-RateLimit-Remaining": components["headers"]["RateLimitRemaining"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AbuseIpdbReceipt"];
                };
            };
            401: components["responses"]["AbuseIpdbError"];
            413: components["responses"]["AbuseIpdbError"];
            415: components["responses"]["AbuseIpdbError"];
            422: components["responses"]["AbuseIpdbError"];
            429: components["responses"]["AbuseIpdbError"];
            503: components["responses"]["AbuseIpdbError"];
        };
    };
    abuseIpdbBulkReport: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description Up to 10,000 rows of `IP,Categories,ReportDate,Comment`.
                     */
                    csv: string;
                };
            };
        };
        responses: {
            /** @description The good rows are stored. */
            200: {
                headers: {
                    "X-RateLimit-Limit": components["headers"]["RateLimitLimit"];
                    "X-RateLimit-Remaining": components["headers"]["RateLimitRemaining"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AbuseIpdbBulkReceipt"];
                };
            };
            401: components["responses"]["AbuseIpdbError"];
            413: components["responses"]["AbuseIpdbError"];
            415: components["responses"]["AbuseIpdbError"];
            422: components["responses"]["AbuseIpdbError"];
            429: components["responses"]["AbuseIpdbError"];
            503: components["responses"]["AbuseIpdbError"];
        };
    };
    abuseIpdbCheck: {
        parameters: {
            query: {
                /** @description An IPv4 or IPv6 address. */
                ipAddress: components["schemas"]["Ip"];
                /** @description How far back reports are counted and shown. 30 by default. */
                maxAgeInDays?: number;
                /** @description Adds the newest 1,000 reports. It needs no value. */
                verbose?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The answer. */
            200: {
                headers: {
                    "X-RateLimit-Limit": components["headers"]["RateLimitLimit"];
                    "X-RateLimit-Remaining": components["headers"]["RateLimitRemaining"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AbuseIpdbCheck"];
                };
            };
            401: components["responses"]["AbuseIpdbError"];
            422: components["responses"]["AbuseIpdbError"];
            429: components["responses"]["AbuseIpdbError"];
            503: components["responses"]["AbuseIpdbError"];
        };
    };
    abuseIpdbBlacklist: {
        parameters: {
            query?: {
                /** @description Only addresses with at least this confidence. By default the policy alone decides. */
                confidenceMinimum?: number;
                /** @description At most this many. 10,000 by default. */
                limit?: number;
                /** @description Only IPv4, or only IPv6. */
                ipVersion?: 4 | 6;
                /** @description Only these countries, such as `US,CN`. */
                onlyCountries?: string;
                /** @description All but these countries. */
                exceptCountries?: string;
                /** @description An address a line, as with `Accept: text/plain`. It needs no value. */
                plaintext?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The addresses. */
            200: {
                headers: {
                    "X-RateLimit-Limit": components["headers"]["RateLimitLimit"];
                    "X-RateLimit-Remaining": components["headers"]["RateLimitRemaining"];
                    /** @description When the list was made. */
                    "X-Generated-At"?: string;
                    /** @description How many addresses `limit` left out. Absent when it left out none. */
                    "X-Blocklist-Truncated"?: number;
                    /** @description How many entries of the list are networks. Absent when none is. */
                    "X-Blocklist-Networks-Omitted"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AbuseIpdbBlacklist"];
                    /**
                     * @example 192.0.2.7
                     *     2001:db8::1
                     */
                    "text/plain": string;
                };
            };
            401: components["responses"]["AbuseIpdbError"];
            422: components["responses"]["AbuseIpdbError"];
            429: components["responses"]["AbuseIpdbError"];
            503: components["responses"]["AbuseIpdbError"];
        };
    };
    listReporters: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of reporters. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReporterPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createReporter: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ReporterInput"];
            };
        };
        responses: {
            /** @description The new reporter. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Reporter"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getReporter: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The reporter. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Reporter"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteReporter: {
        parameters: {
            query?: {
                /** @description Remove the record and its tokens, instead of deactivating it. */
                hard?: components["parameters"]["Hard"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateReporter: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ReporterPatch"];
            };
        };
        responses: {
            /** @description The changed reporter. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Reporter"];
                    "application/vnd.irdb.receipt+json": components["schemas"]["WriteReceipt"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    releaseReports: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What was released. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Release"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    retractReports: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RetractionInput"];
            };
        };
        responses: {
            /** @description The retraction. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Retraction"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    listRetractions: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of retractions. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RetractionPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    undoRetraction: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
                /** @description The retraction's id. */
                retraction_id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    getInstaller: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The script. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            400: components["responses"]["BadRequest"];
        };
    };
    getAgent: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The program. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/javascript": string;
                };
            };
        };
    };
    enrol: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EnrolInput"];
            };
        };
        responses: {
            /** @description The host's tokens. Only this answer holds them. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Enrolled"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    sendHeartbeat: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Heartbeat"];
            };
        };
        responses: {
            /** @description Stored. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    listHosts: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
                /** @description Only hosts with this status. */
                status?: components["schemas"]["HostStatus"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of hosts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HostPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    listEnrolmentKeys: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of keys. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EnrolmentKeyPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createEnrolmentKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EnrolmentKeyInput"];
            };
        };
        responses: {
            /** @description The new key. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewEnrolmentKey"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    revokeEnrolmentKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    listConsumers: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of consumers. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConsumerPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createConsumer: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ConsumerInput"];
            };
        };
        responses: {
            /** @description The new consumer. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Consumer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getConsumer: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The consumer. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Consumer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteConsumer: {
        parameters: {
            query?: {
                /** @description Remove the record and its tokens, instead of deactivating it. */
                hard?: components["parameters"]["Hard"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateConsumer: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ConsumerPatch"];
            };
        };
        responses: {
            /** @description The changed consumer. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Consumer"];
                    "application/vnd.irdb.receipt+json": components["schemas"]["WriteReceipt"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    listCategories: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
                /** @description Only the category with this slug. */
                slug?: components["schemas"]["Slug"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of categories. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CategoryPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createCategory: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CategoryInput"];
            };
        };
        responses: {
            /** @description The new category. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Category"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getCategory: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The category. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Category"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteCategory: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateCategory: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CategoryPatch"];
            };
        };
        responses: {
            /** @description The changed category. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Category"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    listPolicies: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of policies. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PolicyPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createPolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PolicyInput"];
            };
        };
        responses: {
            /** @description The new policy. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Policy"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getPolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The policy. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Policy"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    deletePolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    updatePolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PolicyPatch"];
            };
        };
        responses: {
            /** @description The changed policy. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Policy"];
                    "application/vnd.irdb.receipt+json": components["schemas"]["WriteReceipt"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    previewPolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PolicyDraft"];
            };
        };
        responses: {
            /** @description What would change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PolicyPreview"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getScoreDistribution: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The histograms. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScoreDistribution"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    listManualBlocks: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only entries that overlap this address or CIDR. */
                q?: components["parameters"]["EntrySearch"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of manual blocks. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListEntryPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createManualBlock: {
        parameters: {
            query?: {
                /** @description Store it even if the list then covers too much. That needs the built-in admin role; others get 403. */
                force?: components["parameters"]["Force"];
                /** @description For a front end, the address of the person for whom it acts. It is used for warnings alone. */
                client_ip?: components["parameters"]["ClientIp"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ListEntryInput"];
            };
        };
        responses: {
            /** @description The new manual block. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListEntry"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["TooWide"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    previewManualBlock: {
        parameters: {
            query?: {
                /** @description For a front end, the address of the person for whom it acts. It is used for warnings alone. */
                client_ip?: components["parameters"]["ClientIp"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ListEntryInput"];
            };
        };
        responses: {
            /** @description The warnings. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BlockPreview"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    importManualBlocks: {
        parameters: {
            query?: {
                /** @description The reason of every new entry. */
                reason?: components["parameters"]["ImportReason"];
                /** @description When the entries end. Without it they stay. */
                expires_at?: components["parameters"]["ImportExpiry"];
                /** @description For an ambiguous table, the name or number of the column to read, a range's two as `start-end`, or several as `1,2`. */
                column?: components["parameters"]["Column"];
                /** @description For ambiguous JSON, the key or path to read; commas separate several. For a workbook, the sheet. */
                field?: components["parameters"]["Field"];
                /** @description Answer as usual, and store nothing. */
                dry_run?: components["parameters"]["DryRun"];
                /** @description Store it even if the list then covers too much. That needs the built-in admin role; others get 403. */
                force?: components["parameters"]["Force"];
                /** @description For a front end, the address of the person for whom it acts. It is used for warnings alone. */
                client_ip?: components["parameters"]["ClientIp"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": components["schemas"]["ListFile"];
                "*/*": components["schemas"]["ListFile"];
            };
        };
        responses: {
            200: components["responses"]["EntriesImported"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["TooWide"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getManualBlock: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The manual block. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListEntry"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteManualBlock: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateManualBlock: {
        parameters: {
            query?: {
                /** @description Store it even if the list then covers too much. That needs the built-in admin role; others get 403. */
                force?: components["parameters"]["Force"];
                /** @description For a front end, the address of the person for whom it acts. It is used for warnings alone. */
                client_ip?: components["parameters"]["ClientIp"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ListEntryPatch"];
            };
        };
        responses: {
            /** @description The changed manual block. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListEntry"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["TooWide"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    listAllowlistEntries: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only entries that overlap this address or CIDR. */
                q?: components["parameters"]["EntrySearch"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of allowlist entries. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListEntryPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createAllowlistEntry: {
        parameters: {
            query?: {
                /** @description Store it even if the list then covers too much. That needs the built-in admin role; others get 403. */
                force?: components["parameters"]["Force"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AllowlistEntryInput"];
            };
        };
        responses: {
            /** @description The new allowlist entry. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListEntry"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["TooWide"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    importAllowlistEntries: {
        parameters: {
            query?: {
                /** @description The reason of every new entry. */
                reason?: components["parameters"]["ImportReason"];
                /** @description When the entries end. Without it they stay. */
                expires_at?: components["parameters"]["ImportExpiry"];
                /** @description For an ambiguous table, the name or number of the column to read, a range's two as `start-end`, or several as `1,2`. */
                column?: components["parameters"]["Column"];
                /** @description For ambiguous JSON, the key or path to read; commas separate several. For a workbook, the sheet. */
                field?: components["parameters"]["Field"];
                /** @description Answer as usual, and store nothing. */
                dry_run?: components["parameters"]["DryRun"];
                /** @description Store it even if the list then covers too much. That needs the built-in admin role; others get 403. */
                force?: components["parameters"]["Force"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": components["schemas"]["ListFile"];
                "*/*": components["schemas"]["ListFile"];
            };
        };
        responses: {
            200: components["responses"]["EntriesImported"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["TooWide"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getAllowlistEntry: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The allowlist entry. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListEntry"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteAllowlistEntry: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateAllowlistEntry: {
        parameters: {
            query?: {
                /** @description Store it even if the list then covers too much. That needs the built-in admin role; others get 403. */
                force?: components["parameters"]["Force"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AllowlistEntryInput"];
            };
        };
        responses: {
            /** @description The changed allowlist entry. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListEntry"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["TooWide"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    listFeeds: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of feeds. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FeedPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createFeed: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FeedInput"];
            };
        };
        responses: {
            /** @description The new feed. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Feed"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getFeed: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The feed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Feed"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteFeed: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateFeed: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FeedPatch"];
            };
        };
        responses: {
            /** @description The changed feed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Feed"];
                    "application/vnd.irdb.receipt+json": components["schemas"]["WriteReceipt"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    replaceFeedEntries: {
        parameters: {
            query?: {
                /** @description For an ambiguous table, the name or number of the column to read, a range's two as `start-end`, or several as `1,2`. */
                column?: components["parameters"]["Column"];
                /** @description For ambiguous JSON, the key or path to read; commas separate several. For a workbook, the sheet. */
                field?: components["parameters"]["Field"];
                /** @description Answer as usual, and store nothing. */
                dry_run?: components["parameters"]["DryRun"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": components["schemas"]["ListFile"];
                "*/*": components["schemas"]["ListFile"];
            };
        };
        responses: {
            /** @description What was read. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportResult"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    refreshFeed: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description How the refresh went. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FeedRefresh"];
                    "application/vnd.irdb.receipt+json": components["schemas"]["WriteReceipt"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    acceptHeldFeed: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The feed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Feed"];
                    "application/vnd.irdb.receipt+json": components["schemas"]["WriteReceipt"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    getJobsStatus: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The jobs. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobsStatus"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    triggerJob: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description `recompute-scores`, `refresh-feeds`, `enrich-pending` or `cleanup`. */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The run. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobRun"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    tickJobs: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The runs that it started. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobTick"];
                };
            };
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    listIps: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description An address, a CIDR, or the start of an address such as `198.51.`. */
                q?: string;
                /** @description Only addresses with a score in this category; the score filters and the order then use that score. */
                category?: components["schemas"]["Slug"];
                /** @description The lowest score. */
                min_score?: number;
                /** @description The highest score. */
                max_score?: number;
                /** @description An ISO 3166 code. */
                country?: string;
                /** @description An autonomous system number. */
                asn?: number;
                /** @description Only addresses that this reporter reported. */
                reporter_id?: components["schemas"]["Id"];
                /** @description Only addresses with this status. */
                status?: components["schemas"]["IpStatus"];
                /** @description Highest or newest first. `score` by default. */
                sort?: "score" | "last_report";
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of addresses. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IpSummaryPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    getIp: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description An IPv4 or IPv6 address. */
                ip: components["parameters"]["PathIp"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The explanation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IpExplanation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    listIpReports: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description An IPv4 or IPv6 address. */
                ip: components["parameters"]["PathIp"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of reports. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReportPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    forgiveIp: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description An IPv4 or IPv6 address. */
                ip: components["parameters"]["PathIp"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ForgiveInput"];
            };
        };
        responses: {
            /** @description The address as it now stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IpExplanation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getDashboard: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The figures. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Dashboard"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    listTokens: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
                /** @description Only those with this `user_id`. */
                user_id?: components["parameters"]["UserFilter"];
                /** @description Only tokens of this kind. */
                kind?: components["schemas"]["ListedTokenKind"];
                /** @description Only tokens in this state. */
                status?: "active" | "expired" | "revoked";
                /** @description Only this reporter's tokens. */
                reporter_id?: components["schemas"]["Id"];
                /** @description Only this consumer's tokens. */
                consumer_id?: components["schemas"]["Id"];
                /** @description Only the tokens that this one made itself. */
                maker_token_id?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createToken: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TokenInput"];
            };
        };
        responses: {
            /** @description The new token. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewToken"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getToken: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The token. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Token"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    revokeToken: {
        parameters: {
            query?: {
                /** @description Also revoke its descendants. All or nothing. */
                cascade?: boolean;
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    listTokenDescendants: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    listLogins: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only those with this `user_id`. */
                user_id?: components["parameters"]["UserFilter"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of logins. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LoginPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    revokeLogin: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    listAllApps: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only those with this `user_id`. */
                user_id?: components["parameters"]["UserFilter"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of apps. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    revokeAnyApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    getMe: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The caller. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Me"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    listUsers: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
                /** @description Only the local user with this user name, in any case. */
                username?: components["schemas"]["Username"];
                /** @description Only people with exactly this address. */
                email?: string;
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of people. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AccountPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createUser: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AccountInput"];
            };
        };
        responses: {
            /** @description The new person, and their link. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AccountWithLink"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getAccount: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The person. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Account"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateUser: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AccountPatch"];
            };
        };
        responses: {
            /** @description The changed person. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Account"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    createPasswordLink: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The person, and their link. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AccountWithLink"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    assignUserRole: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RoleAssignment"];
            };
        };
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    unassignUserRole: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
                /** @description The role's id. */
                role_id: components["parameters"]["HeldRoleId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    listOidcRoleMappings: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only the mapping of this group. */
                group_id?: components["schemas"]["OidcGroupId"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of group mappings. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OidcRoleMappingPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createOidcRoleMapping: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OidcRoleMappingInput"];
            };
        };
        responses: {
            /** @description The new group mapping. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OidcRoleMapping"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getOidcRoleMapping: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The group mapping. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OidcRoleMapping"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteOidcRoleMapping: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateOidcRoleMapping: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OidcRoleMappingPatch"];
            };
        };
        responses: {
            /** @description The changed group mapping. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OidcRoleMapping"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    listAuditLog: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
                /** @description Only this `event_category`. */
                category?: components["parameters"]["AuditCategory"];
                /** @description Only actors of this kind. */
                actor_kind?: components["parameters"]["AuditActorKind"];
                /** @description Only actors with this id. Each kind counts its own ids. */
                actor_id?: components["parameters"]["AuditActorId"];
                /** @description Only this action. */
                action?: components["parameters"]["AuditAction"];
                /** @description Only subjects of this type. */
                subject_type?: components["parameters"]["AuditSubjectType"];
                /** @description Only subjects with this id. */
                subject_id?: components["parameters"]["AuditSubjectId"];
                /** @description Only rows of this time or later. */
                from?: components["parameters"]["AuditFrom"];
                /** @description Only rows of this time or earlier. */
                to?: components["parameters"]["AuditTo"];
                /** @description False leaves out `reports.received` and `blocklist.pulled`, which are most of the log. */
                routine?: components["parameters"]["AuditRoutine"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of audit rows. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditRowPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    exportAuditLog: {
        parameters: {
            query?: {
                /** @description The form of the file. */
                format?: "ndjson" | "csv";
                /** @description Only this `event_category`. */
                category?: components["parameters"]["AuditCategory"];
                /** @description Only actors of this kind. */
                actor_kind?: components["parameters"]["AuditActorKind"];
                /** @description Only actors with this id. Each kind counts its own ids. */
                actor_id?: components["parameters"]["AuditActorId"];
                /** @description Only this action. */
                action?: components["parameters"]["AuditAction"];
                /** @description Only subjects of this type. */
                subject_type?: components["parameters"]["AuditSubjectType"];
                /** @description Only subjects with this id. */
                subject_id?: components["parameters"]["AuditSubjectId"];
                /** @description Only rows of this time or later. */
                from?: components["parameters"]["AuditFrom"];
                /** @description Only rows of this time or earlier. */
                to?: components["parameters"]["AuditTo"];
                /** @description False leaves out `reports.received` and `blocklist.pulled`, which are most of the log. */
                routine?: components["parameters"]["AuditRoutine"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The rows. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/x-ndjson": string;
                    "text/csv": string;
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    getMyAccess: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The caller's roles and permissions. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MyAccess"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    listPermissions: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The permissions. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PermissionList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    listRoles: {
        parameters: {
            query?: {
                /** @description Only records with exactly this name. */
                name?: components["parameters"]["NameFilter"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The roles. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RoleList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    createRole: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RoleInput"];
            };
        };
        responses: {
            /** @description The new role. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Role"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getRole: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The role's id. */
                id: components["parameters"]["PathRoleId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The role. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RoleDetail"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateRole: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The role's id. */
                id: components["parameters"]["PathRoleId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RolePatch"];
            };
        };
        responses: {
            /** @description The changed role. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Role"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteRole: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The role's id. */
                id: components["parameters"]["PathRoleId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    grantPermission: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The role's id. */
                id: components["parameters"]["PathRoleId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["GrantInput"];
            };
        };
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    withdrawPermission: {
        parameters: {
            query?: {
                /** @description The default is `global`. */
                scope_type?: components["schemas"]["ScopeType"];
                /** @description The record, unless the scope is global. */
                scope_id?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The role's id. */
                id: components["parameters"]["PathRoleId"];
                /** @description The permission's name. */
                permission: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    listKeys: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The admin tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    assignKeyRole: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RoleAssignment"];
            };
        };
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    unassignKeyRole: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
                /** @description The role's id. */
                role_id: components["parameters"]["HeldRoleId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    getBootstrap: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The answer. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BootstrapStatus"];
                };
            };
            503: components["responses"]["Unavailable"];
        };
    };
    consumeBootstrap: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BootstrapInput"];
            };
        };
        responses: {
            /** @description The admin token. It is never shown again. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BootstrapKey"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            /** @description The setting is unset, or an admin token or admin user has been stored. */
            410: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "error": "bootstrap_closed"
                     *     }
                     */
                    "application/json": components["schemas"]["Error"];
                };
            };
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    startLogin: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": components["schemas"]["LoginStart"];
                "application/json": components["schemas"]["LoginStart"];
            };
        };
        responses: {
            /** @description Where to send the browser. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LoginStarted"];
                };
            };
            400: components["responses"]["OauthRefusal"];
            404: components["responses"]["OauthRefusal"];
            413: components["responses"]["OauthRefusal"];
            415: components["responses"]["OauthRefusal"];
            429: components["responses"]["OauthRefusal"];
            503: components["responses"]["OauthRefusal"];
        };
    };
    finishLogin: {
        parameters: {
            query: {
                /** @description Names the login. */
                state: string;
                /** @description The provider's code. */
                code?: string;
                /** @description The provider's issuer (RFC 9207). */
                iss?: string;
                /** @description Why the provider refused. */
                error?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Back to the client. */
            302: {
                headers: {
                    /** @description The login's `redirect_uri`. */
                    Location?: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["OauthRefusal"];
            404: components["responses"]["OauthRefusal"];
            429: components["responses"]["OauthRefusal"];
            503: components["responses"]["OauthRefusal"];
        };
    };
    issueToken: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": components["schemas"]["TokenGrant"];
                "application/json": components["schemas"]["TokenGrant"];
            };
        };
        responses: {
            /** @description The tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedTokens"];
                };
            };
            400: components["responses"]["OauthRefusal"];
            401: components["responses"]["OauthRefusal"];
            404: components["responses"]["OauthRefusal"];
            413: components["responses"]["OauthRefusal"];
            415: components["responses"]["OauthRefusal"];
            429: components["responses"]["OauthRefusal"];
            503: components["responses"]["OauthRefusal"];
        };
    };
    refreshToken: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": components["schemas"]["RefreshGrant"];
                "application/json": components["schemas"]["RefreshGrant"];
            };
        };
        responses: {
            /** @description The new tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedTokens"];
                };
            };
            400: components["responses"]["OauthRefusal"];
            404: components["responses"]["OauthRefusal"];
            413: components["responses"]["OauthRefusal"];
            415: components["responses"]["OauthRefusal"];
            429: components["responses"]["OauthRefusal"];
            503: components["responses"]["OauthRefusal"];
        };
    };
    revokeOauthToken: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": components["schemas"]["TokenRevocation"];
                "application/json": components["schemas"]["TokenRevocation"];
            };
        };
        responses: {
            /** @description The token no longer works. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["OauthRefusal"];
            413: components["responses"]["OauthRefusal"];
            415: components["responses"]["OauthRefusal"];
            429: components["responses"]["OauthRefusal"];
            503: components["responses"]["OauthRefusal"];
        };
    };
    requestAppAccess: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AccessRequestInput"];
            };
        };
        responses: {
            /** @description The draft. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AccessRequest"];
                };
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    getAccessRequest: {
        parameters: {
            query: {
                /** @description The client that made the request. */
                app_client_id: string;
            };
            header?: never;
            path: {
                /** @description The access request's id. */
                id: components["parameters"]["AccessRequestId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The request. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AccessRequest"];
                };
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["RateLimited"];
            503: components["responses"]["Unavailable"];
        };
    };
    reviewAccessRequest: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The access request's id. */
                id: components["parameters"]["AccessRequestId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The request and the choices. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AccessReview"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    approveAccessRequest: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The access request's id. */
                id: components["parameters"]["AccessRequestId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AccessApproval"];
            };
        };
        responses: {
            /** @description The approved app. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["App"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    denyAccessRequest: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The access request's id. */
                id: components["parameters"]["AccessRequestId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            503: components["responses"]["Unavailable"];
        };
    };
    listApps: {
        parameters: {
            query?: {
                /** @description The page, counted from 1. */
                page?: components["parameters"]["Page"];
                /** @description How many items a page holds. */
                page_size?: components["parameters"]["PageSize"];
            };
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of apps. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    revokeApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    upsertOidcUser: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OidcLogin"];
            };
        };
        responses: {
            /** @description The user. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    upsertLocalUser: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LocalLogin"];
            };
        };
        responses: {
            /** @description The user. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getUser: {
        parameters: {
            query?: {
                /** @description Add `identity` to the answer. */
                with_identity?: boolean;
            };
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    recordPasswordChange: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["PathId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            503: components["responses"]["Unavailable"];
        };
    };
    checkPasswordLink: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PasswordLinkToken"];
            };
        };
        responses: {
            /** @description Its owner. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LocalAccount"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    redeemPasswordLink: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PasswordLinkToken"];
            };
        };
        responses: {
            /** @description Its owner. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LocalAccount"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            503: components["responses"]["Unavailable"];
        };
    };
    getHealth: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Ready. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            503: components["responses"]["Unavailable"];
        };
    };
    getMetrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The metrics, in Prometheus's text format. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
        };
    };
    getConfig: {
        parameters: {
            query?: never;
            header?: {
                /** @description The person for whom a service token acts, which it must name. Other kinds of token ignore it. */
                "X-Acting-User-Id"?: components["parameters"]["ActingUserId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The settings. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Config"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
    getContractYaml: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The contract. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/yaml": string;
                };
            };
        };
    };
    getContractJson: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The contract. */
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
        };
    };
    getReference: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/html": string;
                };
            };
        };
    };
    getReferenceFile: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The file's name. */
                file: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/javascript": string;
                    "text/css": string;
                };
            };
            404: components["responses"]["NotFound"];
        };
    };
}
