import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';

const STANDINGS = {
  pending: { label: 'To approve', tone: 'warning' },
  approved: { label: 'Approved', tone: 'success' },
  active: { label: 'Active', tone: 'success' },
  suspended: { label: 'Suspended', tone: 'danger' },
} as const;

type Standing = keyof typeof STANDINGS;

export function standingOptions(...standings: Standing[]): { value: Standing; label: string }[] {
  return standings.map((value) => ({ value, label: STANDINGS[value].label }));
}

export function StandingBadge({ standing }: { standing: Standing }): ReactNode {
  return (
    <Badge dot tone={STANDINGS[standing].tone}>
      {STANDINGS[standing].label}
    </Badge>
  );
}
