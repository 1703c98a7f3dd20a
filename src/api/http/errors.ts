export type Details = Record<string, string>;

/** Who made a request, for its line in the log. */
export interface CallerFacts {
  actor_kind?: string;
  actor_id?: number | null;
  actor_name?: string | null;
  token_id?: number;
  user_id?: number;
}

/** A refusal that the caller may see. Anything else that is thrown stays in the log, and is answered 500 or 503. */
export class ApiError extends Error {
  /** What is known of a caller who was refused before they had a principal. It is logged, and never answered. */
  caller?: CallerFacts;

  constructor(
    readonly status: number,
    readonly code: string,
    readonly details?: Details,
    readonly headers: Record<string, string> = {},
  ) {
    const reasons = Object.entries(details ?? {}).map(([field, reason]) => `${field}: ${reason}`);
    super(reasons.join('; ') || code.replaceAll('_', ' '));
  }

  naming(caller: CallerFacts): this {
    this.caller = { ...this.caller, ...caller };
    return this;
  }
}

export const invalid = (details: Details): ApiError => new ApiError(400, 'validation_failed', details);

export const unauthorized = (headers?: Record<string, string>): ApiError =>
  new ApiError(401, 'unauthorized', undefined, headers);

export const forbidden = (code = 'forbidden', details?: Details): ApiError =>
  new ApiError(403, code, details);

export const notFound = (): ApiError => new ApiError(404, 'not_found');

export const conflict = (code: string, details?: Details): ApiError => new ApiError(409, code, details);

export const inUse = (reason: string): ApiError => conflict('in_use', { id: reason });

export const tooLarge = (limit: number): ApiError =>
  new ApiError(413, 'payload_too_large', { body: `is over ${limit} bytes` });

export const rateLimited = (seconds = 1): ApiError =>
  new ApiError(429, 'rate_limited', undefined, { 'Retry-After': String(seconds) });

export const unavailable = (): ApiError =>
  new ApiError(503, 'unavailable', undefined, { 'Retry-After': '1' });
