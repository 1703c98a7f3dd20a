import '#stack-traces';
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { runCleanUps } from './cleanup.js';
import { contract, operationsSucceeded, takeViolations } from './conformance.js';

/** With TEST_EVERY_OPERATION, every process of the run notes in one file which operations it saw succeed. */
export function mochaGlobalSetup() {
  if (!process.env.TEST_EVERY_OPERATION) return;
  process.env.TEST_SUCCEEDED_FILE = join(mkdtempSync(join(tmpdir(), 'irdb-test-')), 'succeeded');
  appendFileSync(process.env.TEST_SUCCEEDED_FILE, '');
}

export function mochaGlobalTeardown() {
  if (!process.env.TEST_EVERY_OPERATION) return;
  const succeeded = readFileSync(process.env.TEST_SUCCEEDED_FILE, 'utf8').split('\n');
  rmSync(dirname(process.env.TEST_SUCCEEDED_FILE), { recursive: true });
  const missing = contract.operations.map(({ id }) => id).filter((id) => !succeeded.includes(id));
  if (missing.length === 0) return;
  console.error(`No test reached the success status of: ${missing.join(', ')}`);
  // Mocha sets the exit code from its count of failed tests, whatever happens here.
  process.on('exit', () => (process.exitCode = 1));
}

export const mochaHooks = {
  async afterEach() {
    await runCleanUps();
    const violations = takeViolations();
    // Throwing here would end the whole run; this fails the one test.
    if (violations.length > 0)
      this.test.error(new Error(`Answers broke the contract:\n${violations.join('\n')}`));
  },

  /** In a parallel run, after each file. */
  async afterAll() {
    await runCleanUps({ kept: true });
    if (process.env.TEST_EVERY_OPERATION)
      appendFileSync(process.env.TEST_SUCCEEDED_FILE, `${operationsSucceeded().join('\n')}\n`);
  },
};
