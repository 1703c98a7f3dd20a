import { expect } from 'chai';
import { MYSQL_URL } from '../support/installation.js';
import { releases } from './baselines.js';
import { openDump } from './opening.js';

describe('the tokens of release 0.1.0', () => {
  it('get their makers from the audit log, and none where that is silent', async () => {
    const { read, json } = releases().find(({ version }) => version === '0.1.0');
    const engine = MYSQL_URL ? 'mysql' : 'sqlite';
    const { time, tokens } = json(`${engine}.json`);
    // The creation of token 4 is made to look pruned.
    const dump = read(`${engine}.sql`).replace(/'token\.created'(.*?'token', ?'4')/, "'token.other'$1");
    const app = await openDump(dump, time, MYSQL_URL);
    const { items } = (await app.as(tokens.admin).get('/api/v1/admin/tokens').expect(200)).body;
    const makers = new Map(
      items.map((token) => [token.id, [token.kind, token.maker_kind, token.maker_token_id]]),
    );
    expect([2, 3, 4, 6, 9].map((id) => makers.get(id))).to.eql([
      ['admin', 'system', null],
      ['reporter', 'admin-token', 2],
      ['reporter', 'unknown', null],
      ['consumer', 'admin-token', 2],
      ['admin', 'admin-token', 2],
    ]);
  });
});
