import { unknownRoute } from '#lib/api/handler.ts';
import { handleNextAuth } from '#lib/api/next-auth-route.ts';

export { handleNextAuth as GET, handleNextAuth as POST };
export { unknownRoute as DELETE, unknownRoute as PATCH, unknownRoute as PUT };
