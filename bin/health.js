// The container's health check: exits 0 while the server of these settings is ready. The image has no curl.
import { localUrl } from '../dist/src/platform/http/local-url.js';
import { loadEnvironment, readSettings } from '../dist/src/platform/settings/settings.js';

const { BIND_ADDRESS, API_PORT, UI_PORT } = readSettings(loadEnvironment());
const ask = (port) => fetch(`${localUrl(BIND_ADDRESS, port)}/healthz`, { signal: AbortSignal.timeout(4000) });

// `irdb ui` serves no API.
const response = await ask(API_PORT)
  .catch((error) => (error.cause?.code === 'ECONNREFUSED' ? ask(UI_PORT) : undefined))
  .catch(() => undefined);
console.log(response ? `/healthz answered ${response.status}` : 'The server does not answer');
process.exit(response?.ok ? 0 : 1);
