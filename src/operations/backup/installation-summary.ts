import { type Verdict, verifyChain } from '../../api/audit/verify.js';
import { FORMATS } from '../../blocklists/formats/index.js';
import { LiveLists } from '../../blocklists/live/live-lists.js';
import { RenderedList } from '../../blocklists/render/rendered-list.js';
import { readFeeds } from '../../feeds/feed-table.js';
import type { Database } from '../../platform/database/database.js';
import { createLogger } from '../../platform/logging/logger.js';

/** An installation's tokens, lists and audit chain as a server would find them. A faithful copy has the same summary. */
export interface InstallationSummary {
  tokens: number;
  lists: { policy: string; entries: number; etag: string; json_etag: string }[];
  audit: Verdict;
}

export async function summarize(db: Database, now: number): Promise<InstallationSummary> {
  return {
    tokens: await countFindableTokens(db),
    lists: await renderLists(db, now),
    audit: await verifyChain(db),
  };
}

/** Only hashes are stored, so the nearest thing to trying each token is to look each one up as a request would. */
async function countFindableTokens(db: Database): Promise<number> {
  const hashes = await db.sql.column<string>('SELECT token_hash FROM api_tokens WHERE revoked_at IS NULL');
  return (await db.sql.rowsIn('SELECT id FROM api_tokens WHERE token_hash IN (?)', [], hashes)).length;
}

async function renderLists(db: Database, now: number): Promise<InstallationSummary['lists']> {
  const lists = new LiveLists({ db, clock: { now: () => now }, log: createLogger('silent'), readFeeds });
  await lists.reload();
  const rendered: InstallationSummary['lists'] = [];
  for (const [, list] of [...lists.all].sort(([a], [b]) => a - b)) {
    const text = await new RenderedList(list, FORMATS.text, { name: 'irdb' }).body();
    const json = await new RenderedList(list, FORMATS.json, { name: 'irdb' }).body();
    rendered.push({
      policy: list.sources.policy,
      entries: text.count,
      etag: text.etag,
      json_etag: json.etag,
    });
  }
  return rendered;
}
