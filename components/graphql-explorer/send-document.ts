export interface Answer {
  /** One line on how it went, such as "HTTP 200 in 41 ms". */
  summary: string;
  text: string;
  /** This is set when the reply holds a new sign-in. */
  accessToken?: string;
}

/** Without a token, the browser's own sign-in is used. */
export async function sendDocument(query: string, variables: unknown, token: string): Promise<Answer> {
  const startedAt = performance.now();
  try {
    const response = await fetch('/api/graphql', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ query, variables }),
    });
    const reply = (await response.json()) as { errors?: unknown };
    const text = JSON.stringify(reply, null, 2);
    const ms = Math.round(performance.now() - startedAt);
    return {
      summary: `HTTP ${response.status} in ${ms} ms${reply.errors ? ', with errors' : ''}`,
      text,
      accessToken: /^ *"accessToken": "([^"]+)"/m.exec(text)?.[1],
    };
  } catch {
    return { summary: 'No reply came. Check your connection and the token. A mutation may still have run.', text: '' };
  }
}
