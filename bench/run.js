// `npm run bench [-- SCENARIO...]`. docs/performance.md has the method.
import { cpus, totalmem } from 'node:os';
import { runCleanUps } from '../test/support/cleanup.js';
import { crowdsecVersion } from './crowdsec.js';
import { HEADER } from './results.js';
import { agent } from './scenarios/agent.js';
import { drop } from './scenarios/drop.js';
import { feeds } from './scenarios/feeds.js';
import { batches, mariadb, singles } from './scenarios/ingest.js';
import { junk } from './scenarios/junk.js';
import { million } from './scenarios/million.js';
import { serving } from './scenarios/serving.js';

const SCENARIOS = { singles, batches, serving, million, feeds, drop, agent, junk, mariadb };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENARIOS);
const unknown = names.find((name) => !Object.hasOwn(SCENARIOS, name));
if (unknown) {
  console.error(`There is no scenario ${unknown}. Choose from: ${Object.keys(SCENARIOS).join(', ')}.`);
  process.exit(2);
}

const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${machine}, Node ${process.version}, CrowdSec ${crowdsecVersion()}\n\n${HEADER}`);
for (const name of names) {
  try {
    await SCENARIOS[name]();
  } catch (error) {
    console.error(`The scenario ${name} failed:`, error);
    process.exitCode = 1;
  } finally {
    await runCleanUps();
  }
}
process.exit();
