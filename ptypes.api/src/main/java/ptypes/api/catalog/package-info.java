/** A store's types as immutable data: their rules, their encoding, and how they may change. */
package ptypes.api.catalog;
