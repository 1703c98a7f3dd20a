import { type Handlers, ok } from '../http/handler.js';
import type { AuditLog } from './audit-log.js';
import { EXPORT_FORMATS } from './export-formats.js';

export function auditHandlers(auditLog: AuditLog): Handlers<'listAuditLog' | 'exportAuditLog'> {
  return {
    listAuditLog: async ({ query }) => ok(await auditLog.list(query)),
    exportAuditLog: async ({ principal, query: { format = 'ndjson', ...filters } }) => ({
      status: 200,
      headers: { 'Content-Disposition': `attachment; filename="irdb-audit-log.${format}"` },
      type: EXPORT_FORMATS[format].type,
      content: await auditLog.export(principal, format, filters),
    }),
  };
}
