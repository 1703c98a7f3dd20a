openapi: 3.0.3
info:
  title: IRDB
  version: 0.1.0
  description: |
    A self-hosted IP reputation service. **Reporters** send abuse reports. Reports add up to a score per
    address and **category**, and the score fades. A **policy** turns scores into a blocklist, and each
    **consumer** pulls the list of its policy.

    ### Who may call what
    Send a token as `Authorization: Bearer irdb_...`. Each operation names the kinds of token that it takes in
    `x-token-kinds`, and the permission that a person or an admin token needs in `x-permission`.
    `x-permissions` gives the lowest built-in role that holds each permission. Where an operation has
    `x-scope`, a permission granted for one record of that type opens that record. A service token acts as the
    user whose id it sends in `X-Acting-User-Id`, except where `x-impersonation` is false.

    ### What a grant for one record may change
    `x-scoped-fields` gives a rule for each field. Any other change needs the global permission, and is 403
    without it. Sending the value that a field has is no change.

    | Rule | The holder may |
    | --- | --- |
    | `any` | Set any value |
    | `lower`, `raise` | Move the number that way alone. Setting a limit to null counts as raising it |
    | `turn-off`, `turn-on` | Set it to false, or to true |
    | `add-readable` | Take feeds out, and put in those that they may read |
    | `global` | Not change it |

    Such a grant to write does not include reading. Where the answer would be the record, a holder who may not
    read it gets a `WriteReceipt` instead, and 403 for a PATCH without a field.

    ### Conventions
    Fields are snake_case, ids are integers, and times are RFC 3339 in UTC. An error is
    `{"error": "<code>", "details": {...}}`. A 2xx on a write means that it is committed. A JSON body is at most
    64 KiB unless `x-max-body-bytes` says otherwise, nests at most 32 deep, and may hold no unknown field.
    Routes for reporters and consumers ignore unknown query parameters; the others refuse them.
servers:
  - url: /
security:
  - bearer: []
tags:
  - { name: Reports, description: 'For reporters: send what you saw.' }
  - { name: Lists, description: 'For consumers: pull the blocklist of your policy.' }
  - { name: CrowdSec, description: 'For stock CrowdSec bouncers, with a consumer token as their API key.' }
  - { name: AbuseIPDB, description: 'For AbuseIPDB clients, with a reporter or consumer token as their key.' }
  - { name: Hosts, description: 'The agent: joining, and what it stopped.' }
  - { name: Reporters, description: The machines that send reports. }
  - { name: Consumers, description: The machines that pull lists. }
  - { name: Categories, description: 'Kinds of abuse, and how fast each fades.' }
  - { name: Policies, description: What gets onto a list. }
  - { name: Manual blocks, description: Addresses and networks blocked by hand. }
  - { name: Allowlist, description: Addresses and networks that no list ever holds. }
  - { name: Feeds, description: 'Lists kept by others, fetched or uploaded.' }
  - { name: Jobs, description: Background work. }
  - { name: Addresses, description: 'Find an address, and learn why it is listed.' }
  - { name: Tokens, description: Credentials for machines. }
  - { name: User tokens, description: 'OAuth, for a CLI or a single-page app that acts as a person.' }
  - { name: Apps, description: Outside apps that act for a person within what that person approved. }
  - { name: Users, description: 'People, and how their groups map to roles.' }
  - { name: Roles, description: 'Sets of permissions, who holds them, and the first admin.' }
  - { name: Audit, description: 'Who did what, and when.' }
  - { name: Service, description: 'Health, and this contract.' }

x-permissions:
  reporters.read: { role: admin, description: See reporters. }
  reporters.write: { role: admin, description: 'Create, change and delete reporters.' }
  consumers.read: { role: admin, description: See consumers. }
  consumers.write: { role: admin, description: 'Create, change and delete consumers.' }
  categories.read: { role: viewer, description: See categories. }
  categories.write: { role: admin, description: 'Create, change and delete categories.' }
  policies.read: { role: viewer, description: See policies. }
  policies.write: { role: admin, description: 'Create, change and delete policies.' }
  manual_blocks.read: { role: viewer, description: See manual blocks. }
  manual_blocks.write: { role: operator, description: 'Create, change and delete manual blocks.' }
  allowlist.read: { role: viewer, description: See the allowlist. }
  allowlist.write: { role: operator, description: 'Create, change and delete allowlist entries.' }
  feeds.read: { role: viewer, description: See feeds. }
  feeds.write: { role: admin, description: 'Create, change, refresh and delete feeds.' }
  jobs.read: { role: viewer, description: See the jobs and their runs. }
  jobs.trigger: { role: admin, description: Run a job now. }
  ips.read: { role: viewer, description: 'Search addresses, and see their scores, verdicts and reports.' }
  ips.forgive: { role: operator, description: Make the reports on an address stop counting. }
  config.read: { role: admin, description: 'See the settings, with secrets masked.' }
  stats.read: { role: viewer, description: See the dashboard. }
  oidc_role_mappings.read: { role: admin, description: See which groups get which role. }
  oidc_role_mappings.write: { role: admin, description: Change which groups get which role. }
  auth.key.list: { role: admin, description: "See tokens, and everybody's logins and apps." }
  auth.key.create: { role: admin, description: Create tokens. }
  auth.key.revoke: { role: admin, description: "Revoke tokens, and anybody's logins and apps." }
  auth.role.list: { role: admin, description: See roles and permissions. }
  auth.role.create: { role: admin, description: Create roles. }
  auth.role.edit: { role: admin, description: 'Rename roles, and change their permissions.' }
  auth.role.delete: { role: admin, description: Delete roles. }
  auth.role.assign: { role: admin, description: 'Give roles to people and admin tokens, and take them away.' }
  users.read: { role: admin, description: See people and their roles. }
  users.write: { role: admin, description: 'Add local users, and disable and enable people.' }
  audit.read: { role: viewer, description: Read the audit log. }
  audit.export: { role: admin, description: Download the audit log. }

paths:
  /api/v1/report:
    post:
      operationId: createReport
      tags: [Reports]
      summary: Report an address
      description: >-
        Answers once the report and its score are committed. The report weighs the reporter's
        `trust_weight`. A repeat inside the reporter's `dedupe_seconds` adds nothing, and is answered with
        the first report's id. A report past the reporter's `max_new_per_hour` is stored, and held.
      x-token-kinds: [reporter]
      parameters: [{ $ref: '#/components/parameters/IdempotencyKey' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ReportInput' } } }
      responses:
        '202':
          description: The report is stored.
          content: { application/json: { schema: { $ref: '#/components/schemas/ReportReceipt' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/report/withdraw:
    post:
      operationId: withdrawReports
      tags: [Reports]
      summary: Take back your reports of an address
      description: >-
        This reporter's reports so far on the address stop counting, in every category. Other reporters' reports,
        and later ones, still count. Call it for a ban that was a mistake, not for one that has merely expired.
      x-token-kinds: [reporter]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/WithdrawalInput' } } }
      responses:
        '200':
          description: The reports no longer count.
          content: { application/json: { schema: { $ref: '#/components/schemas/Withdrawal' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/reports:
    post:
      operationId: createReports
      tags: [Reports]
      summary: Report up to 10,000 addresses
      description: >-
        Stores the good items in one transaction, and names each bad one. Against the rate limit it costs
        one request for each 100 reports, and may overdraw.
      x-token-kinds: [reporter]
      x-max-body-bytes: 50331648
      parameters: [{ $ref: '#/components/parameters/IdempotencyKey' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/BatchInput' } } }
      responses:
        '202':
          description: The accepted reports are stored.
          content: { application/json: { schema: { $ref: '#/components/schemas/BatchReceipt' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/blocklist:
    get:
      operationId: getBlocklist
      tags: [Lists]
      summary: Pull the blocklist
      description: >-
        The list of the consumer's policy. Entries are disjoint and sorted, IPv4 first. The body depends only
        on the entries, the format and the options, so the ETag is the same after a restart and on every
        replica. HEAD and gzip are supported. Without `format` the answer is text, unless `Accept` ranks
        `application/json` or `text/csv` above `text/plain`. So a generated client that expects JSON must send
        that header, or `format=json`.
      x-token-kinds: [consumer]
      security: [{ bearer: [] }, { basic: [] }]
      parameters:
        - name: format
          in: query
          description: The program that will read the list. It wins over `Accept`.
          # Wrapped, so that validation does not fill in the default before `Accept` is read.
          schema:
            allOf: [{ $ref: '#/components/schemas/ListFormat' }]
            description: The default holds where `Accept` prefers no other.
        - name: family
          in: query
          description: Only IPv4, or only IPv6.
          schema: { type: integer, enum: [4, 6] }
        - name: aggregate
          in: query
          description: Merge neighbours into the fewest CIDRs.
          schema: { type: boolean }
        - name: name
          in: query
          description: The name of the set, in formats that have one. `irdb` by default.
          schema: { type: string, pattern: '^[A-Za-z][A-Za-z0-9_]{0,23}$' }
        - name: limit
          in: query
          description: At most this many entries. Manual blocks are kept first, then what stays listed longest.
          schema: { type: integer, minimum: 1, maximum: 2147483647 }
        - name: If-None-Match
          in: header
          description: The ETag of the list you hold.
          schema: { type: string }
      responses:
        '200':
          description: The list. In the text format, an entry a line; an empty list is one `#` line.
          headers:
            ETag: { schema: { type: string }, description: Send it back as `If-None-Match`. }
            X-Blocklist-Count: { schema: { type: integer }, description: How many entries the body holds. }
            X-Blocklist-Truncated:
              schema: { type: integer }
              description: How many entries `limit` left out. Absent when it left out none.
          content:
            text/plain:
              schema: { type: string }
              example: "192.0.2.7\n198.51.100.0/24\n2001:db8::1\n"
            text/csv:
              schema: { type: string }
              example: "value,source,categories,expires_at\n198.51.100.0/24,manual,,\n"
            application/json:
              schema: { $ref: '#/components/schemas/Blocklist' }
        '304': { description: The list has not changed. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/blocklist/changes:
    get:
      operationId: getBlocklistChanges
      tags: [Lists]
      summary: Follow the blocklist
      description: >-
        What changed since a cursor. Apply `removed`, then `added`, and keep the new cursor. With no cursor,
        or one that this process cannot serve, `added` is the whole list and `reset` is true: replace what
        you hold. A wait ends with 401 when the token expires or is revoked.
      x-token-kinds: [consumer]
      security: [{ bearer: [] }, { basic: [] }]
      parameters:
        - name: since
          in: query
          description: The cursor of the last answer.
          allowEmptyValue: true
          schema: { type: string }
        - name: wait
          in: query
          description: If nothing has changed, wait up to this many seconds for a change.
          schema: { type: number, minimum: 0, maximum: 55 }
        - name: expiry
          in: query
          description: Also answer `expires_at`.
          schema: { type: boolean }
      responses:
        '200':
          description: The changes.
          content: { application/json: { schema: { $ref: '#/components/schemas/BlocklistChanges' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/check:
    get:
      operationId: checkAddress
      tags: [Lists]
      summary: Look up one address
      description: Says whether the list of the consumer's policy holds the address.
      x-token-kinds: [consumer]
      security: [{ bearer: [] }, { basic: [] }]
      parameters:
        - name: ip
          in: query
          required: true
          allowReserved: true
          description: An IPv4 or IPv6 address.
          schema: { $ref: '#/components/schemas/Ip' }
      responses:
        '200':
          description: The answer.
          content: { application/json: { schema: { $ref: '#/components/schemas/Check' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /v1/decisions/stream:
    get:
      operationId: streamDecisions
      tags: [CrowdSec]
      summary: Follow the blocklist as a bouncer
      description: >-
        What this bouncer must delete, and then ban, to hold the list of the consumer's policy. The server keeps
        a cursor for each token and client address, and sends each change in three answers in a row. A ban with a
        new end comes again in `new`. Only the firewall bouncer, known by its `User-Agent`, gets it in `deleted`
        too, since it extends no ban that it holds. HEAD does not move the cursor.
      x-token-kinds: [consumer]
      x-error-shape: crowdsec
      security: [{ bouncerKey: [] }]
      parameters:
        - name: startup
          in: query
          description: With `true`, `new` is the whole list.
          allowEmptyValue: true
          schema: { type: string }
        - { $ref: '#/components/parameters/Scopes' }
        - { $ref: '#/components/parameters/Origins' }
        - { $ref: '#/components/parameters/ScenariosContaining' }
        - { $ref: '#/components/parameters/ScenariosNotContaining' }
      responses:
        '200':
          description: The changes.
          content: { application/json: { schema: { $ref: '#/components/schemas/CrowdSecChanges' } } }
        '400': { $ref: '#/components/responses/CrowdSecError' }
        '403': { $ref: '#/components/responses/CrowdSecError' }
        '429': { $ref: '#/components/responses/CrowdSecError' }
        '503': { $ref: '#/components/responses/CrowdSecError' }
  /v1/decisions:
    get:
      operationId: listDecisions
      tags: [CrowdSec]
      summary: Look up decisions
      description: >-
        The entries of the consumer's list that match. The first of `ip`, `range` and `value` that is given
        selects them; with none, all match. Bouncers in live mode call it for every visitor, so only the consumer's
        own `rate_limit_per_second` limits it.
      x-token-kinds: [consumer]
      x-default-rate-limit: false
      x-error-shape: crowdsec
      security: [{ bouncerKey: [] }]
      parameters:
        - name: ip
          in: query
          description: The decision that covers this address.
          allowEmptyValue: true
          schema: { type: string }
        - name: range
          in: query
          description: The decision that covers this network.
          allowEmptyValue: true
          schema: { type: string }
        - name: contains
          in: query
          description: With `false`, the decisions inside `range` instead.
          schema: { type: boolean }
        - name: value
          in: query
          description: The decision on exactly this address or network.
          allowEmptyValue: true
          schema: { type: string }
        - name: scope
          in: query
          description: The same as `scopes`.
          allowEmptyValue: true
          schema: { type: string }
        - name: type
          in: query
          description: Only decisions of this type. All are `ban`.
          allowEmptyValue: true
          schema: { type: string }
        - { $ref: '#/components/parameters/Scopes' }
        - { $ref: '#/components/parameters/Origins' }
        - { $ref: '#/components/parameters/ScenariosContaining' }
        - { $ref: '#/components/parameters/ScenariosNotContaining' }
        - name: limit
          in: query
          description: At most this many.
          schema: { type: integer, minimum: 1 }
        - name: offset
          in: query
          description: Skip this many.
          schema: { type: integer, minimum: 0 }
      responses:
        '200':
          description: The decisions, or null if there are none.
          content: { application/json: { schema: { $ref: '#/components/schemas/CrowdSecDecisions' } } }
        '400': { $ref: '#/components/responses/CrowdSecError' }
        '403': { $ref: '#/components/responses/CrowdSecError' }
        '429': { $ref: '#/components/responses/CrowdSecError' }
        '503': { $ref: '#/components/responses/CrowdSecError' }
  /v1/usage-metrics:
    post:
      operationId: sendUsageMetrics
      tags: [CrowdSec]
      summary: Take a bouncer's metrics
      description: >-
        Keeps what the bouncer dropped and how many decisions it holds, for `GET /api/v1/admin/hosts`. A body
        that cannot be read is accepted too.
      x-token-kinds: [consumer]
      x-error-shape: crowdsec
      security: [{ bouncerKey: [] }]
      x-max-body-bytes: 8388608
      requestBody:
        content:
          '*/*':
            schema: { type: string, format: binary }
      responses:
        '201': { description: Accepted. }
        '403': { $ref: '#/components/responses/CrowdSecError' }
        '413': { $ref: '#/components/responses/CrowdSecError' }
        '429': { $ref: '#/components/responses/CrowdSecError' }
        '503': { $ref: '#/components/responses/CrowdSecError' }
  /api/v2/report:
    post:
      operationId: abuseIpdbReport
      tags: [AbuseIPDB]
      summary: Report an address as to AbuseIPDB
      description: >-
        Stores one report for each of our categories that the numbers map to. `ip` and `categories` are
        required, in the body or in the query string.
      x-token-kinds: [reporter]
      x-error-shape: abuseipdb
      security: [{ abuseIpdbKey: [] }]
      parameters:
        - name: ip
          in: query
          description: An IPv4 or IPv6 address.
          allowEmptyValue: true
          schema: { type: string }
        - name: categories
          in: query
          description: 'Numbers from 1 to 23, such as `18,22`.'
          allowEmptyValue: true
          schema: { type: array, items: { type: string } }
        - name: comment
          in: query
          description: What happened. Consumers never see it.
          allowEmptyValue: true
          schema: { type: string }
        - name: timestamp
          in: query
          description: When it happened; now by default.
          allowEmptyValue: true
          schema: { type: string }
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/AbuseIpdbReport' }
          application/json:
            schema: { $ref: '#/components/schemas/AbuseIpdbReport' }
          multipart/form-data:
            schema: { $ref: '#/components/schemas/AbuseIpdbReport' }
      responses:
        '200':
          description: The report is stored.
          headers:
            X-RateLimit-Limit: { $ref: '#/components/headers/RateLimitLimit' }
            X-RateLimit-Remaining: { $ref: '#/components/headers/RateLimitRemaining' }
          content: { application/json: { schema: { $ref: '#/components/schemas/AbuseIpdbReceipt' } } }
        '401': { $ref: '#/components/responses/AbuseIpdbError' }
        '413': { $ref: '#/components/responses/AbuseIpdbError' }
        '415': { $ref: '#/components/responses/AbuseIpdbError' }
        '422': { $ref: '#/components/responses/AbuseIpdbError' }
        '429': { $ref: '#/components/responses/AbuseIpdbError' }
        '503': { $ref: '#/components/responses/AbuseIpdbError' }
  /api/v2/bulk-report:
    post:
      operationId: abuseIpdbBulkReport
      tags: [AbuseIPDB]
      summary: Report a CSV file as to AbuseIPDB
      description: >-
        Stores the good rows in one transaction, and names each bad one. Against the rate limit it costs one
        request for each 100 reports, and may overdraw.
      x-token-kinds: [reporter]
      x-error-shape: abuseipdb
      security: [{ abuseIpdbKey: [] }]
      x-max-body-bytes: 16777216
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [csv]
              properties:
                csv:
                  type: string
                  format: binary
                  description: Up to 10,000 rows of `IP,Categories,ReportDate,Comment`.
      responses:
        '200':
          description: The good rows are stored.
          headers:
            X-RateLimit-Limit: { $ref: '#/components/headers/RateLimitLimit' }
            X-RateLimit-Remaining: { $ref: '#/components/headers/RateLimitRemaining' }
          content: { application/json: { schema: { $ref: '#/components/schemas/AbuseIpdbBulkReceipt' } } }
        '401': { $ref: '#/components/responses/AbuseIpdbError' }
        '413': { $ref: '#/components/responses/AbuseIpdbError' }
        '415': { $ref: '#/components/responses/AbuseIpdbError' }
        '422': { $ref: '#/components/responses/AbuseIpdbError' }
        '429': { $ref: '#/components/responses/AbuseIpdbError' }
        '503': { $ref: '#/components/responses/AbuseIpdbError' }
  /api/v2/check:
    get:
      operationId: abuseIpdbCheck
      tags: [AbuseIPDB]
      summary: Check an address as with AbuseIPDB
      description: The confidence that the address is abusive, and its recent reports. Consumers never see comments.
      x-token-kinds: [reporter, consumer]
      x-error-shape: abuseipdb
      security: [{ abuseIpdbKey: [] }]
      parameters:
        - name: ipAddress
          in: query
          required: true
          description: An IPv4 or IPv6 address.
          schema: { $ref: '#/components/schemas/Ip' }
        - name: maxAgeInDays
          in: query
          description: How far back reports are counted and shown. 30 by default.
          schema: { type: integer, minimum: 1, maximum: 365 }
        - name: verbose
          in: query
          description: Adds the newest 1,000 reports. It needs no value.
          allowEmptyValue: true
          schema: { type: string }
      responses:
        '200':
          description: The answer.
          headers:
            X-RateLimit-Limit: { $ref: '#/components/headers/RateLimitLimit' }
            X-RateLimit-Remaining: { $ref: '#/components/headers/RateLimitRemaining' }
          content: { application/json: { schema: { $ref: '#/components/schemas/AbuseIpdbCheck' } } }
        '401': { $ref: '#/components/responses/AbuseIpdbError' }
        '422': { $ref: '#/components/responses/AbuseIpdbError' }
        '429': { $ref: '#/components/responses/AbuseIpdbError' }
        '503': { $ref: '#/components/responses/AbuseIpdbError' }
  /api/v2/blacklist:
    get:
      operationId: abuseIpdbBlacklist
      tags: [AbuseIPDB]
      summary: Pull the blocklist as from AbuseIPDB
      description: >-
        The single addresses on the list of the consumer's policy, by confidence and then by their last report.
        Of a listed network, only the addresses that were reported appear.
      x-token-kinds: [consumer]
      x-error-shape: abuseipdb
      security: [{ abuseIpdbKey: [] }]
      parameters:
        - name: confidenceMinimum
          in: query
          description: Only addresses with at least this confidence. By default the policy alone decides.
          schema: { type: integer, minimum: 0, maximum: 100 }
        - name: limit
          in: query
          description: At most this many. 10,000 by default.
          schema: { type: integer, minimum: 1 }
        - name: ipVersion
          in: query
          description: 'Only IPv4, or only IPv6.'
          schema: { type: integer, enum: [4, 6] }
        - name: onlyCountries
          in: query
          description: 'Only these countries, such as `US,CN`.'
          allowEmptyValue: true
          schema: { type: string }
        - name: exceptCountries
          in: query
          description: All but these countries.
          allowEmptyValue: true
          schema: { type: string }
        - name: plaintext
          in: query
          description: 'An address a line, as with `Accept: text/plain`. It needs no value.'
          allowEmptyValue: true
          schema: { type: string }
      responses:
        '200':
          description: The addresses.
          headers:
            X-RateLimit-Limit: { $ref: '#/components/headers/RateLimitLimit' }
            X-RateLimit-Remaining: { $ref: '#/components/headers/RateLimitRemaining' }
            X-Generated-At: { schema: { type: string }, description: When the list was made. }
            X-Blocklist-Truncated:
              schema: { type: integer }
              description: How many addresses `limit` left out. Absent when it left out none.
            X-Blocklist-Networks-Omitted:
              schema: { type: integer }
              description: How many entries of the list are networks. Absent when none is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/AbuseIpdbBlacklist' }
            text/plain:
              schema: { type: string }
              example: "192.0.2.7\n2001:db8::1\n"
        '401': { $ref: '#/components/responses/AbuseIpdbError' }
        '422': { $ref: '#/components/responses/AbuseIpdbError' }
        '429': { $ref: '#/components/responses/AbuseIpdbError' }
        '503': { $ref: '#/components/responses/AbuseIpdbError' }
  /api/v1/admin/reporters:
    get:
      operationId: listReporters
      tags: [Reporters]
      summary: List reporters
      description: Active and inactive reporters, oldest first.
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.read
      x-scope: reporter
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/NameFilter' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of reporters.
          content: { application/json: { schema: { $ref: '#/components/schemas/ReporterPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createReporter
      tags: [Reporters]
      summary: Create a reporter
      description: 'The reporter then needs a token: see `POST /api/v1/admin/tokens`.'
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.write
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ReporterInput' } } }
      responses:
        '201':
          description: The new reporter.
          content: { application/json: { schema: { $ref: '#/components/schemas/Reporter' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/reporters/{id}:
    get:
      operationId: getReporter
      tags: [Reporters]
      summary: Get a reporter
      description: Answers one reporter by its id.
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.read
      x-scope: reporter
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The reporter.
          content: { application/json: { schema: { $ref: '#/components/schemas/Reporter' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updateReporter
      tags: [Reporters]
      summary: Change a reporter
      description: Changes the fields that are sent. A new `trust_weight` applies to later reports only.
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.write
      x-scope: reporter
      x-scoped-fields:
        name: any
        description: any
        trust_weight: global
        dedupe_seconds: raise
        is_active: turn-off
        rate_limit_per_second: lower
        max_new_per_hour: lower
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ReporterPatch' } } }
      responses:
        '200':
          description: The changed reporter.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Reporter' } }
            application/vnd.irdb.receipt+json: { schema: { $ref: '#/components/schemas/WriteReceipt' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deleteReporter
      tags: [Reporters]
      summary: Delete a reporter
      description: >-
        Sets `is_active` to false, so that its tokens stop working. With `hard=true` it is removed, with its
        tokens; that is refused for a reporter that has reports.
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.write
      x-scope: reporter
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/Hard' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/reporters/{id}/release:
    post:
      operationId: releaseReports
      tags: [Reporters]
      summary: Release a reporter's held reports
      description: >-
        The reports that `max_new_per_hour` held start to count, from their own times. Retracted ones do not.
        Scores follow in the background, also across a restart.
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: What was released.
          content: { application/json: { schema: { $ref: '#/components/schemas/Release' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/reporters/{id}/retract:
    post:
      operationId: retractReports
      tags: [Reporters]
      summary: Retract a reporter's reports
      description: >-
        The reports already received from this reporter between `from` and `to` stop counting, everywhere.
        Held ones are discarded: a release passes them over. Later reports count. Scores follow in the background,
        also across a restart; `finished` says when they have.
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/RetractionInput' } } }
      responses:
        '201':
          description: The retraction.
          content: { application/json: { schema: { $ref: '#/components/schemas/Retraction' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/reporters/{id}/retractions:
    get:
      operationId: listRetractions
      tags: [Reporters]
      summary: List a reporter's retractions
      description: Newest first, undone ones included.
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.read
      x-scope: reporter
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of retractions.
          content: { application/json: { schema: { $ref: '#/components/schemas/RetractionPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/reporters/{id}/retractions/{retraction_id}:
    delete:
      operationId: undoRetraction
      tags: [Reporters]
      summary: Undo a retraction
      description: >-
        Its reports count again, unless another retraction covers them or their address was forgiven. Those that
        were held are held again.
      x-token-kinds: [admin, service, user, app]
      x-permission: reporters.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - name: retraction_id
          in: path
          required: true
          description: The retraction's id.
          schema: { $ref: '#/components/schemas/Id' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /agent/install.sh:
    get:
      operationId: getInstaller
      tags: [Hosts]
      summary: Get the agent's installer
      description: A shell script that fetches the agent from this server, enrols the host, and starts a systemd unit.
      security: []
      responses:
        '200':
          description: The script.
          content:
            text/plain:
              schema: { type: string }
        '400': { $ref: '#/components/responses/BadRequest' }
  /agent/irdb-agent.mjs:
    get:
      operationId: getAgent
      tags: [Hosts]
      summary: Get the agent
      description: One file that runs on Node 18.3 or later, with nothing to install.
      security: []
      responses:
        '200':
          description: The program.
          content:
            text/javascript:
              schema: { type: string }
  /api/v1/enrol:
    post:
      operationId: enrol
      tags: [Hosts]
      summary: Enrol a host
      description: >-
        With an enrolment key as the bearer token, makes a reporter and a consumer of this name, and a token for
        each. The reporter gets `max_new_per_hour: 5000`. A name that a reporter or a consumer has is 409, and
        does not use the key up. A key that is not `active` is 401.
      x-token-kinds: [enrolment]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/EnrolInput' } } }
      responses:
        '201':
          description: The host's tokens. Only this answer holds them.
          content: { application/json: { schema: { $ref: '#/components/schemas/Enrolled' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/heartbeat:
    post:
      operationId: sendHeartbeat
      tags: [Hosts]
      summary: Tell how a host stands
      description: Send it each minute. A host that has sent none for three minutes is silent. The counts are added up.
      x-token-kinds: [consumer]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Heartbeat' } } }
      responses:
        '204': { description: Stored. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/hosts:
    get:
      operationId: listHosts
      tags: [Hosts]
      summary: List hosts
      description: The active consumers that have sent a heartbeat or a bouncer's usage metrics, by name.
      x-token-kinds: [admin, service, user, app]
      x-permission: consumers.read
      x-scope: consumer
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/NameFilter' }
        - name: status
          in: query
          description: Only hosts with this status.
          schema: { $ref: '#/components/schemas/HostStatus' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of hosts.
          content: { application/json: { schema: { $ref: '#/components/schemas/HostPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/enrolment-keys:
    get:
      operationId: listEnrolmentKeys
      tags: [Hosts]
      summary: List enrolment keys
      description: Newest first, those that no longer work included.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.list
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of keys.
          content: { application/json: { schema: { $ref: '#/components/schemas/EnrolmentKeyPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createEnrolmentKey
      tags: [Hosts]
      summary: Create an enrolment key
      description: >-
        The caller must also hold `reporters.write` and `consumers.write`, and the key works only while they do.
        It expires no later than an admin token that makes it. Only this answer holds the key itself.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.create
      parameters:
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/EnrolmentKeyInput' } } }
      responses:
        '201':
          description: The new key.
          content: { application/json: { schema: { $ref: '#/components/schemas/NewEnrolmentKey' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/enrolment-keys/{id}:
    delete:
      operationId: revokeEnrolmentKey
      tags: [Hosts]
      summary: Revoke an enrolment key
      description: The hosts that it enrolled stay. Revoking twice is not an error.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.revoke
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/consumers:
    get:
      operationId: listConsumers
      tags: [Consumers]
      summary: List consumers
      description: Active and inactive consumers, oldest first.
      x-token-kinds: [admin, service, user, app]
      x-permission: consumers.read
      x-scope: consumer
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/NameFilter' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of consumers.
          content: { application/json: { schema: { $ref: '#/components/schemas/ConsumerPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createConsumer
      tags: [Consumers]
      summary: Create a consumer
      description: 'The consumer then needs a token: see `POST /api/v1/admin/tokens`.'
      x-token-kinds: [admin, service, user, app]
      x-permission: consumers.write
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ConsumerInput' } } }
      responses:
        '201':
          description: The new consumer.
          content: { application/json: { schema: { $ref: '#/components/schemas/Consumer' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/consumers/{id}:
    get:
      operationId: getConsumer
      tags: [Consumers]
      summary: Get a consumer
      description: Answers one consumer by its id.
      x-token-kinds: [admin, service, user, app]
      x-permission: consumers.read
      x-scope: consumer
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The consumer.
          content: { application/json: { schema: { $ref: '#/components/schemas/Consumer' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updateConsumer
      tags: [Consumers]
      summary: Change a consumer
      description: Changes the fields that are sent, and leaves the others.
      x-token-kinds: [admin, service, user, app]
      x-permission: consumers.write
      x-scope: consumer
      x-scoped-fields:
        name: any
        description: any
        policy_id: global
        is_active: turn-off
        rate_limit_per_second: lower
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ConsumerPatch' } } }
      responses:
        '200':
          description: The changed consumer.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Consumer' } }
            application/vnd.irdb.receipt+json: { schema: { $ref: '#/components/schemas/WriteReceipt' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deleteConsumer
      tags: [Consumers]
      summary: Delete a consumer
      description: >-
        Sets `is_active` to false, so that its tokens stop working. With `hard=true` it is removed, with its
        tokens.
      x-token-kinds: [admin, service, user, app]
      x-permission: consumers.write
      x-scope: consumer
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/Hard' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/categories:
    get:
      operationId: listCategories
      tags: [Categories]
      summary: List categories
      description: Active and inactive categories, oldest first.
      x-token-kinds: [admin, service, user, app]
      x-permission: categories.read
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/NameFilter' }
        - name: slug
          in: query
          description: Only the category with this slug.
          schema: { $ref: '#/components/schemas/Slug' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of categories.
          content: { application/json: { schema: { $ref: '#/components/schemas/CategoryPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createCategory
      tags: [Categories]
      summary: Create a category
      description: A category lists nothing until a policy gives it a threshold.
      x-token-kinds: [admin, service, user, app]
      x-permission: categories.write
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/CategoryInput' } } }
      responses:
        '201':
          description: The new category.
          content: { application/json: { schema: { $ref: '#/components/schemas/Category' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/categories/{id}:
    get:
      operationId: getCategory
      tags: [Categories]
      summary: Get a category
      description: Answers one category by its id.
      x-token-kinds: [admin, service, user, app]
      x-permission: categories.read
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The category.
          content: { application/json: { schema: { $ref: '#/components/schemas/Category' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updateCategory
      tags: [Categories]
      summary: Change a category
      description: >-
        Changes the fields that are sent. A new decay rescores the category; a large one finishes in the
        background.
      x-token-kinds: [admin, service, user, app]
      x-permission: categories.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/CategoryPatch' } } }
      responses:
        '200':
          description: The changed category.
          content: { application/json: { schema: { $ref: '#/components/schemas/Category' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deleteCategory
      tags: [Categories]
      summary: Delete a category
      description: Refused while the category has reports, or a threshold in a policy.
      x-token-kinds: [admin, service, user, app]
      x-permission: categories.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/policies:
    get:
      operationId: listPolicies
      tags: [Policies]
      summary: List policies
      description: All policies, oldest first.
      x-token-kinds: [admin, service, user, app]
      x-permission: policies.read
      x-scope: policy
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/NameFilter' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of policies.
          content: { application/json: { schema: { $ref: '#/components/schemas/PolicyPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createPolicy
      tags: [Policies]
      summary: Create a policy
      description: Answers once the list of the new policy is built.
      x-token-kinds: [admin, service, user, app]
      x-permission: policies.write
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PolicyInput' } } }
      responses:
        '201':
          description: The new policy.
          content: { application/json: { schema: { $ref: '#/components/schemas/Policy' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/policies/{id}:
    get:
      operationId: getPolicy
      tags: [Policies]
      summary: Get a policy
      description: Answers one policy by its id.
      x-token-kinds: [admin, service, user, app]
      x-permission: policies.read
      x-scope: policy
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The policy.
          content: { application/json: { schema: { $ref: '#/components/schemas/Policy' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updatePolicy
      tags: [Policies]
      summary: Change a policy
      description: Changes the fields that are sent. `thresholds` and `feeds` are replaced as a whole.
      x-token-kinds: [admin, service, user, app]
      x-permission: policies.write
      x-scope: policy
      x-scoped-fields:
        name: any
        description: any
        thresholds: any
        feeds: add-readable
        include_manual_blocks: turn-on
        include_private: turn-off
        include_protected: turn-off
        min_reporters: raise
        ipv6_prefix: raise
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PolicyPatch' } } }
      responses:
        '200':
          description: The changed policy.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Policy' } }
            application/vnd.irdb.receipt+json: { schema: { $ref: '#/components/schemas/WriteReceipt' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deletePolicy
      tags: [Policies]
      summary: Delete a policy
      description: Refused while a consumer, active or not, has this policy.
      x-token-kinds: [admin, service, user, app]
      x-permission: policies.write
      x-scope: policy
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/policies/preview:
    post:
      operationId: previewPolicy
      tags: [Policies]
      summary: Try a policy
      description: >-
        Builds the list of a draft, and compares it with the list of `policy_id`, or with an empty one.
        Fields that the draft leaves out are taken from that policy. Nothing is stored.
      x-token-kinds: [admin, service, user, app]
      x-permission: policies.read
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PolicyDraft' } } }
      responses:
        '200':
          description: What would change.
          content: { application/json: { schema: { $ref: '#/components/schemas/PolicyPreview' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/policies/{id}/score-distribution:
    get:
      operationId: getScoreDistribution
      tags: [Policies]
      summary: See how scores are spread
      description: A histogram of the current scores in each category, to choose thresholds by.
      x-token-kinds: [admin, service, user, app]
      x-permission: policies.read
      x-scope: policy
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The histograms.
          content: { application/json: { schema: { $ref: '#/components/schemas/ScoreDistribution' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/manual-blocks:
    get:
      operationId: listManualBlocks
      tags: [Manual blocks]
      summary: List manual blocks
      description: Newest first. Expired blocks are shown until they are cleaned up.
      x-token-kinds: [admin, service, user, app]
      x-permission: manual_blocks.read
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/EntrySearch' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of manual blocks.
          content: { application/json: { schema: { $ref: '#/components/schemas/ListEntryPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createManualBlock
      tags: [Manual blocks]
      summary: Create a manual block
      description: >-
        Blocks an address or a network under every policy that has `include_manual_blocks`. Anything wider
        than a /8 of public IPv4, or a /16 of public IPv6, is refused.
      x-token-kinds: [admin, service, user, app]
      x-permission: manual_blocks.write
      parameters:
        - { $ref: '#/components/parameters/Force' }
        - { $ref: '#/components/parameters/ClientIp' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ListEntryInput' } } }
      responses:
        '201':
          description: The new manual block.
          content: { application/json: { schema: { $ref: '#/components/schemas/ListEntry' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/TooWide' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/manual-blocks/preview:
    post:
      operationId: previewManualBlock
      tags: [Manual blocks]
      summary: See whom a block would lock out
      description: Says whether the value covers the caller, a reporter, a consumer or a protected address. It stores nothing.
      x-token-kinds: [admin, service, user, app]
      x-permission: manual_blocks.write
      parameters:
        - { $ref: '#/components/parameters/ClientIp' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ListEntryInput' } } }
      responses:
        '200':
          description: The warnings.
          content: { application/json: { schema: { $ref: '#/components/schemas/BlockPreview' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/manual-blocks/import:
    post:
      operationId: importManualBlocks
      tags: [Manual blocks]
      summary: Import manual blocks from a file
      description: >-
        Takes up to 100,000 CIDRs in up to 32 MB. A value that is already there is not added again; if it
        would end sooner, it gets the new expiry. Entries are committed 500 at a time, so after a failure,
        send the file again. A file with no entries is 400.
      x-token-kinds: [admin, service, user, app]
      x-permission: manual_blocks.write
      x-max-body-bytes: 33554432
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: { $ref: '#/components/schemas/ListFile' }
          '*/*':
            schema: { $ref: '#/components/schemas/ListFile' }
      parameters:
        - { $ref: '#/components/parameters/ImportReason' }
        - { $ref: '#/components/parameters/ImportExpiry' }
        - { $ref: '#/components/parameters/Column' }
        - { $ref: '#/components/parameters/Field' }
        - { $ref: '#/components/parameters/DryRun' }
        - { $ref: '#/components/parameters/Force' }
        - { $ref: '#/components/parameters/ClientIp' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200': { $ref: '#/components/responses/EntriesImported' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/TooWide' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/manual-blocks/{id}:
    get:
      operationId: getManualBlock
      tags: [Manual blocks]
      summary: Get a manual block
      description: Answers one manual block by its id.
      x-token-kinds: [admin, service, user, app]
      x-permission: manual_blocks.read
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The manual block.
          content: { application/json: { schema: { $ref: '#/components/schemas/ListEntry' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updateManualBlock
      tags: [Manual blocks]
      summary: Change a manual block
      description: Changes the fields that are sent, and leaves the others.
      x-token-kinds: [admin, service, user, app]
      x-permission: manual_blocks.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/Force' }
        - { $ref: '#/components/parameters/ClientIp' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ListEntryPatch' } } }
      responses:
        '200':
          description: The changed manual block.
          content: { application/json: { schema: { $ref: '#/components/schemas/ListEntry' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/TooWide' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deleteManualBlock
      tags: [Manual blocks]
      summary: Delete a manual block
      description: The address leaves the lists, unless something else holds it there.
      x-token-kinds: [admin, service, user, app]
      x-permission: manual_blocks.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/allowlist:
    get:
      operationId: listAllowlistEntries
      tags: [Allowlist]
      summary: List allowlist entries
      description: Newest first. Expired entries are shown until they are cleaned up.
      x-token-kinds: [admin, service, user, app]
      x-permission: allowlist.read
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/EntrySearch' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of allowlist entries.
          content: { application/json: { schema: { $ref: '#/components/schemas/ListEntryPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createAllowlistEntry
      tags: [Allowlist]
      summary: Create an allowlist entry
      description: >-
        Cuts an address or a network out of every list, wider entries included. Anything wider than a /8 of
        public IPv4, or a /16 of public IPv6, is refused. It takes a `value` or a `hostname`, not both.
      x-token-kinds: [admin, service, user, app]
      x-permission: allowlist.write
      parameters:
        - { $ref: '#/components/parameters/Force' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/AllowlistEntryInput' } } }
      responses:
        '201':
          description: The new allowlist entry.
          content: { application/json: { schema: { $ref: '#/components/schemas/ListEntry' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/TooWide' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/allowlist/import:
    post:
      operationId: importAllowlistEntries
      tags: [Allowlist]
      summary: Import allowlist entries from a file
      description: >-
        Takes up to 100,000 CIDRs in up to 32 MB. A value that is already there is not added again; if it
        would end sooner, it gets the new expiry. Entries are committed 500 at a time, so after a failure,
        send the file again. A file with no entries is 400.
      x-token-kinds: [admin, service, user, app]
      x-permission: allowlist.write
      x-max-body-bytes: 33554432
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: { $ref: '#/components/schemas/ListFile' }
          '*/*':
            schema: { $ref: '#/components/schemas/ListFile' }
      parameters:
        - { $ref: '#/components/parameters/ImportReason' }
        - { $ref: '#/components/parameters/ImportExpiry' }
        - { $ref: '#/components/parameters/Column' }
        - { $ref: '#/components/parameters/Field' }
        - { $ref: '#/components/parameters/DryRun' }
        - { $ref: '#/components/parameters/Force' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200': { $ref: '#/components/responses/EntriesImported' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/TooWide' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/allowlist/{id}:
    get:
      operationId: getAllowlistEntry
      tags: [Allowlist]
      summary: Get an allowlist entry
      description: Answers one allowlist entry by its id.
      x-token-kinds: [admin, service, user, app]
      x-permission: allowlist.read
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The allowlist entry.
          content: { application/json: { schema: { $ref: '#/components/schemas/ListEntry' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updateAllowlistEntry
      tags: [Allowlist]
      summary: Change an allowlist entry
      description: Changes the fields that are sent, and leaves the others.
      x-token-kinds: [admin, service, user, app]
      x-permission: allowlist.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/Force' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/AllowlistEntryInput' } } }
      responses:
        '200':
          description: The changed allowlist entry.
          content: { application/json: { schema: { $ref: '#/components/schemas/ListEntry' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/TooWide' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deleteAllowlistEntry
      tags: [Allowlist]
      summary: Delete an allowlist entry
      description: The address can be listed again.
      x-token-kinds: [admin, service, user, app]
      x-permission: allowlist.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/feeds:
    get:
      operationId: listFeeds
      tags: [Feeds]
      summary: List feeds
      description: All feeds, oldest first, each with the state of its last refresh.
      x-token-kinds: [admin, service, user, app]
      x-permission: feeds.read
      x-scope: feed
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/NameFilter' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of feeds.
          content: { application/json: { schema: { $ref: '#/components/schemas/FeedPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createFeed
      tags: [Feeds]
      summary: Create a feed
      description: >-
        An active feed with a `url` is fetched within seconds. A block feed lists nothing until a policy
        names it in `feeds`; an allow feed applies to every policy.
      x-token-kinds: [admin, service, user, app]
      x-permission: feeds.write
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/FeedInput' } } }
      responses:
        '201':
          description: The new feed.
          content: { application/json: { schema: { $ref: '#/components/schemas/Feed' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/feeds/{id}:
    get:
      operationId: getFeed
      tags: [Feeds]
      summary: Get a feed
      description: Answers one feed by its id.
      x-token-kinds: [admin, service, user, app]
      x-permission: feeds.read
      x-scope: feed
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The feed.
          content: { application/json: { schema: { $ref: '#/components/schemas/Feed' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updateFeed
      tags: [Feeds]
      summary: Change a feed
      description: >-
        Changes the fields that are sent. A new URL, hint or cap makes the feed due at once. Changing anything
        of an allow feed but its name, description and interval needs the global permission. A feed that a
        policy names cannot become an allow feed.
      x-token-kinds: [admin, service, user, app]
      x-permission: feeds.write
      x-scope: feed
      x-scoped-fields:
        name: any
        description: any
        action: global
        url: global
        interval_seconds: raise
        is_active: turn-off
        column: any
        field: any
        max_addresses: lower
        max_ipv6_networks: lower
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/FeedPatch' } } }
      responses:
        '200':
          description: The changed feed.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Feed' } }
            application/vnd.irdb.receipt+json: { schema: { $ref: '#/components/schemas/WriteReceipt' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deleteFeed
      tags: [Feeds]
      summary: Delete a feed
      description: >-
        Refused while a policy names the feed; the refusal names the policies that the caller may read. An
        allow feed needs the global permission.
      x-token-kinds: [admin, service, user, app]
      x-permission: feeds.write
      x-scope: feed
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/feeds/{id}/entries:
    put:
      operationId: replaceFeedEntries
      tags: [Feeds]
      summary: Upload a feed's entries
      description: >-
        Replaces all entries at once. A file that is ambiguous, has no entries or covers more than the
        feed's caps is 400: the feed keeps its entries, and is flagged. A dry run changes and flags nothing.
        An allow feed needs the global permission.
      x-token-kinds: [admin, service, user, app]
      x-permission: feeds.write
      x-scope: feed
      x-max-body-bytes: 268435456
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: { $ref: '#/components/schemas/ListFile' }
          '*/*':
            schema: { $ref: '#/components/schemas/ListFile' }
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/Column' }
        - { $ref: '#/components/parameters/Field' }
        - { $ref: '#/components/parameters/ActingUserId' }
        - { $ref: '#/components/parameters/DryRun' }
      responses:
        '200':
          description: What was read.
          content: { application/json: { schema: { $ref: '#/components/schemas/ImportResult' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/feeds/{id}/refresh:
    post:
      operationId: refreshFeed
      tags: [Feeds]
      summary: Fetch a feed now
      description: >-
        Waits up to a minute for the source, and is never held. A fetch that fails is answered 200 too, with
        the `outcome` `failed`. A feed without a URL is 409. An allow feed needs the global permission.
      x-token-kinds: [admin, service, user, app]
      x-permission: feeds.write
      x-scope: feed
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: How the refresh went.
          content:
            application/json: { schema: { $ref: '#/components/schemas/FeedRefresh' } }
            application/vnd.irdb.receipt+json: { schema: { $ref: '#/components/schemas/WriteReceipt' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/feeds/{id}/accept:
    post:
      operationId: acceptHeldFeed
      tags: [Feeds]
      summary: Accept a held copy
      description: >-
        Replaces the entries with the copy that a scheduled refresh held back. 409 if none is held. An allow
        feed needs the global permission.
      x-token-kinds: [admin, service, user, app]
      x-permission: feeds.write
      x-scope: feed
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The feed.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Feed' } }
            application/vnd.irdb.receipt+json: { schema: { $ref: '#/components/schemas/WriteReceipt' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/jobs/status:
    get:
      operationId: getJobsStatus
      tags: [Jobs]
      summary: See the jobs
      description: Every job, with its latest runs on any replica.
      x-token-kinds: [admin, service, user, app]
      x-permission: jobs.read
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      responses:
        '200':
          description: The jobs.
          content: { application/json: { schema: { $ref: '#/components/schemas/JobsStatus' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/jobs/trigger/{name}:
    post:
      operationId: triggerJob
      tags: [Jobs]
      summary: Run a job now
      description: >-
        Answers when the run ends, or after 20 seconds with the status `running`. If the job is running
        already, it waits up to 5 seconds for that run to end, then answers 409.
      x-token-kinds: [admin, service, user, app]
      x-permission: jobs.trigger
      parameters:
        - name: name
          in: path
          required: true
          description: '`recompute-scores`, `refresh-feeds`, `enrich-pending` or `cleanup`.'
          schema: { type: string, example: cleanup }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The run.
          content: { application/json: { schema: { $ref: '#/components/schemas/JobRun' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /internal/jobs/tick:
    post:
      operationId: tickJobs
      tags: [Jobs]
      summary: Run the jobs that are due
      description: >-
        For an outside scheduler. The token is `INTERNAL_JOB_TOKEN`; while that is unset, the answer is 404.
        Answers when the runs end, or after 20 seconds.
      x-token-kinds: [job]
      responses:
        '200':
          description: The runs that it started.
          content: { application/json: { schema: { $ref: '#/components/schemas/JobTick' } } }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/ips:
    get:
      operationId: listIps
      tags: [Addresses]
      summary: Search addresses
      description: >-
        Searches the addresses that were ever reported; `status=manual` and `status=allowlisted` also find single
        addresses that were only entered by hand. All filters must hold. Filters and order use stored scores,
        which the `recompute-scores` job keeps close to the exact ones that are shown.
      x-token-kinds: [admin, service, user, app]
      x-permission: ips.read
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - name: q
          in: query
          description: An address, a CIDR, or the start of an address such as `198.51.`.
          allowReserved: true
          allowEmptyValue: true
          schema: { type: string, maxLength: 100 }
        - name: category
          in: query
          description: Only addresses with a score in this category; the score filters and the order then use that score.
          schema: { $ref: '#/components/schemas/Slug' }
        - name: min_score
          in: query
          description: The lowest score.
          schema: { type: number, minimum: 0 }
        - name: max_score
          in: query
          description: The highest score.
          schema: { type: number, minimum: 0 }
        - name: country
          in: query
          description: An ISO 3166 code.
          schema: { type: string, pattern: '^[A-Za-z]{2}$' }
        - name: asn
          in: query
          description: An autonomous system number.
          schema: { type: integer, minimum: 0, maximum: 4294967295 }
        - name: reporter_id
          in: query
          description: Only addresses that this reporter reported.
          schema: { $ref: '#/components/schemas/Id' }
        - name: status
          in: query
          description: Only addresses with this status.
          schema: { $ref: '#/components/schemas/IpStatus' }
        - name: sort
          in: query
          description: Highest or newest first. `score` by default.
          schema: { type: string, enum: [score, last_report] }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of addresses.
          content: { application/json: { schema: { $ref: '#/components/schemas/IpSummaryPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/ips/{ip}:
    get:
      operationId: getIp
      tags: [Addresses]
      summary: Explain an address
      description: >-
        Its scores at this moment, and for each policy whether it is listed, why, and until when. Answers
        for any valid address, seen or not.
      x-token-kinds: [admin, service, user, app]
      x-permission: ips.read
      parameters:
        - { $ref: '#/components/parameters/PathIp' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The explanation.
          content: { application/json: { schema: { $ref: '#/components/schemas/IpExplanation' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/ips/{ip}/reports:
    get:
      operationId: listIpReports
      tags: [Addresses]
      summary: List an address's reports
      description: Newest first, with those that no longer count.
      x-token-kinds: [admin, service, user, app]
      x-permission: ips.read
      parameters:
        - { $ref: '#/components/parameters/PathIp' }
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of reports.
          content: { application/json: { schema: { $ref: '#/components/schemas/ReportPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/ips/{ip}/forgive:
    post:
      operationId: forgiveIp
      tags: [Addresses]
      summary: Forgive an address
      description: >-
        Its reports so far stop counting. New ones count again. Manual blocks and feeds are not touched.
      x-token-kinds: [admin, service, user, app]
      x-permission: ips.forgive
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/ForgiveInput' } } }
      parameters:
        - { $ref: '#/components/parameters/PathIp' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The address as it now stands.
          content: { application/json: { schema: { $ref: '#/components/schemas/IpExplanation' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/stats/dashboard:
    get:
      operationId: getDashboard
      tags: [Addresses]
      summary: See the state of the installation
      description: Activity in the last 24 hours, the sizes of the lists, and whatever needs attention.
      x-token-kinds: [admin, service, user, app]
      x-permission: stats.read
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      responses:
        '200':
          description: The figures.
          content: { application/json: { schema: { $ref: '#/components/schemas/Dashboard' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/tokens:
    get:
      operationId: listTokens
      tags: [Tokens]
      summary: List tokens
      description: >-
        Newest first, revoked ones included. All filters must hold. User and app tokens are listed only with
        `kind` or `user_id`, and service tokens never.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.list
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/NameFilter' }
        - { $ref: '#/components/parameters/UserFilter' }
        - name: kind
          in: query
          description: Only tokens of this kind.
          schema: { $ref: '#/components/schemas/ListedTokenKind' }
        - name: status
          in: query
          description: Only tokens in this state.
          schema: { type: string, enum: [active, expired, revoked] }
        - name: reporter_id
          in: query
          description: Only this reporter's tokens.
          schema: { $ref: '#/components/schemas/Id' }
        - name: consumer_id
          in: query
          description: Only this consumer's tokens.
          schema: { $ref: '#/components/schemas/Id' }
        - name: maker_token_id
          in: query
          description: Only the tokens that this one made itself.
          schema: { $ref: '#/components/schemas/Id' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of tokens.
          content: { application/json: { schema: { $ref: '#/components/schemas/TokenPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createToken
      tags: [Tokens]
      summary: Create a token
      description: >-
        A reporter token needs `reporter_id`, a consumer token `consumer_id`, and an admin token `role`. The
        caller must hold everything that the role does, or write access to the owner (403). An admin token
        expires no later than the admin token that makes it: see `expires_at` in the answer. Only this answer
        holds the token itself.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.create
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/TokenInput' } } }
      responses:
        '201':
          description: The new token.
          content: { application/json: { schema: { $ref: '#/components/schemas/NewToken' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/tokens/{id}:
    get:
      operationId: getToken
      tags: [Tokens]
      summary: Get a token
      description: >-
        Answers one token by its id, also a revoked one. A service token is 404.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.list
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The token.
          content: { application/json: { schema: { $ref: '#/components/schemas/Token' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: revokeToken
      tags: [Tokens]
      summary: Revoke a token
      description: >-
        Sets `revoked_at`. An admin token's unused password links end with it, and a user token ends with its whole
        login. Only the host can revoke a service token (403) or the last admin (409).
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.revoke
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - name: cascade
          in: query
          description: Also revoke its descendants. All or nothing.
          schema: { type: boolean }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/tokens/{id}/descendants:
    get:
      operationId: listTokenDescendants
      tags: [Tokens]
      summary: List what a token made
      description: >-
        What `cascade=true` reaches: the tokens that it made, those that they made, and so on, oldest first.
        Revoked and expired ones are included. A token counts as one with those that it was rotated from and
        to, so they are here too.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.list
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of tokens.
          content: { application/json: { schema: { $ref: '#/components/schemas/TokenPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/logins:
    get:
      operationId: listLogins
      tags: [User tokens]
      summary: List everybody's logins
      description: >-
        The logins that can still get user tokens, newest first.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.list
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/UserFilter' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of logins.
          content: { application/json: { schema: { $ref: '#/components/schemas/LoginPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/logins/{id}:
    delete:
      operationId: revokeLogin
      tags: [User tokens]
      summary: Revoke anybody's login
      description: >-
        Its user tokens and its refresh token stop working at once.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.revoke
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/apps:
    get:
      operationId: listAllApps
      tags: [Apps]
      summary: List everybody's apps
      description: >-
        The apps that may act for somebody, newest first. `name` is compared with `app_client_id`.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.list
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/UserFilter' }
        - { $ref: '#/components/parameters/NameFilter' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of apps.
          content: { application/json: { schema: { $ref: '#/components/schemas/AppPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/apps/{id}:
    delete:
      operationId: revokeAnyApp
      tags: [Apps]
      summary: Revoke anybody's app
      description: >-
        Its tokens and JWTs stop working at once.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.revoke
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/me:
    get:
      operationId: getMe
      x-own-identity: true
      tags: [Users]
      summary: Ask who you are
      description: Needs no permission. For an admin token, `user_id` and `email` are null.
      x-token-kinds: [admin, service, user, app]
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      responses:
        '200':
          description: The caller.
          content: { application/json: { schema: { $ref: '#/components/schemas/Me' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/users:
    get:
      operationId: listUsers
      tags: [Users]
      summary: List people
      description: >-
        Everyone who has signed in or was added, oldest first. `name` is compared with `display_name`.
      x-token-kinds: [admin, service, user]
      x-permission: users.read
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/NameFilter' }
        - name: username
          in: query
          description: Only the local user with this user name, in any case.
          schema: { $ref: '#/components/schemas/Username' }
        - name: email
          in: query
          description: Only people with exactly this address.
          schema: { type: string, maxLength: 320 }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of people.
          content: { application/json: { schema: { $ref: '#/components/schemas/AccountPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createUser
      tags: [Users]
      summary: Add a local user
      description: >-
        Answers a link on which the person chooses their password. With a `role`, the caller must also hold
        `auth.role.assign` and everything that the role does (403).
      x-token-kinds: [admin, service, user]
      x-permission: users.write
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/AccountInput' } } }
      responses:
        '201':
          description: The new person, and their link.
          content: { application/json: { schema: { $ref: '#/components/schemas/AccountWithLink' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/users/{id}:
    get:
      operationId: getAccount
      tags: [Users]
      summary: Get a person
      description: Answers one person by their id, with their roles.
      x-token-kinds: [admin, service, user]
      x-permission: users.read
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The person.
          content: { application/json: { schema: { $ref: '#/components/schemas/Account' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updateUser
      tags: [Users]
      summary: Disable or enable a person
      description: >-
        A disabled person gets 403 `user_disabled`, also at login, and so do their admin tokens, logins and
        apps. Enabling the person revokes those, and ends their browser sessions. Disabling the last admin is
        409. To enable a person, the caller must hold everything that they do.
      x-token-kinds: [admin, service, user]
      x-permission: users.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/AccountPatch' } } }
      responses:
        '200':
          description: The changed person.
          content: { application/json: { schema: { $ref: '#/components/schemas/Account' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/users/{id}/password-link:
    post:
      operationId: createPasswordLink
      tags: [Users]
      summary: Make a new password link
      description: >-
        For a local user who has lost their link or their password. It replaces any earlier link, and the old
        password works until it is used. The link opens the account, so the caller must be able to give the
        person all their roles (403). 409 for a person who is disabled, or was not added here.
      x-token-kinds: [admin, service, user]
      x-permission: users.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '201':
          description: The person, and their link.
          content: { application/json: { schema: { $ref: '#/components/schemas/AccountWithLink' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/users/{id}/roles:
    post:
      operationId: assignUserRole
      tags: [Roles]
      summary: Give a person a role
      description: >-
        It outlasts what their groups give at a login. The caller must hold everything that the role does,
        and cannot give a role to itself (403).
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.assign
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/RoleAssignment' } } }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/users/{id}/roles/{role_id}:
    delete:
      operationId: unassignUserRole
      tags: [Roles]
      summary: Take a role from a person
      description: 409 for the last admin, and for a role that comes from the person's login.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.assign
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/HeldRoleId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/oidc-role-mappings:
    get:
      operationId: listOidcRoleMappings
      tags: [Users]
      summary: List group mappings
      description: All group mappings, oldest first.
      x-token-kinds: [admin, service, user]
      x-permission: oidc_role_mappings.read
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - name: group_id
          in: query
          description: Only the mapping of this group.
          schema: { $ref: '#/components/schemas/OidcGroupId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of group mappings.
          content: { application/json: { schema: { $ref: '#/components/schemas/OidcRoleMappingPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createOidcRoleMapping
      tags: [Users]
      summary: Create a group mapping
      description: At each login, a person gets the highest role that any of their groups maps to.
      x-token-kinds: [admin, service, user]
      x-permission: oidc_role_mappings.write
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/OidcRoleMappingInput' } } }
      responses:
        '201':
          description: The new group mapping.
          content: { application/json: { schema: { $ref: '#/components/schemas/OidcRoleMapping' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/oidc-role-mappings/{id}:
    get:
      operationId: getOidcRoleMapping
      tags: [Users]
      summary: Get a group mapping
      description: Answers one group mapping by its id.
      x-token-kinds: [admin, service, user]
      x-permission: oidc_role_mappings.read
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The group mapping.
          content: { application/json: { schema: { $ref: '#/components/schemas/OidcRoleMapping' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    patch:
      operationId: updateOidcRoleMapping
      tags: [Users]
      summary: Change a group mapping
      description: Changes the fields that are sent, and leaves the others.
      x-token-kinds: [admin, service, user]
      x-permission: oidc_role_mappings.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/OidcRoleMappingPatch' } } }
      responses:
        '200':
          description: The changed group mapping.
          content: { application/json: { schema: { $ref: '#/components/schemas/OidcRoleMapping' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deleteOidcRoleMapping
      tags: [Users]
      summary: Delete a group mapping
      description: Members of the group keep their role until their next login.
      x-token-kinds: [admin, service, user]
      x-permission: oidc_role_mappings.write
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/audit-log:
    get:
      operationId: listAuditLog
      tags: [Audit]
      summary: Read the audit log
      description: Newest first. A row must match every filter that is given.
      x-token-kinds: [admin, service, user]
      x-permission: audit.read
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/AuditCategory' }
        - { $ref: '#/components/parameters/AuditActorKind' }
        - { $ref: '#/components/parameters/AuditActorId' }
        - { $ref: '#/components/parameters/AuditAction' }
        - { $ref: '#/components/parameters/AuditSubjectType' }
        - { $ref: '#/components/parameters/AuditSubjectId' }
        - { $ref: '#/components/parameters/AuditFrom' }
        - { $ref: '#/components/parameters/AuditTo' }
        - { $ref: '#/components/parameters/AuditRoutine' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of audit rows.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuditRowPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/admin/audit-log/export:
    get:
      operationId: exportAuditLog
      tags: [Audit]
      summary: Download the audit log
      description: >-
        Streams the matching rows, oldest first, and is itself audited. In CSV, text that starts like a
        formula gets a leading `'`.
      x-token-kinds: [admin, service, user]
      x-permission: audit.export
      parameters:
        - name: format
          in: query
          description: The form of the file.
          schema: { type: string, enum: [ndjson, csv], default: ndjson }
        - { $ref: '#/components/parameters/AuditCategory' }
        - { $ref: '#/components/parameters/AuditActorKind' }
        - { $ref: '#/components/parameters/AuditActorId' }
        - { $ref: '#/components/parameters/AuditAction' }
        - { $ref: '#/components/parameters/AuditSubjectType' }
        - { $ref: '#/components/parameters/AuditSubjectId' }
        - { $ref: '#/components/parameters/AuditFrom' }
        - { $ref: '#/components/parameters/AuditTo' }
        - { $ref: '#/components/parameters/AuditRoutine' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The rows.
          content:
            application/x-ndjson:
              schema: { type: string, description: An `AuditRow` a line. }
            text/csv:
              schema: { type: string, description: 'A header, then the fields of an `AuditRow` a line.' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/me:
    get:
      operationId: getMyAccess
      tags: [Roles]
      summary: Ask what you may do
      description: Needs no permission. `effective_permissions` is what holds now, after every limit.
      x-token-kinds: [admin, service, user, app]
      x-own-identity: true
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      responses:
        '200':
          description: The caller's roles and permissions.
          content: { application/json: { schema: { $ref: '#/components/schemas/MyAccess' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/permissions:
    get:
      operationId: listPermissions
      tags: [Roles]
      summary: List permissions
      description: Every permission of this contract.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.list
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      responses:
        '200':
          description: The permissions.
          content: { application/json: { schema: { $ref: '#/components/schemas/PermissionList' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/roles:
    get:
      operationId: listRoles
      tags: [Roles]
      summary: List roles
      description: The built-in roles, then the others by id.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.list
      parameters:
        - { $ref: '#/components/parameters/NameFilter' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The roles.
          content: { application/json: { schema: { $ref: '#/components/schemas/RoleList' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: createRole
      tags: [Roles]
      summary: Create a role
      description: It starts with no permission. Its id is made from its name, and never changes.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.create
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/RoleInput' } } }
      responses:
        '201':
          description: The new role.
          content: { application/json: { schema: { $ref: '#/components/schemas/Role' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/roles/{id}:
    get:
      operationId: getRole
      tags: [Roles]
      summary: Get a role
      description: Answers one role with its permissions.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.list
      parameters:
        - { $ref: '#/components/parameters/PathRoleId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The role.
          content: { application/json: { schema: { $ref: '#/components/schemas/RoleDetail' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
    put:
      operationId: updateRole
      tags: [Roles]
      summary: Rename or describe a role
      description: Changes the fields that are sent. 409 for a built-in role.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.edit
      parameters:
        - { $ref: '#/components/parameters/PathRoleId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/RolePatch' } } }
      responses:
        '200':
          description: The changed role.
          content: { application/json: { schema: { $ref: '#/components/schemas/Role' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
    delete:
      operationId: deleteRole
      tags: [Roles]
      summary: Delete a role
      description: 409 for a built-in role, and for one that a person or a working token holds.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.delete
      parameters:
        - { $ref: '#/components/parameters/PathRoleId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/roles/{id}/permissions:
    post:
      operationId: grantPermission
      tags: [Roles]
      summary: Add a permission to a role
      description: >-
        Everywhere, or for one record. The caller must hold it at least as far (403). An unknown permission,
        or a scope that it cannot have, is 400. 409 for a built-in role.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.edit
      parameters:
        - { $ref: '#/components/parameters/PathRoleId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/GrantInput' } } }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/roles/{id}/permissions/{permission}:
    delete:
      operationId: withdrawPermission
      tags: [Roles]
      summary: Take a permission from a role
      description: Removes the grant with exactly that scope, or answers 404. 409 for a built-in role.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.edit
      parameters:
        - { $ref: '#/components/parameters/PathRoleId' }
        - name: permission
          in: path
          required: true
          description: The permission's name.
          schema: { type: string, example: reporters.read }
        - name: scope_type
          in: query
          description: The default is `global`.
          schema: { $ref: '#/components/schemas/ScopeType' }
        - name: scope_id
          in: query
          description: The record, unless the scope is global.
          schema: { $ref: '#/components/schemas/Id' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/keys:
    get:
      operationId: listKeys
      tags: [Roles]
      summary: List admin tokens with their roles
      description: Those that are neither revoked nor expired, oldest first.
      x-token-kinds: [admin, service, user]
      x-permission: auth.key.list
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      responses:
        '200':
          description: The admin tokens.
          content: { application/json: { schema: { $ref: '#/components/schemas/KeyList' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/keys/{id}/roles:
    post:
      operationId: assignKeyRole
      tags: [Roles]
      summary: Give an admin token a role
      description: >-
        The caller must hold everything that the role does, and cannot give a role to itself (403). The
        token still does no more than its maker can.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.assign
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/RoleAssignment' } } }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/keys/{id}/roles/{role_id}:
    delete:
      operationId: unassignKeyRole
      tags: [Roles]
      summary: Take a role from an admin token
      description: The tokens that it made lose as much. 409 if no admin would be left.
      x-token-kinds: [admin, service, user]
      x-permission: auth.role.assign
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/HeldRoleId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/bootstrap:
    get:
      operationId: getBootstrap
      tags: [Roles]
      summary: Ask whether the first admin can be made
      description: >-
        True while `IRDB_BOOTSTRAP_TOKEN` is set, and no admin token or admin user has ever been stored.
      security: []
      responses:
        '200':
          description: The answer.
          content: { application/json: { schema: { $ref: '#/components/schemas/BootstrapStatus' } } }
        '503': { $ref: '#/components/responses/Unavailable' }
    post:
      operationId: consumeBootstrap
      tags: [Roles]
      summary: Make the first admin
      description: >-
        Trades `IRDB_BOOTSTRAP_TOKEN` for an admin token, once. A wrong token does not use it up. Attempts
        are throttled.
      security: []
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/BootstrapInput' } } }
      responses:
        '201':
          description: The admin token. It is never shown again.
          content: { application/json: { schema: { $ref: '#/components/schemas/BootstrapKey' } } }
        '410':
          description: The setting is unset, or an admin token or admin user has been stored.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Error' }
              example: { error: bootstrap_closed }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/oauth/start:
    post:
      operationId: startLogin
      tags: [User tokens]
      summary: Start a login
      description: >-
        Answers the address at the OIDC provider to open in the person's browser. The login must be finished
        within 10 minutes.
      security: []
      x-error-shape: oauth
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/LoginStart' }
          application/json:
            schema: { $ref: '#/components/schemas/LoginStart' }
      responses:
        '200':
          description: Where to send the browser.
          content: { application/json: { schema: { $ref: '#/components/schemas/LoginStarted' } } }
        '400': { $ref: '#/components/responses/OauthRefusal' }
        '404': { $ref: '#/components/responses/OauthRefusal' }
        '413': { $ref: '#/components/responses/OauthRefusal' }
        '415': { $ref: '#/components/responses/OauthRefusal' }
        '429': { $ref: '#/components/responses/OauthRefusal' }
        '503': { $ref: '#/components/responses/OauthRefusal' }
  /api/v1/auth/oauth/callback:
    get:
      operationId: finishLogin
      tags: [User tokens]
      summary: Finish a login
      description: >-
        The provider sends the browser here. It creates or updates the user, and redirects to the login's
        `redirect_uri` with `state` and either a one-time `code`, good for a minute, or an `error`.
      security: []
      x-error-shape: oauth
      parameters:
        - { name: state, in: query, required: true, description: Names the login., schema: { type: string } }
        - { name: code, in: query, description: The provider's code., schema: { type: string } }
        - { name: iss, in: query, description: The provider's issuer (RFC 9207)., schema: { type: string } }
        - { name: error, in: query, description: Why the provider refused., schema: { type: string } }
      responses:
        '302':
          description: Back to the client.
          headers:
            Location: { schema: { type: string }, description: The login's `redirect_uri`. }
        '400': { $ref: '#/components/responses/OauthRefusal' }
        '404': { $ref: '#/components/responses/OauthRefusal' }
        '429': { $ref: '#/components/responses/OauthRefusal' }
        '503': { $ref: '#/components/responses/OauthRefusal' }
  /api/v1/auth/oauth/token:
    post:
      operationId: issueToken
      tags: [User tokens]
      summary: Get a token
      description: >-
        Trades a login's `code` and `code_verifier` for a user token and a refresh token (RFC 6749, RFC
        7636); a code that is used again revokes what it gave. Or trades an approved app's JWT for an app
        token (RFC 8693); without an approval that is 401. It also takes the `refresh_token` grant.
      security: []
      x-error-shape: oauth
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/TokenGrant' }
          application/json:
            schema: { $ref: '#/components/schemas/TokenGrant' }
      responses:
        '200':
          description: The tokens.
          content: { application/json: { schema: { $ref: '#/components/schemas/IssuedTokens' } } }
        '400': { $ref: '#/components/responses/OauthRefusal' }
        '401': { $ref: '#/components/responses/OauthRefusal' }
        '404': { $ref: '#/components/responses/OauthRefusal' }
        '413': { $ref: '#/components/responses/OauthRefusal' }
        '415': { $ref: '#/components/responses/OauthRefusal' }
        '429': { $ref: '#/components/responses/OauthRefusal' }
        '503': { $ref: '#/components/responses/OauthRefusal' }
  /api/v1/auth/oauth/refresh:
    post:
      operationId: refreshToken
      tags: [User tokens]
      summary: Refresh a user token
      description: >-
        Answers a new user token and a new refresh token. Using a refresh token twice revokes every token of
        its login. A login ends after `OAUTH_LOGIN_SECONDS`, however often it is refreshed.
      security: []
      x-error-shape: oauth
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/RefreshGrant' }
          application/json:
            schema: { $ref: '#/components/schemas/RefreshGrant' }
      responses:
        '200':
          description: The new tokens.
          content: { application/json: { schema: { $ref: '#/components/schemas/IssuedTokens' } } }
        '400': { $ref: '#/components/responses/OauthRefusal' }
        '404': { $ref: '#/components/responses/OauthRefusal' }
        '413': { $ref: '#/components/responses/OauthRefusal' }
        '415': { $ref: '#/components/responses/OauthRefusal' }
        '429': { $ref: '#/components/responses/OauthRefusal' }
        '503': { $ref: '#/components/responses/OauthRefusal' }
  /api/v1/auth/oauth/revoke:
    post:
      operationId: revokeOauthToken
      tags: [User tokens]
      summary: Revoke a token
      description: >-
        A user token or a refresh token ends its whole login, and an app token ends alone. An unknown token
        is not an error (RFC 7009).
      security: []
      x-error-shape: oauth
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/TokenRevocation' }
          application/json:
            schema: { $ref: '#/components/schemas/TokenRevocation' }
      responses:
        '200': { description: The token no longer works. }
        '400': { $ref: '#/components/responses/OauthRefusal' }
        '413': { $ref: '#/components/responses/OauthRefusal' }
        '415': { $ref: '#/components/responses/OauthRefusal' }
        '429': { $ref: '#/components/responses/OauthRefusal' }
        '503': { $ref: '#/components/responses/OauthRefusal' }
  /api/v1/apps/request-access:
    post:
      operationId: requestAppAccess
      tags: [Apps]
      summary: Ask to act for a person
      description: >-
        Makes a draft that lasts 10 minutes. Send the person to `review_url`, and poll the request. It is
        404 `oidc_disabled` without OIDC or `OIDC_API_AUDIENCE`.
      security: []
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/AccessRequestInput' } } }
      responses:
        '201':
          description: The draft.
          content: { application/json: { schema: { $ref: '#/components/schemas/AccessRequest' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '404': { $ref: '#/components/responses/NotFound' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/apps/access-requests/{id}:
    get:
      operationId: getAccessRequest
      tags: [Apps]
      summary: Poll an access request
      description: Another client's request is 404.
      security: []
      parameters:
        - { $ref: '#/components/parameters/AccessRequestId' }
        - name: app_client_id
          in: query
          required: true
          description: The client that made the request.
          schema: { type: string }
      responses:
        '200':
          description: The request.
          content: { application/json: { schema: { $ref: '#/components/schemas/AccessRequest' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '404': { $ref: '#/components/responses/NotFound' }
        '429': { $ref: '#/components/responses/RateLimited' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/apps/access-requests/{id}/review:
    get:
      operationId: reviewAccessRequest
      tags: [Apps]
      summary: Review an access request
      description: >-
        What the app asks for, and what of that the caller can approve. A request that somebody else decided
        is 409.
      x-token-kinds: [service, user]
      x-own-identity: true
      parameters:
        - { $ref: '#/components/parameters/AccessRequestId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: The request and the choices.
          content: { application/json: { schema: { $ref: '#/components/schemas/AccessReview' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/apps/access-requests/{id}/approve:
    post:
      operationId: approveAccessRequest
      tags: [Apps]
      summary: Approve an access request
      description: >-
        Lets the app act for the caller, within the choices of the review. It replaces the caller's earlier
        approval of the same app. A request that is decided or expired is 409.
      x-token-kinds: [service, user]
      x-own-identity: true
      parameters:
        - { $ref: '#/components/parameters/AccessRequestId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/AccessApproval' } } }
      responses:
        '200':
          description: The approved app.
          content: { application/json: { schema: { $ref: '#/components/schemas/App' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/apps/access-requests/{id}/deny:
    post:
      operationId: denyAccessRequest
      tags: [Apps]
      summary: Deny an access request
      description: >-
        An earlier approval of the same app stays. A request that is decided or expired is 409.
      x-token-kinds: [service, user]
      x-own-identity: true
      parameters:
        - { $ref: '#/components/parameters/AccessRequestId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/apps:
    get:
      operationId: listApps
      tags: [Apps]
      summary: List your apps
      description: The apps that may act for the caller, newest first.
      x-token-kinds: [service, user]
      x-own-identity: true
      parameters:
        - { $ref: '#/components/parameters/Page' }
        - { $ref: '#/components/parameters/PageSize' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '200':
          description: A page of apps.
          content: { application/json: { schema: { $ref: '#/components/schemas/AppPage' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/apps/{id}:
    delete:
      operationId: revokeApp
      tags: [Apps]
      summary: Revoke an app
      description: Its tokens and JWTs stop working at once. Somebody else's app is 404.
      x-token-kinds: [service, user]
      x-own-identity: true
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - { $ref: '#/components/parameters/ActingUserId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/users/upsert-oidc:
    post:
      operationId: upsertOidcUser
      tags: [Users]
      summary: Record an OIDC login
      description: >-
        For a web front end that has verified a login. Refreshes the profile, and sets the role to the
        highest that a group mapping gives, else `OIDC_DEFAULT_ROLE`.
      x-token-kinds: [service]
      x-impersonation: false
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/OidcLogin' } } }
      responses:
        '200':
          description: The user.
          content: { application/json: { schema: { $ref: '#/components/schemas/User' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/users/upsert-local:
    post:
      operationId: upsertLocalUser
      tags: [Users]
      summary: Record a local login
      description: >-
        For a web front end that has checked a password. With `account_key`, it records the login of a user whom
        an admin added. Without, it records that of the one local admin, and renames it; the name of an added
        user is then 409.
      x-token-kinds: [service]
      x-impersonation: false
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/LocalLogin' } } }
      responses:
        '200':
          description: The user.
          content: { application/json: { schema: { $ref: '#/components/schemas/User' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/users/{id}:
    get:
      operationId: getUser
      tags: [Users]
      summary: Get a user
      description: Answers the user's profile and current role.
      x-token-kinds: [service]
      x-impersonation: false
      parameters:
        - { $ref: '#/components/parameters/PathId' }
        - name: with_identity
          in: query
          description: Add `identity` to the answer.
          schema: { type: boolean }
      responses:
        '200':
          description: The user.
          content: { application/json: { schema: { $ref: '#/components/schemas/User' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/users/{id}/password-changes:
    post:
      operationId: recordPasswordChange
      tags: [Users]
      summary: Record a change of password
      description: >-
        For the web front end that holds the passwords, so that the change is audited. 404 for a person who is
        not local.
      x-token-kinds: [service]
      x-impersonation: false
      parameters:
        - { $ref: '#/components/parameters/PathId' }
      responses:
        '204': { description: Done. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/password-links/check:
    post:
      operationId: checkPasswordLink
      tags: [Users]
      summary: Check a password link
      description: >-
        Says whose link it is, and does not use it up. One that is unknown, used, replaced or expired is 404,
        as is one whose maker could not make it now.
      x-token-kinds: [service]
      x-impersonation: false
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PasswordLinkToken' } } }
      responses:
        '200':
          description: Its owner.
          content: { application/json: { schema: { $ref: '#/components/schemas/LocalAccount' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/auth/password-links/redeem:
    post:
      operationId: redeemPasswordLink
      tags: [Users]
      summary: Use a password link up
      description: >-
        Succeeds once for a link, and is 404 from then on. The web front end then stores the password.
      x-token-kinds: [service]
      x-impersonation: false
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PasswordLinkToken' } } }
      responses:
        '200':
          description: Its owner.
          content: { application/json: { schema: { $ref: '#/components/schemas/LocalAccount' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '413': { $ref: '#/components/responses/TooLarge' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /healthz:
    get:
      operationId: getHealth
      tags: [Service]
      summary: Check health
      description: 200 once the lists are loaded, and while the database answers.
      security: []
      responses:
        '200':
          description: Ready.
          content: { application/json: { schema: { $ref: '#/components/schemas/Health' } } }
        '503': { $ref: '#/components/responses/Unavailable' }
  /metrics:
    get:
      operationId: getMetrics
      tags: [Service]
      summary: Get metrics for Prometheus
      description: >-
        Takes the token in the setting `METRICS_TOKEN`, and is 404 while that is unset. It answers while the
        database is down too.
      x-token-kinds: [metrics]
      responses:
        '200':
          description: The metrics, in Prometheus's text format.
          content:
            text/plain:
              schema: { type: string }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '404': { $ref: '#/components/responses/NotFound' }
  /api/v1/admin/config:
    get:
      operationId: getConfig
      tags: [Service]
      summary: Get the settings
      description: >-
        Every setting as it is in force in the process that answers. An unset one is null, and a list is
        joined with commas. A secret, and the password and query of a URL, show as `***`.
      x-token-kinds: [admin, service, user]
      x-permission: config.read
      parameters: [{ $ref: '#/components/parameters/ActingUserId' }]
      responses:
        '200':
          description: The settings.
          content: { application/json: { schema: { $ref: '#/components/schemas/Config' } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '503': { $ref: '#/components/responses/Unavailable' }
  /api/v1/openapi.yaml:
    get:
      operationId: getContractYaml
      tags: [Service]
      summary: Get this contract as YAML
      description: The file that the server is built from.
      security: []
      responses:
        '200':
          description: The contract.
          content:
            application/yaml:
              schema: { type: string }
  /api/v1/openapi.json:
    get:
      operationId: getContractJson
      tags: [Service]
      summary: Get this contract as JSON
      description: The same contract, for tools that read JSON.
      security: []
      responses:
        '200':
          description: The contract.
          content:
            application/json:
              schema: { type: object, additionalProperties: true }
  /api/docs:
    get:
      operationId: getReference
      tags: [Service]
      summary: Read the reference
      description: This contract as a web page. It loads nothing from elsewhere.
      security: []
      responses:
        '200':
          description: The page.
          content:
            text/html:
              schema: { type: string }
  /api/docs/{file}:
    get:
      operationId: getReferenceFile
      tags: [Service]
      summary: Get a file of the reference
      description: The scripts and styles of the reference page.
      security: []
      parameters:
        - { name: file, in: path, required: true, description: The file's name., schema: { type: string } }
      responses:
        '200':
          description: The file.
          content:
            text/javascript:
              schema: { type: string }
            text/css:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }

components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: A token such as `irdb_rep_` and 32 base32 characters.
    basic:
      type: http
      scheme: basic
      description: For appliances. The password is a consumer token, and the user name is ignored. The token alone will do too.
    bouncerKey:
      type: apiKey
      in: header
      name: X-Api-Key
      description: A consumer token.
    abuseIpdbKey:
      type: apiKey
      in: header
      name: Key
      description: A reporter or consumer token.

  parameters:
    PathId:
      name: id
      in: path
      required: true
      description: The record's id.
      schema: { $ref: '#/components/schemas/Id' }
    PathIp:
      name: ip
      in: path
      required: true
      description: An IPv4 or IPv6 address.
      schema: { $ref: '#/components/schemas/Ip' }
    ActingUserId:
      name: X-Acting-User-Id
      in: header
      description: The person for whom a service token acts, which it must name. Other kinds of token ignore it.
      schema: { $ref: '#/components/schemas/Id' }
    NameFilter:
      name: name
      in: query
      description: Only records with exactly this name.
      schema: { type: string, minLength: 1, maxLength: 320 }
    UserFilter:
      name: user_id
      in: query
      description: Only those with this `user_id`.
      schema: { $ref: '#/components/schemas/Id' }
    Page:
      name: page
      in: query
      description: The page, counted from 1.
      schema: { type: integer, minimum: 1, maximum: 1000000000, default: 1 }
    AccessRequestId:
      name: id
      in: path
      required: true
      description: The access request's id.
      schema: { type: string }
    PageSize:
      name: page_size
      in: query
      description: How many items a page holds.
      schema: { type: integer, minimum: 1, maximum: 500, default: 50 }
    PathRoleId:
      name: id
      in: path
      required: true
      description: The role's id.
      schema: { $ref: '#/components/schemas/RoleId' }
    HeldRoleId:
      name: role_id
      in: path
      required: true
      description: The role's id.
      schema: { $ref: '#/components/schemas/RoleId' }
    AuditCategory:
      name: category
      in: query
      description: Only this `event_category`.
      schema: { $ref: '#/components/schemas/EventCategory' }
    AuditActorKind:
      name: actor_kind
      in: query
      description: Only actors of this kind.
      schema: { $ref: '#/components/schemas/ActorKind' }
    AuditActorId:
      name: actor_id
      in: query
      description: Only actors with this id. Each kind counts its own ids.
      schema: { $ref: '#/components/schemas/Id' }
    AuditAction:
      name: action
      in: query
      description: Only this action.
      schema: { type: string, maxLength: 64, example: token.revoked }
    AuditSubjectType:
      name: subject_type
      in: query
      description: Only subjects of this type.
      schema: { type: string, maxLength: 32, example: token }
    AuditSubjectId:
      name: subject_id
      in: query
      description: Only subjects with this id.
      schema: { type: string, maxLength: 255, example: '1' }
    AuditFrom:
      name: from
      in: query
      description: Only rows of this time or later.
      schema: { $ref: '#/components/schemas/Time' }
    AuditTo:
      name: to
      in: query
      description: Only rows of this time or earlier.
      schema: { $ref: '#/components/schemas/Time' }
    AuditRoutine:
      name: routine
      in: query
      description: False leaves out `reports.received` and `blocklist.pulled`, which are most of the log.
      schema: { type: boolean, default: true }
    Hard:
      name: hard
      in: query
      description: Remove the record and its tokens, instead of deactivating it.
      schema: { type: boolean }
    Column:
      name: column
      in: query
      description: For an ambiguous table, the name or number of the column to read, a range's two as `start-end`, or several as `1,2`.
      schema: { type: string, maxLength: 200 }
    Field:
      name: field
      in: query
      description: For ambiguous JSON, the key or path to read; commas separate several. For a workbook, the sheet.
      schema: { type: string, maxLength: 200 }
    EntrySearch:
      name: q
      in: query
      description: Only entries that overlap this address or CIDR.
      allowReserved: true
      allowEmptyValue: true
      schema: { type: string, maxLength: 100 }
    ImportReason:
      name: reason
      in: query
      description: The reason of every new entry.
      allowEmptyValue: true
      schema: { $ref: '#/components/schemas/Description' }
    ImportExpiry:
      name: expires_at
      in: query
      description: When the entries end. Without it they stay.
      schema: { $ref: '#/components/schemas/Time' }
    Force:
      name: force
      in: query
      description: Store it even if the list then covers too much. That needs the built-in admin role; others get 403.
      schema: { type: boolean }
    ClientIp:
      name: client_ip
      in: query
      description: For a front end, the address of the person for whom it acts. It is used for warnings alone.
      allowReserved: true
      schema: { $ref: '#/components/schemas/Ip' }
    DryRun:
      name: dry_run
      in: query
      description: Answer as usual, and store nothing.
      schema: { type: boolean }
    Scopes:
      name: scopes
      in: query
      description: Only these scopes, of `ip` and `range`, separated by commas.
      allowEmptyValue: true
      schema: { type: string }
    Origins:
      name: origins
      in: query
      description: Only these origins, separated by commas. Ours is `irdb`.
      allowEmptyValue: true
      schema: { type: string }
    ScenariosContaining:
      name: scenarios_containing
      in: query
      description: Only scenarios that contain one of these words, separated by commas.
      allowEmptyValue: true
      schema: { type: string }
    ScenariosNotContaining:
      name: scenarios_not_containing
      in: query
      description: Only scenarios that contain none of these words, separated by commas.
      allowEmptyValue: true
      schema: { type: string }
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        Makes a retry safe: for 24 hours, the same key with the same body gets the first answer and counts once.
        The same key with another body gets 409. Keys belong to one reporter.
      schema: { type: string, minLength: 1, maxLength: 255 }

  headers:
    RetryAfter:
      description: Seconds to wait.
      schema: { type: integer }
    RateLimitLimit:
      description: How many requests the token may make in one burst.
      schema: { type: integer }
    RateLimitRemaining:
      description: How many of those are left.
      schema: { type: integer }

  responses:
    EntriesImported:
      description: What was read, and what became of it.
      content: { application/json: { schema: { $ref: '#/components/schemas/EntryImportResult' } } }
    CrowdSecError:
      description: An error in CrowdSec's shape. A bad or missing key gets 403.
      content: { application/json: { schema: { $ref: '#/components/schemas/CrowdSecError' } } }
    AbuseIpdbError:
      description: An error in AbuseIPDB's shape. A bad key gets 401, and bad input 422.
      content: { application/json: { schema: { $ref: '#/components/schemas/AbuseIpdbErrors' } } }
    BadRequest:
      description: The input is wrong. `details` gives the reason for each field.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: validation_failed, details: { ip: an IPv4 address has exactly four octets } }
    Unauthorized:
      description: >-
        The token is missing, malformed, unknown, expired, revoked, of the wrong kind, or of an inactive
        owner.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: unauthorized }
    Forbidden:
      description: The caller is known, and may not do this.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: forbidden }
    NotFound:
      description: There is no such record.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: not_found }
    Conflict:
      description: >-
        The request clashes with what is stored, such as a name that is taken or a record in use.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: duplicate, details: { name: is already taken } }
    TooWide:
      description: >-
        The list would grow past 2^27 non-special IPv4 addresses, or 2^35 IPv6 /48 networks, in all. Nothing is stored.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: too_wide, details: { value: would make the manual blocks cover too much } }
    OauthRefusal:
      description: An error in the shape of RFC 6749. With OIDC off it is 404 `oidc_disabled`.
      content: { application/json: { schema: { $ref: '#/components/schemas/OauthError' } } }
    TooLarge:
      description: The body is over its limit.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: payload_too_large, details: { body: is over 65536 bytes } }
    UnsupportedMediaType:
      description: The operation does not take this `Content-Type`.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: unsupported_media_type, details: { content-type: must be application/json } }
    RateLimited:
      description: The token has used up its rate.
      headers:
        Retry-After: { $ref: '#/components/headers/RetryAfter' }
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: rate_limited }
    Unavailable:
      description: The database is down, or a queue is full. Keep what you have, and try again.
      headers:
        Retry-After: { $ref: '#/components/headers/RetryAfter' }
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { error: unavailable }

  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: { type: string, description: A code that names the cause. }
        details: { type: object, additionalProperties: { type: string } }
    Id: { type: integer, minimum: 1, maximum: 9007199254740991, example: 1 }
    Time: { type: string, format: date-time, example: '2026-01-30T07:50:59.000Z' }
    OptionalTime: { type: string, format: date-time, nullable: true, example: '2026-01-30T07:50:59.000Z' }
    Ip:
      type: string
      description: An IPv4 or IPv6 address. Leading zeros, short forms, zone ids and host names are refused.
      example: 192.0.2.7
    Name:
      type: string
      description: Unique. Surrounding spaces are dropped.
      minLength: 1
      maxLength: 100
      example: web-1
    Description: { type: string, maxLength: 1000, example: '' }
    Slug: { type: string, pattern: '^[a-z0-9][a-z0-9_-]{0,63}$', example: brute_force }
    Rank: { type: string, enum: [viewer, operator, admin] }
    RateLimit:
      type: number
      description: Requests a second for each of its tokens. Null means `API_RATE_LIMIT_PER_SECOND`.
      nullable: true
      minimum: 0
      exclusiveMinimum: true
      maximum: 1000000000
      example: 100
    Pagination:
      type: object
      required: [page, page_size, total]
      properties:
        page: { type: integer, example: 1 }
        page_size: { type: integer, example: 50 }
        total: { type: integer, example: 1 }
    WriteReceipt:
      description: For a writer who may not read the record. It also repeats the fields that were sent.
      type: object
      required: [id]
      additionalProperties: true
      properties:
        id: { $ref: '#/components/schemas/Id' }
        outcome: { type: string, enum: [updated, unchanged, failed], description: After a refresh. }
    Config:
      type: object
      required: [settings]
      properties:
        settings:
          type: object
          additionalProperties:
            anyOf: [{ type: string, nullable: true }, { type: number }, { type: boolean }]
      example: { settings: { API_PORT: 8081, DB_DRIVER: sqlite, METRICS_TOKEN: '***', REDIS_URL: null } }
    Health:
      type: object
      required: [status]
      properties:
        status: { type: string, enum: [ok] }

    ReportInput:
      type: object
      additionalProperties: false
      required: [ip, category]
      properties:
        ip: { $ref: '#/components/schemas/Ip' }
        category: { type: string, maxLength: 64, description: The slug of an active category. }
        metadata:
          type: object
          additionalProperties: true
          description: Anything you want to keep with it, up to 4,096 bytes as compact JSON. Consumers never see it.
        observed_at:
          type: string
          format: date-time
          description: When it happened; now by default. A time up to 5 minutes ahead counts as now, and a later one is refused.
      example: { ip: 192.0.2.7, category: brute_force, metadata: { service: ssh } }
    ReportReceipt:
      type: object
      required: [report_id, ip, received_at]
      properties:
        report_id: { $ref: '#/components/schemas/Id' }
        ip: { $ref: '#/components/schemas/Ip' }
        received_at: { $ref: '#/components/schemas/Time' }
        held: { type: boolean, description: 'Present if it counts for nothing until an admin releases it.' }
    WithdrawalInput:
      type: object
      additionalProperties: false
      required: [ip]
      properties:
        ip: { $ref: '#/components/schemas/Ip' }
      example: { ip: 192.0.2.7 }
    Withdrawal:
      type: object
      required: [ip, withdrawn]
      properties:
        ip: { $ref: '#/components/schemas/Ip' }
        withdrawn: { type: integer, description: 'How many reports this call took back, which may be 0.' }
    BatchInput:
      type: object
      additionalProperties: false
      required: [reports]
      properties:
        reports:
          type: array
          description: Each item is a `ReportInput`. Items are checked one by one, so that a bad one does not sink the rest.
          maxItems: 10000
          items: {}
      example:
        { reports: [{ ip: 192.0.2.7, category: brute_force }, { ip: '2001:db8::1', category: scanner }] }
    BatchReceipt:
      type: object
      required: [accepted, rejected]
      properties:
        accepted: { type: integer }
        held: { type: integer, description: 'How many of those wait for a release. Absent if none does.' }
        rejected:
          type: array
          items:
            type: object
            required: [index, details]
            properties:
              index: { type: integer, description: 'The place in `reports`, counted from 0.' }
              details: { type: object, additionalProperties: { type: string } }
      example: { accepted: 1, rejected: [{ index: 1, details: { category: is unknown } }] }
    ListFormat:
      type: string
      enum:
        [
          text,
          json,
          csv,
          nftables,
          ipset,
          nginx,
          nginx-deny,
          haproxy,
          apache,
          postfix,
          rbldnsd,
          mikrotik,
          suricata,
        ]
      default: text
    Blocklist:
      type: object
      required: [policy, count, entries]
      properties:
        policy: { type: string, example: strict }
        count: { type: integer, example: 1 }
        entries: { type: array, items: { $ref: '#/components/schemas/BlocklistEntry' } }
    BlocklistEntry:
      type: object
      required: [value, source, categories, expires_at]
      properties:
        value: { type: string, description: An address or a CIDR., example: 192.0.2.7 }
        source:
          type: string
          enum: [manual, feed, score]
          description: Where several hold it, the first of these.
        categories:
          type: array
          description: The categories whose score lists it.
          items: { $ref: '#/components/schemas/Slug' }
        expires_at:
          type: string
          format: date-time
          nullable: true
          description: When it leaves the list if nothing more happens, rounded up to the minute. Null is never.
    BlocklistChanges:
      type: object
      required: [cursor, reset, added, removed]
      properties:
        cursor: { type: string, description: Opaque. Send it as `since`. }
        reset: { type: boolean }
        added: { type: array, items: { type: string } }
        removed: { type: array, items: { type: string } }
        expires_at:
          type: array
          description: With `expiry=true`, when each of `added` ends as things stand. A reset has none.
          items: { $ref: '#/components/schemas/OptionalTime' }
      example: { cursor: 5f3a9c1e77b0d2a4-42, reset: false, added: [192.0.2.7], removed: [198.51.100.0/24] }
    Check:
      type: object
      required: [ip, listed]
      properties:
        ip: { $ref: '#/components/schemas/Ip' }
        listed: { type: boolean }

    CrowdSecError:
      type: object
      required: [message]
      properties:
        message: { type: string, example: access forbidden }
    CrowdSecDecision:
      type: object
      required: [id, origin, scenario, scope, type, value, duration]
      properties:
        id: { type: integer, format: int64, description: The same for a value in every answer. }
        origin: { type: string, enum: [irdb] }
        scenario: { type: string, description: Why it is listed., example: irdb/brute_force }
        scope: { type: string, enum: [Ip, Range] }
        type: { type: string, enum: [ban] }
        value: { type: string, example: 192.0.2.7 }
        duration: { type: string, pattern: '^\d+s$', example: 3600s }
    CrowdSecDecisions:
      type: array
      nullable: true
      items: { $ref: '#/components/schemas/CrowdSecDecision' }
    CrowdSecChanges:
      type: object
      required: [new, deleted]
      properties:
        new: { type: array, items: { $ref: '#/components/schemas/CrowdSecDecision' } }
        deleted: { type: array, items: { $ref: '#/components/schemas/CrowdSecDecision' } }

    AbuseIpdbErrors:
      type: object
      required: [errors]
      properties:
        errors:
          type: array
          items:
            type: object
            required: [detail, status]
            properties:
              detail: { type: string, example: 'ip: an IPv4 address has exactly four octets' }
              status: { type: integer, example: 422 }
              source: { type: object, properties: { parameter: { type: string, example: ip } } }
    AbuseIpdbTime: { type: string, format: date-time, example: '2026-01-30T07:50:59+00:00' }
    AbuseIpdbConfidence:
      type: integer
      description: >-
        100 × (1 − 0.5 ^ the highest category score), rounded. It is 100 for a manual block or a feed entry, and
        0 for an allowlisted address.
      minimum: 0
      maximum: 100
      example: 75
    AbuseIpdbReport:
      type: object
      properties:
        ip: { $ref: '#/components/schemas/Ip' }
        categories:
          description: Numbers from 1 to 23.
          anyOf:
            - { type: string }
            - { type: integer }
            - { type: array, items: { anyOf: [{ type: string }, { type: integer }] } }
        comment:
          { type: string, nullable: true, description: 'Cut to about 4,000 bytes. Consumers never see it.' }
        timestamp:
          description: When it happened, in ISO 8601 or Unix seconds; now by default. Without a zone it is UTC.
          anyOf: [{ type: string, nullable: true }, { type: number }]
      example: { ip: 192.0.2.7, categories: '18,22', comment: Failed password for root }
    AbuseIpdbReceipt:
      type: object
      required: [data]
      properties:
        data:
          type: object
          required: [ipAddress, abuseConfidenceScore]
          properties:
            ipAddress: { $ref: '#/components/schemas/Ip' }
            abuseConfidenceScore: { $ref: '#/components/schemas/AbuseIpdbConfidence' }
    AbuseIpdbBulkReceipt:
      type: object
      required: [data]
      properties:
        data:
          type: object
          required: [savedReports, invalidReports]
          properties:
            savedReports: { type: integer, description: How many rows were stored. }
            invalidReports:
              type: array
              items:
                type: object
                required: [error, input, rowNumber, detail]
                properties:
                  error: { type: string, example: Invalid IP }
                  input: { type: string, description: The row's IP cell. }
                  rowNumber: { type: integer, description: 'As a spreadsheet counts: a header is row 1.' }
                  detail: { type: string, description: What is wrong with it. }
    AbuseIpdbCheck:
      type: object
      required: [data]
      properties:
        data:
          type: object
          required:
            [
              ipAddress,
              isPublic,
              ipVersion,
              isWhitelisted,
              abuseConfidenceScore,
              countryCode,
              usageType,
              isp,
              domain,
              hostnames,
              isTor,
              totalReports,
              numDistinctUsers,
              lastReportedAt,
            ]
          properties:
            ipAddress: { $ref: '#/components/schemas/Ip' }
            isPublic: { type: boolean }
            ipVersion: { type: integer, enum: [4, 6] }
            isWhitelisted: { type: boolean }
            abuseConfidenceScore: { $ref: '#/components/schemas/AbuseIpdbConfidence' }
            countryCode: { type: string, nullable: true }
            usageType: { type: string, nullable: true, description: Always null. }
            isp: { type: string, nullable: true, description: The organization of its AS. }
            domain: { type: string, nullable: true, description: Always null. }
            hostnames: { type: array, items: { type: string }, description: Always empty. }
            isTor: { type: boolean, description: Always false. }
            totalReports: { type: integer }
            numDistinctUsers: { type: integer, description: How many reporters sent them. }
            lastReportedAt: { type: string, format: date-time, nullable: true }
            reports:
              type: array
              items:
                type: object
                required: [reportedAt, comment, categories, reporterId]
                properties:
                  reportedAt: { $ref: '#/components/schemas/AbuseIpdbTime' }
                  comment: { type: string, description: Empty for a consumer. }
                  categories: { type: array, items: { type: integer } }
                  reporterId: { $ref: '#/components/schemas/Id' }
    AbuseIpdbBlacklist:
      type: object
      required: [meta, data]
      properties:
        meta:
          type: object
          required: [generatedAt]
          properties:
            generatedAt: { $ref: '#/components/schemas/AbuseIpdbTime' }
        data:
          type: array
          items:
            type: object
            required: [ipAddress, countryCode, abuseConfidenceScore, lastReportedAt]
            properties:
              ipAddress: { $ref: '#/components/schemas/Ip' }
              countryCode: { type: string, description: ZZ if it is not known. }
              abuseConfidenceScore: { $ref: '#/components/schemas/AbuseIpdbConfidence' }
              lastReportedAt: { $ref: '#/components/schemas/AbuseIpdbTime' }

    TrustWeight:
      type: number
      minimum: 0
      maximum: 1000000
      description: What each report weighs. 1 by default.
      example: 1
    DedupeSeconds:
      type: integer
      minimum: 0
      maximum: 31536000
      description: A repeat of an address and category within this time of the first adds nothing. 0, the default, is off.
    MaxNewPerHour:
      type: integer
      description: >-
        How many addresses without a score it may add in any hour. Reports of further ones are held. Null, the
        default, is no limit.
      nullable: true
      minimum: 0
      maximum: 1000000000
      example: 5000
    Reporter:
      type: object
      required:
        [
          id,
          name,
          description,
          trust_weight,
          dedupe_seconds,
          is_active,
          rate_limit_per_second,
          max_new_per_hour,
          held_reports,
          first_report_at,
          last_report_at,
          created_at,
        ]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        trust_weight: { $ref: '#/components/schemas/TrustWeight' }
        dedupe_seconds: { $ref: '#/components/schemas/DedupeSeconds' }
        is_active: { type: boolean, description: True by default. }
        rate_limit_per_second: { $ref: '#/components/schemas/RateLimit' }
        max_new_per_hour: { $ref: '#/components/schemas/MaxNewPerHour' }
        held_reports: { type: integer, description: How many reports wait to be released or retracted. }
        held_since:
          type: string
          format: date-time
          description: When the first of them came. Absent if none waits.
        first_report_at: { $ref: '#/components/schemas/OptionalTime' }
        last_report_at: { $ref: '#/components/schemas/OptionalTime' }
        created_at: { $ref: '#/components/schemas/Time' }
    ReporterInput:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        trust_weight: { $ref: '#/components/schemas/TrustWeight' }
        dedupe_seconds: { $ref: '#/components/schemas/DedupeSeconds' }
        is_active: { type: boolean, description: True by default. }
        rate_limit_per_second: { $ref: '#/components/schemas/RateLimit' }
        max_new_per_hour: { $ref: '#/components/schemas/MaxNewPerHour' }
      example: { name: web-1, description: fail2ban on the web server }
    ReporterPatch:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        trust_weight: { $ref: '#/components/schemas/TrustWeight' }
        dedupe_seconds: { $ref: '#/components/schemas/DedupeSeconds' }
        is_active: { type: boolean, description: True by default. }
        rate_limit_per_second: { $ref: '#/components/schemas/RateLimit' }
        max_new_per_hour: { $ref: '#/components/schemas/MaxNewPerHour' }
      example: { trust_weight: 0.5 }
    ReporterPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Reporter' } }
    Release:
      type: object
      required: [released, finished]
      properties:
        released: { type: integer, description: 'How many reports were held, which may be 0.' }
        finished: { type: boolean, description: Whether all scores have followed. }
    RetractionInput:
      type: object
      additionalProperties: false
      properties:
        from:
          type: string
          format: date-time
          description: The earliest `received_at`, included. Without it, from the start.
        to:
          type: string
          format: date-time
          description: The latest `received_at`, included. Without it, until now.
        reason: { $ref: '#/components/schemas/Description' }
      example: { from: '2026-01-30T00:00:00Z', reason: The token was stolen }
    Retraction:
      type: object
      required: [id, reporter_id, from, to, reason, finished, created_at, undone_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        reporter_id: { $ref: '#/components/schemas/Id' }
        from: { $ref: '#/components/schemas/OptionalTime' }
        to: { $ref: '#/components/schemas/OptionalTime' }
        reason: { $ref: '#/components/schemas/Description' }
        finished: { type: boolean, description: Whether all scores have followed. }
        created_at: { $ref: '#/components/schemas/Time' }
        undone_at: { $ref: '#/components/schemas/OptionalTime' }
    RetractionPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Retraction' } }
    Consumer:
      type: object
      required:
        [
          id,
          name,
          description,
          policy_id,
          is_active,
          rate_limit_per_second,
          first_pulled_at,
          last_pulled_at,
          created_at,
        ]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        policy_id: { $ref: '#/components/schemas/Id' }
        is_active: { type: boolean, description: True by default. }
        rate_limit_per_second: { $ref: '#/components/schemas/RateLimit' }
        first_pulled_at: { $ref: '#/components/schemas/OptionalTime' }
        last_pulled_at: { $ref: '#/components/schemas/OptionalTime' }
        created_at: { $ref: '#/components/schemas/Time' }
    ConsumerInput:
      type: object
      additionalProperties: false
      required: [name, policy_id]
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        policy_id: { $ref: '#/components/schemas/Id' }
        is_active: { type: boolean, description: True by default. }
        rate_limit_per_second: { $ref: '#/components/schemas/RateLimit' }
      example: { name: edge-firewall, policy_id: 2 }
    ConsumerPatch:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        policy_id: { $ref: '#/components/schemas/Id' }
        is_active: { type: boolean, description: True by default. }
        rate_limit_per_second: { $ref: '#/components/schemas/RateLimit' }
      example: { policy_id: 3 }
    ConsumerPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Consumer' } }
    EnrolmentKeyInput:
      type: object
      additionalProperties: false
      required: [policy_id]
      properties:
        policy_id: { $ref: '#/components/schemas/Id' }
        max_uses:
          {
            type: integer,
            minimum: 1,
            maximum: 100000,
            description: How many hosts it may enrol. 1 by default.,
          }
        expires_at: { type: string, format: date-time, description: In an hour by default. }
      example: { policy_id: 1 }
    EnrolmentKey:
      type: object
      required: [id, last4, policy_id, max_uses, uses, status, created_at, expires_at, revoked_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        last4: { type: string, description: The key's last four characters. }
        policy_id: { $ref: '#/components/schemas/Id' }
        max_uses: { type: integer }
        uses: { type: integer }
        status:
          type: string
          enum: [active, used, expired, revoked, invalid]
          description: It is `invalid` if its policy is deleted, or its maker could not make it now.
        created_at: { $ref: '#/components/schemas/Time' }
        expires_at: { $ref: '#/components/schemas/Time' }
        revoked_at: { $ref: '#/components/schemas/OptionalTime' }
    NewEnrolmentKey:
      allOf:
        - { $ref: '#/components/schemas/EnrolmentKey' }
        - type: object
          required: [raw_key]
          properties:
            raw_key: { type: string, description: '`irdb_enr_` and 32 base32 characters.' }
    EnrolmentKeyPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/EnrolmentKey' } }
    EnrolInput:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: { $ref: '#/components/schemas/Name' }
      example: { name: web-1 }
    Enrolled:
      type: object
      required: [name, reporter_id, consumer_id, reporter_token, consumer_token]
      properties:
        name: { $ref: '#/components/schemas/Name' }
        reporter_id: { $ref: '#/components/schemas/Id' }
        consumer_id: { $ref: '#/components/schemas/Id' }
        reporter_token: { type: string }
        consumer_token: { type: string }
    HostMode:
      type: string
      enum: [enforce, observe]
      description: In `observe`, a host counts what it would drop, and drops nothing.
    HostStatus: { type: string, enum: [in_step, behind, silent] }
    PacketCount: { type: integer, format: int64, minimum: 0, maximum: 1000000000000000 }
    Heartbeat:
      type: object
      description: Other fields are passed over, so that a later agent can talk to this server.
      required: [version, mode, entries, dropped]
      properties:
        version: { type: string, maxLength: 100 }
        mode: { $ref: '#/components/schemas/HostMode' }
        entries:
          {
            type: integer,
            minimum: 0,
            maximum: 1000000000,
            description: How many entries of the list it holds.,
          }
        in_step:
          type: boolean
          description: Whether it holds the server's list. By default, whether there is no `last_error`.
        last_error: { type: string, nullable: true, maxLength: 500 }
        dropped:
          description: The packets that matched since its last heartbeat.
          allOf: [{ $ref: '#/components/schemas/PacketCount' }]
        top:
          type: array
          description: Those of them that came from the busiest addresses.
          maxItems: 100
          items:
            type: object
            required: [ip, packets]
            properties:
              ip: { $ref: '#/components/schemas/Ip' }
              packets: { $ref: '#/components/schemas/PacketCount' }
      example:
        { version: 0.1.0, mode: enforce, entries: 1200, dropped: 14, top: [{ ip: 192.0.2.7, packets: 9 }] }
    Host:
      type: object
      required:
        [
          consumer_id,
          name,
          policy_id,
          kind,
          program,
          version,
          mode,
          status,
          entries,
          last_error,
          last_seen_at,
          stopped_24h,
          observed_24h,
          stopped_total,
          observed_total,
        ]
      properties:
        consumer_id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
        policy_id: { $ref: '#/components/schemas/Id' }
        kind: { type: string, enum: [agent, bouncer] }
        program: { type: string, example: irdb-agent }
        version: { type: string }
        mode: { $ref: '#/components/schemas/HostMode' }
        status: { $ref: '#/components/schemas/HostStatus' }
        entries: { type: integer, nullable: true, description: Null for a bouncer that does not say. }
        last_error: { type: string, nullable: true }
        last_seen_at: { $ref: '#/components/schemas/Time' }
        stopped_24h: { type: integer, format: int64, description: "Packets, or a web server's requests." }
        observed_24h:
          { type: integer, format: int64, description: What it would have stopped in observe mode. }
        stopped_total: { type: integer, format: int64 }
        observed_total: { type: integer, format: int64 }
    HostPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Host' } }
    AddressStop:
      type: object
      required: [consumer_id, name, stopped, observed, last_at]
      properties:
        consumer_id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
        stopped: { type: integer, format: int64 }
        observed: { type: integer, format: int64 }
        last_at: { $ref: '#/components/schemas/Time' }
    CategoryName:
      type: string
      minLength: 1
      maxLength: 100
      description: For people to read. The slug by default.
      example: Brute force
    DecayFunction: { type: string, enum: [exponential, linear], description: '`exponential` by default.' }
    DecayParam:
      type: number
      minimum: 0
      exclusiveMinimum: true
      description: 'In days: the half-life (exponential), or the time to reach 0 (linear). 14 by default.'
      example: 14
    CategoryIsActive:
      type: boolean
      description: An inactive category takes no new reports; its scores still count. True by default.
    Category:
      type: object
      required: [id, slug, name, description, decay_function, decay_param, is_active, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        slug: { $ref: '#/components/schemas/Slug' }
        name: { $ref: '#/components/schemas/CategoryName' }
        description: { $ref: '#/components/schemas/Description' }
        decay_function: { $ref: '#/components/schemas/DecayFunction' }
        decay_param: { $ref: '#/components/schemas/DecayParam' }
        is_active: { $ref: '#/components/schemas/CategoryIsActive' }
        created_at: { $ref: '#/components/schemas/Time' }
    CategoryInput:
      type: object
      additionalProperties: false
      required: [slug]
      properties:
        slug: { $ref: '#/components/schemas/Slug' }
        name: { $ref: '#/components/schemas/CategoryName' }
        description: { $ref: '#/components/schemas/Description' }
        decay_function: { $ref: '#/components/schemas/DecayFunction' }
        decay_param: { $ref: '#/components/schemas/DecayParam' }
        is_active: { $ref: '#/components/schemas/CategoryIsActive' }
      example: { slug: scraping, name: Scraping, decay_function: linear, decay_param: 3 }
    CategoryPatch:
      type: object
      additionalProperties: false
      properties:
        slug: { $ref: '#/components/schemas/Slug' }
        name: { $ref: '#/components/schemas/CategoryName' }
        description: { $ref: '#/components/schemas/Description' }
        decay_function: { $ref: '#/components/schemas/DecayFunction' }
        decay_param: { $ref: '#/components/schemas/DecayParam' }
        is_active: { $ref: '#/components/schemas/CategoryIsActive' }
      example: { decay_param: 7 }
    CategoryPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Category' } }
    Thresholds:
      type: object
      description: By category slug, the score from which an address is listed.
      additionalProperties: { type: number, minimum: 0, exclusiveMinimum: true }
      example: { brute_force: 0.75, spam: 1.5 }
    MinReporters:
      type: integer
      description: How many distinct reporters must have reports that still count in the category. 1 by default.
      minimum: 1
      maximum: 100
    Ipv6Prefix:
      type: integer
      description: >-
        IPv6 scores add up per prefix of this length, and the prefix is listed. 128 by default. An address whose
        prefix would take in IPv4 hosts, as behind NAT64 or Teredo, is listed alone.
      minimum: 48
      maximum: 128
      example: 128
    PolicyFeeds:
      type: array
      maxItems: 1000
      description: The names of the block feeds that it includes.
      items: { type: string }
    IncludePrivate:
      type: boolean
      description: Whether private ranges can be listed. Loopback and link-local never are. False by default.
    IncludeProtected:
      type: boolean
      description: >-
        Whether scores and feeds can list the large public DNS resolvers, the DNS root servers and Cloudflare's
        proxies, and feeds can list NAT64 and Teredo networks. Manual blocks always can. False by default.
    Policy:
      type: object
      required:
        [
          id,
          name,
          description,
          thresholds,
          feeds,
          include_manual_blocks,
          include_private,
          include_protected,
          min_reporters,
          ipv6_prefix,
          created_at,
        ]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        thresholds: { $ref: '#/components/schemas/Thresholds' }
        feeds: { $ref: '#/components/schemas/PolicyFeeds' }
        include_manual_blocks: { type: boolean, description: True by default. }
        include_private: { $ref: '#/components/schemas/IncludePrivate' }
        include_protected: { $ref: '#/components/schemas/IncludeProtected' }
        min_reporters: { $ref: '#/components/schemas/MinReporters' }
        ipv6_prefix: { $ref: '#/components/schemas/Ipv6Prefix' }
        created_at: { $ref: '#/components/schemas/Time' }
    PolicyInput:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        thresholds: { $ref: '#/components/schemas/Thresholds' }
        feeds: { $ref: '#/components/schemas/PolicyFeeds' }
        include_manual_blocks: { type: boolean, description: True by default. }
        include_private: { $ref: '#/components/schemas/IncludePrivate' }
        include_protected: { $ref: '#/components/schemas/IncludeProtected' }
        min_reporters: { $ref: '#/components/schemas/MinReporters' }
        ipv6_prefix: { $ref: '#/components/schemas/Ipv6Prefix' }
      example: { name: mail, thresholds: { spam: 0.75 } }
    PolicyPatch:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        thresholds: { $ref: '#/components/schemas/Thresholds' }
        feeds: { $ref: '#/components/schemas/PolicyFeeds' }
        include_manual_blocks: { type: boolean, description: True by default. }
        include_private: { $ref: '#/components/schemas/IncludePrivate' }
        include_protected: { $ref: '#/components/schemas/IncludeProtected' }
        min_reporters: { $ref: '#/components/schemas/MinReporters' }
        ipv6_prefix: { $ref: '#/components/schemas/Ipv6Prefix' }
      example: { min_reporters: 2 }
    PolicyPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Policy' } }
    PolicyDraft:
      type: object
      additionalProperties: false
      properties:
        policy_id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        thresholds: { $ref: '#/components/schemas/Thresholds' }
        feeds: { $ref: '#/components/schemas/PolicyFeeds' }
        include_manual_blocks: { type: boolean, description: True by default. }
        include_private: { $ref: '#/components/schemas/IncludePrivate' }
        include_protected: { $ref: '#/components/schemas/IncludeProtected' }
        min_reporters: { $ref: '#/components/schemas/MinReporters' }
        ipv6_prefix: { $ref: '#/components/schemas/Ipv6Prefix' }
      example: { policy_id: 2, thresholds: { brute_force: 1.5 } }
    PolicyPreview:
      type: object
      required: [count, added, removed, added_sample, removed_sample]
      properties:
        count: { type: integer, description: The entries on the draft's list. }
        added: { type: integer }
        removed: { type: integer }
        added_sample: { type: array, description: The first 50., items: { type: string } }
        removed_sample: { type: array, description: The first 50., items: { type: string } }
      example: { count: 12, added: 0, removed: 1, added_sample: [], removed_sample: [192.0.2.7] }
    ScoreDistribution:
      type: object
      required: [policy, categories]
      properties:
        policy: { type: string, example: strict }
        categories: { type: array, items: { $ref: '#/components/schemas/ScoreHistogram' } }
    ScoreHistogram:
      type: object
      required: [category, threshold, buckets]
      properties:
        category: { $ref: '#/components/schemas/Slug' }
        threshold: { type: number, nullable: true, example: 0.75 }
        buckets:
          type: array
          items:
            type: object
            required: [from, to, count]
            properties:
              from: { type: number, description: Included., example: 0.5 }
              to: { type: number, nullable: true, description: Not included. Null is no end., example: 0.75 }
              count: { type: integer, description: How many addresses score in between., example: 12 }
    ListEntryValue:
      type: string
      maxLength: 100
      description: An address or a CIDR. Host bits are cleared.
      example: 198.51.100.0/24
    Hostname:
      type: string
      maxLength: 254
      description: >-
        Only on the allowlist. It is resolved at once, and refused if it has no address; then every five minutes,
        in both families. Its last good answer holds through an outage.
      example: office.example.org
    ListEntry:
      type: object
      required: [id, value, reason, expires_at, warnings, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        value: { $ref: '#/components/schemas/ListEntryValue' }
        reason: { $ref: '#/components/schemas/Description' }
        expires_at: { $ref: '#/components/schemas/OptionalTime' }
        normalized_from:
          { type: string, description: 'What was sent, if host bits were cleared.', example: 198.51.100.7/24 }
        hostname: { $ref: '#/components/schemas/Hostname' }
        addresses:
          type: array
          description: With a `hostname`, its last good answer. All of them are allowed, and `value` is the first.
          items: { $ref: '#/components/schemas/Ip' }
        resolved_at: { $ref: '#/components/schemas/Time' }
        warnings:
          type: array
          description: >-
            Says so if the entry overlaps a special range, a manual block covers a protected address, or a `hostname`
            no longer resolves. The answer to a write of a manual block also says if it covers the caller, a
            reporter or a consumer.
          items: { type: string }
        created_at: { $ref: '#/components/schemas/Time' }
    ListEntryInput:
      type: object
      additionalProperties: false
      required: [value]
      properties:
        value: { $ref: '#/components/schemas/ListEntryValue' }
        reason: { $ref: '#/components/schemas/Description' }
        expires_at: { $ref: '#/components/schemas/OptionalTime' }
      example: { value: 198.51.100.0/24, reason: Ticket 4711 }
    ListEntryPatch:
      type: object
      additionalProperties: false
      properties:
        value: { $ref: '#/components/schemas/ListEntryValue' }
        reason: { $ref: '#/components/schemas/Description' }
        expires_at: { $ref: '#/components/schemas/OptionalTime' }
      example: { expires_at: null }
    AllowlistEntryInput:
      type: object
      additionalProperties: false
      properties:
        value: { $ref: '#/components/schemas/ListEntryValue' }
        hostname: { $ref: '#/components/schemas/Hostname' }
        reason: { $ref: '#/components/schemas/Description' }
        expires_at: { $ref: '#/components/schemas/OptionalTime' }
      example: { value: 198.51.100.0/24, reason: The office }
    Lockouts:
      type: array
      description: Whom the blocks would shut out, in words. Reporters and consumers are known for 30 days after a request.
      items: { type: string, example: '198.51.100.0/24 covers 198.51.100.7, your own address.' }
    BlockPreview:
      type: object
      required: [lockouts]
      properties:
        lockouts: { $ref: '#/components/schemas/Lockouts' }
    ListEntryPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/ListEntry' } }

    ListFile:
      type: string
      format: binary
      description: >-
        A list of addresses as text, a table, JSON, a workbook or another program's rules, plain, gzipped or alone in
        a zip. Its form is detected from its content, whatever the `Content-Type`. A log and a multipart form are
        refused. What the file allows is never blocked, and an allow import of such a file takes the allowed lines.
      example: "192.0.2.7\n198.51.100.0/24 ; a note\n"
    LineError:
      type: object
      required: [line, text, reason]
      properties:
        line: { type: integer, example: 3 }
        text: { type: string, example: 192.0.2.256 }
        reason: { type: string, example: an IPv4 octet is above 255 }
    ImportResult:
      type: object
      description: The optional fields are absent after a failed fetch, and for a feed's copy that 0.1.0 read.
      required: [accepted, special, rejected, errors]
      properties:
        form:
          type: string
          description: The form of file that was recognised.
          example: nginx
        accepted:
          type: integer
          description: Valid entries, duplicates included.
        special:
          type: integer
          description: Those of them that overlap a special range, which lists cut out.
        rejected:
          type: integer
          description: Entries that were left out.
        errors:
          type: array
          items: { $ref: '#/components/schemas/LineError' }
          description: The first 100 of those.
        excepted:
          type: integer
          description: Entries with the opposite verdict. They are not imported, and are cut out of the file's wider entries.
        exceptions:
          type: array
          items: { type: string, example: 198.51.100.7 }
          description: The first 100 of those.
        warnings:
          type: array
          items: { $ref: '#/components/schemas/LineError' }
          description: The first 100 entries that were read with a doubt, such as a CIDR with host bits set.
        addresses:
          type: integer
          description: The non-special IPv4 addresses that the file covers, less its exceptions.
        ipv6_networks:
          type: integer
          description: The same for IPv6, in /48 networks, rounded up.
        widest:
          type: array
          items: { type: string, example: 198.51.100.0/24 }
          description: The widest entries, up to 10, the widest first.
    EntryImportResult:
      allOf:
        - { $ref: '#/components/schemas/ImportResult' }
        - type: object
          required: [added, extended, existing]
          properties:
            added:
              type: integer
              description: New entries.
            extended:
              type: integer
              description: Entries that were there, and now end later.
            existing:
              type: integer
              description: Entries that were there, and are unchanged.
            lockouts: { $ref: '#/components/schemas/Lockouts' }
    FeedAction: { type: string, enum: [block, allow], description: '`block` by default.' }
    FeedUrl:
      type: string
      nullable: true
      maxLength: 2000
      description: >-
        An http or https URL; null for a feed that is uploaded. Answers show `***` for its credentials, its query
        values and the parts of its path that look like keys. Sending that form back changes nothing.
      example: https://example.org/blocklist.txt
    FeedInterval:
      type: integer
      minimum: 1
      maximum: 31536000
      description: Seconds between fetches. An hour by default.
      example: 3600
    FeedHint:
      type: string
      nullable: true
      maxLength: 200
      description: Which column of a table, or field of JSON, to read when the file is ambiguous.
      example: src_ip
    FeedIpv4Cap:
      type: integer
      minimum: 0
      maximum: 4294967296
      description: A copy that covers more non-special IPv4 addresses is refused. 2^27 by default.
      example: 134217728
    FeedIpv6Cap:
      type: integer
      minimum: 0
      maximum: 281474976710656
      description: The same for IPv6, counted in /48 networks. 2^35 by default, which is a /13.
      example: 34359738368
    FeedSize:
      type: object
      required: [entries, addresses, ipv6_networks]
      properties:
        entries:
          type: integer
          description: Distinct CIDRs.
        addresses:
          type: integer
          description: The non-special IPv4 addresses that they cover.
        ipv6_networks:
          type: integer
          description: The non-special IPv6 that they cover, in /48 networks, rounded up.
    FeedIsActive: { type: boolean, description: An inactive feed is on no list and is not fetched. }
    Feed:
      type: object
      required:
        [
          id,
          name,
          description,
          action,
          url,
          interval_seconds,
          is_active,
          column,
          field,
          max_addresses,
          max_ipv6_networks,
          status,
          size,
          last_error,
          failures,
          last_refresh_at,
          last_success_at,
          last_changed_at,
          next_refresh_at,
          created_at,
        ]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        action: { $ref: '#/components/schemas/FeedAction' }
        url: { $ref: '#/components/schemas/FeedUrl' }
        interval_seconds: { $ref: '#/components/schemas/FeedInterval' }
        is_active: { $ref: '#/components/schemas/FeedIsActive' }
        column: { $ref: '#/components/schemas/FeedHint' }
        field: { $ref: '#/components/schemas/FeedHint' }
        max_addresses: { $ref: '#/components/schemas/FeedIpv4Cap' }
        max_ipv6_networks: { $ref: '#/components/schemas/FeedIpv6Cap' }
        status:
          type: string
          enum: [empty, ok, failing, held]
          description: '`empty` until the first refresh or upload.'
        size: { $ref: '#/components/schemas/FeedSize' }
        held:
          allOf: [{ $ref: '#/components/schemas/FeedSize' }]
          description: The size of the copy that waits to be accepted. Absent when none does.
        last_result:
          allOf: [{ $ref: '#/components/schemas/ImportResult' }]
          description: What was read from the copy in use. Absent before the first.
        last_error:
          type: string
          nullable: true
          description: Why the feed is failing or held.
        failures:
          type: integer
          description: Fetches that failed in a row.
        last_refresh_at: { $ref: '#/components/schemas/OptionalTime' }
        last_success_at: { $ref: '#/components/schemas/OptionalTime' }
        last_changed_at: { $ref: '#/components/schemas/OptionalTime' }
        next_refresh_at: { $ref: '#/components/schemas/OptionalTime' }
        created_at: { $ref: '#/components/schemas/Time' }
    FeedInput:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        action: { $ref: '#/components/schemas/FeedAction' }
        url: { $ref: '#/components/schemas/FeedUrl' }
        interval_seconds: { $ref: '#/components/schemas/FeedInterval' }
        is_active: { $ref: '#/components/schemas/FeedIsActive' }
        column: { $ref: '#/components/schemas/FeedHint' }
        field: { $ref: '#/components/schemas/FeedHint' }
        max_addresses: { $ref: '#/components/schemas/FeedIpv4Cap' }
        max_ipv6_networks: { $ref: '#/components/schemas/FeedIpv6Cap' }
      example: { name: example, action: block, url: 'https://example.org/blocklist.txt' }
    FeedPatch:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        action: { $ref: '#/components/schemas/FeedAction' }
        url: { $ref: '#/components/schemas/FeedUrl' }
        interval_seconds: { $ref: '#/components/schemas/FeedInterval' }
        is_active: { $ref: '#/components/schemas/FeedIsActive' }
        column: { $ref: '#/components/schemas/FeedHint' }
        field: { $ref: '#/components/schemas/FeedHint' }
        max_addresses: { $ref: '#/components/schemas/FeedIpv4Cap' }
        max_ipv6_networks: { $ref: '#/components/schemas/FeedIpv6Cap' }
      example: { interval_seconds: 86400 }
    FeedPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Feed' } }
    FeedRefresh:
      allOf:
        - { $ref: '#/components/schemas/ImportResult' }
        - type: object
          required: [outcome, feed]
          properties:
            outcome:
              type: string
              enum: [updated, unchanged, failed]
              description: After `failed` the counts are 0, and `feed.last_error` says why.
            feed: { $ref: '#/components/schemas/Feed' }
    JobRun:
      type: object
      required: [id, job, triggered_by, status, started_at, finished_at, items, error]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        job: { type: string, example: cleanup }
        triggered_by: { type: string, enum: [schedule, tick, manual] }
        status:
          type: string
          enum: [running, succeeded, failed, interrupted]
          description: '`interrupted` means that its process stopped first.'
        started_at: { $ref: '#/components/schemas/Time' }
        finished_at: { $ref: '#/components/schemas/OptionalTime' }
        items:
          type: integer
          description: How many addresses, feeds or rows it has handled.
        error: { type: string, nullable: true }
    Job:
      type: object
      required: [name, description, interval_seconds, running, last_success_at, next_run_at, runs]
      properties:
        name: { type: string, example: cleanup }
        description: { type: string }
        interval_seconds:
          type: integer
          description: It runs at least this often.
        running: { type: boolean }
        last_success_at: { $ref: '#/components/schemas/OptionalTime' }
        next_run_at: { $ref: '#/components/schemas/Time' }
        runs:
          type: array
          items: { $ref: '#/components/schemas/JobRun' }
          description: The last ten, newest first.
    JobsStatus:
      type: object
      required: [jobs]
      properties:
        jobs: { type: array, items: { $ref: '#/components/schemas/Job' } }
    JobTick:
      type: object
      required: [runs]
      properties:
        runs: { type: array, items: { $ref: '#/components/schemas/JobRun' } }

    IpStatus:
      type: string
      description: >-
        The first that holds: `allowlisted` (by an entry or an allow feed), `manual` (a manual block covers it),
        `scored` (it has reports that still count), `clean`.
      enum: [allowlisted, manual, scored, clean]
    Enrichment:
      type: object
      required: [country_code, asn, as_org]
      properties:
        country_code: { type: string, nullable: true, example: SE }
        asn: { type: integer, nullable: true, example: 64496 }
        as_org: { type: string, nullable: true, example: Example Networks }
    IpSummary:
      type: object
      required: [ip, status, score, categories, last_report_at, enrichment]
      properties:
        ip: { $ref: '#/components/schemas/Ip' }
        status: { $ref: '#/components/schemas/IpStatus' }
        score: { type: number, description: Its highest score at this moment., example: 1.8 }
        categories:
          type: array
          description: Where it has a score, highest first.
          items: { $ref: '#/components/schemas/Slug' }
        last_report_at: { $ref: '#/components/schemas/OptionalTime' }
        enrichment: { $ref: '#/components/schemas/Enrichment' }
    IpSummaryPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/IpSummary' } }
    IpExplanation:
      type: object
      required: [ip, status, scores, enrichment, policies, stops]
      properties:
        stops:
          type: array
          description: Up to 100 hosts that have stopped it in the last 30 days, the latest first.
          items: { $ref: '#/components/schemas/AddressStop' }
        ip: { $ref: '#/components/schemas/Ip' }
        status: { $ref: '#/components/schemas/IpStatus' }
        scores: { type: array, items: { $ref: '#/components/schemas/IpScore' } }
        enrichment: { $ref: '#/components/schemas/Enrichment' }
        policies: { type: array, items: { $ref: '#/components/schemas/Verdict' } }
    IpScore:
      type: object
      required: [category, score, last_report_at, report_count_30d]
      properties:
        category: { $ref: '#/components/schemas/Slug' }
        score: { type: number, example: 1.8 }
        last_report_at: { $ref: '#/components/schemas/Time' }
        report_count_30d:
          type: integer
          description: Observed in the last 30 days, and neither retracted nor forgiven.
          example: 2
    Verdict:
      type: object
      required: [policy, listed, until, reasons]
      properties:
        policy: { type: string, example: strict }
        listed: { type: boolean }
        until:
          type: string
          format: date-time
          nullable: true
          description: When it leaves the list if nothing more happens. Null if it is not listed, or stays for good.
        reasons: { type: array, items: { $ref: '#/components/schemas/Reason' } }
    Reason:
      type: object
      required: [type, effect, message, value]
      properties:
        type: { type: string, enum: [score, quorum, manual, feed, allowlist, special, protected] }
        effect:
          type: string
          enum: [blocks, allows, none]
          description: What it does on its own. `allows` always wins; `none` is a near miss, such as a score below its threshold, or a protection that a manual block overrides.
        message: { type: string, description: The reason in words. }
        value: { type: string, description: The address or CIDR that it is about. }
        until: { $ref: '#/components/schemas/OptionalTime' }
        category: { $ref: '#/components/schemas/Slug' }
        score: { type: number }
        threshold: { type: number }
        reporters: { type: integer }
        min_reporters: { type: integer }
        id: { type: integer, description: 'The id of the manual block, allowlist entry or feed.' }
        feed: { type: string, description: The feed's name. }
        protected_as:
          { type: string, description: What the protected address is., example: Google Public DNS }
        hostname: { $ref: '#/components/schemas/Hostname' }
        reason: { type: string, description: What was noted with the manual block or allowlist entry. }
      example:
        type: score
        effect: blocks
        message: The brute_force score is 1.8; the threshold is 0.75.
        value: 192.0.2.7
        category: brute_force
        score: 1.8
        threshold: 0.75
    Report:
      type: object
      required:
        [
          id,
          ip,
          category,
          reporter_id,
          reporter,
          weight,
          metadata,
          observed_at,
          received_at,
          retracted,
          forgiven,
          withdrawn,
          held,
        ]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        ip: { $ref: '#/components/schemas/Ip' }
        category: { $ref: '#/components/schemas/Slug' }
        reporter_id: { $ref: '#/components/schemas/Id' }
        reporter: { type: string, example: web-1 }
        weight: { type: number, example: 1 }
        metadata: { type: object, nullable: true, additionalProperties: true }
        observed_at: { $ref: '#/components/schemas/Time' }
        received_at: { $ref: '#/components/schemas/Time' }
        retracted: { type: boolean }
        forgiven: { type: boolean }
        withdrawn: { type: boolean, description: Its reporter took it back. }
        held:
          {
            type: boolean,
            description: "It came past its reporter's `max_new_per_hour`, and was not released.",
          }
    ReportPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Report' } }
    ForgiveInput:
      type: object
      additionalProperties: false
      properties:
        reason: { $ref: '#/components/schemas/Description' }
      example: { reason: The customer cleaned the machine }
    AttentionItem:
      type: object
      required: [kind, level, subject_type, subject_id, name, message]
      properties:
        kind:
          type: string
          enum:
            [
              clock_jumped,
              reports_held,
              reporter_surge,
              reporter_behind_cdn,
              reporter_silent,
              consumer_stale,
              host_behind,
              host_silent,
              feed_failing,
              feed_unchanged,
              hostname_unresolved,
              job_failing,
              policy_includes_protected,
            ]
        level: { type: string, enum: [warning, suggestion] }
        subject_type: { type: string, enum: [server, reporter, consumer, feed, policy, allowlist_entry, job] }
        subject_id: { type: integer, nullable: true, description: Null for the server and for a job. }
        name: { type: string, description: The subject's name. }
        message:
          {
            type: string,
            description: 'What is wrong and what to do, in words that follow the name.',
            example: 'failed: the database was unavailable',
          }
    Dashboard:
      type: object
      required:
        [
          reports_24h,
          reports_per_hour,
          stopped_per_hour,
          list_sizes,
          top_categories,
          top_reporters,
          top_countries,
          top_addresses,
          silent_reporters,
          stale_consumers,
          failing_feeds,
          failing_jobs,
          attention,
        ]
      properties:
        stopped_per_hour:
          type: array
          description: Packets that hosts stopped, or would have in observe mode. The last 24 hours, oldest first.
          items:
            type: object
            required: [hour, stopped, observed]
            properties:
              hour: { $ref: '#/components/schemas/Time' }
              stopped: { type: integer, format: int64 }
              observed: { type: integer, format: int64 }
        reports_24h: { type: integer }
        reports_per_hour:
          type: array
          description: The last 24 hours, oldest first; the last is the current one.
          items:
            type: object
            required: [hour, count]
            properties:
              hour: { $ref: '#/components/schemas/Time' }
              count: { type: integer }
        list_sizes:
          type: array
          description: Entries on the list of each policy.
          items:
            type: object
            required: [policy_id, policy, count]
            properties:
              policy_id: { $ref: '#/components/schemas/Id' }
              policy: { type: string }
              count: { type: integer }
        top_categories:
          type: array
          description: By reports in the last 24 hours.
          items:
            type: object
            required: [category, count]
            properties:
              category: { $ref: '#/components/schemas/Slug' }
              count: { type: integer }
        top_reporters:
          type: array
          description: By reports in the last 24 hours.
          items:
            type: object
            required: [reporter_id, name, count]
            properties:
              reporter_id: { $ref: '#/components/schemas/Id' }
              name: { type: string }
              count: { type: integer }
        top_countries:
          type: array
          description: By addresses ever reported.
          items:
            type: object
            required: [country_code, count]
            properties:
              country_code: { type: string }
              count: { type: integer }
        top_addresses:
          { type: array, description: By score., items: { $ref: '#/components/schemas/IpSummary' } }
        attention:
          type: array
          description: Everything that needs a person, warnings first. The four lists below are parts of it.
          items: { $ref: '#/components/schemas/AttentionItem' }
        silent_reporters:
          type: array
          description: Active reporters that have reported, but not in the last 24 hours.
          items:
            type: object
            required: [reporter_id, name, last_report_at]
            properties:
              reporter_id: { $ref: '#/components/schemas/Id' }
              name: { type: string }
              last_report_at: { $ref: '#/components/schemas/Time' }
        stale_consumers:
          type: array
          description: Active consumers that have pulled, but not in the last 24 hours.
          items:
            type: object
            required: [consumer_id, name, last_pulled_at]
            properties:
              consumer_id: { $ref: '#/components/schemas/Id' }
              name: { type: string }
              last_pulled_at: { $ref: '#/components/schemas/Time' }
        failing_feeds:
          type: array
          description: Active feeds whose last refresh failed or is held.
          items:
            type: object
            required: [feed_id, name, error]
            properties:
              feed_id: { $ref: '#/components/schemas/Id' }
              name: { type: string }
              error: { type: string }
        failing_jobs:
          type: array
          description: Jobs whose last run failed.
          items:
            type: object
            required: [name, error]
            properties:
              name: { type: string }
              error: { type: string }

    TokenKind: { type: string, enum: [reporter, consumer, admin] }
    ListedTokenKind: { type: string, enum: [reporter, consumer, admin, user, app] }
    Token:
      type: object
      required:
        [
          id,
          kind,
          prefix,
          last4,
          name,
          reporter_id,
          consumer_id,
          role,
          maker_kind,
          maker_token_id,
          user_id,
          successor_id,
          created_at,
          expires_at,
          revoked_at,
          last_used_at,
        ]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        kind: { $ref: '#/components/schemas/ListedTokenKind' }
        prefix: { type: string, description: Its first 8 characters., example: irdb_rep }
        last4: { type: string, description: Its last 4 characters., example: Q7ZA }
        name: { type: string, nullable: true }
        reporter_id: { type: integer, nullable: true }
        consumer_id: { type: integer, nullable: true }
        role: { type: string, nullable: true }
        maker_kind:
          type: string
          enum: [admin-token, user, system, unknown]
          description: >-
            `system` is the host's CLI or the bootstrap. `unknown` is a token of release 0.1.0 whose audit row is
            gone. A successor has the maker of the token that it replaces.
        maker_token_id:
          type: integer
          nullable: true
          description: The admin token that made it or, once that is rotated, its successor.
        user_id:
          type: integer
          nullable: true
          description: The person who made it, for whom it acts, or with whom its line of makers began.
        successor_id: { type: integer, nullable: true, description: The token that it was rotated to. }
        created_at: { $ref: '#/components/schemas/Time' }
        expires_at: { $ref: '#/components/schemas/OptionalTime' }
        revoked_at: { $ref: '#/components/schemas/OptionalTime' }
        last_used_at: { $ref: '#/components/schemas/OptionalTime' }
    NewToken:
      allOf:
        - { $ref: '#/components/schemas/Token' }
        - type: object
          required: [raw_token]
          properties:
            raw_token: { type: string, description: The token itself. It is never shown again. }
    TokenInput:
      type: object
      additionalProperties: false
      required: [kind]
      properties:
        kind: { $ref: '#/components/schemas/TokenKind' }
        reporter_id: { $ref: '#/components/schemas/Id' }
        consumer_id: { $ref: '#/components/schemas/Id' }
        role:
          type: string
          maxLength: 64
          description: The id of a role, such as `viewer`, `operator` or `admin`.
        name: { type: string, nullable: true, maxLength: 100 }
        expires_at: { $ref: '#/components/schemas/OptionalTime' }
      example: { kind: reporter, reporter_id: 1 }
    TokenPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Token' } }
    UserRole: { type: string, enum: [none, viewer, operator, admin] }
    UserEmail: { type: string, nullable: true, example: user@example.org }
    User:
      type: object
      required: [user_id, role, email, display_name, is_local]
      properties:
        user_id: { $ref: '#/components/schemas/Id' }
        role: { $ref: '#/components/schemas/UserRole' }
        email: { $ref: '#/components/schemas/UserEmail' }
        display_name: { type: string, example: admin }
        is_local: { type: boolean }
        identity:
          type: object
          description: >-
            Only with `with_identity=true`. After a restore an id can be somebody else's, so a front end ends a
            session that began with other values. The local admin has neither field.
          properties:
            subject: { type: string, description: Of a user of single sign-on. }
            account_key: { $ref: '#/components/schemas/AccountKey' }
    Me:
      type: object
      required: [user_id, role, email, display_name, is_local, source]
      properties:
        user_id: { type: integer, nullable: true }
        role: { $ref: '#/components/schemas/UserRole' }
        email: { $ref: '#/components/schemas/UserEmail' }
        display_name: { type: string, example: admin }
        is_local: { type: boolean }
        source: { type: string, enum: [oidc, local, admin-token] }
        session_epoch:
          type: integer
          description: >-
            Absent until the person has been disabled and enabled again, and higher each time. A front end ends a
            session that began with another value.
    Account:
      description: A `User` as administrators see it. `id` and `user_id` are the same.
      type: object
      required:
        [
          id,
          user_id,
          role,
          role_ids,
          username,
          email,
          display_name,
          is_local,
          disabled,
          has_signed_in,
          last_login_at,
          created_at,
        ]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        user_id: { $ref: '#/components/schemas/Id' }
        role:
          type: string
          enum: [none, viewer, operator, admin]
          description: What the last login gave. For a user whom an admin added, the highest of these in `role_ids`.
        username: { type: string, nullable: true, description: Only a user whom an admin added has one. }
        role_ids:
          type: array
          description: The roles given by hand.
          items: { $ref: '#/components/schemas/RoleId' }
        email: { $ref: '#/components/schemas/UserEmail' }
        display_name: { type: string, example: admin }
        is_local: { type: boolean }
        disabled: { type: boolean }
        has_signed_in: { type: boolean, description: 'While it is false, `last_login_at` is `created_at`.' }
        last_login_at: { $ref: '#/components/schemas/Time' }
        created_at: { $ref: '#/components/schemas/Time' }
    Username:
      type: string
      minLength: 1
      maxLength: 100
      description: What the person signs in with. It is stored in lower case, and holds no spaces.
      example: ada
    AccountInput:
      type: object
      additionalProperties: false
      required: [username]
      properties:
        username: { $ref: '#/components/schemas/Username' }
        display_name: { type: string, maxLength: 255, description: The user name by default. }
        email: { type: string, nullable: true, maxLength: 320, description: Nothing is sent to it. }
        role: { $ref: '#/components/schemas/RoleId' }
      example: { username: ada, role: operator }
    AccountWithLink:
      allOf:
        - { $ref: '#/components/schemas/Account' }
        - type: object
          required: [password_url, password_url_expires_at]
          properties:
            password_url:
              type: string
              description: >-
                A page of the web UI. It is a secret, is never shown again, and works once. It expires in three days,
                or with the admin token that made it if that is sooner.
            password_url_expires_at: { $ref: '#/components/schemas/Time' }
    PasswordLinkToken:
      type: object
      additionalProperties: false
      required: [token]
      properties:
        token: { type: string, description: The `token` in the query of a `password_url`. }
      example: { token: irdb_pwd_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA }
    AccountKey:
      type: string
      maxLength: 64
      description: >-
        Keep it with the password, and send it at each login. It tells the user from a namesake in a database that
        was restored or replaced, for whom the login is 404.
    LocalAccount:
      type: object
      required: [user_id, username, account_key]
      properties:
        user_id: { $ref: '#/components/schemas/Id' }
        username: { $ref: '#/components/schemas/Username' }
        account_key: { $ref: '#/components/schemas/AccountKey' }
    Login:
      description: One sign-in of a person's own program, with all its user tokens.
      type: object
      required: [id, user_id, created_at, expires_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        user_id: { $ref: '#/components/schemas/Id' }
        created_at: { $ref: '#/components/schemas/Time' }
        expires_at: { $ref: '#/components/schemas/Time' }
    LoginPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Login' } }
    AccountPatch:
      type: object
      additionalProperties: false
      properties:
        disabled: { type: boolean }
      example: { disabled: true }
    AccountPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/Account' } }
    RoleId: { type: string, minLength: 1, maxLength: 64, example: viewer }
    ScopeType: { type: string, enum: [global, reporter, consumer, policy, feed] }
    Grant:
      type: object
      required: [permission, scope_type]
      properties:
        permission: { type: string, example: reporters.read }
        scope_type: { $ref: '#/components/schemas/ScopeType' }
        scope_id: { $ref: '#/components/schemas/Id' }
    GrantInput:
      description: The scope is global unless `scope_type` says otherwise.
      type: object
      additionalProperties: false
      required: [permission]
      properties:
        permission: { type: string, maxLength: 64 }
        scope_type: { $ref: '#/components/schemas/ScopeType' }
        scope_id: { $ref: '#/components/schemas/Id' }
      example: { permission: reporters.read, scope_type: reporter, scope_id: 1 }
    MyAccess:
      type: object
      required: [actor_id, actor_type, admin, roles, effective_permissions]
      properties:
        actor_id: { $ref: '#/components/schemas/Id' }
        actor_type: { type: string, enum: [user, admin-token, app] }
        admin: { type: boolean, description: Whether the built-in `admin` role is in effect. }
        roles: { type: array, items: { $ref: '#/components/schemas/RoleId' } }
        effective_permissions: { type: array, items: { $ref: '#/components/schemas/Grant' } }
    PermissionInfo:
      type: object
      required: [name, namespace, description, scope_types]
      properties:
        name: { type: string, example: reporters.read }
        namespace: { type: string, example: reporters }
        description: { type: string }
        scope_types:
          type: array
          description: The scopes that it can have.
          items: { $ref: '#/components/schemas/ScopeType' }
    PermissionList:
      type: object
      required: [permissions]
      properties:
        permissions: { type: array, items: { $ref: '#/components/schemas/PermissionInfo' } }
    Role:
      type: object
      required: [id, name, description, built_in, created_at, updated_at]
      properties:
        id: { $ref: '#/components/schemas/RoleId' }
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
        built_in: { type: boolean }
        created_at: { $ref: '#/components/schemas/Time' }
        updated_at:
          allOf: [{ $ref: '#/components/schemas/Time' }]
          description: When its name, description or permissions were last edited.
    RoleInput:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
      example: { name: Mail team, description: Looks after the mail servers. }
    RolePatch:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        description: { $ref: '#/components/schemas/Description' }
      example: { name: Mail and DNS team }
    RoleList:
      type: object
      required: [roles]
      properties:
        roles: { type: array, items: { $ref: '#/components/schemas/Role' } }
    RoleDetail:
      type: object
      required: [role, permissions]
      properties:
        role: { $ref: '#/components/schemas/Role' }
        permissions: { type: array, items: { $ref: '#/components/schemas/Grant' } }
    RoleAssignment:
      type: object
      additionalProperties: false
      required: [role_id]
      properties:
        role_id: { $ref: '#/components/schemas/RoleId' }
      example: { role_id: auditor }
    Key:
      description: An admin token. `actor_id` is the token's id.
      type: object
      required: [actor_id, actor_type, name, role_ids, user_id, maker_token_id, expires_at, last_used_at]
      properties:
        actor_id: { $ref: '#/components/schemas/Id' }
        actor_type: { type: string, enum: [admin-token] }
        name: { type: string, nullable: true }
        role_ids: { type: array, items: { $ref: '#/components/schemas/RoleId' } }
        user_id: { type: integer, nullable: true, description: The person on whose authority it was made. }
        maker_token_id: { type: integer, nullable: true, description: The admin token that made it. }
        expires_at: { $ref: '#/components/schemas/OptionalTime' }
        last_used_at: { $ref: '#/components/schemas/OptionalTime' }
    KeyList:
      type: object
      required: [keys]
      properties:
        keys: { type: array, items: { $ref: '#/components/schemas/Key' } }
    BootstrapStatus:
      type: object
      required: [available]
      properties:
        available: { type: boolean }
    BootstrapInput:
      type: object
      additionalProperties: false
      required: [token, actor_name]
      properties:
        token: { type: string, maxLength: 4096, description: The value of `IRDB_BOOTSTRAP_TOKEN`. }
        actor_name: { type: string, minLength: 1, maxLength: 100, description: A name for the new token. }
      example: { token: the-value-of-the-setting, actor_name: first-admin }
    BootstrapKey:
      description: Both ids are the new token's.
      type: object
      required: [actor_id, api_key_id, key_value]
      properties:
        actor_id: { $ref: '#/components/schemas/Id' }
        api_key_id: { $ref: '#/components/schemas/Id' }
        key_value: { type: string, description: The admin token. }
    EventCategory: { type: string, enum: [auth, config, reputation] }
    ActorKind: { type: string, enum: [user, admin-token, reporter, consumer, app, system] }
    AuditRow:
      type: object
      required:
        [
          id,
          created_at,
          event_category,
          action,
          actor_kind,
          actor_id,
          actor_name,
          subject_type,
          subject_id,
          details,
        ]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        created_at: { $ref: '#/components/schemas/Time' }
        event_category: { $ref: '#/components/schemas/EventCategory' }
        action: { type: string, example: token.revoked }
        actor_kind: { $ref: '#/components/schemas/ActorKind' }
        actor_id: { type: integer, nullable: true }
        actor_name: { type: string, nullable: true, description: As it was at the time. }
        subject_type: { type: string, example: token }
        subject_id: { type: string, nullable: true, example: '1' }
        details: { type: object, additionalProperties: true, description: An edit has `before` and `after`. }
    AuditRowPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/AuditRow' } }
    OauthError:
      type: object
      required: [error]
      properties:
        error: { type: string, example: invalid_grant }
        error_description: { type: string }
    LoginStart:
      type: object
      required: [redirect_uri, code_challenge, state]
      properties:
        redirect_uri:
          { type: string, maxLength: 2000, description: 'Loopback, or listed in `OAUTH_REDIRECT_URIS`.' }
        code_challenge:
          type: string
          pattern: ^[A-Za-z0-9_-]{43}$
          description: The SHA-256 of the verifier, in base64url.
        code_challenge_method: { type: string, enum: [S256] }
        state: { type: string, pattern: '^[ -~]{1,1000}$', description: Comes back unchanged. }
      example:
        redirect_uri: http://127.0.0.1:49152/callback
        code_challenge: E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM
        state: 7d1c0f52
    LoginStarted:
      type: object
      required: [authorization_url]
      properties:
        authorization_url: { type: string, example: 'https://id.example.org/auth?client_id=irdb' }
    TokenGrant:
      type: object
      properties:
        grant_type:
          type: string
          description: '`authorization_code` (the default), `refresh_token` or `urn:ietf:params:oauth:grant-type:token-exchange`.'
        code: { type: string }
        code_verifier: { type: string }
        redirect_uri: { type: string, description: "If sent, it must be the login's." }
        refresh_token: { type: string }
        subject_token: { type: string, description: "The app's JWT." }
        subject_token_type:
          { type: string, description: '`urn:ietf:params:oauth:token-type:` and `access_token` or `jwt`.' }
        requested_token_type:
          { type: string, description: 'If sent, `urn:ietf:params:oauth:token-type:access_token`.' }
        actor_token: { type: string, description: 'Not supported.' }
        client_id: { type: string, description: "If sent in an exchange, it must be the JWT's client." }
      example:
        grant_type: authorization_code
        code: Zk3v0cQ1
        code_verifier: dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk
    RefreshGrant:
      type: object
      required: [refresh_token]
      properties:
        grant_type: { type: string, enum: [refresh_token] }
        refresh_token: { type: string }
      example: { refresh_token: irdb_ref_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA }
    TokenRevocation:
      type: object
      required: [token]
      properties:
        token: { type: string, minLength: 1 }
        token_type_hint: { type: string, description: 'Not needed: a token shows its kind.' }
      example: { token: irdb_ref_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA }
    IssuedTokens:
      type: object
      required: [access_token, token_type, expires_in]
      properties:
        access_token: { type: string, example: irdb_usr_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA }
        token_type: { type: string, enum: [Bearer] }
        expires_in: { type: integer, description: Seconds., example: 900 }
        refresh_token: { type: string, description: 'Not in an exchange.' }
        issued_token_type: { type: string, description: 'Only in an exchange.' }
    AppRole: { type: string, enum: [viewer, operator] }
    AppList: { type: string, enum: [manual_blocks, allowlist] }
    AppRecordName:
      description: A record's id, or its name.
      anyOf: [{ $ref: '#/components/schemas/Id' }, { type: string, minLength: 1, maxLength: 100 }]
    AppRecord:
      type: object
      required: [id, name]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
    AppRecords:
      type: object
      required: [policies, reporters, consumers, feeds, lists]
      properties:
        policies: { type: array, items: { $ref: '#/components/schemas/AppRecord' } }
        reporters: { type: array, items: { $ref: '#/components/schemas/AppRecord' } }
        consumers: { type: array, items: { $ref: '#/components/schemas/AppRecord' } }
        feeds: { type: array, items: { $ref: '#/components/schemas/AppRecord' } }
        lists: { type: array, items: { $ref: '#/components/schemas/AppList' } }
    RequestedRecords:
      description: >-
        The person can approve only the records that are named or, where a type is left out, any of that
        type. A list must be named.
      type: object
      additionalProperties: false
      properties:
        policies: { type: array, maxItems: 500, items: { $ref: '#/components/schemas/AppRecordName' } }
        reporters: { type: array, maxItems: 500, items: { $ref: '#/components/schemas/AppRecordName' } }
        consumers: { type: array, maxItems: 500, items: { $ref: '#/components/schemas/AppRecordName' } }
        feeds: { type: array, maxItems: 500, items: { $ref: '#/components/schemas/AppRecordName' } }
        lists:
          type: array
          maxItems: 3
          description: The lists to write to, as permissions or paths spell them.
          items: { type: string, enum: [manual_blocks, manual-blocks, allowlist] }
    AccessRequestInput:
      type: object
      additionalProperties: false
      required: [app_client_id, requested_role]
      properties:
        app_client_id:
          type: string
          maxLength: 255
          pattern: ^[!-~]([ -~]*[!-~])?$
          description: The app's client id at the provider.
        requested_role: { $ref: '#/components/schemas/AppRole' }
        requested: { $ref: '#/components/schemas/RequestedRecords' }
        redirect_url:
          { type: string, maxLength: 2000, description: An http or https page for the person to return to. }
      example:
        app_client_id: soc-console
        requested_role: operator
        requested: { policies: [strict], lists: [manual_blocks] }
    AccessStatus: { type: string, enum: [draft, approved, denied, expired, revoked, replaced] }
    AccessRequest:
      description: A draft has `expires_at`, and an approved request has `role` and `approved`.
      type: object
      required: [id, status, review_url, expires_at]
      properties:
        id: { type: string, example: 3f9c2b7e5d1a48c6b0e4f7a2c9d8e1b5 }
        status: { $ref: '#/components/schemas/AccessStatus' }
        review_url: { type: string }
        expires_at: { $ref: '#/components/schemas/OptionalTime' }
        role: { $ref: '#/components/schemas/AppRole' }
        approved: { $ref: '#/components/schemas/AppRecords' }
    AccessReview:
      description: '`roles` and `choices` are what the caller can approve.'
      type: object
      required: [status, app_client_id, requested_role, requested, return_url, replaces, roles, choices]
      properties:
        status: { $ref: '#/components/schemas/AccessStatus' }
        app_client_id: { type: string }
        requested_role: { $ref: '#/components/schemas/AppRole' }
        requested: { $ref: '#/components/schemas/RequestedRecords' }
        return_url:
          type: string
          nullable: true
          description: "`redirect_url`, with the request's `id` and `status`."
        replaces: { type: boolean, description: Whether the caller has approved this app before. }
        roles: { type: array, items: { $ref: '#/components/schemas/AppRole' } }
        choices: { $ref: '#/components/schemas/AppRecords' }
    AccessApproval:
      type: object
      additionalProperties: false
      required: [role]
      properties:
        role: { $ref: '#/components/schemas/AppRole' }
        policies: { type: array, items: { $ref: '#/components/schemas/Id' } }
        reporters: { type: array, items: { $ref: '#/components/schemas/Id' } }
        consumers: { type: array, items: { $ref: '#/components/schemas/Id' } }
        feeds: { type: array, items: { $ref: '#/components/schemas/Id' } }
        lists: { type: array, items: { $ref: '#/components/schemas/AppList' } }
      example: { role: operator, policies: [2], lists: [manual_blocks] }
    App:
      type: object
      required: [id, user_id, app_client_id, role, approved, approved_at, last_used_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        user_id: { $ref: '#/components/schemas/Id' }
        app_client_id: { type: string, example: soc-console }
        role: { $ref: '#/components/schemas/AppRole' }
        approved: { $ref: '#/components/schemas/AppRecords' }
        approved_at: { $ref: '#/components/schemas/Time' }
        last_used_at: { $ref: '#/components/schemas/OptionalTime' }
    AppPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/App' } }
    OidcLogin:
      type: object
      additionalProperties: false
      required: [subject]
      properties:
        subject:
          type: string
          minLength: 1
          maxLength: 255
          description: The `sub` claim. It is compared exactly.
        email: { type: string, nullable: true, maxLength: 320 }
        email_verified:
          type: boolean
          description: >-
            The claim of that name. With `OIDC_ALLOWED_EMAIL_DOMAINS`, a login without a verified `email` in one
            of those domains gets 403 `email_not_allowed`.
        display_name: { type: string, nullable: true, maxLength: 255 }
        groups: { type: array, items: { type: string } }
      example: { subject: '248289761001', email: user@example.org, display_name: Example User, groups: [noc] }
    LocalLogin:
      type: object
      additionalProperties: false
      required: [username]
      properties:
        username: { type: string, minLength: 1, maxLength: 255 }
        account_key: { $ref: '#/components/schemas/AccountKey' }
      example: { username: admin }
    OidcGroupId:
      type: string
      minLength: 1
      maxLength: 255
      description: As the provider sends it. It is compared exactly.
      example: noc
    OidcRoleMapping:
      type: object
      required: [id, group_id, role, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        group_id: { $ref: '#/components/schemas/OidcGroupId' }
        role: { $ref: '#/components/schemas/Rank' }
        created_at: { $ref: '#/components/schemas/Time' }
    OidcRoleMappingInput:
      type: object
      additionalProperties: false
      required: [group_id, role]
      properties:
        group_id: { $ref: '#/components/schemas/OidcGroupId' }
        role: { $ref: '#/components/schemas/Rank' }
      example: { group_id: noc, role: operator }
    OidcRoleMappingPatch:
      type: object
      additionalProperties: false
      properties:
        group_id: { $ref: '#/components/schemas/OidcGroupId' }
        role: { $ref: '#/components/schemas/Rank' }
      example: { role: viewer }
    OidcRoleMappingPage:
      allOf:
        - { $ref: '#/components/schemas/Pagination' }
        - type: object
          required: [items]
          properties:
            items: { type: array, items: { $ref: '#/components/schemas/OidcRoleMapping' } }
