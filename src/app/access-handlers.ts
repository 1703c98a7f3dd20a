import { appHandlers } from '../access/apps/handlers.js';
import { bootstrapHandlers } from '../access/bootstrap/handlers.js';
import { enrolmentHandlers } from '../access/enrolment/handlers.js';
import {
  accountHandlers,
  localUserHandlers,
  roleMappingHandlers,
  tokenHandlers,
  userHandlers,
} from '../access/handlers.js';
import { loginHandlers, oauthHandlers } from '../access/oauth/handlers.js';
import { assignmentHandlers, roleHandlers } from '../access/roles/handlers.js';
import { auditHandlers } from '../api/audit/handlers.js';
import type { Services } from './services.js';

/** The handlers of access/ and of the audit log. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- `createHandlers` checks the whole
export function accessHandlers(services: Services) {
  return {
    ...oauthHandlers(services),
    ...loginHandlers(services.families),
    ...appHandlers(services),

    ...tokenHandlers(services.tokens),
    ...enrolmentHandlers(services.enrolment),
    ...userHandlers(services.users),
    ...roleMappingHandlers(services.roleMappings),
    ...accountHandlers(services.accounts),
    ...localUserHandlers(services.localUsers),
    ...roleHandlers(services.roles, services.access.catalog),
    ...assignmentHandlers(services.assignments, services.keys),
    ...bootstrapHandlers(services.bootstrap),
    ...auditHandlers(services.auditLog),
  };
}
