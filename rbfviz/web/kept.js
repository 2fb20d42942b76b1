// An object that outlives a reload, in "sessionStorage" (this tab) or "localStorage" (this browser).
// A browser may forbid storage. The object then lasts as long as the page, and `write` returns false.

export function kept(storage, key) {
  let unsaved = null;
  return {
    read() {
      try {
        return unsaved ?? JSON.parse(window[storage].getItem(key)) ?? {};
      } catch {
        return {};
      }
    },
    write(value) {
      try {
        window[storage].setItem(key, JSON.stringify(value));
        unsaved = null;
      } catch {
        unsaved = value;
      }
      return unsaved === null;
    },
  };
}
