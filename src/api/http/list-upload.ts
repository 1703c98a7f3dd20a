import type { ListFileError } from '../../list-reader/list-file-error.js';
import { ApiError, invalid } from './errors.js';
import type { Request } from './handler.js';

/** The list file in a request's body. A multipart form is refused, as its framing would be read as part of the list. */
export function uploadedList({
  headers,
  caller,
}: Pick<Request<'replaceFeedEntries'>, 'headers' | 'caller'>): AsyncIterable<Buffer> {
  if (/^\s*multipart\//i.test(headers['content-type'] ?? '')) {
    throw new ApiError(415, 'unsupported_media_type', {
      'content-type': 'must not be a form: send the file itself as the body',
    });
  }
  return caller.upload();
}

/** How the API answers a fault of an uploaded file. */
export function refusalOf({ code, message }: ListFileError): ApiError {
  return code === 'too_large'
    ? new ApiError(413, 'payload_too_large', { body: message })
    : invalid({ body: message });
}
