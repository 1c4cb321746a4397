type Listener = (changes: object, area: string) => void;
type Items = Record<string, unknown>;
type Permissions = { origins: string[]; data_collection?: string[] };

const named = ({ origins, data_collection = [] }: Permissions) => [...origins, ...data_collection];

const listeners = new Set<Listener>();

function area(name: string) {
  const changed = (keys: string[]) => {
    for (const listener of listeners) listener(Object.fromEntries(keys.map((key) => [key, {}])), name);
  };
  return {
    items: {} as Items,
    async get(key: string | null) {
      return structuredClone(key === null ? this.items : key in this.items ? { [key]: this.items[key] } : {});
    },
    async set(items: Items) {
      Object.assign(this.items, JSON.parse(JSON.stringify(items)));
      changed(Object.keys(items));
    },
    async remove(key: string) {
      delete this.items[key];
      changed([key]);
    },
  };
}

/** The part of the extension API that settings and sources use: `vi.mock('webextension-polyfill', …)` gives it. */
const browser = {
  storage: {
    local: area('local'),
    session: area('session'),
    managed: area('managed'),
    onChanged: {
      addListener: (listener: Listener) => listeners.add(listener),
      removeListener: (listener: Listener) => listeners.delete(listener),
    },
  },
  runtime: { getPlatformInfo: async () => ({}) },
  permissions: {
    granted: new Set<string>(),
    /** The user's answer to the prompt. */
    answer: async () => true,
    async getAll() {
      return { origins: [...this.granted] };
    },
    async contains(permissions: Permissions) {
      return named(permissions).every((name) => this.granted.has(name));
    },
    async request(permissions: Permissions) {
      if (!(await this.answer())) return false;
      for (const name of named(permissions)) this.granted.add(name);
      return true;
    },
    async remove({ origins }: { origins: string[] }) {
      for (const origin of origins) this.granted.delete(origin);
      return true;
    },
  },
};

export function resetBrowser(): void {
  for (const name of ['local', 'session', 'managed'] as const) browser.storage[name].items = {};
  browser.permissions.granted.clear();
  browser.permissions.answer = async () => true;
}

export default browser;
