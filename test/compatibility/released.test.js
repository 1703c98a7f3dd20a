import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parse } from 'yaml';
import { verifyChain } from '#src/api/audit/verify.js';
import { contract } from '../support/conformance.js';
import { MYSQL_URL } from '../support/installation.js';
import { releases } from './baselines.js';
import { cliBreaks } from './cli-breaks.js';
import { contractBreaks } from './contract-breaks.js';
import { countRows } from './dumps.js';
import { answerTo, losses, openDump } from './opening.js';
import { currentCommands, currentSettings, settingBreaks } from './surface.js';

describe('the promises of compatibility', () => {
  let commands;
  before(async () => (commands = await currentCommands()));

  it('are recorded for the version in package.json', () => {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    expect(
      releases().map((release) => release.version),
      'Run `npm run baseline`',
    ).to.include(version);
    expect(contract.document.info.version).to.equal(version);
  });

  for (const { version, read, json } of releases()) {
    describe(`to users of ${version}`, () => {
      it('hold for the API', () => {
        expect(contractBreaks(parse(read('openapi.yaml')), parse(contract.text))).to.eql([]);
      });

      it('hold for the commands', () => {
        expect(cliBreaks(json('commands.json'), commands)).to.eql([]);
      });

      it('hold for the settings', () => {
        expect(settingBreaks(json('settings.json'), currentSettings())).to.eql([]);
      });

      it('hold for its database, which opens whole and can be carried on with', async () => {
        const engine = MYSQL_URL ? 'mysql' : 'sqlite';
        const { time, tokens, auditHead, refreshToken, repeat, answers } = json(`${engine}.json`);
        const app = await openDump(read(`${engine}.sql`), time, MYSQL_URL);

        const rows = await countRows(app.env);
        expect(
          Object.keys(app.rows).filter((table) => table !== 'changes' && rows[table] < app.rows[table]),
          'tables that lost rows',
        ).to.eql([]);
        for (const { token, path, ...answer } of answers) {
          expect(losses(answer, await answerTo(app, tokens[token], path)), `${path} as ${token}`).to.eql([]);
        }
        expect(await verifyChain(app.db, auditHead)).to.deep.include({ intact: true, faults: [] });

        const reporter = app.as(tokens.reporter);
        await reporter
          .post('/api/v1/report', repeat.body)
          .set('Idempotency-Key', repeat.key)
          .expect(202, repeat.answer);
        await reporter.post('/api/v1/report', { ip: '192.0.2.222', category: 'brute_force' }).expect(202);
        await app.settled();
        await app
          .as(tokens['consumer of strict'])
          .get('/api/v1/check?ip=192.0.2.222')
          .expect(200, { ip: '192.0.2.222', listed: true });
        await app
          .as(undefined, { 'X-Api-Key': tokens['consumer of strict'] })
          .get('/v1/decisions/stream')
          .expect(200, /192\.0\.2\.222/);
        await app.anonymous.post('/api/v1/auth/oauth/refresh', { refresh_token: refreshToken }).expect(200);
      });
    });
  }
});
