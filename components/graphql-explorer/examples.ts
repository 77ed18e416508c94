export interface Example {
  slug: string;
  title: string;
  /** Backticks mark code. */
  text: string;
  query: string;
  variables: Record<string, unknown>;
}

interface Known {
  /** The reader's own team, if they are signed in. */
  teamId?: string;
  isDemo: boolean;
}

const OUTCOME = 'success\n    code\n    message';

export function examplesFor({ teamId = '', isDemo }: Known): [Example, ...Example[]] {
  return [
    {
      slug: 'shop',
      title: 'Search the shop',
      text: 'This needs no token. A query is named as its REST operation, takes the same inputs, and gives the same reply.',
      query: `query Kegs($search: String) {
  listShopBeers(search: $search, format: keg, pageSize: 3) {
    total
    results {
      name
      team { name }
      variants { id format priceMinor available }
    }
  }
}`,
      variables: { search: 'pale' },
    },
    {
      slug: 'groups',
      title: 'A group’s members’ beers',
      text: '`beers` is a link, which REST would need a request for each member to follow.',
      query: `query Groups {
  listShopGroups(pageSize: 2) {
    results {
      name
      members {
        name
        beers(inStock: true, pageSize: 2) {
          total
          results { name targetAbv }
        }
      }
    }
  }
}`,
      variables: {},
    },
    {
      slug: 'sign-in',
      title: 'Sign in',
      text: 'A mutation that is refused still answers, with `success: false`. Try a wrong password.',
      query: `mutation SignIn($email: String!, $password: String!) {
  logIn(email: $email, password: $password) {
    ${OUTCOME}
    result { accessToken }
  }
}`,
      variables: isDemo ? { email: 'owner@lantern.example', password: 'brewski-demo' } : { email: '', password: '' },
    },
    {
      slug: 'me',
      title: 'Find your team’s id',
      text: 'A brewery is a team, and most of its operations take `teamId`.',
      query: `query Me {
  getMe {
    user { name }
    teams { id name role }
  }
}`,
      variables: {},
    },
    {
      slug: 'orders',
      title: 'Orders to accept, with clients and stock',
      text: '`client` and `variant` are links. They are null for anyone but the brewery’s own staff.',
      query: `query ToAccept($teamId: ID!) {
  listOrders(teamId: $teamId, status: review) {
    total
    results {
      id
      number
      totalMinor
      client { name spendMinor }
      lines {
        quantity
        beerName
        variant { format available }
      }
    }
  }
}`,
      variables: { teamId },
    },
    {
      slug: 'clients',
      title: 'Best clients, and their invoices',
      text: 'A link with many records is a page, as a list is.',
      query: `query BestClients($teamId: ID!) {
  listClients(teamId: $teamId, sort: spend, pageSize: 3) {
    results {
      name
      orders(status: paid, pageSize: 2) {
        total
        results {
          number
          documents { number totalMinor url }
        }
      }
    }
  }
}`,
      variables: { teamId },
    },
    {
      slug: 'basket',
      title: 'Fill a basket',
      text: 'Take `variantId` from the shop’s example. `createCheckout`, `createPaymentIntent` and `syncCheckout` come next.',
      query: `mutation Add($variantId: ID!) {
  setCartItem(variantId: $variantId, quantity: 1) {
    ${OUTCOME}
    issues { path message }
    result {
      cart { id totalMinor }
    }
  }
}`,
      variables: { variantId: '' },
    },
    {
      slug: 'accept',
      title: 'Accept an order',
      text: 'This takes the buyer’s money. Take `orderId` from the orders to accept.',
      query: `mutation Accept($orderId: ID!) {
  acceptOrder(orderId: $orderId) {
    ${OUTCOME}
    result {
      order {
        status
        payment { capturedMinor }
        documents { number url }
      }
    }
  }
}`,
      variables: { orderId: '' },
    },
    {
      slug: 'refund',
      title: 'Refund £10',
      text: 'REST’s `Idempotency-Key` header is an argument here. Run it twice with one key, and there is one refund.',
      query: `mutation Refund($orderId: ID!, $key: String!) {
  refundOrder(orderId: $orderId, amountMinor: 1000, idempotencyKey: $key) {
    ${OUTCOME}
    result {
      refund { id status }
    }
  }
}`,
      variables: { orderId: '', key: 'first-refund' },
    },
  ];
}
