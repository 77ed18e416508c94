'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Tabs } from '#components/ui/tabs.tsx';
import { PLATFORM_SECTIONS } from './sections.ts';

/** The platform team has these sections as its navigation. Staff who have switched to a brewery get them as tabs. */
export function PlatformHeader({ withTabs }: { withTabs: boolean }): ReactNode {
  const pathname = usePathname();
  const tabs = PLATFORM_SECTIONS.map(({ label, href }) => ({ label, href, current: href === pathname }));
  const section = tabs.find(({ current }) => current);
  // A record's page has a header of its own.
  if (!section) return null;
  if (!withTabs) return <PageHeader title={section.label} />;
  return (
    <>
      <PageHeader title="Platform" className="mb-3" />
      <Tabs label="Platform" className="mb-6" tabs={tabs} />
    </>
  );
}
