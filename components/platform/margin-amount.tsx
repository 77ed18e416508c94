import type { ReactNode } from 'react';
import { Money } from '#components/ui/money.tsx';

export function MarginAmount({ minor }: { minor: number }): ReactNode {
  return <Money minor={minor} className={minor < 0 ? 'text-danger' : undefined} />;
}
