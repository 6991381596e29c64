/** Opens a storage and runs it: the part that puts heap, catalog and bindings together. */
package ptypes.api.engine;
