import {
  Beer,
  Contact,
  Gauge,
  HandCoins,
  Inbox,
  Layers,
  LifeBuoy,
  Scale,
  ScrollText,
  TriangleAlert,
  Users,
  Webhook,
} from 'lucide-react';

export const PLATFORM_SECTIONS = [
  { label: 'Overview', href: '/platform', icon: Gauge },
  { label: 'Breweries', href: '/platform/breweries', icon: Beer },
  { label: 'Users', href: '/platform/users', icon: Contact },
  { label: 'Orders', href: '/platform/orders', icon: Inbox },
  { label: 'Debts', href: '/platform/debts', icon: HandCoins },
  { label: 'Groups', href: '/platform/groups', icon: Users },
  { label: 'Plans', href: '/platform/plans', icon: Layers },
  { label: 'Margins', href: '/platform/margins', icon: Scale },
  { label: 'Stripe events', href: '/platform/events', icon: Webhook },
  { label: 'Failed jobs', href: '/platform/jobs', icon: TriangleAlert },
  { label: 'Support staff', href: '/platform/support-staff', icon: LifeBuoy },
  { label: 'Audit log', href: '/platform/audit-log', icon: ScrollText },
];
