// Preloaded into a real deployment under test. It sends Stripe's traffic to the stand-in, and refuses all other HTTPS.
import http from 'node:http';
import https from 'node:https';
import { syncBuiltinESMExports } from 'node:module';

https.request = ({ host, method, path, headers }) => {
  if (host !== 'api.stripe.com') throw new Error(`A test tried to reach ${host}.`);
  const request = http.request(process.env.STAND_IN_URL + path, { method, headers });
  return request.on(
    'socket',
    (socket) => socket.connecting && socket.once('connect', () => socket.emit('secureConnect')),
  );
};
syncBuiltinESMExports();
