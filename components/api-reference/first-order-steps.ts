interface Step {
  title: string;
  text: string;
  /** This is left out where the step cannot be done from a shell. */
  command?: string;
}

function confirmCard(origin: string, isStandIn: boolean): Pick<Step, 'text' | 'command'> {
  const held = 'The money is held, not yet taken.';
  if (!isStandIn) {
    return {
      text: `Confirm \`clientSecret\` in a browser with Stripe.js, using the publishable key from \`GET /public/payment-setup\`. ${held}`,
    };
  }
  return {
    text: `With real keys, a browser confirms \`clientSecret\` with Stripe.js. In the demo this address does it, and \`pm_card_visa_chargeDeclined\` is declined. ${held}`,
    command: String.raw`curl -s ${origin}/stand-in/stripe/confirm \
  --json '{"clientSecret": "'$SECRET'", "paymentMethod": "pm_card_visa"}' |
  jq .status # "requires_capture"`,
  };
}

/**
 * Returns the commands that take one order from basket to refund in one shell. docs/api.md repeats those for the demo.
 */
export function firstOrderSteps(origin: string, demo: { hasAccounts: boolean; isStandIn: boolean }): Step[] {
  const [brewery, email, password] = demo.hasAccounts
    ? ['lantern', 'owner@lantern.example', 'brewski-demo']
    : ['BREWERY_SLUG', 'OWNER_EMAIL', 'OWNER_PASSWORD'];
  const [buyerEmail, buyerPassword] = demo.hasAccounts
    ? ["you'$RANDOM'@example.com", 'a long password']
    : ['YOUR_EMAIL', 'YOUR_PASSWORD'];
  return [
    {
      title: 'Register as a buyer',
      text: 'Any user may buy, without confirming their email. An API token may not. The access token lasts an hour.',
      command: String.raw`API=${origin}/api
BUYER="Authorization: Bearer $(curl -s $API/auth/register --json '{
  "email": "${buyerEmail}",
  "password": "${buyerPassword}",
  "name": "Sam"
}' | jq -r .accessToken)"`,
    },
    {
      title: 'Find a keg',
      text: 'What you buy is a variant: one beer in one format. Its price is in pence, before VAT.',
      command: String.raw`KEG=$(curl -s "$API/public/beers?brewery=${brewery}&format=keg&inStock=true" |
  jq -r '[.results[].variants[] |
    select(.containerType == "keg" and .available > 0)][0].id')`,
    },
    {
      title: 'Fill the basket',
      text: "Send your token, or the line goes into a guest's basket, which only its cookie can reach. `cart.problem` says what would stop a checkout, such as a minimum order.",
      command: String.raw`CART=$(curl -s $API/public/marketplace/cart/items -H "$BUYER" \
  --json '{"variantId": "'$KEG'", "quantity": 1}' | jq -r .cart.id)`,
    },
    {
      title: 'Check out',
      text: 'This makes one `pending` order for each brewery in the basket, and sets their stock aside for 30 minutes.',
      command: String.raw`CHECKOUT=$(curl -s $API/checkouts -H "$BUYER" --json '{
  "cartId": "'$CART'",
  "businessName": "The Packhorse",
  "deliveryAddress": {
    "line1": "12 Market Street", "city": "Lancaster", "postcode": "LA1 1HS"
  }
}' | jq -r .checkout.id)`,
    },
    {
      title: 'Ask for the payment',
      text: 'Each order has its own. With several breweries, repeat this step and the next until the answer is 409.',
      command: String.raw`SECRET=$(curl -s $API/stripe/payment-intents -H "$BUYER" \
  --json '{"cartId": "'$CART'"}' | jq -r .clientSecret)`,
    },
    { title: 'Confirm the card', ...confirmCard(origin, demo.isStandIn) },
    {
      title: 'See the order placed',
      text: 'This reads the hold from Stripe without waiting for its webhook. The order is now in `review`, until its `acceptBy`.',
      command: String.raw`ORDER=$(curl -s -X POST $API/checkouts/$CHECKOUT/sync -H "$BUYER" |
  jq -r '.checkout.orders[0].id')`,
    },
    {
      title: 'Accept it, as the brewery',
      text: 'This takes the money, less the fee. A program would use an `admin` API token, and find what is waiting with `GET /orders?teamId=…&status=review`.',
      command: String.raw`OWNER="Authorization: Bearer $(curl -s $API/auth/login \
  --json '{"email": "${email}", "password": "${password}"}' |
  jq -r .accessToken)"
curl -s -X POST $API/orders/$ORDER/accept -H "$OWNER" |
  jq .order.status # "paid"`,
    },
    {
      title: 'Refund £10',
      text: 'The key is any text of your own, and a retry with the same one cannot refund twice. `{"whole": true}` refunds all that is left.',
      command: String.raw`curl -s $API/orders/$ORDER/refunds -H "$OWNER" \
  -H "Idempotency-Key: first-refund" --json '{"amountMinor": 1000}' |
  jq .order.payment.refundedMinor # 1000`,
    },
  ];
}
