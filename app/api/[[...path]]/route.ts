// In production the front server answers every known route itself. Here they are reached with hot reload.
import { handleApi } from '#lib/api/dispatch.ts';

export { handleApi as DELETE, handleApi as GET, handleApi as PATCH, handleApi as POST, handleApi as PUT };
