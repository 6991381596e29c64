/** Checks the names of packages and resources, and resolves those of classes and members. */
package ptypes.pkgutil.name;
