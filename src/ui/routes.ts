import { appRoutes } from './apps/routes.js';
import type { Route } from './http/route.js';
import { groupMappingRoutes } from './pages/access/group-mappings.js';
import { identityRoutes } from './pages/access/identity.js';
import { roleRoutes } from './pages/access/roles.js';
import { tokenRoutes } from './pages/access/tokens.js';
import { userRoutes } from './pages/access/users.js';
import { addressRoutes } from './pages/addresses/address.js';
import { searchRoutes } from './pages/addresses/search.js';
import { auditRoutes } from './pages/audit-log.js';
import { categoryRoutes } from './pages/categories.js';
import { dashboardRoutes } from './pages/dashboard/routes.js';
import { hostRoutes } from './pages/hosts/hosts.js';
import { jobRoutes } from './pages/jobs.js';
import { entryRoutes } from './pages/lists/entries.js';
import { feedRoutes } from './pages/lists/feeds.js';
import { consumerRoutes } from './pages/owners/consumers.js';
import { reporterRoutes } from './pages/owners/reporters.js';
import { policyRoutes } from './pages/policies/routes.js';

/** Every page behind the sign-in. Each route names what it needs, and the first that matches is taken. */
export const PAGE_ROUTES: Route[] = [
  ...dashboardRoutes,
  ...searchRoutes,
  ...addressRoutes,
  ...entryRoutes,
  ...feedRoutes,
  ...policyRoutes,
  ...categoryRoutes,
  ...hostRoutes,
  ...reporterRoutes,
  ...consumerRoutes,
  ...tokenRoutes,
  ...userRoutes,
  ...roleRoutes,
  ...groupMappingRoutes,
  ...identityRoutes,
  ...appRoutes,
  ...auditRoutes,
  ...jobRoutes,
];
