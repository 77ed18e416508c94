'use client';

import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { ApolloProvider } from '@apollo/client/react';
import { useState, type ReactNode } from 'react';

/** Put this around the screen that uses Apollo's hooks, and not in a layout, so that no other page loads the library. */
export function GraphqlProvider({ children }: { children: ReactNode }): ReactNode {
  // The cache lasts only as long as the screen, so nothing is left in it for the next person to sign in.
  const [client] = useState(
    () => new ApolloClient({ link: new HttpLink({ uri: '/api/graphql' }), cache: new InMemoryCache() }),
  );
  return <ApolloProvider client={client}>{children}</ApolloProvider>;
}
