import createFetchClient, { type Client } from 'openapi-fetch';
import type { paths } from '../../generated/api.js';

/** Typed for callers who may read what they write: they are never answered with a receipt. */
export type ApiClient = Client<paths, 'application/json'>;

/** As much of `fetch` as the client uses. */
export type Transport = (
  request: Request,
  options: { signal: AbortSignal; redirect: 'manual' },
) => Promise<Response>;

export interface ClientOptions {
  baseUrl: string;
  token?: string;
  /** For a service token: the person for whom it acts. */
  actingUserId?: number;
  /** How long to wait for an answer to begin. */
  timeoutMs?: number;
  transport?: Transport;
}

/** The API answered with an error. */
export class ApiRefusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly details: Record<string, string>,
    /** Seconds. */
    readonly retryAfter: number | undefined,
  ) {
    const reasons = Object.entries(details).map(([field, reason]) => `; ${field}: ${reason}`);
    super(`The server answered ${status} ${code}${reasons.join('')}`);
  }
}

/** The API gave no answer. */
export class ApiUnreachable extends Error {}

const DEFAULT_TIMEOUT_MS = 70_000;

export function createClient({
  baseUrl,
  token,
  actingUserId,
  timeoutMs = DEFAULT_TIMEOUT_MS,
  transport = fetch,
}: ClientOptions): ApiClient {
  return createFetchClient<paths, 'application/json'>({
    baseUrl,
    headers: { Authorization: token && `Bearer ${token}`, 'X-Acting-User-Id': actingUserId?.toString() },
    fetch: (request) => fetchWithin(transport, request, timeoutMs),
  });
}

async function fetchWithin(transport: Transport, request: Request, timeoutMs: number): Promise<Response> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error('it took too long to answer')), timeoutMs);
  if (request.signal.aborted) controller.abort();
  request.signal.addEventListener('abort', () => controller.abort(), { once: true });
  try {
    return await transport(request, { signal: controller.signal, redirect: 'manual' });
  } catch (error) {
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    const reason =
      cause instanceof Error ? cause.message || ('code' in cause && String(cause.code)) : String(cause);
    throw new ApiUnreachable(`Cannot reach IRDB at ${new URL(request.url).origin}: ${reason}`, {
      cause: error,
    });
  } finally {
    clearTimeout(timer);
  }
}

/** The data of a successful call. Any other answer throws an `ApiRefusal`. */
export async function unwrap<Data>(
  call: Promise<{ data?: Data; error?: unknown; response: Response }>,
): Promise<Data> {
  const { data, error, response } = await call;
  if (response.ok) return data as Data;
  // A proxy in between may answer with a page of its own.
  const body = (typeof error === 'object' ? error : null) as {
    error?: string;
    details?: Record<string, string>;
  } | null;
  const retryAfter = Number(response.headers.get('Retry-After')) || undefined;
  throw new ApiRefusal(response.status, body?.error ?? response.statusText, body?.details ?? {}, retryAfter);
}
