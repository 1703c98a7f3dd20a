import { type Handlers, ok } from '../../api/http/handler.js';
import { uploadedList } from '../../api/http/list-upload.js';
import type { EntryImport } from './entry-import.js';

export function importHandlers({
  manualBlockImport,
  allowlistImport,
}: Record<'manualBlockImport' | 'allowlistImport', EntryImport>): Handlers<
  'importManualBlocks' | 'importAllowlistEntries'
> {
  return {
    importManualBlocks: async ({ principal, query, ...request }) =>
      ok(await manualBlockImport.run(principal, uploadedList(request), query)),
    importAllowlistEntries: async ({ principal, query, ...request }) =>
      ok(await allowlistImport.run(principal, uploadedList(request), query)),
  };
}
