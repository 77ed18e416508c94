export interface DemoBuyer {
  email: string;
  name: string;
  businessName: string;
  deliveryAddress: { line1: string; city: string; postcode: string };
  contactPhone?: string;
  notes?: string;
}

function buyer(email: string, name: string, businessName: string, address: string, notes?: string): DemoBuyer {
  const [line1 = '', city = '', postcode = ''] = address.split(', ');
  return { email, name, businessName, deliveryAddress: { line1, city, postcode }, notes };
}

export const BUYERS: DemoBuyer[] = [
  buyer(
    'buyer@pub.example',
    'Priya Nair',
    'The Packhorse',
    '12 Market Street, Lancaster, LA1 1HS',
    'Cellar hatch on the side street. Before 11, please.',
  ),
  buyer('cellar@dogandgun.example', 'Martin Hurst', 'The Dog & Gun', '4 Lake Road, Keswick, CA12 5BT'),
  buyer(
    'orders@hopshelf.example',
    'Aisha Rahman',
    'The Hop Shelf',
    '88 Beech Road, Manchester, M21 9EG',
    'Ring the bell at the back.',
  ),
  buyer('bar@signalbox.example', 'Owen Tudor', 'Signal Box Tap', 'Platform 1, Chester, CH1 3NS'),
  buyer('manager@threetuns.example', 'Helen Moss', 'The Three Tuns', '31 Fishergate, Preston, PR1 2NJ'),
  buyer('hello@cafebiere.example', 'Luc Marchand', 'Café Bière', '7 Bold Street, Liverpool, L1 4DN'),
].map((one, index) => ({ ...one, contactPhone: `01632 96020${index}` }));
