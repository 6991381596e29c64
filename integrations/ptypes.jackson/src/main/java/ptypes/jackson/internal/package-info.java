/**
 * Presents a structure's interface to Jackson as a bean, so that its annotations work. Containers
 * and dynamic structures are written and read here, by what is {@code Declared} for them.
 */
package ptypes.jackson.internal;
