// Serves the built page on PORT, or else on the usual port, or on any free one if that is taken.
import { filesIn, serve } from './server.js';

const USUAL_PORT = 8150;
const files = filesIn('playground/dist');
const { PORT } = process.env;

try {
  const { address } = await (PORT ? serve(files, Number(PORT)) : serve(files, USUAL_PORT).catch(() => serve(files, 0)));
  console.log(`The playground is at ${address} (Ctrl-C stops it)`);
} catch (error) {
  console.error(`cannot serve the playground: ${error.message}`);
  process.exitCode = 1;
}
