import type { ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import type { Sales } from '#lib/dashboard/get-sales.ts';
import { axisLabel, gridLines, spanLabel, tickLabel } from './chart-words.ts';

const HEIGHT = 150;
const MAX_TICKS = 7;

const percent = (fraction: number): string => `${(fraction * 100).toFixed(2)}%`;

/** Across in percentages and down in pixels, so that it fills any width and its text keeps its size. */
export function SalesChart({ sales: { buckets, unit } }: { sales: Sales }): ReactNode {
  const peakMinor = Math.max(...buckets.map((bucket) => bucket.salesMinor));
  const best = buckets.find((bucket) => bucket.salesMinor === peakMinor);
  const lines = gridLines(peakMinor);
  const yOf = (minor: number): number => Math.round(HEIGHT * (1 - minor / Math.max(...lines)));
  const slot = 1 / buckets.length;
  const tickEvery = Math.ceil(buckets.length / MAX_TICKS);
  const summary = best && `The best was ${spanLabel(best.from, unit)}, with ${formatMoney(peakMinor)}.`;

  return (
    <div className="pt-7 pr-2 pb-7 pl-11">
      <svg
        role="img"
        aria-label={`Bar chart of sales by ${unit}. ${summary}`}
        height={HEIGHT}
        className="w-full overflow-visible text-xs tabular-nums"
      >
        {lines.map((minor) => (
          <g key={minor} transform={`translate(0 ${yOf(minor) + 0.5})`}>
            <line x2="100%" strokeDasharray={minor ? '2 4' : undefined} className="stroke-line-strong" />
            <text x={-8} dy="0.35em" textAnchor="end" className="fill-muted">
              {axisLabel(minor)}
            </text>
          </g>
        ))}
        {buckets.map(({ from, salesMinor, orderCount }, index) => {
          const height = salesMinor > 0 ? Math.max(2, HEIGHT - yOf(salesMinor)) : 0;
          const ticksBack = (buckets.length - 1 - index) / tickEvery;
          return (
            <g key={from} className="group">
              <rect
                x={percent(index * slot)}
                width={percent(slot)}
                height={HEIGHT}
                rx={4}
                className="fill-transparent group-hover:fill-ink/5"
              />
              <rect
                x={percent((index + 0.17) * slot)}
                width={percent(slot * 0.66)}
                y={HEIGHT - height}
                height={height}
                rx={3}
                className="fill-accent stroke-accent-ink/60 transition-colors group-hover:fill-accent-ink"
              />
              {Number.isInteger(ticksBack) && (
                <text
                  x={percent((index + 0.5) * slot)}
                  y={HEIGHT + 20}
                  textAnchor="middle"
                  className={cn('fill-muted', ticksBack % 2 === 1 && 'max-sm:hidden')}
                >
                  {tickLabel(from, unit)}
                </text>
              )}
              <text x="100%" y={-16} textAnchor="end" className="hidden fill-ink font-medium group-hover:block">
                {`${spanLabel(from, unit)} · ${formatMoney(salesMinor)} · ${plural(orderCount, 'order')}`}
              </text>
            </g>
          );
        })}
      </svg>
    </div>
  );
}
