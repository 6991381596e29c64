/**
 * Python's {@code pkgutil} for Java. {@link ptypes.pkgutil.Packages} reads and lists what a package
 * holds, {@link ptypes.pkgutil.PackagePaths} does so for folders and jars that are not loaded, and
 * {@link ptypes.pkgutil.Services} finds service providers and plug-ins.
 *
 * <p>No argument may be null. Every list returned is unmodifiable and in a stable order. Nothing is
 * cached. A malformed name is an {@link java.lang.IllegalArgumentException}; a package or resource
 * that is merely absent gives an empty result.
 */
package ptypes.pkgutil;
