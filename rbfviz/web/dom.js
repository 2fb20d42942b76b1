export function element(name, properties, children = []) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// What `page_html` in Python has stored in the page.
export function pageData() {
  return JSON.parse(document.getElementById("data").textContent);
}
