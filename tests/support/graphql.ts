/** Posts one request, or a batch, and gives the reply's JSON with its HTTP status. */
export async function postGraphql(app, body, headers = {}) {
  const response = await fetch(`${app.url}/api/graphql`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return Object.assign(await response.json(), { status: response.status, headers: response.headers });
}

export const bearer = (token?: string) => (token ? { Authorization: `Bearer ${token}` } : {});

/** Sends documents as a visitor, or with an access token. */
export const graphqlAs = (app, token?: string) => (query: string, variables?: object) =>
  postGraphql(app, { query, variables }, bearer(token));
