import { Gauge, HandCoins, Inbox, Layers, LifeBuoy, Scale, TriangleAlert, Users, Webhook } from 'lucide-react';

export const PLATFORM_SECTIONS = [
  { label: 'Overview', href: '/platform', icon: Gauge },
  { label: 'Orders', href: '/platform/orders', icon: Inbox },
  { label: 'Debts', href: '/platform/debts', icon: HandCoins },
  { label: 'Groups', href: '/platform/groups', icon: Users },
  { label: 'Plans', href: '/platform/plans', icon: Layers },
  { label: 'Margins', href: '/platform/margins', icon: Scale },
  { label: 'Stripe events', href: '/platform/events', icon: Webhook },
  { label: 'Failed jobs', href: '/platform/jobs', icon: TriangleAlert },
  { label: 'Support staff', href: '/platform/support-staff', icon: LifeBuoy },
];
