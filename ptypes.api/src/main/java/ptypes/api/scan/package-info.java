/** Reads a program's interfaces, records and enums, and says what is wrong with them. */
package ptypes.api.scan;
