import { type Html, html } from '#sandbox/http/html.ts';
import type { Route } from '#sandbox/http/router.ts';
import type { Invoice } from '#sandbox/stripe/billing/objects.ts';
import { formatMoney } from '#sandbox/stripe/money.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { deadLinkPage, HOSTED_PREFIX, page } from './page.ts';

export function invoiceTable(invoice: Invoice): Html {
  const { lines, total, currency, total_discount_amounts: discounts, total_taxes: taxes = [] } = invoice;
  const row = (label: string, amount: number): Html =>
    html`<tr>
      <td>${label}</td>
      <td>${formatMoney(amount, currency)}</td>
    </tr>`;
  return html`<table>
    ${lines.data.map((line) => row(line.description ?? '', line.amount))}
    ${discounts.map(({ amount }) => row('Discount', -amount))}
    ${taxes.map((tax) => row(tax.tax_behavior === 'inclusive' ? 'Includes VAT of' : 'VAT', tax.amount))}
    <tr>
      <th>Total</th>
      <th>${formatMoney(total, currency)}</th>
    </tr>
  </table>`;
}

export function invoicePageRoutes(world: World): Route[] {
  return [
    {
      pattern: `GET ${HOSTED_PREFIX}invoice/:id`,
      handle(_request, id) {
        const invoice = world.invoices.get(id);
        if (!invoice) return deadLinkPage();
        return page(
          `Invoice ${invoice.number}`,
          html`<p>This invoice is ${invoice.status ?? ''}.</p>
            ${invoiceTable(invoice)}`,
        );
      },
    },
  ];
}
