/** The buffer: a shape, and one block that is kept in one piece so that it can be viewed. */
package ptypes.collections.buffer;
