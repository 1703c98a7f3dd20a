import type { Layer } from '../blocklists/live/layer.js';
import type { Layers } from '../blocklists/live/layers.js';
import type { Cidr } from '../ip/cidr.js';
import type { Schemas } from '../platform/schemas.js';

/** The layers that give an address a status whatever its score, the stronger first. */
export function statusLayers(layers: Layers): { allowlisted: Layer[]; manual: Layer[] } {
  return { allowlisted: layers.allowing.map(({ layer }) => layer), manual: [layers.manual] };
}

export function statusOf(layers: Layers, host: Cidr, scored: boolean): Schemas['IpStatus'] {
  const { allowlisted, manual } = statusLayers(layers);
  const coversHost = (layer: Layer): boolean => layer.map.widestCover(host) !== undefined;
  if (allowlisted.some(coversHost)) return 'allowlisted';
  if (manual.some(coversHost)) return 'manual';
  return scored ? 'scored' : 'clean';
}
