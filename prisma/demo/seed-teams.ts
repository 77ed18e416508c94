import { DEMO_ACCOUNTS, DEMO_PASSWORD } from '#lib/accounts/demo-accounts.ts';
import { hashPassword } from '#lib/accounts/passwords.ts';
import { SUPPORT_TEAM } from '#lib/accounts/roles.ts';
import { DEFAULT_CONTAINERS } from '#lib/catalog/containers.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { fold, slugify } from '#lib/core/text.ts';
import type { Prisma, Team } from '#prisma/client/client.ts';
import type { MemberRole } from '#prisma/client/enums.ts';
import { BREWERIES, type DemoBrewery } from './breweries.ts';
import { BUYERS } from './buyers.ts';
import { DAYS_ON_SALE, KEG_COUPLERS, traitsOf } from './cellar-details.ts';

const FORMATS = [
  { containerType: 'keg', packSize: 1, code: 'K30' },
  { containerType: 'cask', packSize: 1, code: 'C9' },
  { containerType: 'can', packSize: 24, code: 'CAN24' },
  { containerType: 'bottle', packSize: 12, code: 'BTL12' },
] as const;

const staff = (...members: [email: string, role: MemberRole][]): Prisma.MembershipCreateNestedManyWithoutTeamInput => ({
  create: members.map(([email, role]) => ({ role, user: { connect: { email } } })),
});

async function createBeers(tx: Transaction, team: Team, { beers }: DemoBrewery): Promise<void> {
  const containers = await tx.container.findMany({ where: { teamId: team.id } });
  for (const [
    index,
    [name, style, targetAbv, colour, prices, tastingNotes, allergens = ['gluten']],
  ] of beers.entries()) {
    const variants = FORMATS.map(({ containerType, packSize, code }, format) => ({
      containerId: containers.find((container) => container.containerType === containerType)?.id ?? '',
      packSize,
      priceMinor: (prices[format] ?? 0) * 100,
      stock: 24 + ((index * 7 + format * 11) % 30),
      sku: `${slugify(name).replaceAll('-', '').slice(0, 6).toUpperCase()}-${code}`,
    }));
    const daysOld = 200 - index * 17 - name.length;
    await tx.beer.create({
      data: {
        ...{ name, style, targetAbv, colour, tastingNotes, allergens },
        ...traitsOf(name, style, allergens),
        sortName: fold(name),
        teamId: team.id,
        showPublic: true,
        createdAt: fromNow(-daysOld * DAY),
        onSaleAt: fromNow(-(DAYS_ON_SALE[name] ?? daysOld) * DAY),
        variants: { createMany: { data: variants.filter((variant) => variant.priceMinor > 0) } },
      },
    });
  }
}

async function createBrewery(tx: Transaction, brewery: DemoBrewery, index: number): Promise<void> {
  const { slug, name, colour, description, terms, deposits } = brewery;
  const [addressLine1, city, postcode] = brewery.address;
  const readOnly: [string, MemberRole][] = slug === 'lantern' ? [['member@lantern.example', 'member']] : [];
  const team = await tx.team.create({
    data: {
      ...{ slug, name, colour, description, addressLine1, city, postcode, ...terms, ...deposits },
      contactEmail: `orders@${slug}.example`,
      phone: `01632 96010${index}`,
      vatNumber: `GB00000010${index}`,
      awrsNumber: `XXAW0000000010${index}`,
      termsConfirmed: true,
      depositVatChosen: Boolean(deposits),
      memberships: staff([`owner@${slug}.example`, 'owner'], ...readOnly),
      containers: { createMany: { data: [...DEFAULT_CONTAINERS] } },
    },
  });
  await tx.container.updateMany({
    where: { teamId: team.id, containerType: 'keg' },
    data: { coupler: KEG_COUPLERS[slug] ?? 'sankey' },
  });
  await createBeers(tx, team, brewery);
}

/** Everyone and everything that needs no outside service, all or nothing. */
export async function seedTeams(): Promise<void> {
  if (await db().team.count({ where: { role: 'su' } })) return;
  const passwordHash = await hashPassword(DEMO_PASSWORD);
  const owners = BREWERIES.map(({ slug, owner }) => ({ email: `owner@${slug}.example`, name: owner }));
  await transaction(async (tx) => {
    await tx.user.createMany({
      data: [...DEMO_ACCOUNTS, ...owners, ...BUYERS].map(({ email, name }) => ({ email, name, passwordHash })),
      skipDuplicates: true,
    });
    await tx.team.create({
      data: {
        slug: 'platform',
        name: 'Brewski Platform',
        role: 'su',
        colour: '#2E2A27',
        memberships: staff(['admin@platform.example', 'owner']),
      },
    });
    await tx.team.create({
      data: {
        ...SUPPORT_TEAM,
        slug: slugify(SUPPORT_TEAM.name),
        memberships: staff(['support@platform.example', 'member']),
      },
    });
    for (const [index, brewery] of BREWERIES.entries()) await createBrewery(tx, brewery, index);
  });
}
