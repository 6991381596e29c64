/** What the page asks about a store, answered as JSON. */
package ptypes.cli.browse.answer;
