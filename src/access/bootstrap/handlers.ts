import { type Handlers, created, ok } from '../../api/http/handler.js';
import type { Bootstrap } from './bootstrap.js';

export function bootstrapHandlers(bootstrap: Bootstrap): Handlers<'getBootstrap' | 'consumeBootstrap'> {
  return {
    getBootstrap: async () => ok({ available: await bootstrap.available() }),
    consumeBootstrap: async ({ body, caller }) => created(await bootstrap.consume(body, caller.address())),
  };
}
