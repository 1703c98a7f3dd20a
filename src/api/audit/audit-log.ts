import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { Database } from '../../platform/database/database.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { type Page, type PageQuery, countRows, pageWindow } from '../admin/paging.js';
import type { Actor } from '../principal/principal.js';
import { type AuditRow, type AuditView, presentAuditRow } from './audit-table.js';
import { EXPORT_FORMATS, type ExportFormat } from './export-formats.js';
import { type AuditFilters, type Slice, slicesOf } from './filters.js';
import { audit } from './record.js';

const ROWS_PER_READ = 500;

export class AuditLog {
  constructor(private readonly db: Database) {}

  async list(query: AuditFilters & PageQuery): Promise<Page<AuditView>> {
    const { offset, ...window } = pageWindow(query);
    const slicer = new TimeSlicer();
    const items: AuditView[] = [];
    let total = 0;
    for (const slice of (await slicesOf(this.db, query)).reverse()) {
      const count = await countRows(slice());
      const skipped = Math.max(0, offset - total);
      const wanted = window.page_size - items.length;
      if (wanted > 0 && skipped < count) {
        const rows = await slice().orderBy('id', 'desc').limit(wanted).offset(skipped).select<AuditRow[]>();
        items.push(...rows.map(presentAuditRow));
      }
      total += count;
      await slicer.pauseIfDue();
    }
    return { items, ...window, total };
  }

  /** The rows so far, read only as fast as the caller takes them. The export is audited before its first byte. */
  async export(actor: Actor, format: keyof typeof EXPORT_FORMATS, filters: AuditFilters): Promise<Readable> {
    const slices = await slicesOf(this.db, filters);
    await this.db.transaction((tx) =>
      audit(tx, actor, {
        category: 'auth',
        action: 'audit_log.exported',
        subjectType: 'audit_log',
        details: { format, filters },
      }),
    );
    return Readable.from(render(slices, EXPORT_FORMATS[format]), { objectMode: false });
  }
}

async function* render(slices: Slice[], { header, line }: ExportFormat): AsyncGenerator<string> {
  if (header) yield header;
  for (const slice of slices) {
    for (let afterId = 0, more = true; more; await setImmediate()) {
      const rows = await slice()
        .where('id', '>', afterId)
        .orderBy('id')
        .limit(ROWS_PER_READ)
        .select<AuditRow[]>();
      if (rows.length > 0) yield rows.map((row) => line(presentAuditRow(row))).join('');
      afterId = rows.at(-1)?.id ?? afterId;
      more = rows.length === ROWS_PER_READ;
    }
  }
}
