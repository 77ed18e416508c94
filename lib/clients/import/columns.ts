import { notInPounds } from '#lib/core/spreadsheets/currency-headings.ts';
import { headingKey } from '#lib/core/spreadsheets/headings.ts';
import type { TableSpec } from '#lib/core/spreadsheets/table-spec.ts';

const WHO = '(?:client|customer|business|company|account|trading|outlet|pub|venue)';
const DELIVERY = '(?:delivery|shipping|ship|sa)?';
const BILLING = '(?:billing|invoice|invoicing|bill|po)';
const LINE_1 = '(?:address(?:line)?1?|addr1?|street(?:address)?1?|line1)';
const LINE_2 = '(?:address(?:line)?2|addr2|street2|line2)';
const LINE_3 = '(?:address(?:line)?3|addr3|street3|line3)';
const TOWN = '(?:address)?(?:(?:post)?town|city|town(?:or)?city|citytown)';
const POSTCODE = '(?:address)?(?:post(?:al)?code|zip(?:code)?)';
const PHONE = '(?:(?:tele)?phone|tel)(?:number|no)?';

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

const NAME = whole(`name|${WHO}s?(?:name)?`);
// Accounts packages call a business a contact, and star the columns that they require.
const isName = (heading: string): boolean => NAME.test(headingKey(heading)) || /^\*\s*contact ?name$/i.test(heading);

const COLUMNS = {
  name: { label: 'Name of the business', heading: isName },
  'account code': {
    label: 'Account code',
    heading: whole(`${WHO}(?:code|ref(?:erence)?|number|no|id)|code|ref|ac(?:ref|no)?`),
  },
  contact: { label: 'Contact', heading: whole('(?:main|primary)?contact(?:name|person)?|landlord|licensee|manager') },
  email: { label: 'Email', heading: whole('(?:contact|main|primary)?email(?:address)?1?') },
  phone: { label: 'Phone', heading: whole(`(?:contact|main|primary)?${PHONE}1?|contact(?:number|no)`) },
  mobile: { label: 'Mobile', heading: whole('mob(?:ile)?(?:phone)?(?:number|no)?') },
  site: { label: 'Name of the site', heading: whole('(?:delivery)?(?:site|branch)(?:name)?') },
  address: { label: 'Address, or its first line', heading: whole(DELIVERY + LINE_1) },
  'address 2': { label: 'Address line 2', heading: whole(DELIVERY + LINE_2) },
  'address 3': { label: 'Address line 3', heading: whole(DELIVERY + LINE_3) },
  town: { label: 'Town', heading: whole(DELIVERY + TOWN) },
  postcode: { label: 'Postcode', heading: whole(DELIVERY + POSTCODE) },
  'site phone': { label: 'Phone at the site', heading: whole(`(?:site|delivery)${PHONE}`) },
  instructions: {
    label: 'Delivery instructions',
    heading: whole('(?:delivery)?instructions|(?:delivery|drivers?)notes?'),
  },
  'billing name': { label: 'Billing name', heading: whole(`${BILLING}(?:name|to)|legalname`) },
  'billing address': { label: 'Billing address, or its first line', heading: whole(BILLING + LINE_1) },
  'billing address 2': { label: 'Billing address line 2', heading: whole(BILLING + LINE_2) },
  'billing town': { label: 'Billing town', heading: whole(BILLING + TOWN) },
  'billing postcode': { label: 'Billing postcode', heading: whole(BILLING + POSTCODE) },
  'price list': { label: 'Price list', heading: whole('price(?:list|band|book|group)') },
  terms: { label: 'Payment terms', heading: whole('(?:payment|credit)?terms(?:days)?|creditdays') },
  'credit limit': { label: 'Credit limit', heading: /^(?:credit)?limit(?:gbp|eur|usd)?$/, unfit: notInPounds },
  licence: { label: 'Licence number', heading: whole('(?:premises)?licen[cs]e(?:number|no)?|awrs(?:urn|number|no)?') },
  notes: { label: 'Notes', heading: whole('notes?|comments?|memo') },
  'brewski id': { label: 'Id from an export', heading: whole('brewskiid') },
};

export type ClientColumn = keyof typeof COLUMNS;

export const CLIENT_TABLE: TableSpec<ClientColumn> = { kind: 'clients', columns: COLUMNS, enoughAlone: 'name' };
