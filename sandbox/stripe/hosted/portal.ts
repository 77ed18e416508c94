import { HOUR } from '#sandbox/clock.ts';
import { type Html, html } from '#sandbox/http/html.ts';
import { type Reply, seeOther } from '#sandbox/http/messages.ts';
import { badInput, type Route } from '#sandbox/http/router.ts';
import { linesFor } from '#sandbox/stripe/billing/invoice-lines.ts';
import { saveSubscription } from '#sandbox/stripe/billing/invoice-status.ts';
import type { PortalSession, Subscription } from '#sandbox/stripe/billing/objects.ts';
import { setToEnd } from '#sandbox/stripe/billing/subscription-lifecycle.ts';
import { existing } from '#sandbox/stripe/errors.ts';
import { formatMoney } from '#sandbox/stripe/money.ts';
import { perform } from '#sandbox/stripe/perform.ts';
import { emit } from '#sandbox/stripe/resources/events.ts';
import { saveNewCard } from '#sandbox/stripe/resources/payment-methods.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { deadLinkPage, HOSTED_PREFIX, page } from './page.ts';

const pathOf = (session: PortalSession): string => `${HOSTED_PREFIX}portal/${session.id}`;

function subscriptionOf(world: World, { customer }: PortalSession): Subscription | undefined {
  return world.subscriptions
    .find({ where: { customer } })
    .find(({ status }) => status === 'active' || status === 'trialing' || status === 'past_due');
}

function show(world: World, session: PortalSession): Reply {
  const where = { customer: session.customer };
  const subscription = subscriptionOf(world, session);
  const button = (action: string, label: string): Html =>
    html`<form method="post" action="${pathOf(session)}">
      <button name="action" value="${action}">${label}</button>
    </form>`;
  const plan =
    subscription &&
    linesFor(world, subscription.items.data)
      .map((line) => line.description)
      .join(', ');
  const cancelButton = subscription?.cancel_at
    ? button('resume', 'Renew subscription')
    : button('cancel', 'Cancel subscription');
  const cards = world.paymentMethods.find({ where }).map(({ card }) => `Visa ${card.last4}`);
  const invoices = world.invoices.find({ where, limit: 12 }).map(
    (invoice) =>
      html`<tr>
        <td><a href="${invoice.hosted_invoice_url ?? ''}">${invoice.number ?? ''}</a></td>
        <td>${invoice.status ?? ''}</td>
        <td>${formatMoney(invoice.total, invoice.currency)}</td>
      </tr>`,
  );
  return page(
    `Billing for ${existing(world.customers, session.customer).name ?? 'your business'}`,
    html`<p>${plan ?? 'No subscription'}${subscription?.cancel_at ? ', ending with this period' : ''}.</p>
      ${subscription && !subscription.schedule ? cancelButton : []}
      <p>Cards: ${cards.join(', ') || 'none'}.</p>
      ${button('add_card', 'Add a test card')}
      ${
        invoices.length > 0
          ? html`<table>
              <caption>
                Invoices
              </caption>
              ${invoices}
            </table>`
          : []
      }
      <a href="${session.return_url}">Go back</a>`,
  );
}

function act(world: World, session: PortalSession, action: string | null): Reply {
  const subscription = subscriptionOf(world, session);
  if (action === 'add_card') {
    const customer = existing(world.customers, session.customer);
    const settings = { default_payment_method: saveNewCard(world, customer.id).id };
    emit(world, 'customer.updated', world.customers.save({ ...customer, invoice_settings: settings }));
    if (subscription && world.portalClearsSubscriptionCard.get())
      saveSubscription(world, { ...subscription, default_payment_method: null });
  } else if (subscription && !subscription.schedule && (action === 'cancel' || action === 'resume')) {
    setToEnd(world, subscription, action === 'cancel', { withFlag: false });
  } else {
    throw badInput('The portal cannot do that now.');
  }
  return seeOther(pathOf(session));
}

export function portalPageRoutes(world: World): Route[] {
  const inSession = (id: string, serve: (session: PortalSession) => Reply): Reply =>
    perform(world, () => {
      const session = world.portalSessions.get(id);
      return session && session.created + HOUR > world.clock.now() ? serve(session) : deadLinkPage();
    });
  return [
    {
      pattern: `GET ${HOSTED_PREFIX}portal/:id`,
      handle: (_request, id) => inSession(id, (session) => show(world, session)),
    },
    {
      pattern: `POST ${HOSTED_PREFIX}portal/:id`,
      handle: ({ body }, id) =>
        inSession(id, (session) => act(world, session, new URLSearchParams(body).get('action'))),
    },
  ];
}
