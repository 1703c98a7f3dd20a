import { type Handlers, noContent, ok } from '../../api/http/handler.js';
import type { Hosts } from './hosts.js';

export function hostHandlers(hosts: Hosts): Handlers<'sendHeartbeat' | 'listHosts'> {
  return {
    sendHeartbeat: ({ principal, body }) => noContent(hosts.heartbeat(principal, body)),
    listHosts: async ({ query, visible }) => ok(await hosts.list(query, visible)),
  };
}
