// Node loads this first in each child of the launcher, so that none is left behind when the launcher is killed.
process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
