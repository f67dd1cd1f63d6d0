// A link chooses the URL of a page, and any other page can post a message to it.
import { each, message, remote, URL_OBJECT, URL_TEXT, type Framework, type Model } from '../model.js';

const location = remote('the URL of the page', URL_OBJECT);
const messageEvent: Model = { members: { data: message('a message from another page') } };
const addEventListener: Model = { events: { message: [messageEvent] } };
const onmessage: Model = { calls: [messageEvent] };

const document: Model = {
  members: { location, ...each('URL documentURI baseURI referrer', remote('the URL of a page', URL_TEXT)) },
};

export const browser: Framework = {
  globals: {
    location,
    document,
    addEventListener,
    onmessage,
    window: { members: { location, document, addEventListener, onmessage } },
  },
};
