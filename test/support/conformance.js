import { loadContract } from '#src/api/http/contract.js';
import { responseValidation } from '#src/api/http/validator.js';

export const contract = loadContract();

const validate = responseValidation(contract);
const violations = [];
const succeeded = new Set();

/** Sees every answer of every server that a test starts in this process. */
export function conform(exchange) {
  try {
    validate(exchange);
    if (exchange.operation && exchange.status < 400) succeeded.add(exchange.operation.id);
  } catch (error) {
    violations.push(`${exchange.operation.id} ${exchange.status}: ${error.message}`);
  }
}

export function takeViolations() {
  return violations.splice(0);
}

export function operationsSucceeded() {
  return [...succeeded];
}
