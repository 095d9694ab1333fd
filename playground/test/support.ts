import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { filesIn, serve } from '../server.js';
import { launchChromium } from '../chromium.js';

/** Starts a browser and a server for one test file. The page is in a subfolder, as it is on many static hosts. */
export function usePlayground(moreFiles = () => []) {
  let browser;
  let server;
  beforeAll(async () => {
    server = await serve([...filesIn('playground/dist', '/play/'), ...moreFiles()], 0);
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  /** Opens a page with storage of its own. The test fails if the page throws or breaks its policy. */
  return async (path = 'play/', options = {}) => {
    const context = await browser.newContext(options);
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(new URL(path, server.address).href);
    return page;
  };
}

export const editor = (page, name) => page.getByRole('textbox', { name });

/** Replaces the text of a pane, as pasting does. */
export async function write(page, name, text) {
  await editor(page, name).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await (text === '' ? page.keyboard.press('Delete') : page.keyboard.insertText(text));
}

/** An assertion on the text of an element, which waits for the page to catch up. */
export const textOf = (page, selector) => expect.poll(() => page.locator(selector).textContent());
export const textsOf = (page, selector) => expect.poll(() => page.locator(selector).allTextContents());

export const chooseFormat = (page, name) => page.locator('#formats').getByText(name).click();
