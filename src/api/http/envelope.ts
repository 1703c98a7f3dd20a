export { type ErrorShape, answerErrors } from './answer-errors.js';
export { setHeaders } from './headers.js';
export { type Observer, identifyRequest } from './request-log.js';
