// A link chooses the URL of a page, and any other page can post a message to it. What a user types is their own.
import {
  each,
  from,
  functions,
  holding,
  OPAQUE,
  TEXT,
  URL_OBJECT,
  URL_TEXT,
  type Framework,
  type Model,
} from '../model.js';

const location = from('page', 'the URL of the page', URL_OBJECT);
const messageEvent: Model = { members: { data: from('page', 'a message from another page') } };
const onmessage: Model = { calls: [messageEvent] };

const typed = from('user', 'what the user has typed', TEXT);
const field: Model = {
  members: { ...each('value innerText textContent', typed), files: from('user', 'a file that the user has picked') },
};
const inputEvent: Model = {
  members: {
    ...each('target currentTarget', field),
    key: typed,
    clipboardData: holding({ getData: { returns: typed } }),
  },
};
const addEventListener: Model = { events: { message: [messageEvent], ...each('input change paste', [inputEvent]) } };

const document: Model = {
  members: { location, ...each('URL documentURI baseURI referrer', from('page', 'the URL of a page', URL_TEXT)) },
};

const ofPage = from('page', 'from the URL of the page');
export const pageHook: Model = { returns: ofPage };
const link = from('page', 'a deep link', TEXT);
const linking = holding({
  'getInitialURL useURL useLinkingURL': { returns: link },
  addEventListener: { calls: [{ members: { url: link } }] },
});

export const browser: Framework = {
  globals: functions({
    location,
    document,
    addEventListener,
    onmessage,
    prompt: { returns: typed },
    window: { members: { location, document, addEventListener, onmessage } },
    useRoute: pageHook,
    $route: ofPage,
    /** It takes the handler of an element's event, and gives what a template binds to a field. */
    '\0typed': { calls: [inputEvent], returns: typed },
  }),
  packages: functions({
    'react-router react-router-dom @remix-run/react wouter @tanstack/react-router @solidjs/router expo-router': holding(
      {
        [`useSearchParams useParams useLocation useSearch useMatch useLocalSearchParams useGlobalSearchParams`]:
          pageHook,
      },
    ),
    'vue-router': holding({ useRoute: pageHook }),
    nuqs: holding({ 'useQueryState useQueryStates': { returns: { members: { '[]': ofPage } } } }),
    '$app/state $app/stores': holding({ page: holding({ url: location, params: ofPage }) }),
    'expo-linking': linking,
    'react-native': holding({ Linking: linking }),
  }),
  signatures: [
    {
      parameters: /^(?:e|ev|evt|event)$/,
      name: /^(?:on|handle)\w*(?:Change|Input|Paste)$/,
      gives: [{ ...inputEvent, isPartial: true }],
    },
    { name: /^on(?:ChangeText|ValueChange)$/, gives: [typed, OPAQUE] },
  ],
};
