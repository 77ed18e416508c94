import { letterheadOf } from '#lib/accounts/letterhead.ts';
import { replyAddressOf } from '#lib/accounts/reply-address.ts';
import type { Transaction } from '#lib/core/db.ts';
import { withoutLinks } from '#lib/core/text.ts';
import { clientContact, type Contact } from '#lib/orders/client/contact.ts';
import { bankDetailsOf } from '#lib/receivables/bank-details.ts';
import type { Client, Team } from '#prisma/client/client.ts';
import type { Sender } from './sender.ts';

/** A brewery that Stripe has not checked cannot put a link in an email by way of a name. */
const nameFrom = (team: Team, name: string): string => (team.takesPayments ? name : withoutLinks(name));

export async function senderOf(tx: Transaction, team: Team): Promise<Sender> {
  const bank = bankDetailsOf(team);
  return {
    ...letterheadOf(team),
    name: nameFrom(team, team.name),
    phone: team.phone && nameFrom(team, team.phone),
    replyAddress: (await replyAddressOf(tx, team))?.address ?? null,
    bank: bank && { ...bank, accountName: nameFrom(team, bank.accountName) },
  };
}

export interface Parties {
  team: Team;
  sender: Sender;
  client: Client;
  contact: Contact;
}

export async function partiesOf(tx: Transaction, client: Client): Promise<Parties> {
  const team = await tx.team.findUniqueOrThrow({ where: { id: client.teamId } });
  const contact = await clientContact(tx, client.id);
  return {
    team,
    sender: await senderOf(tx, team),
    client: { ...client, name: nameFrom(team, client.name) },
    contact: { ...contact, name: nameFrom(team, contact.name) },
  };
}
