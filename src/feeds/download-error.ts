/** The source could not be fetched. The message names the cause, and never the URL or the proxy's. */
export class DownloadError extends Error {
  constructor(
    message: string,
    /** The answer's `Retry-After`. */
    readonly retryAfter?: string,
  ) {
    super(message);
  }
}

const NETWORK_FAULTS: Record<string, string> = {
  ENOTFOUND: 'the host name does not exist',
  EAI_AGAIN: 'the host name could not be resolved',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was closed before the answer was complete',
};

/** From the error's code alone: its message may quote an address. */
export function describeFault({ code = 'unknown' }: NodeJS.ErrnoException): string {
  const what = /CERT|SIGNATURE/.test(code) ? "the server's certificate is not trusted" : 'the request failed';
  return NETWORK_FAULTS[code] ?? `${what} (${code})`;
}
