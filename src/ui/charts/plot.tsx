// Charts are SVG drawn on the server, so they need no script. Places are shares of the plot, from 0 to 1,
// written as percentages: the plot stretches with the page, and its text does not.
import type { ComponentChildren, VNode } from 'preact';

export interface Tick {
  at: number;
  label: string;
}

export type Point = readonly [x: number, y: number];

export const across = (share: number): string => `${(share * 100).toFixed(2)}%`;
export const up = (share: number): string => across(1 - share);

/** The first round number at or above the value. Its half is round too. */
export function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1, 2, 4, 6, 8].find((step) => step * unit >= value) ?? 10);
}

interface PlotProps {
  /** A description for screen readers. */
  label: string;
  look?: string;
  xTicks: Tick[];
  yTicks?: Tick[];
  children: ComponentChildren;
}

export function Plot({ label, look = '', xTicks, yTicks = [], children }: PlotProps): VNode {
  const anchor = (at: number): string => (at === 0 ? 'start' : at === 1 ? 'end' : 'middle');
  return (
    <div class={`plot ${look}`}>
      <svg role="img" aria-label={label}>
        {yTicks.map(({ at, label }) => (
          <g>
            <line class="grid" x1="0" x2="100%" y1={up(at)} y2={up(at)} />
            <text x="-8" y={up(at)} dy="0.32em" text-anchor="end">
              {label}
            </text>
          </g>
        ))}
        {children}
        <line class="axis" x1="0" x2="100%" y1="100%" y2="100%" />
        {xTicks.map(({ at, label }) => (
          <text x={across(at)} y="100%" dy="1.45em" text-anchor={anchor(at)}>
            {label}
          </text>
        ))}
      </svg>
    </div>
  );
}

export function Curve({ points, look = '' }: { points: Point[]; look?: string }): VNode {
  const place = ([x, y]: Point): string => `${(x * 1000).toFixed(1)} ${((1 - y) * 1000).toFixed(1)}`;
  const line = `M${points.map(place).join('L')}`;
  const area = `${line}V1000H${((points[0]?.[0] ?? 0) * 1000).toFixed(1)}z`;
  return (
    <svg class={`curve ${look}`} viewBox="0 0 1000 1000" preserveAspectRatio="none" aria-hidden="true">
      <path class="area" d={area} />
      <path class="line" d={line} />
    </svg>
  );
}

export interface Bar {
  height: number;
  title: string;
  look?: string;
}

export function Bars({ bars }: { bars: Bar[] }): VNode {
  return (
    <>
      {bars.map(({ height, title, look = '' }, index) => (
        <rect
          class={`bar ${look}`}
          x={across((index + 0.12) / bars.length)}
          width={across(0.76 / bars.length)}
          y={up(height)}
          height={across(height)}
          rx="2"
        >
          <title>{title}</title>
        </rect>
      ))}
    </>
  );
}
