// `npm start`: sets the checkout up, then serves in this same process, so that signals reach the server.
import './setup.js';
import './stack-traces.js';
import { stopWithNpm } from './checkout.js';

stopWithNpm('start');

const { run } = await import('../dist/src/cli/run.js');
await run(['serve', ...process.argv.slice(2)], import.meta.url);
