import { expect } from 'chai';
import { readableLine } from '#src/platform/logging/readable.js';
import { spawnServer } from '../support/cli.js';
import { httpClient } from '../support/http.js';
import { newInstallation } from '../support/installation.js';

describe('logs', () => {
  it('are JSON off a terminal, with the id that the client was given and without its query', async () => {
    const server = await spawnServer(
      { ...(await newInstallation()), LOG_LEVEL: 'debug' },
      { args: ['--no-ui'] },
    );
    const { headers } = await httpClient(() => server.url)
      .get('/api/v1/blocklist?key=hunter2')
      .expect(401);
    const { stderr } = await server.stop();
    const entry = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .find(({ request_id }) => request_id === headers['x-request-id']);
    expect(entry).to.include({ level: 'debug', route: '/api/v1/blocklist', status: 401 });
    expect(entry.time).to.match(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
    expect(stderr).to.not.include('hunter2');
  });

  describe('in their readable form', () => {
    const line = (entry) =>
      readableLine(JSON.stringify({ time: new Date().toISOString(), pid: 1, ...entry }));

    it('show the time, the level, the message and the facts', () => {
      expect(
        line({ level: 'info', msg: 'request', request_id: 'a-1', status: 200, feed: 'two words' }),
      ).to.match(/^\d\d:\d\d:\d\d INFO {2}request request_id=a-1 status=200 feed="two words"\n$/);
    });

    it("show an error's stack, and of a warning only the cause", () => {
      const err = { message: 'gone', stack: 'Error: gone\n  at here' };
      expect(line({ level: 'error', msg: 'Failed', err })).to.include(
        'Failed\n    Error: gone\n      at here\n',
      );
      expect(line({ level: 'warn', msg: 'Failed', err })).to.match(/Failed\n {4}gone\n$/);
    });

    it("let no user's text move the cursor or start a line", () => {
      const text = line({ level: 'info', msg: 'a\n12:00:00 INFO b', name: '\x1b[2J\x9b\u202e' });
      expect(text.slice(0, -1)).to.not.match(/[\p{Cc}\u202e]/u);
    });
  });
});
