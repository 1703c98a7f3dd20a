import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '../client/client.js';
import { listen } from '../platform/http/listener.js';
import type { Logger } from '../platform/logging/logger.js';
import { OidcProvider } from '../platform/oidc/oidc-provider.js';
import { connectRedis } from '../platform/redis.js';
import type { Settings } from '../platform/settings/settings.js';
import { type Clock, systemClock } from '../platform/time/clock.js';
import { TokenBuckets } from '../platform/token-buckets.js';
import { createUiApp } from './app.js';
import { loadAssets } from './http/assets.js';
import { NAVIGATION } from './navigation.js';
import { PAGE_ROUTES } from './routes.js';
import { FileStore } from './sessions/file-store.js';
import { RedisStore } from './sessions/redis-store.js';
import { Authenticator } from './sign-in/authenticator.js';
import { type InitialPassword, LocalPassword } from './sign-in/local-password.js';
import { changePasswordRoutes, passwordLinkRoutes } from './sign-in/password-routes.js';
import { ADMIN_NAME_TAKEN, Passwords } from './sign-in/passwords.js';
import { signInRoutes } from './sign-in/routes.js';
import { SignInThrottle } from './sign-in/throttle.js';

export interface UiOptions {
  settings: Settings;
  log: Logger;
  clock?: Clock;
  apiUrl: string;
  serviceToken: string;
}

export interface RunningUi {
  url: string;
  initialPassword: InitialPassword | undefined;
  stop(): Promise<void>;
}

export async function startUi(options: UiOptions): Promise<RunningUi> {
  const { settings, log, clock = systemClock, apiUrl, serviceToken } = options;
  const provider = settings.OIDC_ENABLED ? new OidcProvider(settings, log) : undefined;
  mkdirSync(settings.DATA_DIR, { recursive: true, mode: 0o700 });
  const password = new LocalPassword(settings);
  const passwords = new Passwords(settings, password);
  if (passwords.isAdminNameTaken) log.warn(ADMIN_NAME_TAKEN);
  const redis = settings.REDIS_URL === undefined ? undefined : await connectRedis(settings.REDIS_URL, log);
  const store = redis
    ? new RedisStore(redis)
    : new FileStore(join(settings.DATA_DIR, 'ui-sessions.sqlite'), clock);

  try {
    const authenticator = new Authenticator({
      clock,
      passwords,
      adminName: settings.LOCAL_ADMIN_USERNAME,
      provider,
      apiAs: (actingUserId, timeoutMs) =>
        createClient({ baseUrl: apiUrl, token: serviceToken, actingUserId, timeoutMs }),
    });
    const throttle = new SignInThrottle(new TokenBuckets(clock, log, redis));
    const signIn = { settings, log, authenticator, passwords, provider, throttle };
    const publicApiUrl = (url: URL): string =>
      settings.API_BASE_URL?.replace(/\/+$/, '') ?? `http://${url.hostname}:${new URL(apiUrl).port || 80}`;
    const app = createUiApp(
      {
        settings,
        log,
        clock,
        store,
        authenticator,
        publicApiUrl,
        assets: loadAssets(),
        navigation: NAVIGATION,
      },
      [
        ...signInRoutes(signIn),
        ...passwordLinkRoutes(signIn),
        ...changePasswordRoutes(signIn),
        ...PAGE_ROUTES,
      ],
    );
    const listener = await listen(app.callback(), settings.BIND_ADDRESS, settings.UI_PORT, 'UI_PORT');
    const stop = (): Promise<void> => listener.close().finally(() => store.close());
    // Done last: the first password is shown only by the start that makes it, so that start must not fail afterwards.
    const initialPassword = await password.prepare().catch(async (error: unknown) => {
      await listener.close();
      throw error;
    });
    return { url: listener.url, initialPassword, stop };
  } catch (error) {
    store.close();
    throw error;
  }
}
