import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { Middleware } from 'koa';
import { isRead } from './middleware.js';

const SOURCES = {
  'app.css': ['base.css', 'layout.css', 'parts.css', 'forms.css', 'charts.css', 'pages.css'],
  'app.js': ['app.js'],
  'icon.svg': ['icon.svg'],
};

export interface Assets {
  /** Changes with the content, so that browsers can keep it for good. */
  urlOf: (name: keyof typeof SOURCES) => string;
  serve: Middleware;
}

export function loadAssets(): Assets {
  const read = (source: string): Buffer => readFileSync(new URL(`../assets/${source}`, import.meta.url));
  const files = new Map(
    Object.entries(SOURCES).map(([name, sources]) => [`/assets/${name}`, Buffer.concat(sources.map(read))]),
  );
  const version = createHash('sha256')
    .update(Buffer.concat([...files.values()]))
    .digest('hex')
    .slice(0, 12);
  return {
    urlOf: (name) => `/assets/${name}?v=${version}`,
    async serve(ctx, next) {
      const file = files.get(ctx.path);
      if (!file || !isRead(ctx)) return void (await next());
      if (ctx.query.v === version) ctx.set('Cache-Control', 'public, max-age=31536000, immutable');
      ctx.type = extname(ctx.path);
      ctx.body = file;
    },
  };
}
