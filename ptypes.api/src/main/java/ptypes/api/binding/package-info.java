/** Joins a file's catalog to a program's classes, and makes the objects that the program holds. */
package ptypes.api.binding;
