import type { ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';

export function SuspensionNotice({
  standing,
  standingReason,
}: {
  standing: string;
  standingReason: string | null;
}): ReactNode {
  if (standing !== 'suspended') return null;
  return (
    <Notice tone="danger" title="Why they were suspended" className="wrap-anywhere">
      {standingReason ?? 'No reason was given.'}
    </Notice>
  );
}
