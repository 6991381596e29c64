/** What a query asks for, as immutable values that know nothing of indexes. */
package ptypes.collections.query;
