import { type Handlers, created, noContent, ok } from '../../api/http/handler.js';
import type { Enrolment } from './enrolment.js';

export function enrolmentHandlers(
  enrolment: Enrolment,
): Handlers<'listEnrolmentKeys' | 'createEnrolmentKey' | 'revokeEnrolmentKey' | 'enrol'> {
  return {
    listEnrolmentKeys: async ({ query }) => ok(await enrolment.listKeys(query)),
    createEnrolmentKey: async ({ principal, body }) => created(await enrolment.createKey(principal, body)),
    revokeEnrolmentKey: ({ principal, params }) => noContent(enrolment.revokeKey(principal, params.id)),
    enrol: async ({ principal, body }) => created(await enrolment.enrol(principal, body.name)),
  };
}
