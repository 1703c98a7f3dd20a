import { type Handlers, ok } from '../../api/http/handler.js';
import { uploadedList } from '../../api/http/list-upload.js';
import { blockerOf } from './blocker.js';
import type { EntryImport } from './entry-import.js';
import type { Lockouts } from './lockouts.js';

export function importHandlers({
  manualBlockImport,
  allowlistImport,
  lockouts,
}: Record<'manualBlockImport' | 'allowlistImport', EntryImport> & { lockouts: Lockouts }): Handlers<
  'importManualBlocks' | 'importAllowlistEntries'
> {
  return {
    importManualBlocks: async (request) => {
      const blocker = blockerOf(request);
      const { result, cidrs } = await manualBlockImport.run(
        request.principal,
        uploadedList(request),
        request.query,
      );
      return ok({ ...result, lockouts: await lockouts.of(cidrs, blocker) });
    },
    importAllowlistEntries: async ({ principal, query, ...request }) =>
      ok((await allowlistImport.run(principal, uploadedList(request), query)).result),
  };
}
