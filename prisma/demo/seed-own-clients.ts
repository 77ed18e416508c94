import { addClientContact } from '#lib/clients/contacts.ts';
import { importClients } from '#lib/clients/import/import-clients.ts';
import { recordLicenceCheck } from '#lib/clients/check-licence.ts';
import { inviteClient } from '#lib/clients/logins/invite-clients.ts';
import { db } from '#lib/core/db.ts';
import { ownerOf } from './act-as.ts';

const HEADINGS = 'account code,name,contact,phone,email,site,address,instructions,billing name,billing address';

/** The customers who order by phone, and have no login. */
const LISTS = {
  lantern: `
FELL01,Fellside Inns,Sam Dhillon,01632 960310,buying@fellsideinns.example,The Drovers,"12 Highgate, Kendal, LA9 4SX",Yard gate on the left. Before 10.,Fellside Inns Ltd,"Unit 3, Shap Road, Kendal, LA9 6NZ"
FELL01,,,,,The Woolpack,"3 Market Place, Settle, BD24 9EJ",No deliveries on market day.,,
FELL01,,,,,The Ferry Boat,"21 The Promenade, Arnside, LA5 0HA",,,
BAY01,The Bay Horse,Jo Whittle,01632 960311,jo@bayhorse.example,,"8 Main Street, Garstang, PR3 1PA",Drop is in the car park. Ring ten minutes before.,,
CRI01,Lune Valley Cricket Club,Derek Postlethwaite,01632 960312,,,"The Pavilion, Hornby, LA2 8JR",The key is with the groundsman.,,
MOR01,The Mortar & Pestle,Wen Li,01632 960313,wen@mortarandpestle.example,,"45 Church Street, Lancaster, LA1 1ET",,,`,
  'tarn-hollow': `
,The Slaters Arms,Moira Tyson,01632 960320,moira@slatersarms.example,,"2 Yewdale Road, Coniston, LA21 8DU",Cellar is down the outside steps.,,
,Beckside Hotel,Tomasz Wolski,01632 960321,bar@beckside.example,,"Rydal Road, Ambleside, LA22 9AN",,,`,
  'copper-quay': `
,The Lugger,Jenna Trewin,01632 960330,jenna@lugger.example,,"5 The Quay, Falmouth, TR11 3HH",No vans on the quay after 11.,,`,
  'swallow-hole': `
,The Miners Rest,Alf Harker,01632 960340,,,"1 Silver Street, Reeth, DL11 6SP",,,`,
};

async function seedHeadOffice(): Promise<void> {
  const act = await ownerOf('lantern');
  const where = { team: { slug: 'lantern' }, accountCode: 'FELL01' };
  const { id: clientId, licenceCheckedOn } = await db().client.findFirstOrThrow({ where });
  if (licenceCheckedOn) return;
  await act(recordLicenceCheck, { clientId, licenceNumber: 'PL(A)0417' });
  const accounts = { role: 'Accounts', email: 'accounts@fellsideinns.example', phone: '01632 960319' };
  await act(addClientContact, { clientId, name: 'Maureen Airey', ...accounts });
  await act(inviteClient, { clientId });
}

export async function seedOwnClients(): Promise<void> {
  for (const [slug, rows] of Object.entries(LISTS)) {
    const { id: teamId } = await db().team.findUniqueOrThrow({ where: { slug } });
    const act = await ownerOf(slug);
    await act(importClients, { teamId, file: new File([HEADINGS, rows], 'clients.csv') });
  }
  await seedHeadOffice();
}
