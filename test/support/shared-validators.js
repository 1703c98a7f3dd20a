// Every server compiles an operation's request schemas when it is first called, which would be much of the
// suite's time. The result depends on nothing but the schemas, so the servers of one process share it.
import { RequestValidator } from 'express-openapi-validator/dist/middlewares/openapi.request.validator.js';

const compiled = new Map();
const { buildMiddleware } = RequestValidator.prototype;

RequestValidator.prototype.buildMiddleware = function (...args) {
  const key = JSON.stringify([args, this.apiDoc, this.ajvBody.opts.allErrors]);
  if (!compiled.has(key)) compiled.set(key, buildMiddleware.apply(this, args));
  return compiled.get(key);
};
