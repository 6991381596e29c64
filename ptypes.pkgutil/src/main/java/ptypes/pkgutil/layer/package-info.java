/** Turns a folder of plug-in jars into a module layer. */
package ptypes.pkgutil.layer;
