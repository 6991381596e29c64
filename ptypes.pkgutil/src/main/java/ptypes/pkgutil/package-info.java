/**
 * Python's {@code pkgutil} for Java. {@link ptypes.pkgutil.Services} finds service providers and
 * plug-ins.
 *
 * <p>No argument may be null. Every list returned is unmodifiable and in a stable order.
 */
package ptypes.pkgutil;
