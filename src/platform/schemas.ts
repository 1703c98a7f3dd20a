import type { components } from '../../generated/api.js';

/** The contract's schemas by name, for the server and for its clients. */
export type Schemas = components['schemas'];
