export const DEMO_PASSWORD = 'brewski-demo';

/** The demo's sign-in page offers these accounts. A real deployment has none of them. */
export const DEMO_ACCOUNTS = [
  { email: 'buyer@pub.example', name: 'Priya Nair', label: 'Buyer at The Packhorse' },
  { email: 'owner@lantern.example', name: 'Rhian Ellis', label: 'Owner of Lantern Brewery' },
  { email: 'member@lantern.example', name: 'Tom Aldous', label: 'Read-only at Lantern Brewery' },
  { email: 'owner@tarn-hollow.example', name: 'Callum Birkett', label: 'Owner of Tarn Hollow Brewing' },
  { email: 'owner@copper-quay.example', name: 'Morwenna Pascoe', label: 'Owner of Copper Quay Ales' },
  { email: 'admin@platform.example', name: 'Sam Okafor', label: 'Platform operator' },
  { email: 'support@platform.example', name: 'Noor Haddad', label: 'Platform support' },
] as const;

export type DemoAccount = (typeof DEMO_ACCOUNTS)[number];
