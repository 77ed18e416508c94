import { describe, expect, test } from 'vitest';
import { findNewLines } from '#lib/bank/find-new-lines.ts';
import { readStatement } from '#lib/bank/read/read-statement.ts';
import { CAFE, fileOf, MALT, PACKHORSE, WEEK, WRITE } from './statements.ts';

const read = (content, options) => readStatement(fileOf(content), options);
const figures = async (content, options) =>
  (await read(content, options)).lines.map(({ date, amountMinor }) => [date, amountMinor]);
const WEEK_IN = [
  ['2026-09-03', 123_450],
  ['2026-09-07', 10_000],
];
const other = (...rows) => ['Date,Details,Amount', ...rows].join('\n');

describe.each(Object.keys(WRITE))('%s', (bank) => {
  const text = WRITE[bank](WEEK);

  test('gives the money in, with its payer and reference, and nothing of the money out', async () => {
    const statement = await read(text);
    expect(statement.lines.map((line) => [line.date, line.amountMinor, line.text.replace(' ,', '')])).toEqual([
      ['2026-09-03', 123_450, 'THE PACKHORSE INV-00042'],
      ['2026-09-07', 10_000, 'CAFÉ & TAP KEGS'],
    ]);
    expect(statement.isFamiliar).toBe(true);
    expect(JSON.stringify(statement)).not.toMatch(/MALT|98765/);
  });

  test('reads the same in other encodings and line endings', async () => {
    const expected = await read(text);
    const variants = [
      `\uFEFF${text}`,
      Buffer.from(`\uFEFF${text}`, 'utf16le'),
      Buffer.from(text.replaceAll('🍺', ''), 'latin1'),
      text.replace(/\r?\n/g, '\r'),
      text.trimEnd(),
    ];
    for (const variant of variants) expect(await read(variant)).toEqual(expected);
  });
});

describe("each bank's habits", () => {
  test('Barclays leaves commas in a memo unquoted', async () => {
    const { lines } = await read(WRITE.barclays([{ ...PACKHORSE, reference: 'INV41,42,43' }, CAFE]));
    expect(lines[0]).toMatchObject({ payer: 'THE PACKHORSE', text: 'THE PACKHORSE INV41, 42, 43', account: '2222' });
  });

  test('an unquoted comma in an amount is not taken for one in a memo', async () => {
    await expect(read(WRITE.barclays(WEEK).replace('1234.50', '1,234.50'))).rejects.toThrow('Row 2 has more cells');
  });

  test("Tide's pending rows are passed over", async () => {
    expect(await read(WRITE.tide([{ ...PACKHORSE, status: 'Pending' }, CAFE]))).toMatchObject({
      lines: [{ amountMinor: 10_000 }],
      passedOver: 1,
    });
  });

  test("Monzo's pot transfers are the brewery's own money", async () => {
    const { lines } = await read(WRITE.monzo([{ ...CAFE, type: 'Pot transfer' }, PACKHORSE]));
    expect(lines.map(({ isOwnMoney }) => isOwnMoney)).toEqual([true, false]);
  });

  test.each(['starling', 'monzo'])('%s may lack its last two columns', async (bank) => {
    expect(await figures(WRITE[bank](WEEK).replace(/(,[^,\r\n]*){2}(?=\r)/g, ''))).toEqual(WEEK_IN);
  });

  test('OFX may have several accounts, CDATA, comments and a decimal comma', async () => {
    const second = WRITE.ofx2([CAFE], { account: '99998888' })
      .replace('100.00', '+100,000')
      .replace('CAFÉ &amp; TAP', '<![CDATA[A <B> & C]]><!-- <TRNAMT> -->');
    const { lines } = await read(WRITE.ofx2([PACKHORSE]).replace('</OFX>', second.split('<OFX>')[1]));
    expect(lines).toMatchObject([{ account: '2222' }, { account: '8888', amountMinor: 10_000, payer: 'A <B> & C' }]);
  });
});

describe('another bank', () => {
  test.each([
    '23/09/2026',
    '9/23/26',
    '2026-09-23T08:00:00Z',
    '23-Sep-26',
    'Wed, 23rd Sept 2026',
    'Sep 23, 2026',
    '23.09.2026 08:00',
    '20260923',
    '46288',
  ])('the date %s', async (date) => {
    expect(await figures(other(`"${date}",Pub,5`))).toEqual([['2026-09-23', 500]]);
  });

  test.each([
    ['£1,250.50', 125_050],
    ['+1250.5', 125_050],
    ['1,250.50 CR', 125_050],
    ['1.250,50', 125_050],
    ['GBP 1250', 125_000],
    ...['(12.00)', '12.00-', '−12.00', '-£12', '£-12', '12.00DR', '0.00'].map((amount) => [amount, undefined]),
  ])('the amount %s', async (amount, minor) => {
    expect((await read(other(`2026-09-23,Pub,"${amount}"`))).lines[0]?.amountMinor).toBe(minor);
  });

  test('a column of CR and DR signs the amounts', async () => {
    expect(await figures('Date;Details;Amount;Dr/Cr\n2026-09-23;Pub;5,00;CR\n2026-09-23;Malt;7,00;DR')).toEqual([
      ['2026-09-23', 500],
    ]);
  });

  test('titles, balances and totals are passed over, but not a payer called Total', async () => {
    const rows = other(
      '2026-09-01,Balance brought forward,900',
      '2026-09-23,Total Beer,5',
      ',,',
      'Total,,905',
      'Printed on Monday',
    );
    expect(await figures(`Current account\n\n${rows}`)).toEqual([['2026-09-23', 500]]);
  });

  test('a dated row without an amount is passed over with a note', async () => {
    const { notes } = await read(other('2026-09-22,Pub,n/a', '2026-09-23,Pub,5', ',,5'));
    expect(notes).toEqual(['Rows with a date but no amount were passed over: 2.']);
  });

  test('a payment out can show which way round the dates are', async () => {
    expect(await figures(other('03/04/2026,Pub,5', '03/25/2026,Malt,-5'))).toEqual([['2026-03-04', 500]]);
  });

  test('the user can say', async () => {
    expect(await figures(other('03/04/2026,Pub,5'), { dateOrder: 'day_first' })).toEqual([['2026-04-03', 500]]);
  });
});

test.each([
  [
    'two-way dates',
    other('03/04/2026,Pub,5'),
    /ambiguous.*Row 2 has “03\/04\/2026”, which could be 3 Apr 2026 or 4 Mar 2026/,
  ],
  ['dates both ways', other('23/04/2026,Pub,5', '04/23/2026,Pub,5'), /two ways.*Row 2.*Row 3/],
  [
    "a known bank's dates the wrong way",
    WRITE.starling(WEEK).replace('07/09', '09/27'),
    /Row 5.*not a date with the day first/,
  ],
  [
    'a day that does not exist',
    other('2026-09-23,Pub,5', '31/02/2026,Pub,5'),
    /Row 3, date: “31\/02\/2026” is not a date/,
  ],
  ['a bad amount', other('2026-09-23,Pub,lots'), /Row 2, amount: “lots” is not an amount/],
  ['a heading in euros', WRITE.starling(WEEK).replaceAll('GBP', 'EUR'), /“Amount \(EUR\)” is in EUR.*pounds/],
  ['a heading in krona', 'Date,Details,Paid in SEK\n2026-09-23,Pub,5', /is in SEK/],
  ['a column of dollars', WRITE.monzo(WEEK).replaceAll('GBP', 'USD'), /Row 2 is in “USD”/],
  ['an amount in euros', other('2026-09-23,Pub,€5'), /is in €/],
  ['a title in euros', `Currency: EUR\n${other('2026-09-23,Pub,5')}`, /statement is in EUR/],
  ['OFX in euros', WRITE.ofx1(WEEK, { currency: 'EUR' }), /statement is in “EUR”/],
  ['OFX cut short', WRITE.ofx1(WEEK).slice(0, -90), /cut short/],
  ['OFX with no statement', '<OFX><SIGNONMSGSRSV1></SIGNONMSGSRSV1></OFX>', /holds no bank statement/],
  ['a price list', 'name,container,price\nWick,30 L keg,90', /not look like a bank statement/],
  ['a price list with no headings', 'Wick,30 L keg,90', /not look like a bank statement/],
  ['a letter', 'Dear Sam,\nThanks for the beer.', /not look like a bank statement/],
  ['a PDF', '%PDF-1.7\n', /is a PDF.*CSV or OFX/],
  ['an empty file', '', /empty/],
  ['too many lines', `<OFX>${'<STMTTRN>'.repeat(50_001)}`, /more than 50,000/],
])('%s is refused with the cause', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a transaction cannot be taken for headings, which would be remembered', async () => {
  const columns = { A: 'date', B: 'description', C: 'amount' };
  await expect(read(WRITE.hsbc([MALT, CAFE]), { headingRow: 1, columns })).rejects.toThrow('is a transaction');
});

describe('lines that were seen before', () => {
  /** Uploads the files in turn. For each, gives a letter a new line: "n", or "?" for one that may be a repeat. */
  async function upload(...files) {
    let stored = [];
    const results = [];
    for (const file of files) {
      const statement = await read(file);
      const { format, bank } = statement;
      const { fresh, identified } = findNewLines(statement, stored);
      const ids = ({ bankId }) => ({ tableId: null, ofxId: null, [`${format}Id`]: bankId });
      stored = stored.map((line) => identified.find(({ id }) => id === line.id) ?? line);
      stored.push(...fresh.map((line) => ({ ...line, ...ids(line), format, bank, id: crypto.randomUUID() })));
      results.push(fresh.map(({ mayRepeat }) => (mayRepeat ? '?' : 'n')).join(''));
    }
    return results;
  }
  const [first, second] = [
    { ...CAFE, id: '1' },
    { ...CAFE, id: '2' },
  ];

  test.each(Object.keys(WRITE))(
    '%s: files that overlap by part of a day keep two identical payments, once each',
    async (bank) => {
      const files = [[PACKHORSE, first], [first, second], [PACKHORSE, first, second], [first]].map((list) =>
        WRITE[bank](list),
      );
      expect(await upload(...files)).toEqual(['nn', 'n', '', '']);
    },
  );

  test.each(Object.keys(WRITE).filter((bank) => !bank.startsWith('ofx')))(
    '%s: the same period as OFX adds nothing, either way round',
    async (bank) => {
      const [csv, ofx] = [WRITE[bank], WRITE.ofx1].map((write) => write([PACKHORSE, first, second]));
      expect([await upload(csv, ofx, csv, ofx), await upload(ofx, csv, ofx)]).toEqual([
        ['nnn', '', '', ''],
        ['nnn', '', ''],
      ]);
    },
  );

  test('an id outlasts a changed note, and a transaction listed twice is one', async () => {
    expect(await upload(WRITE.monzo([first, first]), WRITE.monzo([{ ...first, reference: 'Checked' }]))).toEqual([
      'n',
      '',
    ]);
  });

  test('a twin with its own id is kept, and flagged where its file does not show both', async () => {
    expect(await upload(WRITE.lloyds([first]), WRITE.ofx1([first]), WRITE.ofx1([second]))).toEqual(['n', '', '?']);
  });

  test('ids that start again in each download hide nothing', async () => {
    expect(
      await upload(
        WRITE.ofx1([first]),
        WRITE.ofx1([{ ...first, date: '2026-09-14' }]),
        WRITE.ofx1([{ ...PACKHORSE, id: '1' }]),
      ),
    ).toEqual(['n', 'n', 'n']);
  });

  test('the same payment into another account is kept, and flagged', async () => {
    const files = [WRITE.barclays([CAFE]), WRITE.barclays([{ ...CAFE, account: '55556666' }]), WRITE.starling([CAFE])];
    expect(await upload(...files, ...files)).toEqual(['n', '?', '?', '', '', '']);
  });

  test('another format with other words for the same day and amount is kept, and flagged', async () => {
    expect(await upload(WRITE.lloyds([CAFE]), WRITE.ofx1([{ ...CAFE, payer: 'BGC 123', reference: 'X' }]))).toEqual([
      'n',
      '?',
    ]);
  });

  test('another invoice of the same amount in another format is not taken for the first', async () => {
    const [one, two] = ['INV-4', 'INV-44'].map((reference) => ({ ...CAFE, reference }));
    expect(await upload(WRITE.lloyds([one]), WRITE.ofx1([two]))).toEqual(['n', '?']);
  });
});
