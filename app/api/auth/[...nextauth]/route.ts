import { handleApi } from '#lib/api/dispatch.ts';
import { handleNextAuth } from '#lib/api/next-auth-route.ts';

export { handleApi as DELETE, handleNextAuth as GET, handleApi as PATCH, handleNextAuth as POST, handleApi as PUT };
