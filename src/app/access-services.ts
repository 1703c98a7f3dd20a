import { Access } from '../access/access.js';
import { AccessRequests } from '../access/apps/access-requests.js';
import { AppTokens } from '../access/apps/app-tokens.js';
import { Apps } from '../access/apps/apps.js';
import { JwtVerifier } from '../access/apps/jwt-verifier.js';
import { Reviews } from '../access/apps/reviews.js';
import { Bootstrap } from '../access/bootstrap/bootstrap.js';
import { Keys } from '../access/keys/keys.js';
import { PermissionUses } from '../access/keys/permission-uses.js';
import { Families } from '../access/oauth/families.js';
import { Logins } from '../access/oauth/logins.js';
import { Provider } from '../access/oauth/provider.js';
import { TokenEndpoint } from '../access/oauth/token-endpoint.js';
import { Assignments } from '../access/roles/assignments.js';
import { Catalog } from '../access/roles/catalog.js';
import { Roles } from '../access/roles/roles.js';
import type { ScopedTables } from '../access/scoped-tables.js';
import { Credentials } from '../access/tokens/credentials.js';
import { Tokens } from '../access/tokens/tokens.js';
import { Accounts } from '../access/users/accounts.js';
import { LocalUsers } from '../access/users/local-users.js';
import { RoleMappings } from '../access/users/role-mappings.js';
import { Users } from '../access/users/users.js';
import { AuditLog } from '../api/audit/audit-log.js';
import { Sealer } from '../api/audit/chain.js';
import type { TokenBuckets } from '../platform/token-buckets.js';
import type { Foundation } from './foundation.js';

/** The part of the composition root that makes the services of access/. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- `Services` is inferred from this
export function createAccessServices(foundation: Foundation, buckets: TokenBuckets, tables: ScopedTables) {
  const { settings, contract, db, clock, log } = foundation;
  const permissionUses = new PermissionUses(foundation);
  const access = new Access(db, new Catalog(contract), permissionUses);
  const tokens = new Tokens(db, access, clock);
  const provider = new Provider(settings, log);
  const jwts = new JwtVerifier({ settings, clock, log, provider });
  const apps = new Apps({ db, clock, log, access, jwts, tables });
  const auth = {
    access,
    credentials: new Credentials({ db, clock, log, access, apps }),
    tokens,
    users: new Users(db, settings),
    roleMappings: new RoleMappings(db, access, settings.OIDC_DEFAULT_ROLE),
    accounts: new Accounts(db, access),
    localUsers: new LocalUsers({ db, clock, settings, access }),
    roles: new Roles(db, access, tables),
    assignments: new Assignments(db, access),
    keys: new Keys({ db, clock, access }),
    permissionUses,
    bootstrap: new Bootstrap({ db, tokens, buckets }, settings.IRDB_BOOTSTRAP_TOKEN),
    auditLog: new AuditLog(db),
    sealer: new Sealer(db, log),
  };

  const families = new Families(db, clock, settings.OAUTH_LOGIN_SECONDS);
  const logins = new Logins({ db, clock, settings, provider, families, users: auth.users });
  const appTokens = new AppTokens({ db, jwts, apps });
  const delegation = {
    families,
    logins,
    apps,
    tokenEndpoint: new TokenEndpoint({ provider, logins, families, appTokens }),
    accessRequests: new AccessRequests({ db, clock, settings, jwts, tables }),
    reviews: new Reviews(db, clock, tables),
  };

  return { ...auth, ...delegation };
}
