import { type ApiClient, unwrap } from '../client/client.js';
import type { DropCounter } from './enforce/firewalls/drop-counter.js';
import type { RunState } from './status.js';

const BUSIEST = 50;
const MAX_ERROR_LENGTH = 500;

/** Tells the server how this host stands, and what it stopped. If that fails, the packets wait for the next one. */
export async function sendHeartbeat(api: ApiClient, state: RunState, counter: DropCounter): Promise<void> {
  const drops = counter.take();
  const body = {
    version: state.version,
    mode: state.mode,
    entries: state.entries,
    in_step: state.inStep,
    last_error: state.lastError?.slice(0, MAX_ERROR_LENGTH) ?? null,
    dropped: drops.packets,
    top: [...drops.byAddress].slice(0, BUSIEST).map(([ip, packets]) => ({ ip, packets })),
  };
  try {
    await unwrap(api.POST('/api/v1/heartbeat', { body }));
  } catch (error) {
    counter.putBack(drops);
    throw error;
  }
}
