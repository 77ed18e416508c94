import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { config } from '#lib/core/config.ts';

/** Scrolls away with the page. `--banner-height` is its height, or 0 when it is not shown. */
export async function DemoBanner(): Promise<ReactNode> {
  // The mode is a run-time setting, so it must not be fixed by the build.
  await connection();
  if (config().mode !== 'demo') return null;
  return (
    <aside
      data-demo-banner
      aria-label="Demo"
      className="flex h-(--banner-height) items-center justify-center gap-3 bg-on-accent px-3 text-xs whitespace-nowrap text-white/85 print:hidden"
    >
      <p>This is a demo. No real money moves.</p>
      {/* A plain link, so that the outbox is always fresh. */}
      <a
        href="/outbox"
        className="py-1.5 font-medium text-accent underline underline-offset-2 -outline-offset-1 outline-accent"
      >
        Outbox
      </a>
    </aside>
  );
}
