/** Invites an email to order for a client, and gives the token from its link. */
export async function invite(brewery, clientId: string, email: string) {
  const { url } = await brewery.api.inviteClient({ clientId, email });
  return new URL(url).searchParams.get('token');
}

export async function joinClient(brewery, clientId: string, user) {
  await user.api.acceptClientInvitation({ token: await invite(brewery, clientId, user.email) });
}
