import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { withDatabase } from '#src/app/host.js';
import { migrate, missingMigrations } from '#src/platform/database/migrate.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { systemClock } from '#src/platform/time/clock.js';
import { createReportWriter } from '#src/reputation/ingest/writers.js';
import { scratchDir } from '../support/cleanup.js';
import { runCli } from '../support/cli.js';
import { startProgram } from '../support/programs.js';
import { expectSourceLine } from '../support/stack-trace.js';

const THROW = /throw new Error\(/;

/** Settings that make a process print, as it ends, the trace of an error thrown inside IRDB. */
function printingTrace() {
  const file = join(scratchDir(), 'print-trace.mjs');
  writeFileSync(
    file,
    `import { missingMigrations } from '${import.meta.resolve('#src/platform/database/migrate.js')}';
    process.on('exit', () => {
      try { missingMigrations(['unknown']); } catch (error) { console.error(error.stack); }
    });`,
  );
  return { NODE_OPTIONS: `--import=${file}` };
}

describe('a stack trace names the TypeScript line', () => {
  it('in a test', async () => {
    const error = await Promise.resolve(['unknown'])
      .then(missingMigrations)
      .catch((error) => error);
    expectSourceLine(error.stack, THROW);
  });

  it('in the thread that writes reports', async () => {
    await withDatabase(readSettings({ DATA_DIR: scratchDir() }), async (db) => {
      await migrate(db);
      const writer = createReportWriter(db, systemClock);
      const { stack } = await writer.write([null]).catch((error) => error);
      await writer.close();
      expect(stack).to.include('ingest/store.ts:').and.not.include('/dist/src/');
    });
  });

  it('in irdb', async () => {
    expectSourceLine((await runCli(['--version'], printingTrace())).stderr, THROW);
  });

  it('in npm start', async () => {
    const start = startProgram([process.execPath, 'bin/start.js', '--help'], { env: printingTrace() });
    expectSourceLine((await start.ended).stderr, THROW);
  });
});
