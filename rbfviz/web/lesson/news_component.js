// @ts-check
// Leaves a JSON text on `window`, where the presenter's window reads it. See desk_component.js.

/** @param {{ data: [string, string] }} component */
export default function ({ data: [name, json] }) {
  Reflect.set(window, name, json);
  return () => Reflect.deleteProperty(window, name);
}
