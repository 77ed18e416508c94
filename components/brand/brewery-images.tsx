import type { ReactNode } from 'react';
import { initials } from '#components/ui/avatar.tsx';
import { cn } from '#components/ui/cn.ts';
import { inkOn } from '#components/ui/colour.ts';
import { coverArtwork, crestArtwork, type Identity } from './brewery-artwork.ts';

interface BreweryImageProps {
  brewery: Identity & { logoUrl?: string | null; coverUrl?: string | null };
  /** Loads it at once, for the top of a page. */
  eager?: boolean;
  className?: string;
}

/** A brewery's cover, or one drawn from its name and colour. It crops to any shape; 3:1 by default. */
export function BreweryCover({ brewery, eager, className }: BreweryImageProps): ReactNode {
  const shape = cn('aspect-3/1 w-full object-cover', className);
  if (brewery.coverUrl)
    return <img src={brewery.coverUrl} alt="" loading={eager ? 'eager' : 'lazy'} className={shape} />;
  return (
    <svg
      aria-hidden
      viewBox="0 0 1200 400"
      preserveAspectRatio="xMidYMid slice"
      className={cn(shape, 'dark:brightness-85')}
      dangerouslySetInnerHTML={{ __html: coverArtwork(brewery) }}
    />
  );
}

/** A brewery's logo, or a crest drawn from its name and colour. Give it a height, and write the name beside it. */
export function BreweryLogo({ brewery, eager, className }: BreweryImageProps): ReactNode {
  if (brewery.logoUrl) {
    return (
      <img
        src={brewery.logoUrl}
        alt=""
        loading={eager ? 'eager' : 'lazy'}
        className={cn('w-fit max-w-3/5 rounded-xl border bg-white object-contain p-3 shadow-card', className)}
      />
    );
  }
  return (
    <svg
      aria-hidden
      viewBox="-100 -100 200 200"
      className={cn('aspect-square self-start drop-shadow-sm select-none', className)}
    >
      <g dangerouslySetInnerHTML={{ __html: crestArtwork(brewery) }} />
      <text y={38} textAnchor="middle" fontSize={56} fontWeight={800} letterSpacing={-2} fill={inkOn(brewery.colour)}>
        {initials(brewery.name)}
      </text>
    </svg>
  );
}
