// Writes the same transactions in each bank's layout. Every name and number is invented.

export const PACKHORSE = { date: '2026-09-03', minor: 123_450, payer: 'THE PACKHORSE', reference: 'INV-00042' };
export const MALT = { date: '2026-09-04', minor: -98_765, payer: 'SECRET MALTINGS', reference: 'PALE MALT' };
export const CAFE = { date: '2026-09-07', minor: 10_000, payer: 'CAFÉ & TAP', reference: 'KEGS' };
export const WEEK = [PACKHORSE, MALT, CAFE];

const pounds = (minor) => (minor / 100).toFixed(2);
const moneyIn = ({ minor }) => (minor > 0 ? pounds(minor) : '');
const moneyOut = ({ minor }) => (minor < 0 ? pounds(-minor) : '');
const british = ({ date }) => date.split('-').reverse().join('/');
const named = ({ date }) => new Date(date).toUTCString().slice(5, 16);
const idOf = (one) => one.id ?? `${one.date}${one.minor}${one.reference}`.replace(/\W/g, '');
const escaped = (text) => text.replaceAll('&', '&amp;');
const table = (heading, row) => (list) => [...heading, ...list.map(row), ''].join('\r\n');

const ofxFields = (one) => [
  ['TRNTYPE', one.minor > 0 ? 'CREDIT' : 'DEBIT'],
  ['DTPOSTED', `${one.date.replaceAll('-', '')}120000[+1:BST]`],
  ['TRNAMT', pounds(one.minor)],
  ['FITID', `F${idOf(one)}`],
  ['NAME', escaped(one.payer)],
  ['MEMO', escaped(one.reference)],
];

function ofx(header, element) {
  return (list, { account = '30009911112222', currency = 'GBP' } = {}) =>
    [
      header,
      '<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS>',
      element(['CURDEF', currency]),
      `<BANKACCTFROM>${element(['ACCTID', account])}</BANKACCTFROM><BANKTRANLIST>`,
      ...list.map((one) => `<STMTTRN>\n${ofxFields(one).map(element).join('\n')}\n</STMTTRN>`),
      '</BANKTRANLIST></STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>\n',
    ].join('\n');
}

export const WRITE = {
  starling: table(
    [
      'Date,Counter Party,Reference,Type,Amount (GBP),Balance (GBP),Spending Category,Notes',
      ',Opening Balance,,,500.00,500.00,,',
    ],
    (one) => `${british(one)},${one.payer},${one.reference},FASTER PAYMENT,${pounds(one.minor)},900.00,INCOME,`,
  ),
  monzo: table(
    [
      'Transaction ID,Date,Time,Type,Name,Emoji,Category,Amount,Currency,Local amount,Local currency,Notes and #tags,Address,Receipt,Description,Category split,Money Out,Money In',
    ],
    (one) =>
      `tx_${idOf(one)},${british(one)},09:30:00,${one.type ?? 'Faster payment'},${one.payer},🍺,Income,${pounds(one.minor)},GBP,1.00,EUR,${one.reference},,,${one.reference},,${one.minor < 0 ? pounds(one.minor) : ''},${moneyIn(one)}`,
  ),
  tide: table(
    [
      'Date,Transaction ID,Transaction description,Reference,From,To,Paid in,Paid out,Category name,Transaction type,Status,Initiated by',
    ],
    (one) =>
      [
        `${one.date} 09:30:00`,
        `T${idOf(one)}`,
        one.payer,
        one.reference,
        one.payer,
        '',
        moneyIn(one),
        moneyOut(one),
        'Sales',
        'FasterPaymentIn',
        one.status ?? 'Cleared',
        '',
      ]
        .map((cell) => `"${cell}"`)
        .join(','),
  ),
  barclays: table(
    ['Number,Date,Account,Amount,Subcategory,Memo'],
    (one) =>
      `,${british(one)},30-00-99 ${one.account ?? '11112222'},${pounds(one.minor)},DIRECTDEP,${one.payer.padEnd(22)}\t${one.reference}`,
  ),
  lloyds: table(
    [
      'Transaction Date,Transaction Type,Sort Code,Account Number,Transaction Description,Debit Amount,Credit Amount,Balance,',
    ],
    (one) =>
      `${british(one)},FPI,'30-00-99,11112222,${one.payer} ${one.reference},${moneyOut(one)},${moneyIn(one).replace('.00', '')},900`,
  ),
  natwest: table(
    ['', 'Date, Type, Description, Value, Balance, Account Name, Account Number', ''],
    (one) =>
      `${named(one)},BAC,"'${one.payer} , ${one.reference}",${pounds(one.minor)},900.00,"'BREWERY","'300099-11112222",`,
  ),
  hsbc: table(
    [],
    (one) =>
      `${british(one)},${one.payer} ${one.reference},"${(one.minor / 100).toLocaleString('en-GB', { minimumFractionDigits: 2 })}"`,
  ),
  hsbcBusiness: table(
    ['Date,Type,Description,Paid Out,Paid In,Balance'],
    (one) => `${british(one)},CR,${one.payer} ${one.reference},${moneyOut(one)},${moneyIn(one)},900.00`,
  ),
  ofx1: ofx('OFXHEADER:100\nDATA:OFXSGML\nVERSION:102\nCHARSET:1252\n', ([tag, value]) => `<${tag}>${value}`),
  ofx2: ofx(
    '<?xml version="1.0"?>\n<?OFX OFXHEADER="200" VERSION="211"?>',
    ([tag, value]) => `<${tag}>${value}</${tag}>`,
  ),
};

export const fileOf = (content, name = 'statement.csv') => new File([content], name);
