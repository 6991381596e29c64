/** The interface that a program declares a field with to get this plug-in's container. */
package ptypes.examples.bloom;
