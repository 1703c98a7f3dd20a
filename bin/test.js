// `npm test [-- FILE or FOLDER...] [mocha's options]`: sets the checkout up, then runs those tests, or all of them.
import './setup.js';
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, statfsSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './checkout.js';

const MEMORY = '/dev/shm';
const GIB = 2 ** 30;
const FILTER = /^(-g|-f|--grep|--fgrep)(=|$)/;

/** Some tests write a program and run it. */
function allowsPrograms(folder) {
  const mount = readFileSync('/proc/mounts', 'utf8')
    .split('\n')
    .findLast((line) => line.includes(` ${folder} `));
  return !mount?.includes('noexec');
}

/** Tests make and delete files by the thousand, so they do that in memory where there is room, unless TMPDIR is set. */
function temporaryFolder() {
  try {
    const { bavail, bsize } = statfsSync(MEMORY);
    if (!process.env.TMPDIR && bavail * bsize > GIB && allowsPrograms(MEMORY))
      return mkdtempSync(join(MEMORY, 'irdb-'));
  } catch {
    // This system has no such folder.
  }
  return mkdtempSync(join(tmpdir(), 'irdb-'));
}

const args = process.argv.slice(2);
const paths = args.filter(
  (arg, at) => /(^|\/)test(\/|$)/.test(arg) && !FILTER.test(arg) && !FILTER.test(args[at - 1]),
);
const options = args.filter((arg) => !paths.includes(arg));
const specs = (paths.length > 0 ? paths : ['test']).map((path) =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, '**/*.test.js') : path,
);

// A few tests are done before workers would have started. One worker more than cores, since tests also wait.
const whole = paths.length === 0 && !args.some((arg) => FILTER.test(arg));
const workers = Math.min(availableParallelism() + 1, 8);
const parallel = whole ? ['--parallel', ...(options.includes('--jobs') ? [] : ['--jobs', `${workers}`])] : [];

const node = ['--require', `${root}test/support/compile-cache.cjs`];
const TMPDIR = temporaryFolder();
const mocha = spawn(
  process.execPath,
  [...node, `${root}node_modules/mocha/bin/mocha.js`, ...parallel, ...specs, ...options],
  { cwd: root, env: { ...process.env, TMPDIR }, stdio: 'inherit' },
);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => mocha.kill(signal));
mocha.on('exit', (code) => {
  rmSync(TMPDIR, { recursive: true, force: true, maxRetries: 3 });
  // An interrupted run has not passed, whatever mocha says.
  process.exit(mocha.killed ? 1 : (code ?? 1));
});
