import type { ReactNode } from 'react';

/** Renders a paragraph in which backticks mark code. */
export function Prose({ text, className }: { text: string; className?: string }): ReactNode {
  return (
    <p className={className}>
      {text.split('`').map((part, index) =>
        index % 2 === 0 ? (
          part
        ) : (
          <code key={index} className="rounded bg-sunken px-1 py-0.5 font-mono text-[0.85em] wrap-anywhere text-ink">
            {part}
          </code>
        ),
      )}
    </p>
  );
}
