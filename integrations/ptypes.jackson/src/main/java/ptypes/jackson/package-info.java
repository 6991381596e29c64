/** The Jackson module for structures. */
package ptypes.jackson;
