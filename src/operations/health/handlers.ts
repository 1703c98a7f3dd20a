import type { Contract } from '../../api/http/contract.js';
import { unavailable } from '../../api/http/errors.js';
import { type Handlers, ok } from '../../api/http/handler.js';
import type { LiveLists } from '../../blocklists/live/live-lists.js';
import type { Database } from '../../platform/database/database.js';
import { lastId } from '../../platform/database/sequences.js';
import { waitAtMost } from '../../platform/time/deadline.js';
import { REFERENCE_PAGE, REFERENCE_POLICY, ReferenceFiles } from './reference.js';

const HEALTH_WAIT_MS = 2000;

export function serviceHandlers({
  db,
  lists,
  contract,
}: {
  db: Database;
  lists: LiveLists;
  contract: Contract;
}): Handlers<'getHealth' | 'getContractYaml' | 'getContractJson' | 'getReference' | 'getReferenceFile'> {
  const files = new ReferenceFiles();
  const yaml = [Buffer.from(contract.text)];
  const json = [Buffer.from(JSON.stringify(contract.document))];
  return {
    getHealth: async () => {
      if (!lists.ready || !(await waitAtMost(HEALTH_WAIT_MS, lastId(db, 'change')))) throw unavailable();
      return ok({ status: 'ok' } as const);
    },
    getContractYaml: () => ({ status: 200, type: 'application/yaml; charset=utf-8', content: yaml }),
    getContractJson: () => ({ status: 200, type: 'application/json; charset=utf-8', content: json }),
    getReference: () => ({
      status: 200,
      headers: { 'Content-Security-Policy': REFERENCE_POLICY },
      type: 'text/html; charset=utf-8',
      content: REFERENCE_PAGE,
    }),
    getReferenceFile: async ({ params }) => ({ status: 200, ...(await files.get(params.file)) }),
  };
}
