// The entry of irdb-agent.mjs, which bin/build.js bundles.
import { fileURLToPath } from 'node:url';
import { runCommand } from './commands.js';

declare const IRDB_VERSION: string;

const program = { version: IRDB_VERSION, path: fileURLToPath(import.meta.url) };
process.exitCode = await runCommand(process.argv.slice(2), program);
