// Retakes docs/playground.png from the built page.
import { launchChromium } from './chromium.js';
import { filesIn, serve } from './server.js';

const server = await serve(filesIn('playground/dist'), 0);
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1240, height: 780 } });
await page.goto(server.address);
await page.locator('.status.done').waitFor();
await page.screenshot({ path: 'docs/playground.png' });
await browser.close();
server.close();
