import type { ReactNode, SVGProps } from 'react';
import { cn } from '#components/ui/cn.ts';
import { contrast, CREAM, mix, safeColour, STOUT } from '#components/ui/colour.ts';
import { hash } from '#components/ui/pick.ts';

/** A rolling skyline across the banner, filled down to its foot. */
function ridge(seed: string, level: number): string {
  const height = (index: number): number => level + (index % 2 ? 1 : -1) * (hash(`${seed} ${index}`) % 28);
  const start = -60 - (hash(seed) % 240);
  const curves = [1, 2, 3, 4, 5, 6, 7].map(
    (index) => `S${start + index * 220 - 100} ${height(index)} ${start + index * 220} ${height(index)}`,
  );
  return `M${start} ${height(0)}${curves.join('')}V300H${start}Z`;
}

/** A pastel would vanish into its own sky, so it is multiplied by itself until it has some body. */
function deepened(colour: string, tries: number = 2): string {
  if (tries === 0 || contrast(colour, CREAM) > 2.2) return colour;
  const squared = (hex: string): string =>
    Math.round(parseInt(hex, 16) ** 2 / 255)
      .toString(16)
      .padStart(2, '0');
  return deepened(colour.replace(/[\da-f]{2}/gi, squared), tries - 1);
}

const dayAndNight = (day: string, night: string): SVGProps<SVGPathElement> => ({
  fill: day,
  style: { fill: `light-dark(${day}, ${night})` },
});

interface ColourBannerProps {
  colour: string | null;
  /** Decides the lie of the land: use the brewery's or group's id or name. */
  seed: string;
  className?: string;
}

/** Hills in one colour, under a low sun or, in the dark scheme, a moon. It crops to any shape; 4:1 by default. */
export function ColourBanner({ colour, seed, className }: ColourBannerProps): ReactNode {
  const base = deepened(safeColour(colour));
  const hills = [mix(base, CREAM, 0.34), mix(base, CREAM, 0.14), mix(base, STOUT, 0.14), mix(base, STOUT, 0.42)];
  const sun = { cx: 440 + (hash(seed) % 360), cy: 128 };
  return (
    <svg
      aria-hidden
      viewBox="0 0 1200 300"
      preserveAspectRatio="xMidYMid slice"
      className={cn('aspect-4/1 w-full', className)}
    >
      <path d="M0 0h1200v300H0Z" {...dayAndNight(mix(base, CREAM, 0.62), mix(base, STOUT, 0.72))} />
      <circle
        {...sun}
        r={450}
        fill="none"
        stroke={CREAM}
        strokeWidth={900}
        strokeDasharray={58.905}
        className="opacity-17 dark:opacity-4"
      />
      <circle {...sun} r={74} fill={CREAM} className="opacity-35 dark:opacity-12" />
      <circle {...sun} r={52} fill={CREAM} />
      {hills.map((fill, index) => (
        <path
          key={index}
          d={ridge(`${index} ${seed}`, 158 + index * 37)}
          {...dayAndNight(fill, mix(base, STOUT, 0.12 + index * 0.16))}
        />
      ))}
    </svg>
  );
}
