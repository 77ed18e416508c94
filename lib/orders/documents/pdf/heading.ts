import type { DocumentContent, Party } from '#lib/orders/documents/content.ts';
import { caption, COLOURS, LEFT, WIDTH, type Block, type Run, type Sheet } from './sheet.ts';

interface Heading {
  title: string;
  number: string;
  seller: DocumentContent['seller'];
  buyer: Party;
  buyerLabel: string;
  /** An entry with no value is not printed. */
  facts: [label: string, value: string | null | undefined][];
}

const COLUMN = 172;
const GUTTER = 16;
const LOGO_WIDTH = 190;
const LOGO_HEIGHT = 52;

function partyRuns(label: string, { name, address, contact }: Party): Run[] {
  return [
    caption(label),
    { text: name, bold: true, gap: 3 },
    ...address.map((text) => ({ text })),
    ...contact.map((text, index) => ({ text, colour: COLOURS.muted, gap: index === 0 ? 4 : 0 })),
  ];
}

export function drawTitle(sheet: Sheet, { title, number, seller }: Pick<Heading, 'title' | 'number' | 'seller'>): void {
  const { name, logoHash } = seller;
  if (logoHash) sheet.placeImage(logoHash, LEFT, LOGO_WIDTH, LOGO_HEIGHT);
  const size = logoHash || name.length > 60 ? 12 : 20;
  sheet.write([
    { x: LEFT, width: WIDTH - 190, runs: [{ text: name, bold: true, size, gap: logoHash ? LOGO_HEIGHT + 8 : 0 }] },
    {
      x: LEFT + WIDTH - 170,
      width: 170,
      align: 'right',
      runs: [
        { text: title, size: 20 },
        { text: number, size: 11, colour: COLOURS.muted },
      ],
    },
  ]);
  sheet.y += 24;
}

export function drawHeading(sheet: Sheet, { title, number, seller, buyer, buyerLabel, facts }: Heading): void {
  drawTitle(sheet, { title, number, seller });
  const from: Block['runs'] = [
    ...partyRuns('From', seller),
    seller.vatNumber ? { text: `VAT number ${seller.vatNumber}`, gap: 4 } : null,
    seller.awrsNumber ? { text: `AWRS ${seller.awrsNumber}`, gap: seller.vatNumber ? 0 : 4 } : null,
  ];
  const given = facts.flatMap(([label, text], index) => (text ? [caption(label, index && 5), { text }] : []));
  const third = 2 * (COLUMN + GUTTER);
  sheet.write([
    { x: LEFT, width: COLUMN, runs: from },
    { x: LEFT + COLUMN + GUTTER, width: COLUMN, runs: partyRuns(buyerLabel, buyer) },
    { x: LEFT + third, width: WIDTH - third, align: 'right', runs: given },
  ]);
  sheet.y += 24;
}
