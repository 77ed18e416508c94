import type { Transaction } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma, type Order, type User } from '#prisma/client/client.ts';

const { sql } = Prisma;

/** The person to write to. */
export interface Contact {
  name: string;
  /** With none, nothing is sent. */
  email: string | null;
  /** Only then is a link to the shop of any use to them. */
  canSignIn: boolean;
}

const firstLogin = (column: 'name' | 'email'): Prisma.Sql => sql`(
  SELECT u.${Prisma.raw(column)} FROM "ClientLogin" l JOIN "User" u ON u.id = l."userId"
  WHERE l."clientId" = c.id ORDER BY l."createdAt", l."userId" LIMIT 1
)`;

/**
 * These give the email and contact name of `"Client" c`: what the brewery entered, or else those of its first login as
 * they are now. Either may be null.
 */
export const CLIENT_EMAIL = sql`coalesce(c.email, ${firstLogin('email')})`;
export const CLIENT_CONTACT_NAME = sql`coalesce(c."contactName", ${firstLogin('name')})`;

const CONTACT_FIELDS = selectList<Contact>({
  name: sql`coalesce(${CLIENT_CONTACT_NAME}, c.name)`,
  email: CLIENT_EMAIL,
  canSignIn: sql`EXISTS (
    SELECT FROM "ClientLogin" l JOIN "User" u ON u.id = l."userId"
    WHERE l."clientId" = c.id AND u.email = coalesce(c.email, u.email)
  )`,
});

/** Says whom to write to about a client's account. */
export async function clientContact(tx: Transaction, clientId: string): Promise<Contact> {
  const [contact] = await tx.$queryRaw<
    [Contact]
  >`SELECT ${CONTACT_FIELDS} FROM "Client" c WHERE c.id = ${clientId}::uuid`;
  return contact;
}

type Parties = Pick<Order, 'clientId' | 'businessName'> & {
  buyer: Pick<User, 'id' | 'name' | 'email'> | null;
  payment: object | null;
};

/**
 * Says whom an order's emails go to. That is whoever placed it in the shop, for as long as they may see it, and
 * otherwise the client's own contact.
 */
export async function orderContact(tx: Transaction, order: Parties): Promise<Contact> {
  const { buyer, clientId, payment, businessName } = order;
  if (buyer && (payment || !clientId || (await tx.clientLogin.count({ where: { clientId, userId: buyer.id } })))) {
    return { name: buyer.name, email: buyer.email, canSignIn: true };
  }
  return clientId ? clientContact(tx, clientId) : { name: businessName, email: null, canSignIn: false };
}

/**
 * Builds the `buyer` of `"Order" o` as the API shows it. An order that staff entered has none, so the client's contact
 * stands in, under the client's id.
 */
export const ORDER_BUYER = sql`CASE WHEN o."buyerId" IS NOT NULL THEN (
  SELECT json_build_object('id', u.id, 'name', u.name, 'email', u.email) FROM "User" u WHERE u.id = o."buyerId"
) ELSE (
  SELECT json_build_object('id', c.id, 'name', coalesce(${CLIENT_CONTACT_NAME}, c.name), 'email', coalesce(${CLIENT_EMAIL}, ''))
  FROM "Client" c WHERE c.id = o."clientId"
) END`;
