import type { ErrorShape } from '../../api/http/answer-errors.js';
import { ApiError } from '../../api/http/errors.js';

const OAUTH_CODES: Record<string, string> = {
  validation_failed: 'invalid_request',
  payload_too_large: 'invalid_request',
  unsupported_media_type: 'invalid_request',
  unavailable: 'temporarily_unavailable',
  internal_error: 'server_error',
};

/** RFC 6749 allows only printable ASCII in a description, and neither quotes nor backslashes. */
export function oauthFields({ code, message }: ApiError): { error: string; error_description: string } {
  const error_description = message.replaceAll('"', "'").replace(/[^ -[\]-~]/g, '?');
  return { error: OAUTH_CODES[code] ?? code, error_description };
}

export const oauthErrorShape: ErrorShape = (error) => ({ status: error.status, body: oauthFields(error) });

export const invalidGrant = (field: string, reason: string): ApiError =>
  new ApiError(400, 'invalid_grant', { [field]: reason });

export const accessDenied = (who: string, reason: string): ApiError =>
  new ApiError(403, 'access_denied', { [who]: reason });

export const oidcDisabled = (setting: string, reason: string): ApiError =>
  new ApiError(404, 'oidc_disabled', { [setting]: reason });

export const providerDown = (): ApiError =>
  new ApiError(503, 'unavailable', { provider: 'the OIDC provider does not answer' }, { 'Retry-After': '5' });
