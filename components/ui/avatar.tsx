import type { ReactNode } from 'react';
import { cn } from './cn.ts';
import { inkOn } from './colour.ts';
import { pick } from './pick.ts';

const COLOURS = ['#8c4a2f', '#3f6b4f', '#35597a', '#7a3b55', '#84621a', '#2f6668'] as const;
const SIZES = { sm: 'size-6 text-[0.625rem]', md: 'size-8 text-xs', lg: 'size-12 text-base' };

interface AvatarProps {
  name: string;
  /** Chosen from the name when left out. */
  colour?: string | null;
  size?: keyof typeof SIZES;
  /** Square for a business, round for a person. */
  square?: boolean;
  className?: string;
}

export function initials(name: string): string {
  const words = name.replace(/^the\s+/i, '').split(/\s+/);
  return words
    .flatMap((word) => word.match(/[\p{L}\p{N}]/u) ?? [])
    .slice(0, 2)
    .join('')
    .toUpperCase();
}

/** Decorative: show the name beside it. */
export function Avatar({ name, colour, size = 'md', square, className }: AvatarProps): ReactNode {
  const background = colour ?? pick(COLOURS, name);
  return (
    <span
      aria-hidden
      style={{ background, color: inkOn(background) }}
      className={cn(
        'inline-grid shrink-0 place-items-center font-semibold inset-ring inset-ring-ink/10 select-none',
        SIZES[size],
        square ? 'rounded-[25%]' : 'rounded-full',
        className,
      )}
    >
      {initials(name)}
    </span>
  );
}
