// Every view has a URL:  #/  #/root/orders?city.is=Oslo&desc=cents  #/object/42/lines  #/sql?q=…

/** `key` is the same for routes that differ in their parameters alone. */
export function currentRoute() {
  const [, path, query] = location.hash.match(/^#?\/?([^?]*)\??(.*)$/s);
  const [first, ...rest] = path.split('/').map(decode);
  const route = { key: path, view: first || 'overview', parameters: new URLSearchParams(query) };
  if (first === 'root') {
    return { ...route, view: 'data', place: { steps: rest } };
  }
  if (first === 'object' && rest[0]) {
    return { ...route, view: 'data', place: { object: rest[0], steps: rest.slice(1) } };
  }
  return first === 'data' ? { ...route, view: 'unknown' } : route;
}

function decode(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function href(path, parameters = []) {
  const query = new URLSearchParams(parameters).toString();
  return `#/${path}${query && '?'}${query}`;
}

export function hrefOfPlace({ object, steps }, parameters) {
  const parts = [...(object ? ['object', object] : ['root']), ...steps];
  return href(parts.map((part) => encodeURIComponent(part.toWellFormed())).join('/'), parameters);
}

export function hrefOfObject(id) {
  return hrefOfPlace({ object: id, steps: [] });
}

/** Returns the URL of the same view with some parameters set, or removed where they are null. */
export function hrefWith(route, changes) {
  const parameters = new URLSearchParams(route.parameters);
  for (const [name, value] of Object.entries(changes)) {
    if (value == null) {
      parameters.delete(name);
    } else {
      parameters.set(name, value);
    }
  }
  return href(route.key, parameters);
}

export function go(to) {
  location.hash = to;
}
