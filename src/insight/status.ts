import type { Layer } from '../blocklists/live/layer.js';
import type { Layers } from '../blocklists/live/layers.js';
import { type Cidr, endOf, rangeOf } from '../ip/cidr.js';
import type { Range } from '../ip/range-set.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import { TimeSlicer } from '../platform/time/time-slicer.js';
import { addressIdsWithin } from '../reputation/address-table.js';
import { type SearchQuery, type SlicedIds, sliced } from '../reputation/search/address-query.js';

const RANGES_PER_READ = 200;

/** The layers that give an address a status whatever its score, the stronger first. */
function statusLayers(layers: Layers): { allowlisted: Layer[]; manual: Layer[] } {
  return { allowlisted: layers.allowing.map(({ layer }) => layer), manual: [layers.manual] };
}

export function statusOf(layers: Layers, host: Cidr, scored: boolean): Schemas['IpStatus'] {
  const { allowlisted, manual } = statusLayers(layers);
  const coversHost = (layer: Layer): boolean => layer.map.widestCover(host) !== undefined;
  if (allowlisted.some(coversHost)) return 'allowlisted';
  if (manual.some(coversHost)) return 'manual';
  return scored ? 'scored' : 'clean';
}

/** The addresses that a search for this status is limited to, and those that it leaves out. */
export async function idsByStatus(
  db: Database,
  layers: Layers,
  status: SearchQuery['status'],
): Promise<{ only: SlicedIds[]; except: SlicedIds[] }> {
  if (status === undefined) return { only: [], except: [] };
  const covering = statusLayers(layers);
  const allowlisted = await idsCoveredBy(db, covering.allowlisted);
  if (status === 'allowlisted') return { only: [allowlisted], except: [] };
  const manual = await idsCoveredBy(db, covering.manual);
  return status === 'manual'
    ? { only: [manual], except: [allowlisted] }
    : { only: [], except: [allowlisted, manual] };
}

async function idsCoveredBy(db: Database, layers: Layer[]): Promise<SlicedIds> {
  const ids = sliced([]);
  const slicer = new TimeSlicer();
  for (const scan of layers.map(({ map }) => map.fork().scan())) {
    while (scan.cidr !== undefined) {
      const ranges: Range[] = [];
      for (; scan.cidr !== undefined && ranges.length < RANGES_PER_READ; scan.skipTo(endOf(scan.cidr))) {
        ranges.push(rangeOf(scan.cidr));
      }
      sliced(await addressIdsWithin(db, ranges), ids);
      await slicer.pauseIfDue();
    }
  }
  return ids;
}
