import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchDir } from '../support/cleanup.js';

const PROGRAM = `
  import { truncateSync } from 'node:fs';
  import { createLogger } from '${import.meta.resolve('#src/platform/logging/logger.js')}';
  const log = createLogger('info');
  for (let line = 0; line < 3000; line++) log.info('x'.repeat(line < 2000 ? 1000 : 1));
  truncateSync('log');
  log.info('there is room again');`;

describe('a log that cannot grow', () => {
  it('drops lines without failing, and goes on once there is room', () => {
    const cwd = scratchDir();
    const limited = ['-c', 'ulimit -f 8 && exec "$@" 2>>log', 'sh'];
    execFileSync('sh', [...limited, process.execPath, '--input-type=module', '-e', PROGRAM], { cwd });
    expect(readFileSync(join(cwd, 'log'), 'utf8')).to.include('there is room again');
  });
});
