// Asks the server. The URLs are relative, so they carry the page's token.

/** Returns the response to a question. Aborting the signal also stops the server's work. */
export async function request(question, parameters = [], signal = undefined) {
  const query = new URLSearchParams(parameters);
  const ticket = crypto.randomUUID();
  query.set('ticket', ticket);
  const cancel = () => fetch(`api/cancel?of=${ticket}`).catch(() => {});
  signal?.addEventListener('abort', cancel);
  let response;
  try {
    response = await fetch(`api/${question}?${query}`, { signal });
  } catch (error) {
    throw signal?.aborted ? error : new Error('No answer. Is ptypes browse still running?');
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
  if (!response.ok) {
    const isJson = response.headers.get('Content-Type') === 'application/json';
    throw new Error(isJson ? (await response.json()).error : await response.text());
  }
  return response;
}

export async function ask(question, parameters, signal) {
  const answer = await (await request(question, parameters, signal)).json();
  signal?.throwIfAborted();
  return answer;
}

export function placeParameters({ object, steps }) {
  return [...(object ? [['object', object]] : []), ...steps.map((step) => ['step', step])];
}
