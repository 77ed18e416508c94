'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Tabs } from '#components/ui/tabs.tsx';
import { PLATFORM_SECTIONS } from './sections.ts';

/** The platform team has these sections as its navigation. Staff who have switched to a brewery get them as tabs. */
export function PlatformHeader({ withTabs }: { withTabs: boolean }): ReactNode {
  const section = usePathname().split('/').slice(0, 3).join('/');
  const tabs = PLATFORM_SECTIONS.map(({ label, href }) => ({ label, href, current: href === section }));
  if (!withTabs) return <PageHeader title={tabs.find(({ current }) => current)?.label} />;
  return (
    <>
      <PageHeader title="Platform" className="mb-3" />
      <Tabs label="Platform" className="mb-6" tabs={tabs} />
    </>
  );
}
