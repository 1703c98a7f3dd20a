// The limit: Koa with nothing behind it. POST /keep stores bytes for GET /bytes; POST /echo parses and answers JSON.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import Koa from 'koa';
import bodyParser from 'koa-bodyparser';
import { cleanUp } from '../test/support/cleanup.js';

export async function startBareKoa() {
  const child = fork(fileURLToPath(import.meta.url), ['serve']);
  cleanUp(() => child.kill());
  const [port] = await once(child, 'message');
  return { url: `http://127.0.0.1:${port}` };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const parse = bodyParser();
  let kept;
  const server = new Koa()
    .use(async (ctx) => {
      if (ctx.path === '/bytes') ctx.body = kept;
      else if (ctx.path === '/echo') await parse(ctx, () => (ctx.body = ctx.request.body));
      else if (ctx.path === '/keep') {
        kept = await buffer(ctx.req);
        ctx.status = 204;
      } else ctx.body = { ok: true };
    })
    .on('error', () => undefined)
    .listen(0, '127.0.0.1', () => process.send(server.address().port));
}
