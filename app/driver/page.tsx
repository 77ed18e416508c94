import type { Metadata } from 'next';

export { DriverPage as default } from '#components/runs/driver/driver-page.tsx';

// The page is the same for every run and holds nothing of any, so a phone can keep a copy of it.
export const metadata: Metadata = { title: 'Your run', referrer: 'no-referrer', robots: { index: false } };
