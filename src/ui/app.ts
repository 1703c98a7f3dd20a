import Router from '@koa/router';
import Koa from 'koa';
import { Dispatch, type DispatchParts } from './http/dispatch.js';
import { answerHealth, keepToOrigin, setHeaders } from './http/middleware.js';
import { type Route, notFound } from './http/route.js';

function missing(): never {
  throw notFound();
}

export function createUiApp(parts: DispatchParts, routes: readonly Route[]): Koa {
  const router = new Router({ sensitive: true, exclusive: false });
  for (const route of routes) {
    router.register(route.path, [route.method], (ctx) => new Dispatch(parts, ctx, ctx.params).run(route));
  }

  const app = new Koa();
  app.on('error', (error) => parts.log.debug({ err: error }, 'A page could not be sent'));
  app.use(setHeaders).use(answerHealth).use(keepToOrigin(parts.settings)).use(parts.assets.serve);
  app.use(router.routes());
  app.use((ctx) => {
    const needs = ctx.path.startsWith('/app/') ? 'sign-in' : 'nothing';
    return new Dispatch(parts, ctx, {}).run({ method: 'GET', path: '*', needs, handle: missing });
  });
  return app;
}
