/** Gives class folders, jars and modules one shape, and finds those that a caller can see. */
package ptypes.pkgutil.place;
