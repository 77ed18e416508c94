import type { ReactNode } from 'react';
import { loadRun } from '#components/runs/loaders.ts';

// Checked above the loading state, so that a 404 is sent as one.
export default async function RunLayout(props: {
  params: Promise<{ runId: string }>;
  children: ReactNode;
}): Promise<ReactNode> {
  await loadRun((await props.params).runId);
  return props.children;
}
