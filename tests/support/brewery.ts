/** Sets up a brewery through the API. It charges 20% VAT, and has no minimum or delivery charge unless `settings` say so. */
export async function openBrewery(api, standIn, { name = 'Test Brewery', onboarded = true, ...settings } = {}) {
  const { team } = await api.createTeam({ name });
  const teamId = team.id;
  await api.updateSettings({ teamId, ...settings });
  const containers = (await api.listContainers({ teamId })).results;
  const accountId = onboarded ? (await api.createConnectAccount({ teamId })).accountId : null;
  if (accountId) {
    await standIn.control(`accounts/${accountId}/onboard`);
    await api.syncConnectAccount({ teamId });
  }

  /** Publishes a beer in one format. */
  async function listBeer({ priceMinor = 10_000, stock = 10, containerType = 'keg', packSize = 1, ...fields } = {}) {
    const { beer } = await api.createBeer({ teamId, name: 'Test Pale', showPublic: true, ...fields });
    const containerId = containers.find((container) => container.containerType === containerType).id;
    const { variant } = await api.createVariant({ beerId: beer.id, containerId, priceMinor, stock, packSize });
    return { beer, variant };
  }

  return { team, teamId, accountId, containers, listBeer };
}
