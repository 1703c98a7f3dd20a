import Router from '@koa/router';
import Koa from 'koa';
import { Dispatch, type DispatchDependencies } from './http/dispatch.js';
import { answerHealth, keepToOrigin, setHeaders } from './http/middleware.js';
import { type Route, notFound } from './http/route.js';

function missing(): never {
  throw notFound();
}

export function createUiApp(deps: DispatchDependencies, routes: readonly Route[]): Koa {
  const router = new Router({ sensitive: true, exclusive: false });
  for (const route of routes) {
    router.register(route.path, [route.method], (ctx) => new Dispatch(deps, ctx, ctx.params).run(route));
  }

  const app = new Koa();
  app.on('error', (error) => deps.log.debug({ err: error }, 'A page could not be sent'));
  app.use(setHeaders).use(answerHealth).use(keepToOrigin(deps.settings)).use(deps.assets.serve);
  app.use(router.routes());
  app.use((ctx) => {
    const needs = ctx.path.startsWith('/app/') ? 'sign-in' : 'nothing';
    return new Dispatch(deps, ctx, {}).run({ method: 'GET', path: '*', needs, handle: missing });
  });
  return app;
}
