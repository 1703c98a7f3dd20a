import type { VNode } from 'preact';

const ring = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** SVG paths, drawn as strokes in a 20 by 20 view box. */
const PATHS = {
  dashboard: 'M3 17h14M5.5 14v-4M10 14V4M14.5 14V7.5',
  address: `${ring(10, 10, 7)}M3 10h14M10 3c-3.5 4-3.5 10 0 14c3.5-4 3.5-10 0-14`,
  block: `${ring(10, 10, 7)}M5.2 5.2l9.6 9.6`,
  allow: `${ring(10, 10, 7)}M6.8 10.2l2.2 2.2 4.2-4.6`,
  feed: `M4 4a12 12 0 0 1 12 12M4 9.5a6.5 6.5 0 0 1 6.5 6.5${ring(4.8, 15.2, 0.8)}`,
  policy: `M3 6h8M15 6h2M3 14h2M9 14h8${ring(13, 6, 2)}${ring(7, 14, 2)}`,
  category: 'M3.5 3v13.5H17M6.5 4.5c1 6 4 8.5 10 9',
  reporter: 'M10 13V3M6 7l4-4 4 4M3.5 12.5V17h13v-4.5',
  consumer: 'M3 4h14v12H3zM3 8h14M3 12h14M10 4v4M7 8v4M13 8v4M10 12v4',
  host: 'M3 4h14v5H3zM3 11h14v5H3zM6 6.5h.1M6 13.5h.1',
  token: `${ring(6.5, 13.5, 3.5)}M9 11l7.5-7.5M13.5 6.5L16 9`,
  user: `${ring(10, 6.5, 3.2)}M3.8 17c.6-3 3-4.4 6.2-4.4s5.6 1.4 6.2 4.4`,
  role: 'M10 2.5l6 2.3v5c0 3.7-2.6 6.2-6 7.7-3.4-1.5-6-4-6-7.7v-5z',
  group: `${ring(5, 5, 2)}${ring(5, 15, 2)}${ring(15, 10, 2)}M6.9 5.9l6.2 3.2M6.9 14.1l6.2-3.2`,
  audit: 'M4.5 2.5h11v15h-11zM7.5 6.5h5M7.5 10h5M7.5 13.5h2.5',
  job: `${ring(10, 10, 7)}M10 6v4.3l2.8 1.7`,
  app: 'M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM14 11.2v5.6M11.2 14h5.6',
  search: `${ring(8.8, 8.8, 5.3)}M12.8 12.8L17 17`,
  menu: 'M3 5h14M3 10h14M3 15h14',
  plus: 'M10 4v12M4 10h12',
  check: 'M4.5 10.5l3.5 3.5 7.5-8',
  alert: 'M10 3l7.5 13.5h-15zM10 8.3v3.7M10 14.2v.1',
  info: `${ring(10, 10, 7)}M10 9.3v4.2M10 6.6v.1`,
  leave: 'M8 3.5H4v13h4M8.5 10H17M14 7l3 3-3 3',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
