import type { ReactNode } from 'react';
import { encode } from 'uqr';

/** It is black on white in the dark scheme too, because some scanners read nothing else. */
export function QrCode({ text, label }: { text: string; label: string }): ReactNode {
  const { data, size } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg role="img" aria-label={label} viewBox={`0 0 ${size} ${size}`} className="mx-auto size-52 rounded-lg bg-white">
      <path d={squares.join('')} fill="black" shapeRendering="crispEdges" />
    </svg>
  );
}
