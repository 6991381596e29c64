/** The contract between the types of a store and the module that keeps its bytes. */
package ptypes.api.heap;
