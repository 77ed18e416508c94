import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { csvReply, localTime, pounds, type CsvColumns } from '#lib/core/spreadsheets/csv-reply.ts';
import { MAIN_SITE_FIRST } from '#lib/orders/client/sites.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { termsInWords, termsOf } from '#lib/receivables/terms.ts';
import type { Client, ClientSite } from '#prisma/client/client.ts';
import { clientQuery, findClients, type FoundClient } from './find-clients.ts';

interface Row {
  record: Client;
  client: FoundClient;
  site?: ClientSite;
  /** A client's figures are on its first row alone, so that a column adds up. */
  figures?: FoundClient;
}

const addressOf = ({ site }: Row): Address | undefined => site?.address as Address | undefined;

const columns = (timeZone: string): CsvColumns<Row> => ({
  name: ({ client }) => client.name,
  'account code': ({ client }) => client.accountCode,
  contact: ({ client }) => client.contactName,
  email: ({ client }) => client.email,
  phone: ({ record }) => record.phone,
  site: ({ site }) => site?.label,
  address: (row) => addressOf(row)?.line1,
  'address 2': (row) => addressOf(row)?.line2,
  town: (row) => addressOf(row)?.city,
  postcode: (row) => addressOf(row)?.postcode,
  'site phone': ({ site }) => site?.phone,
  instructions: ({ site }) => site?.instructions,
  'billing name': ({ client }) => client.billingName,
  'billing address': ({ client }) => client.billingAddress?.line1,
  'billing address 2': ({ client }) => client.billingAddress?.line2,
  'billing town': ({ client }) => client.billingAddress?.city,
  'billing postcode': ({ client }) => client.billingAddress?.postcode,
  'price list': ({ client }) => client.priceList?.name,
  terms: ({ record }) => termsInWords(termsOf(record.termsKind, record.termsDays)),
  'credit limit': ({ record }) => (record.creditLimitMinor === null ? null : pounds(record.creditLimitMinor)),
  licence: ({ record }) => record.licenceNumber,
  'licence checked on': ({ record }) => record.licenceCheckedOn,
  'licence checked by': ({ record }) => record.licenceCheckedBy,
  notes: ({ record }) => record.notes,
  logins: ({ figures }) => figures?.loginCount,
  orders: ({ figures }) => figures?.orderCount,
  spend: ({ figures }) => figures && pounds(figures.spendMinor),
  'last order': ({ record }) => localTime(record.lastOrderAt, timeZone),
  archived: ({ record }) => localTime(record.archivedAt, timeZone),
  'brewski id': ({ client }) => client.id,
});

/** Gives a row for each site of the next `take` clients. */
async function rowsAfter(team: ActorTeam, last: Client | undefined, take: number): Promise<Row[]> {
  const after = last && { OR: [{ sortName: { gt: last.sortName } }, { sortName: last.sortName, id: { gt: last.id } }] };
  const records = await db().client.findMany({
    where: { teamId: team.id, ...after },
    include: { sites: { orderBy: MAIN_SITE_FIRST } },
    orderBy: [{ sortName: 'asc' }, { id: 'asc' }],
    take,
  });
  const clientIds = records.map((record) => record.id);
  const { results } = await findClients(team, { ...clientQuery.parse({}), clientIds, pageSize: take });
  const found = new Map(results.map((client) => [client.id, client]));
  const rows = records.flatMap((record) => {
    const client = found.get(record.id);
    if (!client) return [];
    const [site, ...others] = record.sites;
    return [{ record, client, site, figures: client }, ...others.map((other) => ({ record, client, site: other }))];
  });
  // A short batch would end the file, so one that lost a client to a merge is read again.
  return found.size < records.length ? rowsAfter(team, last, take) : rows;
}

export const exportClients = defineOperation({
  route: 'GET /clients/export',
  summary: "Download a brewery's clients as CSV",
  description: 'A row for each site, ordered by name, with archived clients too. The import reads the same columns.',
  access: teamMember,
  rateLimit: [RATES.exports],
  input: z.object({ teamId: id }),
  output: rawReply('text/csv'),
  run: ({ team }) =>
    csvReply<Row>({
      name: [team.slug, 'clients'],
      columns: columns(team.timeZone),
      fetchRows: (last, take) => rowsAfter(team, last?.record, take),
    }),
});
