// Generated from openapi.yaml by `npm run generate`. Do not edit.

/** For each operation, the kinds of principal that reach its handler. */
export interface Callers {
  createReport: "reporter";
  withdrawReports: "reporter";
  createReports: "reporter";
  getBlocklist: "consumer";
  getBlocklistChanges: "consumer";
  checkAddress: "consumer";
  streamDecisions: "consumer";
  listDecisions: "consumer";
  sendUsageMetrics: "consumer";
  abuseIpdbReport: "reporter";
  abuseIpdbBulkReport: "reporter";
  abuseIpdbCheck: "reporter" | "consumer";
  abuseIpdbBlacklist: "consumer";
  listReporters: "admin" | "user" | "app";
  createReporter: "admin" | "user" | "app";
  getReporter: "admin" | "user" | "app";
  updateReporter: "admin" | "user" | "app";
  deleteReporter: "admin" | "user" | "app";
  releaseReports: "admin" | "user" | "app";
  retractReports: "admin" | "user" | "app";
  listRetractions: "admin" | "user" | "app";
  undoRetraction: "admin" | "user" | "app";
  getInstaller: "anonymous";
  getAgent: "anonymous";
  enrol: "enrolment";
  sendHeartbeat: "consumer";
  listHosts: "admin" | "user" | "app";
  listEnrolmentKeys: "admin" | "user";
  createEnrolmentKey: "admin" | "user";
  revokeEnrolmentKey: "admin" | "user";
  listConsumers: "admin" | "user" | "app";
  createConsumer: "admin" | "user" | "app";
  getConsumer: "admin" | "user" | "app";
  updateConsumer: "admin" | "user" | "app";
  deleteConsumer: "admin" | "user" | "app";
  listCategories: "admin" | "user" | "app";
  createCategory: "admin" | "user" | "app";
  getCategory: "admin" | "user" | "app";
  updateCategory: "admin" | "user" | "app";
  deleteCategory: "admin" | "user" | "app";
  listPolicies: "admin" | "user" | "app";
  createPolicy: "admin" | "user" | "app";
  getPolicy: "admin" | "user" | "app";
  updatePolicy: "admin" | "user" | "app";
  deletePolicy: "admin" | "user" | "app";
  previewPolicy: "admin" | "user" | "app";
  getScoreDistribution: "admin" | "user" | "app";
  listManualBlocks: "admin" | "user" | "app";
  createManualBlock: "admin" | "user" | "app";
  previewManualBlock: "admin" | "user" | "app";
  importManualBlocks: "admin" | "user" | "app";
  getManualBlock: "admin" | "user" | "app";
  updateManualBlock: "admin" | "user" | "app";
  deleteManualBlock: "admin" | "user" | "app";
  listAllowlistEntries: "admin" | "user" | "app";
  createAllowlistEntry: "admin" | "user" | "app";
  importAllowlistEntries: "admin" | "user" | "app";
  getAllowlistEntry: "admin" | "user" | "app";
  updateAllowlistEntry: "admin" | "user" | "app";
  deleteAllowlistEntry: "admin" | "user" | "app";
  listFeeds: "admin" | "user" | "app";
  createFeed: "admin" | "user" | "app";
  getFeed: "admin" | "user" | "app";
  updateFeed: "admin" | "user" | "app";
  deleteFeed: "admin" | "user" | "app";
  replaceFeedEntries: "admin" | "user" | "app";
  refreshFeed: "admin" | "user" | "app";
  acceptHeldFeed: "admin" | "user" | "app";
  getJobsStatus: "admin" | "user" | "app";
  triggerJob: "admin" | "user" | "app";
  tickJobs: "job";
  listIps: "admin" | "user" | "app";
  getIp: "admin" | "user" | "app";
  listIpReports: "admin" | "user" | "app";
  forgiveIp: "admin" | "user" | "app";
  getDashboard: "admin" | "user" | "app";
  listTokens: "admin" | "user";
  createToken: "admin" | "user";
  getToken: "admin" | "user";
  revokeToken: "admin" | "user";
  listTokenDescendants: "admin" | "user";
  listLogins: "admin" | "user";
  revokeLogin: "admin" | "user";
  listAllApps: "admin" | "user";
  revokeAnyApp: "admin" | "user";
  getMe: "admin" | "user" | "app";
  listUsers: "admin" | "user";
  createUser: "admin" | "user";
  getAccount: "admin" | "user";
  updateUser: "admin" | "user";
  createPasswordLink: "admin" | "user";
  assignUserRole: "admin" | "user";
  unassignUserRole: "admin" | "user";
  listOidcRoleMappings: "admin" | "user";
  createOidcRoleMapping: "admin" | "user";
  getOidcRoleMapping: "admin" | "user";
  updateOidcRoleMapping: "admin" | "user";
  deleteOidcRoleMapping: "admin" | "user";
  listAuditLog: "admin" | "user";
  exportAuditLog: "admin" | "user";
  getMyAccess: "admin" | "user" | "app";
  listPermissions: "admin" | "user";
  listRoles: "admin" | "user";
  createRole: "admin" | "user";
  getRole: "admin" | "user";
  updateRole: "admin" | "user";
  deleteRole: "admin" | "user";
  grantPermission: "admin" | "user";
  withdrawPermission: "admin" | "user";
  listKeys: "admin" | "user";
  assignKeyRole: "admin" | "user";
  unassignKeyRole: "admin" | "user";
  getBootstrap: "anonymous";
  consumeBootstrap: "anonymous";
  startLogin: "anonymous";
  finishLogin: "anonymous";
  issueToken: "anonymous";
  refreshToken: "anonymous";
  revokeOauthToken: "anonymous";
  requestAppAccess: "anonymous";
  getAccessRequest: "anonymous";
  reviewAccessRequest: "user";
  approveAccessRequest: "user";
  denyAccessRequest: "user";
  listApps: "user";
  revokeApp: "user";
  upsertOidcUser: "service";
  upsertLocalUser: "service";
  getUser: "service";
  recordPasswordChange: "service";
  checkPasswordLink: "service";
  redeemPasswordLink: "service";
  getHealth: "anonymous";
  getMetrics: "metrics";
  getConfig: "admin" | "user";
  getContractYaml: "anonymous";
  getContractJson: "anonymous";
  getReference: "anonymous";
  getReferenceFile: "anonymous";
}

export type Permission =
  | "reporters.read"
  | "reporters.write"
  | "consumers.read"
  | "consumers.write"
  | "categories.read"
  | "categories.write"
  | "policies.read"
  | "policies.write"
  | "manual_blocks.read"
  | "manual_blocks.write"
  | "allowlist.read"
  | "allowlist.write"
  | "feeds.read"
  | "feeds.write"
  | "jobs.read"
  | "jobs.trigger"
  | "ips.read"
  | "ips.forgive"
  | "config.read"
  | "stats.read"
  | "oidc_role_mappings.read"
  | "oidc_role_mappings.write"
  | "auth.key.list"
  | "auth.key.create"
  | "auth.key.revoke"
  | "auth.role.list"
  | "auth.role.create"
  | "auth.role.edit"
  | "auth.role.delete"
  | "auth.role.assign"
  | "users.read"
  | "users.write"
  | "audit.read"
  | "audit.export"
;

/** For each operation with `x-scoped-fields`, what a grant for one record may do to each field. */
export const SCOPED_FIELDS = {
  "updateReporter": {
    "name": "any",
    "description": "any",
    "trust_weight": "global",
    "dedupe_seconds": "raise",
    "is_active": "turn-off",
    "rate_limit_per_second": "lower",
    "max_new_per_hour": "lower"
  },
  "updateConsumer": {
    "name": "any",
    "description": "any",
    "policy_id": "global",
    "is_active": "turn-off",
    "rate_limit_per_second": "lower"
  },
  "updatePolicy": {
    "name": "any",
    "description": "any",
    "thresholds": "any",
    "feeds": "add-readable",
    "include_manual_blocks": "turn-on",
    "include_private": "turn-off",
    "include_protected": "turn-off",
    "min_reporters": "raise",
    "ipv6_prefix": "raise"
  },
  "updateFeed": {
    "name": "any",
    "description": "any",
    "action": "global",
    "url": "global",
    "interval_seconds": "raise",
    "is_active": "turn-off",
    "column": "any",
    "field": "any",
    "max_addresses": "lower",
    "max_ipv6_networks": "lower"
  }
} as const;
