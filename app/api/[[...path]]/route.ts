// A URL that no other file answers gets the API's JSON 404, and not the site's page.
import { unknownRoute } from '#lib/api/handler.ts';

export {
  unknownRoute as DELETE,
  unknownRoute as GET,
  unknownRoute as PATCH,
  unknownRoute as POST,
  unknownRoute as PUT,
};
