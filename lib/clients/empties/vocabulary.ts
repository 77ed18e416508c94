import { plural } from '#lib/core/format.ts';

export const KINDS = ['kegs', 'casks'] as const;
export type Kind = (typeof KINDS)[number];
export type Empties = Record<Kind, number>;

export const MAX_COUNTED = 10_000;
export const MAX_REASON = 200;

export const NO_EMPTIES: Empties = { kegs: 0, casks: 0 };

export function eachKind(count: (kind: Kind) => number): Empties {
  return { kegs: count('kegs'), casks: count('casks') };
}

export const hasAny = ({ kegs, casks }: Empties): boolean => kegs > 0 || casks > 0;

export const isSame = (a: Empties, b: Empties): boolean => a.kegs === b.kegs && a.casks === b.casks;

/** Gives words such as "3 kegs and 1 cask", or "none". */
export function describeEmpties({ kegs, casks }: Empties): string {
  return [kegs > 0 && plural(kegs, 'keg'), casks > 0 && plural(casks, 'cask')].filter(Boolean).join(' and ') || 'none';
}
